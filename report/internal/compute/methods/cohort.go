package methods

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func populationFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("cohort_component", cohortComponent),
		bind.Repeated("residual_migration", residualMigration),
		bind.Repeated("lee_carter", leeCarter),
		bind.Repeated("forecast", forecast).Of("lee_carter"),
	}
}

type cohortArgs struct {
	Population spanning          `arg:"population" keeps:"ages,sexes,years" is:"people"`
	Mortality  spanning          `arg:"mortality" keeps:"ages,sexes,years"`
	Asfr       spanning          `arg:"asfr" keeps:"ages,years" is:"rate"`
	Start      float64           `arg:"start"`
	End        float64           `arg:"end"`
	Srb        spanning          `arg:"srb=1.05" keeps:"years"`
	Migrants   spanning          `arg:"migrants=" keeps:"ages,sexes,years" is:"net-events"`
	Migration  projection.Timing `arg:"migration=even" choices:"even,end"`
	Radix      bind.Positive     `arg:"radix=100000"`
}

// sexesOf gives an argument's dimension of sexes without any total, and which is which.
func sexesOf(s spanning) (*series.Dim, []lifetable.Sex) {
	dim, _ := s.dim(label.BySex)
	if dim == nil {
		return nil, nil
	}
	var positions []int
	var sexes []lifetable.Sex
	for position, sex := range label.Sexes(dim) {
		if sex != lifetable.Both {
			positions, sexes = append(positions, position), append(sexes, sex)
		}
	}
	return dim.Select(positions), sexes
}

// A projecting is a projection under way.
type projecting struct {
	*bind.Call
	cohortArgs
	sexDim *series.Dim
	sexes  []lifetable.Sex
	now    [3]*series.Series // the population, by sex
	steps  []*projection.Stepped
}

func cohortComponent(c *bind.Call, args cohortArgs) (starlark.Value, error) {
	p := &projecting{Call: c, cohortArgs: args}
	err := p.begin()
	for year := args.Start; year < args.End && err == nil; year += 5 {
		err = p.step(year)
		if err != nil {
			err = value.During(diag.Messagef("in %v-%v", year, year+5), err)
		}
	}
	if err != nil {
		return nil, err
	}
	return p.record()
}

func (p *projecting) begin() (err error) {
	p.sexDim, p.sexes = sexesOf(p.Population)
	migrantSexes, _ := sexesOf(p.Migrants)
	span := p.End - p.Start
	switch {
	case span <= 0 || span > 1000 || math.Mod(span, 5) != 0:
		return diag.Messagef("from %v to %v is not a whole number of five-year steps, from 1 to 200", p.Start, p.End)
	case !slices.Contains(p.sexes, lifetable.Female):
		return diag.Faultf("population needs a dimension of sexes, with the women in it").
			WithHint(`stack("sex", {"male": ..., "female": ...}) makes one, and .rename() names sexes that are coded`)
	case p.Given("migrants") && migrantSexes == nil && len(p.sexes) > 1:
		return diag.Messagef("migrants needs a dimension of sexes, as the population has")
	}
	for i := 0; i < len(p.sexes) && err == nil; i++ {
		p.now[p.sexes[i]], err = p.Population.inYear(p.Start).ofSex(p.sexes[i]).series(p.Call)
	}
	return err
}

func (p *projecting) cohorts(sex lifetable.Sex, year float64) (projection.Cohorts, error) {
	if p.now[sex] == nil {
		return projection.Cohorts{}, nil
	}
	years, errYears := p.Mortality.inYear(year).ofSex(sex).personYears(p.Call, p.Radix)
	migrants, errMigrants := p.Migrants.inYear(year).ofSex(sex).series(p.Call)
	cohorts := projection.Cohorts{Population: p.now[sex], PersonYears: years, Migrants: migrants}
	return cohorts, cmp.Or(errYears, errMigrants)
}

func (p *projecting) step(year float64) error {
	women, errWomen := p.cohorts(lifetable.Female, year)
	men, errMen := p.cohorts(lifetable.Male, year)
	rates, errRates := p.Asfr.inYear(year).series(p.Call)
	ratio, errRatio := p.Srb.inYear(year).number()
	err := cmp.Or(errWomen, errMen, errRates, errRatio)
	if err != nil {
		return err
	}
	step := projection.Step{Women: women, Men: men, Fertility: rates, SexRatio: ratio, Timing: p.Migration}
	stepped, err := step.Run()
	if err != nil {
		return err
	}
	if men.Population != nil && len(stepped.Men.After.Values) != len(stepped.Women.After.Values) {
		return diag.Messagef("the men and the women must have the same open group")
	}
	p.Warn(stepped.Warnings...)
	p.now[lifetable.Female], p.now[lifetable.Male] = stepped.Women.After, stepped.Men.After
	p.steps = append(p.steps, stepped)
	return nil
}

// years gives the first year of each step, and then the last, under the name that an input has for them.
func (p *projecting) years() (starts, all *series.Dim) {
	name := ""
	for _, input := range []spanning{p.Population, p.Mortality, p.Asfr, p.Migrants, p.Srb} {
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
		measure("total", total),
		measure("birth_rate", rate(births)),
		measure("death_rate", rate(deaths)),
		count("births_by_sex", births),
		count("deaths_by_sex", deaths),
		value.Field{Name: "births_by_age", Value: byAge},
	), err
}
