package codebook

import (
	"cmp"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

var (
	dictionaryStart = lazy.Regexp(`(?im)^[ \t]*(?:infi(?:le|x)\s+)?dictionary\b[^{\n]*\s*\{`)
	storageType     = lazy.Regexp(`^(?:byte|int|long|float|double|str\d*|strL)$`)
	// inputFormat has a width, decimals and a letter: %5.2f or %12s
	inputFormat = lazy.Regexp(`^%(\d+)(?:\.(\d+))?([efgsS])$`)
)

// A dictionary is what has been read of one for Stata's infile or infix.
type dictionary struct {
	Layout
	column int
}

func readDictionary(text *diag.File) ([]*Layout, error) {
	d := &dictionary{column: 1}
	for _, s := range statementsOf(text, dictionaryStart().FindStringIndex(text.Text)[1], '\n') {
		for len(s) > 0 {
			if s.accept("}") && d.variables != nil {
				return []*Layout{&d.Layout}, nil
			}
			err := d.read(&s)
			if err != nil {
				return nil, err
			}
		}
	}
	return nil, diag.Errorf(text.At(len(text.Text)), "the dictionary has no variables, or no } after them")
}

func (d *dictionary) read(s *statement) error {
	t := s.take()
	switch {
	case t.text == "" && !t.isQuoted:
		return nil
	case t.is("/") && s.accept("/"):
		*s = nil
		return nil
	case t.is("/") || t.is("_newline"):
		return errSeveralLines(t.pos)
	case t.isNumber(): // as in 1 lines, 2 firstlineoffile and 1:
		return d.obey(t, s.take().text, number(t.text))
	case t.isName() && s.accept("("):
		count := number(s.take().text)
		s.accept(")")
		return d.obey(t, strings.TrimPrefix(t.text, "_"), count)
	case t.is("_skip"):
		return d.obey(t, "skip", 1)
	case t.isName():
		return d.readVariable(t, s)
	}
	return errNotUnderstood(t)
}

func (d *dictionary) obey(t token, directive string, count int) error {
	switch {
	case count < 0:
		return errNotUnderstood(t)
	case directive == "column":
		d.column = count
	case directive == "skip":
		d.column += count
	case strings.HasPrefix(directive, "first"):
		d.headLines = max(count-1, 0)
	case directive == "lines" || directive == "line" || directive == ":":
		if count != 1 {
			return errSeveralLines(t.pos)
		}
	case directive != "lrecl":
		return errNotUnderstood(t)
	}
	return nil
}

// readVariable reads [type] name, and then infile's %format and "label", or infix's columns.
func (d *dictionary) readVariable(name token, s *statement) error {
	v := variable{pos: name.pos, kind: numeric}
	if storageType().MatchString(name.text) && s.peek().isName() {
		if strings.HasPrefix(name.text, "str") {
			v.kind = textual
		}
		name = s.take()
	}
	v.name = name.text
	if s.accept(":") { // the name of its value labels, which are in another file
		s.take()
	}
	match := inputFormat().FindStringSubmatch(s.peek().text)
	switch {
	case match != nil:
		s.take()
		v.first, v.last, v.decimals = d.column, d.column+number(match[1])-1, number(cmp.Or(match[2], "0"))
		if strings.EqualFold(match[3], "s") {
			v.kind = textual
		}
	case s.peek().isNumber():
		v.first, v.last = s.span()
		if s.accept(":") {
			if v.first != 1 {
				return errSeveralLines(v.pos)
			}
			v.first, v.last = s.span()
		}
	default:
		return errPositions(v.pos, v.name)
	}
	if s.peek().isQuoted {
		v.title = tidy(s.take().text)
	}
	d.variables, d.column = append(d.variables, v), v.last+1
	return nil
}
