package syntax

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// linesOf gives the lines of a paragraph, without the space around them.
func (c *converter) linesOf(node ast.Node) (lines []doc.Line) {
	for _, segment := range node.Lines().Sliced(0, node.Lines().Len()) {
		text := strings.TrimRight(c.text[segment.Start:segment.Stop], "\n")
		trimmed := strings.TrimLeft(text, " \t")
		lines = append(lines, doc.Line{Pos: c.origin.Add(segment.Start + len(text) - len(trimmed)), Text: trimmed})
	}
	return lines
}

// reparseLines reads some lines of a paragraph as one, from an offset in the first.
func (c *converter) reparseLines(lines []doc.Line, skip int) doc.Inlines {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.Text
	}
	return c.reparse(strings.Join(texts, "\n")[skip:], lines[0].Pos.Add(skip))
}

// paragraph gives a paragraph's text, parted around its images and displayed formulas.
func (c *converter) paragraph(node ast.Node) []doc.Block {
	var blocks []doc.Block
	var attach func(*attributes) // of the image or formula just passed
	from := node.FirstChild()
	flush := func(to ast.Node) {
		text := c.inlineRange(from, to)
		if attach != nil {
			first := &doc.Text{}
			if len(text) > 0 {
				plain, ok := text[0].(*doc.Text)
				if ok && !plain.Verbatim {
					first = plain
				}
			}
			var attributes *attributes
			first.Value, attributes = c.cutLeadingAttributes(first.Value, first.Pos)
			attach(attributes)
			attributes.warnOfUnused()
		}
		if !blank(text) {
			blocks = append(blocks, &doc.Paragraph{Text: text, Continues: len(blocks) > 0})
		}
	}
	for child := from; child != nil; child = child.NextSibling() {
		image, isImage := child.(*ast.Image)
		token, isToken := child.(*tokenNode)
		if isImage {
			flush(child)
			figure := &doc.Figure{
				Caption:   doc.Caption{Pos: c.pos(image), Title: c.inlines(image)},
				ImagePath: unescapePath(image.Destination),
			}
			blocks, from = append(blocks, figure), child.NextSibling()
			attach = func(a *attributes) { c.imageAttributes(figure, a) }
		} else if isToken && token.construct == displayMath {
			flush(child)
			equation := &doc.Equation{Math: c.math(token.text[2:len(token.text)-2], c.pos(token).Add(2))}
			blocks, from = append(blocks, unlessEmpty(equation)...), child.NextSibling()
			attach = func(a *attributes) { equation.Label = a.label("eq-") }
		}
	}
	flush(nil)
	return blocks
}

// unlessEmpty gives nothing for a formula that only defined macros.
func unlessEmpty(equation *doc.Equation) []doc.Block {
	if strings.TrimSpace(equation.Math.Source) == "" && equation.Label == "" {
		return nil
	}
	return []doc.Block{equation}
}

func blank(text doc.Inlines) bool {
	for _, node := range text {
		plain, ok := node.(*doc.Text)
		if !ok || strings.Trim(plain.Value, " \t\n") != "" {
			return false
		}
	}
	return true
}

func (c *converter) imageAttributes(figure *doc.Figure, a *attributes) {
	figure.Label = a.label("fig-")
	figure.Source = c.parseInline(a.value("source"), a.pos.Pinned(), c.depth+1)
	figure.Remark = c.parseInline(a.value("note"), a.pos.Pinned(), c.depth+1)
	figure.Word = a.value("name")
	a.value("fig-align") // always centred
	figure.Alt = cmp.Or(a.value("fig-alt"), a.value("alt"))
	width := a.value("width")
	number, ok := strings.CutSuffix(width, "%")
	if ok {
		percent, err := strconv.ParseFloat(number, 64)
		if err != nil || !(percent >= 1 && percent <= 100) {
			c.faults.Errorf(a.pos, "the width is %s; the valid range is 1%% to 100%%", width)
		}
		figure.ImageWidth = percent / 100
	} else if width != "" {
		var length style.Length
		err := length.UnmarshalText([]byte(strings.TrimSuffix(width, "px")))
		if err != nil {
			c.faults.Error(a.pos, err)
		}
		figure.ImageWidth = max(float64(length), 2) // up to 1 would be taken for a share of the text's width
	}
}
