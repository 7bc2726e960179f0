# The figures are made up. A flag that is glued to a figure does not make its column text.
>>> read_table("flags.csv").n
= {"A": 310, "B": 2144, "C": 55}
warning: 2144p

# Heads that have a sex and an age need a dimension for each.
>>> read_table("wide.csv").long("edad")
error: edad alone would count people twice
>>> read_table("wide.csv").long(["sexo", "edad"]).sum()
= 110

>>> read_table("head.csv", header=1, names=["zona", "n"])
error: the file has no row of data
-- flags.csv --
zona,n
A,310
B,2144p
C,55
-- wide.csv --
zona,Hombres 0-4,Hombres 5-9,Mujeres 0-4,Mujeres 5-9
A,4,2,3,1
B,10,20,30,40
-- head.csv --
zona,n
