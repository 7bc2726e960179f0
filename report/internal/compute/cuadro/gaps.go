package cuadro

import (
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A gapCell is one for which a method gave no result.
type gapCell struct {
	cell   *doc.Cell
	reason *value.Reason
}

// reasonAt gives why a method left a column without a figure at a combination, or nil.
func (p *pivot) reasonAt(col *column, combination int) *value.Reason {
	offset := p.offsets[col][combination]
	if offset < 0 || col.series().Has(offset) || p.MadeBy.Before(release.V040) {
		return nil
	}
	return p.reasons[col](offset)
}

// isShown tells a combination that keeps its row or column: it has a figure, or it had data and failed. One with no
// data at all may well not exist, as a district under another province does not.
func (p *pivot) isShown(col *column, combination int) bool {
	reason := p.reasonAt(col, combination)
	return p.hasFigure(col, combination) || reason != nil && reason.Fault != value.NoData
}

// reasonsByRow gives the reasons of a column's gaps. Where a whole section failed, only its first row has it.
func (p *pivot) reasonsByRow(col *column, start int) []*value.Reason {
	gaps := col.series().Gaps
	if gaps == nil {
		return nil
	}
	reasons := make([]*value.Reason, len(p.rowStarts))
	isByRow := p.flat.stub == nil || gaps.VaryBy(p.flat.stub)
	for _, s := range p.flat.sections {
		for row := s.first; row < s.end; row++ {
			if p.hasFigure(col, start+p.rowStarts[row]) && !isByRow {
				clear(reasons[s.first:row])
				break
			}
			if isByRow || row == s.first {
				reasons[row] = p.reasonAt(col, start+p.rowStarts[row])
			}
		}
	}
	return reasons
}

func (f *filler) markGaps() {
	for row, reason := range f.col.reasons {
		if reason != nil {
			f.gaps = append(f.gaps, gapCell{f.cell(row), reason})
		}
	}
}

// noteGaps gives each gap a note. Each of a few reasons has its own; many, which differ in their figures, share one.
func (b *builder) noteGaps() {
	const mostNotes = 3
	texts := map[*value.Reason]string{}
	distinct := map[string]bool{}
	for _, gap := range b.gaps {
		if texts[gap.reason] == "" {
			texts[gap.reason] = b.gapNote(gap.reason)
			distinct[texts[gap.reason]] = true
		}
	}
	notes := map[string]*doc.Note{}
	for _, gap := range b.gaps {
		text := texts[gap.reason]
		if len(distinct) > mostNotes {
			text = b.Language.NoResultInGeneral
		}
		if notes[text] == nil {
			notes[text] = doc.TextNote(doc.Worded(text))
		}
		gap.cell.Text = append(gap.cell.Text, &doc.NoteRef{Note: notes[text]})
	}
}

func (b *builder) gapNote(reason *value.Reason) string {
	if reason.Fault == value.NoData {
		return b.Language.NoData + "."
	}
	return style.Fill(b.Language.NoResult, "reason", reason.Fault.Message.Cause(reason.Language))
}
