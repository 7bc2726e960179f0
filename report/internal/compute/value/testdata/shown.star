# How a series of several dimensions is written as text.
>>> str(stack("zona", {"A": series([0, 5], [1, 2]), "B": series([0, 5], [3, 4])})).split("\n")
= ["series(", "  zona=A | 0: 1.0, 5: 2.0", "  zona=B | 0: 3.0, 5: 4.0)"]
>>> str(stack("zona", {"z%d" % i: series([0], [i]) for i in range(201)})).split("\n")[-2:]
= ["  zona=z199 | 0: 199.0", "  … 201)"]

# Results over a dimension list their fields, and one that has none left keeps the ages of the rest.
deaths = stack("zona", {"A": series(["0-4", "5+"], [1, 20]), "B": series(["0-4", "5+"], [0, 0])})
def tables():
    return life_table(deaths=deaths, population=0 * deaths + 100, ax="midpoint")
>>> [name in dir(tables()) for name in ["ex", "failures", "where", "nothing"]]
= [true, true, true, false]
warning: no result for 1 of the 2 combinations
>>> blank = tables().where(zona=["B"]).ex
... [len(blank.dims), len(blank.keys("age")), [f.keys for f in blank.failures]]
= [2, 2, [{"zona": "B"}]]
warning: no result for 1 of the 2 combinations
