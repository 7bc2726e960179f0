package shape

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/model/label"
)

// The names of the columns that tell stacked blocks apart.
const (
	blockColumn = "block"
	codeColumn  = "block_code"
)

var continuedForm = lazy.Regexp(`(?i)\(\s*(contin[uú]\pL*|conclu\pL*|cont\.?)\s*\)|^(contin[uú]|conclu)\pL*\W*$`)

// arrange makes the columns, with the sections one under another or side by side.
func (f *finder) arrange(sections []section) (err error) {
	s := &f.shape
	hasOwnHead := func(part section) bool { return part.head.End > 0 }
	areApart := slices.ContainsFunc(sections, hasOwnHead)
	if areApart {
		s.Rows = sections[0].rows
	}
	s.Columns, err = f.nameColumns(s.Head, s.Rows)
	if err == nil && len(s.Columns) == 0 {
		err = diag.Errorf(f.Start, "the table has no columns")
	}
	if err == nil && areApart {
		var areStacked bool
		areStacked, err = f.stackByName(sections)
		areApart = !areStacked
	}
	if err == nil && areApart {
		sections, err = f.setSideBySide(sections)
	}
	if err != nil {
		return err
	}
	settleNames(s.Columns)
	f.findKey()
	f.fillDown()
	f.nameBlocks(sections)
	return nil
}

func spanOf(s section) Span { return Span{int(s.rows[0]), int(s.rows[len(s.rows)-1]) + 1} }

func (f *finder) reachOf(s section) (reach int) {
	for _, row := range s.rows {
		reach = max(reach, f.profile(int(row)).reach)
	}
	return reach
}

func (f *finder) severalTables(sections []section) error {
	const mostListed = 8
	sections[0].head = f.shape.Head
	var ranges []string
	var second diag.Pos
	for i := 0; i < len(sections) && len(ranges) < mostListed; {
		s := sections[i]
		if s.head.End == 0 {
			s.head.First = s.gap.End - (f.shape.Head.End - f.shape.Head.First)
		}
		i++
		for i < len(sections) && sections[i].head.End == 0 && !sections[i].repeatsHead {
			i++
		}
		ranges = append(ranges, f.Spell(s.head.First, spanOf(sections[i-1]).End-1, f.reachOf(s)))
		if len(ranges) == 2 {
			second = f.Pos(s.head.First, f.margin)
		}
	}
	form := "another table starts here, with other columns; the tables are %s"
	fault := diag.Errorf(second, form, strings.Join(ranges, ", ")).WithHint("range=%q reads one of them", ranges[0])
	return &Offer{Fault: fault, Range: ranges[0]}
}

// A title is a line over a block.
type title struct{ text, code string }

// titlesIn gives what the rows of a gap say, but for notes and the names of columns.
func (f *finder) titlesIn(gap Span) (titles []title) {
	for row := gap.First; row < gap.End; row++ {
		p := f.profile(row)
		cells := f.Row(row)[p.first:]
		area := areaForm().FindStringSubmatch(p.leading)
		var t title
		switch {
		case area != nil:
			t = title{cmp.Or(oneLine(strings.Join(cells[1:], " ")), area[1]), area[1]}
		case sourceForm().MatchString(p.leading):
			if row > f.shape.Head.End { // notes run on up to a title and a head as tall as the first
				titles, row = nil, max(row, gap.End-f.shape.Head.End-1)
			}
		case isNote(p) || leftOutForm().MatchString(p.leading):
		case f.repeatsHead(row):
			t.text = strings.Join(f.Row(row)[:f.margin+1], " ")
		default:
			t.text = strings.Join(cells, " ")
		}
		t.text = oneLine(continuedForm().ReplaceAllString(t.text, ""))
		if t.text != "" {
			titles = append(titles, t)
		}
	}
	return titles
}

// ownTitles gives each section's titles, without the lines that stand over all of them.
func (f *finder) ownTitles(sections []section) (titles [][]title, counts map[title]int) {
	counts = map[title]int{}
	pages := 0
	for i, s := range sections {
		if i == 0 {
			s.gap = Span{0, int(s.rows[0])}
		}
		own := f.titlesIn(s.gap)
		if s.heading != "" {
			own = append(own, title{text: oneLine(s.heading)})
		}
		for _, t := range own {
			counts[t]++
		}
		if i == 0 || s.repeatsHead || s.head.End > 0 {
			pages++
		}
		titles = append(titles, own)
	}
	above := f.titlesIn(Span{0, f.shape.Head.End})
	stub := f.titlesIn(f.shape.Head)
	hasOwnHeads := slices.ContainsFunc(sections, func(s section) bool { return s.head.End > 0 })
	for i := range titles {
		titles[i] = slices.DeleteFunc(titles[i], func(t title) bool {
			isOnEveryPage := counts[t] >= pages && slices.Contains(above, t)
			isRunningTitle := isOnEveryPage && pages > 1
			namesFirstColumn := slices.Contains(stub, t) && (isOnEveryPage || hasOwnHeads)
			return isRunningTitle || namesFirstColumn
		})
	}
	if len(titles) > 1 && len(titles[1]) == 0 && !f.restarts(sections[0], sections[1]) {
		titles[0] = titles[0][max(len(titles[0])-len(f.titlesIn(sections[0].gap)), 0):]
	}
	return titles, counts
}

// continuesAges tells a page that starts at a later age than the one before ended with, whatever its title.
func (f *finder) continuesAges(a, b section) bool {
	last, wasAge := label.ParseAge(f.stubOf(a.rows[len(a.rows)-1]))
	first, isAge := label.ParseAge(f.stubOf(b.rows[0]))
	isNext := first.At == last.At+max(last.Width, 1) && !last.IsOpen()
	return wasAge && isAge && isNext && b.repeatsHead
}

func (f *finder) restarts(a, b section) bool { return f.stubOf(a.rows[0]) == f.stubOf(b.rows[0]) }

// blockTitles names each section. A title that recurs, as "Mujeres" does, stands under the last rarer one.
// A section with no title continues the one before, unless its rows start again.
func (f *finder) blockTitles(sections []section) []title {
	titles, counts := f.ownTitles(sections)
	named := make([]title, len(sections))
	var nest []title
	for i, own := range titles {
		if i > 0 && f.continuesAges(sections[i-1], sections[i]) {
			own = nil
		}
		for _, t := range own {
			if i == 0 && counts[t] >= len(sections) { // what stands over it is the title of the whole table
				nest = nil
			}
			for len(nest) > 0 && counts[nest[len(nest)-1]] >= counts[t] {
				nest = nest[:len(nest)-1]
			}
			nest = append(nest, t)
		}
		var texts []string
		for _, t := range nest {
			texts, named[i].code = append(texts, t.text), cmp.Or(t.code, named[i].code)
		}
		named[i].text = strings.Join(texts, ", ")
		if len(own) == 0 && i > 0 {
			named[i] = named[i-1]
		}
		if len(own) == 0 && i > 0 && f.restarts(sections[0], sections[i]) {
			named[0].text = cmp.Or(named[0].text, "1")
			named[i] = title{text: strconv.Itoa(i + 1)}
		}
	}
	return named
}

// nameBlocks adds the column of the blocks' names, if there are several, and that of their codes.
func (f *finder) nameBlocks(sections []section) {
	if len(sections) == 1 {
		if sections[0].gap.End > sections[0].gap.First {
			f.setAside(sections[0].gap.First, "the heading %v", f.quote(sections[0].gap))
		}
		return
	}
	titles := f.blockTitles(sections)
	codes := map[string]string{}
	areAlike := map[string]bool{}
	for _, t := range titles {
		code, seen := codes[t.text]
		areAlike[t.text] = areAlike[t.text] || seen && code != t.code
		codes[t.text] = t.code
	}
	if len(codes) == 1 && !areAlike[titles[0].text] {
		f.setAside(sections[1].gap.First, "the rows that part its pages (%v)", f.quote(sections[1].gap))
		return
	}
	s := &f.shape
	for i, part := range sections {
		if areAlike[titles[i].text] {
			titles[i].text = titles[i].code + " " + titles[i].text
		}
		s.Blocks = append(s.Blocks, Block{cmp.Or(titles[i].text, strconv.Itoa(i+1)), spanOf(part)})
	}
	names := f.byBlock(blockColumn, func(block int) string { return s.Blocks[block].Name })
	if s.Key == nil {
		s.Key = s.Columns[:1]
	}
	s.Key = slices.Concat([]*Column{names}, s.Key)
	grouped := f.columnUnder(sections[1].gap)
	if grouped != nil && isKeyAlone(grouped, s.Rows) { // its labels need no block to tell them apart
		s.Key = []*Column{grouped}
	}
	s.Columns = append(s.Columns, names)
	if titles[0].code != "" {
		s.Columns = append(s.Columns, f.byBlock(codeColumn, func(block int) string { return titles[block].code }))
	}
	f.setAside(int(s.Rows[0]), "the titles of %d blocks, which the column %q has", len(s.Blocks), names.Name)
}

// columnUnder gives the column of labels, other than the first, in which a gap ends with a heading. It is nil if none.
func (f *finder) columnUnder(gap Span) *Column {
	if f.IsEarlier || gap.First == gap.End || !f.isInnerHeading(gap.End-1) {
		return nil
	}
	for _, c := range f.shape.Columns {
		place, isInPlace := f.places[c]
		if isInPlace && place == f.profile(gap.End-1).first {
			return c
		}
	}
	return nil
}

func (f *finder) byBlock(name string, text func(block int) string) *Column {
	for slices.ContainsFunc(f.shape.Columns, func(c *Column) bool { return c.Name == name }) {
		name += "_"
	}
	c := &Column{Column: reading.Column{Name: name, Path: []string{name}, IsLabel: true}}
	for i, block := range f.shape.Blocks {
		c.add(reading.Piece{From: block.First, Column: f.margin, Label: text(i)})
	}
	c.bind(f.Grid)
	return c
}
