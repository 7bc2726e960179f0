package microdata

import (
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
)

// A Statistic is some figures of the distribution of one column, in each group of rows.
type Statistic struct {
	// Name stands for Of in archives and caches, so it must change if Of does.
	Name    string
	Column  string
	By      []string
	Weight  string // or ""
	Figures int
	// Of gives that many finite figures. They are all that an archive keeps, so they should single out no row.
	Of func(*tally.Distribution) []float64
}

// Statistics gives a series for each figure, which is missing where a group has no value. With no groups, each has no
// dimension and one value.
func (r *Rows) Statistics(c *bind.Call, s Statistic) ([]*series.Series, error) {
	column, err := r.plan.Find(s.Column)
	if err != nil {
		return nil, err
	}
	request := tally.Request{By: s.By, Weight: s.Weight, Sums: slices.Repeat([]string{s.Column}, s.Figures)}
	err = tally.Request{By: s.By, Weight: s.Weight}.Check(r.plan)
	if err != nil {
		return nil, err
	}
	amounts := r.with(tally.WithAmounts(c.Caller(), r.plan, column))
	request.Plan = amounts.plan.Digest + " " + s.Name
	spread := func(setting rows.Setting, p *rows.Plan, request tally.Request, maxCells int) (*tally.Tally, error) {
		return tally.Spread(setting, p, request, maxCells, s.Of)
	}
	counted, err := amounts.tally(request, false, spread)
	if err != nil {
		return nil, err
	}
	dims, all, err := seriesOf(c, counted, request, "", r.isQuiet)
	for _, figure := range all {
		dims.BlankEmpty(figure.Values)
	}
	return all, err
}
