# Deaths and population of three states. The figures are made up.
d = read_table("d.csv", key=["uf", "sexo", "año", "edad"])
n, p = d.n.where(año=2020), d.p.where(año=2020)
t = life_table(deaths=n, population=p)
-- d.csv --
uf,sexo,año,edad,n,p
AC,Hombres,2020,0,2,100
AC,Hombres,2020,1+,30,2000
AC,Mujeres,2020,0,1,90
AC,Mujeres,2020,1+,28,2100
AM,Hombres,2020,0,5,300
AM,Hombres,2020,1+,80,6000
AM,Mujeres,2020,0,4,290
AM,Mujeres,2020,1+,75,6100
RS,Hombres,2020,0,3,400
RS,Hombres,2020,1+,120,9000
RS,Mujeres,2020,0,2,380
RS,Mujeres,2020,1+,118,9500
-- r.csv --
sigla,region
AC,Norte
AM,Norte
RS,Sul
SP,Sudeste
