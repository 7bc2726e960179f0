package report

import (
	"strings"
	"testing"
	"unicode"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/report/internal/testkit"
)

func signsAlone(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

// contentsOf gives the words of every cell and note in order, and counts the formulas.
func contentsOf(document *doc.Document) (texts []string, formulas int) {
	var read func(text *doc.Inlines)
	words := func(text doc.Inlines) {
		text.Each(func(node doc.Inline) {
			plain, isPlain := node.(*doc.Text)
			if isPlain {
				texts = append(texts, plain.Value)
			}
		})
	}
	read = func(text *doc.Inlines) {
		text.Each(func(node doc.Inline) {
			switch node := node.(type) {
			case *doc.Math:
				formulas++
			case *doc.NoteRef:
				if !node.Repeat {
					doc.WalkTexts(node.Note.Blocks, func(text *doc.Inlines) { words(*text) })
				}
			}
		})
	}
	doc.Walk(document.Body, func(block doc.Block) {
		_, isFigure := block.(*doc.Figure)
		if !isFigure {
			doc.EachText(block, read)
		}
	})
	for _, table := range document.Tables {
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				words(cell.Shown())
			}
		}
	}
	return texts, formulas
}

func TestOtherProgramsReadEveryCasebookInWord(t *testing.T) {
	for i, c := range casebooks.All() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			template := look.BuiltIn[i%len(look.BuiltIn)]
			j, data := testkit.Casebook(t, c.Name).As(t, job.Word, template)
			t.Run("validator", func(t *testing.T) { testkit.ValidateOffice(t, testkit.SaveAs(t, "a.docx", data)) })
			t.Run("pandoc", func(t *testing.T) {
				path := testkit.SaveAs(t, "a.docx", data)
				tree := testkit.MustRun(t, "pandoc", path, "-t", "json")
				const word = `"t":"(?:Str","c":|Code","c":\[\[[^\]]*\],\[\]\],)"((?:[^"\\]|\\.)*)"`
				plain := signsAlone(strings.Join(testkit.Matches(tree, word), ""))
				texts, formulas := contentsOf(j.Casebook.Document)
				for _, text := range texts {
					if !strings.Contains(plain, signsAlone(text)) {
						t.Errorf("pandoc does not read %q", text)
					}
				}
				read := strings.Count(tree, `"t":"Math"`)
				if read < formulas {
					t.Errorf("pandoc reads %d formulas of %d", read, formulas)
				}
			})
		})
	}
}
