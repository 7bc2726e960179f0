package value

import (
	"bytes"
	"encoding/json"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
)

// JSON writes a value with numbers at full precision, and a series as objects nested in the order
// of its dimensions.
func JSON(v starlark.Value) ([]byte, error) {
	var w jsonWriter
	err := w.value(v, 0)
	return w.Bytes(), err
}

type jsonWriter struct{ bytes.Buffer }

func (w *jsonWriter) value(v starlark.Value, depth int) error {
	if depth > 100 {
		return diag.Messagef("the value contains itself, or is nested more than 100 deep")
	}
	switch v := v.(type) {
	case starlark.NoneType, starlark.Bool, starlark.Int, starlark.Float, starlark.String, Markdown:
		return w.scalar(v)
	case Series, *Results, Parts, *starlark.Dict:
		fields, err := fieldsOf(v)
		if err != nil {
			return err
		}
		return w.object(fields, depth)
	case starlark.Iterable:
		w.WriteByte('[')
		for item := range starlark.Elements(v) {
			w.separate('[')
			err := w.value(item, depth+1)
			if err != nil {
				return err
			}
		}
		return w.WriteByte(']')
	}
	return diag.Messagef("a value of type %s cannot be written as JSON", v.Type())
}

func (w *jsonWriter) scalar(v starlark.Value) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	var err error
	switch v := v.(type) {
	case starlark.NoneType:
		w.WriteString("null\n")
	case starlark.Int:
		w.WriteString(v.String() + "\n")
	case starlark.Bool:
		err = encoder.Encode(bool(v))
	case starlark.Float:
		if !Finite(float64(v)) {
			return ErrTooLarge
		}
		err = encoder.Encode(float64(v) + 0)
	default:
		text, _ := Text("", v)
		err = encoder.Encode(text)
	}
	w.Truncate(w.Len() - 1) // the encoder's line end
	return err
}

func (w *jsonWriter) object(fields []Field, depth int) error {
	w.WriteByte('{')
	for _, field := range fields {
		w.separate('{')
		err := w.scalar(starlark.String(field.Name))
		if err == nil {
			w.WriteString(": ")
			err = w.value(field.Value, depth+1)
		}
		if err != nil {
			return err
		}
	}
	return w.WriteByte('}')
}

func (w *jsonWriter) separate(opener byte) {
	if w.Bytes()[w.Len()-1] != opener {
		w.WriteString(", ")
	}
}

func fieldsOf(v starlark.Value) (fields []Field, err error) {
	parts, hasParts := v.(Parts)
	shaped, isShaped := v.(Shaped)
	switch {
	case isShaped && (!hasParts || len(parts.PartNames()) == 0):
		dim := shaped.Shape()[0]
		overlapping := dim.HasOverlaps()
		for position, key := range dim.Keys {
			fields = append(fields, Field{keyName(key, overlapping), shaped.Cut(0, position)})
		}
	case hasParts:
		for _, name := range parts.PartNames() {
			part, err := parts.Part(name)
			if err != nil {
				return nil, err
			}
			fields = append(fields, Field{name, part})
		}
	default:
		for key, item := range v.(*starlark.Dict).Entries() {
			fields = append(fields, Field{dictKeyName(key), item})
		}
	}
	return fields, nil
}

// keyName names a group by its first age, unless another may start there too.
func keyName(key series.Key, overlapping bool) string {
	if key.IsLabel() || key.Digits > 0 || overlapping {
		return key.String()
	}
	return numfmt.Plain.Exact(key.At)
}

func dictKeyName(key starlark.Value) string {
	switch key := key.(type) {
	case starlark.String:
		return string(key)
	case starlark.Float:
		return numfmt.Plain.Exact(float64(key))
	}
	return key.String()
}
