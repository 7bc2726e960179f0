# The figures are made up.
s = series([0, 5], [2, 4])
counts = stack("zona", {"A": s, "B": 3 * s})
people = 0 * counts + 1000

>>> [((-s) ** 2).values, ((0 * s) ** 0).values]
= [[4, 16], [1, 1]]
>>> s + stack("age", {0: "x", 5: "y"})
error: holds text
>>> 1 / series(["a", "b"], [1, 0])
error: in the row b

# Rates stay rates when they are scaled, added or stacked. Times people they are counts, and so are shares and corrected counts.
rates = counts / people
>>> (1000 * rates).sum("zona")
warning: do not add up
>>> (rates + rates).sum("zona")
warning: do not add up
>>> stack("k", {"a": counts, "b": rates}).sum("zona")
warning: do not add up
>>> [(rates * people).sum("zona"), (counts / counts.sum("zona")).sum("zona"), (counts / (0 * counts + 0.5)).sum("zona")]
≈ 8, 16, 1, 1, 16, 32 ± 1e-9
>>> (100 * counts / counts.sum("zona")).sum("zona")
≈ 100, 100 ± 1e-9

# Keys and dimensions answer to their other spellings.
classes = stack("visitas", {"0-6": 1, "7+": 2})
>>> [classes["7 y más"], classes[0], "0-4" in classes, stack("uf", {"San  José": 3}).where(uf="san jose")]
= [2, 1, false, 3]
>>> [series(["a"], [1]).keys(name) for name in ["key", "clave", "chave"]]
= [["a"], ["a"], ["a"]]
>>> [s.keys("idade"), series([2000, 2010], [1, 2]).keys("año")]
= [[0, 5], [2000, 2010]]
>>> counts.sum("zoan")
error: did you mean "zona"
>>> series([None], [1])
error: must be a number or a label, but it is missing (None)
>>> series([], [])[0]
error: it is empty
>>> cumsum(stack("zona", {"A": stack("año", {2000: 1, 2001: 2})}))
= {"A": {"2000": 1, "2001": 3}}

# What may be stacked together.
>>> [stack("k", {"a": 1, "b": 2.5}), stack("k", {"a": (1,), "b": [2]}), stack("k", {"a": None, "b": "x"})]
= [{"a": 1, "b": 2.5}, [{"a": 1, "b": 2}], {"a": null, "b": "x"}]
>>> stack("k", {"a": 1, "b": "x"})
error: cannot be stacked together

# Every sign that Markdown reads is escaped.
>>> [sign for sign in "\\`*_[]<>&$^@#|!{}-+.".elems() if literal(sign) != "\\" + sign]
= []

# A fault says what to do about it.
>>> life_table(lx={0: 1, 1: 0.9, 5: 0.8})
error: add open_ex=
>>> life_table(deaths={0: 1, 5: 1, 10: 1}, population={0: 9, 5: 0, 10: 9}, ax="midpoint")
error: can be joined to another with .regroup()
>>> s + series([0, 10], [1, 1])
error: choose the same keys of each
