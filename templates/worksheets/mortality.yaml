life_table:
  plot_title: [Tasas de mortalidad por edad, Taxas de mortalidade por idade, Death rates by age]
  plots:
    - - x: &age [Edad, Idade, Age]
        y: ${}_nm_x$
        log: true
        layers: [{kind: line, y: mx}]

child_mortality:
  title: [Mortalidad en la niñez según los hijos nacidos y fallecidos, Mortalidade na infância segundo os filhos nascidos e falecidos, Child mortality from children ever born and dead]
  stub: [Edad de la madre, Idade da mãe, Mother's age]
  columns:
    - {field: parity, head: $P_i$, digits: 4}
    - {field: d, head: $D_i$, digits: 4}
    - {field: k, head: $k_i$, digits: 4}
    - {field: x, head: &x [Edad $x$, Idade $x$, Age $x$], digits: 0}
    - {field: q, head: "${}_xq_0$", digits: 4}
    - &ago {field: years_ago, head: &before [Años antes, Anos antes, Years before], digits: 1}
    - &date {field: date, head: &when [Fecha, Data, Date], digits: 1, year: true}
  many: {field: q, head: ["${}_xq_0$, según la edad de la madre", "${}_xq_0$, segundo a idade da mãe", "${}_xq_0$, by the mother's age"], digits: 4}
  scalars:
    - {field: p1_p2, head: $P_1/P_2$, digits: 4}
    - {field: p2_p3, head: $P_2/P_3$, digits: 4}
  plot_title: [Mortalidad en la niñez según cada grupo de madres, Mortalidade na infância segundo cada grupo de mães, Child mortality by each group of mothers]
  plots:
    - - x: *when
        y: &q5 ["${}_5q_0$ en el modelo de ambos sexos", "${}_5q_0$ no modelo de ambos os sexos", "${}_5q_0$ in the model for both sexes"]
        layers: [{kind: line, x: date, y: q5, marker: 1, labels: true}]
    - - {x: *before, y: *q5, layers: [{kind: line, x: years_ago, y: q5, marker: 1, labels: true}]}
    - - {x: *x, y: "${}_xq_0$", layers: [{kind: line, x: x, y: q, marker: 1, labels: true}]}

orphanhood:
  title: [Supervivencia adulta según la orfandad, Sobrevivência adulta segundo a orfandade, Adult survival from orphanhood]
  stub: *x
  columns:
    - {field: n, head: $n$, digits: 0}
    - {field: alive, head: $S(n-5)$, digits: 4}
    - {field: w, head: $W(n)$, digits: 3}
    - &survival {field: ratio, head: $l_x/l_b$, digits: 4}
    - *ago
    - *date
  many: *survival
  scalars: &base [{field: base, head: [Edad de partida $b$, Idade de partida $b$, Starting age $b$]}]
  plot_title: &adults [Supervivencia desde la edad de partida, Sobrevivência desde a idade de partida, Survival from the starting age]
  plots: &kin
    - - {x: *x, y: $l_x/l_b$, layers: [{kind: line, y: ratio, marker: 1}]}

siblings:
  title: [Supervivencia adulta según los hermanos, Sobrevivência adulta segundo os irmãos, Adult survival from siblings]
  stub: *x
  columns: &reports
    - {field: alive, head: [Proporción con vida, Proporção com vida, Proportion alive], digits: 4}
    - *survival
    - *ago
    - *date
  many: *survival
  scalars: *base
  plot_title: *adults
  plots: *kin

widowhood:
  title: [Supervivencia adulta según la viudez, Sobrevivência adulta segundo a viuvez, Adult survival from widowhood]
  stub: *x
  columns: *reports
  many: *survival
  scalars: *base
  plot_title: *adults
  plots: *kin

intercensal:
  title: &cohorts [Supervivencia de las cohortes entre dos censos, Sobrevivência das coortes entre dois censos, Survival of cohorts between two censuses]
  columns:
    - &intercensal {field: ratio, head: &between [Entre los censos, Entre os censos, Between the censuses], digits: 5}
    - {field: Px, head: "${}_5P_x$", digits: 5}
    - &Lx {field: Lx, head: "${}_5L_x$"}
    - &lx {field: lx, head: $l_x$}
  many: *intercensal
  plot_title: *cohorts
  plots:
    - - x: [Edad en el primer censo, Idade no primeiro censo, Age at the first census]
        y: [Relación de supervivencia, Relação de sobrevivência, Survival ratio]
        layers:
          - {kind: line, y: ratio, name: *between, marker: 1}
          - {kind: line, y: Px, name: [En cinco años, Em cinco anos, In five years]}
          - {kind: level, at: 1}

chain:
  title: &survivors [Sobrevivientes a cada edad, Sobreviventes a cada idade, Survivors to each age]
  columns: [*Lx, *lx]
  plot_title: *survivors
  plots: &survival_curve
    - - {x: *age, y: $l_x$, layers: [{kind: line, y: lx}]}

smoothing:
  title: [Suavizado de los sobrevivientes, Suavização dos sobreviventes, Smoothing of the survivors]
  stub: *x
  columns:
    - &y {field: y, head: $Y(x)$, digits: 4}
    - &ys {field: ys, head: $Y^s(x)$, digits: 4}
    - {field: d, head: $Y - Y^s$, digits: 4}
    - {field: adjusted, head: '$\hat Y(x)$', digits: 4}
    - {field: levels, head: &level [Nivel, Nível, Level], digits: 2}
    - {field: lx, head: '$\hat l_x$', digits: 5}
  scalars:
    - {field: shift, head: [Diferencia media, Diferença média, Mean difference], digits: 4}
    - {field: level, head: [Nivel medio, Nível médio, Mean level], digits: 2}
  plot_title: [Cada estimación y su promedio, Cada estimativa e sua média, Each estimate and their mean]
  plots:
    - - {x: *x, y: $Y - Y^s$, layers: [{kind: points, y: d}, {kind: level, y: shift}]}
    - - {x: *x, y: *level, layers: [{kind: points, y: levels}, {kind: level, y: level}]}

logit_fit:
  title: [Ajuste de una recta de logitos, Ajuste de uma reta de logitos, Fit of a line of logits]
  stub: *x
  columns: [*y, *ys, {field: fitted, head: '$\hat Y(x)$', digits: 4}]
  scalars:
    - &alpha {field: alpha, head: '$\alpha$', digits: 4}
    - &beta {field: beta, head: '$\beta$', digits: 4}
    - &r2 {field: r2, head: $R^2$, digits: 4}
  plot_title: &logits [Los logitos frente a los del estándar, Os logitos contra os do padrão, The logits against those of the standard]
  plots:
    - - x: $Y^s(x)$
        y: $Y(x)$
        layers: &logit_points
          - {kind: points, x: ys, y: y, name: &observed [Observados, Observados, Observed], labels: true}
          - {kind: line, x: ys, y: fitted, name: [Recta, Reta, Line]}

splice:
  title: [Empalme de la mortalidad de niños y adultos, União da mortalidade de crianças e adultos, Splice of child and adult mortality]
  stub: *x
  columns: [*y, *ys, {field: fitted, head: '$\hat Y(x)$', digits: 4}]
  scalars: [*alpha, *beta]
  plot_title: *logits
  plots:
    - - {x: $Y^s(x)$, y: $Y(x)$, layers: *logit_points}

logit_model:
  title: *survivors
  stub: *x
  columns: [{field: lx, head: $l_x$, digits: 5}]
  scalars: [*alpha, *beta]
  plot_title: *survivors
  plots: *survival_curve

sex_split:
  title: &by_sex [Sobrevivientes de cada sexo, Sobreviventes de cada sexo, Survivors of each sex]
  stub: *x
  columns:
    - {field: levels, head: *level, digits: 2}
    - {field: male_ratio, head: [Factor masculino, Fator masculino, Male factor], digits: 5}
    - {field: female_ratio, head: [Factor femenino, Fator feminino, Female factor], digits: 5}
    - {field: male, head: &men [Hombres, Homens, Men], digits: 5}
    - {field: female, head: &women [Mujeres, Mulheres, Women], digits: 5}
  plot_title: *by_sex
  plots:
    - - x: *x
        y: $l_x$
        layers: [{kind: line, y: male, name: *men, marker: 1}, {kind: line, y: female, name: *women, marker: 3}]

extension:
  title: &old [Mortalidad en las edades avanzadas, Mortalidade nas idades avançadas, Mortality at the oldest ages]
  columns:
    - {field: observed, head: &seen [Tasa observada, Taxa observada, Observed rate], digits: 5}
    - {field: fitted, head: &law [Tasa ajustada, Taxa ajustada, Fitted rate], digits: 5}
  scalars:
    - {field: intercept, head: [Ordenada, Intercepto, Intercept], digits: 4}
    - {field: slope, head: [Pendiente, Inclinação, Slope], digits: 5}
    - {field: constant, head: $C$, digits: 5}
    - *r2
  plot_title: *old
  plots:
    - - x: *age
        y: ${}_nm_x$
        log: true
        layers: [{kind: points, y: observed, name: *seen}, {kind: line, y: fitted, name: *law}]
