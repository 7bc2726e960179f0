package methods

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// LifeTableKind is the type of a life table's record.
const LifeTableKind = "life_table"

// A Table is a life table as an argument, and as the parts of its record. Those are made only when
// they are asked for, since a study may build thousands of tables and read one figure of each.
type Table struct {
	*lifetable.Table
	observed *series.Series // the deaths that it was made from, or nil
	origin   *tableOrigin   // nil unless it is a model's, or comes from another table
}

func (t Table) record() *value.Record { return &value.Record{Kind: LifeTableKind, Source: t} }

func tableRecord(table *lifetable.Table) *value.Record { return Table{Table: table}.record() }

func asTable(v starlark.Value) (table Table, isTable bool) {
	record, isRecord := v.(*value.Record)
	if isRecord {
		table, isTable = record.Source.(Table)
	}
	return table, isTable
}

// Read takes a life table's record.
func (t *Table) Read(_ *bind.Env, name string, v starlark.Value) error {
	table, isTable := asTable(v)
	if !isTable {
		return value.WrongType(name, diag.Messagef("a life table"), v)
	}
	*t = table
	return nil
}

var tableParts = []string{"mx", "qx", "ax", "lx", "dx", "Lx", "Tx", "ex", "Px", "e0", "Pb", "P_open", "survival"}

// PartNames lists a life table's fields.
func (Table) PartNames() []string { return tableParts }

// Part gives one of them.
func (t Table) Part(name string) (starlark.Value, error) {
	column := func(s *series.Series, digits int) (starlark.Value, error) {
		adds := name == "dx" || name == "Lx"
		return value.Series{Series: s, Look: value.Look{Digits: &digits, NoCount: !adds}}, nil
	}
	switch name {
	case "mx":
		return column(t.Groups().Series(t.Mx), 5)
	case "qx":
		return column(t.Groups().Series(t.Qx), 5)
	case "ax":
		return column(t.Groups().Series(t.Ax), 3)
	case "lx":
		return column(t.ExactAges().Series(t.Survivors), t.countDigits())
	case "dx":
		return column(t.Groups().Series(t.Deaths), t.countDigits())
	case "Lx":
		return column(t.Groups().Series(t.PersonYears), t.countDigits())
	case "Tx":
		return column(t.ExactAges().Series(t.Tx), t.countDigits())
	case "ex":
		return column(t.ExactAges().Series(t.Ex), 2)
	case "Px":
		return column(t.SurvivalRatios().Px, 5)
	case "survival":
		return column(t.Survival(), 5)
	}
	return t.scalar(name), nil
}

// scalar gives None for a figure that the table lacks, and nil for an unknown name.
func (t Table) scalar(name string) starlark.Value {
	var figure *float64
	switch name {
	case "e0":
		if t.Ages[0] == 0 {
			figure = &t.Ex[0]
		}
	case "Pb":
		figure = t.SurvivalRatios().Birth
	case "P_open":
		px := t.SurvivalRatios().Px
		if slices.ContainsFunc(px.Dims[0].Keys, series.Key.IsOpen) {
			figure = &px.Values[len(px.Values)-1]
		}
	default:
		return t.choice(name)
	}
	if figure == nil {
		return starlark.None
	}
	return starlark.Float(*figure)
}

// countDigits gives the decimals that show five figures of the radix.
func (t Table) countDigits() (digits int) {
	for radix := t.Survivors[0]; radix < 99999 && digits < 12; radix *= 10 {
		digits++
	}
	return digits
}

// Survivors are l(x) on radix 1: a series, or a life table from birth.
type Survivors struct{ *series.Series }

// Read takes either.
func (s *Survivors) Read(env *bind.Env, name string, v starlark.Value) error {
	table, isTable := asTable(v)
	if isTable && table.Ages[0] != 0 {
		return diag.Messagef("%s is a life table that starts at age %v, so survival from birth is unknown", name, table.Ages[0])
	}
	if isTable {
		s.Series = table.Survival()
		return nil
	}
	lx, err := env.ToSeries(name, v)
	if err != nil {
		return err
	}
	large := slices.IndexFunc(lx.Values, func(l float64) bool { return l > 100 })
	if large >= 0 {
		return diag.Faultf("%s is %v %v, but must be on radix 1", name, lx.Values[large], value.Place(lx.Dims, large)).
			WithHint("a life table's .survival is its l(x) on radix 1")
	}
	s.Series = lx.Series
	return nil
}
