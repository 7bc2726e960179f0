# The change that a hint names gives a result. The figures are made up: nobody dies in the open group.
def table(deaths):
    return life_table(deaths=deaths, population=0 * deaths.fill(0) + 1000, ax="midpoint")
fives = series(range(0, 75, 5), [2] * 13 + [150, 0])
abridged = series([0, 1] + list(range(5, 75, 5)), [2] * 14 + [150, 0]).as_groups()

>>> table(fives)
error: there is a result with .as_groups().grouped(5, open=65) on the counts (deaths, population)
>>> table(abridged)
error: there is a result with .grouped("abridged", open=65) on the counts (deaths, population)
>>> [table(fives.as_groups().grouped(5, open=65)).ex[65], table(abridged.grouped("abridged", open=65)).ex[65]]
≈ 6.66667, 6.66667 ± 0.00001
>>> table(fives.as_groups().merge({"70+": 100, "10-14": 0}).map(lambda x: x or None))
error: there is a result with .fill(0) on the counts (deaths, population)
>>> table(stack("zona", {"A": abridged.merge({"70+": 100}), "B": abridged, "C": abridged})).ex[70]
= {"A": 10, "B": null, "C": null}
warning: all 2 have a result with .grouped("abridged", open=65)
