# A present-day thesis. The wider left margin is for the binding.
paper: a4
margins: {top: 3cm, bottom: 2.9cm, left: 3.4cm, right: 2.8cm}
font: libertinus
code-font: liberation-mono
font-size: 12pt
line-spacing: 1.34
emphasis: italic
math: italic
citations: author-date
two-sided: false
number-by: document
smart: true
ligatures: true
paragraph: {indent: 20pt, indent-first: false, spacing: 3pt, justify: true, hyphenate: true}
page-number: {position: bottom-center, format: "{page}", front: roman, size: 11pt}
running-head: true
running-head-style: {small-caps: true, size: 10.5pt, color: "#444444"}
footnotes: {size: 9.5pt, mark: superscript}
lists-together: false
index: {front: true, lists-first: false, page-head: false, flat: false}
dedication: {italic: true, align: right, indent: 6cm, drop: 0.25}
epigraph: {size: 11pt, align: right, indent: 6cm, drop: 0.25}
callout: {color: "#1F3A5F", tint: "#F2F5F9"}
headings:
  chapter:
    {numbering: "1", size: 22pt, bold: true, before: 30pt, after: 26pt, new-page: true, rule: 0.5pt, drop: 36pt,
     stacked: true, label: {small-caps: true, size: 14pt, color: "#444444"}}
  section: {numbering: "1.1", size: 14pt, bold: true, before: 20pt, after: 7pt}
  subsection: {numbering: "1.1.1", bold: true, before: 14pt, after: 5pt}
  minor: {numbering: "", italic: true, before: 10pt, after: 4pt}
  appendix:
    {numbering: "A", size: 22pt, bold: true, before: 30pt, after: 26pt, new-page: true, rule: 0.5pt, drop: 36pt,
     stacked: true, label: {small-caps: true, size: 14pt, color: "#444444"}}
captions:
  stacked: false
  label: {size: 11pt, small-caps: true, bold: true, align: center}
  title: {size: 11pt, align: center}
tables: {size: 10.5pt, note-size: 9.5pt, row-spacing: 1.3, rule: 0.8pt, fold: true}
# The palette of Okabe and Ito, which the colour-blind can tell apart.
graphs: {size: 10pt, height: 8.2cm, ruling: major, frame: axes, colors: ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]}
link-color: "#000000"
labels: {es: {keywords: Palabras clave}}
cover:
  - {field: logo, size: 3cm}
  - {field: institution, small-caps: true, size: 16pt, before: 14pt}
  - {fill: 3}
  - {field: title, bold: true, size: 25pt, line-spacing: 1.2}
  - {field: subtitle, size: 16pt, before: 14pt}
  - {rule: 3cm, before: 26pt}
  - {field: series, italic: true, size: 13pt, before: 22pt}
  - {field: nature, italic: true, size: 13pt, before: 22pt}
  - {fill: 3}
  - {field: author, size: 16pt}
  - {field: advisor, labelled: true, before: 16pt}
  - {field: coadvisor, labelled: true, before: 4pt}
  - {fill: 2}
  - {field: place}
  - {field: date, before: 2pt}
  - {field: doi, size: 9.5pt, before: 16pt}
  - {field: license, size: 9.5pt, before: 2pt}
approval-page:
  - {field: title, bold: true, size: 16pt}
  - {field: subtitle, size: 13pt, before: 6pt}
  - {field: author, size: 13pt, before: 18pt}
  - {field: nature, italic: true, before: 24pt}
  - {fill: 1}
  - {field: approval, labelled: true}
  - {field: jury, labelled: true, before: 28pt}
  - {fill: 2}
