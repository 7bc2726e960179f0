#include states

>>> [d.n.dims, d.n.keys("uf"), d.n.keys("ano"), d.n.keys("age")]
= [["uf", "sexo", "año", "edad"], ["AC", "AM", "RS"], [2020], [0, 1]]
>>> n.where(uf="AM", sexo="mujeres", edad="1+")
= 75
>>> n.where({"uf": ["RS", "AC"]}, edad=0)
= {"RS": {"Hombres": 3, "Mujeres": 2}, "AC": {"Hombres": 2, "Mujeres": 1}}
>>> [n[0]["AM"], n["RS", "Mujeres"], "AM" in n, 7 in n]
= [{"Hombres": 5, "Mujeres": 4}, {"0": 2, "1": 118}, true, false]
>>> [n.sum("edad", "sexo"), n.sum(), sum(n)]
= [{"AC": 61, "AM": 164, "RS": 243}, 468, 468]
>>> sum([n["AC"], n["AM"]])["Mujeres"]
= {"0": 5, "1": 103}
>>> n[0].mean("uf", weights={"AC": 1, "AM": 1, "RS": 2})
= {"Hombres": 3.25, "Mujeres": 2.25}
>>> mean([n[0]["AC"], n[0]["AM"]])
= {"Hombres": 3.5, "Mujeres": 2.5}
>>> n[0].regroup("uf", {"Sul": ["RS"], "Norte": ["AC", "AM"]})["Hombres"]
= {"Sul": 3, "Norte": 7}
>>> n.regroup("uf", read_table("r.csv").region, name="región").sum("sexo", "edad").where(region="Norte")
= 225
>>> n[0].regroup("uf", {"N": ["AC", "AM", "RR"], "S": "RS"})["Mujeres"]
= {"N": 5, "S": 2}
warning: no "RR"
>>> n.rename("sexo", {"Hombres": "H"}).rename("uf", "estado").where(estado="AC", edad=0)
= {"H": 2, "Mujeres": 1}
>>> n.order("uf", keys=["RS"]).keys("uf")
= ["RS", "AC", "AM"]
>>> n.order("uf", by=n[0]["Hombres"], reverse=True).keys("uf")
= ["AM", "RS", "AC"]
>>> stack("uf", n.each("uf")) == n
= true
>>> stack("k", {"a": 1, "b": None}).fill(7).map(lambda x: x * 2)
= {"a": 2, "b": 14}
>>> stack("k", {"a": {0: 1}, "b": {0: 2, 5: 3}}).sum("k")
= {"0": 3, "5": null}
warning: .fill(0)
>>> series([0, 5, 10], [1, 2, 3]).as_groups().labels + series([0, 5], [1, 2]).as_groups(open=False).labels
= ["0-4", "5-9", "10+", "0-4", "5-9"]
>>> round(n / n.sum("edad"), 2)["AC"]
= {"Hombres": {"0": 0.06, "1": 0.94}, "Mujeres": {"0": 0.03, "1": 0.97}}
>>> (stack("a", {1: 1, 2: 2}) * stack("b", {1: 10, 2: 20}))
= {"1": {"1": 10, "2": 20}, "2": {"1": 20, "2": 40}}
>>> (n[0]["Hombres"] * series(["RS", "AM", "AC"], [1, 10, 100]))
= {"AC": 200, "AM": 50, "RS": 3}
>>> (n[0]["Hombres"] * n[0]["Hombres"].rename("uf", "estado")).dims
= ["uf", "estado"]
warning: two dimensions
>>> cumsum(n, reverse=True)["AC", "Hombres"]
= {"0": 32, "1": 30}
>>> interpolate(stack("k", {"a": {0: 0, 10: 1}, "b": {0: 2, 10: 4}}), 5)
= {"a": 0.5, "b": 3}
>>> apply(lambda s, u: s[0] / u[0], n, p)["AC", "Hombres"]
= 0.02
>>> apply(lambda s: record(todo=sum(s), cero=s[0]), n, over="uf").cero["RS"]
= {"Hombres": 3, "Mujeres": 2}
>>> apply(lambda one: len(one.dims), t, over="sexo")
= {"Hombres": 1, "Mujeres": 1}
>>> [t.dims, t.mx.dims, t.where(uf="AC", sexo="Hombres").mx.dims, t.where(uf="AC").q(0, 1).dims]
= [["uf", "sexo"], ["uf", "sexo", "edad"], ["edad"], ["sexo"]]
>>> [k for k, _ in t.each("sexo")]
= ["Hombres", "Mujeres"]
>>> round(coale_demeny("west", e0=stack("sex", {"male": 60, "female": 60})).level, 1)
= {"male": 18.5, "female": 17}
>>> t.e0.sum("uf").dims
= ["sexo"]
warning: do not add up over uf
>>> d.where(uf="AC", año=2020).n.dims
= ["sexo", "edad"]
>>> read_table("d.csv", key=["sexo"], combine="sum").n
= {"Hombres": 240, "Mujeres": 228}
>>> d.by(["edad", "sexo", "uf"]).n[0].dims
= ["sexo", "uf"]
>>> d.rows()[1].p
= 2000

# Faults name their keys.
>>> n.where(sexo="Mujer")
error: no key "Mujer"
error: "Mujeres"
>>> n.sum("estado")
error: no dimension "estado"
error: uf, sexo, edad
>>> n + n.where(uf=["AC", "AM"])
error: keys differ in uf
error: only in the first, RS
>>> n.regroup("uf", {"N": ["AC", "AM"]})
error: in no group: RS
>>> n.regroup("uf", {"N": ["AC"], "S": ["AC"]})
error: AC is in both "N" and "S"
>>> n.rename("uf", {"AC": "AM"})
error: AM is repeated
error: .regroup
>>> life_table(deaths=n, population=p - 290)
warning: 3 as at uf=AC, sexo=Hombres: population at age 0
>>> life_table(mx=n.sum("edad"))
error: no dimension of ages
error: age=
>>> apply(lambda s: 1 / (s[0] - 5), n)
warning: at uf=AM, sexo=Hombres:
warning: division by zero
>>> 1 / (n - 75)
error: at uf=AM, sexo=Mujeres, edad=1+: division by zero
>>> stack("uf", {"a": n})
error: already a dimension uf
>>> stack("k", {"a": n, "b": t})
error: cannot be stacked
>>> read_table("d.csv", key=["uf", "edad"]).n
error: d.csv:4:1:
error: uf=AC, edad=0 is repeated
error: line 2
error: "sexo"
error: combine="sum"
>>> grafico(line(d.n))
error: still has uf, sexo, año, edad
error: by=
>>> cuadro(column("A", n), across="region")
error: no dimension "region"
>>> check("A", n[0]["AC"], n[0])
error: printed is by
>>> stack("a", {i: 1 for i in range(9999)}) * stack("b", {i: 1 for i in range(9999)})
error: 99980001 values
error: a 9999 × b 9999

# What is legal but seldom meant is told.
>>> (n * 0 / (n - 2)).where(uf="AC", edad=0)
= {"Hombres": null, "Mujeres": 0}
warning: uf=AC
>>> series(["15-19", "20+"], [1, 2]).between(15, 49).values
= [1, 2]
warning: cut through the group 20+
>>> d.n.between(2000, 2020).keys("año")
= [2020]
>>> len(n.merge(n.sum("uf")).dims)
= 3
warning: copied to every key
>>> len(stack("x", {"a": n, "b": n.sum("uf")}).dims)
= 4
warning: copied to every key
>>> n.where(uf=["AC"]).regroup("uf", read_table("r.csv").region).sum()
= 61
warning: no "AM"
>>> len(life_table(deaths=n, population=p.rename("uf", "estado")).dims)
= 3
warning: are two dimensions
>>> stack("c", {"a": {0: 1, 5: 2}, "b": {0: 1, 5: 2, 10: 3}}).as_groups().grouped(5, open=5)
= {"a": {"0": 1, "5": 2}, "b": {"0": 1, "5": 5}}
>>> series({0: 1}) / series({0: 0})
error: at age 0: division by zero
>>> (n / (n - 2)).where(uf="AC", sexo="Hombres").values[0]
= null
warning: the first such place is at uf=AC
>>> n.where(uf=[])
error: empty
