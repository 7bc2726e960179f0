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
