# One bad combination stops only itself. The figures are made up: B has no deaths at 70 and over, C has none at all,
# D has no data, and E has an empty cell.
ages = ["0-4", "5-9", "10-14", "15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49", "50-54", "55-59", "60-64", "65-69", "70+"]
good = series(ages, [2] * 14 + [100])
deaths = stack("zona", {"A": good, "B": good.merge({"70+": 0}).merge({"65-69": 150}), "C": 0 * good, "D": None,
                        "E": series(ages, [None] + good.values[1:])})
people = 0 * deaths.fill(0) + 1000
def tables(*zones):
    return life_table(deaths=deaths.where(zona=list(zones)), population=people.where(zona=list(zones)), ax="midpoint")

>>> tables("A", "B").ex[70]
= {"A": 10, "B": null}
warning: no result for 1 of the 2 combinations, which .failures lists. 1 at zona=B:
warning: there is a result with .grouped(5, open=65) on the counts (deaths, population)
warning: so consider open_ex=
>>> [f.keys for f in tables("A", "B", "C", "D", "E").failures]
= [{"zona": "B"}, {"zona": "C"}, {"zona": "D"}, {"zona": "E"}]
warning: no result for 4 of the 5 combinations
warning: 2 as at zona=B:
warning: (also zona=C)
warning: 1 at zona=D: there are no data
warning: 2 of the 3 have a result with .fill(0).grouped(5, open=65)
>>> tables("A", "D").failures[0].reason
= no hay datos, y por eso falta el resultado
warning: zona=D
>>> [tables("A").failures, tables("A").where(zona="A").failures, good.failures]
= [[], [], []]

# It is an error if there is only one, or if all fail.
>>> life_table(deaths=deaths["B"], population=people["B"], ax="midpoint")
error: there is a result with .grouped(5, open=65)
>>> tables("B", "C")
error: life_table: at zona=B:

# The gap is carried along, with its reason.
def zones(value):
    return [f.keys.values() for f in value.failures]
>>> t = tables("A", "B", "C")
... [zones(t.e0), zones(2 * t.mx / t.mx), zones(t.q(0, 5)), zones(standardize(t.mx, good)), zones(t.mx.sum("age"))]
= [[["B"], ["C"]], [["B"], ["C"]], [["B"], ["C"]], [["B"], ["C"]], [["B"], ["C"]]]
warning: 2 of the 3 combinations
>>> t = tables("A", "B", "C")
... [zones(t.where(zona=["A", "C"])), zones(t.e0.rename("zona", {"B": "Bajo"})), zones(t.e0.merge({"B": 70})),
...  zones(stack("año", {2019: t.e0, 2020: t.e0.fill(0)})), t.where(zona=["B", "C"]).e0]
= [[["C"]], [["Bajo"], ["C"]], [["C"]], [[2019, "B"], [2019, "C"]], {"B": null, "C": null}]
warning: 2 of the 3 combinations

# So it is in a function of the author's own, unless that asks to stop.
>>> r = apply(lambda s: 100 / s[70], deaths.where(zona=["A", "B"]))
... [r, zones(r)]
= [{"A": 1, "B": null}, [["B"]]]
warning: 1 at zona=B: floating-point division by zero
>>> apply(lambda s: s[70] or fail("sin muertes"), deaths.where(zona=["A", "B"]))
error: sin muertes
