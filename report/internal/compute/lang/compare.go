package lang

import (
	"fmt"
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/series"
)

// A comparison is what a publication printed, and how far it may differ. Each part is None, one
// value, or values by row.
type comparison struct{ printed, tolerance, errata starlark.Value }

func (c *call) comparison() comparison {
	if !c.has("printed") {
		c.refuse("without printed=", "tolerance", "errata")
	}
	return comparison{c.value("printed"), c.value("tolerance"), c.value("errata")}
}

// A judge compares one column, or one number, with the print.
type judge struct {
	*call
	comparison
	pos    diag.Pos
	table  *doc.Table
	name   doc.Inlines
	digits int
	// rows names the computed values. It is nil for a number, and counts from 0 for a plain list.
	rows *series.Index
}

// byRow reads a series, a dict, or a list that has a value for each row.
func byRow(rows *series.Index, name string, value starlark.Value) *series.Series {
	if !isList(value) {
		return toSeries(name, value)
	}
	values := toOptionals(name, value)
	if len(values) != len(rows.Keys) {
		fail("%s has %d values for %d rows", name, len(values), len(rows.Keys))
	}
	return &series.Series{Index: rows, Values: values}
}

// compare records a check for each printed figure, and gives them by the row of values; a row
// that has no printed figure has none.
func (j *judge) compare(values []float64) []*doc.Check {
	checks := make([]*doc.Check, len(values))
	if j.printed == starlark.None {
		return checks
	}
	if j.rows == nil {
		reason := ""
		if j.errata != starlark.None {
			reason = j.reason(j.errata)
		}
		checks[0] = j.one("", values[0], toNumber("printed", j.printed), j.allowed(j.tolerance), reason)
		return checks
	}
	printed := byRow(j.rows, "printed", j.printed)
	if len(printed.Filter(printed.Has).Keys) == 0 {
		fail("printed has no figure to compare with")
	}
	reasons := map[int]string{}
	if j.errata != starlark.None {
		for _, item := range toDict("errata", j.errata) {
			if i, found := find(printed.Index, item[0]); found && printed.Has(i) {
				reasons[i] = j.reason(item[1])
			} else {
				j.one(j.spellKey(toKey(item[0])), math.NaN(), math.NaN(), 0, j.reason(item[1]))
			}
		}
	}
	var tolerances *series.Series
	if !isNumber(j.tolerance) && j.tolerance != starlark.None {
		tolerances = byRow(j.rows, "tolerance", j.tolerance)
	}
	for i, key := range printed.Keys {
		if !printed.Has(i) {
			continue
		}
		tolerance, computed := j.tolerance, math.NaN()
		if tolerances != nil {
			tolerance = starlark.None
			if k, found := tolerances.Find(key.ID); found {
				tolerance = fromOptional(tolerances.Values[k])
			}
		}
		row, found := j.rows.Find(key.ID)
		if found {
			key, computed = j.rows.Keys[row], values[row]
		}
		if check := j.one(j.spellKey(key), computed, printed.Values[i], j.allowed(tolerance), reasons[i]); found {
			checks[row] = check
		}
	}
	return checks
}

func (j *judge) reason(value starlark.Value) string {
	reason := toText("an erratum's reason", value)
	if reason == "" {
		fail("an erratum needs its reason")
	}
	return reason
}

func (j *judge) allowed(tolerance starlark.Value) float64 {
	if tolerance == starlark.None {
		return 0
	}
	allowed := toNumber("tolerance", tolerance)
	if allowed < 0 {
		fail("the tolerance is %v; it must be zero or more", allowed)
	}
	return allowed
}

func (c *call) spellKey(key series.Key) string {
	return key.Spell(c.Language.Marks, " "+c.Language.AndOver)
}

func (j *judge) one(row string, computed, printed, tolerance float64, reason string) *doc.Check {
	check := &doc.Check{Pos: j.pos, Table: j.table, Name: j.name, Row: row, Digits: j.digits, Verdict: doc.Failed}
	if !math.IsNaN(computed) {
		check.Computed = &computed
	}
	if !math.IsNaN(printed) {
		check.Printed = &printed
	}
	written := func(x float64) string { return numfmt.Plain.Fixed(x, j.digits) }
	exact := check.Computed != nil && check.Printed != nil && written(computed) == written(printed)
	// The slack keeps a gap of exactly the tolerance from failing on its binary rounding.
	within := math.Abs(computed-printed) <= tolerance+1e-12*math.Abs(printed)
	switch {
	case check.Printed == nil:
		check.Problem = "an erratum is declared, but nothing is printed there"
	case check.Computed == nil:
		check.Problem = fmt.Sprintf("%s is printed, but nothing is computed there", written(printed))
	case reason != "" && (exact || within):
		check.Problem = fmt.Sprintf("an erratum is declared, but computed %s no longer differs from printed %s", written(computed), written(printed))
	case exact:
		check.Verdict = doc.Exact
	case within:
		check.Verdict = doc.WithinTolerance
	case reason != "":
		check.Verdict, check.Reason = doc.Erratum, j.Markup(reason, nil)
	default:
		check.Problem = fmt.Sprintf("computed %s, printed %s", written(computed), written(printed))
		if tolerance > 0 {
			check.Problem += ", beyond the tolerance of " + numfmt.Plain.Exact(tolerance)
		}
	}
	j.Compare(check)
	return check
}

func positions(count int) *series.Index {
	index := &series.Index{Keys: make([]series.Key, count)}
	for i := range index.Keys {
		index.Keys[i] = series.Exact(float64(i))
	}
	return index
}

func checkFigures(c *call) starlark.Value {
	if !c.has("printed") {
		fail("printed is missing (None), so there is nothing to compare with")
	}
	j := &judge{call: c, comparison: c.comparison(), pos: c.Caller(), name: c.Markup(c.text("name"), nil)}
	var values []float64
	switch computed := c.value("computed"); {
	case isNumber(computed) || computed == starlark.None:
		values = []float64{toOptional("computed", computed)}
	case isList(computed):
		values = c.numbers("computed")
		j.rows = positions(len(values))
	default:
		s := c.series("computed")
		j.rows, values = s.Index, s.Values
	}
	if c.has("digits") {
		j.digits = c.digits()
	} else {
		j.digits = j.printedDigits()
	}
	j.compare(values)
	return starlark.None
}

// printedDigits is the decimals of the print, as far as its values show them.
func (j *judge) printedDigits() (digits int) {
	var printed []float64
	if j.rows == nil {
		printed = []float64{toNumber("printed", j.printed)}
	} else if s := byRow(j.rows, "printed", j.printed); s.Digits > 0 {
		return s.Digits
	} else {
		printed = s.Values
	}
	for _, x := range printed {
		for !math.IsNaN(x) && digits < 15 && math.Abs(numfmt.Round(x, digits)-x) > 1e-14*math.Abs(x) {
			digits++
		}
	}
	return digits
}
