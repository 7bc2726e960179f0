# Heads that any worksheet may use, as in `stub: *age`.
heads:
  - &age [Edad, Idade, Age]
  - &x [Edad $x$, Idade $x$, Age $x$]
  - &year [Año, Ano, Year]
  - &men [Hombres, Homens, Men]
  - &women [Mujeres, Mulheres, Women]
  - &low [Límite inferior, Limite inferior, Lower limit]
  - &high [Límite superior, Limite superior, Upper limit]
  - &se [Error estándar, Erro padrão, Standard error]
