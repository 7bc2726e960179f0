// Package tables declares the reading of data files, and the table that it gives.
package tables

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/data"
)

// Type names the kind of value that a table is.
const Type = "table"

// A Table is data read from a file or a block. Its columns are series.
type Table struct {
	value.Immutable
	*data.Table
	teller *teller
	keyed  recorder
}

// A recorder notes for the archive what was decided of a table's keys.
type recorder = func(filter string, keying reading.Keying)

// newTable reports what the reader set aside, and any fault in the keys that no filter could mend.
func newTable(t *data.Table, teller *teller, keyed recorder) (*Table, error) {
	table := &Table{Table: t, teller: teller, keyed: keyed}
	ofKeys, _ := t.CheckKeys()
	if t.IsLong() {
		teller.tell(t.Remarks, data.Remarks{Asides: ofKeys.Asides, UnknownAges: ofKeys.UnknownAges})
		return table, nil
	}
	teller.tell(t.Remarks, ofKeys)
	return table, table.recordKeys()
}

// recordKeys gives the fault of the keys or, if there is none, notes them for the archive.
func (t *Table) recordKeys() error {
	err := t.KeyFault()
	if err == nil {
		t.keyed(t.Keying())
	}
	return err
}

func (t *Table) checkKeys() error {
	remarks, _ := t.CheckKeys()
	t.teller.tell(remarks)
	return t.recordKeys()
}

func (t *Table) derived(table *data.Table) *Table {
	return &Table{Table: table, teller: t.teller, keyed: t.keyed}
}

// Type names the kind of value.
func (*Table) Type() string { return Type }

func (t *Table) String() string {
	return fmt.Sprintf("table(%d rows; %s)", t.Len(), strings.Join(t.Names(), ", "))
}

// HowToShow gives the hint for a table that stands alone.
func (*Table) HowToShow() *diag.Message { return value.ShowInCuadro }

// Column gives a column as a series over the table's keys.
func (t *Table) Column(name string) (starlark.Value, error) {
	column, err := t.Table.Column(name)
	if err != nil {
		return nil, err
	}
	look := value.Look{Digits: column.Digits, Stub: column.Stub, NoCount: label.IsRateName(column.Name)}
	s := value.Series{Series: column.Series, Look: look}
	if column.IsSummed && look.NoCount {
		form := "the column %q seems to hold rates, and several of its rows are added up"
		t.teller.faults.Warnf(t.RowPos(0), form, column.Name)
	}
	if column.NotNumeric != nil {
		s.Words = &value.Words{Texts: column.Texts, NotNumeric: column.NotNumeric}
	}
	return s, t.checkKeys()
}

// PartNames lists the columns but the keys.
func (t *Table) PartNames() []string {
	keys := t.KeyNames()
	return slices.DeleteFunc(t.Names(), func(name string) bool { return slices.Contains(keys, name) })
}

// Part gives a column, or nil.
func (t *Table) Part(name string) (starlark.Value, error) {
	if !t.Has(name) {
		return nil, nil
	}
	return t.Column(name)
}

// Get gives a column by its name.
func (t *Table) Get(key starlark.Value) (starlark.Value, bool, error) {
	if value.IsNumber(key) {
		key = starlark.String(key.String()) // a year
	}
	name, err := value.Text("a column's name", key)
	if err != nil {
		return nil, false, err
	}
	column, err := t.Column(name)
	return column, err == nil, err
}

// AttrNames lists the columns and methods.
func (t *Table) AttrNames() []string {
	return slices.Concat(t.Names(), []string{"columns"}, value.MethodNames(Type))
}

// Attr gives a column or, if none has that name, a method.
func (t *Table) Attr(name string) (starlark.Value, error) {
	switch {
	case t.Has(name):
	case name == "columns":
		return value.NewList(t.Names(), value.FromText), nil
	case slices.Contains(value.MethodNames(Type), name):
		return value.Method(t, name, Type)
	}
	return t.Column(name)
}
