package bind

import (
	"cmp"
	"context"
	"reflect"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A repetition is a call being run for each combination of its arguments' dimensions.
type repetition struct {
	*Call
	function *Function
	plan     *Plan
	varying  []int            // the parameters that the plan cuts, in its order
	fixed    reflect.Value    // the arguments, but for those
	whole    []starlark.Value // what was given, with a dict of figures as a series
	ageName  string

	sexParameter int // -1 unless a dimension supplies it
	sexAxis      int
	sexes        []lifetable.Sex
}

func (f *Function) repeat(c *Call) (starlark.Value, error) {
	if f.Instead != nil {
		result, err := f.Instead(c)
		if result != nil || err != nil {
			return result, err
		}
	}
	r := &repetition{Call: c, function: f, sexParameter: -1}
	err := r.makePlan()
	if err != nil {
		return nil, err
	}
	r.findSexes()
	r.fixed, err = f.read(c, func(i int) bool { return i == r.sexParameter || slices.Contains(r.varying, i) })
	if err != nil {
		return nil, err
	}
	if len(r.varying) == 0 {
		return r.runAlone()
	}
	r.doubtRepeats()
	r.doubtShares()
	results, err := r.gather(r.runAll())
	if err == nil && f.Finish != nil {
		return f.Finish(c, results)
	}
	return results, err
}

func (r *repetition) makePlan() (err error) {
	var spreads []Spread
	r.whole = slices.Clone(r.given)
	for i, p := range r.parameters {
		if p.quantity.IsData() && value.IsDict(r.given[i]) {
			r.whole[i], err = r.ToSeries(p.name, r.given[i])
		}
		if err != nil {
			return err
		}
		spread, err := p.spread(r.Env, r.whole[i])
		if err != nil {
			return err
		}
		if !p.takesNumber() {
			r.ageName = cmp.Or(r.ageName, value.AgeName(r.given[i]))
		}
		if spread != nil {
			spreads, r.varying = append(spreads, *spread), append(r.varying, i)
		}
	}
	r.plan, err = r.NewPlan(spreads)
	return err
}

func (p *parameter) takesNumber() bool { return p.kind.Kind() == reflect.Float64 }

func (p *parameter) takesSchedule() bool {
	return p.kind == seriesType || reflect.PointerTo(p.kind).Implements(reflect.TypeFor[Reader]())
}

// spread cuts what was given for the parameter, or gives nil if it does not repeat.
func (p *parameter) spread(env *Env, given starlark.Value) (*Spread, error) {
	results, areResults := given.(*value.Results)
	switch {
	case p.keeps != nil:
		return p.spreadKeeping(env, given)
	case areResults && p.takesSchedule():
		return new(SpreadResults(results)), nil
	case !p.takesNumber() && !p.takesSchedule(), !value.IsSeries(given) && !value.IsDict(given):
		return nil, nil
	}
	s, err := env.ToSeries(p.name, given)
	if err != nil {
		return nil, err
	}
	if p.takesNumber() {
		return new(SpreadSeries(s)), nil
	}
	along := value.AgeAxis
	if p.byYear {
		along = value.YearAxis
	}
	axis, err := along(p.name, s.Dims)
	if err != nil || len(s.Dims) == 1 {
		return nil, err
	}
	return new(SpreadSeries(s, axis)), nil
}

// findSexes lets a dimension of sexes supply the argument sex, if the caller left it out.
func (r *repetition) findSexes() {
	parameter := r.position("sex")
	if parameter < 0 || r.Given("sex") {
		return
	}
	for axis, dim := range r.plan.Dims {
		r.sexes = label.Sexes(dim)
		if r.sexes != nil {
			r.sexParameter, r.sexAxis = parameter, axis
			return
		}
	}
	unclear := slices.IndexFunc(r.plan.Dims, func(dim *series.Dim) bool { return label.IsSexName(dim.Name) })
	if unclear >= 0 {
		dim := r.plan.Dims[unclear]
		form := "the keys of %s (%s) do not say which sex is which, so they do not set sex="
		warning := diag.Faultf(form, dim.Name, series.Describe(dim.Keys))
		r.Warn(warning.WithHint(`name them, as in .rename(%q, {1: "Hombres", 2: "Mujeres"}), or give sex=`, dim.Name))
	}
}

// runAlone serves a call that has nothing to repeat over.
func (r *repetition) runAlone() (starlark.Value, error) {
	o := r.runOne(0, nil)
	if o.err != nil && !value.FromScript(o.err) {
		return nil, withRemedy(value.Explain(o.err), r.findRemedy([]int{0}))
	}
	r.Warn(o.warnings...)
	return o.result, o.err
}

func (r *repetition) runAll() []outcome {
	outcomes := make([]outcome, r.plan.Len())
	one := func(combination int) { outcomes[combination] = r.runOne(combination, nil) }
	callsBack := func(p parameter) bool { return p.kind == reflect.TypeFor[starlark.Callable]() }
	if !slices.ContainsFunc(r.parameters, callsBack) {
		parallel.For(len(outcomes), one)
		return outcomes
	}
	for combination := range outcomes {
		one(combination)
	}
	return outcomes
}

// An amendment changes a count before a method sees it.
type amendment func(starlark.Value) (starlark.Value, error)

// runOne runs the function for one combination. amend is nil but when a remedy is being tried.
func (r *repetition) runOne(combination int, amend amendment) outcome {
	if r.Context.Err() != nil {
		return outcome{err: context.Cause(r.Context)}
	}
	pieces := r.plan.pieces(combination)
	if pieces == nil {
		return outcome{}
	}
	values := slices.Clone(r.whole)
	for n, i := range r.varying {
		values[i] = pieces[n]
	}
	arguments, err := r.arguments(combination, values, amend)
	if err != nil {
		return outcome{err: err}
	}
	own := &Call{Env: r.Env, Thread: r.Thread, parameters: r.parameters, given: r.given}
	result, err := r.function.run(own, arguments)
	if err != nil {
		return outcome{err: err}
	}
	for i := range r.parameters {
		doubt := r.parameters[i].doubtRange(values[i])
		if doubt != nil {
			own.Warn(doubt)
		}
	}
	result = value.WithOrigin(value.NameAges(result, r.ageName), settings{r.parameters, values, arguments}, own.unused)
	return outcome{result: result, warnings: own.warnings}
}

// arguments fills the function's struct for one combination, given each parameter's value there.
func (r *repetition) arguments(combination int, values []starlark.Value, amend amendment) (_ reflect.Value, err error) {
	arguments := reflect.New(r.function.arguments).Elem()
	arguments.Set(r.fixed)
	for i := range r.parameters {
		p := &r.parameters[i]
		isAmended := amend != nil && p.quantity.IsCount() && values[i] != nil
		if isAmended {
			values[i], err = amend(values[i])
		}
		if err == nil && (isAmended || slices.Contains(r.varying, i)) {
			err = p.set(r.Env, arguments, values[i])
		}
		if err != nil {
			return arguments, err
		}
	}
	if r.sexParameter >= 0 {
		sex := r.sexes[series.Positions(r.plan.Dims, combination)[r.sexAxis]]
		arguments.FieldByIndex(r.parameters[r.sexParameter].field).SetInt(int64(sex))
	}
	return arguments, nil
}

func (r *repetition) gather(outcomes []outcome) (starlark.Value, error) {
	warnings := &tally{dims: r.plan.Dims}
	for combination, o := range outcomes {
		if isDeliberate(o.err) {
			return nil, r.plan.blame(combination, o.err)
		}
		warnings.current = combination
		for _, warning := range o.warnings {
			warnings.add(diag.Placed(diag.Pos{}, value.Explain(warning)))
		}
	}
	stacked, err := r.conclude(r.plan, outcomes, r.findRemedy)
	if err != nil {
		return nil, err
	}
	r.Warn(warnings.summary()...)
	s, isSeries := stacked.(value.Series)
	if isSeries && len(s.Dims) == len(r.plan.Dims) {
		s.NoCount = true // a method's single numbers are all measures
		return s, nil
	}
	return stacked, nil
}
