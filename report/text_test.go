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
)

func TestDecimalMarkEverywhere(t *testing.T) {
	book := typeset(t, "---\ntemplate: tesis\n---\n# A\n\n## B\n\nValor `= 0.0936` y $x = 0.0936$ con $f(1, 2)$.\n"+
		block(`cuadro(column("A", [0.0936]))
grafico(line({0: 0.0935, 1: 0.0937}))`))
	text := words(book.Pages...)
	n := len(findAll(book, "0,0936"))
	if n < 4 {
		t.Errorf("0,0936 is one run in %d places of: %s", n, text)
	}
	has(t, text, "1.1 B")
	lacks(t, text, "0.09")
	comma, two := findAll(book, ","), findAll(book, "2")
	if !(two[0].X > comma[2].X+comma[2].Advance()+1) {
		t.Errorf("f(1, 2) has lost its space: %s", text)
	}
}

func TestLabelsFollowEverywhere(t *testing.T) {
	body := "lot: true\n---\nVer @tbl-a.\n" + block(
		`cuadro(column("A", range(400)), label="tbl-a", title="T", source="S")`,
	)
	text := words(typeset(t, "---\nlabels: {table: Tabla}\n"+body).Pages...)
	has(t, text, "ÍNDICE DE TABLAS", "Ver Tabla 1", "Tabla 1 (continuación)")
	lacks(t, text, "Cuadro 1", "CUADROS")
	has(t, words(typeset(t, "---\nlang: pt\n"+body).Pages...), "1 (continuação)", "Fonte: S")
	has(
		t,
		words(typeset(t, "---\nlang: en\ntitle: T\ndate: 1981-12\n"+body+"`= 1234.5`").Pages...),
		"Table 1 (continued)",
		"December 1981",
		"1,234.5",
	)
}

func TestInlineValuesSurviveEverywhere(t *testing.T) {
	for value, want := range map[string]string{"-0.0609": "-0,0609", "0.001": "0,001"} {
		book := typeset(
			t,
			"---\ntitle: T `= v`\n---\n"+block("v = "+value)+"# H `= v`\n\nP `= v`[^1] $y = `= v`$\n\n[^1]: N `= v`\n"+
				block("cuadro(column('A', [1]), title='C `= v`')"),
		)
		text := words(book.Pages...)
		has(t, text, "T "+want, "P "+want, "N "+want, "= "+want)
		if strings.Count(text, "H "+want) != 2 || strings.Count(text, "C "+want) != 2 {
			t.Errorf("the index lacks %s: %s", want, text)
		}
	}
}

func TestValuesSeeTheGlobalsAtTheirPlaceAndStayText(t *testing.T) {
	has(
		t,
		words(
			typeset(
				t,
				block(
					`x = "*a* $b$"`,
				)+"Uno `= x`.\n"+block(
					"x = 1970",
				)+"Dos `{starlark} x`, `= markdown('*b*')`, `= num(-0.001, 2)`.",
			).Pages...),
		"Uno *a* $b$.",
		"Dos 1970, b, 0,00.",
	)
}

func TestSymbolsFallBackOrAreReported(t *testing.T) {
	const symbols = "αβ≤‰n\u0303"
	eachTemplate(t, func(t *testing.T, front string) {
		book := typeset(
			t,
			front+symbols+"\n\n```\n"+symbols+"\n```\n"+block(`grafico(line({0: 1, 1: 2}, name="`+symbols+`"))`),
		)
		n := strings.Count(words(book.Pages...), "αβ≤‰ñ")
		if n != 3 {
			t.Errorf("the symbols appear %d times", n)
		}
	})
	faults := files{
		"a.md": "Bien.\n\nMal 中 y\notro 😀.\n\n```\nx\n中\n```\n\n$字$\n" + block(
			"x = 1\ngrafico(line({0: 1, 1: 2}, name='😀'))",
		),
	}.faults(t, patient)
	has(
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
	text := words(
		typeset(
			t,
			"De $5 y $10, a@b.org y @alguien <script>x</script> <!-- oculto --> &amp;\n\n<div>\nbloque\n</div>\n",
		).Pages...)
	has(t, text, "De $5 y $10, a@b.org y @alguien <script>x</script> &", "<div> bloque </div>")
	lacks(t, text, "oculto")
}

func TestLongFootnoteRunsOn(t *testing.T) {
	j := files{
		"a.md": prose(25) + "Marca.[^1]\n\n" + prose(
			10,
		) + "[^1]: Comienzo " + strings.Repeat("de la nota larga ", 200) + "término.\n",
	}.build(t)
	checkPages(t, j)
	mark, start, end := find(t, j.book, "Marca"), find(t, j.book, "Comienzo"), find(t, j.book, "término")
	if start.page != mark.page || start.Y < mark.Y || end.page != mark.page+1 {
		t.Errorf("the mark is on page %d, and its note runs from %d to %d", mark.page, start.page, end.page)
	}
}

func TestFootnotesAnywhere(t *testing.T) {
	book := typeset(
		t,
		"---\ntitle: T[^t]\n---\n# H[^h]\n\n- a[^l] y otra vez[^l]\n\n[^t]: Portada.\n[^h]: Encabezado.\n[^l]: Lista.[^n]\n[^n]: Anidada.[^l]\n",
	)
	has(t, words(book.Pages[0]), "1/ Portada.")
	has(t, words(book.Pages[2]), "2/ Encabezado.", "3/ Lista.", "4/ Anidada.")
	if len(findAll(book, "Lista.")) != 1 || strings.Contains(words(book.Pages[1]), "2/") {
		t.Errorf("a note is repeated: %s", words(book.Pages...))
	}
}

func TestNoStrandedHeadingsWidowsOrOrphans(t *testing.T) {
	eachTemplate(t, func(t *testing.T, front string) {
		for lines := 22; lines < 45; lines++ {
			book := typeset(
				t,
				front+strings.Repeat("Relleno.\n\n", lines)+"## Título\n\n"+strings.Repeat(
					"Renglón\\\n",
					4,
				)+"Renglón\n",
			)
			perPage := map[int]int{}
			for _, line := range findAll(book, "Renglón") {
				perPage[line.page]++
			}
			if perPage[find(t, book, "Título").page] == 0 || perPage[0] == 1 || perPage[1] == 1 {
				t.Fatalf("after %d lines, the paragraph is shared %v", lines, perPage)
			}
		}
	})
}

func TestLongAddressesBreakAndNumbersDoNot(t *testing.T) {
	address := "https://example.org/" + strings.Repeat("tramo/", 30) + strings.Repeat("x", 200)
	eachTemplate(t, func(t *testing.T, front string) {
		j := files{
			"a.md": front + "Ver <" + address + ">.\n\n" + strings.Repeat("a `= 1234567` y 437 295 ", 40),
		}.build(t)
		checkPages(t, j)
		has(t, strings.ReplaceAll(words(j.book.Pages...), " ", ""), address)
		whole := 0
		for _, run := range findAll(j.book, " ") {
			whole += strings.Count(copied(run.Run), "1 234 567") + strings.Count(copied(run.Run), "437 295")
		}
		if whole != 80 {
			t.Errorf("%d of 80 numbers are whole", whole)
		}
	})
}

func TestJustifiedLinesAreHyphenatedAndFlush(t *testing.T) {
	j := files{
		"a.md": "---\ntemplate: tesis\n---\n" + strings.Repeat(
			"La sobremortalidad extraordinariamente desproporcionada de Tavares, incomprensiblemente. ",
			30,
		),
	}.build(t)
	lines, hyphens := findAll(j.book, "mortalidad"), 0
	for _, line := range lines[:len(lines)-1] {
		end := line.X + line.Advance()
		if math.Abs(
			end-(j.template.Paper.Width-float64(j.template.Margins.Right)),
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
		casebook += fmt.Sprintf("# Parte %d.\n\n", i) + prose(i%7*4)
	}
	book := typeset(t, casebook)
	index := strings.Join(strings.Fields(strings.ReplaceAll(words(book.Pages[1:4]...), ".", " ")), " ") + " "
	for i := range 60 {
		places := findAll(book, fmt.Sprintf("PARTE %d.", i))
		has(t, index, fmt.Sprintf("PARTE %d %d ", i, book.Pages[places[1].page].Number))
	}
	has(t, words(book.Pages[1]), "Í N D I C E", "Página", "- ii -")
	lacks(t, words(book.Pages[0]), "- i -")
}

func TestHeadingsAndReferences(t *testing.T) {
	const body = "# Intro {.unnumbered}\n\n@sec-a, @sec-b, @Sec-c, @eq-a, @sec-x.\n\n# Uso de α y $\\beta$ {#sec-a}\n\n## B {#sec-b}\n\n### C {#sec-c}\n\n$$x$$ {#eq-a}\n\n# X {#sec-x .appendix}\n"
	has(
		t,
		words(typeset(t, body).Pages...),
		"Capítulo I, sección I.1, Sección I.1.a, ecuación (1), Anexo I.",
		"I. USO DE α Y β",
		"1. B",
		"a) C",
		"A N E X O I",
	)
	has(
		t,
		words(typeset(t, "---\ntemplate: tesis\n---\n"+body).Pages...),
		"Capítulo 1, sección 1.1, Sección 1.1.1, ecuación (1), Anexo A.",
		"1.1.1 C",
	)
}

func TestFormulas(t *testing.T) {
	book := typeset(t, `$$ {}_nq_x^s = \frac{a}{b} + \sum_{i}^{k} \sqrt{z} $$ {#eq-a}`)
	at := func(text string) found {
		for _, run := range findAll(book, text) {
			if run.Text == text {
				return run
			}
		}
		t.Fatalf("no run is %q", text)
		return found{}
	}
	q := at("q")
	if !(at("n").X < q.X && at("n").Y > q.Y && at("x").X > q.X && at("x").Y > q.Y && at("s").Y < q.Y && at("s").Size < q.Size) {
		t.Error("a script is misplaced")
	}
	if !(at("a").Y < q.Y && at("b").Y > q.Y && at("a").X == at("b").X && at("k").Y < at("a").Y && at("i").Y > at("b").Y && at("(1)").X > 500) {
		t.Error("a fraction, a limit or the number is misplaced")
	}
	wide := files{
		"a.md": "$$" + strings.Repeat("x + ", 30) + "y$$ {#eq-a}\n\nEn el texto, $" + strings.Repeat(
			"x + ",
			90,
		) + "y$.\n",
	}.build(t)
	checkPages(t, wide)
	if find(t, wide.book, "x").Size >= 10 {
		t.Error("the wide formula was not scaled")
	}
	has(
		t,
		files{"a.md": "\n$$" + strings.Repeat("x + ", 200) + "y$$\n"}.faults(t, patient).Error(),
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
		return words(files{"r.bib": bibliography, "a.md": "---\nbibliography: r.bib\ntemplate: " + template +
			"\n---\nUno [@n, p. 3]. Dos [@b; @c]. Dice @b. Y @c [p. 2]. Tres [@n].\n\n# X {.appendix}\n"}.build(t).book.Pages...)
	}
	has(
		t,
		text("tesis"),
		"Uno (Naciones Unidas y de la Peña, 1983, p. 3).",
		"(Brass, 1974a, 1974b)",
		"Dice Brass (1974a). Y Brass (1974b, p. 2).",
		"Brass, William (1974a). Métodos para CELADE. CELADE. Brass, William (1974b). Seminario. Naciones Unidas y Ana de la Peña (1983). «Niñez – 5%». Notas, pp. 1–9.",
	)
	notes := text("celade")
	has(
		t,
		notes,
		"1/ Naciones Unidas y Ana de la Peña, «Niñez – 5%», Notas, 1983, p. 3.",
		"3/ Brass, Métodos para CELADE, op. cit.",
		"5/ Naciones Unidas y de la Peña, op. cit.",
	)
	lacks(t, notes, "Nadie")
	if strings.Index(notes, "BIBLIOGRAFÍA") > strings.Index(notes, "A N E X O") {
		t.Error("the bibliography comes after the annex")
	}
}

func pictures(t testing.TB) (pngFile, jpegFile string) {
	var a, b bytes.Buffer
	ok(t, png.Encode(&a, image.NewNRGBA(image.Rect(0, 0, 40, 20))))
	ok(t, jpeg.Encode(&b, image.NewGray(image.Rect(0, 0, 100, 4000)), nil))
	return a.String(), b.String()
}

func TestImagesKeepTheirShapeAndFit(t *testing.T) {
	small, tall := pictures(t)
	j := files{"a.png": small, "b.jpg": tall, "a.md": "![Una](a.png){#fig-a width=50%}\n\n![Otra](b.jpg)\n"}.build(t)
	first, second := j.book.Pages[0].Images[0], j.book.Pages[1].Images[0]
	if first.Width != j.template.TextWidth()/2 || first.Height != first.Width/2 ||
		second.Height > j.template.TextHeight() ||
		math.Abs(second.Height/second.Width-40) > 1e-9 {
		t.Errorf("the images are %+v and %+v", first.Rect, second.Rect)
	}
}

func TestAuthorsTemplate(t *testing.T) {
	logo, _ := pictures(t)
	j := files{
		"a.md":       "---\ntitle: T\nauthor: Ana\ntemplate: u/u.yaml\n---\n# Uno\n\nTexto ∈.\n",
		"u/logo.png": logo,
		"u/go.ttf":   string(goregular.TTF),
		"u/u.yaml": "extends: tesis\npaper: a5\nmargins: {left: 2cm}\nfont: {regular: go.ttf}\nlogo: logo.png\nheadings: {chapter: {numbering: \"Capítulo I.\"}}\n" +
			"cover: [{field: logo, size: 1cm}, {text: Universidad}, {field: author, labelled: true, text: Tesista}]\n",
	}.build(t)
	checkPages(t, j)
	cover, body := j.book.Pages[0], find(t, j.book, "Texto")
	has(
		t,
		words(j.book.Pages...),
		"Universidad Tesista: Ana",
		"Capítulo I. Uno",
	)
	if len(cover.Images) != 1 || cover.Width != 419.53 || body.Face.Name != "GoRegular" ||
		math.Abs(body.X-56.69) > 0.01 {
		t.Errorf("the template was not followed: %+v", body.Run)
	}
}
