package bind

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// A Spread is an argument cut into a piece for each combination of some of its dimensions.
type Spread struct {
	dims  []*series.Dim
	gaps  *value.Gaps
	piece func(offset int) starlark.Value
}

// SpreadSeries cuts a series into slices that keep only the inner axes, or into numbers.
func SpreadSeries(s value.Series, inner ...int) Spread {
	pieces := s.Split(inner...)
	gaps := s.Gaps
	s.Gaps = nil // they are the whole's, and the plan passes them on
	return Spread{dims: pieces.Outer, gaps: gaps, piece: func(offset int) starlark.Value {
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
		return Spread{dims: r.Dims, gaps: value.GapsOf(r), piece: func(offset int) starlark.Value { return r.Items[offset] }}
	}
	var outer []int
	var dims []*series.Dim
	for axis, dim := range r.Dims {
		if !slices.Contains(inner, axis) {
			outer, dims = append(outer, axis), append(dims, dim)
		}
	}
	return Spread{dims: dims, gaps: value.GapsOf(r), piece: func(offset int) starlark.Value {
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
	Dims         []*series.Dim
	spreads      []Spread
	offsets      [][]int
	alignment    *series.Alignment
	allowsNoData bool // so that it is no error if every combination lacks them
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
	p := &Plan{Dims: alignment.Dims, spreads: spreads, alignment: alignment}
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
	if len(p.Dims) == 0 {
		return f(p.pieces(0))
	}
	outer := c.repeating
	warnings := &tally{dims: p.Dims}
	c.repeating = warnings
	defer func() {
		c.repeating = outer
		c.Warn(warnings.summary()...)
	}()
	outcomes := make([]outcome, p.Len())
	for combination := range outcomes {
		warnings.current = combination
		pieces := p.pieces(combination)
		if pieces == nil {
			continue
		}
		result, err := f(pieces)
		switch {
		case err == nil:
			outcomes[combination].result = result
		case c.Context.Err() != nil || isDeliberate(err):
			return nil, p.blame(combination, err)
		default:
			outcomes[combination].err = err
		}
	}
	p.allowsNoData = true
	return c.conclude(p, outcomes, func([]int) *diag.Message { return nil })
}

func (p *Plan) blame(combination int, err error) error {
	if len(p.Dims) == 0 {
		return err
	}
	return value.During(value.Place(p.Dims, combination), err)
}
