# Made-up deaths, at 3 months and at 20, 30, 40, 50, 60 and 70 years.
d = microdata("d.csv", private=False)
schooling = {1: "Ninguno", 2: "1 a 3", 3: "4 a 7", 4: "8 a 11", 5: "12 y más", 9: "Ignorado"}

# Ages that still have their unit are not taken for years in silence.
>>> tabulate(d.derive(g=classes("IDADE", [0, 15, 60])), by="g")
warning: coded_age("IDADE", "datasus")
>>> tabulate(d, sum="EDAD")
warning: coded_age("EDAD", "inegi")
>>> d.where(lambda r: r.IDADE >= 60).count
warning: IDADE is taken as years
>>> d.where(lambda r: 15 < r.EDAD).count
warning: EDAD is taken as years
>>> d.where(edad_sim=range(15, 50)).count
warning: edad_sim is taken as years
>>> tabulate("d.csv", where={"edad_sim": range(15, 50)})
warning: edad_sim is taken as years
>>> tabulate(d.summarize("esc", m=("mean", "IDADE")), sum="m")
warning: IDADE is taken as years

# Those who know the codes may use them, and other columns may have such numbers.
>>> [d.where(lambda r: r.IDADE >= 460).count, d.where(IDADE=range(415, 450)).count, d.where(lambda r: r.peso > 60).count]
= [2, 3, 7]
>>> tabulate(d.derive(g=classes("IDADE", [0, 401], labels=["Infantil", "Otra"])), by="g")
= {"Infantil": 1, "Otra": 6}
>>> tabulate(d.derive(IDADE=coded_age("IDADE", "datasus")).where(lambda r: r.IDADE >= 60), sum="IDADE")
= 130

# Years of schooling are no ages.
>>> tabulate(d.label(esc=schooling), by="esc")
= {"Ninguno": 1, "1 a 3": 1, "4 a 7": 2, "8 a 11": 1, "12 y más": 1, "Ignorado": 1}
>>> d.label(esc=schooling).where(esc=[1, 2, 3]).count
= 4
>>> d.label(esc={1: "0-3", 2: "4-7", 3: "8-11"}).where(esc=[1, 2]).count
= 2
>>> d.label(esc={1: "15-19", 2: "20-24", 3: "25-29"}).where(esc=range(20, 30)).count
= 3

# Nor are differences, other units, or classes that happen to be called x.
>>> tabulate(d.where(esc=[1, 2, 5]).derive(dif_edad=lambda r: r.esc - 2), by="dif_edad")
= {"-1": 1, "0": 1, "3": 1}
>>> tabulate(d.derive(g=classes("edad_meses", [0, 60, 200])), by="g")
= {"0-59": 1, "200+": 6}
>>> tabulate(d.derive(x=classes("peso", [0, 450])), by="x")
= {"0-449": 4, "450+": 3}
-- d.csv --
IDADE,EDAD,edad_sim,edad_meses,peso,esc
303,3003,30,3,410,1
420,4020,420,240,420,2
430,4030,430,360,430,3
440,4040,440,480,440,3
450,4050,450,600,450,4
460,4060,460,720,460,5
470,4070,470,840,470,9
