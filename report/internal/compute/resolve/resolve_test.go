package resolve_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// Every work and author in these tests is made up.
const works = `@book{paz, author={Paz, Eva}, title={Uno}, year=2001}
@book{rey, author={Rey, Luis}, title={Dos}, year=1990}
@book{Sol1980., author={Sol, Ana}, title={Tres}, year=1980}
@book{ode, author={{Oficina de Ejemplo}}, title={Censo}, year=2017}`

const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>`

// casebook has the front matter's keys, which ";" parts, and may cite from r.bib and show m.svg.
func casebook(keys, body string) testkit.Files {
	front := "---\ncolophon: false\n" + strings.ReplaceAll(keys, "; ", "\n") + "\n---\n"
	return testkit.Files{"a.md": front + body, "r.bib": works, "m.svg": drawing}
}

// resolved gives the document of a casebook that has no faults.
func resolved(t *testing.T, keys, body string) *doc.Document {
	t.Helper()
	j := casebook(keys, body).Compute(t)
	if len(j.Faults.All()) > 0 {
		t.Errorf("%q: %s", body, testkit.Warnings(j))
	}
	return j.Casebook.Document
}

// faultsOf gives the errors and warnings of computing and resolving.
func faultsOf(t *testing.T, f testkit.Files) string {
	j := f.Job(job.Options{})
	_ = j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve) // its error is made of the faults
	return testkit.Warnings(j)
}

func same(t *testing.T, of, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%q\n got %s\nwant %s", of, got, want)
	}
}

// table is a Cuadro with a title and attributes.
func table(caption string) string { return "\n\n|a|\n|-|\n|1|\n\n: " + caption + "\n\n" }

// words gives a text with each note's mark as [1], and with the note too where the mark brings it.
func words(text doc.Inlines) string {
	return text.Rewrite(func(node doc.Inline) (doc.Inlines, bool) {
		mark, isMark := node.(*doc.NoteRef)
		switch {
		case !isMark:
			return nil, false
		case mark.Repeat:
			return doc.Literal("[" + mark.Note.Mark + "]"), true
		}
		return doc.Literal("[" + mark.Note.Mark + " " + outline(mark.Note.Blocks) + "]"), true
	}).Plain()
}

// outline gives a few words for each block, parted by " | ".
func outline(blocks []doc.Block) string {
	var all []string
	add := func(parts ...string) { all = append(all, strings.Join(strings.Fields(strings.Join(parts, " ")), " ")) }
	doc.Walk(blocks, func(block doc.Block) {
		switch b := block.(type) {
		case *doc.Heading:
			add(strings.Repeat("#", b.Level), b.Lead, words(b.Text))
		case *doc.Paragraph:
			add(words(b.Number), words(b.Text))
		case *doc.Table:
			add(b.Name, words(b.Title))
		case *doc.Figure:
			add(b.Name, words(b.Title))
		case *doc.Equation:
			numbers := b.Number
			for _, line := range b.Lines {
				numbers += "<" + line.Number + ">"
			}
			add("$$", numbers)
		case *doc.Division:
			add(":::", string(b.Kind), words(b.Title))
		case *doc.Definitions:
			for _, item := range b.Items {
				add(words(item.Term) + ":")
			}
		case *doc.Index:
			var entries []string
			for _, group := range b.Groups {
				for _, entry := range group {
					entries = append(entries, strings.TrimSpace(entry.Number+" "+words(entry.Text)))
				}
			}
			add("(" + strings.Join(entries, ", ") + ")")
		}
	})
	return strings.Join(all, " | ")
}

// An example is a casebook's keys and body, and the outline that a part of it must have.
type example struct{ keys, body, want string }

func checkBodies(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		same(t, e.keys+"; "+e.body, outline(resolved(t, e.keys, e.body).Body), e.want)
	}
}

const tesis, abnt, apa = "template: tesis", "template: abnt", "template: apa"

func TestHeadingsAreNumberedAsTheTemplateSays(t *testing.T) {
	checkBodies(t, []example{
		{"", "# A\n## B\n### C\n## D\n# E\n## F", "# I. A | ## 1. B | ### a) C | ## 2. D | # II. E | ## 1. F"},
		{tesis, "# A\n## B\n### C\n#### D\n## E\n### F", "# 1 A | ## 1.1 B | ### 1.1.1 C | #### D | ## 1.2 E | ### 1.2.1 F"},
		{tesis, "## A\n### B", "## 1 A | ### 1.1 B"},
		{tesis, "# A\n# B {-}\n## C\n# D\n## E {-}\n## F", "# 1 A | # B | ## C | # 2 D | ## E | ## 2.1 F"},
		{"", "# A {-}\n## B", "# A | ## 1. B"},
		{tesis, "# A\n## B {.appendix}\n## C\n# D {.annex}", "# 1 A | # Anexo A. B | ## A.1 C | # Anexo B. D"},
		{abnt, "# A {.appendix}\n# B {.annex}\n# C {.appendix}", "# Apêndice A – A | # Anexo A – B | # Apêndice B – C"},
		{tesis, "# A {.appendix lang=en}", "# Annex A. A"},
		{apa, "# A\n## B", "# A | ## B"},
	})
}

func TestEachSeriesIsCountedApart(t *testing.T) {
	const graph = "\n```{starlark}\ngrafico(line({0: 1, 1: 2}), title='G')\n```\n"
	checkBodies(t, []example{
		{"", table("A") + graph + table("{#tbl-b}") + "|a|\n|-|\n|1|", "Cuadro 1 A | Gráfico 1 G | Cuadro 2 | "},
		{"", table("A {.annex}") + table("B {name=Mapa}") + table("C"), "Tabla 1 A | Mapa 1 B | Cuadro 1 C"},
		{"labels: {table: Tabla}", table("A {.annex}") + table("B"), "Tabla 1 A | Tabla 2 B"},
		{"", table("A") + "::: {lang=en}" + table("B") + ":::", "Cuadro 1 A | Table 2 B"},
		{apa, table("A") + "# X {.appendix}" + table("B"), "Tabla 1 A | # Apéndice A. X | Tabla A1 B"},
		{"", "$$a$$\n\n$$b$$ {#eq-b}\n\n$$c \\tag{*}$$\n\n$$d \\label{eq-d}$$", "$$ | $$ 1 | $$ * | $$ 2"},
		{"", `\begin{align} a \\ b \nonumber \\ c \label{eq-c} \end{align}` + "\n\n@eq-c", "$$ <1><><2> | Ecuación (2)"},
		{"", `$$\begin{align} a \\ b \tag{x} \end{align}$$ {#eq-a}` + "\n\n@eq-a", "$$ <><x> | Ecuación (x)"},
	})
	f := casebook("template: t.yaml", table("A")+"# B"+table("C")+table("D")+"# E"+table("F"))
	f["t.yaml"] = "extends: tesis\nnumber-by: chapter"
	got := outline(f.Compute(t).Casebook.Document.Body)
	same(t, "by chapter", got, "Cuadro 1 A | # 1 B | Cuadro 1.1 C | Cuadro 1.2 D | # 2 E | Cuadro 2.1 F")
}

func TestNamesOfFilesDifferInMoreThanCase(t *testing.T) {
	var names []string
	for _, table := range resolved(t, "", table("A")+table("{#tbl-1}")+table("{#tbl-a}")+table("{#tbl-A}")).Tables {
		names = append(names, table.ID)
	}
	same(t, "names", strings.Join(names, " "), "tbl-1_ tbl-1 tbl-a tbl-A_")
}

func TestNotesAreNumberedAsTheyAreRead(t *testing.T) {
	checkBodies(t, []example{
		{"", "a[^y] b[^x] c[^y]\n\n[^x]: X\n[^y]: Y^[Z]", "a[1 Y[2 Z]] b[3 X] c[1]"},
		{"", "- a^[A]\n\n> b^[B]\n\n# c^[C]", "a[1 A] | b[2 B] | # I. c[3 C]"},
		{"", "::: {.callout-note title=\"t^[T]\"}\nb^[B]\n:::", "::: callout t[1 T] | b[2 B]"},
		{"", "a^[A]\n: b^[B]\n\nc^[C]\n: d^[D]", "a[1 A]: | c[3 C]: | b[2 B] | d[4 D]"},
		{"title: T^[A]", "a^[B]", "a[2 B]"},
		{"", "a[^x]" + table("T[^x]^[Y]") + table("U^[Z]") + "[^x]: X", "a[1 X] | Cuadro 1 T[a X][b Y] | Cuadro 2 U[a Z]"},
	})
	code := testkit.Block(`cuadro(column("A[^k]", [1]), notes={"sin": "Sin marca.", "k": "Con marca."})`)
	var got string
	for _, note := range casebook("", code).Compute(t).Casebook.Document.Tables[0].Notes {
		got += fmt.Sprintf("%q %s ", note.Mark, outline(note.Blocks))
	}
	same(t, code, got, `"a" Con marca. "" Sin marca. `)
}

func TestACalloutWithNoTitleIsNamedByItsKind(t *testing.T) {
	for kind, title := range map[string]string{
		"note": "Nota", "tip": "Sugerencia", "warning": "Advertencia", "important": "Importante", "caution": "Precaución",
		"tip lang=en": "Tip", "tip title=Mío": "Mío",
	} {
		checkBodies(t, []example{{"", "::: {.callout-" + kind + "}\n:::", "::: callout " + title}})
	}
}

func TestATypedSourceOrNoteGoesWithItsTable(t *testing.T) {
	for body, want := range map[string]string{
		table("T") + "**Fuente:** S\n\nNota. A\n\nNotes: B\n\nc": "source S; note A B; Cuadro 1 T | c",
		table("T") + "Fontes: S\n\nSource: U":                    "source S; note ; Cuadro 1 T | Source: U",
		table("T") + "\\* p < 0,05\n\n\\* otra":                  "source ; note * p < 0,05; Cuadro 1 T | * otra",
		"::: center" + table("T") + "Fuente: S\n:::":             "source S; note ; ::: center | Cuadro 1 T",
		table("T") + "a\n\nFuente: S":                            "source ; note ; Cuadro 1 T | a | Fuente: S",
		"|a|\n|-|\n|1|\n\nFuente: S":                             "source ; note ;  | Fuente: S",
	} {
		document := resolved(t, "", body)
		first := document.Tables[0]
		got := fmt.Sprintf("source %s; note %s; %s", words(first.Source), words(first.Remark), outline(document.Body))
		same(t, body, got, want)
	}
}

func TestQuotesAndDashes(t *testing.T) {
	checkBodies(t, []example{
		{tesis, `"a "b" c" ("d") «e "f"»`, "«a “b” c» («d») «e “f”»"},
		{tesis, `'a' d'Arco, los '90, 5" y "5"`, `‘a’ d’Arco, los ’90, 5" y «5»`},
		{tesis, `"*a*" y "$x$" ---"b"--- "c---"`, "«a» y «x» —«b»— «c—»"},
		{tesis, "a<br>\"b\"", "a «b»"},
		{tesis, "1--2 a... http://a.example/b--c", "1–2 a… http://a.example/b--c"},
		{tesis, "`\"a\"` \\\"b\\\" [\"c\"]{lang=en}", `"a" "b" “c”`},
		{"", `"a" 1--2`, `"a" 1--2`},
	})
}

func TestTheDate(t *testing.T) {
	const day = time.DateOnly
	for keys, want := range map[string]string{
		"date: 1981-12-31":        "31 de diciembre de 1981, 1981-12-31, false",
		"date: 1981-12; lang: en": "December 1981, 1981-12-01, false",
		"date: Otoño de 1981":     "Otoño de 1981, 2020-02-03, true",
		"date: today":             "3 de febrero de 2020, 2020-02-03, true",
		"date: last-modified":     "3 de febrero de 2020, 2020-02-03, true",
	} {
		j := casebook(keys, "a").Job(job.Options{SourceDate: time.Date(2020, 2, 3, 0, 0, 0, 0, time.UTC)})
		testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
		f := j.Casebook.Document.Front
		same(t, keys, fmt.Sprintf("%s, %s, %t", words(f.Date), f.Time.Format(day), f.UsesSourceDate), want)
	}
}

func TestFaults(t *testing.T) {
	const cites = "bibliography: r.bib"
	for _, e := range []example{
		{"date: now", "a", "a.md:3:7: a report never reads the clock"},
		{"", "# A {#sec-a}\n# B {#sec-a}", "a.md:6:1: the label sec-a is defined twice: here and at a.md:5:1"},
		{"", "@tbl-x", "a.md:5:1: @tbl-x refers to a label that is not defined"},
		{"", "@sec-metodo\n\n# A {#sec-metodos}", `did you mean "sec-metodos"`},
		{"", "[a](#b)", "warning: the link to #b refers to a label that is not defined"},
		{"", "{{< contents >}}\n\n{{< contents >}}", "a.md:7:1: the index has a place already"},
		{"", "# II. Método", "warning: this heading has a number typed in it"},
		{"", "[@paz]", "name a BibTeX file in the front matter"},
		{cites, "[@pas]", "a.md:5:2: the bibliography has no entry with the key pas"},
		{cites, "[@Paz]", `did you mean "paz"`},
		{cites + "; nocite: '@nadie'", "a", "no entry with the key nadie"},
	} {
		testkit.Has(t, faultsOf(t, casebook(e.keys, e.body)), e.want)
	}
	for _, field := range []string{"coadvisor", "nature", "doi", "license", "jury"} {
		f := casebook("title: T; template: t.yaml; "+field+": 10.1/a", "a")
		f["t.yaml"] = "extends: tesis\ncover: [{field: title}]\napproval-page: []"
		testkit.Has(t, faultsOf(t, f), "warning: the template's cover has no line for "+field)
	}
	twice := casebook(cites, "[@paz]")
	twice["r.bib"] += "\n@book{paz, title={Otro}}"
	testkit.Has(t, faultsOf(t, twice), "r.bib:5:1: warning: the key paz is taken by the entry at r.bib:1:1")
}

func TestOneFaultDoesNotBringFalseOnes(t *testing.T) {
	failing := testkit.Block("1 // 0\ncuadro(label='tbl-a')\ncuadro(label='tbl-de-%d' % 1)")
	faults := faultsOf(t, casebook("", failing+"@tbl-a @tbl-de-1 @tbl-nunca"))
	testkit.Has(t, faults, "@tbl-nunca refers to")
	testkit.Lacks(t, faults, "@tbl-a refers", "@tbl-de-1 refers")

	faults = faultsOf(t, casebook("bibliography: absent.bib", "[@paz]"))
	testkit.Has(t, faults, "absent.bib")
	testkit.Lacks(t, faults, "no entry")
}

func TestEarlierReleasesNeitherAgreedReferencesNorMovedSources(t *testing.T) {
	j := casebook(apa, "El cuadro @tbl-a y el @tbl-a."+table("T {#tbl-a}")+"Fuente: S").Job(job.Options{MadeBy: release.Parse("0.2.0")})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
	same(t, "as typed", outline(j.Casebook.Document.Body), "El cuadro Tabla 1 y el Tabla 1. | Tabla 1 T | Fuente: S")
}

func TestEarlierReleasesListedWorksByTheirWholeText(t *testing.T) {
	f := casebook("bibliography: r.bib", "[@a; @b]")
	f["r.bib"] = "@book{a, author={{\\noopsort{souza}}de Souza, Ana}, title={T}} @book{b, author={Paz, Eva}, title={T}}"
	j := f.Job(job.Options{MadeBy: release.Parse("0.2.0")})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
	testkit.Has(t, outline(j.Casebook.Document.Body), "# Bibliografía | de Souza, Ana")
}

func TestTheAnnexOfChecks(t *testing.T) {
	code := testkit.Block(`
check("Suelta", 2.0, 3.0, digits=1)
printed = {0: 1.0, 5: 2.1, 10: 3.5, 15: 4.5, 20: 5.0}
errata = {10: "Mal copiada.", 15: "Mal copiada."}
x = column("X", {0: 1.0, 5: 2.0, 10: 3.0, 15: 4.0, 20: 5.0}, digits=1, printed=printed, tolerance=0.2, errata=errata)
cuadro(x, label="tbl-a")
cuadro(column("Y", {0: 1.0}, digits=1, printed={0: 1.0}), title="Sin etiqueta")`)
	document := casebook("", code).Compute(t).Casebook.Document
	var rows []string
	for _, block := range document.Body[2:] {
		table, isTable := block.(*doc.Table)
		if !isTable {
			continue
		}
		for _, row := range table.Rows {
			var cells []string
			for _, cell := range row.Cells {
				cells = append(cells, cell.Figure+words(cell.Text))
			}
			rows = append(rows, strings.Join(cells, " | "))
		}
	}
	same(t, "the annex", "\n"+strings.Join(rows, "\n"), `
Cuadro 1 | 5 | 2 | 1 | 2 | 0
Cuadro 2 | 1 | 1 | 0 | 0 | 0
Otras cifras | 1 | 0 | 0 | 0 | 1
Total | 7 | 3 | 1 | 2 | 1
Cuadro 1
X, 10 | 3,5 | 3,0 | Mal copiada.
X, 15 | 4,5 | 4,0 | Id.
Otras cifras
Suelta | 3,0 | 2,0`)
	testkit.Has(t, outline(document.Body), "# Anexo I. Cotejo", "datos de entrada: 7.", "prueban menos: 0.")
	testkit.Has(t, outline(document.Body), "| ## Erratas |  | ## Discrepancias |")
	if len(document.Tables) != 2 {
		t.Errorf("the annex's tables count among the author's: there are %d", len(document.Tables))
	}
	unchecked := casebook("check-annex: false", code).Compute(t).Casebook.Document
	same(t, "no annex", outline(unchecked.Body), "Cuadro 1 | Cuadro 2 Sin etiqueta")
	agreeing := resolved(t, "", testkit.Block(`check("Suelta", 2.0, 2.0)`))
	testkit.Lacks(t, outline(agreeing.Body), "## Erratas", "## Discrepancias")
}
