// What the thesis of workload_linux_test.go needs in Typst: its page, a life table and a graph.
#set document(title: "Carga de prueba", date: none)
#set page(paper: "a4", margin: (x: 3cm, y: 2.5cm), numbering: "1")
#set text(font: "Libertinus Serif", size: 11.5pt, lang: "es")
#set par(justify: true)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)")
#show heading.where(level: 1): it => pagebreak(weak: true) + it

#let edades = (0, 1) + range(5, 100, step: 5)
#let estandar = edades.map(x => calc.exp(-0.16 * calc.min(x, 1) - 0.004 * x - 0.0000002 * calc.pow(x, 3.7)))
#let vivos(alfa) = estandar.map(s => if s == 1 { 1 } else { 1 / (1 + calc.exp(2 * alfa) * calc.pow((1 - s) / s, 1.1)) })

#let filas(alfa) = {
  let l = vivos(alfa).map(v => v * 100000)
  let anchos = edades.windows(2).map(((a, b)) => b - a)
  let L = anchos.enumerate().map(((i, n)) => n * (l.at(i) + l.at(i + 1)) / 2) + (2 * l.last(),)
  edades.enumerate().map(((i, x)) => {
    let (d, T) = (l.at(i) - l.at(i + 1, default: 0), L.slice(i).sum())
    (x, d / L.at(i), d / l.at(i), l.at(i), d, L.at(i), T, T / l.at(i))
  })
}
#let cifra(x, decimales) = str(calc.round(x, digits: decimales)).replace(".", ",")
#let e0(alfa) = cifra(filas(alfa).first().last(), 2)

#let tabla(alfa) = figure(caption: [Tabla de vida de la región], table(
  columns: 8, stroke: none, align: right,
  table.hline(), [Edad], $m_x$, $q_x$, $l_x$, $d_x$, $L_x$, $T_x$, $e_x$, table.hline(),
  ..filas(alfa).map(fila => fila.zip((0, 5, 5, 0, 0, 0, 0, 2), exact: true).map(par => cifra(..par))).flatten(),
  table.hline(),
))

#let grafico(alfa) = figure(caption: [Sobrevivientes], box(width: 13cm, height: 7cm, stroke: 0.5pt, {
  for (nombre, valores, tinta) in (([Región], vivos(alfa), blue), ([Estándar], estandar, orange)) {
    let puntos = edades.zip(valores).map(((x, v)) => (x * 1%, (1 - v) * 100%))
    place(curve(stroke: tinta, curve.move(puntos.first()), ..puntos.map(curve.line)))
    place(dx: puntos.at(8).first(), dy: puntos.at(8).last(), text(tinta, nombre))
  }
  for marca in range(0, 101, step: 20) {
    place(dx: marca * 1%, dy: 101%, str(marca))
    place(dx: -7%, dy: (98 - marca) * 1%, cifra(marca / 100, 1))
  }
}))

#align(center + horizon, text(22pt)[Carga de prueba])
#outline()

