package html

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/tex"
)

// A mathML writes formulas as MathML Core.
type mathML struct {
	isDisplay bool
	isItalic  bool // variables are
}

func (w *writer) formula(list tex.List, plain string, isDisplay bool) string {
	open := "math" + attribute("alttext", strings.TrimSpace(plain))
	if isDisplay {
		open += ` display="block"`
	}
	return tagged(open, mathML{isDisplay, w.Template.Math == "italic"}.row(list), true)
}

func (w *writer) equation(e *doc.Equation) {
	formula := e.Math.Formula
	number := func(label, number string) {
		if number != "" {
			number = "(" + escape(number) + ")"
		}
		w.printf(`<span class="number"%s>%s</span>`, attribute("id", label), number)
	}
	if e.Lines == nil {
		w.printf(`<div class="equation" tabindex="0"%s>`, attribute("id", e.Label))
		w.WriteString(w.formula(formula.List, formula.Plain(), true))
		number("", e.Number)
	} else {
		w.printf(`<div class="equation lines" tabindex="0"%s>`, attribute("id", e.Label))
	}
	for i, line := range e.Lines {
		left, right := formula.Sides(i)
		for _, side := range []tex.List{left, right} {
			w.WriteString(w.formula(side, (&tex.Formula{List: side}).Plain(), true))
		}
		number(line.Label, line.Number)
	}
	w.WriteString("</div>\n")
}

func element(name string, children ...string) string {
	return tagged(name, strings.Join(children, ""), true)
}

// row gives a list as one element.
func (m mathML) row(list tex.List) string {
	var children []string
	terms := list.Terms()
	for i, term := range terms {
		children = append(children, m.term(term))
		symbol, _ := term.Nucleus.(tex.Symbol)
		if term.Class == tex.Op && !symbol.Large && i+1 < len(terms) && terms[i+1].Class != tex.Open {
			children = append(children, `<mspace width="0.17em"></mspace>`)
		}
	}
	if len(children) == 1 {
		return children[0]
	}
	return element("mrow", children...)
}

func (m mathML) term(t tex.Term) string {
	base, sub, sup := m.nucleus(t.Nucleus, t.Class), m.row(t.Sub), m.row(t.Sup)
	lower, upper, both := "msub", "msup", "msubsup"
	if t.Stacks(m.isDisplay) {
		lower, upper, both = "munder", "mover", "munderover"
	}
	switch {
	case t.Before != nil:
		before := "<mprescripts></mprescripts>" + m.row(t.Before.Sub) + m.row(t.Before.Sup)
		return element("mmultiscripts", base, sub, sup, before)
	case t.Sub != nil && t.Sup != nil:
		return element(both, base, sub, sup)
	case t.Sub != nil:
		return element(lower, base, sub)
	case t.Sup != nil:
		return element(upper, base, sup)
	}
	return base
}

var alphabetClasses = map[tex.Alphabet]string{tex.Bold: "bold", tex.BoldItalic: "bold italic", tex.Italic: "italic"}

func (m mathML) symbol(s tex.Symbol, class tex.Class) string {
	text := escape(s.Letters())
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(s.Text, "-−"))
	look := alphabetClasses[s.Alphabet]
	switch {
	case s.Large:
		return element(`mo movablelimits="false"`, text)
	case class != tex.Ord && class != tex.Op:
		return element(`mo stretchy="false"`, text)
	case unicode.IsDigit(first) && !strings.ContainsFunc(s.Text, unicode.IsLetter):
		return element("mn"+attribute("class", look), strings.Replace(text, "-", "−", 1))
	case strings.Contains(s.Text, " "):
		return element("mtext"+attribute("class", look), strings.ReplaceAll(text, " ", "\u00A0"))
	case s.Alphabet == tex.Variable && m.isItalic:
		return element("mi", text)
	}
	return element(`mi mathvariant="normal"`+attribute("class", look), text)
}

func fence(sign rune, attributes string) string {
	if sign == 0 {
		return "<mrow></mrow>"
	}
	return element("mo"+attributes, escape(string(sign)))
}

func (m mathML) nucleus(nucleus tex.Nucleus, class tex.Class) string {
	switch n := nucleus.(type) {
	case tex.List:
		return m.row(n)
	case tex.Symbol:
		return m.symbol(n, class)
	case tex.Fraction:
		if !n.Ruled {
			return element(`mfrac linethickness="0"`, m.row(n.Above), m.row(n.Below))
		}
		return element("mfrac", m.row(n.Above), m.row(n.Below))
	case tex.Root:
		if n.Index == nil {
			return element("msqrt", m.row(n.Body))
		}
		return element("mroot", m.row(n.Body), m.row(n.Index))
	case tex.Delimited:
		return element("mrow", fence(n.Left, ` stretchy="true"`), m.row(n.Body), fence(n.Right, ` stretchy="true"`))
	case tex.Big:
		return fence(n.Delimiter, fmt.Sprintf(` stretchy="true" minsize="%.1fem" maxsize="%.1[1]fem"`, max(n.Height, 1)))
	case tex.Accent:
		return m.accent(n)
	case tex.Array:
		return m.array(n)
	case tex.Arrow:
		return element("munderover", fence(n.Sign, ` stretchy="true"`), m.row(n.Below), m.row(n.Above))
	case tex.Space:
		return fmt.Sprintf(`<mspace width="%.2fem"></mspace>`, max(n, 0))
	}
	return "<mrow></mrow>"
}

func (m mathML) accent(a tex.Accent) string {
	body := m.row(a.Body)
	switch a.Mark {
	case "phantom":
		return element("mphantom", body)
	case "hphantom":
		return element(`mpadded height="0" depth="0"`, element("mphantom", body))
	case "vphantom":
		return element(`mpadded width="0"`, element("mphantom", body))
	case "boxed", "cancel", "not", "overline", "underline": // which the style sheet draws
		return element(`mrow class="`+a.Mark+`"`, body)
	case "overbrace":
		return element("mover", body, fence('⏞', ""))
	case "underbrace":
		return element("munder", body, fence('⏟', ""))
	}
	sign, _ := a.Signs()
	isWide := strings.HasPrefix(a.Mark, "wide") || strings.HasPrefix(a.Mark, "over")
	return element(`mover accent="true"`, body, fence(sign, fmt.Sprintf(` stretchy="%t"`, isWide)))
}

func (m mathML) array(a tex.Array) string {
	var rows []string
	for _, row := range a.Rows {
		var cells []string
		for column, cell := range row {
			class, content := string(a.Aligns(column)), m.row(cell)
			if a.Paired && column%2 == 1 { // so that a relation at its start has its space
				content = element("mrow", "<mi></mi>", content)
			}
			cells = append(cells, element(`mtd class="`+class+`"`, content))
		}
		rows = append(rows, element("mtr", cells...))
	}
	open := fmt.Sprintf(`mtable displaystyle="%t"`, a.Display)
	if a.Paired {
		open += ` class="paired"`
	}
	return element(open, rows...)
}
