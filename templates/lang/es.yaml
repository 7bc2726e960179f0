table: Cuadro
annex-table: Tabla
figure: Gráfico
equation: ecuación
chapter: capítulo
section: sección
appendix: Anexo
attachment: Anexo
continues: continúa
concluded: conclusión
continued: continuación
source: Fuente
note: Nota
contents: Índice
list-of-tables: Índice de {tables}
list-of-figures: Índice de {figures}
list-of-both: Índice de {tables} y {figures}
page: Página
abstract: Resumen
keywords: Descriptores
author: Autor
authors: Autores
advisor: Asesor
advisors: Asesores
coadvisor: Coasesor
coadvisors: Coasesores
jury: Jurado
approval: Fecha de aprobación
acronyms: Siglas
tip: Sugerencia
warning: Advertencia
important: Importante
caution: Precaución
bibliography: Bibliografía
age: Edad
and-over: y más
total: Total
men: Hombres
women: Mujeres
and: y
in: en
no-date: s. f.
editors: ed.
pages: pp.
volume: vol.
issue: n.º
edition: ed.
doctoral-thesis: Tesis doctoral
masters-thesis: Tesis de maestría
quotes: "«{text}»"
inner-quotes: "“{text}”"
months: enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
month-date: "{month} de {year}"
full-date: "{day} de {month} de {year}"
decimal-mark: ","
thousands-mark: " "
millions: M
no-result: "Sin resultado: {reason}."
no-result-in-general: "Sin resultado: los datos no permiten calcularlo."
not-used: "El método no usa: {inputs}."
varies: según el caso
no-data: Sin datos
right-axis: (eje derecho)
born: n. en {year}
per-year-of-age: por año de edad
density: Densidad
median: Mediana
per-unit: por unidad
density-note: "Las clases son desiguales: la altura de cada barra es su valor dividido por su amplitud."
open-class-note: La clase abierta ({class}) se dibuja de {first} a {last}.
open-group-note: No se dibuja el grupo abierto ({class}).
boxes-note: Las cajas muestran la mediana y los cuartiles, y los bigotes llegan a los percentiles {low} y {high}.
weighted-note: Las cifras están ponderadas.
few-rows-note: No se dibujan los grupos con menos de {count} casos.
year: año
no-whiskers-note: Los grupos con menos de {count} casos no llevan bigotes.
panel: Panel
series: Serie
download: Descargar CSV
notes: Notas
back-to-text: Volver al texto
alt-graph: Gráfico
alt-axes: "Eje horizontal: {x}; eje vertical: {y}"
alt-layer: "{count} valores, de {first} a {last}; mínimo, {low}; máximo, {high}"
estimate: Valor
lower-limit: Límite inferior
upper-limit: Límite superior
check-title: Cotejo con las cifras impresas
check-intro: Aquí se cotejan las cifras calculadas con las impresas. Una cifra es exacta si ambos coinciden al redondear; si no, queda dentro de la tolerancia fijada para ella, es una errata declarada o es una discrepancia.
check-origins: "Cifras calculadas solo con los datos de entrada: {inputs}. Cifras que dependen de algún valor señalado como tomado del impreso, y que por eso prueban menos: {printed}."
check-where: Lugar
check-other: Otras cifras
check-compared: Cotejadas
check-exact: Exactas
check-within: Dentro de la tolerancia
check-errata: Erratas
check-failed: Discrepancias
check-figure: Cifra
check-printed: Impreso
check-computed: Calculado
check-reason: Motivo
erratum-note: "Impreso: {printed}. {reason}"
errata-note: Difiere de lo impreso. {reason}
failed-note: No coincide con lo impreso.
colophon: "Compuesto con Cuadros {version}. Huella de los insumos: {fingerprint}. Este PDF lleva adjuntos su texto y sus datos; para recalcularlo: report verify ARCHIVO.pdf"
colophon-brief: "Compuesto con Cuadros {version}. Huella de los insumos: {fingerprint}."
colophon-private: "Compuesto con Cuadros {version}. Huella de los insumos: {fingerprint}. Este PDF lleva adjuntos su texto y sus datos, salvo los reservados, de los que guarda la huella y las tabulaciones; para recalcularlo: report verify ARCHIVO.pdf"
colophon-no-sources: "Compuesto con Cuadros {version}. Huella de los insumos: {fingerprint}. No van adjuntos; quien los tenga puede recalcularlo: report verify ARCHIVO.pdf --sources CARPETA"
