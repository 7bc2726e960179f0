# A student paper or thesis in the style of APA's 7th edition. docs/templates.md names the guides followed.
paper: letter
margins: {top: 1in, bottom: 1in, left: 1in, right: 1in}
font: times
code-font: liberation-mono
font-size: 12pt
line-spacing: 2 lines
emphasis: italic
math: italic
citations: apa
number-by: annex
smart: true
paragraph: {indent: 0.5in, indent-first: true, spacing: 0pt, justify: false, hyphenate: false}
page-number: {position: top-right, format: "{page}", front: arabic, top: 0.5in}
footnotes: {size: 10pt, mark: superscript}
quote: {indent: 0.5in, line-spacing: 2 lines}
references: {indent: 0.5in, line-spacing: 2 lines, spacing: 0pt}
abstract: {indent: false, keywords-separator: ", "}
index: {front: true, lists-first: false, page-head: false, flat: false}
dedication: {align: center, drop: 0.3}
epigraph: {align: left, indent: 0.5in, drop: 0.3}
callout: {color: "#000000", tint: "#FFFFFF"}
headings:
  chapter: {numbering: "", bold: true, align: center, new-page: true, line-spacing: 2 lines}
  section: {numbering: "", bold: true, line-spacing: 2 lines}
  subsection: {numbering: "", bold: true, italic: true, line-spacing: 2 lines}
  minor: {numbering: "", bold: true, run-in: true, line-spacing: 2 lines}
  appendix: {numbering: "A", bold: true, align: center, stacked: true, new-page: true, line-spacing: 2 lines}
captions:
  stacked: true
  label: {bold: true, align: left}
  title: {italic: true, align: left}
  notes: apa
tables: {size: 11pt, note-size: 11pt, row-spacing: 1.4, rule: 0.6pt, full-width: true, fold: true}
graphs: {size: 10pt, height: 8cm, ruling: none, frame: axes, colors: ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]}
link-color: "#000000"
labels:
  es: {table: Tabla, figure: Figura, appendix: Apéndice, bibliography: Referencias, keywords: Palabras clave, quotes: "“{text}”", inner-quotes: "‘{text}’"}
  pt: {table: Tabela, annex-table: Tabela, figure: Figura, appendix: Apêndice, bibliography: Referências, keywords: Palavras-chave}
  en: {table: Table, figure: Figure, appendix: Appendix, bibliography: References}
cover:
  - {field: logo, size: 2.5cm}
  - {fill: 1}
  - {field: full-title, bold: true, line-spacing: 2 lines}
  - {field: author, before: 27.6pt, line-spacing: 2 lines}
  - {field: institution, line-spacing: 2 lines}
  - {field: nature, line-spacing: 2 lines}
  - {field: advisor, labelled: true, line-spacing: 2 lines}
  - {field: coadvisor, labelled: true, line-spacing: 2 lines}
  - {field: place, line-spacing: 2 lines}
  - {field: date, line-spacing: 2 lines}
  - {fill: 2.5}
  - {field: doi}
  - {field: license}
approval-page:
  - {field: full-title, bold: true, line-spacing: 2 lines}
  - {field: author, line-spacing: 2 lines}
  - {fill: 1}
  - {field: approval, labelled: true}
  - {field: jury, labelled: true, before: 27.6pt}
  - {fill: 2}
