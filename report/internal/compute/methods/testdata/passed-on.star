# Options reach the arithmetic, and a result's fields agree with one another. The figures are made up.
#include stable
parity = series(asfr.ages, [0.25, 1.2, 2.5, 3.6, 4.4, 4.9, 5.1])
def gap(a, b):
    return max(abs(a - b).values)

# Person-years on another radix give the same results.
>>> [fertility(asfr=asfr, table=west.Lx / 100, radix=1000).nrr - fertility(asfr=asfr, table=west).nrr,
...  gap(cohort_component(both(people), t.Lx / 100, asfr, 2000, 2005, radix=1000).total, cohort_component(both(people), t, asfr, 2000, 2005).total),
...  gap(residual_migration(people, people, t.Lx / 100, radix=1000).expected.present(), residual_migration(people, people, t).expected.present())]
≈ 0, 0, 0 ± 1e-6

# Mothers are half a year younger at the birth than at the survey.
>>> fertility(asfr=asfr).mean_age - fertility(asfr=asfr, age_at="survey").mean_age
≈ 0.5 ± 1e-9
>>> gompertz_fertility(asfr, parity, ages=[20, 35]).tfr - gompertz_fertility(asfr, parity, ages=[20, 35], parity_ages=[20, 35]).tfr
= 0
>>> g = gompertz_fertility(asfr, parity, ages=[20, 35], parity_ages=[25, 35])
... [g.f_chosen.ages[0], g.p_chosen.ages[0]]
= [20, 25]
>>> el_badry(people, people / 10, people / 10, people, trim=True)
error: trim= has no use with born=

# An open group's mean age serves mothers, grooms and brides alike.
>>> [mean_age_mothers({"20-24": 1, "25+": 1}, open_mean=37.5), mean_age_fathers(27, {"25-29": 1, "30+": 1}, {"20-24": 3, "25+": 1}, open_mean=42.5)]
= [30, 34.5]

# A projection names its choices, and keeps the sexes apart.
>>> p = cohort_component(both(people), t, asfr, 2000, 2005, srb=1.1)
... [p.srb, p.migration]
= [1.1, null]
>>> p = cohort_component(both(people), t, asfr, 2000, 2010, srb={2000: 1, 2005: 1.1}, migrants=both(0 * people), migration="middle")
... [p.srb, p.migration]
= [null, "middle"]
>>> d = cohort_component(both(people, 2), t, asfr, 2000, 2005, srb=1).deaths_by_sex
... 1.5 < d[2000, "Hombres"] / d[2000, "Mujeres"] and d[2000, "Hombres"] / d[2000, "Mujeres"] < 2
= true
>>> cohort_component(both(people), t, asfr, 2000, 2000)
error: five-year steps
>>> cohort_component(both(people), t, asfr, 2000, 3005)
error: five-year steps
>>> cohort_component(both(people), t, asfr, 2000, 2005, srb=105)
error: 105

# A period may end in the next century, and may name its last year.
>>> cohort_component(both(people), t, asfr, 1995, 2005, migrants=stack("periodo", {"1995-00": both(0 * people + 1), "2000-05": both(0 * people + 2)})).migrants / len(people)
≈ 2, 4 ± 1e-9
>>> cohort_component(both(people), t, asfr, 2000, 2005, migrants=stack("periodo", {"2000-2004": both(0 * people + 1)})).migrants / len(people)
≈ 2 ± 1e-9
>>> m = logit_trend({"1990-2000": 0, "2000-2010": -0.2}, {"1990-2000": 1, "2000-2010": 1.1}, "brass-general").at(2005)
... [m.alpha, m.beta, m.lx[50] - brass_lx(-0.2, 1.1, "brass-general")[50]]
≈ -0.2, 1.1, 0 ± 1e-9

# A residual shares births out by srb, unless they are by sex already.
born = 2.2 * people[0]
>>> residual_migration(both(people), both(people), t, births=born, srb=1.2).start[0] / people[0]
≈ 1.2, 1 ± 1e-9
>>> residual_migration(both(people), both(people), t, births=both(people, 1.1)[0]).start[0] / people[0]
≈ 1.1, 1 ± 1e-9
>>> residual_migration(people, people, t, births=born).method
= forward
warning: children under five
>>> r = residual_migration(people, later, t, interval=10, method="reverse")
... [r.interval, r.method, abs(r.total - sum(r.migrants.fill(0))) < 1e-6]
= [10, "reverse", true]
>>> residual_migration(both(people), both(people), t, births=born, asfr=asfr)
error: asfr= has no use with births=
>>> residual_migration(both(people), both(people), t, srb=105)
error: 105

# Towards a limit, the qx method averages the probabilities.
limit = limit_table("female")
>>> project(west, limit, weight=0.25, method="qx").qx[20] - (0.25 * west.qx[20] + 0.75 * limit.q(20, 25))
≈ 0 ± 1e-9
>>> project(west, limit, weight=0.5, start=2000)
error: start= has no use without date=
>>> project(west, limit.abridged([0, 1, 5, 10]), weight=0.5)
error: the limit is open at age 10
>>> p = project(west, limit, e0={2010: 60, 2020: 65})
... [p.tables[2010].e0, p.tables[2020].e0]
≈ 60, 65 ± 0.001

# Comparing.
>>> k = kitagawa({0: 0.01, 50: 0.03}, {0: 1, 50: 1}, {0: 0.02, 50: 0.06}, {0: 1, 50: 3})
... [k.shares1, k.rates2, k.composition_by_age, k.rates_by_age]
≈ 0.5, 0.5, 0.02, 0.06, -0.00375, 0.01125, 0.00375, 0.01875 ± 1e-12
>>> [smr(n, {0: 1000}, {0: 0.1}).limits for n in [3, 100000]]
= ["exact", "byar"]
# With no deaths, the exact upper limit is -ln(0.05) at 90 %.
>>> smr(0, {0: 1000}, {0: 0.001}, level=0.9).high
≈ 2.9957 ± 0.0001
>>> a = arriaga(west, t)
... [gap(a.direct + a.indirect + a.interaction, a.total), a.direct[80] - a.total[80]]
≈ 0, 0 ± 1e-9
>>> arriaga(west, west, causes2=0 * west.mx)
error: causes2= has no use without causes1=
>>> y = years_lost(west, ages=[15, 60])
... [y.first, y.last, y.temporary - (west.Tx[15] - west.Tx[60]) / west.lx[15], y.temporary + sum(y.years)]
≈ 15, 60, 0, 45 ± 1e-9

# Completeness.
>>> growth_balance(people, dead, deaths_date=2000)
error: deaths_date= has no use without date=
>>> growth_balance(people, dead, date=1980, deaths_date=2000)
error: more than ten years apart
>>> preston_coale(exp(0.05) * people, dead, r=0.025, open_ex=t.ex[85], date=2002, deaths_date=2000).completeness
≈ 0.7 ± 0.01
>>> b = growth_balance(people, dead)
... gap(b.fitted, b.intercept + b.slope * b.x)
≈ 0 ± 1e-12
>>> s = seg(people, later, between, 10, ages=[20, 50], open_ex=4, summary="median")
... [s.first, s.last, s.open_ex, s.coverage, s.completeness - sorted(s.chosen.values)[3]]
≈ 20, 50, 4, 1, 0 ± 1e-12

# Logits.
>>> logit(series({5: 1}))
error: at age 5
>>> f = fit_logit(brass_lx(-0.3, 1.2, "brass-general", [1, 5, 50, 60]), "brass-general", groups=[[1, 5], [50, 60]])
... [f.mean_y[0] - mean(f.y.at([1, 5])), f.mean_ys[1] - mean(f.ys.at([50, 60])), gap(f.fitted, f.y)]
≈ 0, 0, 0 ± 1e-9

# Models.
>>> log_quadratic("male", q5=0.05, q1=0.04)
error: q1= has no use with q5=
>>> log_quadratic("male", q45_15=0.2, e0=60)
error: e0= has no use with q45_15=
>>> log_quadratic("male", q5=0.05, e0=60, k=1)
error: k= has no use with e0=
>>> log_quadratic("male", mx=west.mx, k=1)
error: k= has no use with mx=
>>> log_quadratic("male", k=1)
error: give q5= or q1=
>>> log_quadratic("male", q45_15=0.2).q(15, 60)
≈ 0.2 ± 1e-5

# Coherent laws share the mean of the two slopes.
def gompertz(slope):
    return series(range(60, 80, 5), [0.02 * exp(slope * x) for x in range(0, 20, 5)], width=5)
>>> x = extend_mx(stack("sexo", {"Hombres": gompertz(0.09), "Mujeres": gompertz(0.11)}), to=105, method="gompertz", coherent=True)
... [x.slope, x.mx.ages[-1]]
≈ 0.1, 0.1, 105 ± 1e-9
>>> extend_mx(stack("sexo", {"Mujeres": gompertz(0.1), "Total": gompertz(0.1)}), coherent=True)
error: both sexes in one series

# Mothers' reports come in one form or another.
>>> trussell(proportion_dead={20: 0.1})
error: parity is missing
>>> trussell(women=people, born=people, dead=people, parity=parity)
error: parity= has no use with dead=
>>> trussell(born=people, dead=people)
error: women is missing
