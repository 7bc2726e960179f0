# Functions of a row, on made-up persons.
p = microdata("p.csv", private=False).label(sexo={1: "Hombre", 2: "Mujer"})
def total(f):
    return tabulate(p.derive(x=f), sum="x", quiet=True)

# A labelled value is both its code and its label, on either side.
>>> [total(lambda r: r.sexo == 2), total(lambda r: "Mujer" == r.sexo), total(lambda r: 10 - r.sexo)]
= [2, 2, 25]
# Digits are a number and a text.
>>> [total(lambda r: r.mun == 1101), total(lambda r: r.mun[:2] == "01"), total(lambda r: len(str(r.mun)))]
= [2, 2, 15]
# A missing value makes the result missing, unless it is read with get, or not read at all.
>>> [total(lambda r: r.hijos + 1), total(lambda r: r.get("hijos", 10) + 1), total(lambda r: 1 if r.sexo == 1 else r.hijos)]
= [5, 16, 4]

# A function may read columns through another, and sees variables as they were when it was given.
def is_older(r, age):
    return r["edad"] > age
>>> limits = [25]
... older = p.where(lambda r: is_older(r, limits[0]))
... limits[0] = 100
... older.count
= 2
>>> seen = []
... total(lambda r: seen.append(r.edad))
error: append
>>> total(lambda r: r.edda)
error: did you mean "edad"
>>> total(lambda r: 1 / (r.edad - 27))
error: edad = 27
error: division by zero
-- p.csv --
sexo,edad,hijos,mun
1,30,,01101
2,27,3,01101
2,20,0,13101
