package methods

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func populationFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("cohort_component", cohortComponent),
		bind.Repeated(residualKind, residualMigration),
		bind.Repeated("lee_carter", leeCarter),
		bind.Repeated("forecast", forecast).Of("lee_carter"),
	}
}

type cohortArgs struct {
	Population spanning          `arg:"population" keeps:"ages,sexes,years" is:"people"`
	Mortality  spanning          `arg:"mortality" keeps:"ages,sexes,years" is:"parameter"`
	Asfr       spanning          `arg:"asfr" keeps:"ages,years" is:"rate"`
	Start      float64           `arg:"start"`
	End        float64           `arg:"end"`
	Srb        spanning          `arg:"srb=1.05" keeps:"years" is:"scaled-rate"`
	Migrants   migration         `arg:"migrants=" keeps:"ages,sexes,years" is:"net-events"`
	Migration  projection.Timing `arg:"migration=even" choices:"even,end,middle,cohort"`
	Radix      bind.Positive     `arg:"radix=100000"`
}

// A migration is net migrants: a series of them, or the result of residual_migration.
type migration struct {
	spanning
	isResult bool // so nobody has scaled them to five years
}

func (m *migration) Read(env *bind.Env, name string, v starlark.Value) (err error) {
	m.isResult = v.Type() == residualKind
	if m.isResult {
		v, err = v.(value.Parts).Part("migrants")
	}
	if err != nil {
		return err
	}
	return m.spanning.Read(env, name, v)
}

var timingNames = [...]string{projection.Evenly: "even", projection.AtEnd: "end", projection.Midway: "middle", projection.ByCohort: "cohort"}

// A projecting is a projection under way.
type projecting struct {
	*bind.Call
	cohortArgs
	calendar *calendar
	sexDim   *series.Dim
	sexes    []lifetable.Sex
	now      [3]*series.Series // the population, by sex
	steps    []*projection.Stepped
	ratios   []float64 // of the sexes at birth, in each step
	warned   []string
	residual series.Residual // if the migrants are one
}

func cohortComponent(c *bind.Call, args cohortArgs) (starlark.Value, error) {
	p := &projecting{Call: c, cohortArgs: args, calendar: &calendar{Call: c, whole: period{args.Start, args.End}}}
	err := p.begin()
	for year := args.Start; year < args.End && err == nil; year += 5 {
		err = p.step(period{year, year + 5})
		if err != nil {
			err = value.During(diag.Messagef("in %v-%v", year, year+5), err)
		}
	}
	if err != nil {
		return nil, err
	}
	p.calendar.tell(p.Mortality, p.Asfr, p.Srb, p.Migrants.spanning)
	return p.record()
}

func (p *projecting) begin() (err error) {
	p.sexDim, p.sexes = sexesOf(p.Population)
	span := p.End - p.Start
	switch {
	case span <= 0 || span > 1000 || math.Mod(span, 5) != 0:
		return diag.Messagef("from %v to %v is not a whole number of five-year steps, from 1 to 200", p.Start, p.End)
	case !slices.Contains(p.sexes, lifetable.Female):
		return diag.Faultf("population needs a dimension of sexes, with the women in it").
			WithHint(`stack("sex", {"male": ..., "female": ...}) makes one, and .rename() names sexes that are coded`)
	}
	base := p.Population.inYear(p.Start)
	for i := 0; i < len(p.sexes) && err == nil; i++ {
		p.now[p.sexes[i]], err = base.ofSex(p.sexes[i]).series(p.Call)
	}
	if err != nil {
		return err
	}
	p.LeavesAside("population", p.Population.sizeBy(label.ByPeriod), func(key series.Key) bool {
		year, _ := label.StartYear(key) // the dimension is by period
		return year == p.Start
	})
	base.tellOtherSexes(p.Call, p.sexes)
	return p.readMigrants()
}

// readMigrants also chooses their timing, since those of a residual are by their age at the end.
func (p *projecting) readMigrants() error {
	if !p.Given("migrants") {
		return nil
	}
	migrantSexes, _ := sexesOf(p.Migrants.spanning)
	if migrantSexes == nil && len(p.sexes) > 1 {
		return diag.Messagef("migrants needs a dimension of sexes, as the population has")
	}
	p.Migrants.tellOtherSexes(p.Call, p.sexes)
	ages, _ := p.Migrants.dim(func(dim *series.Dim) bool { return dim.ByAge })
	if ages == nil || ages.Residual.Years == 0 {
		return nil
	}
	p.residual = ages.Residual
	switch {
	case !p.Given("migration"):
		p.Migration = projection.ByCohort
	case !p.Migration.AreByAgeAtEnd():
		form := "migrants are a residual, by their age at the end, but migration=%q takes that as their age at moving"
		p.Warn(diag.Faultf(form, timingNames[p.Migration]).WithHint("leave migration= out, or half of them will be five years too old"))
	}
	return nil
}

// warnOnce is for warnings that each step and sex would repeat.
func (p *projecting) warnOnce(warnings ...error) {
	for _, warning := range warnings {
		if !slices.Contains(p.warned, warning.Error()) {
			p.warned = append(p.warned, warning.Error())
			p.Warn(warning)
		}
	}
}

func (p *projecting) readSeries(s spanning) (*series.Series, error) { return s.series(p.Call) }

func (p *projecting) cohorts(sex lifetable.Sex, step period) (cohorts projection.Cohorts, err error) {
	if p.now[sex] == nil {
		return cohorts, nil
	}
	cohorts.Population = p.now[sex]
	cohorts.PersonYears, err = p.calendar.over(step, p.Mortality.ofSexOrBoth(sex), func(table spanning) (*series.Series, error) {
		return table.personYears(p.Call, p.Radix)
	})
	if err == nil {
		cohorts.Migrants, cohorts.Part, err = p.migrants(p.Migrants.ofSex(sex), step)
	}
	return cohorts, err
}

// migrants gives those of a step. Those of a longer residual are given whole, with the step's place in it, since
// each cohort's share must be put at the age that it then has.
func (p *projecting) migrants(given spanning, step period) (migrants *series.Series, part int, err error) {
	migrants, err = p.calendar.over(step, given, p.readSeries)
	steps := int(p.residual.Years / 5)
	if err != nil || steps < 2 {
		return migrants, 0, err
	}
	covering, isDated := given.periodAround(step)
	switch {
	case isDated && covering.length() == p.residual.Years:
		part = int(step.from-covering.from)/5 + 1
	case !isDated && p.Migrants.isResult:
		part = len(p.steps)%steps + 1
		migrants = scaled(migrants, 1/float64(steps))
	default:
		form := "migrants come from a residual of %v years, but are taken as those of five"
		p.warnOnce(diag.Faultf(form, p.residual.Years).WithHint("give residual_migration's result itself, and it is shared out"))
	}
	if part == 0 || p.Migration != projection.ByCohort {
		return migrants, 0, nil
	}
	return scaled(migrants, float64(steps)), part, nil
}

func (p *projecting) step(years period) error {
	women, errWomen := p.cohorts(lifetable.Female, years)
	men, errMen := p.cohorts(lifetable.Male, years)
	rates, errRates := p.calendar.over(years, p.Asfr, p.readSeries)
	ratio, errRatio := p.calendar.over(years, p.Srb, func(s spanning) (*series.Series, error) {
		boysPerGirl, err := s.number()
		return series.Number(boysPerGirl), cmp.Or(err, fertility.CheckSexRatio(boysPerGirl))
	})
	err := cmp.Or(errWomen, errMen, errRates, errRatio)
	if err != nil {
		return err
	}
	step := projection.Step{Women: women, Men: men, Fertility: rates, SexRatio: ratio.Values[0], Timing: p.Migration}
	stepped, err := step.Run()
	if err != nil {
		return err
	}
	if men.Population != nil && len(stepped.Men.After.Values) != len(stepped.Women.After.Values) {
		return diag.Messagef("the men and the women must have the same open group")
	}
	if p.steps != nil && len(stepped.Women.After.Values) != len(p.steps[0].Women.After.Values) {
		return diag.Messagef("the life table opens earlier than in the first step; join the population's groups from the age where it does")
	}
	p.warnOnce(stepped.Warnings...)
	p.now[lifetable.Female], p.now[lifetable.Male] = stepped.Women.After, stepped.Men.After
	p.steps, p.ratios = append(p.steps, stepped), append(p.ratios, step.SexRatio)
	return nil
}

// choices gives the timing that the migrants had, and the sex ratio if one served throughout.
func (p *projecting) choices() []value.Field {
	var timing, ratio starlark.Value = starlark.None, starlark.None
	if p.Given("migrants") {
		timing = starlark.String(timingNames[p.Migration])
	}
	if slices.Min(p.ratios) == slices.Max(p.ratios) {
		ratio = starlark.Float(p.ratios[0])
	}
	return []value.Field{{Name: "migration", Value: timing}, {Name: "srb", Value: ratio}}
}

// years gives the first year of each step, and then the last, under the name that an input has for them.
func (p *projecting) years() (starts, all *series.Dim) {
	name := ""
	for _, input := range []spanning{p.Population, p.Mortality, p.Asfr, p.Migrants.spanning, p.Srb} {
		dim, _ := input.dim(label.ByPeriod)
		if dim != nil && !dim.Loose {
			name = cmp.Or(name, dim.Name)
		}
	}
	var keys []series.Key
	for year := p.Start; year <= p.End; year += 5 {
		keys = append(keys, series.Key{Kind: series.Year, At: year})
	}
	all = series.NewDim(keys).Named(cmp.Or(name, "year"))
	return all.With(keys[:len(keys)-1]), all
}

func (p *projecting) outcomes(step *projection.Stepped) []projection.Outcome {
	return value.Map(p.sexes, func(sex lifetable.Sex) projection.Outcome {
		if sex == lifetable.Male {
			return step.Men
		}
		return step.Women
	})
}

// totalsByYear add up over areas, but not over years. Earlier releases added them over neither.
func (p *projecting) totalsByYear(total *series.Series) value.Series {
	if p.MadeBy.Before(release.V040) {
		return value.Rates(total)
	}
	counts := value.Counts(total)
	counts.Within = []string{total.Dims[0].Called()}
	return counts
}

func (p *projecting) record() (starlark.Value, error) {
	starts, years := p.years()
	over := func(dims ...*series.Dim) *series.Series { return &series.Series{Dims: dims} }
	population := over(years, p.sexDim, p.steps[0].Women.After.Dims[0])
	births, deaths, migrants := over(starts, p.sexDim), over(starts, p.sexDim), over(starts, p.sexDim)
	for _, outcome := range p.outcomes(p.steps[0]) {
		population.Values = append(population.Values, outcome.Before.Values...)
	}
	for _, step := range p.steps {
		for _, outcome := range p.outcomes(step) {
			population.Values = append(population.Values, outcome.After.Values...)
			births.Values = append(births.Values, outcome.Births)
			deaths.Values = append(deaths.Values, outcome.Deaths)
			migrants.Values = append(migrants.Values, outcome.Migrants)
		}
	}
	total := population.Sum(1, 2)
	exposure := floats.AddTo(make([]float64, len(p.steps)), total.Values[1:], total.Values[:len(p.steps)])
	floats.Scale(2.5, exposure)
	rate := func(events *series.Series) *series.Series {
		return starts.Series(floats.DivTo(make([]float64, len(exposure)), events.Sum(1).Values, exposure))
	}
	byAge, err := p.Stack([]*series.Dim{starts}, value.Map(p.steps, func(step *projection.Stepped) starlark.Value {
		return value.Counts(step.Births)
	}))
	return value.NewRecord("cohort_component",
		count("population", population),
		count("births", births.Sum(1)),
		count("deaths", deaths.Sum(1)),
		count("migrants", migrants.Sum(1)),
		value.Field{Name: "total", Value: p.totalsByYear(total)},
		measure("birth_rate", rate(births)),
		measure("death_rate", rate(deaths)),
		count("births_by_sex", births),
		count("deaths_by_sex", deaths),
		value.Field{Name: "births_by_age", Value: byAge},
	).With(p.choices()...), err
}
