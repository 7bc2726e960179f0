package lang

import (
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/numfmt"
)

// Markdown is a string that opts in to being markup.
type Markdown string

func (Markdown) Type() string            { return "markdown" }
func (m Markdown) String() string        { return starlark.String(m).String() }
func (Markdown) Freeze()                 {}
func (m Markdown) Truth() starlark.Bool  { return m != "" }
func (m Markdown) Hash() (uint32, error) { return starlark.String(m).Hash() }

func textFunctions() []function {
	return []function{
		{"num(x, digits=, group=)", func(c *call) starlark.Value {
			marks := c.Language.Marks
			write := func(value starlark.Value) starlark.Value {
				x := toNumber("x", value)
				switch {
				case c.has("group") && c.has("digits"):
					return starlark.String(marks.Format(x, c.digits(), c.flag("group")))
				case c.has("group"):
					return starlark.String(marks.Format(x, numfmt.Decimals(x), c.flag("group")))
				case c.has("digits"):
					return starlark.String(marks.Fixed(x, c.digits()))
				}
				return starlark.String(marks.Bare(x))
			}
			if _, isSeries := c.value("x").(Series); isSeries || isList(c.value("x")) {
				return starlark.NewList(mapList(toList("x", c.value("x")), write))
			}
			return write(c.value("x"))
		}},
		{"markdown(text)", func(c *call) starlark.Value { return Markdown(c.text("text")) }},
		{"literal(text)", func(c *call) starlark.Value {
			var escaped strings.Builder
			for _, r := range c.text("text") {
				if strings.ContainsRune("\\`*_[]<>&$^@#|!{}-+.", r) {
					escaped.WriteByte('\\')
				}
				escaped.WriteRune(r)
			}
			return starlark.String(escaped.String())
		}},
	}
}

// HowToShow tells what to do with a value that an author may expect to appear by itself. For any
// other it gives "".
func HowToShow(value starlark.Value) string {
	switch value.(type) {
	case *layer, *panel:
		return "place it with grafico(...)"
	case *column, *Table, *Record, Series:
		return "place it with cuadro(...), or look at it with print(...)"
	}
	return ""
}

// Spell writes the result of an inline value as literal text.
func (e *Env) Spell(value starlark.Value) (string, error) {
	text, err := attempt(func() starlark.Value { return starlark.String(e.spell(value, true)) })
	spelt, _ := starlark.AsString(text)
	return spelt, err
}

func (e *Env) spell(value starlark.Value, lists bool) string {
	switch value := value.(type) {
	case starlark.String, Markdown:
		return toText("", value)
	case starlark.Bool:
		return value.String()
	case starlark.Int, starlark.Float:
		return e.Language.Marks.Bare(toNumber("the value", value))
	case starlark.NoneType:
		fail("the value is missing (None)")
	case Series:
		failWithHint("choose one of its values, as in s[20]", "a series cannot stand in a line of text")
	}
	if !lists || !isList(value) {
		fail("a value of type %s cannot stand in a line of text", value.Type())
	}
	items := mapList(toList("", value), func(item starlark.Value) string { return e.spell(item, false) })
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	separator, last := ", ", len(items)-1
	if strings.Contains(strings.Join(items, ""), ",") {
		separator = "; "
	}
	return strings.Join(items[:last], separator) + " " + e.Language.And + " " + items[last]
}
