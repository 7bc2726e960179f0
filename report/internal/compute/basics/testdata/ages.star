single = series(range(12), [1] * 12, open=True)
s = series(["0-4", "5-9", "10+"], [1, 2, 3])

>>> [series([0, 5], [1, 2], width=5).labels, series([0, 5], [1, 2], width=5, open=True).labels]
= [["0-4", "5-9"], ["0-4", "5+"]]
>>> series([0, 5], [1])
error: there are 2 ages but 1 value
>>> series(["0-4", "10-14"], [1, 2]).values
= [1, 2]
warning: gap
>>> series([0, 0], [1, 2])
error: repeated

>>> [s.at(5), s.at([0, 10]), s.between(5, 10), s.between(0, 9)]
= [2, {"0": 1, "10": 3}, {"5": 2, "10": 3}, {"0": 1, "5": 2}]
>>> s.between(2, 9)
= {"5": 2}
warning: cut through the group 0-4
>>> s.between(5, 120)
= {"5": 2, "10": 3}
>>> series([0, 5], [1, 2]).between(20, 30)
error: no age from 20 to 30

>>> [s.shift(5).labels, series([0, 5], [1, 2]).shift(2.5).ages, s.rekey([1, 2, 3])]
= [["5-9", "10-14", "15+"], [2.5, 7.5], {"1": 1, "2": 2, "3": 3}]
>>> series(["a"], [1]).shift(1)
error: is not an age
>>> s.rekey([1, 2])
error: has 3 values, but there are 2 ages

>>> [single.grouped(), single.grouped("abridged"), single.grouped([0, 3]), single.grouped(2, open=4)]
= [{"0": 5, "5": 5, "10": 2}, {"0": 1, "1": 4, "5": 5, "10": 2}, {"0": 3, "3": 9}, {"0": 2, "2": 2, "4": 8}]
>>> single.between(3, 11).grouped(5).labels
= ["3-4", "5-9", "10+"]
>>> single.grouped("quinquenal")
error: a width, a list of first ages
>>> series([], []).grouped()
error: the series is empty

gaps = series([0, 5, 10], [1, None, 3])
>>> [gaps.present(), gaps.fill(0).values, gaps.map(lambda x: x + 1).values]
= [{"0": 1, "10": 3}, [1, 0, 3], [2, null, 4]]
>>> gaps.merge({0: None, 5: 7, 10: 8, 15: 9})
= {"0": 1, "5": 7, "10": 8, "15": 9}
>>> gaps.map(lambda x: 1 / (x - 3))
error: at age 10

zones = series(["Sur", "Total", "Ávila", "Norte"], [1, 6, 2, 3]).rename("key", "zona")
>>> [zones.order("zona").keys("zona"), zones.order("zona", by=zones, reverse=True).keys("zona")]
= [["Ávila", "Norte", "Sur", "Total"], ["Norte", "Ávila", "Sur", "Total"]]
>>> zones.order("zona", keys="Sur", reverse=True)
error: reverse= has no use with keys=
>>> zones.where(zona=["Sur", "sur"])
error: Sur is repeated
>>> s.where(age=[10, 0]).ages
= [0, 10]
>>> zones.rename("zona", {"Nort": "N"})
error: has no key "Nort"
>>> zones.regroup("zona", {"Sur": "A", "Norte": "A", "Ávila": "B"})
= {"A": 4, "B": 2, "Total": 6}
>>> zones.regroup("zona", {"A": ["Sur", "Nrte", "Ávila"]})
error: did you mean "Norte"
>>> stack("a", {"x": s}).rename("a", "age")
error: already a dimension
>>> stack("a", {})
error: nothing to stack
>>> stack(" ", {"x": 1})
error: needs a name
>>> apply(ln, 3)
error: and then the series
