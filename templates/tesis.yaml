# A present-day thesis. The wider left margin is for the binding.
paper: a4
margins: {top: 3cm, bottom: 2.7cm, left: 3.3cm, right: 2.5cm}
font: liberation-serif
code-font: liberation-mono
font-size: 11.5pt
line-spacing: 1.36
emphasis: italic
math: italic
citations: author-date
paragraph: {indent: 20pt, indent-first: false, spacing: 3pt, justify: true, hyphenate: true}
page-number: {position: bottom-center, format: "{page}"}
running-head: true
footnotes: {size: 9.5pt, mark: superscript}
lists-together: false
headings:
  chapter: {numbering: "1", size: 18pt, bold: true, before: 30pt, after: 18pt, new-page: true}
  section: {numbering: "1.1", size: 13.5pt, bold: true, before: 18pt, after: 7pt}
  subsection: {numbering: "1.1.1", bold: true, before: 13pt, after: 5pt}
  minor: {numbering: "", italic: true, before: 10pt, after: 4pt}
  appendix: {numbering: "A", size: 18pt, bold: true, before: 30pt, after: 18pt, new-page: true}
captions:
  stacked: false
  label: {size: 10.5pt, bold: true, align: center}
  title: {size: 10.5pt, align: center}
tables: {size: 10pt, note-size: 9pt, row-spacing: 1.36, rule: 0.8pt}
# The palette of Okabe and Ito, which the colour-blind can tell apart.
graphs: {size: 9.5pt, height: 8.2cm, ruling: major, colors: ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]}
link-color: "#000000"
cover:
  - {field: logo, size: 3cm}
  - {field: institution, caps: true, size: 14pt, before: 14pt}
  - {fill: 3}
  - {field: title, bold: true, size: 23pt}
  - {field: subtitle, size: 15pt, before: 14pt}
  - {field: series, italic: true, size: 12.5pt, before: 30pt}
  - {fill: 3}
  - {field: author, size: 14pt}
  - {field: advisor, labelled: true, size: 12pt, before: 14pt}
  - {fill: 2}
  - {field: place, size: 12pt}
  - {field: date, size: 12pt, before: 2pt}
