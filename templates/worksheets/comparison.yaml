smr:
  title: [Razón de mortalidad estandarizada, Razão de mortalidade padronizada, Standardised mortality ratio]
  total: true
  columns:
    - {field: population, head: [Población, População, Population], digits: 0}
    - {field: rates, head: [Tasa del estándar, Taxa do padrão, Standard rate], digits: 5}
    - {field: expected_by_age, head: &expected [Defunciones esperadas, Óbitos esperados, Expected deaths], digits: 1}
  scalars:
    - {field: observed, head: [Observadas, Observados, Observed]}
    - {field: smr, head: [Razón, Razão, Ratio], digits: 3}
    - {field: low, head: &low [Límite inferior, Limite inferior, Lower limit], digits: 3}
    - {field: high, head: &high [Límite superior, Limite superior, Upper limit], digits: 3}
  plot_title: *expected
  plots:
    - - {x: &age [Edad, Idade, Age], y: *expected, layers: [{kind: bars, y: expected_by_age}]}

kitagawa:
  title: &kitagawa [Descomposición de la diferencia entre dos tasas brutas, Decomposição da diferença entre duas taxas brutas, Decomposition of the difference between two crude rates]
  total: true
  columns:
    - {field: shares1, head: $c_1$, digits: 4}
    - {field: shares2, head: $c_2$, digits: 4}
    - {field: rates1, head: $m_1$}
    - {field: rates2, head: $m_2$}
    - {field: composition_by_age, head: &composition [Efecto de la estructura, Efeito da estrutura, Composition effect]}
    - {field: rates_by_age, head: &rates [Efecto de las tasas, Efeito das taxas, Rate effect]}
  scalars:
    - {field: crude1, head: [Tasa bruta 1, Taxa bruta 1, Crude rate 1]}
    - {field: crude2, head: [Tasa bruta 2, Taxa bruta 2, Crude rate 2]}
    - {field: difference, head: &difference [Diferencia, Diferença, Difference]}
    - {field: composition, head: *composition}
    - {field: rates, head: *rates}
  plot_title: *kitagawa
  plots:
    - - y: [Aporte a la diferencia, Contribuição à diferença, Part of the difference]
        layers: [{kind: bars, y: composition_by_age, name: *composition}, {kind: bars, y: rates_by_age, name: *rates}]

arriaga:
  title: &arriaga [Aporte de cada edad a la diferencia de esperanza de vida, Contribuição de cada idade à diferença de esperança de vida, Each age's part of the difference in life expectancy]
  total: true
  by_keys: total
  columns:
    - {field: direct, head: [Efecto directo, Efeito direto, Direct effect], digits: 3}
    - {field: indirect, head: [Efecto indirecto, Efeito indireto, Indirect effect], digits: 3}
    - {field: interaction, head: [Interacción, Interação, Interaction], digits: 3}
    - {field: total, head: &years [Años, Anos, Years], digits: 3}
  scalars:
    - {field: ex1, head: [Primera tabla, Primeira tábua, First table], digits: 2}
    - {field: ex2, head: [Segunda tabla, Segunda tábua, Second table], digits: 2}
    - {field: difference, head: *difference, digits: 2}
  plot_title: *arriaga
  plots:
    - - {x: *age, y: *years, layers: [{kind: bars, y: total}]}

years_lost:
  title: &lost [Años de vida perdidos según la edad al morir, Anos de vida perdidos segundo a idade ao morrer, Years of life lost by age at death]
  total: true
  by_keys: years
  columns: [{field: years, head: *years, digits: 3}]
  scalars:
    - {field: first, head: [Desde la edad, Desde a idade, From age]}
    - {field: last, head: [Hasta la edad, Até a idade, To age]}
    - {field: temporary, head: [Esperanza de vida temporaria, Esperança de vida temporária, Temporary life expectancy], digits: 3}
  plot_title: *lost
  plots:
    - - {x: *age, y: *years, layers: [{kind: bars, y: years}]}

ex_interval:
  title: &ex [Esperanza de vida e intervalo de confianza, Esperança de vida e intervalo de confiança, Life expectancy and its confidence interval]
  stub: [Edad $x$, Idade $x$, Age $x$]
  columns:
    - {field: ex, head: $e_x$, digits: 2}
    - {field: se, head: &se [Error estándar, Erro padrão, Standard error], digits: 3}
    - {field: low, head: *low, digits: 2}
    - {field: high, head: *high, digits: 2}
  plot_title: *ex
  plots:
    - - {x: *age, y: $e_x$, layers: [{kind: band, y: low, high: high}, {kind: line, y: ex}]}

interval:
  title: &interval [Intervalo por remuestreo, Intervalo por reamostragem, Interval by resampling]
  columns:
    - {field: low, head: *low}
    - {field: high, head: *high}
    - {field: se, head: *se}
    - {field: failed, head: [Réplicas fallidas, Réplicas com falha, Failed draws], digits: 0}
  scalars: [{field: level, head: [Nivel de confianza, Nível de confiança, Level of confidence]}]
  plot_title: *interval
  plots:
    - - layers: [{kind: points, y: low, name: *low}, {kind: points, y: high, name: *high}]
