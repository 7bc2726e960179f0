package docx

import (
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/tex"
)

func (w *writer) displayed(list tex.List, align string) string {
	properties := wrapped("m:oMathParaPr", set("jc", align))
	return wrapped("m:oMathPara", properties+w.formula(list, true))
}

// equation sets one that has a number in a table with no rules. Beside other text in a paragraph, Word would
// set it in the small type of a formula within a line.
func (w *writer) equation(e *doc.Equation, in setting) {
	formula, look := e.Math.Formula, paragraph{style: equationLine}
	if e.Number == "" && !slices.ContainsFunc(e.Lines, func(line doc.NumberedLine) bool { return line.Number != "" }) {
		if in.style == callout {
			look.style = callout
		}
		w.paragraphOf(look, w.marked(e.Label, w.displayed(formula.List, "center")))
		return
	}
	middle := `<w:vAlign w:val="center"/>`
	if in.style == callout {
		middle = shading(w.Template.Callout.Tint) + middle
	}
	side := 4.2 * float64(w.Template.FontSize)
	room, lines := w.textWidth()-side, e.Lines
	widths := []float64{0.4 * room, 0.6 * room, side}
	if lines == nil || len(formula.Row(0)) < 2 {
		widths = []float64{room, side}
	}
	if lines == nil {
		lines = []doc.NumberedLine{{Number: e.Number}}
	}
	if w.wantsNewPage || w.out == w.main && w.lastProperties == 0 {
		w.paragraphOf(paragraph{style: spacer}, "")
	}
	w.startTable(normalTable, "center", "", widths)
	unmarked := e.Label // the whole equation's label, which goes on its first number
	for i, line := range lines {
		w.out.WriteString(`<w:tr><w:trPr><w:cantSplit/></w:trPr>`)
		left, right := formula.List, tex.List(nil)
		if e.Lines != nil {
			left, right = formula.Sides(i)
		}
		if len(widths) == 2 {
			w.cell(room, middle, look, w.displayed(slices.Concat(left, right), "center"))
		} else {
			w.cell(widths[0], middle, paragraph{style: equationLine, align: "right"}, w.displayed(left, "right"))
			w.cell(widths[1], middle, paragraph{style: equationLine, align: "left"}, w.displayed(right, "left"))
		}
		number := ""
		if line.Number != "" {
			marked := w.marked(line.Label, w.equationNumber(e, i, line.Number))
			number = w.words("(", run{}) + w.marked(unmarked, marked) + w.words(")", run{})
			unmarked = ""
		}
		w.cell(side, middle, paragraph{style: equationLine, align: "right"}, number)
		w.out.WriteString(`</w:tr>`)
	}
	w.endTable()
	if w.out != w.main { // a note must end in a paragraph
		w.paragraphOf(paragraph{style: spacer}, "")
	}
}

func (w *writer) equationNumber(e *doc.Equation, line int, number string) string {
	tag := e.Math.Formula.Tag
	if e.Lines != nil {
		tag = e.Math.Formula.Lines[line].Tag
	}
	if tag != "" {
		return w.words(number, run{})
	}
	return w.sequence(style.Capitalize(w.Language.Equation), number, run{})
}
