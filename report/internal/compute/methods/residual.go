package methods

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

const residualKind = "residual_migration"

type residualArgs struct {
	First     spanning        `arg:"first" keeps:"ages,sexes" is:"people"`
	Second    spanning        `arg:"second" keeps:"ages,sexes" is:"people"`
	Mortality spanning        `arg:"mortality=" keeps:"ages,sexes" is:"parameter"`
	Interval  float64         `arg:"interval=5"`
	Method    projection.Form `arg:"method=forward" choices:"forward,reverse,average"`
	Births    spanning        `arg:"births=" keeps:"sexes" is:"events"`
	Asfr      *series.Series  `arg:"asfr=" is:"rate"`
	Srb       float64         `arg:"srb=1.05"`
	Survival  spanning        `arg:"survival=" keeps:"ages,sexes" is:"rate"`
	Radix     bind.Positive   `arg:"radix=100000"`
}

var formNames = [...]string{projection.Forward: "forward", projection.Reverse: "reverse", projection.Average: "average"}

func residualMigration(c *bind.Call, args residualArgs) (starlark.Value, error) {
	_, err := c.OneOf("mortality", "survival")
	err = cmp.Or(err, c.NotWith("births", "asfr"), fertility.CheckSexRatio(args.Srb), checkInterval(args.Interval))
	dim, sexes := sexesOf(args.First)
	secondSexes, _ := sexesOf(args.Second)
	switch {
	case err != nil:
		return nil, err
	case args.Asfr != nil && !slices.Contains(sexes, lifetable.Female):
		return nil, diag.Faultf("asfr= needs counts with a dimension of sexes, to find the women").
			WithHint("for one sex alone, give its births=")
	case len(sexes) > 1 && secondSexes == nil:
		return nil, diag.Faultf("first is by sex and second is not").WithHint("add up the sexes of first with .sum(%q)", dim.Called())
	case len(sexes) == 0:
		return args.residual(c, lifetable.Both)
	}
	args.First.tellOtherSexes(c, sexes)
	args.Second.tellOtherSexes(c, sexes)
	if c.Given("births") {
		for _, births := range value.OneOrMany(args.Births.value) {
			spanning{name: "births", value: births}.tellOtherSexes(c, sexes)
		}
	}
	if args.Asfr != nil {
		c.Warn(projection.FertilityWarnings(args.Asfr)...)
	}
	inherited := value.GapsOf(args.Mortality.value)
	return eachSex(c, dim, inherited, func(i int) (starlark.Value, error) { return args.residual(c, sexes[i]) })
}

// checkInterval gives, for an interval that the method cannot take, the call that moves the second count.
func checkInterval(years float64) error {
	err := projection.CheckInterval(years)
	nearest := projection.NearestInterval(years)
	if err == nil || years <= 0 || years > nearest+5 {
		return err
	}
	form := `give interval=%[1]v and, as the second count, interpolate(stack("t", {0: first, %.10[2]g: second}), %[1]v, along="t", method="exponential")`
	return diag.Placed(diag.Pos{}, err).WithHint(form, nearest, years)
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
		births, err = args.birthsToWomen(c, sex)
		if births == nil {
			return nil, err
		}
		return value.Map(births, func(all float64) float64 { return all * share }), nil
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
	births, err = value.Each("births", value.OneOrMany(args.Births.value), ofThisSex)
	areYearly := len(births) == int(args.Interval)
	if err == nil && areYearly && slices.Min(births) >= 0 {
		births = value.Map(slices.Collect(slices.Chunk(births, 5)), floats.Sum)
	}
	return births, err
}

// birthsToWomen gives those of both sexes. A fault in the women's counts costs the men only their youngest groups.
func (args residualArgs) birthsToWomen(c *bind.Call, sex lifetable.Sex) ([]float64, error) {
	women, err := args.counts(c, lifetable.Female)
	err = cmp.Or(err, women.Check())
	if err == nil {
		return women.Births(args.Asfr)
	}
	if sex == lifetable.Female {
		return nil, err
	}
	c.Warnf("the women's counts give no births, so asfr is not used and the youngest men have no result")
	return nil, nil
}

// doubtBirths tells of births that cannot be those of five years, by the children who were counted.
func doubtBirths(c *bind.Call, r *projection.Residual) {
	const fewest, tooFew, tooMany = 20, 0.4, 1.75 // one year's are near 0.2, and ten years' or both sexes' near 2
	expected, counted := r.Expected.Values[0], r.Counted.Values[0]
	if counted >= fewest && (expected < tooFew*counted || expected > tooMany*counted) {
		form := "births leaves %.0f children under five, and %.0f were counted"
		c.Warn(diag.Faultf(form, expected, counted).WithHint("births must be this population's total for each five years, not for one"))
	}
}

func (args residualArgs) residual(c *bind.Call, sex lifetable.Sex) (starlark.Value, error) {
	counts, errCounts := args.counts(c, sex)
	years, errYears := args.Mortality.ofSexOrBoth(sex).personYears(c, args.Radix)
	survival, errSurvival := args.Survival.ofSexOrBoth(sex).series(c)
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
	if c.Given("births") {
		doubtBirths(c, r)
	}
	record := value.NewRecord(residualKind,
		count("migrants", r.Migrants),
		number("total", r.Migrants.Filled(0).Sum(0).Values[0]),
		count("start", r.Start),
		measure("survival", r.Survival),
		count("expected", r.Expected),
		count("counted", r.Counted),
		number("interval", args.Interval),
		value.Field{Name: "method", Value: starlark.String(formNames[args.Method])},
	).WithCounts("total")
	return value.NameAges(record, value.AgeName(args.First.value)), nil
}
