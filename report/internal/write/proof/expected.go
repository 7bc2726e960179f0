package proof

import (
	"maps"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/page"
)

// A part is what the preliminary pages, or else the body, must show.
type part struct {
	passages []*passage // the running text, the footnotes, and each line of the cover
	floats   []*float   // from the first that has not begun
	begun    []*float
	indexes  []int // where each stands in the running text
}

// A float is a table or a figure, with what stands above and under it.
type float struct {
	caption, footing *passage
	table            *table
	graph            *graph
	hasBegun         bool
	// One with no caption stands in the running text, after so many of its signs.
	after int
}

// expected is what a report says, gathered from the tags of its pages as this release sets them.
type expected struct {
	book     *page.Book
	parts    map[page.Numbering]*part
	colophon *passage
	echoes   strings.Builder // headings and captions, which the index and the running heads repeat
	folios   string          // the words of the furniture in the margins and over the index
	hasIndex bool
	images   int
	previous map[*passage]*page.Run
}

const (
	runningText = iota
	footnotes
)

func gather(book *page.Book, margins Margins) *expected {
	e := &expected{book: book, colophon: newPassage(), previous: map[*passage]*page.Run{}}
	e.parts = map[page.Numbering]*part{page.Arabic: {}, page.Roman: {}}
	for _, p := range e.parts {
		p.passages = []*passage{newPassage(), newPassage()}
	}
	for _, kid := range book.Structure().Kids {
		in := e.partOf(kid.Node)
		if in != nil {
			e.read(kid.Node, in, in.passages[runningText])
		}
	}
	e.readFootnotes()
	words := map[string]bool{}
	for _, p := range book.Pages {
		e.images += len(p.Images)
		for _, run := range p.Runs {
			isInMargin := run.Y < margins.Top || run.Y > p.Height-margins.Bottom
			if run.Tag == nil && (isInMargin || p.Numbering == page.Roman || hasIndex(p)) {
				words[letters(signsOf(run.Text, 0))] = true
			}
		}
	}
	e.folios = strings.Join(slices.Sorted(maps.Keys(words)), "\n")
	return e
}

func hasIndex(p *page.Page) bool {
	return len(p.Links) > 0 && p.Links[0].Tag != nil && p.Links[0].Tag.Parent.Role == page.IndexEntry
}

func (e *expected) partOf(node *page.Node) *part {
	for _, kid := range node.Kids {
		if kid.Node == nil {
			return e.parts[e.book.Pages[kid.Stretch.Page].Numbering]
		}
		found := e.partOf(kid.Node)
		if found != nil {
			return found
		}
	}
	return nil
}

func (e *expected) runsOf(at *page.Stretch) []page.Run {
	if at.Kind != page.RunItem {
		return nil
	}
	return e.book.Pages[at.Page].Runs[at.First:at.End]
}

func (e *expected) add(into *passage, run *page.Run) {
	into.add(run, e.previous[into])
	e.previous[into] = run
}

// read adds a node's text to a passage, but for what stands apart from it.
func (e *expected) read(node *page.Node, in *part, into *passage) {
	switch node.Role {
	case page.Index:
		e.hasIndex = true
		in.indexes = append(in.indexes, len(into.signs))
		return
	case page.Footnote:
		into = newPassage() // footnotes are read in the order of the pages, but may hold floats
	case page.Colophon:
		into = e.colophon
	case page.Float:
		f := e.floatOf(node, in)
		f.hasBegun = f.lacking() == "" && len(f.caption.signs) == 0 && f.graph == nil // a bare picture
		if into == in.passages[runningText] {
			f.after = len(into.signs)
		}
		in.floats = append(in.floats, f)
		return
	}
	from := len(into.signs)
	for _, kid := range node.Kids {
		if node.Role == page.Cover { // a template may order its lines otherwise
			into = newPassage()
			in.passages = append(in.passages, into)
		}
		if kid.Node != nil {
			e.read(kid.Node, in, into)
			continue
		}
		runs := e.runsOf(kid.Stretch)
		for i := range runs {
			e.add(into, &runs[i])
		}
	}
	if node.Role == page.Heading || node.Role == page.Caption {
		e.echoes.WriteString(letters(into.signs[from:]) + "\n")
	}
}

func (e *expected) readFootnotes() {
	for _, p := range e.book.Pages {
		for i := range p.Runs {
			tag := p.Runs[i].Tag
			for tag != nil && tag.Role != page.Footnote && tag.Role != page.Float {
				tag = tag.Parent
			}
			if tag != nil && tag.Role == page.Footnote {
				e.add(e.parts[p.Numbering].passages[footnotes], &p.Runs[i])
			}
		}
	}
}

func (e *expected) passageOf(node *page.Node, in *part) *passage {
	p := newPassage()
	e.read(node, in, p)
	return p
}

func (e *expected) floatOf(node *page.Node, in *part) *float {
	f := &float{caption: newPassage(), footing: newPassage()}
	for _, kid := range node.Kids {
		switch kid.Role {
		case page.Caption:
			e.read(kid.Node, in, f.caption)
		case page.Table:
			f.table = e.tableOf(kid.Node, in)
		case page.Figure:
			f.graph = e.graphOf(kid.Node)
		default:
			e.read(kid.Node, in, f.footing)
		}
	}
	return f
}

func (e *expected) tableOf(node *page.Node, in *part) *table {
	t := &table{row: -1}
	head, body := node.Kids[0], node.Kids[1]
	leaves := &heads{passage: newPassage(), ends: map[int]bool{0: true}}
	for _, leaf := range e.addHeads(t, head.Node, in) {
		e.read(leaf, in, leaves.passage)
		leaves.ends[len(leaves.signs)] = true
	}
	t.heads = append(t.heads, leaves)
	for _, row := range body.Kids {
		var cells []*cell
		for _, kid := range row.Kids {
			cells = append(cells, &cell{passage: e.passageOf(kid.Node, in), isStub: kid.HeadsRow})
		}
		t.rows = append(t.rows, cells)
	}
	return t
}

// addHeads adds the rows of heads that are no column's own, and gives those that are, from left to right.
func (e *expected) addHeads(t *table, head *page.Node, in *part) (leaves []*page.Node) {
	for _, row := range head.Kids {
		level, column := &heads{passage: newPassage()}, 0
		for _, kid := range row.Kids {
			for column < len(leaves) && leaves[column] != nil {
				column++
			}
			leaves = append(leaves, make([]*page.Node, max(column+kid.Columns-len(leaves), 0))...)
			if kid.RowSpan > 0 {
				leaves[column] = kid.Node
			} else {
				from := len(level.signs)
				e.read(kid.Node, in, level.passage)
				if kid.Columns > 1 {
					level.spanning = append(level.spanning, [2]int{from, len(level.signs)})
				}
			}
			column += kid.Columns
		}
		t.heads = append(t.heads, level)
	}
	return leaves
}
