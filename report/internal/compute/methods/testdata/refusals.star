#include stable

>>> whipple(people)
error: needs every single age from 23 to 62
>>> myers(t.Lx, ages=[10, 85])
error: whole decades
>>> smooth_ages({0: 5, 10: 4, 20: 3})
error: has 0-9
>>> growth_balance(people, -dead)
error: deaths at age 0 is -
>>> ggb(people, later, dead, 10, ages=[5, 85])
error: points only from 5 to 80
>>> preston_coale(people, dead, r=2.5)
error: such as 0.025
>>> extend_mx(1000 * west.mx)
error: per person
>>> extend_mx(west.mx, coherent=True)
error: both sexes in one series
>>> log_quadratic("male", q5=0.01, e0=20)
error: e0: 20 is out of reach
>>> years_lost(west, causes=west.dx)
error: a share between 0 and 1
>>> ex_interval(west)
error: not made from counts
>>> fertility(asfr=1000 * asfr)
error: asfr at age 15 is 100
>>> smam(1 + 0 * asfr)
error: everyone is still single
>>> cohort_component(people, t, asfr, 0, 5)
error: dimension of sexes
>>> cohort_component(both(people), t.Lx / 1e5, asfr, 0, 5)
error: check the radix
>>> cohort_component(both(people), t, asfr, 2000, 2005, migrants=both(-3 * people))
error: in 2000-2005: emigration leaves
>>> lee_carter(stack("year", {2000: asfr, 2001: asfr, 2002: 0 * asfr}))
error: at age 15, or of 2002, are zero
>>> fertility(asfr=asfr.at([15, 20, 30, 35, 40]))
error: asfr lacks age 25
>>> fertility(asfr=asfr, table=west.lx)
error: Lx and not lx
>>> cohort_component(both(west.Lx), west.lx, asfr, 0, 5)
error: not lx or rates
>>> smr(dead, people.between(30, 65), (dead / people).between(30, 65))
error: choose the same keys
>>> prorate(both(people), 10)
error: a count for each
>>> residual_migration(people, people, survival=west.Px)
error: by the age reached
>>> life_table(mx=extend_mx(west.mx))
error: its parts are .mx
>>> column("a", both(asfr), interval=[asfr, asfr])
error: their interval is by
>>> el_badry(people, t.Lx.grouped(10), people, people)
error: childless must be in
>>> draws(5, of=4)
error: cannot be out of 4
>>> interval(asfr)
error: not computed from draws
>>> ln(-draws(50))
error: draw=1
>>> cuadro(fertility(asfr=draws(100 * asfr) / 100))
error: one for each draw

# Doubts.
>>> pf_ratio(asfr, {20: 1.1, 25: 2.8, 30: 4.6, 35: 6.2})
warning: suggests falling fertility
>>> pf_ratio(asfr, {20: 1.1, 25: 2.1, 30: 2.7, 35: 3.0})
warning: leave children out
>>> seg(0.8 * people, later, between, 10)
warning: the ratios change by
>>> growth_balance(people, 3 * dead)
warning: cover more than a year
>>> smooth_ages(people, method="united-nations")
warning: does not reach
>>> graduate({0: 900, 5: 900, 10: 900, 15: 1, 20: 1})
warning: fall steeply
>>> siblings({20: 1, 25: 0.9})
warning: left out
>>> cuadro(column("a", 7.5, interval=[0.007, 0.008]))
warning: not between its limits
>>> draws(asfr)
warning: not a whole number
>>> interval(1 / draws(1))
warning: there is no interval

# An archived report must draw the same numbers in every later release.
>>> [draws(c, of=of, n=3).values for c, of in [(4, None), (400, None), (4, 20), (400, 2000)]]
= [[2, 5, 7], [390, 395, 417], [5, 2, 3], [394, 414, 399]]
