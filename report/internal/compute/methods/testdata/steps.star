# Each step of a projection takes each input of its own period, and each sex its own.
#include stable
def by_step(first, second):
    return stack("año", {2000: first, 2005: second})

>>> b = cohort_component(both(people), t, asfr, 2000, 2010, srb={2000: 1, 2005: 1.2}).births_by_sex
... b["Hombres"] / b["Mujeres"]
≈ 1, 1.2 ± 1e-9
>>> cohort_component(both(people), t, asfr, 2000, 2010, srb={2000: 1})
error: srb has no value for 2005

>>> p = cohort_component(both(people), t, asfr, 2000, 2010, migrants=by_step(both(0 * people), both(0 * people + 1)))
... p.migrants / len(people)
≈ 0, 2 ± 1e-9
>>> moving = stack("sexo", {"Hombres": 0 * people + 7, "Mujeres": 0 * people})
... closed = cohort_component(both(people), t, asfr, 2000, 2005).population.where(year=2005)
... opened = cohort_component(both(people), t, asfr, 2000, 2005, migrants=moving, migration="end").population.where(year=2005)
... [(opened - closed)[sex][20] for sex in ["Hombres", "Mujeres"]]
≈ 7, 0 ± 1e-6

# Two steps are one step, and then another from its result.
harsh = life_table(mx=t.mx + 0.01, ax="midpoint")
>>> whole = cohort_component(both(people), by_step(t, harsh), asfr, 2000, 2010)
... halfway = cohort_component(both(people), t, asfr, 2000, 2005).population.where(year=2005)
... whole.total[2010] / cohort_component(halfway, harsh, asfr, 2005, 2010).total[2010]
≈ 1 ± 1e-12

# Of several counts, that of the first year is projected.
>>> p = cohort_component(by_step(both(people), both(3 * people)), t, asfr, 2005, 2010)
... p.total[2005] / sum(both(people))
≈ 3 ± 1e-12
