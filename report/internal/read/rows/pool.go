package rows

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
)

type pooling struct {
	sources []map[int]int // for each input, the place in it of each column that it has
	keys    []Value       // of each input, in the last column; nil if there is none
}

// Pool gives the rows of several plans, one after another, with the columns that any has. If name is not empty, a new
// column so called has each plan's key.
func Pool(at diag.Pos, plans []*Plan, name string, keys []Value) (*Plan, error) {
	s := &pooling{keys: keys}
	var columns []Column
	places := map[string]int{}
	for _, p := range plans {
		sources := map[int]int{}
		for from, column := range p.Columns {
			loose := data.Loose(column.Name)
			place, isKnown := places[loose]
			_, isTaken := sources[place]
			if isKnown && isTaken { // as by lx, for Lx
				place = placeOf(columns, column.Name)
				isKnown = place >= 0
			}
			if !isKnown {
				place, columns = len(columns), append(columns, column)
			}
			_, isNamed := places[loose]
			if !isNamed {
				places[loose] = place
			}
			sources[place] = from
		}
		s.sources = append(s.sources, sources)
	}
	if name != "" && placeOf(columns, name) >= 0 {
		return nil, diag.Messagef("the rows already have a column %q", name)
	}
	if name != "" {
		columns = append(columns, Column{Name: name})
	}
	made := newPlan(at, s, columns, plans, "pool", name, digestOf(keys))
	if len(plans) > 1 {
		made.name += ", …"
	}
	return made, nil
}

func digestOf(values []Value) string {
	sum := sha256.New()
	for _, v := range values {
		_, _ = fmt.Fprintf(sum, "%s %q\n", v.quoted(), v.Name()) // a hash cannot fail
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

func (s *pooling) stage(*Plan) (Verb, []string) { return Pooling, nil }

func (s *pooling) remark(p *Plan, count Count, to *Remarks) {
	for _, name := range count.HalfLabelled {
		doubt := diag.Errorf(p.At, "%q has labels in some of the pooled rows and bare codes in others, which a table counts apart", name).
			WithHint("give .label() to the rows that lack them before pooling, or read the others with labels=False")
		to.Doubts = append(to.Doubts, doubt)
	}
	for _, name := range slices.Sorted(maps.Keys(count.Gaps)) {
		const form = "some rows (%d) come from a file with no column %q, and have missing values in it"
		to.Gaps = append(to.Gaps, diag.Messagef(form, count.Gaps[name], name))
	}
}

func (s *pooling) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	count := r.counter(p)
	labelled := labelling{}
	var parts []stream[*Batch]
	before, most := r.joins, r.joins
	for i, input := range p.inputs {
		var reads []int
		for _, column := range wanted {
			from, isThere := s.sources[i][column]
			if isThere {
				reads = append(reads, from)
			}
		}
		r.joins = before // the inputs are read one at a time
		from, err := r.open(input, reads)
		if err != nil {
			return nil, err
		}
		most = max(most, r.joins)
		parts = append(parts, then(from, func(b *Batch) (*Batch, error) {
			pooled := s.arrange(p, i, b, wanted, count)
			for _, column := range wanted {
				seen := answersOf(pooled.Columns[column])
				count.add(func() { labelled.add(column, i, seen) })
			}
			return pooled, nil
		}))
	}
	r.joins = most
	r.checks = append(r.checks, func() error {
		count.HalfLabelled = p.namesOf(labelled.uneven(wanted))
		return nil
	})
	return func() (task[*Batch], error) {
		for len(parts) > 0 {
			next, err := parts[0]()
			if next != nil || err != nil {
				return next, err
			}
			parts[0], parts = nil, parts[1:]
		}
		return nil, nil
	}, nil
}

func (s *pooling) arrange(p *Plan, input int, b *Batch, wanted []int, count *counter) *Batch {
	pooled := *b
	pooled.Columns = make([]*Vector, len(p.Columns))
	for _, column := range wanted {
		from, isThere := s.sources[input][column]
		switch {
		case isThere:
			pooled.Columns[column] = b.Columns[from]
		case s.keys != nil && column == len(p.Columns)-1:
			pooled.Columns[column] = constant(s.keys[input], b.Len)
		case b.Len == 0:
			pooled.Columns[column] = &Vector{}
		default:
			pooled.Columns[column] = constant(Missing, b.Len)
			count.add(func() { count.Gaps[p.Columns[column].Name] += int64(b.Len) })
		}
	}
	count.add(func() { count.Rows += int64(b.Len) })
	return &pooled
}

// A labelling counts, for each column and each input, the rows whose answer is a number.
type labelling map[int]map[int]answers

type answers struct{ labelled, bare int64 }

func answersOf(v *Vector) (seen answers) {
	for code, rows := range sizesOf(v.Codes, len(v.Values)) {
		value := v.Values[code]
		switch {
		case !value.IsNumber() || value.IsUnknown():
		case value.Label() != nil:
			seen.labelled += rows
		default:
			seen.bare += rows
		}
	}
	return seen
}

func (l labelling) add(column, input int, more answers) {
	if l[column] == nil {
		l[column] = map[int]answers{}
	}
	before := l[column][input]
	l[column][input] = answers{before.labelled + more.labelled, before.bare + more.bare}
}

// uneven gives the columns that are mostly labelled in one input, and not at all in another.
func (l labelling) uneven(columns []int) (found []int) {
	isLabelled := func(a answers) bool { return a.labelled > a.bare }
	isBare := func(a answers) bool { return a.labelled == 0 && a.bare > 0 }
	for _, column := range columns {
		inputs := slices.Collect(maps.Values(l[column]))
		if slices.ContainsFunc(inputs, isLabelled) && slices.ContainsFunc(inputs, isBare) {
			found = append(found, column)
		}
	}
	return found
}

type literal struct{ columns [][]Value }

// Of starts a plan with rows that are at hand, as one or more columns of the same length.
func Of(at diag.Pos, name string, columns []Column, values [][]Value) *Plan {
	terms := []string{"values"}
	for i, column := range columns {
		terms = append(terms, column.Name, string(column.Kind), digestOf(values[i]))
	}
	p := newPlan(at, &literal{values}, columns, nil, terms...)
	p.name = name
	return p
}

func (l *literal) stage(p *Plan) (Verb, []string) { return Reading, []string{p.name} }

func (l *literal) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	given, length := 0, len(l.columns[0])
	r.counter(p).Rows = int64(length)
	return func() (task[*Batch], error) {
		if given == length {
			return nil, nil
		}
		first := given
		b := &Batch{Len: min(recordsInBatch, length-given), Columns: make([]*Vector, len(l.columns))}
		given += b.Len
		return func() (*Batch, error) {
			for _, column := range wanted {
				b.Columns[column] = vectorOf(b.Len, func(row int) Value { return l.columns[column][first+row] })
			}
			return b, nil
		}, nil
	}, nil
}
