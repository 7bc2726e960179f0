#include stable
# Made-up figures.
broad = series(["0-14", "15-39", "40-64", "65+"], [300, 400, 200, 100])

>>> s = age_structure(broad, open_mean=75)
... [s.median_age, s.mean_age, s.dependency, s.young, s.old, s.ageing, s.sex_ratio]
≈ 27.5, 31.25, 66.6667, 50, 16.6667, 33.3333, null ± 1e-4
>>> s = age_structure(stack("sexo", {"Hombres": 0.9 * broad, "Mujeres": broad, "Ignorado": broad / 10, "Total": 2 * broad}))
... [s.sex_ratio, s.median_age, s.population]
≈ 90, 27.5, 600, 1200, 200 ± 1e-9
>>> age_structure(stack("sexo", {"Mujeres": broad, "Total": 2 * broad})).population
≈ 600, 1200, 200 ± 1e-9
>>> s = age_structure(stack("sexo", {"Hombres": broad.merge({"Ignorada": 100}), "Mujeres": broad}))
... [s.sex_ratio, s.dependency, sum(s.population)]
≈ 110, 66.6667, 2100 ± 1e-4
warning: the people of Ignorada are shared out
>>> age_structure(broad, ages=[15, 39]).old
≈ 75 ± 1e-9
>>> s = age_structure(stack("área", {"A": both(broad), "B": both(0 * broad)}))
... [s.median_age, len(s.failures)]
≈ 27.5, null, 1 ± 1e-9
warning: the population has nobody
>>> age_structure(stack("sexo", {"Hombres": 5, "Mujeres": 6}))
error: population must be by age

>>> g = growth(1000, 4000, 2)
... [g.exponential, g.geometric, g.linear, g.doubling, g.halving, list(g.linear_path)[5], list(g.exponential_path)[5]]
≈ 0.693147, 1, 1.5, 1, null, 2500, 2000 ± 1e-6
>>> growth(people, later, 10).exponential[20]
≈ 0.025 ± 1e-12
>>> growth(stack("área", {"A": 10, "B": 0, "C": 10}), stack("área", {"A": 20, "B": 5, "C": 5}), 9.7).doubling
≈ 9.7, null, null ± 1e-9
warning: needs both above zero
>>> growth(1, 2, 0)
error: interval is 0
