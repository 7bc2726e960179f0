package basics

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/compute/value"
)

// FormatBuiltins gives the built-ins that an f-string calls.
func FormatBuiltins() starlark.StringDict {
	return starlark.StringDict{
		dialect.FormatField: starlark.NewBuiltin(dialect.FormatField, formatField),
		dialect.JoinParts:   starlark.NewBuiltin(dialect.JoinParts, joinParts),
	}
}

func joinParts(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	length := 0
	parts := value.Map(args, func(part starlark.Value) string {
		length += starlark.Len(part)
		return string(part.(starlark.String))
	})
	err := guard.Weigh(thread, starlark.String(""), float64(length))
	if err != nil {
		return nil, err
	}
	return starlark.String(strings.Join(parts, "")), nil
}

// A specification is what follows the colon of a field, as in Python.
type specification struct {
	fill, align, sign string
	zeros, group      bool
	width             int
	precision         *int
	kind              string
}

var specificationForm = lazy.Regexp(`^(?:(.)?([<>^]))?([-+ ])?(0)?(\d{1,3})?([,_])?(?:\.(\d{1,2}))?([fFdeEgGsn%])?$`)

func parseSpecification(text string) (specification, error) {
	match := specificationForm().FindStringSubmatch(text)
	if match == nil {
		return specification{}, diag.Faultf("%q is not a format", text).
			WithHint("formats are such as .2f, .1%%, ,d, 03d and >10")
	}
	s := specification{
		fill: cmp.Or(match[1], " "), align: match[2], sign: match[3],
		zeros: match[4] != "", group: match[6] != "", kind: strings.ToLower(match[8]),
	}
	s.width, _ = strconv.Atoi(match[5])
	precision, err := strconv.Atoi(match[7])
	if err == nil {
		s.precision = new(min(precision, numfmt.MaxDigits))
	}
	return s, nil
}

func formatField(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	v, conversion := args[0], string(args[1].(starlark.String))
	s, err := parseSpecification(string(args[2].(starlark.String)))
	err = cmp.Or(err, bind.EnvOf(thread).AdmitBulk(v))
	if err != nil {
		return nil, err
	}
	_, isText := v.(starlark.String)
	switch {
	case conversion == "r" || conversion == "s" && !isText:
		v = starlark.String(v.String())
	case conversion != "" && conversion != "s":
		return nil, diag.Messagef("!%s is not a conversion; there are !r and !s", conversion)
	}
	env := bind.EnvOf(thread)
	var text string
	if value.IsNumber(v) && s.kind != "s" {
		text, err = s.number(v, env.Language.Marks)
		s.align = cmp.Or(s.align, ">")
	} else {
		text, err = s.other(v, env)
	}
	return starlark.String(s.padded(text)), err
}

func (s specification) other(v starlark.Value, env *bind.Env) (string, error) {
	if s.kind != "" && s.kind != "s" && v != starlark.None && !value.IsSeries(v) {
		return "", diag.Messagef("the format %s is for numbers, not for a value of type %s", s.kind, v.Type())
	}
	text, err := env.Spell(v)
	if s.precision != nil && utf8.RuneCountInString(text) > *s.precision {
		text = string([]rune(text)[:*s.precision])
	}
	return text, err
}

// number writes as num does, but a whole number is grouped only on request: it may be a code.
func (s specification) number(v starlark.Value, marks numfmt.Marks) (string, error) {
	x, err := value.Number("the value", v)
	if err == nil && s.kind == "%" {
		x, err = value.Bounded(100 * x)
	}
	if err != nil {
		return "", err
	}
	_, isWhole := v.(starlark.Int)
	precision := 6 // as in Python
	if s.precision != nil {
		precision = *s.precision
	}
	group := s.group || !numfmt.IsYear(x) && !s.zeros
	var text string
	switch {
	case s.kind == "d" && x != math.Trunc(x):
		return "", diag.Faultf("the format d is for whole numbers, not for %v", x).WithHint("write .0f to round")
	case s.kind == "d" || isWhole && s.kind == "" && s.precision == nil:
		text = marks.Format(x, 0, s.group)
	case s.kind == "f":
		text = marks.Format(x, precision, group)
	case s.kind == "%":
		text = marks.Format(x, precision, group) + "\u00A0%"
	case s.kind == "e":
		text = strings.Replace(strconv.FormatFloat(x, 'e', precision, 64), ".", marks.Decimal, 1)
	case s.precision != nil:
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', max(precision, 1)-1, 64), 64)
		text = significant(rounded, marks, group)
	default:
		text = marks.Free(x, group)
	}
	return s.signed(text), nil
}

// significant writes all the digits of a number that is already rounded.
func significant(x float64, marks numfmt.Marks, group bool) string {
	if marks.NeedsExponent(x) {
		return strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), ".", marks.Decimal, 1)
	}
	_, fraction, _ := strings.Cut(numfmt.Plain.Exact(x), ".")
	return marks.Format(x, min(len(fraction), numfmt.MaxDigits), group)
}

func (s specification) signed(text string) string {
	digits, negative := strings.CutPrefix(text, "-")
	sign := strings.TrimPrefix(s.sign, "-")
	if negative {
		sign = "-"
	}
	if s.zeros {
		sign += strings.Repeat("0", max(s.width-len(sign)-utf8.RuneCountInString(digits), 0))
	}
	return sign + digits
}

func (s specification) padded(text string) string {
	lacking := max(s.width-utf8.RuneCountInString(text), 0)
	before := 0
	switch s.align {
	case ">":
		before = lacking
	case "^":
		before = lacking / 2
	}
	return strings.Repeat(s.fill, before) + text + strings.Repeat(s.fill, lacking-before)
}
