package proof

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/pdf"
)

// A graph is texts that must be drawn, though a release may place, order and wrap them otherwise. Only the
// names of its series keep their order, or two of a legend could change places.
type graph struct {
	names, titles []*passage // that have not been seen
	known         string     // all that it may show, a text to a line
	seen          string
	starts        map[int]bool // of the runs, within seen
}

// graphOf gives nil for a picture.
func (e *expected) graphOf(node *page.Node) *graph {
	lettering := node.Lettering
	if lettering == nil {
		return nil
	}
	g := &graph{names: authorsTexts(lettering.Names), titles: authorsTexts(lettering.Titles), starts: map[int]bool{}}
	var known strings.Builder
	for _, runs := range slices.Concat(lettering.Names, lettering.Titles, lettering.Others, e.drawnIn(node)) {
		for _, run := range runs {
			known.WriteString(letters(signsOf(run.Text, 0)))
		}
		known.WriteByte('\n')
	}
	g.known = known.String()
	return g
}

// authorsTexts leaves out what the program words, such as a citation, and gives the stretches around that.
func authorsTexts(texts [][]page.Run) (all []*passage) {
	for _, runs := range texts {
		text := newPassage()
		for i := range runs {
			if !runs[i].Worded {
				text.add(&runs[i], nil)
			}
			endsHere := runs[i].Worded || i == len(runs)-1
			if endsHere && len(text.signs) > 0 {
				all, text = append(all, text), newPassage()
			}
		}
	}
	return all
}

func (e *expected) drawnIn(node *page.Node) (texts [][]page.Run) {
	for _, kid := range node.Kids {
		if kid.Node != nil {
			texts = append(texts, e.drawnIn(kid.Node)...)
			continue
		}
		texts = slices.AppendSeq(texts, slices.Chunk(e.runsOf(kid.Stretch), 1))
	}
	return texts
}

// take reads a line of a graph's own texts, or of its numbers.
func (g *graph) take(l *line, on *pdf.DrawnPage) bool {
	const reach = 90 // from a stroke to the furthest title
	isNear := func(stroke page.Rect) bool { return l.y > stroke.Y-reach && l.y < stroke.Y+stroke.Height+reach }
	isStrange := func(r run) bool {
		words := strings.Trim(letters(r.signs), "0123456789.,-+%‰")
		return !strings.Contains(g.known, words)
	}
	if !slices.ContainsFunc(on.Strokes, isNear) || slices.ContainsFunc(l.runs, isStrange) {
		return false
	}
	for _, r := range l.runs {
		g.starts[len(g.seen)] = true
		g.seen += letters(r.signs)
		if len(g.names) > 0 && g.endsWith(g.names[0]) {
			g.names = g.names[1:]
		}
		g.titles = slices.DeleteFunc(g.titles, g.endsWith)
	}
	return true
}

func (g *graph) endsWith(text *passage) bool {
	before, isEnd := strings.CutSuffix(g.seen, letters(text.signs))
	return isEnd && g.starts[len(before)]
}

// lacking gives the first text that has not been drawn, or nothing.
func (g *graph) lacking() string {
	if g == nil || len(g.names)+len(g.titles) == 0 {
		return ""
	}
	return slices.Concat(g.names, g.titles)[0].from(0, 0)
}
