# What each change of keys keeps, refuses and tells. The figures are made up.
s = series(["0-4", "5-9", "10+"], [1, 2, 3])
zones = stack("zona", {"A": 1, "B": 20, "C": 4})
two = stack("zona", {"A": s, "B": 2 * s})

# Making a series.
>>> series([0], [1], labels=True, width=5)
error: labels have no width
>>> series(["a", "a"], [1, 2], labels=True)
error: is repeated
>>> [series([0, 5, "Total"], [1, 2, 3], width=5).labels, series(["a", "b"], [1, 2], open=True).labels]
= [["0-4", "5-9", "Total"], ["a", "b"]]
>>> series(["20-29", "7 o más", "Total"], [1, 2, 3])
error: out of order
>>> series(["20-29", "7 o más", "Ignorada"], [1, 2, 3])
error: out of order

# Choosing and moving ages.
>>> s.at([5, 5])
error: is repeated
>>> s.between(0, 7).values
= [1, 2]
warning: cut through the group 5-9
>>> s.between(0, 99).values
= [1, 2, 3]
>>> s.between(0, 98).values
= [1, 2, 3]
warning: cut through the group 10+
>>> series([0, 5, "Total"], [1, 2, 3]).between(0, 5).values
= [1, 2]
>>> [series([0, 5, "Total"], [1, 2, 3]).shift(1).labels, series([0.1], [1]).shift(0.2).ages, s.at([5, 10]).shift(-5).labels]
= [["1", "6", "Total"], [0.3], ["0-4", "5+"]]
>>> s.rekey([1, 1, 2])
error: is repeated
>>> series(range(8), [1] * 8).grouped([0, 2, 6], open=4)
= {"0": 2, "2": 2, "4": 4}
>>> series(range(8), [1] * 8).grouped(0)
error: the width is 0

# Ordering: keys that are not listed, or have nothing to go by, stay last.
>>> zones.order("zona", keys=["C", "A"]).keys("zona")
= ["C", "A", "B"]
>>> [zones.order("zona", by=stack("zona", {"B": 2, "C": 1}), reverse=r).keys("zona") for r in [False, True]]
= [["C", "B", "A"], ["B", "C", "A"]]
>>> stack("código", {10: 1, 9: 2, 100: 3}).order("código").keys("código")
= [9, 10, 100]
>>> zones.order("zona", keys=["A"], by=zones)
error: by= has no use with keys=
>>> two.order("zona", by=two)
error: by must be a series by zona alone
>>> two.where({"age": 0}, edad=5)
error: named twice

# Renaming and regrouping.
>>> zones.rename("zona", {"A": "a1", "B": "b1", "C": "c1", "D": "d1"}).keys("zona")
= ["a1", "b1", "c1"]
>>> zones.rename("zona", stack("zona", {"A": "Alto", "X": "Otro"})).keys("zona")
= ["Alto", "B", "C"]
>>> zones.rename("zona", stack("zona", {"X": "Otro"}))
error: names has none of the keys of zona
>>> zones.regroup("zona", two)
error: groups must be a column with one key
>>> two.regroup("zona", {"N": ["A", "B"]}, name="age")
error: already a dimension
>>> zones.regroup("zona", {"N": ["A", "B", "C"]}).dims
= ["zona"]
>>> s.regroup("age", {"5+": [0, 5, 10]})
error: 0-4 does not lie within the group 5+
>>> s.regroup("age", {"0-9": [0, 5], "10-14": [10]})
error: 10+ does not lie within the group 10-14
>>> stack("zona", {"A": 1, "B": None, "C": 4}).regroup("zona", {"N": ["A", "B"], "S": ["C"]})
= {"N": null, "S": 4}
warning: 1 of the 2 results are missing
>>> (two / 7 / (0 * two + 1000)).regroup("zona", {"N": ["A", "B"]}).dims
warning: do not add up over zona
>>> (two / (0 * two + 1000)).rename("zona", "causa").regroup("causa", {"N": ["A", "B"]})[0]
≈ 0.003 ± 1e-12

# Classes that only look like ages keep their labels.
>>> [stack("hijos", {k: 1 for k in keys}).keys("hijos") for keys in [["0-4", "5-9"], ["0-17", "18+"], ["0", "1-4", "5-9"], ["10-14", "15-19"]]]
= [["0-4", "5-9"], ["0-17", "18+"], [0, 1, 5], [10, 15]]

# Stacking, applying and merging.
>>> stack("zona", {"A": None, "B": None})
= {"A": null, "B": null}
>>> stack("zona", [("A", 1), ("A", 2)])
error: is repeated
>>> apply(lambda line, k: {0: k * line[5]}, two, 10)
= {"A": {"0": 20}, "B": {"0": 40}}
>>> apply(sum, two, over="región")
error: there is no dimension "región"
>>> apply(sum, two).sum("zona")
= 18
>>> apply(lambda line: line[0] / 4, two).sum("zona")
= 0.75
warning: do not add up over zona
>>> s.map(lambda x: None).values
= [null, null, null]
>>> len(s.merge(two).dims)
= 2
warning: copied to every key
