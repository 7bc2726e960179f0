package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

type residualArgs struct {
	First     spanning        `arg:"first" keeps:"ages,sexes" is:"people"`
	Second    spanning        `arg:"second" keeps:"ages,sexes" is:"people"`
	Mortality spanning        `arg:"mortality=" keeps:"ages,sexes"`
	Interval  float64         `arg:"interval=5"`
	Method    projection.Form `arg:"method=forward" choices:"forward,reverse,average"`
	Births    spanning        `arg:"births=" keeps:"sexes" is:"events"`
	Asfr      *series.Series  `arg:"asfr=" is:"rate"`
	Srb       float64         `arg:"srb=1.05"`
	Survival  spanning        `arg:"survival=" keeps:"ages,sexes"`
	Radix     bind.Positive   `arg:"radix=100000"`
}

func residualMigration(c *bind.Call, args residualArgs) (starlark.Value, error) {
	_, err := c.OneOf("mortality", "survival")
	err = cmp.Or(err, c.NotWith("births", "asfr"), fertility.CheckSexRatio(args.Srb))
	dim, sexes := sexesOf(args.First)
	if err == nil && args.Asfr != nil && !slices.Contains(sexes, lifetable.Female) {
		err = diag.Faultf("asfr= needs counts with a dimension of sexes, to find the women").
			WithHint("for one sex alone, give its births=")
	}
	if err != nil {
		return nil, err
	}
	if dim == nil {
		return args.residual(c, lifetable.Both)
	}
	records, dims := make([]starlark.Value, len(sexes)), []*series.Dim{dim}
	for i, sex := range sexes {
		records[i], err = args.residual(c, sex)
		if err != nil {
			return nil, value.During(value.Place(dims, i), err)
		}
	}
	return c.Stack(dims, records)
}

func (args residualArgs) counts(c *bind.Call, sex lifetable.Sex) (projection.Counts, error) {
	first, errFirst := args.First.ofSex(sex).series(c)
	second, errSecond := args.Second.ofSex(sex).series(c)
	return projection.Counts{First: first, Second: second, Interval: args.Interval}, cmp.Or(errFirst, errSecond)
}

func shareOfBirths(sex lifetable.Sex, boysPerGirl float64) float64 {
	switch sex {
	case lifetable.Male:
		return boysPerGirl / (1 + boysPerGirl)
	case lifetable.Female:
		return 1 / (1 + boysPerGirl)
	}
	return 1
}

// births gives those of one sex in each five years, or nil if nothing tells them.
func (args residualArgs) births(c *bind.Call, sex lifetable.Sex) (births []float64, err error) {
	share := shareOfBirths(sex, args.Srb)
	if args.Asfr != nil {
		women, err := args.counts(c, lifetable.Female)
		if err == nil {
			births, err = women.Births(args.Asfr)
		}
		return value.Map(births, func(all float64) float64 { return all * share }), err
	}
	if args.Births.value == nil {
		return nil, nil
	}
	ofThisSex := func(name string, v starlark.Value) (float64, error) {
		given := spanning{name: name, value: v}
		born, err := given.ofSex(sex).number()
		dim, _ := sexesOf(given)
		if dim == nil {
			born *= share
		}
		return born, err
	}
	return value.Each("births", value.OneOrMany(args.Births.value), ofThisSex)
}

func (args residualArgs) residual(c *bind.Call, sex lifetable.Sex) (starlark.Value, error) {
	counts, errCounts := args.counts(c, sex)
	years, errYears := args.Mortality.ofSex(sex).personYears(c, args.Radix)
	survival, errSurvival := args.Survival.ofSex(sex).series(c)
	births, errBirths := args.births(c, sex)
	err := cmp.Or(errCounts, errYears, errSurvival, errBirths)
	if err != nil {
		return nil, err
	}
	r, err := counts.Residual(projection.ResidualOptions{
		PersonYears: years,
		Survival:    survival,
		Births:      births,
		Form:        args.Method,
	})
	if err != nil {
		return nil, err
	}
	c.Warn(r.Warnings...)
	record := value.NewRecord("residual_migration",
		count("migrants", r.Migrants),
		number("total", r.Migrants.Filled(0).Sum(0).Values[0]),
		count("start", r.Start),
		measure("survival", r.Survival),
		count("expected", r.Expected),
		count("counted", r.Counted),
	)
	return value.NameAges(record, value.AgeName(args.First.value)), nil
}
