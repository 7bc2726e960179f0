package caption_test

import (
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

func TestANoteFollowsTheNotesThatHaveNoMark(t *testing.T) {
	eachCaption(t, `notes=["First.", "Second."], note="Last."`, func(c *doc.Caption) {
		remark := c.Remark.Plain()
		if remark != "First. Second. Last." {
			t.Errorf("the remark is %q", remark)
		}
	})
}

func TestANoteMayCarryTheMarkOfAnother(t *testing.T) {
	eachCaption(t, `notes={"k": "Marked."}, note="Plain[^k]."`, func(c *doc.Caption) {
		remark := c.Remark.WithoutNotes().Plain()
		if remark != "Plain." || len(c.Notes) != 1 || c.Notes[0].Mark != "a" {
			t.Errorf("the remark is %q, and the notes are %v", remark, c.Notes)
		}
	})
}

func TestEveryTextOfACaptionReachesThePageTogether(t *testing.T) {
	const arguments = `title="HEADING", source="Census", notes="Rounded.", note="Provisional."`
	for _, call := range []string{`cuadro(column("A", [1]), `, `grafico(line({0: 1}), `} {
		book := testkit.Typeset(t, testkit.Block(call+arguments+")"))
		testkit.Has(t, testkit.Words(book.Pages...), "HEADING", "Census", "Rounded.", "Provisional.")
	}
}
