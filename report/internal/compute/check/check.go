// Package check compares computed figures with those that a publication printed.
package check

import (
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// Functions declares check and printed_value.
func Functions() []*bind.Function {
	return []*bind.Function{
		bind.Once("check", checkFigures),
		bind.Once("printed_value", printedValue),
	}
}

type checkArgs struct {
	Name      string         `arg:"name"`
	Computed  starlark.Value `arg:"computed"`
	Printed   starlark.Value `arg:"printed"`
	Digits    *bind.Digits   `arg:"digits="`
	Tolerance starlark.Value `arg:"tolerance="`
	Errata    starlark.Value `arg:"errata="`
}

func checkFigures(c *bind.Call, args checkArgs) (starlark.Value, error) {
	if args.Printed == starlark.None {
		return nil, diag.Messagef("printed is missing (None), so there is nothing to compare with")
	}
	j := &Judge{
		Env:   c.Env,
		Print: Print{Printed: args.Printed, Tolerance: args.Tolerance, Errata: args.Errata},
		Pos:   c.Caller(),
		Name:  c.Markup(args.Name, nil),
	}
	values, err := j.readComputed(args.Computed)
	if err != nil {
		return nil, err
	}
	if args.Digits != nil {
		j.Digits = int(*args.Digits)
	} else {
		j.Digits, err = j.printedDigits()
	}
	if err == nil {
		_, err = j.Compare(values)
	}
	return starlark.None, err
}

// readComputed reads a number, a list or a series, and sets the rows that they make.
func (j *Judge) readComputed(computed starlark.Value) ([]float64, error) {
	switch {
	case value.IsNumber(computed) || computed == starlark.None:
		x, err := value.Optional("computed", computed)
		return []float64{x}, err
	case value.IsList(computed):
		values, err := value.ListOf("computed", computed, value.Number)
		j.Rows = value.Positions(len(values))
		return values, err
	}
	s, err := j.ToSeries("computed", computed)
	if err != nil {
		return nil, err
	}
	if len(s.Dims) > 1 {
		s, err = j.flatten(s)
	}
	if err != nil {
		return nil, err
	}
	j.Rows = s.Dims[0]
	return s.Values, nil
}

// flatten gives a series of several dimensions a row for each combination, and the print likewise.
func (j *Judge) flatten(computed value.Series) (value.Series, error) {
	parts := j.Series()
	all := []*series.Series{computed.Series}
	for _, part := range parts {
		all = append(all, (*part).(value.Series).Series)
	}
	aligned, err := j.Align(series.Union, all...)
	if err != nil {
		return computed, err
	}
	err = SameDims(computed.Dims, aligned[0].Dims)
	rows := Flat(j.Env, aligned[0].Dims)
	for i, part := range parts {
		*part = (*part).(value.Series).Like(rows.Series(aligned[i+1].Values))
	}
	return computed.Like(rows.Series(aligned[0].Values)), err
}

// SameDims refuses a print that has dimensions which the computed figures lack.
func SameDims(computed, withPrint []*series.Dim) error {
	if len(withPrint) > len(computed) {
		form := "printed is by %v, but the computed figures are by %v"
		return diag.Messagef(form, series.Mention(withPrint...), series.Mention(computed...))
	}
	return nil
}

// printedDigits is the decimals of the print, as far as its values show them.
func (j *Judge) printedDigits() (digits int, err error) {
	var printed value.Series
	if j.Rows == nil {
		printed.Series = series.Number(0)
		printed.Values[0], err = value.Number("printed", j.Printed)
	} else {
		printed, err = j.ByRow(j.Rows, "printed", j.Printed)
	}
	if err != nil {
		return 0, err
	}
	if printed.Digits != nil && *printed.Digits > 0 {
		return *printed.Digits, nil
	}
	const mostDigits, noise = 15, 1e-14
	for _, x := range printed.Values {
		if math.IsNaN(x) {
			continue
		}
		for digits < mostDigits && math.Abs(numfmt.Round(x, digits)-x) > noise*math.Abs(x) {
			digits++
		}
	}
	return digits, nil
}
