#include stable
def areas(good, bad):
    return stack("área", {"Buena": good, "Mala": bad})

# Deaths of the wrong period.
>>> ggb(people, later, 10 * between, 10).completeness
≈ 7 ± 0.1
warning: those of the whole period: divide them by 10
>>> seg(people, later, between / 10, 10).completeness
≈ 0.07 ± 0.002
warning: one year's deaths had been divided by the interval, 10
>>> growth_balance(people, dead / 12).completeness
≈ 0.058 ± 0.002
warning: those of a whole year
>>> ggb(people, later, between, 10, migrants=people / 10).slope > 0
= true
warning: if they are those of the whole period, divide them by 10
warning: times the coverage
# The old alone have a high death rate, and that is no sign of anything.
>>> growth_balance(people.between(60, 85), 1.4 * dead.between(60, 85), ages=[65, 80]).completeness
≈ 1 ± 0.1

>>> unknown = series(between.labels + ["Ignorada"], list(between / 2) + [between.sum() / 2])
... ggb(people, later, unknown, 10)
error: prorate(counts, "Ignorada")
>>> unknown = series(between.labels + ["Ignorada"], list(between / 2) + [between.sum() / 2])
... seg(people, later, prorate(unknown, "Ignorada"), 10).completeness - seg(people, later, between, 10).completeness
≈ 0 ± 1e-9

>>> wide = dead.grouped([0] + list(range(15, 85, 5)), open=85)
... growth_balance(people, wide).completeness - growth_balance(people, dead, ages=[20, 65]).completeness
≈ 0 ± 1e-9
warning: the ages under 15 are not used
>>> def seg_to(age):
...     living, dying = t.Lx.grouped(5, open=age), t.dx.grouped(5, open=age)
...     return seg(living, living, dying, 10).completeness
... seg_to(100) - seg_to(95)
≈ 0 ± 1e-9
>>> growth_balance(people / 1000, (dead / 1000).map(round)).slope > 0
= true
warning: chance weighs heavily

>>> g = growth_balance(areas(people, people), areas(dead, 0 * dead))
... [g.completeness["Buena"] == growth_balance(people, dead).completeness, g.failures[0].keys["área"]]
= [true, "Mala"]
warning: there are no deaths
>>> len(seg(areas(people, 0 * people), areas(later, later), areas(between, between), 10).failures)
= 1
warning: área=Mala
