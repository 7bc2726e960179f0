package page

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
)

// A Role is what some content is, by the name that PDF has for it.
type Role string

// The roles. A heading's is H and its level. The last two are ours: a note under a table or figure, and a paragraph.
const (
	Document    Role = "Document"
	Heading     Role = "H"
	Paragraph   Role = "P"
	Quote       Role = "BlockQuote"
	Code        Role = "Code"
	List        Role = "L"
	ListItem    Role = "LI"
	Label       Role = "Lbl"
	ListBody    Role = "LBody"
	Index       Role = "TOC"
	IndexEntry  Role = "TOCI"
	Cover       Role = "Sect"
	Float       Role = "Div" // a table or figure with its caption and notes
	Caption     Role = "Caption"
	Table       Role = "Table"
	TableHead   Role = "THead"
	TableBody   Role = "TBody"
	TableRow    Role = "TR"
	HeadCell    Role = "TH"
	DataCell    Role = "TD"
	Figure      Role = "Figure"
	Formula     Role = "Formula"
	Span        Role = "Span"
	Division    Role = "Part"
	Hyperlink   Role = "Link"
	Footnote    Role = "Note"
	CaptionNote Role = "CaptionNote"
	Colophon    Role = "Colophon"
)

// A Tag says what some items on the pages are, and what they are part of. An item with none is
// furniture: a rule, a page number, a repeated head.
type Tag struct {
	Role      Role
	Parent    *Tag
	Order     int        // among its parent's other tags, where that is not the order on the pages
	Level     int        // of a heading
	Alt       string     // what a figure, a formula or a link shows
	Lang      string     // if it is not its parent's
	Lettering *Lettering // of a graph
	Source    diag.Pos   // where the author wrote it, if it is a whole block
	// Cells are the parts of a table, which count though they be empty.
	Cells            []*Tag
	HeadsRow         bool
	Columns, RowSpan int // that a cell spans, if more than one
}

// Lettering is the texts that a graph may show, each as its runs, however a release lays them out.
type Lettering struct {
	Names  [][]Run // of its series, in their order
	Titles [][]Run
	Others [][]Run // that may be left out
}

// Child makes a tag within another. That of furniture is furniture.
func (t *Tag) Child(role Role) *Tag {
	if t == nil {
		return nil
	}
	return &Tag{Role: role, Parent: t}
}

// Nth is Child for one whose place among its siblings is known.
func (t *Tag) Nth(role Role, order int) *Tag {
	if t == nil {
		return nil
	}
	return &Tag{Role: role, Parent: t, Order: order}
}

// Shown is Child for content that has a text in its place.
func (t *Tag) Shown(role Role, alt string) *Tag {
	if t == nil {
		return nil
	}
	return &Tag{Role: role, Parent: t, Alt: alt}
}

// Cell adds a part to a table.
func (t *Tag) Cell(role Role) *Tag {
	cell := t.Child(role)
	t.Cells = append(t.Cells, cell)
	return cell
}

// ItemKind tells which of a frame's lists an item is in.
type ItemKind int

// The kinds that may have a tag.
const (
	RunItem ItemKind = iota
	PathItem
	ImageItem
	LinkItem
)

// A Stretch is consecutive items of one page that have the same tag.
type Stretch struct {
	Page       int
	Kind       ItemKind
	First, End int
	Tag        *Tag
	Number     int // among the page's tagged stretches; a link has none
}

// Stretches cuts a page's items where their tag changes. Each link stands alone.
func (b *Book) Stretches(page int) (all []Stretch) {
	p, numbered := b.Pages[page], 0
	all = make([]Stretch, 0, len(p.Runs)+len(p.Images)+len(p.Links)+1)
	add := func(kind ItemKind, i int, tag *Tag) {
		last := len(all) - 1
		if i > 0 && kind != LinkItem && all[last].Tag == tag {
			all[last].End++
			return
		}
		all = append(all, Stretch{Page: page, Kind: kind, First: i, End: i + 1, Tag: tag, Number: numbered})
		if tag != nil && kind != LinkItem {
			numbered++
		}
	}
	for i := range p.Runs {
		add(RunItem, i, p.Runs[i].Tag)
	}
	for i := range p.Paths {
		add(PathItem, i, p.Paths[i].Tag)
	}
	for i := range p.Images {
		add(ImageItem, i, p.Images[i].Tag)
	}
	for i := range p.Links {
		add(LinkItem, i, p.Links[i].Tag)
	}
	return all
}

// A Node is a tag with what it holds, in reading order.
type Node struct {
	*Tag
	Kids []Kid
}

// A Kid is a node or, if that is nil, a stretch.
type Kid struct {
	*Node
	Stretch *Stretch
}

type tree map[*Tag]*Node

// Structure gives the tree of the tags that are on the pages, under one node for the document.
func (b *Book) Structure() *Node {
	nodes := tree{}
	root := &Node{Tag: &Tag{Role: Document}}
	if b.Root != nil {
		root = nodes.of(b.Root)
	}
	for page := range b.Pages {
		stretches := b.Stretches(page)
		for i := range stretches {
			if stretches[i].Tag != nil {
				node := nodes.of(stretches[i].Tag)
				node.Kids = append(node.Kids, Kid{Stretch: &stretches[i]})
			}
		}
	}
	root.sort()
	return root
}

func (t tree) of(tag *Tag) *Node {
	var parent *Node
	if t[tag] == nil && tag.Parent != nil {
		parent = t.of(tag.Parent) // which makes this one too, if it is a cell
	}
	if t[tag] == nil {
		t.add(tag, parent)
	}
	return t[tag]
}

func (t tree) add(tag *Tag, parent *Node) {
	node := &Node{Tag: tag}
	t[tag] = node
	if parent != nil {
		parent.Kids = append(parent.Kids, Kid{Node: node})
	}
	for _, cell := range tag.Cells {
		t.add(cell, node)
	}
}

func (n *Node) sort() {
	hasOnlyNodes := true
	for _, kid := range n.Kids {
		if kid.Node == nil {
			hasOnlyNodes = false
		} else {
			kid.sort()
		}
	}
	if hasOnlyNodes {
		slices.SortStableFunc(n.Kids, func(a, b Kid) int { return cmp.Compare(a.Order, b.Order) })
	}
}

// Mark gives all of a frame's text and paths one tag, as worded by the program or not.
func (f *Frame) Mark(tag *Tag, isWorded bool) {
	for i := range f.Runs {
		f.Runs[i].Tag, f.Runs[i].Worded = tag, isWorded
	}
	for i := range f.Paths {
		f.Paths[i].Tag = tag
	}
}

// Furniture gives a copy of a frame with no tags and no links.
func (f *Frame) Furniture() Frame {
	bare := *f
	bare.Runs, bare.Paths, bare.Links = slices.Clone(f.Runs), slices.Clone(f.Paths), nil
	bare.Mark(nil, false)
	return bare
}
