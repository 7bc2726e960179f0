# Each field of a result is the figure that its name says. The figures are made up.
#include stable
def gap(a, b):
    return max(abs(a - b).values)

# A forecast's limits are z errors from k, and the drift's own error may be left out.
rates = stack("year", {2000 + i: west.mx * exp(k) for i, k in enumerate([0, -0.01, -0.05, -0.06, -0.1])})
>>> m = lee_carter(rates)
... f, known = m.forecast(2005, level=0.9), m.forecast(2005, level=0.9, drift_error=False)
... [m.first, m.last, m.step, m.zeros, sum(m.b), f.level, gap(f.k_past, m.k),
...  (known.k_high[2005] - known.k[2005]) / m.sigma, (f.k_low[2005] - f.k[2005]) / sqrt(m.sigma ** 2 + m.drift_se ** 2)]
≈ 2000, 2004, 1, 0, 1, 0.9, 0, 1.645, -1.645 ± 0.001
>>> f = lee_carter(rates).forecast(2005)
... [f.mx_low[2005, 20] < f.mx[2005, 20], f.mx[2005, 20] < f.mx_high[2005, 20]]
= [true, true]
>>> noisy = rates.merge(stack("year", {2004: {20: 0.9 * rates[2004, 20]}}))
... m = lee_carter(noisy)
... m.forecast(2005, jump_off="observed").mx[2005, 20] / m.forecast(2005).mx[2005, 20] - noisy[2004, 20] / m.mx[2004, 20]
≈ 0 ± 1e-9
>>> lee_carter(rates, population=0 * rates + 1)
error: go together

# Ages that are heaped at 30.
heaped = series(range(100), [60 if x == 30 else 10 for x in range(100)])
>>> w = whipple(heaped, ages=[23, 32])
... [w.favoured, w.around, w.indices, sum(w.population)]
≈ 10, 60, 50, 100, 100, 300, 150 ± 1e-9
>>> m = myers(heaped, ages=[20, 59])
... [m.first, m.last, m.percent[0] - m.deviation[0], sum(m.percent), m.counts[0] - m.counts[1]]
≈ 20, 59, 10, 100, 500 ± 1e-9
>>> a = age_sex_accuracy(series(range(0, 25, 5), [100, 100, 110, 100, 100], width=5), series(range(0, 25, 5), [100] * 5, width=5), ages=[0, 24])
... [a.male_ratio[10], a.female_ratio[10], a.female_score, abs(a.sex_change[10]), a.index - 3 * a.sex_score - a.male_score]
≈ 110, 100, 0, 10, 0 ± 1e-9
>>> s = age_structure(series(["0-14", "15-39", "40-64", "65+"], [300, 400, 200, 100]), ages=[15, 39], open_mean=75)
... [s.first, s.last, s.open_mean, s.percent]
≈ 15, 39, 75, 30, 40, 30 ± 1e-9
>>> g = growth(1000, 250, 20)
... [g.first, g.second, g.halving, list(g.elapsed)[5]]
≈ 1000, 250, 10, 10 ± 1e-9

# Model tables.
>>> coale_demeny("west", "female", lx={60: west.lx[60] / west.lx[25]}, base=25).level
≈ 15 ± 1e-6
>>> coale_demeny("west", "female", level=15, base=25).level
= 15
warning: base= has no use without lx=
>>> coale_demeny_level("west", "female", {25: 1, 60: west.lx[60] / west.lx[25]}, base=25)
≈ 15 ± 1e-6
>>> common_index("west", "female", west.survival.at([5]), age=1)[5] - west.qx[0]
≈ 0 ± 1e-6
>>> s = smooth_by_level("west", "female", {1: coale_demeny("west", "female", 14).survival[1], 5: coale_demeny("west", "female", 16).survival[5]})
... [s.levels, s.level, s.table.e0 - west.e0]
≈ 14, 16, 15, 0 ± 1e-4

# The open group's expectation of life, if it is given, goes before that of the table.
>>> [stable_population(west, r=0.02, open_ex=e).structure[80] < stable_population(west, r=0.02).structure[80] for e in [3, 9]]
= [false, true]

# Counts that could not be shared out or drawn.
>>> prorate(both(people), 0).sum() - both(people).sum()
≈ 0 ± 1e-6
>>> prorate({0: 30, 5: 10}, -4)
error: add net=True
>>> draws(50, n=1)
error: n is 1
>>> i = interval(draws(500, n=20), level=0.5)
... [i.level, i.failed]
= [0.5, 0]
