>>> visits = stack("consultas", {"0-6": 10, "7+": 30})
... [visits.keys("consultas"), visits["7+"], visits[7]]
= [["0-6", "7+"], 30, 30]
>>> series(["20-29", "Media", "7 o más"], [1, 2, 3]).labels
= ["20-29", "Media", "7 o más"]
>>> series({"20-29": 1, "Media": 2, "7 o más": 3}).labels
= ["20-29", "Media", "7 o más"]
>>> series(["20-29", "7 o más"], [1, 2])
error: out of order
>>> [series(["20-29", "7 o más"], [1, 2], labels=True).labels, series({5: 1, "0-4": 2}, labels=True).labels]
= [["20-29", "7 o más"], ["5", "0-4"]]
>>> stack("edad", {"15 y más": 1, 2020: 2, "01": 3}, labels=True).keys("edad")
= ["15 y más", "2020", "01"]
>>> series([0], [1], labels=True, open=True)
error: labels have no width
# Groups that look like a census's are ages under any name.
>>> [stack("g", {"0-14": 1, "15-64": 2, "65+": 3}).between(15, 64), stack("tramo", {"6-11": 1, "12-17": 2}).ages]
= [{"15": 2}, [6, 12]]
