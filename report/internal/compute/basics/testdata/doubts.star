deaths, people = stack("región", {"N": {0: 2}, "S": {0: 50}}), stack("región", {"N": {0: 100}, "S": {0: 10000}})
rates = deaths / people

# The rate of the whole is 52 / 10 100.
>>> rates.mean("región")[0]
≈ 0.0125 ± 1e-12
warning: a plain mean of rates
warning: weights=1
>>> [rates.mean("región", weights=people)[0], rates.mean("región", weights=1)[0], mean(rates, weights=1)]
≈ 0.0051485, 0.0125, 0.0125 ± 1e-7
>>> mean(rates)
warning: a plain mean of rates
>>> sum([rates["N"], rates["S"]])
warning: weights=
>>> mean([rates["N"], rates["S"]])
warning: weights=
>>> sum(rates)
warning: do not add up over región
>>> [sum([rates["N"], rates["S"]], weights=1)[0], sum([1, 2], weights=[10, 1]), sum(rates, weights=people)]
≈ 0.025, 12, 52 ± 1e-9
# Counts may be averaged, rates by cause added, and anything averaged over ages or years.
>>> [people.mean("región")[0], rates.rename("región", "causa").sum("causa")[0], rates.mean("age")["N"],
...  rates.rename("región", {"N": 2019, "S": 2020}).mean("región")[0]]
≈ 5050, 0.025, 0.02, 0.0125 ± 1e-9

# A total under another name.
>>> stack("región", {"Brasil": {0: 60, 5: 700}, "N": {0: 10, 5: 100}, "NE": {0: 20, 5: 200}, "S": {0: 30, 5: 400}}).sum("región")
warning: in región, Brasil is the sum of the other keys
warning: .rename("región", {"Brasil": "Total"})
>>> sum(stack("sexo", {0: 30, 1: 10, 2: 20}))
warning: in sexo, 0 is the sum of the other keys
>>> stack("zona", {"Nacional": 10, "Urbana": 7, "Rural": 3}).sum()
warning: Nacional is the sum
>>> stack("zona", {"País": 1000001, "A": 600000, "B": 400000}).rename("zona", {"País": "Total"}).sum()
= 1000000
# Small figures agree by chance, and one age that disagrees settles it.
>>> [sum(stack("zona", {"A": 1, "B": 2, "C": 3})), sum(stack("zona", {"A": 500, "B": 500, "C": 0})),
...  sum(stack("zona", {"A": {0: 900, 5: 9}, "B": {0: 400, 5: 4}, "C": {0: 500, 5: 4}}))]
= [6, 1000, 1817]
