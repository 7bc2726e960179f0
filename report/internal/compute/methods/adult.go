package methods

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/adult"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func adultFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("orphanhood", orphanhood),
		bind.Repeated("siblings", siblings),
		bind.Repeated("widowhood", widowhood),
		bind.Repeated("mean_age", meanAge),
		bind.Repeated("mean_age_mothers", meanAgeOfMothers),
		bind.Repeated("mean_age_fathers", meanAgeOfFathers),
		bind.Repeated("intercensal", intercensal),
		bind.Repeated("chain", chain).Of("intercensal"),
	}
}

type orphanhoodArgs struct {
	Alive   *series.Series         `arg:"alive" is:"probability"`
	Parent  adult.Parent           `arg:"parent=mother" choices:"mother,father"`
	MeanAge float64                `arg:"mean_age="`
	Method  adult.OrphanhoodMethod `arg:"method=brass-hill" choices:"brass-hill,timaeus"`
	Base    *bind.Positive         `arg:"base="`
	Dating
	Respondents *series.Series `arg:"respondents=" is:"people"`
	TenYear     *series.Series `arg:"ten_year=" is:"probability"`
}

func orphanhood(c *bind.Call, args orphanhoodArgs) (starlark.Value, error) {
	err := c.Needs("mean_age")
	if err != nil {
		return nil, err
	}
	in := adult.OrphanhoodInput{
		Alive:       withoutUnknownAge(c, "alive", args.Alive),
		Parent:      args.Parent,
		MeanAge:     args.MeanAge,
		Method:      args.Method,
		Base:        optional(args.Base),
		TenYear:     withoutUnknownAge(c, "ten_year", args.TenYear),
		Respondents: withoutUnknownAge(c, "respondents", args.Respondents),
	}
	s, err := adult.Orphanhood(in)
	if err != nil {
		return nil, offerRegression(in, err)
	}
	c.LeavesAside("alive", in.Alive, inAnyOf(s.Used.Alive))
	leaveAsideOrDrop(c, "respondents", in.Respondents, s.Used.Respondents)
	leaveAsideOrDrop(c, "ten_year", in.TenYear, s.Used.TenYear)
	record := kinRecord(c, "orphanhood", s, args.Dating)
	if args.Method == adult.BrassHill {
		record.With(measure("w", s.Weight), measure("u", s.U))
	}
	return record.With(measure("alive", s.Alive)), nil
}

// offerRegression names the other method if it works, as it does with today's older mothers.
func offerRegression(in adult.OrphanhoodInput, fault error) error {
	in.Method = adult.Timaeus
	_, err := adult.Orphanhood(in)
	if err != nil {
		return fault
	}
	return diag.Placed(diag.Pos{}, fault).WithHint(`method="timaeus" gives a result with these figures`)
}

// leaveAsideOrDrop warns only of an optional input that has no effect at all.
func leaveAsideOrDrop(c *bind.Call, argument string, given *series.Series, used []series.Key) {
	if used == nil {
		c.Drops(argument, given, inAnyOf(nil))
		return
	}
	c.LeavesAside(argument, given, inAnyOf(used))
}

func kinRecord(c *bind.Call, kind string, s *adult.Survival, dating Dating) *value.Record {
	c.Warn(s.Warnings...)
	return value.NewRecord(kind,
		measure("ratio", s.Ratio),
		value.Field{Name: "base", Value: value.WholeOrFloat(s.Base)},
		measure("n", s.N),
	).With(dating.fields(s.YearsAgo)...)
}

type siblingsArgs struct {
	Alive *series.Series `arg:"alive" is:"probability"`
	Dating
}

func siblings(c *bind.Call, args siblingsArgs) (starlark.Value, error) {
	alive := withoutUnknownAge(c, "alive", args.Alive)
	s, err := adult.Siblings(alive)
	if err != nil {
		return nil, err
	}
	c.LeavesAside("alive", alive, inAnyOf(s.Used.Alive))
	return kinRecord(c, "siblings", s, args.Dating).With(measure("alive", s.Alive)), nil
}

type widowhoodArgs struct {
	Alive      *series.Series `arg:"alive" is:"probability"`
	Spouse     adult.Spouse   `arg:"spouse" choices:"husband,wife"`
	SmamFemale float64        `arg:"smam_female"`
	SmamMale   float64        `arg:"smam_male"`
	Dating
}

func widowhood(c *bind.Call, args widowhoodArgs) (starlark.Value, error) {
	alive := withoutUnknownAge(c, "alive", args.Alive)
	s, err := adult.Widowhood(alive, args.Spouse, args.SmamFemale, args.SmamMale)
	if err != nil {
		return nil, err
	}
	c.LeavesAside("alive", alive, inAnyOf(s.Used.Alive))
	return kinRecord(c, "widowhood", s, args.Dating).With(measure("alive", s.Alive)), nil
}

// OpenMean is the argument that places an open group.
type OpenMean struct {
	Age *float64 `arg:"open_mean="`
}

func meanResult(c *bind.Call, mean adult.Mean, err error) (starlark.Value, error) {
	c.Warn(mean.Warnings...)
	return starlark.Float(mean.Age), err
}

type meanAgeArgs struct {
	Counts *series.Series `arg:"counts" is:"people"`
	OpenMean
}

func meanAge(c *bind.Call, args meanAgeArgs) (starlark.Value, error) {
	mean, err := adult.MeanAge(args.Counts, args.Age)
	return meanResult(c, mean, err)
}

type mothersArgs struct {
	Births *series.Series `arg:"births" is:"events"`
	Lag    float64        `arg:"lag=0"`
	OpenMean
}

func meanAgeOfMothers(c *bind.Call, args mothersArgs) (starlark.Value, error) {
	mean, err := adult.MeanAgeOfMothers(args.Births, args.Lag, args.Age)
	return meanResult(c, mean, err)
}

type fathersArgs struct {
	Mothers float64        `arg:"mothers"`
	Grooms  *series.Series `arg:"grooms" is:"events"`
	Brides  *series.Series `arg:"brides" is:"events"`
	OpenMean
}

func meanAgeOfFathers(c *bind.Call, args fathersArgs) (starlark.Value, error) {
	mean, err := adult.MeanAgeOfFathers(args.Mothers, args.Grooms, args.Brides, args.Age)
	return meanResult(c, mean, err)
}

type intercensalArgs struct {
	First     *series.Series `arg:"first" is:"people"`
	Second    *series.Series `arg:"second" is:"people"`
	Interval  float64        `arg:"interval=10"`
	Lx        *series.Series `arg:"Lx=" is:"parameter"`
	ChainOpen bool           `arg:"chain_open=False"`
}

func intercensal(c *bind.Call, args intercensalArgs) (starlark.Value, error) {
	survival, err := adult.Intercensal(args.First, args.Second, adult.IntercensalOptions{
		Interval:  args.Interval,
		ChainOpen: args.ChainOpen,
	})
	if err != nil {
		return nil, offerMove(args.Interval, err)
	}
	c.Warn(survival.Warnings...)
	cohorts := survival.Ratios.Dims[0].Keys
	aged := value.Map(cohorts, func(key series.Key) series.Key {
		key.At += args.Interval
		return key
	})
	c.LeavesAside("first", args.First, inAnyOf(cohorts))
	c.LeavesAside("second", args.Second, inAnyOf(aged))
	record := recordOf("intercensal", survival, measure("ratio", survival.Ratios), measure("Px", survival.FiveYear))
	if args.Lx == nil {
		return record, nil
	}
	fields, err := chainFields(survival, args.Lx)
	return record.With(fields...), err
}

// offerMove gives the call that moves the second census to a date at which cohorts can be followed.
func offerMove(interval float64, fault error) error {
	nearest := adult.NearestInterval(interval)
	if !errors.Is(fault, adult.ErrInterval) || interval < nearest/2 || interval > 2*nearest {
		return fault
	}
	move := fmt.Sprintf(`interpolate(stack("t", {0: first, %.6g: second}), %v, along="t", method="exponential")`, interval, nearest)
	form := "give interval=%v and, in place of the second census, %s, which moves it to that date"
	return diag.Placed(diag.Pos{}, fault).WithHint(form, nearest, move)
}

type chainArgs struct {
	Self subject[*adult.CohortSurvival] `arg:"self"`
	Lx   *series.Series                 `arg:"Lx" is:"parameter"`
}

func chain(_ *bind.Call, args chainArgs) (starlark.Value, error) {
	fields, err := chainFields(args.Self.result, args.Lx)
	return value.NewRecord("chain", fields...), err
}

func chainFields(survival *adult.CohortSurvival, start *series.Series) ([]value.Field, error) {
	if len(start.Values) != 1 {
		return nil, diag.Messagef("Lx must give the one value that starts the chain, as in {10: 437295}")
	}
	chained, err := survival.Chain(start.Dims[0].Keys[0], start.Values[0])
	if err != nil {
		return nil, err
	}
	return []value.Field{
		count("Lx", chained.PersonYears),
		measure("l_mid", chained.Midpoints),
		measure("lx", chained.Survivors),
	}, nil
}
