# A typewritten CELADE paper on its best day.
paper: letter
margins: {top: 2.9cm, bottom: 2.4cm, left: 2.9cm, right: 2.5cm}
font: courier-prime
code-font: courier-prime
font-size: 10.5pt
line-spacing: 1.42
emphasis: underline
math: upright
citations: notes
two-sided: false
number-by: document
smart: false
ligatures: false
paragraph: {indent: 31.5pt, indent-first: true, spacing: 6pt, justify: false, hyphenate: true}
page-number: {position: top-center, format: "- {page} -", front: roman}
running-head: false
footnotes: {size: 9pt, mark: slash}
lists-together: true
running-head-style: {italic: true}
index: {front: false, lists-first: false, page-head: true, flat: false}
dedication: {align: right, indent: 6cm, drop: 0.3}
epigraph: {align: right, indent: 6cm, drop: 0.3}
callout: {color: "#000000", tint: "#FFFFFF"}
headings:
  chapter: {numbering: "I.", align: center, caps: true, before: 34pt, after: 16pt}
  section: {numbering: "1.", underline: true, before: 16pt, after: 8pt}
  subsection: {numbering: "a)", underline: true, before: 12pt, after: 6pt}
  minor: {numbering: "i)", underline: true, before: 10pt, after: 6pt}
  appendix: {numbering: "I", align: center, caps: true, spaced: true, before: 26pt, after: 16pt, new-page: true}
captions:
  stacked: true
  label: {size: 10pt, align: center}
  title: {size: 10pt, align: center, caps: true}
tables: {size: 9.5pt, note-size: 8.5pt, row-spacing: 1.32, rule: 0.6pt, fold: true}
graphs: {size: 8.5pt, height: 9.6cm, ruling: paper, frame: box, colors: ["#000000"]}
link-color: "#000000"
cover:
  - {field: logo, size: 2.5cm}
  - {field: institution, caps: true, size: 12pt, before: 10pt}
  - {field: series, caps: true, before: 22pt}
  - {fill: 3}
  - {field: title, caps: true, bold: true, size: 15pt}
  - {field: subtitle, size: 12pt, before: 16pt}
  - {field: nature, before: 24pt}
  - {fill: 3}
  - {field: author, labelled: true, caps: true}
  - {field: advisor, labelled: true, caps: true, before: 8pt}
  - {field: coadvisor, labelled: true, caps: true, before: 8pt}
  - {fill: 2}
  - {field: place}
  - {field: date, before: 2pt}
  - {field: doi, size: 9pt, before: 14pt}
  - {field: license, size: 9pt, before: 2pt}
approval-page:
  - {field: title, caps: true}
  - {field: author, before: 16pt}
  - {fill: 1}
  - {field: approval, labelled: true}
  - {field: jury, labelled: true, before: 24pt}
  - {fill: 2}
