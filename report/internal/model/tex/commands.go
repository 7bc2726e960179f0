package tex

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

var (
	extraSpace = lazy.Regexp(`^\[[-\d. ]+[a-z]{2}\]`)
	dimension  = lazy.Regexp(`^ *(-?\d{0,3}\.?\d+) *(em|pt|mm|cm) *$`)
)

// emsPerUnit takes an em to be 10 points, since the parser does not know the size of the type.
var emsPerUnit = map[string]float64{"em": 1, "pt": 0.1, "mm": 0.285, "cm": 2.85}

// command reads what follows \name, which starts at start.
func (p *parser) command(name string, start int) *Atom {
	atom, isSymbol := symbols().commands[name]
	if isSymbol {
		return p.styled(atom)
	}
	space, isSpace := spaces[name]
	if isSpace {
		return &Atom{Class: Glue, Nucleus: space}
	}
	style, isStyle := styles[name]
	if isStyle {
		return &Atom{Class: Glue, Nucleus: style}
	}
	alphabet, isSwitch := switches[name]
	if isSwitch {
		p.alphabet = &alphabet
		return nil
	}
	alphabet, isAlphabet := alphabets[name]
	if isAlphabet {
		outer, outerLetters := p.alphabet, p.letters
		p.alphabet, p.letters = &alphabet, letterlike[name]
		defer func() { p.alphabet, p.letters = outer, outerLetters }()
		return &Atom{Nucleus: p.argument(`\` + name)}
	}
	alphabet, isText := textAlphabets[name]
	if isText {
		return &Atom{Nucleus: Symbol{Text: p.text(name), Alphabet: alphabet}}
	}
	class, isClass := classes[name]
	if isClass {
		return &Atom{Class: class, Nucleus: p.argument(`\` + name)}
	}
	for suffix, class := range bigClasses {
		size, ok := strings.CutSuffix(name, suffix)
		if ok && bigHeights[size] > 0 {
			return &Atom{Class: class, Nucleus: Big{p.delimiter(name), bigHeights[size]}}
		}
	}
	if slices.Contains(strings.Fields(accentNames), name) {
		atom := &Atom{Nucleus: Accent{name, p.argument(`\` + name)}}
		if strings.HasSuffix(name, "brace") {
			atom.Limits = Stacked
		}
		return atom
	}
	return p.structure(name, start)
}

func (p *parser) structure(name string, start int) *Atom {
	argument := func() List { return p.argument(`\` + name) }
	inStyle := func(style Style, nucleus Nucleus) *Atom {
		return &Atom{Class: Inner, Nucleus: List{{Class: Glue, Nucleus: style}, {Nucleus: nucleus}}}
	}
	switch name {
	case "frac":
		return &Atom{Class: Inner, Nucleus: Fraction{argument(), argument(), true}}
	case "dfrac", "cfrac":
		return inStyle(Display, Fraction{argument(), argument(), true})
	case "tfrac":
		return inStyle(Text, Fraction{argument(), argument(), true})
	case "xrightarrow", "xleftarrow":
		arrow := Arrow{Sign: '→'}
		if name == "xleftarrow" {
			arrow.Sign = '←'
		}
		if p.accept("[") {
			arrow.Below = p.list("]")
			p.close(start, "]", diag.Messagef("this [ is never closed"))
		}
		arrow.Above = argument()
		return &Atom{Class: Rel, Nucleus: arrow}
	case "ensuremath", "smash", "mathclap":
		return &Atom{Nucleus: argument()}
	case "binom", "dbinom", "tbinom":
		stack := Fraction{argument(), argument(), false}
		return &Atom{Class: Inner, Nucleus: Delimited{'(', ')', List{{Nucleus: stack}}}}
	case "sqrt":
		var root Root
		if p.accept("[") {
			root.Index = p.list("]")
			p.close(start, "]", diag.Messagef("the root's [ is never closed"))
		}
		root.Body = argument()
		return &Atom{Nucleus: root}
	case "left":
		group := Delimited{Left: p.delimiter(name), Body: p.list("")}
		p.close(start, `\right`, diag.Messagef(`this \left has no \right`))
		group.Right = p.delimiter("right")
		return &Atom{Class: Inner, Nucleus: group}
	case "middle":
		return &Atom{Class: Rel, Nucleus: Big{Delimiter: p.delimiter(name)}}
	case "begin":
		return p.environment(start)
	case "operatorname":
		atom := &Atom{Class: Op}
		if p.accept("*") {
			atom.Limits = StackedInDisplay
		}
		atom.Nucleus = Symbol{Text: p.text(name)}
		return atom
	case "overset", "stackrel", "underset":
		script, body := argument(), argument()
		atom := &Atom{Nucleus: body, Sup: script, Limits: Stacked}
		if name == "underset" {
			atom.Sub, atom.Sup = script, nil
		}
		if len(body) == 1 && body[0].Class != Glue {
			atom.Class = body[0].Class
		}
		return &Atom{Class: atom.Class, Nucleus: List{atom}}
	case "prescript":
		return &Atom{Nucleus: List{{Nucleus: List{}, Sup: argument(), Sub: argument()}, {Nucleus: argument()}}}
	case "substack":
		if !p.accept("{") {
			p.fail(start, `\substack needs its argument in braces`)
		}
		defer p.close(start, "}", diag.Messagef("this { is never closed"))
		return &Atom{Nucleus: p.rows(Array{Columns: "c"}, false)}
	case "not":
		body := argument()
		negated := negations[(&Formula{List: body}).Plain()]
		if negated == "" {
			return &Atom{Class: Rel, Nucleus: Accent{"not", body}}
		}
		return &Atom{Class: Rel, Nucleus: Symbol{Text: negated}}
	case "bmod", "mod":
		return &Atom{Class: Bin, Nucleus: Symbol{Text: "mod"}}
	case "pmod":
		opening, closing := &Atom{Nucleus: Symbol{Text: " (mod "}}, &Atom{Nucleus: Symbol{Text: ")"}}
		return &Atom{Nucleus: List{opening, {Nucleus: argument()}, closing}}
	case "hspace":
		match := dimension().FindStringSubmatch(p.text(name))
		if match == nil {
			p.fail(start, `\hspace needs a length such as 1em or 5mm`)
			return nil
		}
		length, _ := strconv.ParseFloat(match[1], 64)
		return &Atom{Class: Glue, Nucleus: Space(max(-1, length*emsPerUnit[match[2]]))}
	case "tag":
		p.accept("*")
		p.line.Tag = p.text(name)
	case "label":
		label := strings.ReplaceAll(p.text(name), ":", "-")
		p.line.Label = "eq-" + strings.TrimPrefix(label, "eq-")
	case "nonumber", "notag":
		p.line.NoNumber = true
	case "limits", "nolimits", "hline":
		p.fail(start, `\%s has no place here`, name)
	default:
		p.failWithHint(start, commandHint(name), `unknown math command \%s`, name)
	}
	return nil
}

func commandHint(name string) *diag.Message {
	if name == "ref" || name == "eqref" {
		return diag.Messagef("refer to an equation outside the formula, as in @eq-name")
	}
	known := slices.Concat(
		slices.Collect(maps.Keys(symbols().commands)),
		slices.Collect(maps.Keys(alphabets)),
		slices.Collect(maps.Keys(textAlphabets)),
		slices.Collect(maps.Keys(spaces)),
		strings.Fields(accentNames+" "+structureNames),
	)
	nearest := diag.Nearest(name, known)
	if nearest != "" {
		return diag.Messagef(`did you mean \%s?`, nearest)
	}
	return diag.Messagef(`for a function of your own, write \operatorname{%s}`, name)
}

func (p *parser) delimiter(command string) rune {
	token, at := p.peek(), p.at
	p.at += len(token)
	symbol, ok := symbols().commands[strings.TrimPrefix(token, `\`)].Nucleus.(Symbol)
	if ok && token[0] == '\\' {
		token = symbol.Text
	}
	r, _ := utf8.DecodeRuneInString(strings.NewReplacer("<", "⟨", ">", "⟩").Replace(token))
	if token == "." {
		return 0
	}
	if !strings.ContainsRune(delimiters, r) || utf8.RuneCountInString(token) != 1 {
		p.fail(at, `\%s needs a delimiter such as ( [ \{ | or a point for none`, command)
	}
	return r
}

func (p *parser) environment(start int) *Atom {
	name := p.text("begin")
	kind, ok := environments[strings.TrimSuffix(name, "*")]
	if !ok {
		hint := diag.Suggest(name, slices.Sorted(maps.Keys(environments)))
		p.failWithHint(start, hint, "unknown environment %q", name)
	}
	if name == "array" {
		kind.Columns = strings.ReplaceAll(p.text("begin{array}"), " ", "")
		if strings.Trim(kind.Columns, "lcr|") != "" || strings.Trim(kind.Columns, "|") == "" {
			p.fail(start, "an array's columns are given by l, c, r and |, not by %q", kind.Columns)
		}
	}
	if strings.HasPrefix(name, "align") && strings.Contains(name, "at") {
		p.text("begin{alignat}") // the number of columns, which the rows show
	}
	array := p.rows(kind.Array, true)
	if strings.HasSuffix(name, "*") {
		for i := range array.lines {
			array.lines[i].NoNumber = true
		}
	}
	p.close(start, `\end`, diag.Messagef(`this \begin{%s} has no \end`, name))
	at := p.at
	if p.text("end") != name {
		p.fail(at, `this \end does not match \begin{%s}`, name)
	}
	if kind.left != 0 {
		return &Atom{Class: Inner, Nucleus: Delimited{kind.left, kind.right, List{{Nucleus: array}}}}
	}
	return &Atom{Nucleus: array}
}
