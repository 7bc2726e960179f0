package doc

import (
	"maps"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
)

// eachPart visits the lists of blocks that a block holds itself.
func eachPart(block Block, visit func(*[]Block)) {
	switch block := block.(type) {
	case *List:
		for i := range block.Items {
			visit(&block.Items[i])
		}
	case *Definitions:
		for i := range block.Items {
			visit(&block.Items[i].Blocks)
		}
	case *Quote:
		visit(&block.Blocks)
	case *Division:
		visit(&block.Blocks)
	}
}

// Walk visits blocks in reading order, each before those that it contains. It does not enter notes.
func Walk(blocks []Block, visit func(Block)) {
	for _, block := range blocks {
		visit(block)
		eachPart(block, func(part *[]Block) { Walk(*part, visit) })
	}
}

// Splice gives the blocks with each one, at any depth, replaced where replace says so.
func Splice(blocks []Block, replace func(Block) ([]Block, bool)) []Block {
	out := make([]Block, 0, len(blocks))
	for _, block := range blocks {
		with, replaced := replace(block)
		if replaced {
			out = append(out, with...)
			continue
		}
		eachPart(block, func(part *[]Block) { *part = Splice(*part, replace) })
		out = append(out, block)
	}
	return out
}

// CopyText copies the blocks that hold running text, so that their texts can be replaced.
func CopyText(blocks []Block) []Block {
	blocks = slices.Clone(blocks)
	for i, block := range blocks {
		switch block := block.(type) {
		case *Paragraph:
			blocks[i] = new(*block)
		case *Quote:
			blocks[i] = new(*block)
		case *Division:
			blocks[i] = new(*block)
		case *List:
			list := *block
			list.Items, blocks[i] = slices.Clone(list.Items), &list
		case *Definitions:
			list := *block
			list.Items, blocks[i] = slices.Clone(list.Items), &list
		}
		eachPart(blocks[i], func(part *[]Block) { *part = CopyText(*part) })
	}
	return blocks
}

// EachText visits the texts that a block holds itself, in reading order, and lets the visitor
// change them. An equation's formula comes as a text of one node.
func EachText(block Block, visit func(*Inlines)) {
	switch block := block.(type) {
	case *Heading:
		visit(&block.Text)
	case *Paragraph:
		visit(&block.Text)
	case *Division:
		visit(&block.Title)
	case *Definitions:
		for i := range block.Items {
			visit(&block.Items[i].Term)
		}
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

// PosOf gives where a block was written, or nowhere for one that only holds others.
func PosOf(block Block) diag.Pos {
	switch block := block.(type) {
	case *Paragraph:
		return block.Text.Pos()
	case *Heading:
		return block.Pos
	case *Listing:
		return block.Pos
	case *Equation:
		return block.Math.Pos
	case *Table:
		return block.Pos
	case *Figure:
		return block.Pos
	}
	return diag.Pos{}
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

// Speak gives a language to the blocks, at any depth, that have none. A heading's own holds for its whole section.
func Speak(blocks []Block, lang string) {
	var sections []*Heading // that are open, and have one
	for _, block := range blocks {
		heading, isHeading := block.(*Heading)
		for isHeading && len(sections) > 0 && sections[len(sections)-1].Level >= heading.Level {
			sections = sections[:len(sections)-1]
		}
		own := block.spoken()
		switch {
		case isHeading && heading.SetsLang:
			sections = append(sections, heading)
		case own.Lang != "": // it keeps its own
		case len(sections) > 0:
			own.Lang = sections[len(sections)-1].Lang
		default:
			own.Lang = lang
		}
		eachPart(block, func(part *[]Block) { Speak(*part, own.Lang) })
	}
}
