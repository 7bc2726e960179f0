package tally

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/rows"
)

// A counter is a request in terms of a plan's columns, and what has been counted so far.
type counter struct {
	plan     *rows.Plan
	by, sums []int
	weight   int // below zero for none
	figures  int // in each cell
	maxCells int
	// number reads a text that is weighed or added up.
	number func(v rows.Value, column string) (float64, error)

	cells
	axes      []*axisValues
	positions map[string]int32 // of each cell, by its codes
	codes     []int32          // of each cell, on each axis
}

// cells are some combinations, with what is known of their rows.
type cells struct {
	rows       []int64
	totals     []rows.Sum // each cell's figures in turn
	unweighted int64
	negative   int64
	unsummed   []int64
	spikes     []*rows.Spikes // of each summed column
	isCoarse   bool
	labelled   map[string]bool // the values with a label that were taken for numbers
}

func (c *cells) term(x float64) float64 {
	if c.isCoarse {
		return rows.Coarse(x)
	}
	return x
}

func (c *cells) figure(sum rows.Sum) float64 {
	if c.isCoarse {
		return sum.CoarseFloat()
	}
	return sum.Float()
}

func newCounter(p *rows.Plan, r Request, maxCells int) (c *counter, err error) {
	c = &counter{plan: p, weight: -1, figures: max(len(r.Sums), 1), maxCells: maxCells}
	c.isCoarse = r.IsCoarse
	c.number = func(v rows.Value, column string) (float64, error) {
		x, isNumber := v.Amount()
		if !isNumber {
			return 0, rows.NotNumber(v.String(), column)
		}
		return x, nil
	}
	c.by, err = p.FindAll(r.By)
	if err == nil {
		c.sums, err = p.FindAll(r.Sums)
	}
	if err == nil && r.Weight != "" {
		c.weight, err = p.Find(r.Weight)
	}
	return c, err
}

// readByMark has the counter read cells as a file writes them.
func (c *counter) readByMark(mark rune) {
	c.number = func(v rows.Value, column string) (float64, error) {
		whole, isWhole := cell.Whole(v.Stored())
		switch {
		case isWhole:
			return float64(whole), nil
		case cell.IsMissing(v.Stored()):
			return math.NaN(), nil
		}
		x, err := rows.ReadNumber(v.Stored(), column, mark)
		if err != nil && v.Stored() != v.String() {
			err = rows.NotNumber(v.String(), column)
		}
		return x, err
	}
}

func (c *counter) numeric() []int {
	if c.weight < 0 {
		return c.sums
	}
	return append(slices.Clip(c.sums), c.weight)
}

func (c *counter) newCells(count int) cells {
	return cells{
		rows:     make([]int64, count),
		totals:   make([]rows.Sum, count*c.figures),
		unsummed: make([]int64, len(c.sums)),
		labelled: map[string]bool{},
		isCoarse: c.isCoarse,
	}
}

func (c *counter) Reset() {
	c.cells, c.axes, c.positions, c.codes = c.newCells(0), nil, map[string]int32{}, nil
	for range c.by {
		c.axes = append(c.axes, &axisValues{codes: map[spelling]int32{}})
	}
	for range c.sums {
		c.spikes = append(c.spikes, &rows.Spikes{})
	}
}

// amounts are the values of a vector as numbers: NaN for a missing one, a code for no answer, or a fault.
type amounts struct {
	*rows.Vector
	name    string
	numbers []float64
	faults  map[uint16]error
	isUsed  []bool
}

func (c *counter) amountsOf(b *rows.Batch, column int) *amounts {
	v := b.Columns[column]
	a := &amounts{v, c.plan.Columns[column].Name, make([]float64, len(v.Values)), map[uint16]error{}, make([]bool, len(v.Values))}
	for code, value := range v.Values {
		x, err := value.Float(), error(nil)
		if value.IsUnknown() {
			x = math.NaN()
		} else if !value.IsNumber() {
			x, err = c.number(value, a.name)
		}
		if math.Abs(x) >= rows.Largest {
			err = rows.ErrTooLarge
		}
		if err != nil {
			x, a.faults[uint16(code)] = math.NaN(), err
		}
		a.numbers[code] = x
	}
	return a
}

func (a *amounts) at(row int) float64 {
	a.isUsed[a.Codes[row]] = true
	return a.numbers[a.Codes[row]]
}

// faultAt gives that of a row which has no number, if it has one.
func (a *amounts) faultAt(b *rows.Batch, row int) error {
	fault := a.faults[a.Codes[row]]
	if fault == nil {
		return nil
	}
	return diag.Placed(b.Pos(row, a.Vector), fault)
}

func (a *amounts) noteLabelled(in map[string]bool) {
	for code, value := range a.Values {
		if a.isUsed[code] && value.Label() != nil && !value.IsUnknown() && value.Stored() != "0" {
			in[a.name+" "+value.Stored()+": "+value.Name()] = true
		}
	}
}

// A part is the count of one batch.
type part struct {
	cells
	keys   []*rows.Vector
	firsts []uint16 // a row of each cell
}

func (c *counter) Work(b *rows.Batch) (*part, error) {
	combinations := b.Combine(c.by)
	p := &part{c.newCells(len(combinations.Firsts)), b.Pick(c.by), combinations.Firsts}
	var columns []*amounts
	for _, column := range c.numeric() {
		columns = append(columns, c.amountsOf(b, column))
	}
	var weights *amounts
	if c.weight >= 0 {
		weights = columns[len(c.sums)]
	}
	err := p.count(b, combinations.Codes, weights, columns[:len(c.sums)])
	for i, a := range columns {
		a.noteLabelled(p.labelled)
		if i < len(c.sums) {
			p.spikes = append(p.spikes, rows.SpikesOf(a.Vector))
		}
	}
	return p, err
}

func (p *part) count(b *rows.Batch, cellOf []uint16, weights *amounts, summed []*amounts) error {
	for row, position := range cellOf {
		weight := 1.0
		if weights != nil {
			weight = weights.at(row)
		}
		if math.IsNaN(weight) {
			p.unweighted++
			err := weights.faultAt(b, row)
			if err != nil {
				return err
			}
			continue
		}
		if weight < 0 {
			p.negative++
		}
		p.rows[position]++
		if len(summed) == 0 && !p.totals[position].Add(rows.SumOf(p.term(weight))) {
			return diag.Placed(b.Pos(row, nil), rows.ErrTooLarge)
		}
		for i, a := range summed {
			term := float64(a.at(row) * weight) // the conversion keeps processors from fusing this with the next step
			if math.IsNaN(term) {
				p.unsummed[i]++
				err := a.faultAt(b, row)
				if err != nil {
					return err
				}
			} else if math.Abs(term) >= rows.Largest || !p.totals[int(position)*len(summed)+i].Add(rows.SumOf(p.term(term))) {
				return diag.Placed(b.Pos(row, a.Vector), rows.ErrTooLarge)
			}
		}
	}
	return nil
}

// Take adds a batch's count to the whole.
func (c *counter) Take(p *part) error {
	c.unweighted += p.unweighted
	c.negative += p.negative
	maps.Copy(c.labelled, p.labelled)
	for i := range c.sums {
		c.unsummed[i] += p.unsummed[i]
		c.spikes[i].Add(p.spikes[i])
	}
	known := make([][]int32, len(p.keys)) // for each value of the batch, its code on the axis, plus one
	for axis, v := range p.keys {
		known[axis] = make([]int32, len(v.Values))
	}
	codes := make([]int32, len(p.keys))
	for from, first := range p.firsts {
		if p.rows[from] == 0 {
			continue
		}
		for axis, v := range p.keys {
			code := v.Codes[first]
			if known[axis][code] == 0 {
				known[axis][code] = c.axes[axis].codeOf(v.Values[code]) + 1
			}
			codes[axis] = known[axis][code] - 1
		}
		to := c.cellOf(codes)
		c.rows[to] += p.rows[from]
		for i, sum := range p.totals[from*c.figures:][:c.figures] {
			if !c.totals[to*c.figures+i].Add(sum) {
				return rows.ErrTooLarge
			}
		}
	}
	if len(c.rows) > c.maxCells {
		return diag.Faultf("the columns of by= make more than %d combinations", c.maxCells).
			WithHint("leave out a column that has a value for each person or household; --max-memory raises the limit")
	}
	return nil
}

func (c *counter) cellOf(codes []int32) int {
	key := make([]byte, 0, 32)
	for _, code := range codes {
		key = binary.AppendUvarint(key, uint64(code))
	}
	position, isKnown := c.positions[string(key)]
	if !isKnown {
		position = int32(len(c.rows))
		c.positions[string(key)], c.codes = position, append(c.codes, codes...)
		c.rows, c.totals = append(c.rows, 0), append(c.totals, make([]rows.Sum, c.figures)...)
	}
	return int(position)
}

// axisValues are those that occur in a column that is counted by.
type axisValues struct {
	codes  map[spelling]int32
	values []value
}

// A spelling tells one of them from another.
type spelling struct{ stored, label string }

func (a *axisValues) codeOf(v rows.Value) int32 {
	own := value{spelling: spelling{stored: v.Stored()}, text: v.String()}
	if v.Label() != nil {
		own.label, own.rank = v.Label().Text, v.Label().Rank
	}
	code, isKnown := a.codes[own.spelling]
	if !isKnown {
		if v.IsWritten() { // so as not to hold the rest of its batch
			own.stored, own.text = strings.Clone(own.stored), strings.Clone(own.text)
		}
		code = int32(len(a.values))
		a.codes[own.spelling], a.values = code, append(a.values, own)
	}
	return code
}
