#include stable
alive = series(range(5, 45, 5), [0.98, 0.96, 0.94, 0.9, 0.85, 0.78, 0.69, 0.57], width=5)

# Single ages are weighted by their respondents: (4·0.95 + 6·0.9)/10 is 0.92.
>>> by_age = series(range(15, 25), [0.95, 0.95, 0.95, 0.95, 0.9] + [0.8] * 5)
... orphanhood(by_age, mean_age=27, respondents=series(range(15, 25), [1, 1, 1, 1, 6] + [1] * 5)).alive[45]
≈ 0.92 ± 1e-12
>>> siblings(series(range(20, 25), [0.99, 0.98, 0.97, 0.96, 0.95])).alive[25]
≈ 0.97 ± 1e-12
warning: by single ages
>>> orphanhood(series(["Menos de 20", "20-24", "25-29"], [0.96, 0.9, 0.85]), mean_age=27).ratio.labels
= ["50"]
warning: the group 0-19 is not used
>>> orphanhood(series(["12-14", "15-19", "20-24"], [0.96, 0.94, 0.9]), mean_age=27).ratio.labels
= ["45"]
warning: the group 12-14 is not used
>>> orphanhood(alive, mean_age=31)
error: method="timaeus" gives a result
>>> orphanhood(alive, mean_age=31, method="timaeus", respondents=alive).base
= 25
warning: respondents has values at
>>> siblings({20: 0.2, 25: 0.3}).base
= 15
warning: not the proportion dead
>>> mean_age({15: 1, 20: 1, 25: 1, 35: 0})
≈ 23.3333 ± 0.0001
warning: lacks age 30

# The population grows by 2.5 % a year at every age, so a census that is moved to ten years is the one taken then.
>>> intercensal(people, people * exp(0.025 * 9.73), interval=9.73)
error: interval=10 and, in place of the second census, interpolate(stack("t", {0: first, 9.73: second}), 10, along="t", method="exponential")
>>> intercensal(people, later, interval=12)
error: {0: first, 12: second}), 10,
>>> def moved(years):
...     return interpolate(stack("t", {0: people, years: people * exp(0.025 * years)}), 10, along="t", method="exponential")
... [intercensal(people, moved(years)).Px[50] - intercensal(people, later).Px[50] for years in [9.73, 12]]
≈ 0, 0 ± 1e-12

# With the same survival in every five years, each interval gives it back.
>>> falling = series(range(0, 60, 5), [pow(0.9, i) for i in range(12)], width=5)
... [intercensal(falling, falling, interval=years).Px[20] for years in [5, 10, 15, 20]]
≈ 0.9, 0.9, 0.9, 0.9 ± 1e-12
# Over 15 years, 5P(40) rests on the cohorts aged 30 to 44, and is near the table's own.
>>> intercensal(people, people * exp(0.025 * 15), interval=15).Px[40] - t.abridged().Lx[45] / t.abridged().Lx[40]
≈ 0 ± 0.004
>>> intercensal(west.Lx, t.Lx.grouped(1, open=100)).ratio[0] - t.Lx.grouped(5)[10] / (west.Lx[0] + west.Lx[1])
≈ 0 ± 1e-12
warning: survival is above 1
