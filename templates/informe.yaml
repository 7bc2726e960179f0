# A statistical office's report, in colour.
extends: tesis
paper: letter
margins: {top: 2.7cm, bottom: 2.4cm, left: 2.6cm, right: 2.6cm}
heading-font: source-sans
font-size: 11.5pt
line-spacing: 1.32
paragraph: {indent: 0pt, indent-first: false, spacing: 7pt, justify: true, hyphenate: true}
page-number: {position: top-right, format: "{page}", front: roman, size: 9pt}
running-head-style: {small-caps: false, size: 9pt, color: "#5B6770"}
footnotes: {size: 9pt}
callout: {color: "#12507B", tint: "#EDF3F8"}
rule-color: "#8FA6B8"
headings:
  chapter:
    {numbering: "1", size: 22pt, bold: true, color: "#12507B", before: 34pt, after: 14pt, new-page: false, rule: 0pt,
     drop: 0pt, stacked: false}
  section: {numbering: "", size: 14pt, bold: true, color: "#12507B", before: 18pt, after: 5pt}
  subsection: {numbering: "", size: 11.5pt, bold: true, before: 13pt, after: 4pt}
  appendix:
    {numbering: "A", size: 22pt, bold: true, color: "#12507B", before: 30pt, after: 14pt, new-page: true, rule: 0pt,
     drop: 0pt, stacked: true, label: {small-caps: false, bold: true, size: 11.5pt, color: "#B5541C"}}
captions:
  stacked: true
  notes: plain
  label: {size: 9pt, small-caps: false, bold: true, color: "#B5541C", align: left}
  title: {size: 11pt, bold: true, align: left}
tables:
  {size: 9pt, note-size: 8pt, row-spacing: 1.5, rule: 0.6pt, full-width: true, head-tint: "#EDF3F8", lines: "#DDE4EA"}
graphs:
  size: 9pt
  height: 7.4cm
  frame: open
  colors: ["#2474B5", "#E07B28", "#1F9A7E", "#B8436F", "#6B5AA6", "#C9A11A", "#4DB3D4", "#8A5A3B", "#6E9B2F", "#1B3557"]
link-color: "#12507B"
cover:
  - {field: institution, bold: true, size: 12pt, color: "#FFFFFF", align: left}
  - {field: series, size: 12pt, color: "#BCD6EA", align: left, before: 2pt}
  - {fill: 1.4}
  - {field: title, bold: true, size: 34pt, line-spacing: 1.12, color: "#FFFFFF", align: left}
  - {field: subtitle, size: 17pt, color: "#BCD6EA", align: left, before: 12pt}
  - {fill: 7, ground: "#0E3A5B", motif: true, color: "#E9944A"}
  - {fill: 0.9}
  - {field: nature, align: left}
  - {field: author, bold: true, size: 13pt, align: left, before: 4pt}
  - {field: advisor, labelled: true, align: left, before: 4pt}
  - {field: coadvisor, labelled: true, align: left}
  - {field: place, color: "#5B6770", align: left, before: 4pt}
  - {field: date, color: "#5B6770", align: left}
  - {field: doi, size: 9pt, color: "#5B6770", align: left, before: 8pt}
  - {field: license, size: 9pt, color: "#5B6770", align: left}
  - {field: logo, size: 1.6cm, align: left, before: 10pt}
