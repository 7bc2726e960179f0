table: Table
annex-table: Annex table
figure: Figure
equation: equation
chapter: chapter
section: section
appendix: Annex
attachment: Annex
continues: continues
concluded: concluded
continued: continued
source: Source
note: Note
contents: Contents
list-of-tables: List of {tables}
list-of-figures: List of {figures}
list-of-both: List of {tables} and {figures}
page: Page
abstract: Abstract
keywords: Keywords
author: Author
authors: Authors
advisor: Advisor
advisors: Advisors
coadvisor: Co-advisor
coadvisors: Co-advisors
jury: Examining committee
approval: Date of approval
acronyms: Abbreviations
tip: Tip
warning: Warning
important: Important
caution: Caution
bibliography: Bibliography
age: Age
and-over: and over
total: Total
men: Men
women: Women
and: and
in: in
no-date: n.d.
editors: ed.
pages: pp.
volume: vol.
issue: no.
edition: ed.
doctoral-thesis: Doctoral thesis
masters-thesis: Master's thesis
quotes: "“{text}”"
inner-quotes: "‘{text}’"
months: January February March April May June July August September October November December
month-date: "{month} {year}"
full-date: "{day} {month} {year}"
decimal-mark: "."
thousands-mark: ","
millions: M
no-result: "No result: {reason}."
no-result-in-general: "No result: it cannot be computed from the data."
not-used: "The method does not use: {inputs}."
varies: varies
no-data: No data
right-axis: (right axis)
born: b. {year}
per-year-of-age: per year of age
density: Density
median: Median
per-unit: per unit
density-note: The classes are unequal, so a bar's height is its value divided by its width.
open-class-note: The open class ({class}) is drawn from {first} to {last}.
open-group-note: The open group ({class}) is not drawn.
boxes-note: Boxes show the median and the quartiles, and whiskers reach percentiles {low} and {high}.
weighted-note: The figures are weighted.
few-rows-note: Groups of fewer than {count} cases are not drawn.
year: year
no-whiskers-note: Groups of fewer than {count} cases have no whiskers.
panel: Panel
series: Series
download: Download CSV
notes: Notes
back-to-text: Back to the text
alt-graph: Graph
alt-axes: "Horizontal axis: {x}; vertical axis: {y}"
alt-layer: "{count} values, from {first} to {last}; lowest, {low}; highest, {high}"
estimate: Value
lower-limit: Lower limit
upper-limit: Upper limit
check-title: Agreement with the printed figures
check-intro: Here the computed figures are compared with the printed ones. A figure is exact if the two agree once rounded; otherwise it is within the tolerance set for it, a declared erratum, or a failure.
check-origins: "Figures computed from the inputs alone: {inputs}. Figures that depend on a value marked as taken from the print, and so prove less: {printed}."
check-where: Where
check-other: Other figures
check-compared: Compared
check-exact: Exact
check-within: Within tolerance
check-errata: Errata
check-failed: Failed
check-figure: Figure
check-printed: Printed
check-computed: Computed
check-reason: Reason
erratum-note: "Printed: {printed}. {reason}"
errata-note: Differs from the print. {reason}
failed-note: Does not agree with the print.
colophon: "Typeset with Cuadros {version}. Fingerprint of the inputs: {fingerprint}. The text and data are attached to this PDF; to recompute it: report verify FILE.pdf"
colophon-brief: "Typeset with Cuadros {version}. Fingerprint of the inputs: {fingerprint}."
colophon-private: "Typeset with Cuadros {version}. Fingerprint of the inputs: {fingerprint}. The text and data are attached to this PDF, but for private files, of which it keeps the hashes and tabulations; to recompute it: report verify FILE.pdf"
colophon-no-sources: "Typeset with Cuadros {version}. Fingerprint of the inputs: {fingerprint}. They are not attached; whoever holds them can recompute it: report verify FILE.pdf --sources FOLDER"
