# An academic work by ABNT NBR 14724, with IBGE's rules for tables. docs/templates.md names the guides followed.
lang: pt
paper: a4
margins: {top: 3cm, bottom: 2cm, left: 3cm, right: 2cm}
font: arial
code-font: liberation-mono
font-size: 12pt
line-spacing: 1.5 lines
emphasis: italic
math: italic
citations: abnt
number-by: document
smart: true
paragraph: {indent: 1.25cm, indent-first: true, spacing: 0pt, justify: true, hyphenate: true}
# Pages count from the title page, and show their number from the introduction.
page-number: {position: top-right, format: "{page}", front: counted, size: 10pt, top: 2cm}
footnotes: {size: 10pt, mark: superscript}
quote: {indent: 4cm, size: 10pt, line-spacing: 1 line}
references: {indent: 0cm, line-spacing: 1 line, spacing: 13.8pt}
abstract: {indent: false, keywords-label: {bold: true}}
index: {front: false, lists-first: true, page-head: false, flat: true}
dedication: {align: justify, indent: 8cm, drop: 1}
epigraph: {align: justify, indent: 8cm, drop: 1}
callout: {color: "#000000", tint: "#FFFFFF"}
headings:
  chapter: {numbering: "1", bold: true, caps: true, before: 20.7pt, after: 20.7pt, new-page: true, line-spacing: 1.5 lines, unnumbered-align: center}
  section: {numbering: "1.1", caps: true, before: 20.7pt, after: 20.7pt, line-spacing: 1.5 lines}
  subsection: {numbering: "1.1.1", bold: true, before: 20.7pt, after: 20.7pt, line-spacing: 1.5 lines}
  minor: {numbering: "1.1.1.1", italic: true, before: 20.7pt, after: 20.7pt, line-spacing: 1.5 lines}
  appendix: {numbering: "A", bold: true, caps: true, align: center, separator: " –", after: 20.7pt, new-page: true, line-spacing: 1.5 lines}
captions:
  separator: " –"
  label: {size: 10pt, align: left}
  title: {size: 10pt, align: left}
  notes: plain
tables: {size: 10pt, note-size: 10pt, row-spacing: 1.35, rule: 0.8pt, full-width: true, fold: true, continuing: ibge}
graphs: {size: 9pt, height: 8cm, ruling: major, frame: axes, colors: ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]}
link-color: "#000000"
labels:
  pt:
    {table: Tabela, annex-table: Tabela, appendix: Apêndice, contents: Sumário, bibliography: Referências, chapter: seção,
     keywords: Palavras-chave, doctoral-thesis: Tese (Doutorado), masters-thesis: Dissertação (Mestrado),
     list-of-tables: "Lista de {tables}", list-of-figures: "Lista de {figures}"}
  es: {table: Tabla, appendix: Apéndice, bibliography: Referencias, keywords: Palabras clave}
  en: {bibliography: References}
cover:
  - {field: logo, size: 2.5cm}
  - {field: institution, caps: true, bold: true, before: 10pt, line-spacing: 1.5 lines}
  - {field: author, caps: true, before: 80pt, line-spacing: 1.5 lines}
  - {fill: 2}
  - {field: full-title, caps: true, bold: true, line-spacing: 1.5 lines}
  - {fill: 3}
  - {field: place, line-spacing: 1.5 lines}
  - {field: year, line-spacing: 1.5 lines}
title-page:
  - {field: author, caps: true, line-spacing: 1.5 lines}
  - {fill: 3}
  - {field: full-title, caps: true, bold: true, line-spacing: 1.5 lines}
  - {field: nature, align: justify, indent: 8cm, line-spacing: 1 line, before: 48pt}
  - {field: advisor, labelled: true, align: left, indent: 8cm, line-spacing: 1 line, before: 14pt}
  - {field: coadvisor, labelled: true, align: left, indent: 8cm, line-spacing: 1 line, before: 7pt}
  - {fill: 3}
  - {field: place, line-spacing: 1.5 lines}
  - {field: year, line-spacing: 1.5 lines}
  - {field: doi, size: 10pt, before: 10pt}
  - {field: license, size: 10pt}
approval-page:
  - {field: author, caps: true, line-spacing: 1.5 lines}
  - {fill: 1}
  - {field: full-title, caps: true, bold: true, line-spacing: 1.5 lines}
  - {field: nature, align: justify, indent: 8cm, line-spacing: 1 line, before: 36pt}
  - {field: approval, labelled: true, align: left, before: 36pt}
  - {field: jury, labelled: true, before: 24pt}
  - {fill: 1}
