# Where a doubt about an argument starts, and how failures are counted. The figures are made up.
def halves(name):
    return stack(name, {"a": 10, "b": 40})
>>> smr(stack("zona", {"A": 10}), {0: 1000}, {0: 0.02}).smr
= {"A": 0.5}
>>> smr(0, stack("zona", {"A": {0: 500}, "B": {0: 500}}), {0: 0.02}).smr
= {"A": 0, "B": 0}
>>> smr(halves("año"), {0: 1000}, {0: 0.02}).smr
warning: the same count is used

# Shares may pass the whole by their rounding, and those of each sex or year are wholes of their own.
table = life_table(mx={0: 0.1, 5: 0.1, 10: 0.2}, ax="midpoint")
def lost(name, shares):
    causes = stack(name, {key: 0 * table.mx + share for key, share in shares.items()})
    return years_lost(table, ages=[0, 10], causes=causes).dims
>>> [lost("causa", {"a": 0.5, "b": 0.51}), lost("sexo", {"Hombres": 0.7, "Mujeres": 0.8}), lost("año", {2000: 0.7, 2005: 0.8})]
= [["causa"], ["sexo"], ["año"]]
>>> lost("causa", {"a": 0.5, "b": 0.53})
warning: add up to 1.03 over causa

# Rates of 0 and 1 are whole numbers, but no counts.
>>> standardize({0: 0, 5: 1}, {0: 1, 5: 1})
= 0.5
>>> standardize({0: 0, 5: 2}, {0: 1, 5: 1})
= 1
warning: whole numbers, as counts are

# The commonest reason comes first, and three of its places are named.
>>> apply(lambda x: 1 / x, stack("k", {"a": None, "b": 0, "c": 0, "d": 0, "e": 0, "f": 2})).values
= [null, null, null, null, null, 0.5]
warning: no result for 5 of the 6 combinations, which .failures lists. 4 as at k=b:
warning: (also k=c; k=d; …). 1 at k=a: there are no data

# Single ages are advised to stay single, with the oldest open group that gives a result.
singles = series(range(81), [2] * 77 + [0] * 4, open=True)
>>> life_table(deaths=singles, population=0 * singles + 100, ax="midpoint")
error: there is a result with .grouped(1, open=75)
