package rows

import (
	"fmt"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
)

// A Conversion makes a column from the values of one other.
type Conversion struct {
	Digest string // which is the same only for conversions that do the same
	Kind   Kind
	// OfAmounts has it given only numbers: a code for no answer is missing, and a text is a fault.
	OfAmounts bool
	// AllowsCodedAges says that it is right for ages that still have the digit of their unit.
	AllowsCodedAges bool
	// Classes, if not zero, is how many different numbers it is meant to give.
	Classes int
	// Prepare is called before the rows are read, and may itself run a plan.
	Prepare func(Setting) (Converter, error)
	// Unfit words the count of the rows that did not fit.
	Unfit func(rows int64) *diag.Message
}

// A Converter is given each value that is not missing, on any core, and tells whether it had a place for it.
type Converter func(Value) (converted Value, fits bool)

// Ready is Prepare for a converter that needs none.
func Ready(convert Converter) func(Setting) (Converter, error) {
	return func(Setting) (Converter, error) { return convert, nil }
}

type conversion struct {
	Conversion
	from, place int
	convert     Converter // once it is prepared
}

// Convert gives the rows with a column made from another, in the place of any that has its name.
func (p *Plan) Convert(at diag.Pos, name string, from int, c Conversion) *Plan {
	columns, place := p.with(Column{name, c.Kind})
	step := &conversion{Conversion: c, from: from, place: place}
	return newPlan(at, step, columns, []*Plan{p}, "convert", name, p.Columns[from].Name, c.Digest)
}

func (c *conversion) open(r *run, p *Plan, wanted []int) (_ stream[*Batch], err error) {
	if !slices.Contains(wanted, c.place) {
		return r.openPassing(p, wanted)
	}
	if c.convert == nil {
		c.convert, err = c.Prepare(r.Setting)
	}
	if err != nil {
		return nil, err
	}
	count, filled := r.counter(p), map[float64]bool{}
	count.Empty = c.Classes
	return r.openSetting(p, c.place, wanted, []int{c.from}, func(b *Batch) (*Vector, error) {
		converted, err := c.apply(p, b, count)
		if err != nil || c.Classes == 0 {
			return converted, err
		}
		count.add(func() {
			for _, value := range converted.Values {
				if value.IsNumber() {
					filled[value.number] = true
				}
			}
			count.Empty = c.Classes - len(filled)
		})
		return converted, nil
	})
}

func (c *conversion) apply(p *Plan, b *Batch, count *counter) (*Vector, error) {
	from, name := b.Columns[c.from], p.inputs[0].Columns[c.from].Name
	results := make([]Value, len(from.Values))
	var unfit int64
	for code, rows := range sizesOf(from.Codes, len(from.Values)) {
		value, fits := from.Values[code], true
		if c.OfAmounts {
			x, isNumber := value.Amount()
			if !isNumber {
				return nil, p.notNumber(b, c.from, code)
			}
			value = Number(x)
		}
		if !value.IsMissing() {
			value, fits = c.convert(value)
		}
		if !fits {
			unfit += rows
		}
		results[code] = value
	}
	if c.OfAmounts {
		seen := spikesOfAll(from)
		if c.AllowsCodedAges {
			seen.years = codedYears{}
		}
		count.watch(name, seen)
	}
	count.add(func() { count.Unfit += unfit })
	return spread(from.Codes, len(results), func(code int) Value { return results[code] }), nil
}

// notNumber is the fault of the first row that has a text in a column of a step's input.
func (p *Plan) notNumber(b *Batch, column, code int) error {
	fault := diag.Faultf("a number is needed").WithHint(".missing() takes texts too, and decimal= says which is the decimal mark")
	return p.fault(b, slices.Index(b.Columns[column].Codes, uint16(code)), []int{column}, fault)
}

func (c *conversion) remark(p *Plan, count Count, to *Remarks) {
	if count.Unfit > 0 && c.Unfit != nil {
		to.Gaps = append(to.Gaps, c.Unfit(count.Unfit))
	}
	if count.Empty > 0 {
		const form = "of the classes (%d) of %s, some (%d) have no row, since equal values are never parted"
		to.Doubts = append(to.Doubts, diag.Errorf(p.At, form, c.Classes, p.Columns[c.place].Name, count.Empty))
	}
}

// A Codebook finds what an author has said of a value, by its code or by its label.
type Codebook[T any] map[string]T

// Find gives the entry of a value.
func (c Codebook[T]) Find(v Value) (entry T, isThere bool) {
	if v.IsNumber() {
		entry, isThere = c[Number(v.number).String()]
	} else {
		entry, isThere = c[Identity(v.String())]
	}
	if !isThere && v.Label() != nil {
		entry, isThere = c[Identity(v.Name())]
	}
	return entry, isThere
}

// Blank gives the rows with some codes or labels of a column as missing values.
func (p *Plan) Blank(at diag.Pos, column int, codes []string) *Plan {
	blanked := Codebook[bool]{}
	for _, code := range codes {
		blanked[Identity(code)] = true
	}
	blank := func(v Value) (Value, bool) {
		_, isBlanked := blanked.Find(v)
		if isBlanked {
			return Missing, true
		}
		return v, true
	}
	return p.amend(at, column, fmt.Sprintf("missing %q", codes), blank)
}

// Label gives the rows with names for some codes of a column. The others keep the labels that they have.
func (p *Plan) Label(at diag.Pos, column int, codes []Value, names []string) *Plan {
	all, chosen, digest := &Labels{}, Codebook[*Label]{}, "label"
	for i, code := range codes {
		chosen[Identity(code.String())] = all.Add(code, names[i]).Label()
		digest += fmt.Sprintf(" %q %q", code, names[i])
	}
	name := func(v Value) (Value, bool) {
		label, isChosen := chosen.Find(v)
		if isChosen {
			return v.labelled(label), true
		}
		return v, true
	}
	return p.amend(at, column, digest, name)
}

func (p *Plan) amend(at diag.Pos, column int, digest string, convert Converter) *Plan {
	old := p.Columns[column]
	return p.Convert(at, old.Name, column, Conversion{Digest: digest, Kind: old.Kind, Prepare: Ready(convert)})
}
