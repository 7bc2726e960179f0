# A total knows its parts. All figures are made up.
def read(name, **options):
    return read_table(name, quiet=True, **options)

n = read("areas.csv").n

>>> [sum(n), sum(n.where(area=["Norte", "Sur"])), sum(n.where(area=["Norte", "c", "d"])), sum(n.where(area=["País", "Sur"]))]
= [17013, 17013, 17013, 12499]
>>> sum(read("areas.csv", where={"area": ["Norte", "c", "d"]}).n)
= 17013
>>> [sum(read("areas.csv", drop=["a", "b"]).n), sum(read("areas.csv", drop=["a"]).n)]
= [17013, 15809]
>>> sum(n.where(area=["Norte", "a", "Sur"]))
= 13703
warning: leaves out Norte as a total, but has only some of its parts
>>> sum(read("areas.csv", where={"area": ["Norte", "a", "Sur"]}).n)
= 13703
warning: leaves out Norte as a total, but has only some of its parts

# Codes nest wherever their rows stand, and estimates need only be near. Wide tables keep what the codes showed.
>>> [sum(read("codes.csv")[2020]), sum(read("codes.csv", key="nombre")[2020]), sum(read("codes.csv", key="nombre").long("año").where(año=2020))]
= [2600, 2600, 2600]
>>> read("codes.csv", key="zona", combine="sum")[2020]
= {"U": 2600}

# Levels in no order, and with one name at two of them.
>>> read("levels.csv", key="año", combine="sum").n
= {"2020": 1000}
>>> sum(read("levels.csv", key="nombre", where={"nivel": "estado"}).n)
= 1000

# Aggregates of countries, by their codes and names.
>>> [sum(read("bank.csv").n), sum(read("bank.csv", key="code").n), sum(read("bank.csv", key="locid").n)]
= [1000, 1000, 1000]
>>> sum(read("bank.csv").n.where(name=["Africa", "Europe"]))
= 1000
>>> sum(read("bank.csv").n.where(name=["Africa", "High income"]))
= 900
warning: the sum counts Africa, High income, which may include other rows
>>> sum(read("origins.csv").n)
= 100

# What cannot be told apart, or exceeds the file's total, is said.
>>> read("round.csv", key="edad", combine="sum").n
= {"0": 120, "1": 1400}
warning: the sum counts Brasil, which may include other rows
>>> read("sexes.csv", key="edad", combine="sum").n
= {"0": 30, "1": 70}
>>> sum(read("sexes.csv", key=["sexo", "edad"]).n)
= 100
>>> sum(read("hidden.csv").n)
= 1406
warning: seems to mix levels that cannot be told apart
>>> sum(read("excess.csv").n)
= 5070
warning: gives 5070, which exceeds the 5000 of "Total"
>>> read("short.csv", key="año", combine="sum").n
= {"2020": 30}
warning: give 30 in the column "n", but the file's own total of them is 100
>>> read("short.csv", key="zona", combine="sum").n
= {"N": 30, "S": 70}
>>> read("last.csv", key=["zona", "año"]).n["Total", "Total"]
= 7

# A total keeps its parts under other names, even one that a key which is gone had.
>>> sum(n.rename("area", {"Norte": "N", "Sur": "S", "a": "A"}).where(area=["N", "c", "d"]))
= 17013
>>> sum(n.where(area=["Norte", "Sur", "c", "d"]).rename("area", {"Norte": "a", "Sur": "b"}).where(area=["a", "b"]))
= 17013
>>> sum(n.rename("area", {"Norte": "N"}).where(area=["N", "a", "Sur"]))
= 13703
warning: leaves out N as a total, but has only some of its parts

# Regions and then states list the same people, and an island lies outside the total.
>>> sum(read("twice.csv").n)
= 1713200
warning: gives 1713200, which exceeds the 1701311 of "Union"
>>> [sum(read("twice.csv", drop=["Isla"]).n), sum(read("twice.csv").n.where(area=["Este", "Oeste"]))]
= [1701311, 1701311]
>>> sum(read("twice.csv").long("medida", columns={"n": "n"}))
= 1713200
warning: gives 1713200, which exceeds the 1701311 of "Union"
>>> sum(read("nearly.csv").n)
= 3409000
warning: gives 3409000, which exceeds the 1701311 of "Union"

# District 000 is each state, whatever describes the other districts.
>>> [sum(read("districts.csv", key=["cve_ent", "cve_dis"], dash="zero").n), sum(read("named.csv", key=["cve_ent", "cve_dis"], dash="zero").n)]
= [17013, 17013]
>>> read("districts.csv", key="cve_ent", combine="sum").n["02"]
= 12499

# Leaving out the missing values is offered only where it would work.
>>> sum(read("districts.csv", key=["cve_ent", "cve_dis"]).n)
error: if what is absent is zero, write .fill(0) first

# Eurostat's groups of members are no further countries, nor is France without its overseas departments.
>>> sum(read("europe.csv").n)
= 500
warning: the sum counts EA19, EU27_2020, FX, which may include other rows

# Places with one name are told apart by their totals. Estimates may miss theirs by less than a person.
>>> read("homonyms.csv")[2020].keys("lugar")
= ["Alba", "Alba (Alba)", "San José (Alba)", "Uno", "Brea", "San José (Brea)", "Dos", "Tres"]
>>> [sum(read("homonyms.csv")[2020]), sum(read("homonyms.csv").long("año").where(año=2021))]
= [17013, 18013]
>>> sum(read("homonyms.csv", where={"lugar": ["Brea", "Uno"]})[2020])
= 13602
>>> round(sum(read("fitted.csv").n), 2)
= 451400.75

-- twice.csv --
area;n
Union;1701311
Este;451407
Oeste;1249904
a;248611
b;120403
c;1001293
d;331004
Isla;11889
-- nearly.csv --
area;n
Union;1701311
Este;451407
Oeste;1249904
a;248611
Isla;6378
b;120403
c;1001293
d;231003
e;100001
-- districts.csv --
cve_ent;cve_dis;tipo;n
00;000;;17013
01;000;;4514
01;001;urbano;1204
01;002;rural;3310
02;000;;12499
02;001;rural;2486
02;002;mixto;7001
02;003;urbano;3012
-- named.csv --
cve_ent;cve_dis;cabecera;n
00;000;País;17013
01;000;Alba;4514
01;001;a;1204
01;002;b;3310
02;000;Brea;12499
02;001;c;2486
02;002;d;7001
02;003;e;3012
-- europe.csv --
geo;n
AT;10
BE;20
EA19;120
ES;40
EU27_2020;170
FR;50
FX;48
PL;42
-- homonyms.csv --
lugar;2020;2021
Alba;4514;4814
Alba;1204;1304
San José;2207;2307
Uno;1103;1203
Brea;12499;13199
San José;2486;2686
Dos;7001;7301
Tres;3012;3212
-- fitted.csv --
area;n
Alba;451401
a;120400.123456789
b;331000.626543211
-- areas.csv --
area;n
País;17013
Norte;4514
a;1204
b;3310
Sur;12499
c;2486
d;10013
-- codes.csv --
cod;nombre;zona;2020;2021
11;Norte;U;1003;1100
12;Sur;U;1596;1700
1101;a;U;400;500
1201;c;U;700;700
1102;b;U;600;600
1202;d;U;900;1000
-- levels.csv --
nivel;nombre;año;n
estado;Alba;2020;400
estado;Brea;2020;600
municipio;Uno;2020;500
municipio;Alba;2020;100
municipio;Dos;2020;300
municipio;Tres;2020;100
-- bank.csv --
name;code;locid;n
Aland;ALD;11;100
Africa;SSF;903;600
Borduria;BRD;12;200
High income;HIC;1503;300
World;WLD;900;1000
Carpania;CRP;13;450
Europe;ECS;908;400
Drusia;DRS;16;250
-- origins.csv --
origen;n
Aland;40
Borduria;30
Carpania;20
Europa;10
Total;100
-- round.csv --
region;edad;n
Brasil;0;60
Brasil;1;700
a;0;10
a;1;100
b;0;20
b;1;200
c;0;30
c;1;400
-- sexes.csv --
sexo;edad;n
0;0;30
1;0;10
2;0;20
0;1;70
1;1;30
2;1;40
-- hidden.csv --
area;n
Nacional;503
a;100
b;150
c;250
d;120
e;283
-- excess.csv --
area;n
z;70
Total;5000
a;1000
b;4000
-- short.csv --
zona;sexo;año;n
N;Total;2020;30
N;Hombres;2020;10
N;Mujeres;2020;20
S;Total;2020;70
-- last.csv --
zona;año;n
N;2010;3
S;2010;4
Total;;7
