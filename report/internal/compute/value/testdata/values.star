s = series(["0-4", "5-9", "10+"], [2, 4, None])
two = stack("zona", {"Norte": {0: 1, 5: 2}, "Sur": {0: 3, 5: 4}})

# Arithmetic keeps the order of its sides, and what is missing stays so.
>>> [(s - 1).values, (1 - s).values, (s / 4).values, (4 / s).values, (-s).values, (+s).values]
= [[1, 3, null], [-1, -3, null], [0.5, 1, null], [2, 1, null], [-2, -4, null], [2, 4, null]]
>>> (s - series(s.labels, [None, 1, 1])).values
= [null, 3, null]
>>> (two - two.where(zona="Norte")).values
= [0, 0, 2, 2]
>>> s * 1e308
error: too large
>>> (0 * s) ** -1
error: at age 0-4: 0 has no negative power
>>> s + "1"
error: must be a number
>>> stack("k", {"a": "x"}) + 1
error: holds text
>>> s < s
error: cannot be compared
>>> [s == s * 1, s == s * 2, s == s.shift(5), s != s * 2]
= [true, false, false, true]
>>> {s: 1}
error: cannot be the key of a dict

# Looking up.
>>> [s[5], s["5-9"], s["10 y más"], s.ages, s.labels, s.dims, len(s), [x for x in s]]
= [4, 4, null, [0, 5, 10], ["0-4", "5-9", "10+"], ["age"], 3, [2, 4, null]]
>>> s[7]
error: the series has no row 7
error: it has 0-4, 5-9, 10+
>>> two["Norte", 5, 1]
error: there are 3 keys
>>> two.sum("age")["Nort"]
error: did you mean "Norte"
>>> stack("código", {7: {0: 1, 5: 2}})[7]
error: has no row 7
>>> stack("año", {2020: {0: 1, 5: 2}})[2020]
= {"0": 1, "5": 2}
>>> [stack("uf", {"09": 1, "Pará": 2}).where(uf=k) for k in [9, "9", "09", "PARA"]]
= [1, 1, 1, 2]
>>> stack("uf", {"Pará": 1, "Para": 2}).where(uf="PARA")
error: has no key
>>> two.sum("zona", "ZONA")
error: named twice
>>> s.valor
error: series has no .valor
>>> str(two.where(zona="Sur"))
= series(0: 3.0, 5: 4.0)

# A dict is sorted by its ages, and its keys are checked.
>>> series({5: 1, 0: 2}).values
= [2, 1]
>>> series({"0-9": 1, "5-9": 2})
error: overlap
>>> series({"": 1})
error: cannot be empty
>>> series({0: two.sum("age"), 5: 2 * two.sum("age")})["Sur"]
= {"0": 7, "5": 14}

# Records, and results over dimensions.
r = stack("k", {"a": record(x=1, y=[1, 2], z="u"), "b": record(x=2, y=[3], z="v")})
>>> [record(x=1).x, record(x=1)["x"], r.x, r.z, r.dims, r.where(k="b").x]
= [1, 1, {"a": 1, "b": 2}, {"a": "u", "b": "v"}, ["k"], 2]
>>> r.y
= [{"a": 1, "b": 3}, {"a": 2, "b": null}]
>>> r.x.sum("k")
= 3
>>> stack("j", {"p": r, "q": r.where(k=["b"])}).x
= {"p": {"a": 1, "b": 2}, "q": {"a": null, "b": 2}}
>>> record(total=1).totl
error: did you mean "total"
>>> record(x=1)[0]
error: is not indexed by age
>>> ln(record(x=1))
error: its parts are .x

# JSON.
>>> [None, True, "<á>", 0.1, -0.0, {1.5: 1, "a": (2,)}]
= [null, true, "<á>", 0.1, 0, {"1.5": 1, "a": [2]}]
>>> stack("k", {"01": 1})
= {"01": 1}
>>> ln
error: cannot be written as JSON
>>> own = []
... own.append(own)
... own
error: contains itself

# A small value that repeats its parts without end is refused before anything goes through it.
>>> big = [0] * 1000
... big = [big] * 1000
... big = [big] * 1000
... sum(big)
error: too many parts
