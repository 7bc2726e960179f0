package tex

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
)

// MaxDepth is how deeply a formula may nest.
const MaxDepth = 100

// Source is a formula as written.
type Source struct {
	Text    string
	Pos     diag.Pos
	Decimal string            // the mark that replaces a number's decimal point
	Values  map[string]string // the results of its inline values, by their expressions
	Macros  Macros
}

type parser struct {
	Source
	at       int
	depth    int
	alphabet *Alphabet // imposed by \mathrm and the like
	letters  *strings.Replacer
	line     Line // as far as it has been read
	doubtful string
	err      *diag.Error // the first fault; once set, the input reads as ended
}

// Parse reads a formula. Lines parted by \\ outside an environment are centred over each other.
func Parse(source Source) (*Formula, error) {
	err := source.expand()
	if err != nil {
		return nil, err
	}
	p := &parser{Source: source}
	rows := p.rows(Array{Columns: "c", Display: true, numbered: true}, false)
	if p.at < len(p.Text) {
		p.unexpected()
	}
	if p.err != nil {
		return nil, p.err
	}
	f := &Formula{List: List{{Nucleus: rows}}, Doubtful: p.doubtful}
	if len(rows.Rows) == 1 {
		f.List = rows.Rows[0][0]
	}
	f.takeLines(rows)
	return f, nil
}

func (s *Source) expand() error {
	own := Macros{}
	text, err := own.Define(s.Text, s.Pos)
	if err != nil {
		return err
	}
	if len(own) > 0 {
		all := Macros{}
		maps.Copy(all, s.Macros)
		maps.Copy(all, own)
		s.Macros = all
	}
	text, changed, err := s.Macros.expand(text, s.Pos)
	s.Text = text
	if changed {
		s.Pos = s.Pos.Pinned()
	}
	return err
}

// takeLines settles whether the formula has one number or one for each line.
func (f *Formula) takeLines(rows Array) {
	isMarked := func(line Line) bool { return line.Tag+line.Label != "" }
	marked := slices.DeleteFunc(slices.Clone(rows.lines), func(line Line) bool { return !isMarked(line) })
	var only Array
	for _, atom := range f.List {
		inner, isArray := atom.Nucleus.(Array)
		if isArray && len(rows.Rows) == 1 && slices.ContainsFunc(inner.lines, isMarked) {
			only = inner
		}
	}
	switch {
	case len(only.lines) > 1 && len(f.List) == 1:
		f.Lines = only.lines
	case only.lines != nil:
		f.Line = only.lines[slices.IndexFunc(only.lines, isMarked)]
	case len(marked) > 1:
		f.Lines = rows.lines
	case len(marked) == 1:
		f.Line = marked[0]
	}
}

func (p *parser) fail(at int, form string, args ...any) { p.failWithHint(at, nil, form, args...) }

func (p *parser) failWithHint(at int, hint *diag.Message, form string, args ...any) {
	if p.err == nil {
		p.err = diag.Errorf(p.Pos.Add(at), form, args...).Hinted(hint)
	}
	p.at = len(p.Text)
}

func (p *parser) unexpected() {
	token := p.peek()
	switch token {
	case "}":
		p.fail(p.at, "this } closes no {")
	case "&":
		hint := diag.Messagef(`write \%s for the sign itself`, "&")
		p.failWithHint(p.at, hint, "& parts columns only inside an environment such as aligned")
	default:
		p.fail(p.at, "%s has no place here", token)
	}
}

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

// peek skips white space and gives the next character or command, or "" at the end.
func (p *parser) peek() string {
	rest := strings.TrimLeftFunc(p.Text[p.at:], unicode.IsSpace)
	p.at = len(p.Text) - len(rest)
	_, size := utf8.DecodeRuneInString(rest)
	if !strings.HasPrefix(rest, `\`) {
		return rest[:size]
	}
	for size < len(rest) && isLetter(rest[size]) {
		size++
	}
	if size == 1 {
		_, size = utf8.DecodeRuneInString(rest[1:])
		size++
	}
	return rest[:size]
}

func (p *parser) next() string {
	token := p.peek()
	p.at += len(token)
	return token
}

func (p *parser) accept(token string) bool {
	if p.peek() != token {
		return false
	}
	p.at += len(token)
	return true
}

// ends tells a token that ends a list.
func ends(token string) bool {
	switch token {
	case "", "}", "&", `\\`, `\right`, `\end`:
		return true
	}
	return false
}

// list reads atoms up to a token that ends a list, or to closer.
func (p *parser) list(closer string) List {
	outer := p.alphabet
	list := List{}
	for token := p.peek(); !ends(token) && token != closer; token = p.peek() {
		if token == `\over` || token == `\atop` || token == `\choose` {
			list = p.infix(list, closer)
			break
		}
		atom := &Atom{Nucleus: List{}}
		if token != "^" && token != "_" && token != "'" {
			atom = p.atom(true)
			if atom == nil {
				continue
			}
		}
		if atom.Class != Glue {
			p.scripts(atom)
		}
		list = append(list, atom)
	}
	p.alphabet = outer
	return list
}

// infix reads plain TeX's fractions, whose numerator is all that went before.
func (p *parser) infix(above List, closer string) List {
	start := p.at
	command := p.next()
	p.depth++
	if p.depth > MaxDepth {
		p.fail(start, "the formula is nested more than %d deep", MaxDepth)
	}
	defer func() { p.depth-- }()
	var nucleus Nucleus = Fraction{above, p.list(closer), command == `\over`}
	if command == `\choose` {
		nucleus = Delimited{'(', ')', List{{Nucleus: nucleus}}}
	}
	return List{{Class: Inner, Nucleus: nucleus}}
}

func (p *parser) scripts(atom *Atom) {
	raised := false
	for {
		token := p.peek()
		isRaising := token == "^" || token == "'"
		if token == "_" && atom.Sub != nil || isRaising && raised {
			hint := diag.Messagef("group with braces, as in x_{a_b} or {x^a}^b")
			p.failWithHint(p.at, hint, "a second %s on the same symbol", token)
			return
		}
		switch token {
		case "_":
			p.next()
			atom.Sub = p.argument("_")
		case "^":
			p.next()
			atom.Sup, raised = append(atom.Sup, p.argument("^")...), true
		case "'":
			p.next()
			atom.Sup = append(atom.Sup, &Atom{Nucleus: Symbol{Text: prime}})
		case `\limits`:
			p.next()
			atom.Limits = Stacked
		case `\nolimits`:
			p.next()
			atom.Limits = Beside
		default:
			return
		}
	}
}

// argument reads a group in braces or one token.
func (p *parser) argument(command string) List {
	token := p.peek()
	if ends(token) || token == "^" || token == "_" {
		p.fail(p.at, "%s lacks an argument", command)
		return List{}
	}
	atom := p.atom(false)
	if atom == nil {
		return List{}
	}
	group, ok := atom.Nucleus.(List)
	if ok && token == "{" {
		return group
	}
	return List{atom}
}

// atom reads one nucleus, or gives nil for a command that sets none. Where whole is set, a
// number is one atom; as an argument, TeX takes only its first digit.
func (p *parser) atom(whole bool) *Atom {
	token, start := p.peek(), p.at
	p.depth++
	if p.depth > MaxDepth {
		p.fail(start, "the formula is nested more than %d deep", MaxDepth)
		return nil
	}
	defer func() { p.depth-- }()
	p.at += len(token)
	r, _ := utf8.DecodeRuneInString(token)
	switch {
	case token == "{":
		group := p.list("")
		p.close(start, "}", diag.Messagef("this { is never closed"))
		return &Atom{Nucleus: group}
	case token == "`":
		return p.styled(Atom{Nucleus: Symbol{Text: p.value(start)}})
	case token == "~":
		return &Atom{Class: Glue, Nucleus: spaces[" "]}
	case token == "$" || token == "#":
		hint := diag.Messagef(`write \%s for the sign itself`, token)
		p.failWithHint(start, hint, "%s has no place in a formula", token)
		return nil
	case r == '\\':
		return p.command(token[1:], start)
	case whole && isDigit(token[0]):
		return p.styled(Atom{Nucleus: Symbol{Text: p.number(start)}})
	case r >= '\u2061' && r <= '\u2064' || r == '\u200B': // a word processor's invisible operators
		return nil
	case r == '-':
		r = '−'
	case r == '*':
		r = '∗'
	}
	symbol, isPasted := pasted(r)
	if isPasted {
		return p.styled(Atom{Nucleus: symbol})
	}
	return p.styled(characterAtom(r, symbols().classes[r]))
}

func (p *parser) close(opened int, closer string, complaint *diag.Message) {
	if p.accept(closer) {
		return
	}
	if p.peek() == "" {
		p.fail(opened, "%v", complaint)
	} else {
		p.unexpected()
	}
}

func (p *parser) styled(atom Atom) *Atom {
	symbol, ok := atom.Nucleus.(Symbol)
	if ok && p.alphabet != nil && atom.Class == Ord {
		symbol.Alphabet = *p.alphabet
		if p.letters != nil {
			symbol.Text = p.letters.Replace(symbol.Text)
		}
		atom.Nucleus = symbol
	}
	return &atom
}

// value takes the next inline value, whose opening backtick is at start.
func (p *parser) value(start int) string {
	length := strings.IndexByte(p.Text[p.at:], '`')
	if length < 0 || !strings.HasPrefix(p.Text[p.at:], "=") || len(p.Values) == 0 {
		p.fail(start, "a backtick in a formula must open an inline value, as in `= x`")
		return ""
	}
	expression := strings.ReplaceAll(p.Text[p.at+1:p.at+length], "\n", " ")
	p.at += length + 1
	return p.Values[expression]
}

// number reads digits and the marks between them. A lone point is the decimal mark.
func (p *parser) number(start int) string {
	for more := true; more; {
		for p.at < len(p.Text) && isDigit(p.Text[p.at]) {
			p.at++
		}
		more = false
		for _, mark := range []string{".", "{,}", "{.}", p.Decimal} {
			rest, ok := strings.CutPrefix(p.Text[p.at:], mark)
			if ok && rest != "" && isDigit(rest[0]) {
				p.at, more = p.at+len(mark), true
				break
			}
		}
	}
	text := strings.ReplaceAll(p.Text[start:p.at], "{,}", ",")
	if strings.Count(text, ".") != 1 || strings.ContainsAny(text, ",{") || p.Decimal == "." {
		return strings.ReplaceAll(text, "{.}", ".")
	}
	units, fraction, _ := strings.Cut(text, ".")
	mayBeThousands := len(fraction) == 3 && len(units) <= 3 && units[0] != '0'
	switch {
	case mayBeThousands && fraction == "000":
		return text
	case mayBeThousands:
		p.doubtful = text
	}
	return units + p.Decimal + fraction
}

// text reads an argument in braces as words, with the symbols and inline values in it.
func (p *parser) text(command string) string {
	if !p.accept("{") {
		p.fail(p.at, `\%s needs its argument in braces`, command)
	}
	var text strings.Builder
	start, depth := p.at-1, 1
	for {
		if p.at >= len(p.Text) {
			p.fail(start, "this { is never closed")
			return ""
		}
		r, size := utf8.DecodeRuneInString(p.Text[p.at:])
		if unicode.IsSpace(r) || r == '~' {
			text.WriteByte(' ')
			p.at += size
			continue
		}
		at := p.at
		token := p.next()
		switch {
		case token == "{":
			depth++
		case token == "}":
			depth--
			if depth == 0 {
				return text.String()
			}
		case token == "`":
			text.WriteString(p.value(at))
		case token[0] != '\\':
			text.WriteString(token)
		case spaces[token[1:]] != 0:
			text.WriteByte(' ')
		default:
			symbol, ok := symbols().commands[token[1:]].Nucleus.(Symbol)
			if !ok {
				p.fail(at, `%s cannot stand inside \%s`, token, command)
			}
			text.WriteString(symbol.Text)
		}
	}
}

// rows reads the cells of an array up to its end.
func (p *parser) rows(array Array, columns bool) Array {
	for {
		for p.accept(`\hline`) {
			array.Rules = append(array.Rules, len(array.Rows))
		}
		row := []List{p.list("")}
		for columns && p.accept("&") {
			row = append(row, p.list(""))
		}
		more := p.accept(`\\`)
		if more || len(row) > 1 || len(row[0]) > 0 || len(array.Rows) == 0 {
			array.Rows = append(array.Rows, row)
			if array.numbered {
				array.lines, p.line = append(array.lines, p.line), Line{}
			}
		}
		if !more {
			return array
		}
		extra := extraSpace().FindString(p.Text[p.at:min(len(p.Text), p.at+20)])
		if extra != "" {
			p.at += len(extra) // rows are spaced evenly
		}
	}
}
