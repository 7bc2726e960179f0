# Made-up persons, in three households.
p = microdata("p.csv", private=False).label(sexo={1: "Hombre", 2: "Mujer"})
h = p.missing(ingreso=[999]).summarize("hogar", miembros="count", total=("sum", "ingreso"), mayor=("max", "edad"))
def n(f): return p.where(f).count

>>> [p.count, p.columns[:2]]
= [7, ["hogar", "orden"]]
>>> tabulate(p.join(h, on="hogar"), by="miembros")
= {"1": 1, "2": 2, "4": 4}
>>> tabulate(p.join(h, on="hogar").derive(x=lambda r: r.total / r.miembros), by="x")
= {"25": 2, "75": 4}
warning: from total, the rows (3) with no value
warning: (1) whose x is missing
>>> tabulate(p.summarize("sexo", a=("min", "edad"), b=("mean", "edad"), c=("first", "edad"), d=("count", "ingreso")), sum=["a", "b", "c", "d"], where={"sexo": "Hombre"})
= {"a": 10, "b": 40, "c": 40, "d": 2}
>>> tabulate(p.join(p.where(orden=1), on="hogar", prefix="jefe_"), by="jefe_sexo")
= {"Hombre": 5, "Mujer": 2}
>>> tabulate(p.join(p, on={"hogar": "hogar", "conyuge": "orden"}, prefix="c_").derive(d=lambda r: r.edad - r.c_edad), by="d", quiet=True)
= {"-2": 1, "2": 1}
>>> p.join(p, on="hogar", prefix="x").count
error: in row 2 of p.csv, with hogar = 1: more than one row of p.csv has this key
>>> tabulate(p.join(p.summarize("hogar", edad=("max", "edad"), k="count"), on="hogar"), by="edad")
error: has a column "edad" too
>>> tabulate(p.join(microdata("h.csv"), on="hogar"), by="zona", quiet=True)
= {"Rural": 2, "Urbana": 4}
warning: (6), hogar differs from its match in h.csv only by leading zeros
>>> p.join(microdata("h.csv"), on="hogar").count
warning: the rows (1) whose hogar has no match in h.csv
>>> tabulate(p.join(microdata({"tasa": stack("sexo", {"Mujer": 2, "Hombre": 10})}), on="sexo"), sum="tasa")
= 38

# Labels, codes, and true and false.
>>> [n(f) for f in [lambda r: r.sexo == 1, lambda r: "Hombre" == r.sexo, lambda r: r.sexo != "Mujer", lambda r: r.sexo in ["Hombre"], lambda r: r.sexo in (1,), lambda r: r.sexo < 2, lambda r: r.sexo < "Mujer", lambda r: {1: 1, 2: 0}[r.sexo], lambda r: {"Hombre": 1}.get(r.sexo, 0), lambda r: r.sexo // 2 == 0, lambda r: r.sexo in range(2), lambda r: (r.sexo, 1) in {("Hombre", 1): 0}, lambda r: int(r.sexo) + 1 == 2]]
= [3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3]
>>> n(lambda r: r.sexo == "Hombe")
warning: did you mean "Hombre"
>>> tabulate(p.derive(a=lambda r: r.edad > 35, b=lambda r: (r.a == True) + (r.sexo == 1)), sum=["a", "b"])
= {"a": 3, "b": 6}
>>> tabulate(p.derive(ent=lambda r: r.mun[:2], otro=lambda r: f"{r.mun}"[:2] == r.ent and r.mun > 0), by=["ent", "otro"])
= {"01": {"1": 4}, "13": {"1": 3}}
>>> p.label(edad={70: "No sabe"}).where(lambda r: r.edad >= 15).count
= 4
warning: (1) that lack a value

# Missing values.
>>> n(lambda r: r.ingreso >= 0)
= 5
warning: set aside the rows (2) that lack a value which the condition reads
>>> [n(lambda r: r.get("ingreso", 0) >= 0), n(lambda r: r.edad < 15 or r.ingreso >= 0)]
= [7, 7]

# A function is taken as it stands.
>>> limits = [15]
... adults = p.where(lambda r: r.edad >= limits[0])
... limits[0] = 60
... [adults.count, n(lambda r: r.edad >= limits[0])] + [n(lambda r, k=k: r.edad >= k) for k in [30, 40]]
= [5, 1, 4, 2]
>>> def age(row): return row["ed" + "ad"]
... def over(k): return lambda r: age(r) > k
... [n(over(15)), n(over(39))]
= [5, 2]
>>> year = 2010
... n(lambda r: r.edad > 15 if year == 2010 else r.idade > 15)
= 5
>>> s = tabulate(p, by="sexo")
... tabulate(p.derive(w=lambda r: 12 / s[r.sexo]), weight="w")
= 24

# Faults.
>>> def helper(row): return row.edda
... p.derive(x=lambda r: helper(r))
error: did you mean "edad"
>>> tabulate(p.derive(x=lambda r: 1 / (r.edad - 10)), sum="x")
error: in row 4 of p.csv, with edad = 10
>>> seen = []
... n(lambda r: seen.append(r.edad))
error: frozen
>>> n(lambda r: print(r.edad))
error: cannot call print
>>> n(lambda r: [r.edad])
error: must be a number, a text, True, False or None
>>> tabulate(p.summarize("hogar", m=("mean", "ingreso")), sum="m", quiet=True)
warning: (1) whose ingreso is 999 stand out
>>> tabulate(microdata("p.csv"), by="hogar", quiet=True)
warning: may identify persons or households
>>> tabulate(p, decimal=",")
error: decimal= is for reading a file

# Makers.
>>> tabulate(p.derive(g=classes("edad", [0, 15, 65])), by="g").between(15, 65).values
= [4, 1]
>>> tabulate(p.missing(ingreso=999).derive(g=classes("ingreso", [10, 100])), by="g").labels
= ["10-99", "100+"]
warning: the rows (1) whose ingreso is below 10 are in no class
>>> tabulate(p.derive(q=classes("edad", quantiles=2, weight="factor")), by="q", weight="factor")
= {"1": 5, "2": 5}
>>> tabulate(p.derive(q=classes("sexo", quantiles=7)), by="q")
warning: some (5) have no row
>>> tabulate(p.derive(g=recode("orden", {"Jefe": 1, "Hijo": range(3, 9)}, other="Cónyuge")), by="g")
= {"Jefe": 3, "Hijo": 2, "Cónyuge": 2}
>>> recode("orden", {"a": 1, "b": [1]})
error: 1 is both in "a" and in "b"
>>> tabulate(microdata("d.csv").derive(g=icd10("causa", {"Homicidios": ["X85-Y09", "Y87.1"]}, other="Resto")), by="g")
= {"Homicidios": 3, "Resto": 3}
>>> microdata("d.csv").derive(g=icd10("causa", "chapters")).where(g=20).count
= 5
>>> tabulate(microdata("d.csv").derive(a=coded_age("sim", "datasus"), b=coded_age("inegi", "inegi")), sum=["a", "b"], quiet=True)
= {"a": 167, "b": 167}

# Pools, and columns as rows.
>>> tabulate(stack("censo", {2010: p, 2020: p.where(hogar=1)}), by="censo")
= {"2010": 7, "2020": 4}
>>> tabulate(microdata(["p.csv", "h.csv"]), by="zona")
= {"Rural": 1, "Urbana": 1}
warning: some rows (7) come from a file with no column "zona"
>>> tabulate(microdata("m.csv").long(["b3", "b4"], "orden"), by=["v", "orden"], sum="b3")
= {"a": {"1": 10, "2": 20}, "c": {"1": 30, "2": 0}}
-- p.csv --
hogar,orden,conyuge,sexo,edad,ingreso,mun,factor
1,1,2,1,40,200,01101,1
1,2,1,2,38,100,01101,1
1,3,,1,10,,01101,1
1,4,,2,5,,01101,1
2,1,,2,30,50,13101,1
2,2,,2,20,0,13101,1
3,1,,1,70,999,13101,4
-- h.csv --
hogar,zona
002,Rural
001,Urbana
-- d.csv --
causa,sim,inegi
X85,465,4065
Y09.9,502,4102
y871,311,3011
Y87,005,1097
Y10X,999,4998
I219,000,2098
-- m.csv --
v,b3_01,b3_02,b4_01,b4_02,b30
a,10,20,1,2,7
b,,,,,7
c,30,,1,,7
