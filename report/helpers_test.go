package report

import (
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// files are a casebook, a.md, with what it reads.
type files map[string]string

// patient keeps a slow or busy machine from failing a test by the clock.
var patient = Options{Limits: Limits{MaxTime: 5 * time.Minute}}

func (f files) job(o Options) *job {
	memory := fstest.MapFS{}
	for name, text := range f {
		memory[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return (&project{files: memory, casebook: "a.md", template: o.Template, cache: &source.Cache{}}).newJob(o)
}

// write puts the files in a new folder, and gives the casebook's path.
func (f files) write(t testing.TB) string {
	t.Helper()
	folder := t.TempDir()
	var all []File
	for name, text := range f {
		all = append(all, File{Path: name, Data: []byte(text)})
	}
	ok(t, Create(folder, all))
	return filepath.Join(folder, "a.md")
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	ok(t, err)
	return data
}

func block(code string) string { return "\n```{starlark}\n" + code + "\n```\n\n" }

func (f files) build(t testing.TB) *job {
	t.Helper()
	j := f.job(patient)
	_, err := j.build(t.Context())
	ok(t, err)
	return j
}

func typeset(t testing.TB, casebook string) *page.Book {
	t.Helper()
	return files{"a.md": casebook}.build(t).book
}

// faults gives the diagnostics of a casebook that must not build.
func (f files) faults(t testing.TB, o Options) *Error {
	t.Helper()
	_, err := f.job(o).build(t.Context())
	faults, isFault := errors.AsType[*Error](err)
	if !isFault {
		t.Fatalf("it built, or ended with %v: %.300q", err, f)
	}
	lacks(t, faults.Error(), "internal error")
	return faults
}

// eval gives an expression's text, and the warnings.
func (f files) eval(t testing.TB, expression string) (text, warnings string) {
	t.Helper()
	j := f.job(patient)
	ok(t, j.perform(t.Context(), (*job).compute, func(j *job, _ context.Context) { _, text = j.run.Eval(expression) }))
	return text, (&Error{j.faults.All()}).Error()
}

func has(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

func lacks(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q should not be in:\n%.3000s", part, text)
		}
	}
}

func near(t testing.TB, what, got string, want, tolerance float64) {
	t.Helper()
	value, err := strconv.ParseFloat(got, 64)
	if err != nil || !(math.Abs(value-want) <= tolerance) {
		t.Errorf("%s = %s, want %v ± %v", what, got, want, tolerance)
	}
}

func copied(run *page.Run) string { return font.CopiedText(run.Text) }

// words gives the text of pages in the order drawn, with a space wherever there is a gap.
func words(pages ...*page.Page) string {
	var text strings.Builder
	for _, p := range pages {
		end, y := math.Inf(1), 0.0
		for i := range p.Runs {
			run := &p.Runs[i]
			if math.Abs(run.X-end) > 0.18*run.Size || math.Abs(run.Y-y) > 0.9*run.Size {
				text.WriteByte(' ')
			}
			text.WriteString(copied(run))
			end, y = run.X+run.Advance(), run.Y
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// A found is a run, with the index of its page.
type found struct {
	*page.Run
	page int
}

func findAll(book *page.Book, text string) (all []found) {
	for number, p := range book.Pages {
		for i := range p.Runs {
			if strings.Contains(copied(&p.Runs[i]), text) {
				all = append(all, found{&p.Runs[i], number})
			}
		}
	}
	return all
}

func find(t testing.TB, book *page.Book, text string) found {
	t.Helper()
	all := findAll(book, text)
	if all == nil {
		t.Fatalf("no run has %q in:\n%.3000s", text, words(book.Pages...))
	}
	return all[0]
}

// ink gives the rectangle that a run's glyphs cover.
func ink(run *page.Run) page.Rect {
	left, right, top, bottom := math.Inf(1), math.Inf(-1), math.Inf(-1), math.Inf(-1)
	for offset, r := range run.Glyphs() {
		g, unit := run.Face.Glyph(r), run.Size/1000
		if g.Right > g.Left {
			left, right = min(left, offset+g.Left*unit), max(right, offset+g.Right*unit)
			top, bottom = max(top, g.Top*unit), max(bottom, g.Bottom*unit)
		}
	}
	switch {
	case left > right:
		return page.Rect{X: run.X, Y: run.Y}
	case run.Upward:
		return page.Rect{X: run.X - top, Y: run.Y - right, Width: top + bottom, Height: right - left}
	}
	return page.Rect{X: run.X + left, Y: run.Y - top, Width: right - left, Height: top + bottom}
}

// checkPages asserts that no text leaves the side margins or the page, or is printed over other text.
func checkPages(t testing.TB, j *job) {
	t.Helper()
	const touch = 1.1 // points by which slanted letters may reach into a neighbour's rectangle
	for number, p := range j.book.Pages {
		left, right := float64(j.template.Margins.Left), float64(j.template.Margins.Right)
		if j.template.TwoSided && number%2 == 1 {
			left, right = right, left
		}
		var seen []page.Rect
		for i := range p.Runs {
			a := ink(&p.Runs[i])
			if !(a.X >= left-2.5 && a.X+a.Width <= p.Width-right+2.5 && a.Y >= 10 && a.Y+a.Height <= p.Height-10) {
				t.Fatalf("page %d: %q leaves the page, at %+v", number+1, p.Runs[i].Text, a)
			}
			k := slices.IndexFunc(seen, func(b page.Rect) bool {
				return min(a.X+a.Width, b.X+b.Width)-max(a.X, b.X) > 2*touch &&
					min(a.Y+a.Height, b.Y+b.Height)-max(a.Y, b.Y) > touch
			})
			if k >= 0 {
				t.Fatalf(
					"page %d: %q at %+v is printed over %q at %+v",
					number+1,
					p.Runs[i].Text,
					a,
					p.Runs[k].Text,
					seen[k],
				)
			}
			if p.Runs[i].Text == "∫" || p.Runs[i].Text == "f" { // a subscript is tucked under its slant
				a.Width /= 2
			}
			seen = append(seen, a)
		}
	}
}

// missing skips a test that needs another program, except where all must be there.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CUADROS_REQUIRE_TOOLS") != "" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

func tool(t testing.TB, name string, args ...string) (string, error) {
	t.Helper()
	_, err := exec.LookPath(name)
	if err != nil {
		missing(t, name)
	}
	out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	return string(out), err
}

func mustRun(t testing.TB, name string, args ...string) string {
	t.Helper()
	out, err := tool(t, name, args...)
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return out
}

func save(t testing.TB, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.pdf")
	ok(t, os.WriteFile(path, data, 0o600))
	return path
}

func prose(sentences int) string {
	return strings.Repeat("Los censos cuentan a las personas y permiten estimar la mortalidad. ", sentences) + "\n\n"
}

func eachTemplate(t *testing.T, test func(t *testing.T, front string)) {
	for _, name := range []string{"celade", "tesis"} {
		t.Run(name, func(t *testing.T) { test(t, "---\ntemplate: "+name+"\n---\n\n") })
	}
}
