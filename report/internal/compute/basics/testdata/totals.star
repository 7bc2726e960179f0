# A total is never counted beside its parts.
n = read_table("d.csv", key=["sexo", "edad"]).n

>>> [sum(n), n.sum("sexo")[0], n.where(sexo="Ambos sexos", edad="Total"), mean(n)]
= [10, 4, 10, 2.5]
>>> sum(n.where(sexo=["Ambos sexos"]))
= 10
>>> n.grouped(2)["Mujeres"]
= {"0": 7, "Total": 7}
>>> cumsum(n["Hombres"])
= {"0": 1, "1": 3, "Total": null}
>>> n.regroup("sexo", {"x": ["Hombres", "Mujeres", "Ambos sexos"]})[0]
= {"x": 4}
>>> sum(n.rename("sexo", {"Ambos sexos": "País"}))
= 10
>>> life_table(mx=n / 100).mx.keys("edad")
= [0, 1]
>>> sum(series(["Todas las demás causas", "Todos Santos", "Total"], [1, 2, 3]))
= 3
>>> read_table("d.csv", key="edad", combine="sum").n
= {"0": 4, "1": 6}
warning: Ambos sexos
-- d.csv --
sexo,edad,n
Ambos sexos,Total,10
Ambos sexos,0,4
Ambos sexos,1,6
Hombres,Total,3
Hombres,0,1
Hombres,1,2
Mujeres,Total,7
Mujeres,0,3
Mujeres,1,4
