// Package tally counts the rows of a file of persons by some of their columns, as a stream, in memory
// that depends on the cells of the table and not on the rows.
package tally

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/text"
)

// A Request says what to count. As JSON, it names a tally in an archive.
type Request struct {
	By        []string     `json:"by"`
	Weight    string       `json:"weight,omitempty"`
	Sums      []string     `json:"sum,omitempty"`
	Where     []Condition  `json:"where,omitempty"`
	Codes     bool         `json:"codes,omitempty"`
	Member    string       `json:"member,omitempty"`
	Sheet     string       `json:"sheet,omitempty"`
	Decimal   string       `json:"decimal,omitempty"`
	Encoding  string       `json:"encoding,omitempty"`
	Separator string       `json:"separator,omitempty"`
	Fields    []text.Field `json:"columns,omitempty"`
}

// A Condition keeps the rows that have one of some values, or labels, in a column. An empty value is a missing one.
type Condition struct {
	Column string   `json:"column"`
	Values []string `json:"values"`
}

// A Tally is the outcome of reading a file: all that an archive keeps of it.
type Tally struct {
	Columns []Column `json:"by"`
	// Cells has, for each combination that occurs, its position in the values of each column.
	Cells []int32 `json:"cells"`
	// Figures has the count of each combination, or else its sum of each column that was asked for.
	Figures []float64 `json:"figures"`
	Rows    []int64   `json:"rows"` // of each combination
	// Unweighted counts the rows that have no weight, and Unsummed those with no value in each summed column.
	Unweighted int64   `json:"rows_without_weight"`
	Unsummed   []int64 `json:"rows_without_value"`
	// Labelled has the summed values that have a label, and so may be codes.
	Labelled []string `json:"labelled,omitempty"`
	// WithTotals names the columns that are neither counted by nor chosen from, and have totals.
	WithTotals []string `json:"columns_with_totals,omitempty"`
	// Negative counts the rows whose weight is below zero.
	Negative int64 `json:"rows_with_negative_weight,omitempty"`
	Notices
}

// Notices are what a file says of itself. Releases before 0.4.0 kept none.
type Notices struct {
	record.Omissions
	// UnusedWeight names the column by which the file was saved as weighted, if the request uses no weight.
	UnusedWeight string `json:"unused_weight,omitempty"`
}

// A Column is the values that occur in one of those counted by, in their order.
type Column struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

// Count reads a file. It refuses to make more than maxCells combinations.
func Count(ctx context.Context, file *format.File, r Request, maxCells int) (*Tally, error) {
	from, err := open(file, r)
	if err != nil {
		return nil, err
	}
	p, err := newPlan(from, r, maxCells)
	if err != nil {
		return nil, err
	}
	err = from.feed(ctx, p)
	if err == nil {
		err = p.checkMatches()
	}
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	return p.tally(), nil
}

// tally puts the combinations in an order that depends on nothing but their values.
func (p *plan) tally() *Tally {
	t := &Tally{Unweighted: p.all.unweighted, Unsummed: p.all.unsummed, Negative: p.all.negative}
	t.Notices = p.notices()
	t.Labelled, t.WithTotals = slices.Sorted(maps.Keys(p.all.labelled)), p.columnsWithTotals()
	count, width := len(p.all.rows), len(p.by)
	raw := make([]string, count*width)
	for key, position := range p.all.positions {
		copy(raw[int(position)*width:], strings.SplitN(key, keyEnd, width+1)[:width])
	}
	codes := make([]int32, len(raw))
	for axis, field := range p.by {
		column, positions := p.columnOf(field, raw, axis)
		t.Columns = append(t.Columns, column)
		for i := axis; i < len(raw); i += width {
			codes[i] = positions[raw[i]]
		}
	}
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	codesOf := func(position int) []int32 { return codes[position*width:][:width] }
	slices.SortFunc(order, func(a, b int) int { return slices.Compare(codesOf(a), codesOf(b)) })
	for _, position := range order {
		t.Cells = append(t.Cells, codesOf(position)...)
		t.Rows = append(t.Rows, p.all.rows[position])
		for _, sum := range p.all.sums[position*p.figures:][:p.figures] {
			t.Figures = append(t.Figures, sum.float())
		}
	}
	return t
}

func (p *plan) notices() (n Notices) {
	if p.omitted != nil {
		n.Omissions = p.omitted()
		n.Unread = nil // none of them was asked for
	}
	isSummed := slices.ContainsFunc(p.sums, func(field int) bool { return p.fields[field].IsWeight })
	if p.weight < 0 && !isSummed {
		n.UnusedWeight = record.Weight(p.fields)
	}
	return n
}

func (p *plan) columnsWithTotals() (names []string) {
	for i, field := range p.fields {
		hasTotal := func(row []string) bool { return i < len(row) && isTotal(p.decode(row[i])) }
		if !slices.Contains(p.used, i) && slices.ContainsFunc(p.firstRows, hasTotal) {
			names = append(names, field.Name)
		}
	}
	return names
}

// Doubts warns of what may have been added up wrongly.
func (t *Tally) Doubts(at diag.Pos) (doubts []*diag.Error) {
	const most = 8
	if t.Labelled != nil {
		labelled := strings.Join(t.Labelled[:min(len(t.Labelled), most)], "; ")
		doubts = append(doubts, diag.Errorf(at, "these values have labels, and are added up as numbers: %s", labelled).
			WithHint("if some are codes, list the others in where="))
	}
	if t.WithTotals != nil {
		doubt := diag.Errorf(at, "the column %q has totals, which are added up with their parts", t.WithTotals[0])
		doubts = append(doubts, doubt.WithHint("put it in by= or where="))
	}
	for _, c := range t.Columns {
		spoilt := slices.IndexFunc(c.Values, func(value string) bool { return strings.Contains(value, "\uFFFD") })
		if spoilt >= 0 {
			doubt := diag.Errorf(at, "%q in the column %q has a letter that could not be read", c.Values[spoilt], c.Name)
			doubts = append(doubts, doubt.WithHint("the file may mix encodings, so that one value is counted as two"))
		}
	}
	if t.UnusedWeight != "" {
		doubt := diag.Errorf(at, "the file was saved as weighted by %q, and each row is counted once", t.UnusedWeight)
		doubts = append(doubts, doubt.WithHint("weight=%q applies it, and weight=1 says that none is meant", t.UnusedWeight))
	}
	if t.Negative > 0 {
		doubt := diag.Errorf(at, "the rows (%d) with a negative weight are added up as they are", t.Negative)
		doubts = append(doubts, doubt.WithHint("some surveys have such weights; see in the codebook that they are no codes"))
	}
	return doubts
}

// A value is one of those that occur in a column.
type value struct {
	raw, text string // as the file has it, and decoded
	folded    string // without accents or capitals
	number    float64
	isNumber  bool
}

// compareValues puts numbers first, and texts in alphabetical order. The file's own bytes settle any tie.
func compareValues(a, b value) int {
	var order int
	switch {
	case a.isNumber && b.isNumber:
		order = cmp.Compare(a.number, b.number)
	case a.isNumber:
		order = -1
	case b.isNumber:
		order = 1
	default:
		order = strings.Compare(a.folded, b.folded)
	}
	return cmp.Or(order, strings.Compare(a.raw, b.raw))
}

// columnOf sorts the values of a column, numbers first, and gives each the label that the file has for it.
func (p *plan) columnOf(field int, raw []string, axis int) (Column, map[string]int32) {
	positions := map[string]int32{}
	var distinct []string
	for i := axis; i < len(raw); i += len(p.by) {
		_, seen := positions[raw[i]]
		if !seen {
			positions[raw[i]], distinct = 0, append(distinct, raw[i])
		}
	}
	values := make([]value, len(distinct))
	texts := make([]string, len(distinct))
	for i, stored := range distinct {
		texts[i] = p.decode(stored)
		number, isNumber := cell.Number(texts[i])
		values[i] = value{raw: stored, text: texts[i], folded: diag.Fold(texts[i]), number: number, isNumber: isNumber}
	}
	slices.SortFunc(values, compareValues)
	names, _ := p.fields[field].Names(texts)
	column := Column{Name: p.fields[field].Name}
	for i, v := range values {
		positions[v.raw] = int32(i)
		if !p.request.Codes {
			v.text = cmp.Or(names[v.text], v.text)
		}
		column.Values = append(column.Values, v.text)
	}
	return column, positions
}
