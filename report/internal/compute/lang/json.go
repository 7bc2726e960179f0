package lang

import (
	"bytes"
	"encoding/json"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/numfmt"
)

// JSON writes a value with numbers at full precision, and a series as an object keyed by age.
func JSON(value starlark.Value) ([]byte, error) {
	var out bytes.Buffer
	_, err := attempt(func() starlark.Value {
		writeJSON(&out, value, 0)
		return nil
	})
	return out.Bytes(), err
}

func writeJSON(out *bytes.Buffer, value starlark.Value, depth int) {
	if depth > 100 {
		fail("the value contains itself, or is nested more than 100 deep")
	}
	var fields []Field
	switch value := value.(type) {
	case starlark.NoneType:
		out.WriteString("null")
		return
	case starlark.Bool:
		out.Write(must(json.Marshal(bool(value))))
		return
	case starlark.Int:
		out.WriteString(value.String())
		return
	case starlark.Float:
		out.Write(must(json.Marshal(toNumber("the value", value) + 0)))
		return
	case starlark.String, Markdown:
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		check(encoder.Encode(toText("", value)))
		out.Truncate(out.Len() - 1)
		return
	case Series:
		for i, key := range value.Keys {
			name := key.Label
			if name == "" {
				name = numfmt.Plain.Exact(key.Age)
			}
			fields = append(fields, Field{name, value.at(i)})
		}
	case *Record:
		fields = value.fields
	case *Table:
		fields = mapList(value.valueNames(), func(name string) Field { return Field{name, must(value.column(name))} })
	case *starlark.Dict:
		fields = mapList(value.Items(), func(item starlark.Tuple) Field {
			name, ok := starlark.AsString(item[0])
			if x, isFloat := item[0].(starlark.Float); isFloat {
				name = numfmt.Plain.Exact(float64(x))
			} else if !ok {
				name = item[0].String()
			}
			return Field{name, item[1]}
		})
	case starlark.Iterable:
		out.WriteByte('[')
		for item := range starlark.Elements(value) {
			separate(out, '[')
			writeJSON(out, item, depth+1)
		}
		out.WriteByte(']')
		return
	default:
		fail("a value of type %s cannot be written as JSON", value.Type())
	}
	out.WriteByte('{')
	for _, field := range fields {
		separate(out, '{')
		writeJSON(out, starlark.String(field.Name), depth+1)
		out.WriteString(": ")
		writeJSON(out, field.Value, depth+1)
	}
	out.WriteByte('}')
}

func separate(out *bytes.Buffer, opener byte) {
	if out.Bytes()[out.Len()-1] != opener {
		out.WriteString(", ")
	}
}
