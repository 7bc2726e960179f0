package rows

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

// A File is one that a plan reads.
type File struct {
	Path string // which tells it from others
	Name string // as the author knows it
	Options
	Head     `json:"-"` // only the options are part of a name
	Codes    bool       // its labels are left unused
	Embedded bool       // the report holds it
	// AsWritten leaves as texts the cells that are blank or that need a decimal mark to be read.
	AsWritten bool
	// Reader, if not nil, has been opened already, and serves the first reading.
	Reader *Reader
}

// Read starts a plan with the rows of a file.
func Read(at diag.Pos, f *File) *Plan {
	columns := make([]Column, len(f.Names))
	for i, name := range f.Names {
		columns[i] = ColumnCalled(name)
		if f.AsWritten { // where a name with "edad" has always meant ages
			columns[i].Kind = Unsaid
		}
	}
	p := newPlan(at, f, columns, nil, "read", f.key(), strconv.FormatBool(f.Codes), strconv.FormatBool(f.AsWritten))
	p.name, p.head = f.Name, &f.Head
	return p
}

// key is the same for files that are cut into the same cells.
func (f *File) key() string {
	options, _ := json.Marshal(f.Options) // of texts and whole numbers
	return f.Path + string(options)
}

func (f *File) stage(*Plan) (Verb, []string) { return Reading, []string{f.Path} }

func (f *File) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	s, count := r.newScan(f, wanted), r.counter(p)
	var readers []func(*Vector) (*Vector, int, error)
	return func() (task[*Batch], error) {
		next, err := s.next()
		if err != nil {
			return nil, err
		}
		if next == nil {
			count.Omissions, count.Weight = s.omissions, record.Weight(s.schema.Fields)
			count.Unread = nil // none of them was asked for
			return nil, nil
		}
		for _, column := range wanted[len(readers):] {
			readers = append(readers, f.interpreter(s.schema, column))
		}
		readers := readers
		return func() (*Batch, error) {
			b, err := next()
			for i := 0; err == nil && i < len(wanted); i++ {
				written := b.Columns[wanted[i]]
				var faulty int
				b.Columns[wanted[i]], faulty, err = readers[i](written)
				if err != nil {
					err = diag.Placed(b.Pos(slices.Index(written.Codes, uint16(faulty)), written), err)
				}
			}
			if err == nil {
				count.add(func() { count.Rows += int64(b.Len) })
			}
			return b, err
		}, nil
	}, nil
}

// interpreter gives what turns the cells of a column into its values. A fault comes with the code that has it.
func (f *File) interpreter(schema *Schema, column int) func(*Vector) (*Vector, int, error) {
	field := schema.Fields[column]
	var labels map[string]*Label
	if !f.Codes {
		labels = labelsOf(field)
	}
	mark := sync.OnceValue(func() rune { return schema.markFor(column) })
	isText := field.IsText && !f.AsWritten
	hasDetail := func(v Value) bool { return v.more != nil }
	return func(written *Vector) (*Vector, int, error) {
		if len(labels) == 0 && !isText && (f.AsWritten || !slices.ContainsFunc(written.Values, hasDetail)) {
			return written, 0, nil
		}
		read := &Vector{Codes: written.Codes, Values: make([]Value, len(written.Values)), field: written.field}
		for code, value := range written.Values {
			var name *Label
			if len(labels) > 0 {
				name = labels[value.String()]
			}
			if isText || hasDetail(value) && !f.AsWritten {
				var err error
				value, err = interpret(value, field.Name, mark)
				if err != nil {
					return nil, code, err
				}
			}
			if name != nil && !value.IsMissing() {
				value = value.labelled(name)
			}
			read.Values[code] = value
		}
		return read, 0, nil
	}
}

func labelsOf(field record.Field) map[string]*Label {
	all, byCode := &Labels{areLevels: field.IsFactor}, map[string]*Label{}
	for _, code := range slices.Sorted(maps.Keys(field.Labels)) {
		value := Text(code)
		number, isNumber := cell.Number(code)
		if isNumber {
			value = Number(number)
		}
		if field.Labels[code] != "" {
			byCode[code] = all.add(value, field.Labels[code], 0).Label()
		}
	}
	return byCode
}

// markFor takes the decimal mark that a column shows or, failing that, the one that any does.
func (s *Schema) markFor(column int) rune {
	mark := s.Mark([]int{column})
	if mark != 0 {
		return mark
	}
	all := make([]int, len(s.Fields))
	for i := range all {
		all[i] = i
	}
	return s.Mark(all)
}

// interpret reads a cell. Digits keep their spelling, since they may be a code.
func interpret(written Value, column string, mark func() rune) (Value, error) {
	text := written.String()
	if isDigits(text) {
		whole, isExact := cell.Whole(strings.TrimLeft(text[:len(text)-1], "0") + text[len(text)-1:])
		if !isExact {
			return written, nil
		}
		return Value{float64(whole), &detail{text: text}}, nil
	}
	if written.IsNumber() {
		return written, nil
	}
	if cell.IsMissing(text) {
		return Missing, nil
	}
	// Programs write an exponent with a sign or after a fraction, so the likes of 12E3 are keys.
	exponent := strings.IndexAny(text, "eE")
	if exponent >= 0 && isDigits(text[:exponent]) && isDigits(text[exponent+1:]) || !cell.IsNumber(text) {
		return written, nil
	}
	x, err := ReadNumber(text, column, mark())
	if err != nil && mark() != 0 { // it is a number only by the other mark
		return written, nil
	}
	return Number(x), err
}

// ReadNumber reads a cell of a column by a decimal mark, or by whichever it shows if that is zero.
func ReadNumber(text, column string, mark rune) (float64, error) {
	if mark != 0 {
		x, _, isNumber := cell.Parse(text, mark)
		if !isNumber {
			return 0, NotNumber(text, column)
		}
		return x, nil
	}
	x, _, kind := cell.Read(text)
	switch kind {
	case cell.NotNumber:
		return 0, NotNumber(text, column)
	case cell.Ambiguous:
		return 0, diag.Faultf("%q in the column %q could have a decimal or a thousands mark", text, column).
			WithHint(`set decimal="," or decimal="."`)
	}
	return x, nil
}

// NotNumber is the fault of a text that should be one.
func NotNumber(text, column string) error {
	return diag.Faultf("%q in the column %q is not a number", text, column).
		WithHint("decimal= says which is the decimal mark, and where= leaves rows out")
}
