package docx

import (
	"fmt"
	"math"

	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/office"
)

// A styleID names a style within the file.
type styleID string

// A paragraph is the properties of one, or of a style. What is zero is inherited.
type paragraph struct {
	style               styleID
	keepNext, keepLines bool
	newPage             *bool
	list                *listPlace
	borders             string
	shade               style.Color
	tabs                []tab
	unhyphenated        bool
	spacing             *spacing
	lineHeight          float64 // exactly, whatever the font; it goes with spacing
	indent              *indent
	isTight             bool // no space parts it from another of its style
	align               string
	outline             int // from 1
}

type listPlace struct{ id, level int }

type tab struct {
	kind   string
	at     float64
	isDots bool
}

// spacing is in points, but for lines, which is a multiple of single spacing.
type spacing struct{ before, after, lines float64 }

// indent has a first line that hangs if it is negative.
type indent struct{ left, right, first float64 }

func hex(ink style.Color) string {
	if ink.A == 0 {
		return ""
	}
	return fmt.Sprintf("%02X%02X%02X", ink.R, ink.G, ink.B)
}

func border(side string, width, gap float64, ink style.Color) string {
	const form = `<w:%s w:val="single" w:sz="%.0f" w:space="%.0f" w:color="%02X%02X%02X"/>`
	return fmt.Sprintf(form, side, max(width*8, 2), gap, ink.R, ink.G, ink.B)
}

// frame gives thin borders on all four sides.
func frame(gap float64, ink style.Color) (borders string) {
	for _, side := range []string{"top", "left", "bottom", "right"} {
		borders += border(side, 0.5, gap, ink)
	}
	return borders
}

func shading(ink style.Color) string {
	if ink.A == 0 {
		return ""
	}
	return `<w:shd w:val="clear" w:color="auto" w:fill="` + hex(ink) + `"/>`
}

func justification(align string) string {
	if align == "justify" {
		return "both"
	}
	return align
}

// xml gives the properties in the order that the schema asks for.
func (p paragraph) xml(s *styles) string {
	text := valued("w:pStyle", s.use(p.style)) + flag("w:keepNext", p.keepNext) + flag("w:keepLines", p.keepLines)
	if p.newPage != nil {
		text += fmt.Sprintf(`<w:pageBreakBefore w:val="%t"/>`, *p.newPage)
	}
	if p.list != nil {
		text += fmt.Sprintf(`<w:numPr><w:ilvl w:val="%d"/><w:numId w:val="%d"/></w:numPr>`, p.list.level, p.list.id)
	}
	text += wrapped("w:pBdr", p.borders) + shading(p.shade)
	tabs := ""
	for _, t := range p.tabs {
		leader := "none"
		if t.isDots {
			leader = "dot"
		}
		tabs += fmt.Sprintf(`<w:tab w:val="%s" w:leader="%s" w:pos="%d"/>`, t.kind, leader, twips(t.at))
	}
	text += wrapped("w:tabs", tabs) + flag("w:suppressAutoHyphens", p.unhyphenated)
	if p.spacing != nil {
		text += fmt.Sprintf(`<w:spacing w:before="%d" w:after="%d"`, twips(p.spacing.before), twips(p.spacing.after))
		if p.lineHeight > 0 {
			text += fmt.Sprintf(` w:line="%d" w:lineRule="exact"`, twips(p.lineHeight))
		} else if p.spacing.lines > 0 {
			text += fmt.Sprintf(` w:line="%.0f" w:lineRule="auto"`, 240*p.spacing.lines)
		}
		text += "/>"
	}
	text += p.indent.xml() + flag("w:contextualSpacing", p.isTight) + valued("w:jc", justification(p.align))
	if p.outline > 0 {
		text += fmt.Sprintf(`<w:outlineLvl w:val="%d"/>`, p.outline-1)
	}
	return text
}

func (i *indent) xml() string {
	if i == nil {
		return ""
	}
	first := "firstLine"
	if i.first < 0 {
		first = "hanging"
	}
	const form = `<w:ind w:left="%d" w:right="%d" w:%s="%d"/>`
	return fmt.Sprintf(form, twips(i.left), twips(i.right), first, twips(math.Abs(i.first)))
}

// A run is the properties of some text. What is zero is inherited.
type run struct {
	style styleID
	font  string
	style.Text
	struck  bool
	script  string
	lang    string
	unsets  bool // what is not set is turned off
	noProof bool
}

func (r run) xml(s *styles) string {
	text := valued("w:rStyle", s.use(r.style))
	if r.font != "" {
		text += fmt.Sprintf(`<w:rFonts w:ascii="%s" w:hAnsi="%[1]s" w:cs="%[1]s"/>`, office.Escape(r.font))
	}
	toggle := func(element string, isSet bool) string {
		if !isSet && r.unsets {
			return valued(element, "0")
		}
		return flag(element, isSet)
	}
	text += toggle("w:b", r.Bold) + toggle("w:i", r.Italic)
	text += toggle("w:caps", r.Caps) + toggle("w:smallCaps", r.SmallCaps)
	text += flag("w:strike", r.struck) + flag("w:noProof", r.noProof) + valued("w:color", hex(r.Color))
	text += valued("w:sz", int(math.Round(float64(2*r.Size))))
	if r.Underline {
		text += valued("w:u", "single")
	}
	return wrapped("w:rPr", text+valued("w:vertAlign", r.script)+valued("w:lang", spoken(r.lang)))
}
