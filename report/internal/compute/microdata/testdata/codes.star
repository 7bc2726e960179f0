# Made-up deaths, and their municipalities with a check digit.
d = microdata("d.csv")
places = microdata("m.csv")
short = places.derive(codmun=lambda r: r.cod // 10)
def n(f): return d.where(f).count

# Texts that the file writes otherwise.
>>> n(lambda r: r.causa == "X95.4")
warning: no row has any of the texts that the function looks for: ["X95.4"]
>>> n(lambda r: r.sexo in ["M", "H"])
warning: looks for: ["H" "M"]
>>> n(lambda r: "M" != r.sexo)
warning: looks for: ["M"]
>>> [n(lambda r: r.causa in ["X85", "X954"]), n(lambda r: r.causa[0] == "I"), n(lambda r: r.sexo == "9")]
= [2, 1, 0]
>>> scope = "all"
... n(lambda r: scope == "men" or r.sexo > 0)
= 3

# A key with one digit more.
>>> d.join(places, on={"codmun": "cod"}).count
warning: no row's codmun has a match in m.csv
>>> tabulate(d.join(short, on="codmun").where(sexo=[1, 2]), by="nome")
= {"Norte": 2, "Sul": 1}

# The name of a place identifies nobody, but that of a person does.
>>> tabulate(d.join(microdata("n.csv"), on="id"), by="nome")
warning: may identify persons
>>> tabulate(d.join(short, on="codmun").derive(nome=lambda r: r.id), by="nome")
warning: may identify persons

# Codes for no answer, as codebooks label them.
>>> i = microdata("i.csv", private=False).label(y={998: "Missing. (1962 only)", 999: "N.I.U."})
... [tabulate(i.summarize("h", t=("sum", "y")), sum="t", quiet=True), tabulate(i, sum="y", quiet=True)]
= [30, 30]
>>> tabulate(microdata("i.csv").where(y=[10, 20, 999]).label(y={999: "Prefiere callar"}).summarize("h", t=("sum", "y")), sum="t")
warning: whose y is 999 stand out
>>> tabulate(microdata("i.csv").missing(y=999).label(y={998: "998 o más"}).summarize("h", t=("sum", "y")), sum="t", quiet=True)
= 1028

# One year has labels and the other has none.
sexes = {1: "Hombre", 2: "Mujer"}
>>> tabulate(stack("año", {2021: d.label(sexo=sexes), 2022: d}), by="sexo")
warning: "sexo" has labels in some of the pooled rows
>>> tabulate(stack("año", {2021: d.label(sexo=sexes), 2022: d.label(sexo=sexes)}), by="sexo")
= {"Hombre": 4, "Mujer": 2}
-- i.csv --
h,y
1,10
1,999
2,20
2,998
-- d.csv --
id,codmun,sexo,causa
1,990010,1,X954
2,990010,2,X954
3,990020,1,I219
-- m.csv --
cod,nome
9900107,Norte
9900204,Sul
-- n.csv --
id,nome
1,a
2,b
3,c
