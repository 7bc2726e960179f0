# Life tables, their comparison and their errors, with data as offices have them. The figures are made up.
#include stable
registered = round(dead)
counted = life_table(deaths=registered, population=people, ax="midpoint")
def with_unknown(s):
    return s.merge(series(["Ignorada"], [40]))

# The open group.
>>> life_table(deaths={"80-84": 5, "85+": 1}, population={"80-84": 50, "85+": 40}).ex[85]
= 40
warning: life expectancy of 40 years, which no population has
warning: give open_ex=
>>> life_table(deaths={"80-84": 5, "85+": 1}, population={"80-84": 50, "85+": 40}, open_ex=5).ex[85]
= 5
>>> life_table(mx={84: 0.1, 85: 0.2}, open_ex=4).unused
= {"mx": ["85"]}

# Inputs of the wrong kind.
>>> life_table(mx=west.mx, ax=west.ax.between(5, 75) / 5).ax[5] < 1
= true
warning: multiply a fraction by its group's width
>>> life_table(mx={0: 0.02, 1: 0.001, 10: 0.001, "15+": 0.02}).mx.labels
= ["0", "1-9", "10-14", "15+"]
warning: as if a row were absent
>>> life_table(deaths=with_unknown(registered), population=people, ax="midpoint")
error: prorate(counts, "Ignorada")
>>> life_table(deaths=both(registered), population=people, ax="midpoint").e0["Mujeres"] - counted.e0
= 0
warning: the same count is used
>>> life_table(deaths=people, population=registered, ax="midpoint")
error: not swapped
>>> life_table(deaths=registered, population=t.Lx, ax="midpoint")
error: there is a result with .grouped(
>>> standardize(registered, "who") > 0
= true
warning: whole numbers, as counts are
>>> causes = stack("causa", {"a": 0 * west.mx + 0.75, "b": 0 * west.mx + 0.75})
... arriaga(west, west, causes1=causes, causes2=causes).difference["a"]
= 0
warning: add up to 1.5

# Extending.
slow = series(["65-69", "70-74", "75-79", "80-84", "85+"], [0.027, 0.035, 0.045, 0.05, 0.2])
falling = slow.merge(series(["65-69"], [0.09]))
>>> extend_mx(slow).unused
= {"mx": ["85+"]}
warning: at age 85 is 5.0 years by the open group's rate, and 11.
>>> life_table(mx=extend_mx(west.mx, to=130, method="gompertz").mx, sex="female").e0
≈ 55 ± 0.2
>>> x = extend_mx(t.abridged(range(0, 70, 5)).mx, method="makeham")
... [x.observed.labels, abs(life_table(mx=x.mx, ax="midpoint").e0 - t.e0) < 0.2]
= [["45-49", "50-54", "55-59", "60-64"], true]
warning: constant force
old = west.mx.between(65, 80)
sexes = stack("sexo", {"Hombres": 0 * old, "Mujeres": old})
>>> x = extend_mx(sexes)
... [x.slope["Mujeres"] == extend_mx(old).slope, [f.keys for f in x.failures]]
= [true, [{"sexo": "Hombres"}]]
warning: no result at sexo=Hombres, which .failures lists: there are no deaths at age 65-69
>>> extend_mx(sexes, coherent=True)
error: at sexo=Hombres: there are no deaths
areas = stack("área", {"a": both(old, 1.1), "b": sexes, "c": 0 * sexes})
>>> [f.keys.values() for f in extend_mx(areas).failures]
= [["b", "Hombres"], ["c", "Hombres"], ["c", "Mujeres"]]
warning: no result
>>> [f.keys["área"] for f in extend_mx(areas, coherent=True).failures]
= ["b", "c"]
warning: no result for 2 of the 3

# Models.
>>> m = log_quadratic("female", q5=0.05, k=1)
... fit = log_quadratic("female", mx=series(m.lx.between(0, 80).ages, m.abridged(m.lx.between(0, 80).ages).mx.values))
... [fit.q5, fit.k]
≈ 0.05, 1 ± 1e-6
>>> log_quadratic("female", mx=stack("área", {"a": west.mx, "b": west.mx.merge(series(["5-9"], [0]))})).q5["a"] > 0
= true
warning: no deaths at age 5-9
warning: q5=t.q(0, 5)
>>> coale_demeny("west", "female", e0=84)
error: log_quadratic()
>>> common_index("west", "both", {5: 0.995})[5]
≈ 0.005 ± 1e-12

# Comparing. Europe's standard has 1 % at age 0, 4 % at 1-4 and 1 % at 90 and over.
>>> standardize({"0": 0.5, "1-4": 0.25, "5-89": 0, "90+": 0.125}, "europe")
≈ 0.01625 ± 1e-12
>>> standardize(0 * t.mx + 0.01, "who")
≈ 0.01 ± 1e-12
>>> smr(with_unknown(registered), people, counted.mx).observed - sum(registered)
= 40
>>> smr(registered, with_unknown(people), counted.mx)
error: prorate(counts, "Ignorada")
>>> kitagawa(dead / people, people, both(dead / people), both(later, 2)).difference
≈ 0, 0 ± 1e-12
>>> sum(arriaga(west, t).total) - (t.e0 - west.e0)
≈ 0 ± 1e-9
>>> years_lost(west, ages=[1, 75], causes=0 * west.mx + 0.2).unused
= {"causes": ["0", "75-79", "80+"]}

# Errors. Three years' deaths give a third of the variance of their mean.
averaged = life_table(deaths=registered / 3, population=people / 3, ax="midpoint")
>>> ex_interval(averaged).se[0] / ex_interval(counted).se[0]
≈ 1.73205 ± 1e-5
warning: corrected or averaged deaths give wrong limits
>>> ex_interval(averaged, deaths=registered).se[0] / ex_interval(counted).se[0]
≈ 1 ± 1e-9
>>> ex_interval(counted.abridged([85])).se[85] * sqrt(registered[85]) / counted.ex[85]
≈ 1 ± 1e-9
>>> ex_interval(life_table(deaths={"80-84": 60, "85+": 0}, population={"80-84": 600, "85+": 3}, open_ex=5)).se[85]
= 0
>>> interval(draws(1)).low
= 0
warning: about ten cases or fewer
