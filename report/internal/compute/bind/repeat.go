package bind

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"sync/atomic"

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
	varying  []int         // the parameters that the plan cuts, in its order
	fixed    reflect.Value // the arguments, but for those
	ageName  string

	sexParameter int // -1 unless a dimension supplies it
	sexAxis      int
	sexes        []lifetable.Sex
}

// An outcome is what one combination gave.
type outcome struct {
	result   starlark.Value // nil if it had no data
	warnings []error
	err      error
}

func (f *Function) repeat(c *Call) (starlark.Value, error) {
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
		result, err := f.run(c, r.fixed)
		return value.NameAges(result, r.ageName), err
	}
	results, err := r.gather(r.runAll())
	if err == nil && f.Finish != nil {
		return f.Finish(c, results)
	}
	return results, err
}

func (r *repetition) makePlan() (err error) {
	var spreads []Spread
	for i, p := range r.parameters {
		spread, err := p.spread(r.Env, r.given[i])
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

// runAll goes on after a fault only with earlier combinations, so that the fault told is the first
// whatever the number of cores.
func (r *repetition) runAll() []outcome {
	outcomes := make([]outcome, r.plan.Len())
	var firstFailed atomic.Int64
	firstFailed.Store(int64(len(outcomes)))
	one := func(combination int) {
		if int64(combination) > firstFailed.Load() {
			return
		}
		outcomes[combination] = r.runOne(combination)
		if r.plan.isDrawn() {
			return
		}
		for known := firstFailed.Load(); outcomes[combination].err != nil && int64(combination) < known; known = firstFailed.Load() {
			firstFailed.CompareAndSwap(known, int64(combination))
		}
	}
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

func (r *repetition) runOne(combination int) outcome {
	if r.Context.Err() != nil {
		return outcome{err: context.Cause(r.Context)}
	}
	pieces := r.plan.pieces(combination)
	if pieces == nil {
		return outcome{}
	}
	arguments := reflect.New(r.function.arguments).Elem()
	arguments.Set(r.fixed)
	for n, i := range r.varying {
		err := r.parameters[i].set(r.Env, arguments, pieces[n])
		if err != nil {
			return outcome{err: err}
		}
	}
	if r.sexParameter >= 0 {
		sex := r.sexes[series.Positions(r.plan.Dims, combination)[r.sexAxis]]
		arguments.FieldByIndex(r.parameters[r.sexParameter].field).SetInt(int64(sex))
	}
	own := &Call{Env: r.Env, Thread: r.Thread, parameters: r.parameters, given: r.given}
	result, err := r.function.run(own, arguments)
	return outcome{value.NameAges(result, r.ageName), own.warnings, err}
}

func (r *repetition) gather(outcomes []outcome) (starlark.Value, error) {
	warnings := &tally{dims: r.plan.Dims}
	results := make([]starlark.Value, len(outcomes))
	ran := false
	var firstFault error
	for combination, o := range outcomes {
		if o.err != nil {
			firstFault, o = cmp.Or(firstFault, r.plan.blame(combination, o.err)), outcome{}
		}
		if firstFault != nil && !r.forgives(r.plan) {
			return nil, firstFault
		}
		warnings.current = combination
		for _, warning := range o.warnings {
			warnings.add(diag.Placed(diag.Pos{}, value.Explain(warning)))
		}
		results[combination], ran = o.result, ran || o.result != nil
		if o.result == nil {
			results[combination] = starlark.None
			warnings.addAbsent()
		}
	}
	if !ran && firstFault != nil {
		return nil, firstFault
	}
	if !ran {
		return nil, diag.Messagef("no combination of the dimensions has data in every argument")
	}
	r.Warn(warnings.summary()...)
	stacked, err := r.Stack(r.plan.Dims, results)
	s, isSeries := stacked.(value.Series)
	if isSeries && len(s.Dims) == len(r.plan.Dims) {
		s.NoCount = true // a method's single numbers are all measures
		return s, err
	}
	return stacked, err
}
