package doc

import (
	"slices"

	"example.com/cuadros/report/internal/base/diag"
)

// Verdict is how a computed figure stands to a printed one.
type Verdict int

// The verdicts.
const (
	Exact Verdict = iota
	WithinTolerance
	Erratum
	Failed
)

// A Check is the comparison of one computed figure with the print.
type Check struct {
	Pos      diag.Pos
	Table    *Table  // nil for a figure checked on its own
	Name     Inlines // of its column, or its own
	Row      string
	Verdict  Verdict
	Printed  *float64 // nil if absent
	Computed *float64
	Digits   int
	Reason   Inlines       // of an erratum
	Problem  *diag.Message // of a failure

	FromPrinted bool // Computed depends on one of the publication's own results
}

// A Tally counts checks by verdict.
type Tally struct {
	Compared        int `json:"compared"`
	Exact           int `json:"exact"`
	WithinTolerance int `json:"within_tolerance"`
	Errata          int `json:"errata"`
	Failed          int `json:"failed"`
}

func (t *Tally) add(verdict Verdict) {
	t.Compared++
	switch verdict {
	case Exact:
		t.Exact++
	case WithinTolerance:
		t.WithinTolerance++
	case Erratum:
		t.Errata++
	case Failed:
		t.Failed++
	}
}

// A TableTally counts the checks of one numbered table or, if Table is nil, all the others.
type TableTally struct {
	Table *Table
	Tally
}

// NumberedTable gives the table that holds the figure, if it is one that has a number.
func (c *Check) NumberedTable() *Table {
	if c.Table == nil || c.Table.Name == "" {
		return nil
	}
	return c.Table
}

// Origins counts the checks whose computed side comes from the inputs alone, and the others.
func (d *Document) Origins() (fromInputs, fromPrinted int) {
	for _, check := range d.Checks {
		if check.FromPrinted {
			fromPrinted++
		}
	}
	return len(d.Checks) - fromPrinted, fromPrinted
}

// Tallies counts a resolved document's checks by table, in order, and in all.
func (d *Document) Tallies() (byTable []TableTally, total Tally) {
	tallies := map[*Table]*Tally{}
	for _, check := range d.Checks {
		table := check.NumberedTable()
		if tallies[table] == nil {
			tallies[table] = &Tally{}
		}
		tallies[table].add(check.Verdict)
		total.add(check.Verdict)
	}
	for _, table := range slices.Concat(d.Tables, []*Table{nil}) {
		tally := tallies[table]
		if tally != nil {
			byTable = append(byTable, TableTally{table, *tally})
		}
	}
	return byTable, total
}
