package docx

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/model/tex"
	"example.com/cuadros/report/internal/write/office"
)

const mathFont = "Cambria Math"

// An omml writes formulas as Office Math.
type omml struct {
	isDisplay bool
	isItalic  bool // variables are

	hasLoneBrackets bool
}

func (w *writer) formula(list tex.List, isDisplay bool) string {
	return "<m:oMath>" + omml{isDisplay: isDisplay, isItalic: w.Template.Math == "italic"}.list(list) + "</m:oMath>"
}

func (o omml) list(list tex.List) string { return o.terms(list.Terms()) }

func (o omml) terms(terms []tex.Term) string {
	var out strings.Builder
	arePaired := havePairedBrackets(terms)
	for i := 0; i < len(terms); i++ {
		term := terms[i]
		o.hasLoneBrackets = !arePaired
		symbol, ok := term.Nucleus.(tex.Symbol)
		if ok && symbol.Large {
			end := i + 1 + operandLength(terms[i+1:])
			out.WriteString(o.nary(term.Atom, symbol.Text, terms[i+1:end]))
			i = end - 1
			continue
		}
		text := o.atom(term.Atom)
		before := term.Before
		if before != nil {
			scripts := o.filled("sub", before.Sub) + o.filled("sup", before.Sup)
			text = "<m:sPre>" + scripts + "<m:e>" + text + "</m:e></m:sPre>"
		}
		if term.Class == tex.Op && i+1 < len(terms) && terms[i+1].Class != tex.Open {
			text += mathRun("\u2009", "")
		}
		// A relation at an end needs something on that side, or LibreOffice marks a fault.
		if term.Class == tex.Rel && i == 0 {
			text = nothing + text
		}
		if (term.Class == tex.Rel || term.Class == tex.Bin) && endsThere(terms[i+1:]) {
			text += nothing
		}
		out.WriteString(text)
	}
	return out.String()
}

func endsThere(rest []tex.Term) bool {
	return len(rest) == 0 || rest[0].Class == tex.Close || rest[0].Class == tex.Punct || rest[0].Class == tex.Rel
}

// havePairedBrackets tells (a) from [0, 5), which LibreOffice shows only as text.
func havePairedBrackets(terms []tex.Term) bool {
	var open []string
	for _, term := range terms {
		symbol, _ := term.Nucleus.(tex.Symbol)
		switch symbol.Text {
		case "(", "[":
			open = append(open, symbol.Text)
		case ")", "]":
			if len(open) == 0 || (open[len(open)-1] == "(") != (symbol.Text == ")") {
				return false
			}
			open = open[:len(open)-1]
		}
	}
	return len(open) == 0
}

// operandLength gives how many terms a sum or an integral governs: up to a relation, or a sign of addition.
// A later sum is no part of it unless it follows at once, so that formulas do not nest without end.
func operandLength(terms []tex.Term) int {
	const mostNested = 4
	depth := 0
	for i, term := range terms {
		symbol, _ := term.Nucleus.(tex.Symbol)
		isSum := term.Class == tex.Bin && strings.ContainsAny(symbol.Text, "+−±") && i > 0
		endsOperand := isSum || slices.Contains([]tex.Class{tex.Rel, tex.Punct, tex.Close}, term.Class)
		switch {
		case term.Class == tex.Open:
			depth++
		case term.Class == tex.Close && depth > 0:
			depth--
		case symbol.Large && i >= mostNested, depth == 0 && endsOperand:
			return i
		}
	}
	return len(terms)
}

func (o omml) argument(name string, list tex.List) string {
	return "<m:" + name + ">" + o.list(list) + "</m:" + name + ">"
}

// filled is like argument, but never empty: Word shows an empty one as a dotted box.
func (o omml) filled(name string, list tex.List) string {
	return "<m:" + name + ">" + cmp.Or(o.list(list), nothing) + "</m:" + name + ">"
}

func set(name, value string) string { return `<m:` + name + ` m:val="` + office.Escape(value) + `"/>` }

func (o omml) nary(atom *tex.Atom, sign string, operand []tex.Term) string {
	properties := set("chr", sign) + set("limLoc", "subSup")
	if atom.Stacks(o.isDisplay) {
		properties = set("chr", sign) + set("limLoc", "undOvr")
	}
	if atom.Sub == nil {
		properties += set("subHide", "1")
	}
	if atom.Sup == nil {
		properties += set("supHide", "1")
	}
	limits := o.argument("sub", atom.Sub) + o.argument("sup", atom.Sup)
	body := wrapped("m:e", cmp.Or(o.terms(operand), nothing))
	return wrapped("m:nary", wrapped("m:naryPr", properties)+limits+body)
}

// nothing stands where an empty argument would show as a box.
var nothing = mathRun("\u200B", "")

func (o omml) atom(atom *tex.Atom) string {
	base := o.nucleus(atom.Nucleus)
	if atom.Sub == nil && atom.Sup == nil {
		return base
	}
	base = cmp.Or(base, nothing)
	if atom.Stacks(o.isDisplay) {
		return o.stacked(base, atom.Sub, atom.Sup)
	}
	kind, scripts := "s", ""
	if atom.Sub != nil {
		kind, scripts = kind+"Sub", o.argument("sub", atom.Sub)
	}
	if atom.Sup != nil {
		kind, scripts = kind+"Sup", scripts+o.argument("sup", atom.Sup)
	}
	return fmt.Sprintf("<m:%s><m:e>%s</m:e>%s</m:%[1]s>", kind, base, scripts)
}

func (o omml) stacked(base string, under, over tex.List) string {
	if under != nil {
		base = "<m:limLow><m:e>" + base + "</m:e>" + o.argument("lim", under) + "</m:limLow>"
	}
	if over != nil {
		base = "<m:limUpp><m:e>" + base + "</m:e>" + o.argument("lim", over) + "</m:limUpp>"
	}
	return base
}

func mathRun(text, properties string) string {
	const face = `<w:rPr><w:rFonts w:ascii="` + mathFont + `" w:hAnsi="` + mathFont + `"/></w:rPr>`
	content := `<m:t xml:space="preserve">` + office.Escape(text) + "</m:t>"
	return wrapped("m:r", wrapped("m:rPr", properties)+face+content)
}

var mathStyles = map[tex.Alphabet]string{tex.Italic: "i", tex.Bold: "b", tex.BoldItalic: "bi"}

func (o omml) symbol(s tex.Symbol) string {
	if s.Alphabet == tex.Variable && o.isItalic {
		return mathRun(s.Text, "")
	}
	if o.isPlainText(s) {
		return mathRun(s.Text, "<m:nor/>")
	}
	return mathRun(s.Letters(), set("sty", cmp.Or(mathStyles[s.Alphabet], "p")))
}

// isPlainText tells a symbol that must be kept from the rules of math. LibreOffice fails on a bracket with no
// partner, and Word would put a space after a decimal comma.
func (o omml) isPlainText(s tex.Symbol) bool {
	isLoneBracket := s.Text == "|" || o.hasLoneBrackets && strings.ContainsAny(s.Text, "()[]")
	hasLetter := strings.ContainsFunc(s.Text, unicode.IsLetter)
	isWord := s.Alphabet == tex.Upright && hasLetter && utf8.RuneCountInString(s.Text) > 1
	hasSeparator := len(s.Text) > 1 && strings.ContainsAny(s.Text, ",. \u00A0")
	return isLoneBracket || isWord || hasSeparator
}

func delimiter(sign rune) string {
	if sign == 0 {
		return ""
	}
	return string(sign)
}

func (o omml) nucleus(nucleus tex.Nucleus) string {
	switch n := nucleus.(type) {
	case tex.List:
		return o.list(n)
	case tex.Symbol:
		return o.symbol(n)
	case tex.Fraction:
		kind := ""
		if !n.Ruled {
			kind = wrapped("m:fPr", set("type", "noBar"))
		}
		return "<m:f>" + kind + o.argument("num", n.Above) + o.argument("den", n.Below) + "</m:f>"
	case tex.Root:
		hidden := ""
		if n.Index == nil {
			hidden = wrapped("m:radPr", set("degHide", "1"))
		}
		return "<m:rad>" + hidden + o.argument("deg", n.Index) + o.argument("e", n.Body) + "</m:rad>"
	case tex.Delimited:
		signs := set("begChr", delimiter(n.Left)) + set("endChr", delimiter(n.Right))
		return "<m:d>" + wrapped("m:dPr", signs) + o.argument("e", n.Body) + "</m:d>"
	case tex.Big:
		return mathRun(delimiter(n.Delimiter), set("sty", "p"))
	case tex.Accent:
		return o.accent(n)
	case tex.Array:
		return o.array(n)
	case tex.Arrow:
		return o.stacked(mathRun(string(n.Sign), set("sty", "p")), n.Below, n.Above)
	case tex.Space:
		if n >= 1 {
			return mathRun(strings.Repeat("\u2003", min(int(n), 20)), "<m:nor/>")
		} else if n > 0 {
			return mathRun("\u2009", "")
		}
	}
	return ""
}

func (o omml) accent(a tex.Accent) string {
	kind, properties := "acc", ""
	switch a.Mark {
	case "phantom":
		kind, properties = "phant", set("show", "0")
	case "hphantom":
		kind, properties = "phant", set("show", "0")+set("zeroAsc", "1")+set("zeroDesc", "1")
	case "vphantom":
		kind, properties = "phant", set("show", "0")+set("zeroWid", "1")
	case "boxed":
		kind = "borderBox"
	case "cancel", "not":
		kind = "borderBox"
		for _, name := range []string{"hideTop", "hideBot", "hideLeft", "hideRight", "strikeBLTR"} {
			properties += set(name, "1")
		}
	case "overbrace":
		kind, properties = "groupChr", set("chr", "⏞")+set("pos", "top")+set("vertJc", "bot")
	case "underbrace":
		kind, properties = "groupChr", set("chr", "⏟")+set("pos", "bot")+set("vertJc", "top")
	case "overline":
		kind, properties = "bar", set("pos", "top")
	case "underline":
		kind, properties = "bar", set("pos", "bot")
	default:
		_, sign := a.Signs()
		properties = set("chr", string(sign))
	}
	return "<m:" + kind + ">" + wrapped("m:"+kind+"Pr", properties) + o.argument("e", a.Body) + "</m:" + kind + ">"
}

var columnAligns = map[byte]string{'l': "left", 'c': "center", 'r': "right"}

// array gives a matrix, whose columns touch if they are pairs.
func (o omml) array(a tex.Array) string {
	var out strings.Builder
	out.WriteString("<m:m><m:mPr>" + set("plcHide", "1"))
	if a.Paired {
		out.WriteString(set("cGpRule", "3") + set("cGp", "60"))
	}
	out.WriteString("<m:mcs>")
	for column := range a.Width() {
		align := columnAligns[a.Aligns(column)]
		out.WriteString("<m:mc><m:mcPr>" + set("count", "1") + set("mcJc", align) + "</m:mcPr></m:mc>")
	}
	out.WriteString("</m:mcs></m:mPr>")
	for _, row := range a.Rows {
		out.WriteString("<m:mr>")
		for _, cell := range append(slices.Clone(row), make([]tex.List, a.Width()-len(row))...) {
			out.WriteString(o.filled("e", cell))
		}
		out.WriteString("</m:mr>")
	}
	return out.String() + "</m:m>"
}
