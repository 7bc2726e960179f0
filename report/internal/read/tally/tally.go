// Package tally counts the rows of a file of persons, or of a plan, by some of their columns, in memory
// that depends on the cells of the table and not on the rows.
package tally

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/rows"
)

// A Request says what to count. As JSON, it names a tally in an archive.
type Request struct {
	By     []string         `json:"by"`
	Weight string           `json:"weight,omitempty"`
	Sums   []string         `json:"sum,omitempty"`
	Where  []rows.Condition `json:"where,omitempty"`
	Codes  bool             `json:"codes,omitempty"`
	rows.Options
	// Plan is the digest of the plan that is counted, unless a file is.
	Plan string `json:"plan,omitempty"`
	// IsCoarse adds negative terms as releases before 0.4.0 did, whose archives keep the last digit.
	IsCoarse bool `json:"-"`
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
	// Steps is what became of the rows of a plan before they were counted.
	Steps rows.Account `json:"steps,omitempty"`
}

// Notices are what a file says of itself. Releases before 0.4.0 kept none.
type Notices struct {
	record.Omissions
	// UnusedWeight names the column by which the file was saved as weighted, if the request uses no weight.
	UnusedWeight string         `json:"unused_weight,omitempty"`
	Suspects     []rows.Suspect `json:"suspects,omitempty"`
}

// A Column is the values that occur in one of those counted by, in their order.
type Column struct {
	Name   string    `json:"name"`
	Values []string  `json:"values"`
	Kind   rows.Kind `json:"kind,omitempty"`
}

// CountFile counts a file's cells as they are written. It refuses to make more than maxCells combinations.
func CountFile(s rows.Setting, file *rows.File, r Request, maxCells int) (*Tally, error) {
	packed, err := s.Open(file)
	if err != nil {
		return nil, err
	}
	reader, err := rows.NewReader(packed, r.Options)
	if err != nil {
		return nil, err
	}
	file.Name, file.Options, file.Head, file.Reader, file.AsWritten = packed.Name, r.Options, reader.Head(), reader, true
	whole := rows.Read(diag.Pos{}, file)
	c, err := newCounter(whole, r, maxCells)
	if err != nil {
		return nil, err
	}
	c.plan, err = whole.Where(diag.Pos{}, r.Where)
	if err != nil {
		return nil, err
	}
	c.readByMark(reader.Mark(c.numeric()))
	t, err := c.run(s, r)
	if err != nil {
		return nil, err
	}
	used := slices.Concat(c.by, c.numeric())
	for _, condition := range r.Where {
		column, _ := whole.Find(condition.Column) // as Where has
		used = append(used, column)
	}
	for _, step := range t.Steps {
		t.Suspects = append(t.Suspects, step.Suspects...)
	}
	t.WithTotals, t.Omissions, t.Steps = columnsWithTotals(reader, used), t.Steps[0].Omissions, nil
	return t, nil
}

// Check refuses a request for a column that a plan lacks, without reading it.
func (r Request) Check(p *rows.Plan) error {
	_, err := newCounter(p, r, 0)
	return err
}

// Count counts the rows of a plan, which has met the request's conditions already.
func Count(s rows.Setting, p *rows.Plan, r Request, maxCells int) (*Tally, error) {
	c, err := newCounter(p, r, maxCells)
	if err != nil {
		return nil, err
	}
	return c.run(s, r)
}

func (c *counter) run(s rows.Setting, r Request) (*Tally, error) {
	account, err := rows.Run(s, c.plan, slices.Concat(c.by, c.numeric()), c)
	if err != nil {
		return nil, err
	}
	if len(c.rows) == 0 {
		return nil, diag.Messagef("%s has no row to count", c.plan.Name())
	}
	t := &Tally{Unweighted: c.unweighted, Unsummed: c.unsummed, Negative: c.negative, Steps: account}
	t.Labelled = slices.Sorted(maps.Keys(c.labelled))
	saved := c.plan.SavedWeight(account)
	for i, column := range c.sums {
		name := c.plan.Columns[column].Name
		t.Suspects = append(t.Suspects, c.spikes[i].Suspects(name)...)
		if name == saved {
			saved = ""
		}
	}
	if c.weight < 0 {
		t.UnusedWeight = saved
	}
	c.fill(t, r.Codes)
	return t, nil
}

// fill puts the combinations in an order that depends on nothing but their values.
func (c *counter) fill(t *Tally, asCodes bool) {
	width := len(c.by)
	for axis, place := range c.by {
		column, positions := c.axes[axis].column(c.plan.Columns[place], asCodes)
		t.Columns = append(t.Columns, column)
		for i := axis; i < len(c.codes); i += width {
			c.codes[i] = positions[c.codes[i]]
		}
	}
	order := make([]int, len(c.rows))
	for i := range order {
		order[i] = i
	}
	codesOf := func(position int) []int32 { return c.codes[position*width:][:width] }
	slices.SortFunc(order, func(a, b int) int { return slices.Compare(codesOf(a), codesOf(b)) })
	for _, position := range order {
		t.Cells = append(t.Cells, codesOf(position)...)
		t.Rows = append(t.Rows, c.rows[position])
		for _, sum := range c.totals[position*c.figures:][:c.figures] {
			t.Figures = append(t.Figures, c.figure(sum))
		}
	}
}

func columnsWithTotals(reader *rows.Reader, used []int) (names []string) {
	for i, field := range reader.Fields {
		hasTotal := func(row []string) bool { return i < len(row) && isTotal(reader.Decode(row[i])) }
		if !slices.Contains(used, i) && slices.ContainsFunc(reader.FirstRows, hasTotal) {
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
	for _, suspect := range t.Suspects {
		doubts = append(doubts, suspect.Doubt(at))
	}
	if t.Negative > 0 {
		doubt := diag.Errorf(at, "the rows (%d) with a negative weight are added up as they are", t.Negative)
		doubts = append(doubts, doubt.WithHint("some surveys have such weights; see in the codebook that they are no codes"))
	}
	return doubts
}

// A value is one of those that occur in a column.
type value struct {
	spelling
	text     string
	rank     int    // of a label that the author chose
	folded   string // without accents or capitals
	number   float64
	isNumber bool
}

// compareValues puts numbers first, then the author's own groups in their order, and other texts in alphabetical order.
// The file's own bytes settle any tie.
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
		order = cmp.Or(cmp.Compare(cmp.Or(a.rank, math.MaxInt), cmp.Or(b.rank, math.MaxInt)), strings.Compare(a.folded, b.folded))
	}
	return cmp.Or(order, strings.Compare(a.stored, b.stored), strings.Compare(a.label, b.label))
}

// column sorts the values, gives each its label, and says where each has gone.
func (a *axisValues) column(about rows.Column, asCodes bool) (Column, []int32) {
	for i := range a.values {
		v := &a.values[i]
		v.number, v.isNumber = cell.Number(v.text)
		if !v.isNumber {
			v.folded = diag.Fold(v.text)
		}
	}
	slices.SortFunc(a.values, compareValues)
	field := record.Field{Name: about.Name, Labels: map[string]string{}}
	texts := make([]string, len(a.values))
	for i, v := range a.values {
		texts[i] = v.text
		if v.label != "" {
			field.Labels[v.text] = v.label
		}
	}
	var names map[string]string
	if len(field.Labels) > 0 {
		names, _ = field.Names(texts)
	}
	column, positions := Column{Name: about.Name, Kind: about.Kind}, make([]int32, len(a.values))
	for i, v := range a.values {
		positions[a.codes[v.spelling]] = int32(i)
		switch {
		case asCodes:
		case v.rank > 0 || v.label != field.Labels[v.text]: // as when pooled files label one code differently
			v.text = cmp.Or(v.label, v.text)
		default:
			v.text = cmp.Or(names[v.text], v.text)
		}
		column.Values = append(column.Values, v.text)
	}
	return column, positions
}
