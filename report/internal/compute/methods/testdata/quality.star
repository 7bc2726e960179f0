#include stable
# Made-up counts that fall in a straight line, which no index faults and no formula changes.
def straight(last):
    return series(range(last + 1), [500 - 3 * x for x in range(last + 1)], open=True)
fives = straight(65).grouped(5, open=65)
wide = fives.between(15, 60).merge({"0-14": 7000, "65-74": 2900, "75+": 4000})

>>> m = myers(straight(85))
... [m.index, m.last]
≈ 0, 79 ± 1e-9
warning: the index is of 10 to 79
>>> myers(straight(85), ages=[10, 89])
error: has the group 85+
>>> whipple(straight(60))
error: ages=[23, 57] fits this table
>>> whipple(straight(60), ages=[23, 57]).index
≈ 100 ± 1e-9
>>> [bachi(straight(79).merge({"Ignorada": 5})).unused["population"][-3:], myers(straight(90)).unused["population"][-2:]]
= [["78", "79+", "Ignorada"], ["89", "90+"]]
>>> a = age_sex_accuracy(wide.merge({"Ignorada": 5}), wide)
... [a.index, len(a.male), len(a.unused["male"])]
≈ 0, 10, 4 ± 1e-9
>>> len(age_sex_accuracy(fives, straight(85)).female)
= 13
>>> s = graduate(wide)
... [s[0], s[17], s[65], sum(s) - sum(wide)]
≈ 7000, 449, 2900, 0 ± 1e-6
warning: does not reach the groups 0-14, 65-74
>>> sum(abs(smooth_ages(wide) - wide))
≈ 0 ± 1e-6
warning: does not reach the groups 0-14, 15-19, 60-64, 65-74

# Prorating.
def counts(young, old, unknown):
    return series(["0-4", "5+", "Ignorada"], [young, old, unknown])
areas = stack("área", {"A": both(counts(30, 10, 20)), "B": both(counts(0, 0, 3)), "C": both(counts(None, 2, None))})
>>> p = prorate(areas, "Ignorada")
... [p.where(sexo="Mujeres"), len(p.failures)]
≈ 45, 15, null, null, null, 2, 2 ± 1e-9
warning: all 3 are unknown
>>> two = counts(30, 10, 15).merge({"999": 5})
... [prorate(two), prorate(two, ["Ignorada", "999"]), prorate(prorate(two, "Ignorada"), "999")]
≈ 45, 15, 45, 15, 45, 15 ± 1e-9
>>> prorate({0: 30, 5: 10})
≈ 30, 10 ± 0
warning: no row of unknown age
>>> prorate({0: 30, 5: 10}, 20)
≈ 45, 15 ± 1e-9
>>> len(prorate({0: 1, 1: 1, 2: 2, 999: 4}, 999))
= 4
warning: prorate(counts, "999")
>>> prorate(counts(-30, 10, -8), "Ignorada")
error: add net=True
>>> prorate(counts(-30, 10, -8), "Ignorada", net=True)
≈ -36, 8 ± 1e-9
>>> deaths = stack("año", {y: stack("causa", {"Una": both(counts(0, 90, 9))}) for y in [2000, 2001]})
... life_table(deaths=prorate(deaths, "Ignorada"), population={"0-4": 100, "5+": 990}, ax="midpoint").e0.where(año=2000)
≈ 15, 15 ± 1e-9
warning: so the same count is used
