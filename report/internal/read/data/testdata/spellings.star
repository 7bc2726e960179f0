# Labels that differ only in their case are one key, unless two rows would then have the same keys. The figures are made up.
>>> read_table("apart.csv", key="clase").n
= {"a": 1, "A": 20, "b": 300}
>>> read_table("apart-by-year.csv", key=["clase", "año"]).n.sum("año")
= {"a": 4, "A": 20, "b": 700}
-- apart.csv --
clase,n
a,1
A,20
b,300
-- apart-by-year.csv --
clase,año,n
a,2010,1
a,2020,3
A,2010,5
A,2020,15
b,2010,300
b,2020,400
