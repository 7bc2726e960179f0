package report

import (
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
)

// A Tally counts compared figures: exact, within tolerance, errata and failed.
type Tally = doc.Tally

// Checks tell how a casebook's computed figures agree with the printed ones.
type Checks struct {
	File string `json:"file"`
	Tally
	// Of those compared: the figures computed from the inputs alone, and those that depend on a printed_value.
	FromInputs  int `json:"from_inputs"`
	FromPrinted int `json:"from_printed"`

	Tables      []TableChecks `json:"tables"`
	Differences []Difference  `json:"differences"` // every figure that is not exact
	Failures    []Diagnostic  `json:"-"`           // the first of those that failed, with their lines
}

// TableChecks is the tally of one Cuadro, or of all the figures outside them.
type TableChecks struct {
	Name string `json:"name"`
	Tally
}

// A Difference is a figure that is not exact. Its verdict is within_tolerance, erratum or failed.
type Difference struct {
	Line     int      `json:"line"`
	Table    string   `json:"table,omitempty"`
	Name     string   `json:"name"` // of its column, or its own
	Row      string   `json:"row,omitempty"`
	Verdict  string   `json:"verdict"`
	Printed  *float64 `json:"printed"`
	Computed *float64 `json:"computed"`
	Reason   string   `json:"reason,omitempty"`
}

// Where names the figure by its table, column and row.
func (d Difference) Where() string {
	return job.Where(d.Table, d.Name, d.Row)
}

var verdictNames = map[doc.Verdict]string{
	doc.WithinTolerance: "within_tolerance",
	doc.Erratum:         "erratum",
	doc.Failed:          "failed",
}

func checksOf(j *job.Job) Checks {
	document := j.Casebook.Document
	c := Checks{File: j.Casebook.File.Name, Tables: []TableChecks{}, Differences: []Difference{}}
	byTable, total := document.Tallies()
	for _, t := range byTable {
		name := job.TableName(t.Table)
		if t.Table == nil {
			name = j.Language.CheckOther
		}
		c.Tables = append(c.Tables, TableChecks{name, t.Tally})
	}
	var failures diag.List
	lines := map[diag.Pos]int{} // finding a line reads the file up to it, and a column's checks share one
	for _, check := range document.Checks {
		if check.Verdict == doc.Exact {
			continue
		}
		if check.Verdict == doc.Failed {
			failures.Error(check.Pos, job.Failure(check))
		}
		if lines[check.Pos] == 0 {
			lines[check.Pos] = check.Pos.Place().Line
		}
		difference := Difference{
			Line:     lines[check.Pos],
			Table:    job.TableName(check.Table),
			Name:     check.Name.Plain(),
			Row:      check.Row,
			Verdict:  verdictNames[check.Verdict],
			Printed:  check.Printed,
			Computed: check.Computed,
			Reason:   check.Problem.Error() + check.Reason.Plain(), // it has one or the other
		}
		c.Differences = append(c.Differences, difference)
	}
	c.Tally, c.Failures = total, failures.All()
	c.FromInputs, c.FromPrinted = document.Origins()
	return c
}
