package bind

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/value"
)

// A Spread is an argument cut into a piece for each combination of some of its dimensions.
type Spread struct {
	dims  []*series.Dim
	piece func(offset int) starlark.Value
}

// SpreadSeries cuts a series into slices that keep only the inner axes, or into numbers.
func SpreadSeries(s value.Series, inner ...int) Spread {
	pieces := s.Split(inner...)
	return Spread{dims: pieces.Outer, piece: func(offset int) starlark.Value {
		piece := pieces.At(offset)
		if piece.IsBlank() && len(pieces.Outer) > 0 {
			return starlark.None
		}
		return s.Like(piece.Own()).Reduced()
	}}
}

// SpreadResults cuts results into those that keep only the inner axes, or into single ones.
func SpreadResults(r *value.Results, inner ...int) Spread {
	if len(inner) == 0 {
		return Spread{dims: r.Dims, piece: func(offset int) starlark.Value { return r.Items[offset] }}
	}
	var outer []int
	var dims []*series.Dim
	for axis, dim := range r.Dims {
		if !slices.Contains(inner, axis) {
			outer, dims = append(outer, axis), append(dims, dim)
		}
	}
	return Spread{dims: dims, piece: func(offset int) starlark.Value {
		piece, positions := r, series.Positions(dims, offset)
		for i, axis := range slices.Backward(outer) {
			piece = piece.Cut(axis, positions[i]).(*value.Results)
		}
		return piece
	}}
}

// Whole is a value that is the same for every combination.
func Whole(v starlark.Value) Spread {
	return Spread{piece: func(int) starlark.Value { return v }}
}

// A Plan lines several arguments up over the dimensions that they repeat over.
type Plan struct {
	Dims    []*series.Dim
	spreads []Spread
	offsets [][]int
}

// NewPlan aligns the arguments' dimensions.
func (e *Env) NewPlan(spreads []Spread) (*Plan, error) {
	shapes := value.Map(spreads, func(s Spread) []*series.Dim { return s.dims })
	alignment, err := series.Align(series.Strict, shapes...)
	if err == nil {
		err = e.Admit(alignment.Dims)
	}
	if err != nil {
		return nil, err
	}
	p := &Plan{Dims: alignment.Dims, spreads: spreads}
	for i := range spreads {
		p.offsets = append(p.offsets, alignment.Offsets(i))
		for _, earlier := range shapes[:i] {
			e.WarnOfTwins(earlier, shapes[i])
		}
	}
	return p, nil
}

// Len is the number of combinations.
func (p *Plan) Len() int { return int(series.Size(p.Dims)) }

func (p *Plan) isDrawn() bool { return sample.Axis(p.Dims) >= 0 }

// forgives tells whether a call goes on after a fault, as it does among draws unless it is being
// stopped. The interval counts those that failed, and a fault of them all is still told.
func (e *Env) forgives(p *Plan) bool { return p.isDrawn() && e.Context.Err() == nil }

// pieces gives each argument's piece for a combination, or nil if one of them has no data there.
func (p *Plan) pieces(combination int) []starlark.Value {
	pieces := make([]starlark.Value, len(p.spreads))
	for i, spread := range p.spreads {
		pieces[i] = spread.piece(p.offsets[i][combination])
		if pieces[i] == starlark.None && len(spread.dims) > 0 {
			return nil
		}
	}
	return pieces
}

// Apply calls f on the pieces of each combination, one after another, and stacks what it gives.
// f may run a casebook's own code.
func (c *Call) Apply(p *Plan, f func(pieces []starlark.Value) (starlark.Value, error)) (starlark.Value, error) {
	outer := c.repeating
	warnings := &tally{dims: p.Dims}
	c.repeating = warnings
	defer func() {
		c.repeating = outer
		c.Warn(warnings.summary()...)
	}()
	results := slices.Repeat([]starlark.Value{starlark.None}, p.Len())
	var firstFault error
	for combination := range results {
		warnings.current = combination
		pieces := p.pieces(combination)
		if pieces == nil {
			warnings.addAbsent()
			continue
		}
		result, err := f(pieces)
		if err == nil {
			results[combination] = result
			continue
		}
		firstFault = cmp.Or(firstFault, p.blame(combination, err))
		if !c.forgives(p) {
			return nil, p.blame(combination, err)
		}
	}
	if firstFault != nil && !slices.ContainsFunc(results, func(v starlark.Value) bool { return v != starlark.None }) {
		return nil, firstFault
	}
	if len(p.Dims) == 0 {
		return results[0], nil
	}
	return c.Stack(p.Dims, results)
}

func (p *Plan) blame(combination int, err error) error {
	if len(p.Dims) == 0 {
		return err
	}
	return value.During(value.Place(p.Dims, combination), err)
}
