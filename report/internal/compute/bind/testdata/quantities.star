# What an argument is declared to be decides its range, its repeating and its sums.
#include stable
m = dead / people

>>> smr(stack("sexo", {"Hombres": 10, "Mujeres": 10}), {0: 1000}, {0: 0.02}).smr
= {"Hombres": 0.5, "Mujeres": 0.5}
warning: deaths is by sexo and population is not, so the same count is used for each of its 2 keys
>>> smr(20, stack("sexo", {"Hombres": {0: 500}, "Mujeres": {0: 500}}), {0: 0.02}).smr
= {"Hombres": 2, "Mujeres": 2}
warning: population is by sexo and deaths is not
>>> cohort_component(stack("región", {"N": both(people), "S": both(people)}), t, asfr, 2000, 2005, migrants=both(people / 50)).dims
warning: population is by región and migrants is not
# Rates repeat, and so do people over causes, scenarios and draws. No migrants are none anywhere.
>>> smr(stack("zona", {"A": 10, "B": 40}), stack("zona", {"A": {0: 1000}, "B": {0: 1000}}), {0: 0.02}).smr
= {"A": 0.5, "B": 2}
>>> [len(smr(stack(name, {"A": 10, "B": 40}), {0: 1000}, {0: 0.02}).smr) for name in ["causa", "Escenario"]]
= [2, 2]
>>> len(smr(draws(50, n=3), {0: 1000}, {0: 0.02}).smr)
= 3
>>> cohort_component(stack("región", {"N": both(people), "S": both(people)}), t, asfr, 2000, 2005, migrants=both(0 * people)).dims
= ["región"]

>>> standardize(round(dead), people)
warning: rates must be rates, but are whole numbers
>>> standardize(1000 * m, people) / standardize(m, people)
≈ 1000 ± 1e-9
>>> lee_carter(stack("año", {2000 + i: 1000 * m * k for i, k in enumerate([1, 0.97, 0.95, 0.91])})).drift < 0
warning: mx must be rates per person, but many are above 1

def shares(name, a, b):
    return stack(name, {"a": 0 * west.mx + a, "b": 0 * west.mx + b})
>>> arriaga(west, west, shares("grupo", 0.7, 0.8), shares("grupo", 0.5, 0.5)).dims
warning: the shares in causes1 add up to 1.5 over grupo, at age 0
>>> [years_lost(west, causes=shares("causa", 0.7, 0.3)).dims, years_lost(west, causes=shares("escenario", 0.7, 0.8)).dims]
= [["causa"], ["escenario"]]

# A row of unknown age is to be shared out, not dropped.
>>> life_table(deaths={"0-4": 1, "5+": 90, "Ignorada": 9}, population={"0-4": 100, "5+": 900}, ax="midpoint")
error: prorate(counts, "Ignorada")
>>> mean_age(series(list(range(100)) + [999], [1] * 101))
error: prorate(counts, "999")
>>> prorate({0: 1, 1: 1, 2: 2, 999: 4}, "999")
= {"0": 2, "1": 2, "2": 4}

# A result's counts add up over areas, and its measures do not.
by_zone = smr(stack("zona", {"A": 10, "B": 40}), stack("zona", {"A": {0: 1000}, "B": {0: 1000}}), {0: 0.02})
>>> [by_zone.observed.sum(), by_zone.expected.sum()]
= [50, 40]
>>> by_zone.smr.sum()
warning: do not add up over zona

# Rates do pass 1 among centenarians.
>>> life_table(mx=series(range(90, 131), [0.25 * exp(0.1 * x) for x in range(41)], open=True)).lx[90]
= 100000
