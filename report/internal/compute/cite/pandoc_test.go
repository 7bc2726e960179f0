package cite_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

const debianStyles = "/usr/share/citation-style-language/styles/"

// citedLines gives each paragraph, each footnote and each entry of a report as a line.
func citedLines(j *job.Job) (lines []string) {
	var notes []string
	for _, block := range j.Casebook.Document.Body {
		paragraph, ok := block.(*doc.Paragraph)
		if !ok {
			continue
		}
		lines = append(lines, strings.TrimSpace(paragraph.Number.Plain()+" "+paragraph.Text.Plain()))
		paragraph.Text.Each(func(node doc.Inline) {
			mark, ok := node.(*doc.NoteRef)
			if ok {
				notes = append(notes, mark.Note.Blocks[0].(*doc.Paragraph).Text.Plain())
			}
		})
	}
	return append(lines, notes...)
}

var (
	pandocMarks = regexp.MustCompile(`<a href="#fn.*?</a>|<a href="#fnref.*?</a>`)
	htmlTags    = regexp.MustCompile(`<[^>]*>`)
)

func pandocsLines(t *testing.T, casebook string) (lines []string) {
	page := testkit.MustRun(t, "pandoc", "--citeproc", "--wrap=none", "-f", "markdown", "-t", "html", "-s", "--quiet",
		"--resource-path", filepath.Dir(casebook), casebook)
	_, page, _ = strings.Cut(pandocMarks.ReplaceAllString(page, ""), "<body>")
	page = strings.NewReplacer("<p>", "\x00", `<div id="ref-`, "\x00<", "</div>", " ").Replace(page)
	for _, part := range strings.Split(page, "\x00")[1:] {
		text := strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">").Replace(htmlTags.ReplaceAllString(part, ""))
		lines = append(lines, strings.Join(strings.Fields(text), " "))
	}
	return lines
}

// knownDifferences reads, for each style, the lines that differ from Pandoc's: "style | ours | Pandoc's", where each
// is the part that differs. Every group of them stands under its reason.
func knownDifferences(t *testing.T, style string) (pairs [][2]string) {
	for line := range strings.Lines(string(testkit.Read(t, "testdata/pandoc/differences.txt"))) {
		parts := strings.Split(strings.TrimSuffix(line, "\n"), " | ")
		if len(parts) == 3 && slices.Contains(strings.Fields(parts[0]), style) {
			pairs = append(pairs, [2]string{parts[1], parts[2]})
		}
	}
	return pairs
}

func TestCitationsAgreeWithPandoc(t *testing.T) {
	styles := []string{
		"apa", "chicago-author-date", "chicago-fullnote-bibliography", "vancouver", "ieee", "nature",
		"associacao-brasileira-de-normas-tecnicas", "harvard-cite-them-right", "modern-language-association",
		"american-sociological-association", "elsevier-harvard", "oscola",
	}
	for _, name := range styles {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			style, err := os.ReadFile(debianStyles + name + ".csl")
			if err != nil {
				testkit.Missing(t, "citation-style-language-styles")
			}
			text := string(testkit.Read(t, "testdata/pandoc/text.md"))
			f := testkit.Files{
				"a.md":       "---\nlang: en-US\ncsl: s.csl\nbibliography: works.json\n---\n\n" + text,
				"s.csl":      string(style),
				"works.json": string(testkit.Read(t, "testdata/pandoc/works.json")),
			}
			ours, theirs := strings.Join(citedLines(f.Compute(t)), "\n"), pandocsLines(t, f.Write(t))
			var moved []string
			for _, pair := range knownDifferences(t, name) {
				if pair[1] == "(sorted elsewhere)" {
					moved = append(moved, pair[0])
					continue
				}
				if !strings.Contains(ours, pair[0]) {
					t.Errorf("%q is no longer written", pair[0])
				}
				ours = strings.ReplaceAll(ours, pair[0], pair[1])
			}
			sameLines(t, movedLast(strings.Split(ours, "\n"), moved), movedLast(theirs, moved))
		})
	}
}

// movedLast puts the lines that start in some ways after the others.
func movedLast(lines, starts []string) []string {
	place := func(line string) int {
		return slices.IndexFunc(starts, func(start string) bool { return strings.HasPrefix(line, start) })
	}
	slices.SortStableFunc(lines, func(a, b string) int { return place(a) - place(b) })
	return lines
}

func sameLines(t *testing.T, got, want []string) {
	t.Helper()
	var differences strings.Builder
	for i := range max(len(got), len(want)) {
		a, b := lineAt(got, i), lineAt(want, i)
		if a != b {
			fmt.Fprintf(&differences, "\n got %s\nwant %s", a, b)
		}
	}
	if differences.Len() > 0 {
		t.Error(differences.String())
	}
}

func lineAt(lines []string, i int) string {
	if i >= len(lines) {
		return ""
	}
	return lines[i]
}
