package caption_test

import (
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// eachCaption runs a test on a table and on a graph, with the same arguments.
func eachCaption(t *testing.T, arguments string, test func(*doc.Caption)) {
	t.Helper()
	code := `cuadro(column("A", [1]), ` + arguments + ")\ngrafico(line({0: 1}), " + arguments + ")"
	document := testkit.Code(code).Compute(t).Casebook.Document
	test(&document.Tables[0].Caption)
	test(&document.Figures[0].Caption)
}

func TestEachTextGoesToItsPlaceAsMarkdown(t *testing.T) {
	eachCaption(t, `title="*T*", source="*S*", notes=["*a*.", "b."]`, func(c *doc.Caption) {
		got := c.Title.Plain() + "|" + c.Source.Plain() + "|" + c.Remark.Plain()
		if got != "T|S|a. b." {
			t.Errorf("the title, source and remark are %s", got)
		}
	})
	eachCaption(t, `note="*N*"`, func(c *doc.Caption) {
		if c.Remark.Plain() != "N" {
			t.Errorf("the remark is %q", c.Remark.Plain())
		}
	})
}

func TestNotesAreMarkedInTheOrderMet(t *testing.T) {
	const arguments = `title="T[^x]", source="S[^1]", notes={"y": "Third.", 1: "Second[^y].", "x": "First."}`
	eachCaption(t, arguments, func(c *doc.Caption) {
		got := ""
		for _, note := range c.Notes {
			got += note.Mark + " " + note.Blocks[0].(*doc.Paragraph).Text.WithoutNotes().Plain() + " "
		}
		if got != "a First. b Second. c Third. " {
			t.Errorf("the notes are %s", got)
		}
	})
}

func TestGuards(t *testing.T) {
	for arguments, want := range map[string]string{
		`label="a"`:           "tbl-",
		`notes=3`:             "notes",
		`notes={"a": 3}`:      "a note",
		`notes={None: "a"}`:   "a note's key",
		`title="T[^missing]"`: "missing",
	} {
		testkit.Has(t, testkit.Code(`cuadro(column("A", [1]), `+arguments+")").Faults(t).Error(), want)
	}
}

func TestAFaultOfALabelIsPlacedAtIt(t *testing.T) {
	const table = "cuadro(column('A', [1]),\n    label=\"tbl-a\")\n"
	testkit.Has(t, testkit.Code(table+table).Faults(t).Error(), "a.md:6:")
}
