# Mothers' reports as offices have them. The figures are made up.
def fives(first, values):
    return series(range(first, first + 5 * len(values), 5), values, width=5)
def singles(s):
    return series(range(15, 50), [s[5 * (x // 5)] / 5 for x in range(15, 50)])
def starting(label, s):
    return series([label] + s.labels[1:], list(s))
women, born = fives(15, [10000] * 7), fives(15, [2000, 8000, 15000, 20000, 23000, 25000, 26000])
dead = born / 100
clean = trussell(women=women, born=born, dead=dead)
def gap(t):
    return max([abs(t.q[x] - clean.q[x]) for x in t.q.ages])

# With 1 % dead the plot has every estimate: q(5) is itself, q(2) gives more, and q(20) less.
>>> [len([q for q in m(women=women, born=born, dead=dead).q5 if q]) for m in [trussell, brass_child, sullivan]]
= [7, 7, 3]
>>> [abs(clean.q5[30] - clean.q[30]) < 1e-12, clean.q5[20] > clean.q[20], clean.q5[45] < clean.q[45]]
= [true, true, true]
>>> last = coale_demeny("west", "both", level=24)
... clean.q5[45] / clean.q[45] - last.q(0, 5) / last.q(0, 20)
≈ 0 ± 1e-9

>>> gap(trussell(women=singles(women), born=singles(born), dead=singles(dead)))
≈ 0 ± 1e-12
>>> gap(trussell(parity=5 * singles(born / women), proportion_dead=5 * singles(dead / born)))
≈ 0 ± 1e-12

# A first group that is not 15-19.
>>> t = trussell(women=series(["12-14"], [6000]).merge(women), born=series(["12-14"], [9]).merge(born), dead=dead)
... [gap(t), len(t.unused)]
= [0, 2]
>>> trussell(women=starting("Menos de 20", women), born=born, dead=dead)
error: girls under 15 would lower it
error: .rename("age", {"0-19": "15-19"})
>>> gap(trussell(women=starting("Menos de 20", women).rename("age", {"0-19": "15-19"}), born=born, dead=dead))
= 0
>>> sullivan(parity=starting("12-19", born / women), proportion_dead=dead / born)
error: parity has the group 12-19
>>> gap(trussell(women=women, born=starting("Menos de 20", born), dead=starting("Menos de 20", dead)))
= 0
warning: taken to have mothers aged 15-19
>>> trussell(parity=born / women, proportion_dead=starting("0-19", dead / born)).q.labels[0]
= 20-24
warning: the group 0-19 is not used

# A group that cannot serve leaves the others as they were.
>>> t = trussell(women=women, born=born, dead=series(dead.labels, [20, 80, 150, None, 230, 250, 260]))
... [gap(t), len(t.q)]
= [0, 6]
warning: dead has an empty cell at 30-34
>>> gap(trussell(women=series(women.labels + ["Ignorada"], list(women) + [70]), born=born, dead=dead))
= 0
warning: women has values at Ignorada, which are not used
>>> t = trussell(women=women, born=born.merge(fives(15, [0])), dead=dead.merge(fives(15, [0])))
... t.k[20]
≈ 1.11566 ± 0.00001
warning: the women aged 15-19 have had no children
warning: P1/P2 is 0

# Among a handful of deaths, a fall is chance and no sign of omission.
>>> len(trussell(women=women / 100, born=born / 100, dead=fives(15, [0, 3, 1, 4, 0, 5, 12])).q)
= 7
warning: rest on under 10 dead children
>>> len(trussell(women=women, born=born, dead=dead.merge(fives(45, [130]))).q)
= 7
warning: q falls by more than a fifth at mother's age 45

>>> brass_child(parity={15: 0.4, 20: 1, 25: 2}, proportion_dead={20: 0.01})
error: trussell() takes the same figures
>>> t = trussell(women=stack("área", {"A": women, "B": women}), born=stack("área", {"A": born, "B": 0 * born}),
...              dead=stack("área", {"A": dead, "B": 0 * dead}))
... [gap(t.where(área="A")), [f.keys["área"] for f in t.failures]]
= [0, ["B"]]
warning: área=B: no children were born
