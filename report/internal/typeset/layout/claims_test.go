package layout_test

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/vector"
	"example.com/cuadros/report/internal/testkit"
)

// plain is a template whose measures can be added up by hand. The text goes from 100 to 500 across, and from 100 to
// 700 down. A letter is 6 points wide. A line is 20 high, of which 12.6 are over its baseline and 7.4 under it.
const plain = `
paper: 600 x 800
margins: {top: 100, bottom: 100, left: 100, right: 100}
font: liberation-mono
code-font: liberation-mono
font-size: 10
line-spacing: 2
emphasis: italic
paragraph: {indent: 0, spacing: 0, hyphenate: false}
page-number: {position: none, format: "p{page}"}
footnotes: {size: 8, mark: superscript}
index: {page-head: false}
headings:
  chapter: {numbering: "1", align: left, caps: false, before: 0, after: 0, line-spacing: 2}
  section: {numbering: "1.1", underline: false, before: 0, after: 0, line-spacing: 2}
  minor: {numbering: "", underline: false}
  appendix: {numbering: A, spaced: false, caps: false}
captions: {label: {align: left}, title: {align: left, caps: false}}
tables: {size: 10, note-size: 8, row-spacing: 2, rule: 1}
cover: [{field: title}]
`

// inPlain builds a casebook in that template, with some of its keys changed.
func inPlain(t *testing.T, settings, casebook string) *job.Job {
	t.Helper()
	j := plainFiles(settings, casebook).Build(t)
	testkit.CheckPages(t, j)
	return j
}

func plainFiles(settings, casebook string) testkit.Files {
	rest, hasFront := strings.CutPrefix(casebook, "---\n")
	if !hasFront {
		rest = "---\n" + casebook
	}
	if !strings.Contains(rest, "colophon:") {
		rest = "colophon: false\n" + rest
	}
	longTitle := strings.Repeat("x", 40) + " Resto" + strings.Repeat("y", 30)
	return testkit.Files{
		"a.md":       "---\ntemplate: t.yaml\n" + rest,
		"t.yaml":     "extends: plain.yaml\n" + settings,
		"plain.yaml": plain,
		"r.bib":      "@book{a, author={Ficticia, Ana}, title={" + longTitle + "}} @book{b, author={Supuesta, Eva}, title={B}}",
		"m.svg":      `<svg width="400" height="200"><rect width="1" height="1"/></svg>`,
	}
}

// filler is so many paragraphs of one line.
func filler(lines int) string { return strings.Repeat("relleno\n\n", lines) }

// A sample is a casebook under some settings, with claims about its pages, parted by semicolons. Each is one of:
//
//	THING MEASURE VALUE         left, right, centre, y, width, height, size, page, face, color or count
//	THING below OTHER POINTS    between their baselines, or their tops if they are not text
//
// A thing is rule, path, image, link, or a run that has some text, with _ for a space. Uno#2 is the second such.
type sample struct{ settings, casebook, claims string }

type thing struct {
	page.Rect
	page  int // from 1
	size  float64
	face  string
	color color.RGBA
}

func thingsIn(book *page.Book, name string) (all []thing) {
	for i, p := range book.Pages {
		add := func(kind string, area page.Rect, ink color.RGBA) {
			if kind == name {
				all = append(all, thing{Rect: area, page: i + 1, color: ink})
			}
		}
		for _, rule := range p.Rules {
			add("rule", rule, color.RGBA{})
		}
		for _, path := range p.Paths {
			low, high := vector.Bounds(path.Segments)
			add("path", page.Rect{X: path.X + low.X, Y: path.Y + low.Y, Width: high.X - low.X, Height: high.Y - low.Y}, path.Color)
		}
		for _, image := range p.Images {
			add("image", image.Rect, color.RGBA{})
		}
		for _, link := range p.Links {
			add("link", link.Rect, color.RGBA{})
		}
		text := strings.ReplaceAll(name, "_", " ")
		for _, run := range p.Runs {
			if strings.Contains(run.Text, text) || strings.Contains(testkit.Copied(&run), text) {
				area := page.Rect{X: run.X, Y: run.Y, Width: run.Advance()}
				all = append(all, thing{area, i + 1, run.Size, run.Face.Name, run.Color})
			}
		}
	}
	return all
}

func thingIn(t *testing.T, book *page.Book, name string) thing {
	t.Helper()
	name, nth, _ := strings.Cut(name, "#")
	number, _ := strconv.Atoi(nth) // none is the first
	all := thingsIn(book, name)
	if len(all) < max(number, 1) {
		t.Fatalf("there are %d of %s in: %.600s", len(all), name, testkit.Words(book.Pages...))
	}
	return all[max(number, 1)-1]
}

// measured gives what a claim, without its last word, comes to on the pages.
func measured(t *testing.T, book *page.Book, words []string) string {
	t.Helper()
	if words[1] == "count" {
		return strconv.Itoa(len(thingsIn(book, words[0])))
	}
	it := thingIn(t, book, words[0])
	numbers := map[string]float64{
		"left": it.X, "right": it.X + it.Width, "centre": it.X + it.Width/2, "y": it.Y,
		"width": it.Width, "height": it.Height, "size": it.size, "page": float64(it.page),
	}
	switch words[1] {
	case "face":
		return it.face
	case "color":
		return fmt.Sprintf("%02X%02X%02X", it.color.R, it.color.G, it.color.B)
	case "below":
		numbers["below"] = it.Y - thingIn(t, book, words[2]).Y
	}
	number, isKnown := numbers[words[1]]
	if !isKnown {
		t.Fatalf("there is no measure %q", words[1])
	}
	return fmt.Sprint(math.Round(number*100) / 100)
}

func check(t *testing.T, samples []sample) {
	for _, s := range samples {
		t.Run(s.settings, func(t *testing.T) { checkClaims(t, inPlain(t, s.settings, s.casebook).Book, s.claims) })
	}
}

func checkClaims(t *testing.T, book *page.Book, claims string) {
	t.Helper()
	for claim := range strings.SplitSeq(claims, ";") {
		words := strings.Fields(claim)
		got := measured(t, book, words)
		if got != words[len(words)-1] {
			t.Errorf("not %s, but %s, in: %.80s", strings.Join(words, " "), got, testkit.Words(book.Pages...))
		}
	}
}
