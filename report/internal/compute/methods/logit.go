package methods

import (
	"cmp"
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func logitFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Once("logit", logitOf),
		bind.Once("inverse_logit", inverseLogit),
		bind.Once("standard", standard),
		bind.Repeated("brass_lx", brassSurvivors),
		bind.Repeated("logit_difference", logitDifference),
		bind.Repeated("smooth_by_logit", smoothByLogit),
		bind.Repeated("fit_logit", fitLogit),
		bind.Repeated("rank_standards", rankStandards),
		bind.Repeated("single_ages", singleAges),
		bind.Repeated("alpha_for_e0", alphaForE0),
		bind.Repeated("alpha_for_ratio", alphaForRatio),
		bind.Repeated("splice_logit", spliceLogit),
	}
}

// A Standard is the name of one, or any survivors.
type Standard struct {
	Survivors
	name starlark.Value // nil unless it was given by name
}

// Read takes a name, a series or a life table.
func (s *Standard) Read(env *bind.Env, name string, v starlark.Value) (err error) {
	named, isName := starlark.AsString(v)
	if !isName {
		return s.Survivors.Read(env, name, v)
	}
	s.name = v
	s.Series, err = namedStandard(named)
	return err
}

func namedStandard(name string) (*series.Series, error) {
	const general, manualX = "brass-general", "brass-general-manual-x"
	switch name {
	case general:
		return logit.GeneralStandard(), nil
	case manualX:
		return logit.ManualXStandard(), nil
	}
	return nil, diag.Faultf("there is no standard %q", name).Hinted(diag.Suggest(name, []string{general, manualX}))
}

type standardArgs struct {
	Name string `arg:"name"`
}

func standard(_ *bind.Call, args standardArgs) (starlark.Value, error) {
	return measures(namedStandard(args.Name))
}

type logitArgs struct {
	L starlark.Value `arg:"l"`
}

func logitOf(_ *bind.Call, args logitArgs) (starlark.Value, error) {
	s, isSeries := args.L.(value.Series)
	if !isSeries {
		return value.Elementwise("l", args.L, logit.Of)
	}
	axis := series.AgeAxis(s.Dims)
	return s.Map(func(offset int, l float64) (float64, error) {
		if l == 1 && axis >= 0 {
			age := s.Dims[axis].Keys[series.Positions(s.Dims, offset)[axis]]
			if age.IsAge() && age.At == 0 {
				return math.NaN(), nil // l(0) = 1 is the radix, and tables print a dash for its logit
			}
		}
		return logit.Of(l)
	})
}

type inverseArgs struct {
	Y starlark.Value `arg:"y"`
}

func inverseLogit(_ *bind.Call, args inverseArgs) (starlark.Value, error) {
	return value.Elementwise("y", args.Y, value.Total(logit.Inverse))
}

// BrassModel is the arguments that choose one member of a logit system.
type BrassModel struct {
	Alpha    float64  `arg:"alpha"`
	Beta     float64  `arg:"beta"`
	Standard Standard `arg:"standard" is:"parameter"`
}

type brassSurvivorsArgs struct {
	BrassModel
	Ages []float64 `arg:"ages="`
}

func brassSurvivors(_ *bind.Call, args brassSurvivorsArgs) (starlark.Value, error) {
	return measures(logit.Survivors(args.Alpha, args.Beta, args.Standard.Series, args.Ages))
}

type observedArgs struct {
	Lx       Survivors `arg:"lx" is:"probability"`
	Standard Standard  `arg:"standard" is:"parameter"`
}

// comparableWith gives the survivors that have a logit at an age of each standard, and tells of the rest.
func (s Survivors) comparableWith(c *bind.Call, standards ...*series.Series) *series.Series {
	kept := s.Series
	for _, standard := range standards {
		kept = logit.Comparable(kept, standard)
	}
	isKept := bind.Among(kept)
	c.Drops("lx", s.Series, func(key series.Key) bool {
		l, _ := s.At(key)
		isRadix := key.At == 0 && l == 1
		return isKept(key) || isRadix
	})
	return kept
}

func (args observedArgs) survivors(c *bind.Call) *series.Series {
	return args.Lx.comparableWith(c, args.Standard.Series)
}

func comparisonFields(c logit.Comparison) []value.Field {
	return []value.Field{measure("y", c.Y), measure("ys", c.Ys), measure("d", c.D)}
}

func logitDifference(c *bind.Call, args observedArgs) (starlark.Value, error) {
	comparison, err := logit.Compare(args.survivors(c), args.Standard.Series)
	return measures(comparison.D, err)
}

func smoothByLogit(c *bind.Call, args observedArgs) (starlark.Value, error) {
	s, err := logit.Smooth(args.survivors(c), args.Standard.Series)
	if err != nil {
		return nil, err
	}
	record := value.NewRecord("smoothing",
		number("shift", s.Shift),
		measure("adjusted", s.Adjusted),
		measure("lx", s.Survivors),
	)
	record.Source = footnoted{"standard_name": args.Standard.name}
	return record.With(comparisonFields(s.Comparison)...), nil
}

type fitArgs struct {
	observedArgs
	Method logit.FitMethod `arg:"method=group-means" choices:"group-means,least-squares"`
	Groups starlark.Value  `arg:"groups="`
}

func (args fitArgs) options() (o logit.FitOptions, err error) {
	o.Method = args.Method
	if args.Groups == starlark.None {
		return o, nil
	}
	groups := value.OneOrMany(args.Groups)
	if len(groups) != 2 || !value.IsList(groups[0]) {
		return o, diag.Messagef("groups must be two lists of ages, as in [[2, 3, 5], [50, 55, 60]]")
	}
	var errOld error
	o.Young, err = value.ListOf("groups", groups[0], value.Number)
	o.Old, errOld = value.ListOf("groups", groups[1], value.Number)
	return o, cmp.Or(err, errOld)
}

func lineRecord(line *logit.Line) *value.Record {
	return value.NewRecord("logit_fit",
		number("alpha", line.Alpha),
		number("beta", line.Beta),
		number("r2", line.R2),
		measure("lx", line.Survivors),
		measure("fitted", line.Fitted),
		list("mean_y", line.MeanY[:], value.FromOptional),
		list("mean_ys", line.MeanYs[:], value.FromOptional),
	).With(comparisonFields(line.Comparison)...)
}

func fitLogit(c *bind.Call, args fitArgs) (starlark.Value, error) {
	o, err := args.options()
	if err != nil {
		return nil, err
	}
	line, err := logit.Fit(args.survivors(c), args.Standard.Series, o)
	if err != nil {
		return nil, err
	}
	c.Warn(line.Warnings...)
	record := lineRecord(line)
	record.Source = footnoted{"standard_name": args.Standard.name, "young": agesAsSeries(line.Young), "old": agesAsSeries(line.Old)}
	return record, nil
}

// agesAsSeries gives ages in the form in which a worksheet's note names them.
func agesAsSeries(ages []float64) starlark.Value {
	return value.Rates(series.New(value.Map(ages, series.Plain), ages))
}

func singleAges(c *bind.Call, args fitArgs) (starlark.Value, error) {
	o, err := args.options()
	if err != nil {
		return nil, err
	}
	lx := args.survivors(c)
	line, err := logit.Fit(lx, args.Standard.Series, o)
	if err != nil {
		return nil, err
	}
	c.Warn(line.Warnings...)
	observed := lx.WithoutTotals(0).Dims[0].Keys
	if o.Young == nil && len(line.Young)+len(line.Old) < len(observed) {
		c.Warn(diag.Faultf("lx at %s is not used, since it lies between the two halves of the ages", observed[len(observed)/2]).
			WithHint(`groups= chooses the ages, and method="least-squares" uses them all`))
	}
	return measures(logit.SingleAges(lx, args.Standard.Series, o))
}

type rankArgs struct {
	Lx        Survivors        `arg:"lx" is:"probability"`
	Standards []starlark.Tuple `arg:"standards"`
}

func rankStandards(c *bind.Call, args rankArgs) (starlark.Value, error) {
	candidates := make([]*series.Series, len(args.Standards))
	for i, pair := range args.Standards {
		var candidate Standard
		err := candidate.Read(c.Env, pair[0].String(), pair[1])
		if err != nil {
			return nil, err
		}
		candidates[i] = candidate.Series
	}
	ranks, err := logit.Rank(args.Lx.comparableWith(c, candidates...), candidates)
	return value.NewList(ranks, func(rank logit.Ranking) starlark.Value {
		return lineRecord(rank.Line).With(value.Field{Name: "name", Value: args.Standards[rank.Candidate][0]})
	}), err
}

type alphaForE0Args struct {
	E0       float64  `arg:"e0"`
	Standard Standard `arg:"standard" is:"parameter"`
	Beta     float64  `arg:"beta=1"`
	TableOptions
}

func alphaForE0(c *bind.Call, args alphaForE0Args) (starlark.Value, error) {
	o, err := args.options(c)
	if err != nil {
		return nil, err
	}
	found, err := logit.AlphaForE0(args.E0, args.Beta, args.Standard.Series, o)
	if err != nil {
		return nil, err
	}
	return tableResult(c, found.Table, nil,
		number("alpha", found.Parameter),
		number("beta", args.Beta),
		passes(found.Trials, "alpha", "e0"),
	)
}

// AdultRatios are the arguments that give survival from a base age, and a standard to set it by.
type AdultRatios struct {
	Ratio    *series.Series `arg:"ratio" is:"probability"`
	Base     float64        `arg:"base"`
	Standard Standard       `arg:"standard" is:"parameter"`
}

func alphaForRatio(_ *bind.Call, args AdultRatios) (starlark.Value, error) {
	return measures(logit.ConditionalAlpha(args.Ratio, args.Base, args.Standard.Series))
}

type spliceArgs struct {
	Lx Survivors `arg:"lx" is:"probability"`
	AdultRatios
	Method        logit.SpliceMethod `arg:"method=chackiel" choices:"chackiel,costa-rica"`
	ChildStandard Standard           `arg:"child_standard=" is:"parameter"`
	Betas         []float64          `arg:"betas="`
}

func spliceLogit(c *bind.Call, args spliceArgs) (starlark.Value, error) {
	child := args.Lx.comparableWith(c, cmp.Or(args.ChildStandard.Series, args.Standard.Series))
	s, err := logit.Splice(logit.SpliceInput{
		Child:         child,
		Ratios:        args.Ratio,
		Base:          args.Base,
		Standard:      args.Standard.Series,
		Method:        args.Method,
		ChildStandard: args.ChildStandard.Series,
		Betas:         args.Betas,
	})
	if err != nil {
		return nil, err
	}
	c.Warn(s.Warnings...)
	fitted := value.Map(s.Ys.Values, func(ys float64) float64 { return s.Alpha + s.Beta*ys })
	record := value.NewRecord("splice",
		number("alpha", s.Alpha),
		number("beta", s.Beta),
		measure("lx", s.Survivors),
		measure("ys", s.Ys),
		list("passes", s.Passes, passRecord),
		measure("y", s.Passes[len(s.Passes)-1].Y),
		measure("fitted", s.Ys.With(fitted)),
	)
	record.Source = footnoted{"standard_name": args.Standard.name, "child_ages": value.Rates(child)}
	return record, nil
}

func passRecord(p logit.Pass) starlark.Value {
	return value.NewRecord("pass",
		number("alpha", p.Alpha),
		number("beta", p.Beta),
		number("l_base", p.BaseSurvivors),
		measure("lx", p.Survivors),
		measure("y", p.Y),
		number("mean_y", p.MeanY),
		number("next_beta", p.NextBeta),
	)
}
