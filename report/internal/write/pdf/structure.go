package pdf

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/model/page"
)

// A structure numbers the tags of a book. There is one for each cell of a table, so they are packed into
// compressed streams, with numbers after those of all other objects.
type structure struct {
	*writer
	root     ref
	first    ref // of the packed objects
	elements []element
	numbers  map[*page.Node]int // among the elements
	heading  int                // the level of the last one
	marked   [][]int            // the element of each stretch, by page
	linked   []int              // that of each link
}

type element struct {
	*page.Node
	parent int // below zero for the document
	role   string
}

// packedTogether is how many objects share a stream.
const packedTogether = 1000

// A linkPlace is a page, and a position among its links.
type linkPlace [2]int

func (w *writer) newStructure(root ref) *structure {
	runs := 0 // about as many as there will be elements
	for _, p := range w.book.Pages {
		runs += len(p.Runs)
	}
	s := &structure{writer: w, root: root, numbers: make(map[*page.Node]int, runs), elements: make([]element, 0, runs)}
	s.marked, s.linked = make([][]int, len(w.pages)), make([]int, len(w.links))
	s.number(w.book.Structure(), -1)
	return s
}

func (s *structure) number(node *page.Node, parent int) {
	own := len(s.elements)
	s.numbers[node], s.elements = own, append(s.elements, element{node, parent, s.roleOf(node)})
	for _, kid := range node.Kids {
		switch at := kid.Stretch; {
		case kid.Node != nil:
			s.number(kid.Node, own)
		case at.Kind != page.LinkItem:
			marked := s.marked[at.Page]
			marked = append(marked, make([]int, max(at.Number+1-len(marked), 0))...)
			marked[at.Number], s.marked[at.Page] = own, marked
		case s.links[linkPlace{at.Page, at.First}].ref != 0:
			s.linked[s.links[linkPlace{at.Page, at.First}].number] = own
		}
	}
}

func (s *structure) roleOf(node *page.Node) string {
	const deepest = 6
	switch node.Role {
	case page.Heading: // PDF/UA lets no level be skipped
		s.heading = min(node.Level, s.heading+1, deepest)
		return "H" + strconv.Itoa(s.heading)
	case page.CaptionNote:
		return string(page.Footnote)
	case page.Colophon:
		return string(page.Paragraph)
	}
	return string(node.Role)
}

func (s *structure) refOf(element int) ref { return s.first + ref(element) }

// pack adds the streams of elements, which must be the last objects, and gives how many objects they hold.
func (s *structure) pack() int {
	count := len(s.elements) + 2 // and the trees that lead to them from content and from notes' names
	streams := (count + packedTogether - 1) / packedTogether
	s.first = ref(len(s.objects) + streams + 2) // after the table of objects too
	form := "/Type/StructTreeRoot/K %v/ParentTree %v/ParentTreeNextKey %d/IDTree %v"
	s.set(s.root, form, s.first, s.refOf(count-2), len(s.pages)+len(s.links), s.refOf(count-1))
	for start := 0; start < count; start += packedTogether {
		stream := s.add("")
		s.jobs = append(s.jobs, func() {
			const usualElement = 64 // bytes
			end := min(start+packedTogether, count)
			index, body := make([]byte, 0, (end-start)*usualElement/4), make([]byte, 0, (end-start)*usualElement)
			for i := start; i < end; i++ {
				index = append(strconv.AppendInt(index, int64(s.refOf(i)), 10), ' ')
				index = append(strconv.AppendInt(index, int64(len(body)), 10), ' ')
				body = append(s.appendPacked(body, i), '\n')
			}
			s.set(stream, "/Type/ObjStm/N %d/First %d/Filter/FlateDecode", end-start, len(index))
			joined := func(scratch []byte) []byte { return append(append(scratch, index...), body...) }
			s.objects[stream-1].stream = compress(joined)
		})
	}
	return count
}

func (s *structure) appendPacked(out []byte, i int) []byte {
	switch i - len(s.elements) {
	case 0:
		return s.appendParents(out)
	case 1:
		return s.appendNoteNames(out)
	}
	return s.appendElement(out, i)
}

func (r ref) appendTo(out []byte) []byte {
	return append(strconv.AppendInt(out, int64(r), 10), " 0 R "...)
}

func (s *structure) appendElement(out []byte, i int) []byte {
	e, parent := s.elements[i], s.root
	if e.parent >= 0 {
		parent = s.refOf(e.parent)
	}
	out = append(append(append(out, "<</S/"...), e.role...), "/P "...)
	out = s.appendKids(parent.appendTo(out), e.Kids)
	if e.Alt != "" && e.Role != page.Hyperlink {
		out = append(append(out, "/Alt"...), text(e.Alt)...)
	}
	if e.Lang != "" {
		out = append(append(append(out, "/Lang("...), e.Lang...), ')')
	}
	if e.role == string(page.Footnote) {
		out = append(append(out, "/ID"...), noteName(i)...)
	}
	if e.Role == page.HeadCell {
		scope := "Column"
		if e.HeadsRow {
			scope = "Row"
		}
		out = fmt.Appendf(out, "/A<</O/Table/Scope/%s/ColSpan %d/RowSpan %d>>", scope, max(e.Columns, 1), max(e.RowSpan, 1))
	}
	return append(out, ">>"...)
}

func (s *structure) appendKids(out []byte, kids []page.Kid) []byte {
	home := -1 // the page of its first content
	for _, kid := range kids {
		if home < 0 && kid.Node == nil {
			home = kid.Stretch.Page
			out = s.pages[home].appendTo(append(out, "/Pg "...))
		}
	}
	out = append(out, "/K["...)
	for _, kid := range kids {
		switch at := kid.Stretch; {
		case kid.Node != nil:
			out = s.refOf(s.numbers[kid.Node]).appendTo(out)
		case at.Kind != page.LinkItem && at.Page == home:
			out = append(strconv.AppendInt(out, int64(at.Number), 10), ' ')
		case at.Kind != page.LinkItem:
			out = fmt.Appendf(out, "<</Type/MCR/Pg %v/MCID %d>>", s.pages[at.Page], at.Number)
		case s.links[linkPlace{at.Page, at.First}].ref != 0:
			link := s.links[linkPlace{at.Page, at.First}]
			out = fmt.Appendf(out, "<</Type/OBJR/Pg %v/Obj %v>>", s.pages[at.Page], link.ref)
		}
	}
	return append(out, ']')
}

// appendParents writes the tree that gives the element of each stretch and each link.
func (s *structure) appendParents(out []byte) []byte {
	out = append(out, "<</Nums["...)
	for i, marked := range s.marked {
		out = append(strconv.AppendInt(out, int64(i), 10), '[')
		for _, element := range marked {
			out = s.refOf(element).appendTo(out)
		}
		out = append(out, ']')
	}
	for i, element := range s.linked {
		out = s.refOf(element).appendTo(fmt.Appendf(out, "%d ", len(s.pages)+i))
	}
	return append(out, "]>>"...)
}

func noteName(element int) string { return fmt.Sprintf("(n%09d)", element) }

func (s *structure) appendNoteNames(out []byte) []byte {
	out = append(out, "<</Names["...)
	for i, e := range s.elements {
		if e.role == string(page.Footnote) {
			out = s.refOf(i).appendTo(append(out, noteName(i)...))
		}
	}
	return append(out, "]>>"...)
}

// marked writes the items of one kind, each stretch between the operators that tag it.
func (s *stream) marked(stretches []page.Stretch, kind page.ItemKind, write func(item int)) {
	for _, at := range stretches {
		if at.Kind != kind {
			continue
		}
		if at.Tag == nil {
			*s = append(*s, "/Artifact BMC\n"...)
		} else {
			*s = append(append(append(*s, '/'), markName(at.Tag.Role)...), "<</MCID "...)
			*s = append(strconv.AppendInt(*s, int64(at.Number), 10), ">>BDC\n"...)
		}
		for item := at.First; item < at.End; item++ {
			write(item)
		}
		*s = append(*s, "EMC\n"...)
	}
}

func markName(role page.Role) string {
	if slices.Contains([]page.Role{page.CaptionNote, page.Colophon}, role) {
		return string(page.Paragraph)
	}
	return string(role)
}
