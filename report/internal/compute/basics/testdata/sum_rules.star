# Weights, doubts and interpolation. The figures are made up.
s = series([0, 5], [1, 4])
def zones(a, b, c, first="X"):
    return stack("zona", {first: a, "A": b, "B": c})

# Weights go by key if they have keys, and otherwise by position.
>>> [sum(s, weights={5: 10, 0: 1}), sum(s, weights=[10, 1]), sum(s, weights=2), sum([s, s], weights=[1, 2]).values]
= [41, 14, 10, [3, 12]]
>>> mean(stack("k", {"a": 1, "b": 4}), weights=stack("k", {"b": 2, "a": 1}))
= 3
>>> [sum([s, s], weights=3).values, mean([s, 3 * s], weights=5).values]
= [[6, 24], [2, 8]]
>>> series([0, 5], [1, None]).sum()
error: leave out the missing values with .present()
>>> stack("k", {"a": {0: 1, 5: None}, "b": {0: 1, 5: 2}}).sum()
error: if what is absent is zero
>>> stack("k", {"a": {0: 1, 5: None}, "b": {0: 3, 5: 2}}).mean("k")
= {"0": 2, "5": null}
warning: 1 of the 2 results are missing

# Rounded parts may miss their total by two units, or by one in 2000 if that is less.
>>> zones(10002, 6000, 4000).sum()
warning: X is the sum of the other keys
>>> zones(2001, 1200, 800).sum()
warning: X is the sum of the other keys
>>> [zones(10003, 6000, 4000).sum(), zones(1001, 600, 400).sum()]
= [20003, 2001]

# Ages and years are never taken for totals, nor a key that is the sum in only some lines.
>>> [series([0, 5, 10], [1000, 600, 400]).sum(), stack("año", {2000: 1000, 2001: 600, 2002: 400}).sum()]
= [2000, 2000]
>>> zones({0: 1000, 5: 400}, {0: 600, 5: 1000}, {0: 400, 5: 600}).sum()
= 4000
>>> zones({0: 1000, 5: 0}, {0: 600, 5: 0}, {0: 400, 5: 0}).sum()
warning: X is the sum of the other keys

# The country among its areas, in each of its names.
>>> [zones(900, 10, 20, name).sum() for name in ["Nacional", "National", "Nación", "Country", "República"]]
warning: Nacional has more than all
warning: National has more than all
warning: Nación has more than all
warning: Country has more than all
warning: República has more than all
>>> [zones(29, 10, 20, "País").sum(), zones(900, 10, 20, "País Vasco").sum()]
= [59, 930]
>>> [zones(900, 10, 20, "Nacional").rename("zona", name).sum() for name in ["nacionalidade", "nationality", "origen", "origem", "origin"]]
= [930, 930, 930, 930, 930]

# A straight line, unless another method is named.
squares = series([0, 1, 2, 3], [0, 1, 4, 9])
>>> [interpolate(squares, 1.5, method=m) for m in [None, "linear"]]
≈ 2.5, 2.5 ± 1e-9
>>> interpolate(squares, [1, 1])
error: is repeated
>>> interpolate(stack("año", {2000: s, 2010: 3 * s}), 5)
= {"2000": 4, "2010": 12}

# Formats.
x, text = 7, "ab"
>>> [f"{x:3}", f"{text:3}", f"{text:^5}", f"{x: d}", f"{x:-d}", f"{x:.1F}", f"{x:f}", f"{1234.5:07.1f}", f"{x:.0g}", f"{text!s}"]
= ["  7", "ab ", " ab  ", " 7", "7", "7,0", "7,000000", "01234,5", "7", "ab"]
>>> [f"{12345:_d}" == f"{12345:,d}", f"{2020.5:,.1f}" == num(2020.5, 1, group=True)]
= [true, true]
>>> num(s, 1)
= ["1,0", "4,0"]
