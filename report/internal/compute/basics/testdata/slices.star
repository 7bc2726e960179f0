# Each year keeps its own age groups.
n = read_table("d.csv", key=["año", "edad"]).n

>>> [n[2010].labels, n[2020].labels]
= [["0-4", "5+"], ["0", "1-4", "5-9", "10+"]]
>>> n.where(año=[2010, 2020]).sum("edad")
= {"2010": 30, "2020": 10}
>>> n.where(año=[2010, 2020]).grouped([0, 5])
= {"2010": {"0": 10, "5": 20}, "2020": {"0": 3, "5": 7}}
>>> sum(n.fill(0))
= 40
>>> round(life_table(mx=n / 400, ax="midpoint").ex[0], 1)
= {"2000": null, "2010": 22.4, "2020": 103.9}
warning: at año=2000: there are no data
>>> read_table("e.csv", key=["a", "edad"])
error: 0-4 and 0 overlap
-- d.csv --
año,edad,n
2020,0,1
2020,1-4,2
2020,5-9,3
2020,10+,4
2010,0-4,10
2010,5 y más,20
2000,0-4,
-- e.csv --
a,edad,n
x,0-4,1
x,0,2
y,0,2
