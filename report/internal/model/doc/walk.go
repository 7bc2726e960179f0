package doc

import (
	"maps"
	"slices"
)

// Walk visits blocks in reading order, each before those that it contains. It does not enter notes.
func Walk(blocks []Block, visit func(Block)) {
	for _, block := range blocks {
		visit(block)
		switch block := block.(type) {
		case *List:
			for _, item := range block.Items {
				Walk(item, visit)
			}
		case *Quote:
			Walk(block.Blocks, visit)
		}
	}
}

// Splice gives the blocks with each one, at any depth, replaced where replace says so.
func Splice(blocks []Block, replace func(Block) ([]Block, bool)) []Block {
	out := make([]Block, 0, len(blocks))
	for _, block := range blocks {
		if with, replaced := replace(block); replaced {
			out = append(out, with...)
			continue
		}
		switch block := block.(type) {
		case *List:
			for i, item := range block.Items {
				block.Items[i] = Splice(item, replace)
			}
		case *Quote:
			block.Blocks = Splice(block.Blocks, replace)
		}
		out = append(out, block)
	}
	return out
}

// EachText visits the texts that a block holds itself, in reading order, and lets the visitor
// change them. An equation's formula comes as a text of one node.
func EachText(block Block, visit func(*Inlines)) {
	switch block := block.(type) {
	case *Heading:
		visit(&block.Text)
	case *Paragraph:
		visit(&block.Text)
	case *Equation:
		visit(&Inlines{block.Math})
	case *Table:
		visit(&block.Title)
		eachHeadText(block.Head, visit)
		for _, row := range block.Rows {
			for i := range row.Cells {
				if row.Cells[i].Text != nil {
					visit(&row.Cells[i].Text)
				}
			}
		}
		for i := range block.Scalars {
			visit(&block.Scalars[i].Name)
			visit(&block.Scalars[i].Value.Text)
		}
		visit(&block.Source)
		visit(&block.Remark)
	case *Figure:
		visit(&block.Title)
		for _, key := range slices.Sorted(maps.Keys(block.Texts)) {
			text := block.Texts[key]
			visit(&text)
			block.Texts[key] = text
		}
		visit(&block.Source)
		visit(&block.Remark)
	}
}

func eachHeadText(cells []*HeadCell, visit func(*Inlines)) {
	for _, cell := range cells {
		visit(&cell.Text)
		eachHeadText(cell.Children, visit)
	}
}

// WalkTexts visits every text of the blocks.
func WalkTexts(blocks []Block, visit func(*Inlines)) {
	Walk(blocks, func(block Block) { EachText(block, visit) })
}

// CaptionOf gives the caption of a table or figure, and nil for any other block.
func CaptionOf(block Block) *Caption {
	switch block := block.(type) {
	case *Table:
		return &block.Caption
	case *Figure:
		return &block.Caption
	}
	return nil
}

// EachText visits the texts of the front matter.
func (f *Front) EachText(visit func(*Inlines)) {
	each := func(list []Inlines) {
		for i := range list {
			visit(&list[i])
		}
	}
	each(f.Institutions)
	for _, text := range []*Inlines{&f.Series, &f.Title, &f.Subtitle} {
		visit(text)
	}
	each(f.Authors)
	each(f.Advisors)
	visit(&f.Place)
	visit(&f.Date)
	each(f.Keywords)
}
