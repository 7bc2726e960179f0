#include stable
p = series(range(0, 55, 5), [100] * 11)
b, limit, f = stack("sex", {"male": p, "female": p}), limit_table("female"), series([25, 30], [0.1, 0.1])
m = stack("sex", {"male": p * 0, "female": (p * 0).merge(series([25], [1000]))})
def projected(end=2025, **changes):
    return cohort_component(start=2020, end=end, **(dict(population=b, mortality=limit, asfr=f) | changes))
def by(keys, values):
    return stack("year", dict(zip(keys, values)))
def gap(a, b):
    return max(abs(a - b).values)
years = range(2020, 2025)

# Counts are summed over a step, and a longer period is shared out.
>>> projected(migrants=by(years, [m] * 5)).migrants
≈ 5000 ± 1e-9
>>> projected(2030, migrants=by(["2020-2030"], [m])).migrants
≈ 500, 500 ± 1e-9
>>> projected(2030, migrants=by(["2025-2029", "2020-2024"], [m, 2 * m])).migrants
≈ 2000, 1000 ± 1e-9
>>> projected(2030, migrants=by(["2020-22", "2022-30"], [m, 8 * m])).migrants
≈ 4000, 5000 ± 1e-9
>>> projected(migrants=by(["2020-2030"], [m])).migrants
≈ 500 ± 1e-9
warning: the 50 % that falls outside 2020-2025 is not used
>>> projected(migrants=by([2020, 2021, 2023], [m] * 3)).migrants
≈ 3000 ± 1e-9
warning: migrants covers only some years of 2020-2025, and the others count as zero
>>> projected(migrants=by(range(2020, 2026), [m] * 6)).migrants
≈ 5000 ± 1e-9
warning: migrants has values at 2025, which are not used
>>> projected(migrants=by(["2020-2030", "2020-2025"], [m, m]))
error: overlap

# Rates, ratios and tables are averaged.
>>> projected(asfr=by(years, [f * n for n in [1, 2, 3, 4, 5]])).births / projected().births
≈ 3 ± 1e-9
>>> r = projected(srb=by(years, [1, 1, 1, 1, 1.5]))
... r.births_by_sex[2020, "male"] / r.births_by_sex[2020, "female"]
≈ 1.1 ± 1e-9
>>> high = coale_demeny("west", "female", level=10).abridged()
... gap(projected(mortality=by(years, [west, west, west, high, high])).total, projected(mortality=0.6 * west.Lx + 0.4 * high.Lx).total)
≈ 0 ± 1e-9
>>> projected(asfr=by([2020, 2021], [f, 3 * f])).births / projected().births
≈ 2 ± 1e-9
warning: asfr covers only some years of 2020-2025, whose mean serves
>>> projected(asfr=by([2017.5, 2022.5], [f, f])).births / projected().births
≈ 1 ± 1e-9
warning: no step starts in 2017.5
>>> projected(asfr=by(years, [f] * 4 + [f.at([25])]))
error: asfr must have values at the same ages in 2020 and in 2024
>>> projected(asfr=by([2015, 2020], [f, f]), population=by([2010, 2020], [b, b])).unused
= {"population": ["2010"], "asfr": ["2015"]}
>>> projected(asfr=series(range(25, 35), [0.06, 0.08, 0.1, 0.12, 0.14] * 2)).births / projected().births
≈ 1 ± 1e-9

# A table that opens before the population does, and one of both sexes.
short = west.abridged([0, 1] + list(range(5, 85, 5)))
>>> joined = projected(population=both(people.grouped(5, open=80)), mortality=short)
... gap(projected(population=both(people), mortality=short).population, joined.population)
≈ 0 ± 1e-9
warning: the life table is open from age 80, so the population's groups are joined
>>> residual_migration(people, people, short).counted[80] - people[80] - people[85]
≈ 0 ± 1e-9
warning: groups are joined from that age
>>> projected(2030, population=both(people), mortality=by([2020, 2025], [t, short]))
error: opens earlier than in the first step
>>> gap(projected(mortality=stack("sex", {"Total": limit})).total, projected().total)
= 0
>>> projected(migrants=stack("sex", {"male": {25: 10}, "female": {25: 10}})).migrants
≈ 20 ± 0

# The textbook gives migrants 3.75 years of births, and the other rule 2.5. A few die.
>>> [projected(migrants=m, migration=rule).births[2020] - projected().births[2020] for rule in ["even", "middle", "end"]]
≈ 375, 250, 0 ± 0.5

# Other keys among the sexes.
unknown = stack("sex", {"male": p, "female": 3 * p, "Ignorado": p})
>>> projected(population=stack("sex", {"Total": 2 * p, "male": p, "female": p})).total[2020]
= 2200
>>> projected(population=stack("sex", {"Total": 3 * p, "male": p, "female": p})).total[2020]
= 2200
warning: in population, Total is not the sum of the sexes
>>> projected(population=unknown).total[2020]
= 4400
warning: population has values at Ignorado, which are not used
>>> k = unknown.where({"sex": ["male", "female"]})
... projected(population=k * unknown.sum("sex") / k.sum("sex")).total[2020]
≈ 5500 ± 1e-9
>>> projected(population=stack("sex", {"female": p}), migrants=stack("sex", {"male": p, "female": p})).migrants
≈ 1100 ± 1e-9
warning: migrants has values at male, which are not used

>>> r = projected(population=stack("área", {"A": b, "B": b}), migrants=stack("área", {"A": m, "B": -m}))
... [r.migrants["A", 2020], r.failures[0].keys]
= [1000, {"área": "B"}]
warning: emigration leaves the women

>>> sum(projected(population=stack("área", {"A": b, "B": b})).total.where(year=2020))
= 4400

# A residual gives back the second count.
first = both(people, 1.02)
second = first * series(people.ages, [1.1 + 0.03 * (i % 3) for i in range(len(people))])
def reached(migrants, end=2005, **options):
    return cohort_component(first, t, asfr, 2000, end, migrants=migrants, **options).population.where(year=end)
>>> [gap(reached(residual_migration(first, second, t, asfr=asfr, method=form).migrants), second) for form in ["forward", "reverse", "average"]]
≈ 0, 0, 0 ± 1e-6
>>> gap(reached(residual_migration(first, second, t, asfr=asfr)), second)
≈ 0 ± 1e-6
>>> gap(reached(residual_migration(first, second, t).migrants).between(5, 85), second.between(5, 85))
≈ 0 ± 1e-6
warning: the residual has no migrants at 0-4
>>> len(reached(residual_migration(first, second, t, asfr=asfr), migration="even"))
= 36
warning: takes that as their age at moving
decade = residual_migration(first, second, t, asfr=asfr, interval=10)
>>> gap(reached(decade, 2010).between(10, 80), second.between(10, 80))
≈ 0 ± 1e-6
>>> gap(reached(stack("year", {"2000-2010": decade.migrants}), 2010), reached(decade, 2010))
≈ 0 ± 1e-6
>>> gap(reached(residual_migration(first, second, t, asfr=asfr, interval=15, method="reverse"), 2015).between(15, 80), second.between(15, 80))
≈ 0 ± 1e-6
>>> len(reached(decade.migrants, 2010))
= 36
warning: a residual of 10 years, but are taken as those of five

>>> residual_migration(first, second, t, interval=9.73)
error: interpolate(stack("t", {0: first, 9.73: second}), 10, along="t", method="exponential")
>>> residual_migration(first, second, t, interval=12)
error: interpolate(stack("t", {0: first, 12: second}), 10, along="t", method="exponential")
>>> moved = interpolate(stack("t", {0: first, 12: first * exp(0.24)}), 10, along="t", method="exponential")
... gap(residual_migration(first, moved, t, interval=10).counted, first * exp(0.2))
≈ 0 ± 1e-6
>>> residual_migration(first, people, t)
error: first is by sex and second is not
>>> residual_migration(p, p, limit, births=20).start[0]
= 20
warning: births leaves 20 children under five, and 100 were counted
>>> residual_migration(p, p, limit, interval=10, births=[20] * 5 + [21] * 5).start.between(0, 5)
≈ 105, 100 ± 0
>>> len(residual_migration(unknown, b, limit).total)
= 2
warning: first has values at Ignorado

# One bad sex stops only itself.
def spoilt(sex):
    return b.merge(stack("sex", {sex: {20: -9}}))
>>> r = residual_migration(b, spoilt("male"), limit, asfr=f)
... [r.total["female"] - residual_migration(b, b, limit, asfr=f).total["female"], [x.keys for x in r.failures]]
= [0, [{"sex": "male"}]]
warning: no result for male
warning: cannot be negative
>>> r = residual_migration(b, spoilt("female"), limit, asfr=f)
... r.counted["male", 5]
= 100
warning: the youngest men have no result
warning: no result for female
warning: cannot be negative
>>> r = residual_migration(stack("área", {"A": b, "B": b}), stack("área", {"A": b, "B": spoilt("male")}), limit)
... [x.keys for x in r.failures]
= [{"área": "B", "sex": "male"}]
warning: no result for male
warning: cannot be negative

# Rates that fall by 2 % a year, at censuses that are stacked backwards.
def falling(year):
    return west.mx * exp(-0.02 * (year - 1970))
censuses = stack("year", {year: falling(year) for year in [2017, 2002, 1992, 1982, 1970]})
>>> model = lee_carter(censuses)
... [model.drift / len(west.mx), gap(model.forecast(2030).mx.where(year=2030), falling(2030))]
≈ -0.02, 0 ± 1e-9
>>> lee_carter(censuses).forecast(2030, step=5).k.keys("year")
= [2020, 2025, 2030]
>>> gap(lee_carter(censuses.merge(stack("year", {1992: {10: 0}}))).k, lee_carter(censuses).k)
≈ 0 ± 1e-9
warning: first at age 10-14 in 1992
>>> lee_carter(censuses.where(year=[1970, 1982, 1992]), refit="deaths", population=0 * censuses + 1).unused
= {"population": ["2017", "2002"]}

>>> logistic_e0({"1995-2000": 66, "1970-1975": 58}, floor=50, ceiling=76).at([1972.5, 1997.5])
≈ 58, 66 ± 1e-9
>>> logit_trend(stack("año", {1970: -0.5, 1965: None, 1960: -0.3}), 1, "brass-general").at(1980).alpha
≈ -0.7 ± 1e-9
>>> single = series(range(15, 50), [asfr[x - x % 5] for x in range(15, 50)])
... intrinsic_growth(west, single).nrr - intrinsic_growth(west, asfr).nrr
≈ 0 ± 1e-9
