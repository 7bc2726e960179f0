cohort_component:
  title: [Población proyectada por sexo y edad, População projetada por sexo e idade, Projected population by sex and age]
  total: true
  years_across: true
  many: {field: total, head: [Población total, População total, Total population], digits: 0}
  columns: [{field: population, head: "", digits: 0}]
  plot_title: [Evolución de la población, Evolução da população, Course of the population]
  plots:
    - - x: &year [Año, Ano, Year]
        y: [Población, População, Population]
        layers: [{kind: line, y: total, marker: 5}]
      - x: [Comienzo del quinquenio, Início do quinquênio, Start of the five years]
        y: [Tasa anual por persona, Taxa anual por pessoa, Yearly rate per person]
        layers:
          - {kind: line, y: birth_rate, name: &births [Natalidad, Natalidade, Birth rate]}
          - {kind: line, y: death_rate, name: &deaths [Mortalidad, Mortalidade, Death rate]}

residual_migration:
  title: &net [Migración neta de cada cohorte, Migração líquida de cada coorte, Net migration of each cohort]
  stub: &end [Edad al final, Idade no final, Age at the end]
  columns:
    - {field: start, head: [Al comienzo, No início, At the start], digits: 0}
    - {field: survival, head: [Supervivencia, Sobrevivência, Survival], digits: 5}
    - {field: expected, head: [Esperada, Esperada, Expected], digits: 0}
    - {field: counted, head: [Contada, Contada, Counted], digits: 0}
    - {field: migrants, head: &migrants [Saldo migratorio, Saldo migratório, Net migrants], digits: 0}
  scalars: [{field: total, head: [Saldo de estas edades, Saldo destas idades, Net migrants of these ages], digits: 0}]
  plot_title: *net
  plots:
    - - {x: *end, y: *migrants, layers: [{kind: line, y: migrants, marker: 5}, {kind: level, at: 0}]}

lee_carter:
  title: [Parámetros del modelo de Lee y Carter, Parâmetros do modelo de Lee e Carter, Parameters of the Lee-Carter model]
  columns:
    - {field: a, head: $a_x$, digits: 4}
    - {field: b, head: $b_x$, digits: 4}
  scalars:
    - {field: explained, head: [Varianza explicada, Variância explicada, Variance explained], digits: 3}
    - {field: drift, head: [Deriva de $k$, Deriva de $k$, Drift of $k$], digits: 4}
    - {field: sigma, head: '$\sigma$', digits: 4}
  plot_title: [El modelo de Lee y Carter, O modelo de Lee e Carter, The Lee-Carter model]
  plots:
    - - {x: *year, y: $k_t$, layers: [{kind: line, y: k}]}
      - {x: &age [Edad, Idade, Age], y: $a_x$, layers: [{kind: line, y: a}]}
      - {x: *age, y: $b_x$, layers: [{kind: line, y: b}]}

forecast:
  title: &forecast [Pronóstico del índice de mortalidad, Previsão do índice de mortalidade, Forecast of the index of mortality]
  stub: *year
  columns:
    - &k {field: k, head: $k_t$, digits: 3}
    - {field: k_low, head: [Límite inferior, Limite inferior, Lower limit], digits: 3}
    - {field: k_high, head: [Límite superior, Limite superior, Upper limit], digits: 3}
  many: *k
  plot_title: *forecast
  plots:
    - - x: *year
        y: $k_t$
        layers:
          - {kind: line, y: k_past, name: [Ajustado, Ajustado, Fitted]}
          - {kind: band, y: k_low, high: k_high, name: [Intervalo, Intervalo, Interval]}
          - {kind: line, y: k, name: [Pronóstico, Previsão, Forecast]}

projection:
  title: &path [Esperanza de vida proyectada, Esperança de vida projetada, Projected life expectancy]
  columns:
    - {field: weight, head: '$\omega$', digits: 4}
    - {field: e0, head: $e_0$, digits: 2}
  plot_title: *path
  plots:
    - - {y: $e_0$, layers: [{kind: line, y: e0, marker: 5}]}

logistic:
  title: [Parámetros de la curva logística, Parâmetros da curva logística, Parameters of the logistic curve]
  scalars:
    - {field: a, head: $a$, digits: 4}
    - {field: b, head: $b$, digits: 5}
    - {field: origin, head: [Origen, Origem, Origin], year: true}

logit_trend:
  title: [Cambio anual de los parámetros, Variação anual dos parâmetros, Yearly change of the parameters]
  scalars:
    - {field: alpha_slope, head: '$\alpha$', digits: 5}
    - {field: beta_slope, head: '$\beta$', digits: 5}

growth:
  title: [Reproducción y tasa intrínseca de crecimiento, Reprodução e taxa intrínseca de crescimento, Reproduction and the intrinsic rate of growth]
  total: true
  columns: [{field: net, head: &daughters [Hijas por mujer nacida, Filhas por mulher nascida, Daughters per woman born], digits: 4}]
  scalars:
    - &r {field: r, head: $r$, digits: 5}
    - {field: grr, head: [TBR, TBR, GRR], digits: 3}
    - {field: nrr, head: [TNR, TLR, NRR], digits: 3}
    - {field: generation, head: [Intervalo entre generaciones, Intervalo entre gerações, Length of a generation], digits: 2}
  plot_title: [Función neta de maternidad, Função líquida de maternidade, Net maternity function]
  plots:
    - - {x: *age, y: *daughters, layers: [{kind: bars, y: net}]}

stable_population:
  title: &stable [Estructura de la población estable, Estrutura da população estável, Structure of the stable population]
  total: true
  columns: [{field: structure, head: &share [Proporción, Proporção, Share], digits: 4}]
  scalars:
    - *r
    - {field: birth_rate, head: *births, digits: 5}
    - {field: death_rate, head: *deaths, digits: 5}
    - {field: mean_age, head: [Edad media, Idade média, Mean age], digits: 2}
  plot_title: *stable
  plots:
    - - {x: *age, y: *share, layers: [{kind: bars, y: structure}]}
