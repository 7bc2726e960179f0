package methods

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// sexesOf gives an argument's dimension of sexes with only the men and the women, and which is which.
func sexesOf(s spanning) (*series.Dim, []lifetable.Sex) {
	dim, _ := s.dim(label.BySex)
	if dim == nil {
		return nil, nil
	}
	var positions []int
	var sexes []lifetable.Sex
	for position, sex := range label.Sexes(dim) {
		if sex != lifetable.Both && !slices.Contains(sexes, sex) {
			positions, sexes = append(positions, position), append(sexes, sex)
		}
	}
	return dim.Select(positions), sexes
}

// ofSexOrBoth is [spanning.ofSex] for rates and tables. If they are only of both sexes together, they serve for each.
func (s spanning) ofSexOrBoth(sex lifetable.Sex) spanning {
	dim, axis := s.dim(label.BySex)
	if dim != nil && len(dim.Keys) == 1 && dim.Keys[0].IsTotal() {
		return s.cut(axis, 0)
	}
	return s.ofSex(sex)
}

// tellOtherSexes warns of counts under any key but those of the sexes that a method uses, such as an unknown sex.
// A total is told only if the other keys do not add up to it.
func (s spanning) tellOtherSexes(c *bind.Call, used []lifetable.Sex) {
	sizes := s.sizeBy(label.BySex)
	if sizes == nil || !value.IsSeries(s.value) {
		return
	}
	dim := sizes.Dims[0]
	sexes := label.Sexes(dim)
	var others []series.Key
	usedCount := 0
	for position, key := range dim.Keys {
		switch {
		case slices.Contains(used, sexes[position]) && slices.Index(sexes, sexes[position]) == position:
			usedCount++
		case key.IsTotal() && sizes.Has(position):
			s.doubtTotal(c, position)
		case sizes.Values[position] > 0:
			others = append(others, key)
		}
	}
	if others == nil {
		return
	}
	warning := diag.Faultf("%s has values at %s, which are not used", s.name, series.Describe(others))
	if usedCount == 2 && c.Quantity(s.name) != bind.NetEvents {
		warning = warning.WithHint("prorate(counts, %q) shares out the unknown among the other keys", others[0].String())
	}
	c.Warn(warning)
}

func (s spanning) doubtTotal(c *bind.Call, position int) {
	const rounding = 0.005
	dim, axis := s.dim(label.BySex)
	counts := s.value.(value.Series).Filled(0)
	parts, total := counts.Sum(axis).Values, counts.Slice(axis, position).Values
	gap, size := 0.0, 0.0
	for i := range total {
		gap, size = gap+total[i]-parts[i], size+math.Abs(total[i])
	}
	if math.Abs(gap) > rounding*size {
		c.Warnf("in %s, %s is not the sum of the sexes, and is not used", s.name, dim.Keys[position])
	}
}

// eachSex stacks the results of a method that cuts the sexes itself. As among areas, a sex that fails stops only
// itself, and one that an earlier call left without a value is passed over in silence.
func eachSex(c *bind.Call, dim *series.Dim, inherited *value.Gaps, run func(position int) (starlark.Value, error)) (starlark.Value, error) {
	dims := []*series.Dim{dim}
	results := slices.Repeat([]starlark.Value{starlark.None}, len(dim.Keys))
	reasons := make([]*value.Reason, len(dim.Keys))
	var firstErr error
	for i := range results {
		result, err := run(i)
		if err == nil {
			results[i] = result
			continue
		}
		firstErr = cmp.Or(firstErr, value.During(value.Place(dims, i), err))
		if inherited.VaryBy(dim) {
			reasons[i] = inherited.Over(dims)(i)
		}
		if reasons[i] == nil {
			fault := diag.Placed(diag.Pos{}, value.Explain(err))
			reasons[i] = &value.Reason{Fault: fault, Language: diag.Language(c.Language.Code)}
			form := "no result for %s, whose figures are not used, as .failures says: %v"
			c.Warn(diag.Faultf(form, dim.Keys[i], fault.Message).Hinted(fault.Hint))
		}
	}
	if !slices.Contains(reasons, nil) {
		return nil, firstErr
	}
	stacked, err := c.Stack(dims, results)
	return value.WithGaps(stacked, value.NewGaps(dims, reasons)), err
}
