package tally

import (
	"maps"
	"math"
	"math/bits"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

// An exact sum has 64 bits on each side of the point. Unlike a float's, its value does not depend on
// the order of its terms, so neither does a tally on the number of cores.
type exact struct {
	whole    int64
	fraction uint64
}

// largest bounds each term and each sum, so that adding two cannot overflow.
const largest = 1 << 61

var errTooLarge = diag.Messagef("a sum is too large")

func exactOf(x float64) exact {
	floor := math.Floor(x)
	if floor == x {
		return exact{whole: int64(x)}
	}
	// The fraction of a tiny negative number rounds to 1, which would overflow.
	const highest = 0x1p63 - 1024
	halves := uint64(min((x-floor)*0x1p63, highest))
	return exact{whole: int64(floor), fraction: halves << 1}
}

// add tells whether the sum is still within bounds.
func (e *exact) add(term exact) bool {
	var carry uint64
	e.fraction, carry = bits.Add64(e.fraction, term.fraction, 0)
	e.whole += term.whole + int64(carry)
	return e.whole < largest && e.whole > -largest
}

func (e exact) float() float64 { return float64(e.whole) + float64(e.fraction)/0x1p64 }

// keyEnd follows each of the values that make the key of a cell.
const keyEnd = "\x00"

// cells are the combinations met so far.
type cells struct {
	positions  map[string]int32
	rows       []int64
	sums       []exact // each cell's figures in turn
	unweighted int64
	negative   int64
	unsummed   []int64
	labelled   map[string]bool // the values with a label that were taken for numbers
}

func (p *plan) newCells() *cells {
	return &cells{
		positions: map[string]int32{},
		labelled:  map[string]bool{},
		unsummed:  make([]int64, len(p.request.Sums)),
	}
}

func (c *cells) open(key string, figures int) int32 {
	position := int32(len(c.rows))
	c.positions[key], c.rows = position, append(c.rows, 0)
	c.sums = append(c.sums, make([]exact, figures)...)
	return position
}

// A counter counts some of the rows, on one core. It keeps no part of a row's text.
type counter struct {
	*plan
	own      *cells
	key      []byte
	verdicts []map[string]bool // of each filter, by value
}

func (p *plan) newCounter() *counter {
	c := &counter{plan: p, own: p.newCells()}
	for range p.filters {
		c.verdicts = append(c.verdicts, map[string]bool{})
	}
	return c
}

// mostOwn bounds what each core holds for itself.
const mostOwn = 1 << 16

// count adds a row. A fault comes with the column that has it.
func (c *counter) count(row []string) (column int, err error) {
	passes, err := c.passes(row)
	if err != nil || !passes {
		return 0, err
	}
	weight := 1.0
	if c.weight >= 0 {
		weight, err = c.number(row, c.weight)
		if weight < 0 {
			c.own.negative++
		}
		if err != nil || math.IsNaN(weight) {
			c.own.unweighted++
			return c.weight, err
		}
	}
	position := c.cellOf(row)
	c.own.rows[position]++
	sums := c.own.sums[position*c.figures:]
	if c.sums == nil && !sums[0].add(exactOf(weight)) {
		return 0, errTooLarge
	}
	for i, field := range c.sums {
		x, err := c.number(row, field)
		switch {
		case err != nil:
			return field, err
		case math.IsNaN(x):
			c.own.unsummed[i]++
		case math.Abs(x*weight) >= largest:
			return field, errTooLarge
		default:
			term := float64(x * weight) // the conversion keeps processors from fusing this with the next step
			if !sums[i].add(exactOf(term)) {
				return field, errTooLarge
			}
		}
	}
	if len(c.own.rows) >= mostOwn {
		return 0, c.flush()
	}
	return 0, nil
}

// passes tries every filter, even after one has failed, so that each knows which of its values occur.
func (c *counter) passes(row []string) (bool, error) {
	passes := true
	for i, f := range c.filters {
		value := grid.Clean(row[f.field])
		verdict, known := c.verdicts[i][value]
		if !known {
			if len(c.verdicts[i]) >= mostOwn {
				clear(c.verdicts[i])
			}
			var err error
			verdict, err = c.accepts(f, value)
			if err != nil {
				return false, err
			}
			c.verdicts[i][strings.Clone(value)] = verdict
		}
		passes = passes && verdict
	}
	return passes, nil
}

func (c *counter) cellOf(row []string) int {
	c.key = c.key[:0]
	for _, field := range c.by {
		c.key = append(append(c.key, grid.Clean(row[field])...), keyEnd[0])
	}
	position, known := c.own.positions[string(c.key)]
	if !known {
		position = c.own.open(string(c.key), c.figures)
	}
	return int(position)
}

// number reads a cell, and gives NaN for a missing one or a code for no answer.
func (c *counter) number(row []string, field int) (float64, error) {
	text, about := grid.Clean(row[field]), &c.fields[field]
	if about.Labels != nil && about.IsUnknown(text) {
		return math.NaN(), nil
	}
	if about.Labels != nil && about.Labels[text] != "" && text != "0" {
		c.own.labelled[about.Name+" "+text+": "+about.Labels[text]] = true
	}
	whole, isWhole := cell.Whole(text)
	if isWhole {
		return float64(whole), nil
	}
	if cell.IsMissing(text) {
		return math.NaN(), nil
	}
	var x float64
	var isNumber bool
	if c.decimal != 0 {
		x, _, isNumber = cell.Parse(text, c.decimal)
	} else {
		var kind cell.Reading
		x, _, kind = cell.Read(text)
		isNumber = kind != cell.NotNumber
		if kind == cell.Ambiguous {
			return 0, diag.Faultf("%q in the column %q could have a decimal or a thousands mark", strings.Clone(text), about.Name).
				WithHint(`set decimal="," or decimal="."`)
		}
	}
	if !isNumber {
		return 0, diag.Faultf("%q in the column %q is not a number", strings.Clone(c.decode(text)), about.Name).
			WithHint("decimal= says which is the decimal mark, and where= leaves rows out")
	}
	if math.Abs(x) >= largest {
		return 0, errTooLarge
	}
	return x, nil
}

// flush adds what the counter holds to the whole.
func (c *counter) flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	all, own := c.all, c.own
	c.own = c.newCells()
	all.unweighted += own.unweighted
	all.negative += own.negative
	maps.Copy(all.labelled, own.labelled)
	for i, count := range own.unsummed {
		all.unsummed[i] += count
	}
	for key, from := range own.positions {
		to, known := all.positions[key]
		if !known {
			to = all.open(key, c.figures)
		}
		all.rows[to] += own.rows[from]
		for i, sum := range own.sums[int(from)*c.figures:][:c.figures] {
			if !all.sums[int(to)*c.figures+i].add(sum) {
				return errTooLarge
			}
		}
	}
	if len(all.rows) > c.maxCells {
		return diag.Faultf("the columns of by= make more than %d combinations", c.maxCells).
			WithHint("leave out a column that has a value for each person or household; --max-memory raises the limit")
	}
	return nil
}
