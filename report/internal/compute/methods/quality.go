package methods

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/quality"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func qualityFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("whipple", whipple),
		bind.Repeated("myers", myers),
		bind.Repeated("bachi", bachi),
		bind.Repeated("age_sex_accuracy", ageSexAccuracy),
		bind.Repeated("smooth_ages", smoothAges),
		bind.Repeated("graduate", graduate),
		prorateFunction(),
	}
}

type whippleArgs struct {
	Population *series.Series `arg:"population" is:"people"`
	Ages       *ageRange      `arg:"ages="`
	Digit      starlark.Value `arg:"digit="`
}

func whipple(c *bind.Call, args whippleArgs) (starlark.Value, error) {
	var digit *int
	if c.Given("digit") {
		chosen, err := value.Integer("digit", args.Digit, 0, 9)
		if err != nil {
			return nil, err
		}
		digit = &chosen
	}
	w, err := quality.Whipple(args.Population, args.Ages.ages(), digit)
	if err != nil {
		return nil, err
	}
	c.LeavesAside("population", args.Population, bind.Among(w.Counts))
	return value.NewRecord("whipple",
		number("index", w.Index),
		count("population", w.Counts),
		count("favoured", w.Favoured),
		count("around", w.Around),
		measure("indices", w.Indices),
	), nil
}

func preferenceRecord(kind string, p *quality.Preference) *value.Record {
	return value.NewRecord(kind,
		number("index", p.Index),
		number("whole", 2*p.Index),
		number("first", p.Ages.First),
		number("last", p.Ages.Last),
		count("counts", p.Counts),
		count("percent", p.Percent),
		measure("deviation", p.Deviation),
	)
}

type myersArgs struct {
	Population *series.Series   `arg:"population" is:"people"`
	Ages       *ageRange        `arg:"ages="`
	Weights    quality.Blending `arg:"weights=balanced" choices:"balanced,long"`
}

func myers(c *bind.Call, args myersArgs) (starlark.Value, error) {
	p, err := quality.Myers(args.Population, args.Ages.ages(), args.Weights)
	if err != nil {
		return nil, err
	}
	c.Warn(p.Warnings...)
	last := p.Ages.Last
	if args.Weights == quality.Balanced {
		last-- // whose weight is 0
	}
	c.LeavesAside("population", args.Population, bind.Between(p.Ages.First, last))
	return preferenceRecord("myers", p), nil
}

type bachiArgs struct {
	Population *series.Series  `arg:"population" is:"people"`
	Method     quality.Windows `arg:"method=pooled" choices:"pooled,averaged"`
}

func bachi(c *bind.Call, args bachiArgs) (starlark.Value, error) {
	p, err := quality.Bachi(args.Population, args.Method)
	if err != nil {
		return nil, err
	}
	c.LeavesAside("population", args.Population, bind.Between(p.Ages.First, p.Ages.Last))
	return preferenceRecord("bachi", p), nil
}

// isWithin accepts the keys that start within one of a result's groups, as single ages do that were summed into it.
func isWithin(groups *series.Series) func(series.Key) bool {
	return func(key series.Key) bool {
		holds := func(group series.Key) bool { return key.At >= group.At && key.At < group.End() }
		return key.IsAge() && slices.ContainsFunc(groups.Dims[0].Keys, holds)
	}
}

type accuracyArgs struct {
	Male   *series.Series `arg:"male" is:"people"`
	Female *series.Series `arg:"female" is:"people"`
	Ages   *ageRange      `arg:"ages="`
}

func ageSexAccuracy(c *bind.Call, args accuracyArgs) (starlark.Value, error) {
	a, err := quality.AgeSexAccuracy(args.Male, args.Female, args.Ages.ages())
	if err != nil {
		return nil, err
	}
	c.LeavesAside("male", args.Male, isWithin(a.Male))
	c.LeavesAside("female", args.Female, isWithin(a.Female))
	return value.NewRecord("age_sex_accuracy",
		number("index", a.Index),
		number("sex_score", a.SexScore),
		number("male_score", a.MaleScore),
		number("female_score", a.FemaleScore),
		number("allowance", a.Allowance),
		count("male", a.Male),
		count("female", a.Female),
		measure("sex_ratio", a.SexRatio),
		measure("sex_change", a.SexChange),
		measure("male_ratio", a.MaleAgeRatio),
		measure("female_ratio", a.FemaleAgeRatio),
	), nil
}

func adjustedCounts(c *bind.Call, adjusted *quality.Adjusted, err error) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	c.Warn(adjusted.Warnings...)
	return value.Counts(adjusted.Counts), nil
}

type smoothAgesArgs struct {
	Population *series.Series    `arg:"population" is:"people"`
	Method     quality.Smoothing `arg:"method=arriaga" choices:"arriaga,carrier-farrag,karup-king-newton,united-nations,strong"`
}

func smoothAges(c *bind.Call, args smoothAgesArgs) (starlark.Value, error) {
	smoothed, err := quality.Smooth(args.Population, args.Method)
	return adjustedCounts(c, smoothed, err)
}

type graduateArgs struct {
	Population *series.Series     `arg:"population" is:"people"`
	Method     quality.Graduation `arg:"method=sprague" choices:"sprague,beers,beers-modified"`
}

func graduate(c *bind.Call, args graduateArgs) (starlark.Value, error) {
	single, err := quality.Graduate(args.Population, args.Method)
	return adjustedCounts(c, single, err)
}
