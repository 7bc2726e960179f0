# The reason for a missing result follows its key through every change of keys. The figures are made up: B has no deaths.
zones = stack("zona", {"A": series([0, 5], [1, 2]), "B": series([0, 5], [0, 0]), "C": series([0, 5], [1, 4])})
def results(deaths):
    return life_table(deaths=deaths.as_groups(), population=0 * deaths.as_groups() + 100, ax="midpoint")
def places(value):
    return [f.keys for f in value.failures]

>>> t = results(zones).rename("zona", {"B": "Bajo"})
... [places(t), places(t.e0)]
= [[{"zona": "Bajo"}], [{"zona": "Bajo"}]]
warning: no result for 1 of the 3 combinations
>>> places(results(zones).rename("zona", {"A": "B", "B": "A"}))
= [{"zona": "A"}]
warning: no result for 1 of the 3 combinations
>>> t = results(stack("año", {2019: zones + 1, 2020: zones}))
... [places(t.where(**{"año": 2019})), places(t.where(**{"año": 2020})), places(t.where(zona="B"))]
= [[], [{"zona": "B"}], [{"año": 2020}]]
warning: no result for 1 of the 6 combinations
