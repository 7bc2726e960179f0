# Each argument reaches its place in the arithmetic, and each field comes from its own.
#include stable
parity = series(asfr.ages, [0.25, 1.2, 2.5, 3.6, 4.4, 4.9, 5.1])

# Life tables. With a(x) at the midpoint, q = 5m / (1 + 2.5m).
small = life_table(mx={0: 0.1, 5: 0.1, 10: 0.2}, ax="midpoint", radix=100)
>>> [small.qx, small.lx, small.dx, small.Lx, small.Tx, small.ex, small.ax, small.survival]
≈ 0.4, 0.4, 1,  100, 60, 36,  40, 24, 36,  400, 240, 180,  820, 420, 180,  8.2, 7, 5,  2.5, 2.5, 5,  1, 0.6, 0.36 ± 1e-9
>>> [small.e0, small.Pb, small.P_open, small.Px[0], small.q(0, 10)]
≈ 8.2, 0.8, 0.428571, 0.6, 0.64 ± 1e-6
>>> life_table(mx={0: 0.1, 5: 0.1, 10: 0.2}, ax_rule="un")
error: ax_rule= has no use
>>> t.abridged().lx.ages[:4]
= [0, 1, 5, 10]
>>> brass_lx(0, 1, west.lx)
error: must be on radix 1
>>> brass_lx(0, 1, west.abridged([15, 20, 25]))
error: starts at age 15

# Children. The date is the survey's less the years before it.
mothers = dict(women={15: 100, 20: 100, 25: 100}, born={15: 20, 20: 100, 25: 250})
c = trussell(dead={15: 2, 20: 10, 25: 30}, date=2000, **mothers)
>>> [c.parity, c.d, c.x, c.p1_p2, c.p2_p3, c.date + c.years_ago, c.q / c.k, c.lx[2] + c.q[20]]
≈ 0.2, 1, 2.5,  0.1, 0.1, 0.12,  1, 2, 3,  0.2, 0.4,  2000, 2000, 2000,  0.1, 0.1, 0.12,  1 ± 1e-9
>>> trussell(surviving={15: 18, 20: 90, 25: 220}, **mothers).q - c.q
≈ 0, 0, 0 ± 1e-12
>>> sullivan(dead={15: 2, 20: 10, 25: 30}, family="north", **mothers)
error: only the west family
>>> brass_child(dead={15: 2, 20: 10, 25: 30}, by="mean-age", **mothers)
error: mean_age is missing
>>> trussell(proportion_dead=c.d, parity=c.parity, women=c.parity)
error: women= has no use
young = series({2: 0.9, 3: 0.89, 5: 0.88})
>>> s = split_by_sex("west", young)
... [s.male[5] < 0.88, s.female[5] > 0.88, s.male_ratio[5] < 1, s.female_ratio[5] > 1]
= [true, true, true, true]
>>> s = smooth_by_logit(young, "brass-general")
... [s.y[2], s.ys[2], s.d[2], s.shift - mean(s.d), s.adjusted[2] - s.shift]
≈ -1.0986, -0.7152, -0.3834, 0, -0.7152 ± 0.0001
>>> coale_demeny("west", "male", lx=young)
error: lx must give one value
>>> coale_demeny_level("west", "female", west.survival.at([0, 5]))
≈ 15 ± 1e-6
>>> standard("brass")
error: there is no standard
>>> [logit(series({0: 1, 5: 0.5})), inverse_logit(0)]
= [{"0": null, "5": 0}, 0.5]
>>> fit_logit(young, "brass-general", groups=[2, 3])
error: two lists of ages
>>> f = fit_logit(brass_lx(-0.3, 1.2, "brass-general", [1, 5, 50, 60]), "brass-general")
... [f.alpha, f.beta, f.r2]
≈ -0.3, 1.2, 1 ± 1e-9
>>> [r.name for r in rank_standards(west.survival.between(1, 70), {"otro": "brass-general", "propio": west})]
= ["propio", "otro"]

# Adults.
>>> [mean_age({"20-24": 1, "25-29": 3}), mean_age_mothers({"20-24": 1, "25-29": 3}, lag=0.5)]
= [26.25, 25.75]
>>> mean_age_fathers(27, {"25-29": 1, "30-34": 1}, {"20-24": 1, "25-29": 1})
= 32
>>> orphanhood({15: 0.9, 20: 0.8})
error: mean_age is missing
>>> intercensal(people, later).chain({10: 1, 15: 1})
error: the one value that starts the chain

# Completeness.
>>> growth_balance(people, dead, date=2000)
error: date= has no use without deaths_date=
>>> growth_balance(people, dead, date=2000, deaths_date=1980)
error: more than ten years apart
# A census counted two years after the deaths has grown by exp(0.05) meanwhile.
>>> growth_balance(exp(0.05) * people, dead, date=2002, deaths_date=2000, entries="arithmetic").completeness
≈ 0.7 ± 0.01
>>> b = growth_balance(people, dead, ages=[10, 60])
... [b.first, b.last, b.deaths_above[80] - dead[80] - dead[85], b.population_above[80] - people[80] - people[85]]
≈ 10, 60, 0, 0 ± 1e-6
>>> growth_balance(people, dead, ages=[60, 10])
error: the first age and the last
>>> [ggb(people, later, between, 10, growth=g).growth[5] for g in ["log", "linear"]]
≈ 0.025, 0.025065 ± 1e-6

# Comparing. Crude rates of 0.02 and 0.05; the mean rates are 0.015 and 0.045, and the mean shares 3/8 and 5/8.
>>> k = kitagawa({0: 0.01, 50: 0.03}, {0: 1, 50: 1}, {0: 0.02, 50: 0.06}, {0: 1, 50: 3})
... [k.crude1, k.crude2, k.difference, k.composition, k.rates, k.shares2, k.rates1]
≈ 0.02, 0.05, 0.03, 0.0075, 0.0225, 0.25, 0.75, 0.01, 0.03 ± 1e-12
>>> s = smr({0: 10, 50: 50}, {0: 1000, 50: 1000}, {0: 0.01, 50: 0.03})
... [s.smr, s.observed, s.expected, s.expected_by_age]
≈ 1.5, 60, 40, 10, 30 ± 1e-9
>>> a = arriaga(small, life_table(mx={0: 0.1, 5: 0.1, 10: 0.1}, ax="midpoint"))
... [a.ex1, a.ex2, a.difference, a.total]
≈ 8.2, 10, 1.8, 0, 0, 1.8 ± 1e-9
>>> arriaga(small, small, causes1=0 * small.mx)
error: causes2
>>> w = without_cause(west, 0 * west.mx + 0.2)
... [w.gain > 0, abs(w.gain - (w.e0 - west.e0)) < 1e-9]
= [true, true]
>>> i = ex_interval(life_table(deaths=round(dead), population=people, ax="midpoint"), level=0.9)
... [(i.high[0] - i.ex[0]) / i.se[0], (i.low[0] - i.ex[0]) / i.se[0]]
≈ 1.645, -1.645 ± 0.001

# Fertility.
>>> f = fertility(births={20: 10, 25: 30}, women={20: 100, 25: 100}, srb=1)
... [f.asfr, f.tfr, f.grr, f.nrr, f.mean_age, f.percent]
≈ 0.1, 0.3, 2, 1, null, 26.25, 25, 75 ± 1e-9
warning: cover only the ages 20 to 29
>>> fertility(births={"20-24": 10, "25-29": 30, "Ignorada": 4}, women={"20-24": 100, "25-29": 100}).tfr
≈ 2.2 ± 1e-9
warning: shared out among the known ages
>>> p = pf_ratio(asfr, parity, groups=[20, 25])
... [p.reported_tfr, p.tfr / p.k, p.ratio[20] * p.F[20], p.k - (p.ratio[20] + p.ratio[25]) / 2]
≈ 5.1, 5.1, 1.2, 0 ± 0.001
>>> gompertz_fertility(asfr, parity_ages=[20, 40])
error: has no use without parity=

# Projections. A step's births, deaths and migrants are all that change its total.
>>> p = cohort_component(both(people), t, asfr, 2000, 2005, migrants=both(0.01 * people))
... exposure = 2.5 * (p.total[2000] + p.total[2005])
... [p.total[2000] + p.births[2000] - p.deaths[2000] + p.migrants[2000] - p.total[2005],
...  p.birth_rate[2000] * exposure - p.births[2000], p.death_rate[2000] * exposure - p.deaths[2000],
...  p.births_by_sex["Hombres"][2000] / p.births_by_sex["Mujeres"][2000], sum(p.births_by_age) - p.births[2000]]
≈ 0, 0, 0, 1.05, 0 ± 1e-6
>>> cohort_component(both(people), t, asfr, 2000, 2007)
error: five-year steps
>>> cohort_component(both(people), t, asfr, 2000, 2005, migrants=people)
error: migrants needs a dimension of sexes
>>> cohort_component(both(people), stack("sexo", {"Mujeres": t}), asfr, 2000, 2005)
error: lacks one of the sexes
>>> cohort_component(both(people), t, stack("año", {2000: asfr}), 2000, 2010)
error: asfr has no value for 2005
>>> residual_migration(people, people, t, asfr=asfr)
error: to find the women
>>> r = residual_migration(both(people), both(people), t, births=2050)
... r.start[0]
≈ 1050, 1000 ± 1e-9
warning: children under five
>>> lee_carter(people)
error: must be by year and age
>>> lee_carter(stack("year", {y: west.mx / (y - 1999) for y in [2000, 2001, 2002]}), refit="deaths")
error: go together
>>> p = project(west, limit_table("female"), date=stack("year", {2010: 2010, 2050: 2050}), start=2000, limit_date=2100)
... p.weight
≈ 0.9, 0.5 ± 1e-12
>>> project(west, limit_table("female"), date=2010)
error: start is missing
>>> logistic_e0({1970: 58, 2000: 66}, 50, 80).at([1970, 2000])
≈ 58, 66 ± 1e-9
>>> m = logit_trend({1990: 0, 2000: -0.2}, {1990: 1, 2000: 1.1}, "brass-general")
... [m.alpha_slope, m.beta_slope, m.at(2010).alpha, m.at(2010).beta]
≈ -0.02, 0.01, -0.4, 1.2 ± 1e-9
>>> s = stable_population(west, r=0.02)
... [s.birth_rate - s.death_rate, sum(s.structure)]
≈ 0.02, 1 ± 1e-9
>>> g = intrinsic_growth(west, asfr / 2)
... [g.grr, g.nrr - sum(g.net), exp(g.r * g.generation) - g.nrr]
≈ 2.55, 0, 0 ± 1e-9

# Quality.
>>> a = age_sex_accuracy(2 * people, people)
... [a.sex_ratio[20], a.sex_score, a.male[20] / a.female[20], a.index - a.male_score - a.female_score]
≈ 200, 0, 2, 0 ± 1e-9
>>> m = myers(t.Lx)
... m.whole / m.index
= 2
>>> whipple(t.Lx, digit=10)
error: from 0 to 9
>>> prorate({0: 1, 5: 1}, series({0: 1}))
error: unknown is by age

# Draws leave out totals, which would no longer be sums.
>>> draws(series(["a", "b", "Total"], [5, 5, 10]), n=2).keys("key")
= ["a", "b"]
>>> interval(life_table(deaths=draws(round(dead), n=5), population=people, ax="midpoint"))
error: choose one of its figures
