package report

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"math"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"example.com/cuadros/report/internal/testkit"
)

func TestDecimalMarkEverywhere(t *testing.T) {
	book := testkit.Typeset(t, "---\ntemplate: tesis\n---\n# A\n\n## B\n\nValor `= 0.0936` y $x = 0.0936$ con $f(1, 2)$.\n"+
		testkit.Block(`cuadro(column("A", [0.0936]))
grafico(line({0: 0.0935, 1: 0.0937}))`))
	text := testkit.Words(book.Pages...)
	n := len(testkit.FindAll(book, "0,0936"))
	if n < 4 {
		t.Errorf("0,0936 is one run in %d places of: %s", n, text)
	}
	testkit.Has(t, text, "1.1 B")
	testkit.Lacks(t, text, "0.09")
	comma, two := testkit.FindAll(book, ","), testkit.FindAll(book, "2")
	if !(two[0].X > comma[2].X+comma[2].Advance()+1) {
		t.Errorf("f(1, 2) has lost its space: %s", text)
	}
}

func TestLabelsFollowEverywhere(t *testing.T) {
	body := "lot: true\n---\nVer @tbl-a.\n" + testkit.Block(
		`cuadro(column("A", range(400)), label="tbl-a", title="T", source="S")`,
	)
	text := testkit.Words(testkit.Typeset(t, "---\nlabels: {table: Tabla}\n"+body).Pages...)
	testkit.Has(t, text, "ÍNDICE DE TABLAS", "Ver Tabla 1", "Tabla 1 (continuación)")
	testkit.Lacks(t, text, "Cuadro 1", "CUADROS")
	testkit.Has(t, testkit.Words(testkit.Typeset(t, "---\nlang: pt\n"+body).Pages...), "1 (continuação)", "Fonte: S")
	testkit.Has(
		t,
		testkit.Words(testkit.Typeset(t, "---\nlang: en\ntitle: T\ndate: 1981-12\n"+body+"`= 1234.5`").Pages...),
		"Table 1 (continued)",
		"December 1981",
		"1,234.5",
	)
}

func TestInlineValuesSurviveEverywhere(t *testing.T) {
	for value, want := range map[string]string{"-0.0609": "-0,0609", "0.001": "0,001"} {
		book := testkit.Typeset(
			t,
			"---\ntitle: T `= v`\n---\n"+testkit.Block("v = "+value)+"# H `= v`\n\nP `= v`[^1] $y = `= v`$\n\n[^1]: N `= v`\n"+
				testkit.Block("cuadro(column('A', [1]), title='C `= v`')"),
		)
		text := testkit.Words(book.Pages...)
		testkit.Has(t, text, "T "+want, "P "+want, "N "+want, "= "+want)
		if strings.Count(text, "H "+want) != 2 || strings.Count(text, "C "+want) != 2 {
			t.Errorf("the index lacks %s: %s", want, text)
		}
	}
}

func TestValuesSeeTheGlobalsAtTheirPlaceAndStayText(t *testing.T) {
	testkit.Has(
		t,
		testkit.Words(
			testkit.Typeset(
				t,
				testkit.Block(
					`x = "*a* $b$"`,
				)+"Uno `= x`.\n"+testkit.Block(
					"x = 1970",
				)+"Dos `{starlark} x`, `= markdown('*b*')`, `= num(-0.001, 2)`.",
			).Pages...),
		"Uno *a* $b$.",
		"Dos 1970, b, 0,00.",
	)
}

func TestSymbolsFallBackOrAreReported(t *testing.T) {
	const symbols = "αβ≤‰n\u0303"
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		book := testkit.Typeset(
			t,
			front+symbols+"\n\n```\n"+symbols+"\n```\n"+testkit.Block(`grafico(line({0: 1, 1: 2}, name="`+symbols+`"))`),
		)
		n := strings.Count(testkit.Words(book.Pages...), "αβ≤‰ñ")
		if n != 3 {
			t.Errorf("the symbols appear %d times", n)
		}
	})
	faults := testkit.Files{
		"a.md": "Bien.\n\nMal 中 y\notro 😀.\n\n```\nx\n中\n```\n\n$字$\n" + testkit.Block(
			"x = 1\ngrafico(line({0: 1, 1: 2}, name='😀'))",
		),
	}.Faults(t)
	testkit.Has(
		t,
		faults.Error(),
		"a.md:3:5: no font has the character 中",
		"a.md:4:6: no font has the character 😀",
		"a.md:8:1:",
		"a.md:11:2:",
		"a.md:15:",
	)
}

func TestWhatIsNotMarkupStaysText(t *testing.T) {
	text := testkit.Words(
		testkit.Typeset(
			t,
			"De $5 y $10, a@b.org y @alguien <script>x</script> <!-- oculto --> &amp;\n\n<div>\nbloque\n</div>\n",
		).Pages...)
	testkit.Has(t, text, "De $5 y $10, a@b.org y @alguien <script>x</script> &", "<div> bloque </div>")
	testkit.Lacks(t, text, "oculto")
}

func TestLongFootnoteRunsOn(t *testing.T) {
	j := testkit.Files{
		"a.md": testkit.Prose(25) + "Marca.[^1]\n\n" + testkit.Prose(
			10,
		) + "[^1]: Comienzo " + strings.Repeat("de la nota larga ", 200) + "término.\n",
	}.Build(t)
	testkit.CheckPages(t, j)
	mark, start, end := testkit.Find(t, j.Book, "Marca"), testkit.Find(t, j.Book, "Comienzo"), testkit.Find(t, j.Book, "término")
	if start.Page != mark.Page || start.Y < mark.Y || end.Page != mark.Page+1 {
		t.Errorf("the mark is on page %d, and its note runs from %d to %d", mark.Page, start.Page, end.Page)
	}
}

func TestFootnotesAnywhere(t *testing.T) {
	book := testkit.Typeset(
		t,
		"---\ntitle: T[^t]\n---\n# H[^h]\n\n- a[^l] y otra vez[^l]\n\n[^t]: Portada.\n[^h]: Encabezado.\n[^l]: Lista.[^n]\n[^n]: Anidada.[^l]\n",
	)
	testkit.Has(t, testkit.Words(book.Pages[0]), "1/ Portada.")
	testkit.Has(t, testkit.Words(book.Pages[2]), "2/ Encabezado.", "3/ Lista.", "4/ Anidada.")
	if len(testkit.FindAll(book, "Lista.")) != 1 || strings.Contains(testkit.Words(book.Pages[1]), "2/") {
		t.Errorf("a note is repeated: %s", testkit.Words(book.Pages...))
	}
}

func TestNoStrandedHeadingsWidowsOrOrphans(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		for lines := 22; lines < 45; lines++ {
			book := testkit.Typeset(
				t,
				front+strings.Repeat("Relleno.\n\n", lines)+"## Título\n\n"+strings.Repeat(
					"Renglón\\\n",
					4,
				)+"Renglón\n",
			)
			perPage := map[int]int{}
			for _, line := range testkit.FindAll(book, "Renglón") {
				perPage[line.Page]++
			}
			if perPage[testkit.Find(t, book, "Título").Page] == 0 || perPage[0] == 1 || perPage[1] == 1 {
				t.Fatalf("after %d lines, the paragraph is shared %v", lines, perPage)
			}
		}
	})
}

func TestLongAddressesBreakAndNumbersDoNot(t *testing.T) {
	address := "https://example.org/" + strings.Repeat("tramo/", 30) + strings.Repeat("x", 200)
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		j := testkit.Files{
			"a.md": front + "Ver <" + address + ">.\n\n" + strings.Repeat("a `= 1234567` y 437 295 ", 40),
		}.Build(t)
		testkit.CheckPages(t, j)
		testkit.Has(t, strings.ReplaceAll(testkit.Words(j.Book.Pages...), " ", ""), address)
		whole := 0
		for _, run := range testkit.FindAll(j.Book, " ") {
			whole += strings.Count(testkit.Copied(run.Run), "1 234 567") + strings.Count(testkit.Copied(run.Run), "437 295")
		}
		if whole != 80 {
			t.Errorf("%d of 80 numbers are whole", whole)
		}
	})
}

func TestJustifiedLinesAreHyphenatedAndFlush(t *testing.T) {
	j := testkit.Files{
		"a.md": "---\ntemplate: tesis\n---\n" + strings.Repeat(
			"La sobremortalidad extraordinariamente desproporcionada de Tavares, incomprensiblemente. ",
			30,
		),
	}.Build(t)
	lines, hyphens := testkit.FindAll(j.Book, "mortalidad"), 0
	for _, line := range lines[:len(lines)-1] {
		end := line.X + line.Advance()
		if math.Abs(
			end-(j.Template.Paper.Width-float64(j.Template.Margins.Right)),
		) > 0.01 {
			t.Errorf("%q ends at %v", line.Text, end)
		}
		hyphens += strings.Count(line.Text, "-")
	}
	if hyphens == 0 || lines[0].Face.Kern('A', 'V') >= 0 {
		t.Error("nothing is hyphenated, or nothing is kerned")
	}
}

func TestIndexHasTruePageNumbers(t *testing.T) {
	casebook := "---\ntitle: T\n---\n"
	for i := range 60 {
		casebook += fmt.Sprintf("# Parte %d.\n\n", i) + testkit.Prose(i%7*4)
	}
	book := testkit.Typeset(t, casebook)
	index := strings.Join(strings.Fields(strings.ReplaceAll(testkit.Words(book.Pages[1:4]...), ".", " ")), " ") + " "
	for i := range 60 {
		places := testkit.FindAll(book, fmt.Sprintf("PARTE %d.", i))
		testkit.Has(t, index, fmt.Sprintf("PARTE %d %d ", i, book.Pages[places[1].Page].Number))
	}
	testkit.Has(t, testkit.Words(book.Pages[1]), "Í N D I C E", "Página", "- ii -")
	testkit.Lacks(t, testkit.Words(book.Pages[0]), "- i -")
}

func TestHeadingsAndReferences(t *testing.T) {
	const body = "# Intro {.unnumbered}\n\n@sec-a, @sec-b, @Sec-c, @eq-a, @sec-x.\n\n# Uso de α y $\\beta$ {#sec-a}\n\n## B {#sec-b}\n\n### C {#sec-c}\n\n$$x$$ {#eq-a}\n\n# X {#sec-x .appendix}\n"
	testkit.Has(
		t,
		testkit.Words(testkit.Typeset(t, body).Pages...),
		"Capítulo I, sección I.1, Sección I.1.a, ecuación (1), Anexo I.",
		"I. USO DE α Y β",
		"1. B",
		"a) C",
		"A N E X O I",
	)
	testkit.Has(
		t,
		testkit.Words(testkit.Typeset(t, "---\ntemplate: tesis\n---\n"+body).Pages...),
		"Capítulo 1, sección 1.1, Sección 1.1.1, ecuación (1), Anexo A.",
		"1.1.1 C",
	)
}

func TestFormulas(t *testing.T) {
	book := testkit.Typeset(t, `$$ {}_nq_x^s = \frac{a}{b} + \sum_{i}^{k} \sqrt{z} $$ {#eq-a}`)
	at := func(text string) testkit.Found {
		for _, run := range testkit.FindAll(book, text) {
			if run.Text == text {
				return run
			}
		}
		t.Fatalf("no run is %q", text)
		return testkit.Found{}
	}
	q := at("q")
	if !(at("n").X < q.X && at("n").Y > q.Y && at("x").X > q.X && at("x").Y > q.Y && at("s").Y < q.Y && at("s").Size < q.Size) {
		t.Error("a script is misplaced")
	}
	if !(at("a").Y < q.Y && at("b").Y > q.Y && at("a").X == at("b").X && at("k").Y < at("a").Y && at("i").Y > at("b").Y && at("(1)").X > 500) {
		t.Error("a fraction, a limit or the number is misplaced")
	}
	wide := testkit.Files{
		"a.md": "$$" + strings.Repeat("x + ", 30) + "y$$ {#eq-a}\n\nEn el texto, $" + strings.Repeat(
			"x + ",
			90,
		) + "y$.\n",
	}.Build(t)
	testkit.CheckPages(t, wide)
	if testkit.Find(t, wide.Book, "x").Size >= 10 {
		t.Error("the wide formula was not scaled")
	}
	testkit.Has(
		t,
		testkit.Files{"a.md": "\n$$" + strings.Repeat("x + ", 200) + "y$$\n"}.Faults(t).Error(),
		"a.md:2:",
		"too large",
		"aligned",
	)
}

const bibliography = `@string{celade = "CELADE"}
@book{b, author = {Brass, William}, title = {M{\'e}todos para {CELADE}}, publisher = celade, year = 1974}
@book{c, author = {Brass, William}, title = {Seminario}, year = 1974}
@article{n, author = {{Naciones Unidas} and Ana de la Pe\~na}, title = "Ni\~{n}ez -- 5\%", journal = {Notas}, pages = {1--9}, year = {1983}}
@book{unused, author = {Nadie}, title = {Nada}, year = 2000}`

func TestCitations(t *testing.T) {
	text := func(template string) string {
		return testkit.Words(testkit.Files{"r.bib": bibliography, "a.md": "---\nbibliography: r.bib\ntemplate: " + template +
			"\n---\nUno [@n, p. 3]. Dos [@b; @c]. Dice @b. Y @c [p. 2]. Tres [@n].\n\n# X {.appendix}\n"}.Build(t).Book.Pages...)
	}
	testkit.Has(
		t,
		text("tesis"),
		"Uno (Naciones Unidas y de la Peña, 1983, p. 3).",
		"(Brass, 1974a, 1974b)",
		"Dice Brass (1974a). Y Brass (1974b, p. 2).",
		"Brass, William (1974a). Métodos para CELADE. CELADE. Brass, William (1974b). Seminario. Naciones Unidas y Ana de la Peña (1983). «Niñez – 5%». Notas, pp. 1–9.",
	)
	notes := text("celade")
	testkit.Has(
		t,
		notes,
		"1/ Naciones Unidas y Ana de la Peña, «Niñez – 5%», Notas, 1983, p. 3.",
		"3/ Brass, Métodos para CELADE, op. cit.",
		"5/ Naciones Unidas y de la Peña, op. cit.",
	)
	testkit.Lacks(t, notes, "Nadie")
	if strings.Index(notes, "BIBLIOGRAFÍA") > strings.Index(notes, "A N E X O") {
		t.Error("the bibliography comes after the annex")
	}
}

func pictures(t testing.TB) (pngFile, jpegFile string) {
	var a, b bytes.Buffer
	testkit.OK(t, png.Encode(&a, image.NewNRGBA(image.Rect(0, 0, 40, 20))))
	testkit.OK(t, jpeg.Encode(&b, image.NewGray(image.Rect(0, 0, 100, 4000)), nil))
	return a.String(), b.String()
}

func TestImagesKeepTheirShapeAndFit(t *testing.T) {
	small, tall := pictures(t)
	j := testkit.Files{"a.png": small, "b.jpg": tall, "a.md": "![Una](a.png){#fig-a width=50%}\n\n![Otra](b.jpg)\n"}.Build(t)
	first, second := j.Book.Pages[0].Images[0], j.Book.Pages[1].Images[0]
	if first.Width != j.Template.TextWidth()/2 || first.Height != first.Width/2 ||
		second.Height > j.Template.TextHeight() ||
		math.Abs(second.Height/second.Width-40) > 1e-9 {
		t.Errorf("the images are %+v and %+v", first.Rect, second.Rect)
	}
}

func TestAuthorsTemplate(t *testing.T) {
	logo, _ := pictures(t)
	j := testkit.Files{
		"a.md":       "---\ntitle: T\nauthor: Ana\ntemplate: u/u.yaml\n---\n# Uno\n\nTexto ∈.\n",
		"u/logo.png": logo,
		"u/go.ttf":   string(goregular.TTF),
		"u/u.yaml": "extends: tesis\npaper: a5\nmargins: {left: 2cm}\nfont: {regular: go.ttf}\nlogo: logo.png\nheadings: {chapter: {numbering: \"Capítulo I.\"}}\n" +
			"cover: [{field: logo, size: 1cm}, {text: Universidad}, {field: author, labelled: true, text: Tesista}]\n",
	}.Build(t)
	testkit.CheckPages(t, j)
	cover, body := j.Book.Pages[0], testkit.Find(t, j.Book, "Texto")
	testkit.Has(
		t,
		testkit.Words(j.Book.Pages...),
		"Universidad Tesista: Ana",
		"Capítulo I. Uno",
	)
	if len(cover.Images) != 1 || cover.Width != 419.53 || body.Face.Name != "GoRegular" ||
		math.Abs(body.X-56.69) > 0.01 {
		t.Errorf("the template was not followed: %+v", body.Run)
	}
}
