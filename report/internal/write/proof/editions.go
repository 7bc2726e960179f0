package proof

import (
	"example.com/cuadros/report/internal/write/pdf"
)

// A Change is a line that one edition has and the other lacks, or a page that differs in more than its words.
type Change struct {
	Page     int
	Old, New string
}

// Editions lists how the pages of two reports differ.
func Editions(old, now []pdf.DrawnPage) (changes []Change) {
	gone, come := unmatched(old, now), unmatched(now, old)
	for len(gone)+len(come) > 0 {
		switch {
		case len(come) == 0 || len(gone) > 0 && gone[0].page < come[0].page:
			changes, gone = append(changes, Change{Page: gone[0].page, Old: readable(gone[0].text)}), gone[1:]
		case len(gone) == 0 || come[0].page < gone[0].page:
			changes, come = append(changes, Change{Page: come[0].page, New: readable(come[0].text)}), come[1:]
		default:
			changes = append(changes, Change{come[0].page, readable(gone[0].text), readable(come[0].text)})
			gone, come = gone[1:], come[1:]
		}
	}
	told := map[int]bool{}
	for _, change := range changes {
		told[change.Page] = true
	}
	for i := range max(len(old), len(now)) {
		if !told[i+1] && (i >= min(len(old), len(now)) || old[i].Digest != now[i].Digest) {
			changes = append(changes, Change{Page: i + 1})
		}
	}
	return changes
}

// unmatched gives the lines of some pages that others lack.
func unmatched(pages, others []pdf.DrawnPage) (lines []*line) {
	counts := map[string]int{}
	for i := range others {
		for _, l := range linesOf(&others[i], i+1) {
			counts[readable(l.text)]++
		}
	}
	for i := range pages {
		for _, l := range linesOf(&pages[i], i+1) {
			counts[readable(l.text)]--
			if counts[readable(l.text)] < 0 {
				lines = append(lines, l)
			}
		}
	}
	return lines
}
