package layout_test

import (
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/templates"
)

func TestNamesAndReferencesAreNeverDivided(t *testing.T) {
	text := strings.Repeat("Bourgeois Chackiel Naciones @tbl-a extraordinariamente desproporcionada. ", 60)
	table := testkit.Block(`cuadro(column("A", [1]), label="tbl-a")`)
	j := underTemplate(t, "extends: tesis\nmargins: {right: 9cm}", "---\n"+text+table)
	divided := 0
	for word := range strings.FieldsSeq(testkit.Words(j.Book.Pages...)) {
		if strings.HasSuffix(word, "-") {
			divided++
			if word != strings.ToLower(word) {
				t.Errorf("%s is divided", word)
			}
		}
	}
	if divided == 0 {
		t.Error("no word is divided at all")
	}
}

func TestSpacingInLinesIsAWordProcessors(t *testing.T) {
	lines := testkit.FindAll(underTemplate(t, "extends: abnt", "---\n"+testkit.Prose(6)).Book, "censos")
	pitch := lines[1].Y - lines[0].Y
	if !(math.Abs(pitch-20.7) <= 0.01) {
		t.Errorf("lines are %.2f points apart, want 20.7", pitch)
	}
}

func TestFaces(t *testing.T) {
	faceOf := func(book *page.Book, text string) string { return testkit.Find(t, book, text).Face.Name }
	sans := underTemplate(t, "extends: tesis\nfont: arial", "---\nTexto $z$").Book
	own := underTemplate(t, "extends: tesis\nfont: times\nmath-font: libertinus", "---\nTexto $z$").Book
	book := underTemplate(t, "extends: tesis", "---\nUna definición [Paz]{.smallcaps}").Book
	for got, want := range map[string]string{
		faceOf(sans, "Texto"): "LiberationSans",
		faceOf(sans, "z"):     "LiberationSerif-Italic",
		faceOf(own, "z"):      "LibertinusSerif-Italic",
		faceOf(book, "Paz"):   "LibertinusSerif-Regular-SmallCaps",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	testkit.Has(t, testkit.Find(t, book, "definición").Text, "ﬁ")
}

func TestAnOpenTypeFontIsEmbedded(t *testing.T) {
	f := testkit.Files{
		"a.md":      "---\ntemplate: t.yaml\n---\nTexto",
		"t.yaml":    "font: letra.otf",
		"letra.otf": string(templates.LibertinusBold),
	}
	j := f.Build(t)
	face := testkit.Find(t, j.Book, "Texto").Face
	if face.Name != "LibertinusSerif-Bold" || face == font.BuiltInFace(face.Name) {
		t.Errorf("the text is in %s", face.Name)
	}
	difference := testkit.ProofOf(t, j, j.Book).Difference
	if difference != nil {
		t.Errorf("%+v", difference)
	}
}

func TestSymbolsFallBackOrAreReported(t *testing.T) {
	const symbols = "αβ≤‰n\u0303"
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		graph := testkit.Block(`grafico(line({0: 1, 1: 2}, name="` + symbols + `"))`)
		book := testkit.Typeset(t, front+symbols+"\n\n```\n"+symbols+"\n```\n"+graph)
		n := strings.Count(testkit.Words(book.Pages...), "αβ≤‰ñ")
		if n != 3 {
			t.Errorf("the symbols appear %d times", n)
		}
	})
	graph := testkit.Block("x = 1\ngrafico(line({0: 1, 1: 2}, name='😀'))")
	faults := testkit.Files{"a.md": "Bien.\n\nMal 中 y\notro 😀.\n\n```\nx\n中\n```\n\n$字$\n" + graph}.Faults(t).Error()
	testkit.Has(t, faults, "a.md:3:5: no font has the character 中", "a.md:4:6: no font has the character 😀")
	testkit.Has(t, faults, "a.md:8:1:", "a.md:11:2:", "a.md:15:", "name a font that has it", "emoji cannot be printed")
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
	text := strings.Repeat("La sobremortalidad extraordinariamente desproporcionada de Tavares, incomprensiblemente. ", 30)
	j := testkit.Files{"a.md": "---\ntemplate: tesis\n---\n" + text}.Build(t)
	margin := j.Template.Paper.Width - float64(j.Template.Margins.Right)
	lines, hyphens := testkit.FindAll(j.Book, "mortalidad"), 0
	for _, line := range lines[:len(lines)-1] {
		end := line.X + line.Advance()
		if !(math.Abs(end-margin) <= 0.01) {
			t.Errorf("%q ends at %v", line.Text, end)
		}
		hyphens += strings.Count(line.Text, "-")
	}
	if hyphens == 0 || lines[0].Face.Kern('A', 'V') >= 0 {
		t.Error("nothing is hyphenated, or nothing is kerned")
	}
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
	n, x, s := at("n"), at("x"), at("s")
	if n.X >= q.X || n.Y <= q.Y || x.X <= q.X || x.Y <= q.Y {
		t.Error("a subscript is misplaced")
	}
	if s.Y >= q.Y || s.Size >= q.Size {
		t.Error("the superscript is misplaced")
	}
	a, b := at("a"), at("b")
	if a.Y >= q.Y || b.Y <= q.Y || a.X != b.X {
		t.Error("the fraction is misplaced")
	}
	if at("k").Y >= a.Y || at("i").Y <= b.Y || at("(1)").X <= 500 {
		t.Error("a limit or the number is misplaced")
	}
	sum := func(terms int) string { return strings.Repeat("x + ", terms) + "y" }
	wide := testkit.Files{"a.md": "$$" + sum(30) + "$$ {#eq-a}\n\nEn el texto, $" + sum(90) + "$.\n"}.Build(t)
	testkit.CheckPages(t, wide)
	if testkit.Find(t, wide.Book, "x").Size >= 10 {
		t.Error("the wide formula was not scaled")
	}
	faults := testkit.Files{"a.md": "\n$$" + sum(200) + "$$\n"}.Faults(t)
	testkit.Has(t, faults.Error(), "a.md:2:", "too large", "aligned")
}
