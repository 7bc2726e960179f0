package methods

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/completeness"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func completenessFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("growth_balance", growthBalance),
		bind.Repeated("preston_coale", prestonCoale),
		bind.Repeated("ggb", generalizedBalance),
		bind.Repeated("seg", extinctGenerations),
	}
}

// OneCensus are the arguments of the methods for a stable population.
type OneCensus struct {
	Population *series.Series `arg:"population" is:"people"`
	Deaths     *series.Series `arg:"deaths" is:"events"`
}

// CensusDates place a census and the middle of its period of deaths.
type CensusDates struct {
	Date       float64 `arg:"date="`
	DeathsDate float64 `arg:"deaths_date="`
}

func (d CensusDates) lag(c *bind.Call) (float64, error) {
	lag := d.Date - d.DeathsDate
	err := cmp.Or(c.OnlyWith("date", "deaths_date"), c.OnlyWith("deaths_date", "date"))
	if err == nil && max(lag, -lag) > 10 {
		err = diag.Messagef("the census, %v, and the deaths, %v, are more than ten years apart", d.Date, d.DeathsDate)
	}
	return lag, err
}

// TwoCensuses are those of the methods for any population.
type TwoCensuses struct {
	First    *series.Series `arg:"first" is:"people"`
	Second   *series.Series `arg:"second" is:"people"`
	Deaths   *series.Series `arg:"deaths" is:"events"`
	Interval float64        `arg:"interval"`
}

func (t TwoCensuses) with(migrants *series.Series) completeness.TwoCensuses {
	return completeness.TwoCensuses{
		First:    t.First,
		Second:   t.Second,
		Deaths:   t.Deaths,
		Interval: t.Interval,
		Migrants: migrants,
	}
}

// BalanceLine are the arguments that choose the points and the line.
type BalanceLine struct {
	Ages    *ageRange            `arg:"ages="`
	Line    completeness.Line    `arg:"line=sd-ratio" choices:"sd-ratio,least-squares,orthogonal,group-means"`
	Entries completeness.Entries `arg:"entries=geometric" choices:"geometric,arithmetic,four-terms"`
}

func (l BalanceLine) options() completeness.BalanceOptions {
	return completeness.BalanceOptions{Ages: l.Ages.ages(), Line: l.Line, Entries: l.Entries}
}

// footnotes name the rule of entries, since the result's field of that name has the entries themselves.
func (l BalanceLine) footnotes() footnoted {
	return footnoted{"entries_rule": starlark.String([]string{"geometric", "arithmetic", "four-terms"}[l.Entries])}
}

// firstAge gives where a series of results starts.
func firstAge(s *series.Series) float64 { return s.Dims[0].Keys[0].At }

// leaveAsideUnder notes the ages of an argument that come before any that a method uses.
func leaveAsideUnder(c *bind.Call, argument string, given *series.Series, age float64) {
	c.LeavesAside(argument, given, bind.Between(age, series.MaxAge))
}

func balanceRecord(c *bind.Call, kind string, b *completeness.Balance, footnotes footnoted) *value.Record {
	c.Warn(b.Warnings...)
	record := value.NewRecord(kind,
		number("completeness", b.Completeness),
		number("intercept", b.Intercept),
		number("slope", b.Slope),
		number("r2", b.R2),
		measure("x", b.X),
		measure("y", b.Y),
		measure("fitted", b.Fitted),
		measure("population_above", b.Population),
		measure("deaths_above", b.Deaths),
		measure("entries", b.Entries),
	)
	record.Source = footnotes
	return record.With(chosen(b.Chosen)...)
}

// chosen gives the points that an estimate rests on, and their first and last ages.
func chosen(points *series.Series) []value.Field {
	keys := points.Dims[0].Keys
	return []value.Field{measure("chosen", points), number("first", keys[0].At), number("last", keys[len(keys)-1].At)}
}

type growthBalanceArgs struct {
	OneCensus
	BalanceLine
	CensusDates
}

func growthBalance(c *bind.Call, args growthBalanceArgs) (starlark.Value, error) {
	lag, err := args.lag(c)
	if err != nil {
		return nil, err
	}
	b, err := completeness.GrowthBalance(args.Population, args.Deaths, lag, args.options())
	if err != nil {
		return nil, err
	}
	leaveAsideUnder(c, "population", args.Population, firstAge(b.X)-5)
	leaveAsideUnder(c, "deaths", args.Deaths, firstAge(b.X))
	return balanceRecord(c, "growth_balance", b, args.footnotes()).With(number("r", b.Intercept)), nil
}

type ggbArgs struct {
	TwoCensuses
	BalanceLine
	Growth   int            `arg:"growth=log" choices:"log,linear"`
	Migrants *series.Series `arg:"migrants=" is:"net-events"`
}

func generalizedBalance(c *bind.Call, args ggbArgs) (starlark.Value, error) {
	isLinear := args.Growth == 1
	b, err := completeness.GeneralizedBalance(args.with(args.Migrants), isLinear, args.options())
	if err != nil {
		return nil, err
	}
	firstPoint := firstAge(b.X)
	secondFrom := firstPoint // those who reach an age come from the first census's younger group
	if args.Entries == completeness.FourTerms {
		secondFrom -= 5
	}
	leaveAsideUnder(c, "first", args.First, firstPoint-5)
	leaveAsideUnder(c, "second", args.Second, secondFrom)
	leaveAsideUnder(c, "deaths", args.Deaths, firstPoint)
	leaveAsideUnder(c, "migrants", args.Migrants, firstPoint)
	footnotes := args.footnotes()
	footnotes["growth_rule"] = starlark.String([]string{"log", "linear"}[args.Growth])
	return balanceRecord(c, "ggb", b, footnotes).With(number("coverage", b.Coverage), measure("growth", b.Growth)), nil
}

// Ratios are the arguments that sum up the ratios by age.
type Ratios struct {
	Summary completeness.Summary `arg:"summary=" choices:",trimean,mean,median"`
	Sex     lifetable.Sex        `arg:"sex=both" choices:"both,male,female"`
}

func (r Ratios) options(ages *ageRange, openEx *float64) completeness.ExtinctionOptions {
	return completeness.ExtinctionOptions{Ages: ages.ages(), Summary: r.Summary, OpenEx: openEx, Sex: r.Sex}
}

// footnotes name what the defaults came to: the summary, the open age and the source of its life expectancy.
func (r Ratios) footnotes(c *bind.Call, e *completeness.Extinction, usual completeness.Summary) footnoted {
	groups := e.Deaths.Dims[0].Keys
	footnotes := footnoted{
		"summary":  starlark.String([]string{"", "trimean", "mean", "median"}[cmp.Or(r.Summary, usual)]),
		"open_age": starlark.Float(groups[len(groups)-1].At),
	}
	if !c.Given("open_ex") {
		footnotes["west_sex"] = starlark.String([]string{lifetable.Both: "both", lifetable.Male: "male", lifetable.Female: "female"}[r.Sex])
	}
	return footnotes
}

func extinctionRecord(c *bind.Call, kind string, e *completeness.Extinction, footnotes footnoted) *value.Record {
	c.Warn(e.Warnings...)
	record := value.NewRecord(kind,
		number("completeness", e.Completeness),
		number("open_ex", e.OpenEx),
		measure("ratio", e.Ratio),
		measure("cumulated", e.Cumulated),
		count("deaths", e.Deaths),
		measure("reaching", e.Reaching),
		measure("estimated", e.Estimated),
		measure("counted", e.Counted),
	)
	record.Source = footnotes
	return record.With(chosen(e.Chosen)...)
}

type prestonCoaleArgs struct {
	OneCensus
	R      *float64  `arg:"r="`
	OpenEx *float64  `arg:"open_ex="`
	Ages   *ageRange `arg:"ages="`
	Ratios
	CensusDates
}

func prestonCoale(c *bind.Call, args prestonCoaleArgs) (starlark.Value, error) {
	lag, err := args.lag(c)
	if err != nil {
		return nil, err
	}
	e, err := completeness.PrestonCoale(args.Population, args.Deaths, args.R, lag, args.options(args.Ages, args.OpenEx))
	if err != nil {
		return nil, err
	}
	c.LeavesAside("population", args.Population, inAnyOf(e.Ratio.Dims[0].Keys))
	leaveAsideUnder(c, "deaths", args.Deaths, firstAge(e.Ratio))
	footnotes := args.footnotes(c, e, completeness.Trimean)
	footnotes["r_is_given"] = starlark.Bool(args.R != nil)
	return extinctionRecord(c, "preston_coale", e, footnotes).With(number("r", e.Growth.Values[0])), nil
}

type segArgs struct {
	TwoCensuses
	Ages     *ageRange `arg:"ages="`
	OpenEx   *float64  `arg:"open_ex="`
	Coverage float64   `arg:"coverage=1"`
	By       int       `arg:"ratios=exact" choices:"exact,groups"`
	Ratios
	Migrants *series.Series `arg:"migrants=" is:"net-events"`
}

func extinctGenerations(c *bind.Call, args segArgs) (starlark.Value, error) {
	byGroup, o := args.By == 1, args.options(args.Ages, args.OpenEx)
	e, err := completeness.ExtinctGenerations(args.with(args.Migrants), args.Coverage, byGroup, o)
	if err != nil {
		return nil, err
	}
	leaveAsideUnder(c, "first", args.First, firstAge(e.Growth))
	leaveAsideUnder(c, "second", args.Second, firstAge(e.Growth))
	leaveAsideUnder(c, "deaths", args.Deaths, firstAge(e.Ratio))
	leaveAsideUnder(c, "migrants", args.Migrants, firstAge(e.Ratio))
	record := extinctionRecord(c, "seg", e, args.footnotes(c, e, completeness.Mean))
	return record.With(number("coverage", args.Coverage), measure("growth", e.Growth)), nil
}
