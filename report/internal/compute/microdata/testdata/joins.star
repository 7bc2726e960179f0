# Made-up persons. Both files have the column zona, and household 3 is not among the households.
p = microdata("p.csv", private=False)
h = microdata("h.csv", private=False)

# A column that both have is compared only where there is a match. A row with none keeps its own value.
>>> tabulate(p.join(h, on="hogar"), by="zona")
= {"Rural": 1, "Selva": 1, "Urbana": 2}
warning: the rows (1) whose hogar has no match in h.csv
>>> tabulate(p.join(microdata("other.csv"), on="hogar"), by="zona")
error: other.csv has a column "zona" too, and there it is "Rural"
>>> tabulate(p.join(microdata("other.csv"), on="hogar", prefix="h_"), by="h_ZONA")
= {"Rural": 3, "Selva": 1}

# Two missing values agree, and a missing value does not agree with a figure.
>>> tabulate(p.join(microdata("rent.csv"), on="hogar"), sum="renta", quiet=True)
= 20
>>> tabulate(p.join(microdata("rents.csv"), on="hogar"), sum="renta", quiet=True)
error: rents.csv has a column "renta" too

# A join that could add nothing is refused.
>>> p.join(p.where(orden=1), on="hogar").count
error: these rows already have every column of the others

# A key that the others repeat is a fault only if some row asks for it.
>>> tabulate(p.where(hogar=1).join(microdata("twice.csv"), on="hogar"), sum="cuartos")
= 8
>>> tabulate(p.join(microdata("twice.csv"), on="hogar"), sum="cuartos")
error: more than one row of twice.csv has this key

# A missing key matches nothing, not even another missing key.
>>> tabulate(p.join(microdata("brackets.csv"), on="renta"), sum="puntos", quiet=True)
= 2

# That nothing matches is told, though some rows have no key.
>>> p.join(microdata("brackets.csv").where(puntos=5), on="renta").count
= 4
warning: no row's renta has a match
-- p.csv --
hogar,orden,zona,renta
1,1,Urbana,10
1,2,Urbana,10
2,1,Rural,
3,1,Selva,
-- h.csv --
hogar,zona,cuartos
1,Urbana,4
2,Rural,2
-- other.csv --
hogar,ZONA,cuartos
1,Rural,4
2,Rural,2
3,Selva,1
-- rent.csv --
hogar,renta,cuartos
1,10,4
2,,2
3,,1
-- rents.csv --
hogar,renta,cuartos
1,10,4
2,7,2
3,,1
-- twice.csv --
hogar,cuartos
1,4
2,2
2,3
3,1
-- brackets.csv --
renta,puntos
,100
10,1
20,5
