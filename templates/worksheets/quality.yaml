# What cuadro(result) and grafico(result) show, by the kind of result. A text is the same in every
# language, or a list in Spanish, Portuguese and English. Markers: 1 ring, 2 cross, 3 triangle, 5 dot.
whipple:
  title: [Atracción de las edades preferidas (índice de Whipple), Atração das idades preferidas (índice de Whipple), Concentration on favoured ages (Whipple's index)]
  stub: [Edades, Idades, Ages]
  total: true
  columns:
    - {field: around, head: &population [Población, População, Population], digits: 0}
    - {field: favoured, head: [En la edad preferida, Na idade preferida, At the favoured age], digits: 0}
    - {field: indices, head: &index [Índice, Índice, Index], digits: 1}
  scalars:
    - {field: index, head: [Índice de Whipple, Índice de Whipple, Whipple's index], digits: 1}
  plot_title: [Población por edades simples, População por idades simples, Population by single age]
  plots:
    - - x: &age [Edad, Idade, Age]
        y: *population
        layers: [{kind: line, y: population, marker: 5}]

myers:
  title: [Preferencia de dígitos (índice de Myers), Preferência de dígitos (índice de Myers), Digit preference (Myers' index)]
  stub: &digit [Dígito final, Dígito final, Final digit]
  total: true
  columns:
    - {field: counts, head: [Población ponderada, População ponderada, Blended population], digits: 0}
    - &percent {field: percent, head: [Porcentaje, Porcentagem, Percentage], digits: 2}
    - &deviation {field: deviation, head: [Desvío del 10 %, Desvio de 10 %, Deviation from 10 %], digits: 2}
  scalars: &preference
    - {field: index, head: [Índice (0 a 90), Índice (0 a 90), Index (0 to 90)], digits: 2}
    - {field: whole, head: [Suma de desvíos (0 a 180), Soma dos desvios (0 a 180), Sum of deviations (0 to 180)], digits: 2}
    - {field: first, head: [Primera edad, Primeira idade, First age], digits: 0}
    - {field: last, head: [Última edad, Última idade, Last age], digits: 0}
  plot_title: &attraction [Atracción y rechazo de cada dígito, Atração e repulsão de cada dígito, Attraction and avoidance of each digit]
  plots: &digits
    - - x: *digit
        y: [Desvío del 10 % (puntos), Desvio de 10 % (pontos), Deviation from 10 % (points)]
        layers: [{kind: bars, y: deviation}]

bachi:
  title: [Preferencia de dígitos (índice de Bachi), Preferência de dígitos (índice de Bachi), Digit preference (Bachi's index)]
  stub: *digit
  columns:
    - {field: counts, head: [Población en los dos tramos, População nos dois intervalos, Population in both windows], digits: 0}
    - *percent
    - *deviation
  scalars: *preference
  plot_title: *attraction
  plots: *digits

age_sex_accuracy:
  title: [Regularidad por sexo y edad (índice de las Naciones Unidas), Regularidade por sexo e idade (índice das Nações Unidas), Age and sex accuracy (United Nations index)]
  columns:
    - {field: male, head: &men [Hombres, Homens, Men], digits: 0}
    - {field: female, head: &women [Mujeres, Mulheres, Women], digits: 0}
    - {field: sex_ratio, head: &sex_ratio [Hombres por 100 mujeres, Homens por 100 mulheres, Men per 100 women], digits: 1}
    - {field: sex_change, head: [Diferencia sucesiva, Diferença sucessiva, Successive difference], digits: 1}
    - {field: male_ratio, head: ["Razón de edad, hombres", "Razão de idade, homens", "Age ratio, men"], digits: 1}
    - {field: female_ratio, head: ["Razón de edad, mujeres", "Razão de idade, mulheres", "Age ratio, women"], digits: 1}
  scalars:
    - {field: sex_score, head: [Desvío por sexo, Desvio por sexo, Sex ratio score], digits: 2}
    - {field: male_score, head: ["Por edad, hombres", "Por idade, homens", "Age score, men"], digits: 2}
    - {field: female_score, head: ["Por edad, mujeres", "Por idade, mulheres", "Age score, women"], digits: 2}
    - {field: index, head: *index, digits: 1}
  plot_title: [Irregularidades por edad y sexo, Irregularidades por idade e sexo, Irregularities by age and sex]
  plots:
    - - x: *age
        y: [Razón de edad, Razão de idade, Age ratio]
        layers:
          - {kind: line, y: male_ratio, name: *men, marker: 1}
          - {kind: line, y: female_ratio, name: *women, marker: 3}
          - {kind: level, at: 100}
      - x: *age
        y: *sex_ratio
        layers: [{kind: line, y: sex_ratio, marker: 5}, {kind: level, at: 100}]

growth_balance:
  title: [Cobertura de las defunciones por la ecuación de equilibrio de Brass, Cobertura dos óbitos pela equação de balanceamento de Brass, Completeness of deaths by Brass's growth balance]
  stub: &x [Edad $x$, Idade $x$, Age $x$]
  columns:
    - &above {field: population_above, head: $P(x+)$, digits: 0}
    - &dead {field: deaths_above, head: $D(x+)$, digits: 0}
    - &entries {field: entries, head: $N(x)$, digits: 0}
    - &rate {field: x, head: $D(x+)/P(x+)$, digits: 5}
    - {field: y, head: $N(x)/P(x+)$, digits: 5}
    - &line {field: fitted, head: &fitted [Recta, Reta, Line], digits: 5}
  scalars:
    - &completeness {field: completeness, head: &complete [Cobertura, Cobertura, Completeness], digits: 3}
    - &r {field: r, head: $r$, digits: 4}
    - &slope {field: slope, head: [Pendiente, Inclinação, Slope], digits: 4}
    - &first {field: first, head: [Primera edad, Primeira idade, First age], digits: 0}
    - &last {field: last, head: [Última edad, Última idade, Last age], digits: 0}
  plot_title: &balance [Entradas y muertes de la población mayor de cada edad, Entradas e mortes da população acima de cada idade, Entries and deaths of the population above each age]
  plots:
    - - x: $D(x+)/P(x+)$
        y: $N(x)/P(x+)$
        layers: &points
          - {kind: points, x: x, y: y, name: [Cada edad, Cada idade, Each age], marker: 1, labels: true}
          - {kind: points, x: x, y: chosen, name: &chosen [En la estimación, Na estimativa, In the estimate], marker: 5}
          - {kind: line, x: x, y: fitted, name: *fitted}

ggb:
  title: [Cobertura de las defunciones por la ecuación general de equilibrio, Cobertura dos óbitos pela equação geral de balanceamento, Completeness of deaths by generalized growth balance]
  stub: *x
  columns:
    - *above
    - *dead
    - *entries
    - {field: growth, head: $r(x+)$, digits: 5}
    - {field: x, head: $d(x+)$, digits: 5}
    - {field: y, head: $b(x+) - r(x+)$, digits: 5}
    - *line
  scalars:
    - *completeness
    - &coverage {field: coverage, head: $k_1/k_2$, digits: 3}
    - {field: intercept, head: [Ordenada, Intercepto, Intercept], digits: 5}
    - *slope
    - *first
    - *last
  plot_title: *balance
  plots:
    - - x: ["Tasa de mortalidad, $d(x+)$", "Taxa de mortalidade, $d(x+)$", "Death rate, $d(x+)$"]
        y: ["Entradas menos crecimiento, $b(x+) - r(x+)$", "Entradas menos crescimento, $b(x+) - r(x+)$", "Entries less growth, $b(x+) - r(x+)$"]
        layers: *points

preston_coale:
  title: [Cobertura de las defunciones por el método de Preston y Coale, Cobertura dos óbitos pelo método de Preston e Coale, Completeness of deaths by Preston and Coale's method]
  columns:
    - &deaths {field: deaths, head: [Defunciones, Óbitos, Deaths], digits: 0}
    - {field: reaching, head: '$\hat N(x)$', digits: 0}
    - &estimated {field: estimated, head: [Según las defunciones, Segundo os óbitos, From the deaths], digits: 0}
    - &counted {field: counted, head: [Según el censo, Segundo o censo, From the census], digits: 0}
    - &ratio {field: ratio, head: &quotient [Razón, Razão, Ratio], digits: 3}
    - {field: cumulated, head: &cumulated [Razón acumulada, Razão acumulada, Cumulated ratio], digits: 3}
  scalars: [*completeness, *r, &open {field: open_ex, head: $e(A)$, digits: 2}, *first, *last]
  plot_title: &ratios [Población implícita en las defunciones sobre la censada, População implícita nos óbitos sobre a recenseada, Population implied by the deaths over that counted]
  plots: &by_age
    - - x: *age
        y: *quotient
        layers:
          - {kind: line, y: ratio, name: [Cada edad, Cada idade, Each age], marker: 1}
          - {kind: points, y: chosen, name: *chosen, marker: 5}
          - {kind: line, y: cumulated, name: *cumulated}
          - {kind: level, y: completeness}

seg:
  title: [Cobertura de las defunciones por generaciones extintas, Cobertura dos óbitos por gerações extintas, Completeness of deaths by synthetic extinct generations]
  columns: [*deaths, {field: growth, head: $r(x)$, digits: 5}, *estimated, *counted, *ratio]
  scalars: [*completeness, *coverage, *open, *first, *last]
  plot_title: *ratios
  plots: *by_age
