package codebook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

var (
	// inputStart finds an INPUT statement, or a list of @ lines that was copied out of one.
	inputStart = lazy.Regexp(`(?im)(?:^|;)[ \t]*(?:input(?:\s|@|/\*)|@ ?\d+\s)`)
	// informat has a name, a width and decimals: CHAR8. or 16.13
	informat = lazy.Regexp(`^([A-Za-z]*)(\d+)\.(\d*)$`)
)

// A program is what has been read of one for SAS. Its names know no case.
type program struct {
	parts    []*Layout
	step     string // the name of the DATA step
	hasInput bool   // in that step
	firstRow int
	titles   map[string]string
	formatOf map[string]string
	formats  map[string][]category
}

// readSAS gives a part for each DATA step. It reads INPUT, LABEL, FORMAT, VALUE and INFILE's FIRSTOBS, and runs nothing.
func readSAS(text *diag.File) ([]*Layout, error) {
	p := &program{titles: map[string]string{}, formatOf: map[string]string{}, formats: map[string][]category{}}
	for _, s := range statementsOf(text, 0, ';') {
		err := p.read(s)
		if err != nil {
			return nil, err
		}
	}
	for _, part := range p.parts {
		for i := range part.variables {
			v := &part.variables[i]
			key := strings.ToLower(v.name)
			v.title, v.categories = cmp.Or(p.titles[key], v.title), p.formats[p.formatOf[key]]
		}
	}
	return p.parts, nil
}

func (p *program) read(s statement) error {
	isInput := func(t token) bool { return t.is("input") }
	switch {
	case s.accept("data"):
		p.step, p.hasInput, p.firstRow = s.take().text, false, 1
	case s.accept("infile"):
		for len(s) > 0 {
			if s.take().is("firstobs") && s.accept("=") {
				p.firstRow = number(s.take().text)
			}
		}
	case s.accept("label"):
		for len(s) > 0 {
			name := s.take()
			if s.accept("=") {
				p.titles[strings.ToLower(name.text)] = tidy(s.take().text)
			}
		}
	case s.accept("format"):
		p.readFormat(s)
	case s.accept("value"):
		name := strings.ToLower(s.take().text)
		p.formats[name] = readValues(s)
	case s.peek().is("input") || s.peek().is("@"):
		return p.readInput(s)
	case (s.peek().is("if") || s.peek().is("else") || s.peek().is("when")) && slices.ContainsFunc(s, isInput):
		at := slices.IndexFunc(s, isInput)
		rest := s[at+1:]
		if !rest.peek().is("(") { // which would make it the function of that name
			return errSeveralLines(s[at].pos)
		}
	}
	return nil
}

// readFormat reads lists of names, each followed by their format.
func (p *program) readFormat(s statement) {
	var names []string
	for _, t := range s {
		word, isFormat := strings.CutSuffix(strings.ToLower(t.text), ".")
		if !strings.Contains(t.text, ".") {
			names = append(names, word)
			continue
		}
		for i := 0; isFormat && i < len(names); i++ {
			p.formatOf[names[i]] = word
		}
		names = nil
	}
}

// readValues reads the likes of 1 = "Hombre" and 8, 9 = "Sin dato". A range, or OTHER, labels no one code.
func readValues(s statement) (all []category) {
	var codes []string
	for len(s) > 0 {
		t := s.take()
		if t.is("-") {
			t.text += s.take().text
		}
		_, err := strconv.ParseFloat(t.text, 64)
		switch {
		case t.is("="):
			label := tidy(s.take().text)
			for _, code := range codes {
				all = append(all, category{code: code, label: label})
			}
			codes = nil
		case s.accept("<") || s.peek().is("-"):
			s.accept("-")
			s.accept("<")
			s.accept("-")
			s.take()
		case t.isQuoted || err == nil:
			codes = append(codes, strings.TrimSpace(t.text))
		}
	}
	return all
}

func (p *program) readInput(s statement) error {
	start := s.peek()
	if p.hasInput {
		return errSeveralLines(start.pos)
	}
	p.hasInput = true
	s.accept("input")
	l := &Layout{name: cmp.Or(p.step, strconv.Itoa(len(p.parts)+1)), headLines: max(p.firstRow-1, 0)}
	column := 1
	for len(s) > 0 {
		whole, t := s, s.take()
		switch {
		case t.is("@") && s.peek().isNumber():
			column = number(s.take().text)
		case t.is("+") && s.peek().isNumber():
			column += number(s.take().text)
		case t.is("@") && len(s) == 0, t.is("#") && s.accept("1"):
		case t.is("#") || t.is("/"):
			return errSeveralLines(t.pos)
		case t.isName():
			v, err := readVariable(t, &s, column)
			if err != nil {
				return err
			}
			v.title = whole[len(whole)-len(s)-1].comment
			l.variables, column = append(l.variables, v), v.last+1
		default:
			return errNotUnderstood(t)
		}
	}
	if l.variables != nil {
		p.parts = append(p.parts, l)
	}
	return nil
}

// readVariable reads what follows a name: its columns, as in $ 5-8 or 5-8 .2, or else an informat.
func readVariable(name token, s *statement, column int) (variable, error) {
	v := variable{pos: name.pos, name: name.text, kind: numeric}
	word := s.peek().text
	if strings.HasPrefix(word, "$") {
		v.kind = textual
	}
	if word == "$" {
		s.take()
	} else if v.kind == textual {
		(*s)[0].text = word[1:]
	}
	if s.peek().isNumber() {
		v.first, v.last = s.span()
		if strings.HasPrefix(s.peek().text, ".") {
			v.decimals = number(s.take().text[1:])
		}
		return v, nil
	}
	t := s.take()
	match := informat().FindStringSubmatch(t.text)
	if match == nil {
		return v, errPositions(name.pos, name.text)
	}
	v.first, v.last, v.decimals = column, column+number(match[2])-1, number(cmp.Or(match[3], "0"))
	switch strings.ToLower(match[1]) {
	case "", "f", "best", "char", "z":
	case "date", "ddmmyy", "mmddyy", "yymmdd", "time":
		v.kind = textual
	default:
		return v, errNotUnderstood(t)
	}
	return v, nil
}
