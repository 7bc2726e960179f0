fertility:
  title: &rates [Tasas de fecundidad por edad, Taxas de fecundidade por idade, Fertility rates by age]
  stub: &mother [Edad de la mujer, Idade da mulher, Woman's age]
  columns:
    - {field: asfr, head: &rate [Nacimientos por mujer y año, Nascimentos por mulher e ano, Births per woman-year], digits: 4}
    - {field: percent, head: [Porcentaje del total, Porcentagem do total, Percentage of the total], digits: 1}
  scalars:
    - &tfr {field: tfr, head: [TGF, TFT, TFR], digits: 2}
    - {field: grr, head: [TBR, TBR, GRR], digits: 3}
    - {field: nrr, head: [TNR, TLR, NRR], digits: 3}
    - {field: mean_age, head: [Edad media, Idade média, Mean age], digits: 2}
  plot_title: *rates
  plots:
    - - {x: *mother, y: *rate, layers: [{kind: bars, y: asfr}]}

pf_ratio:
  title: [Ajuste de la fecundidad por la razón P/F, Ajuste da fecundidade pela razão P/F, Fertility adjusted by the P/F ratio]
  stub: *mother
  columns:
    - &parity {field: parity, head: $P_i$, digits: 3}
    - &reported {field: reported, head: $f_i$, digits: 4}
    - {field: cumulated, head: '$\phi_i$', digits: 3}
    - {field: multipliers, head: $k_i$, digits: 3}
    - {field: F, head: $F_i$, digits: 3}
    - {field: ratio, head: $P_i/F_i$, digits: 3}
    - &adjusted {field: asfr, head: [Tasa ajustada, Taxa ajustada, Adjusted rate], digits: 4}
  scalars:
    - {field: k, head: $K$, digits: 3}
    - {field: reported_tfr, head: [TGF declarada, TFT declarada, Reported TFR], digits: 2}
    - {field: tfr, head: [TGF ajustada, TFT ajustada, Adjusted TFR], digits: 2}
  plot_title: [Paridez declarada sobre la que implican las tasas, Parturição declarada sobre a que as taxas implicam, Reported parity over that implied by the rates]
  plots:
    - - x: *mother
        y: $P/F$
        layers:
          - {kind: line, y: ratio, name: &each [Cada grupo, Cada grupo, Each group], marker: 1}
          - {kind: points, y: chosen, name: &chosen [En la estimación, Na estimativa, In the estimate], marker: 5}
          - {kind: level, y: k, name: $K$}

gompertz_fertility:
  title: [Ajuste del modelo relacional de Gompertz, Ajuste do modelo relacional de Gompertz, Fit of the relational Gompertz model]
  stub: *mother
  columns:
    - *reported
    - *parity
    - {field: f_x, head: $g_F$, digits: 4}
    - {field: f_y, head: $(z - e)_F$, digits: 4}
    - {field: p_x, head: $g_P$, digits: 4}
    - {field: p_y, head: $(z - e)_P$, digits: 4}
    - *adjusted
  scalars:
    - {field: alpha, head: '$\alpha$', digits: 4}
    - {field: beta, head: '$\beta$', digits: 4}
    - *tfr
  plot_title: [Los puntos de las tasas y de las parideces, Os pontos das taxas e das parturições, The points from the rates and from the parities]
  plots:
    - - x: $g$
        y: $z - e$
        layers:
          - {kind: points, x: f_x, y: f_y, name: [Tasas, Taxas, Rates], marker: 1, labels: true}
          - {kind: points, x: p_x, y: p_y, name: [Parideces, Parturições, Parities], marker: 3}
          - {kind: points, x: f_x, y: f_chosen, name: [Tasas elegidas, Taxas escolhidas, Rates chosen], marker: 5}
          - {kind: points, x: p_x, y: p_chosen, name: [Parideces elegidas, Parturições escolhidas, Parities chosen], marker: 2}
          - {kind: line, x: f_x, y: f_fitted, name: &line [Recta, Reta, Line]}

el_badry:
  title: [Corrección de la paridez no declarada (el-Badry), Correção da parturição não declarada (el-Badry), Correction for unstated parity (el-Badry)]
  stub: *mother
  columns:
    - {field: women, head: [Mujeres, Mulheres, Women], digits: 0}
    - {field: z, head: &z ["Sin hijos, $Z$", "Sem filhos, $Z$", "Childless, $Z$"], digits: 4}
    - {field: u, head: &u ["Sin declarar, $U$", "Sem declaração, $U$", "Not stated, $U$"], digits: 4}
    - {field: childless, head: ["Sin hijos, corregida", "Sem filhos, corrigida", "Childless, corrected"], digits: 4}
    - {field: parity, head: [Paridez media, Parturição média, Mean parity], digits: 3}
  scalars:
    - {field: beta, head: '$\beta$', digits: 4}
    - {field: gamma, head: '$\gamma$', digits: 4}
    - {field: r2, head: $R^2$, digits: 3}
  plot_title: [Mujeres sin declaración y mujeres sin hijos, Mulheres sem declaração e mulheres sem filhos, Women of unstated parity and childless women]
  plots:
    - - x: *z
        y: *u
        layers:
          - {kind: points, x: z, y: u, name: *each, marker: 1, labels: true}
          - {kind: points, x: z, y: chosen, name: *chosen, marker: 5}
          - {kind: line, x: z, y: fitted, name: *line}

smam:
  title: [Edad media a la primera unión, Idade média à primeira união, Singulate mean age at marriage]
  total: true
  columns:
    - {field: single, head: &single [Proporción nunca unida, Proporção nunca unida, Proportion never in a union], digits: 4}
    - {field: years, head: [Años en soltería, Anos sem união, Years lived single], digits: 3}
  scalars:
    - {field: never, head: [Sin unirse a los 50, Sem união aos 50, Single at 50], digits: 4}
    - {field: smam, head: [Edad media, Idade média, Mean age], digits: 2}
  plot_title: *single
  plots:
    - - {x: [Edad, Idade, Age], y: *single, layers: [{kind: bars, y: single}]}
