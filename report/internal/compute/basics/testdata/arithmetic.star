s = series([0, 5, 10], [1, 4, 16])

>>> [sqrt(s).values, abs(-s).values, abs(-3), pow(s, 0.5).values, pow(2, [1, 3][1]), log10([1, 1000])]
≈ 1, 2, 4, 1, 4, 16, 3, 1, 2, 4, 8, 0, 3 ± 1e-12
>>> [exp(1), ln(10)]
≈ 2.718282, 2.302585 ± 1e-6
>>> sqrt(-1)
error: negative
>>> ln(s - 1)
error: at age 0: 0 has no logarithm
>>> exp(1000)
error: too large
>>> [round(2.5), round(-2.5), round(0.125, 2), round(1250, -2), type(round(2.5)), type(round(2.5, 0))]
= [3, -3, 0.13, 1300, "int", "float"]

>>> [sum(s), sum([1.5, 2]), sum([]), mean(s), mean([1, 4], weights=[2, 1]), mean(s, weights=[0, 1, 3])]
= [21, 3.5, 0, 7, 2, 13]
>>> mean([s, 3 * s], weights=[3, 1]).values
= [1.5, 6, 24]
>>> mean(s, weights=[1, 2])
error: a weight for each of the 3 values
>>> mean([s, s], weights=[1])
error: a weight for each of the 2 values
>>> mean(s, weights=[1, -1, 0])
error: a total other than zero
>>> mean([])
error: there are no values
>>> sum(series([0, 5], [1, None]))
error: has no value at age 5
>>> sum([1e308, 1e308])
error: too large

>>> [cumsum(s).values, cumsum([1, 2, 3], reverse=True), cumprod(s).values, cumprod([2, 3], reverse=True)]
= [[1, 5, 21], [6, 5, 3], [1, 4, 64], [6, 3]]
>>> cumsum(series([0, 5], [None, 1]))
error: has no value at age 0
>>> cumprod([1e200, 1e200])
error: too large

>>> [interpolate(s, 7.5), interpolate(s, [1, 10])]
= [10, {"1": 1.6, "10": 16}]
>>> interpolate(s, 11)
error: 11
>>> interpolate(stack("k", {"a": s, "b": 2 * s}), stack("k", {"a": 5, "b": 2.5}))
= {"a": 4, "b": 5}
>>> interpolate({2000: 10, 2010: 20}, 2004)
= 14
>>> [solve(lambda x: x * x, 0, 5, target=9), solve(lambda x: x - 1, 0, 5)]
≈ 3, 1 ± 1e-8

>>> [num(12345.678, 1), num(2020), num(2020, group=True), num(12345, group=False), num([0.5, 1], 2)]
= ["12 345,7", "2020", "2 020", "12345", ["0,50", "1,00"]]
>>> [literal("*a* [b] $c$ @d"), type(markdown("*a*"))]
= ["\\*a\\* \\[b\\] \\$c\\$ \\@d", "markdown"]
