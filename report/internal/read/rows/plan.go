// Package rows works on files of persons of any size. It knows nothing of the casebooks' language.
//
// A [Plan] says how some rows are made from others. Making one reads nothing, and checks the names of its columns.
// [Run] reads only the columns that a result needs, in batches that pass through the steps on all cores. Batches are
// cut by the file alone and are taken in its order, and sums are exact, so no result depends on the cores.
//
// In a batch, each column is a code for each row and a list of values. Most work is done once for each value, or
// for each combination of codes, and only copying is done for each row.
//
// A join or a summary first supposes that its rows come in the order of their keys, and then holds only a few
// batches. If they turn out not to, the run starts again, and that step holds the columns that it needs.
package rows

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
)

// A Plan is rows that have not been read. It is not for concurrent use.
type Plan struct {
	Columns []Column
	At      diag.Pos // where its last step was written
	// Digest is the same for plans that do the same to files of the same names. Archives keep it, so the way in which
	// it is made must not change.
	Digest string

	name   string // by which a message calls the rows
	head   *Head  // of the first file, or nil
	inputs []*Plan
	step   step
}

// A Column is what is known of one before it is read.
type Column struct {
	Name string
	Kind Kind
}

// A Kind says whether a column holds ages.
type Kind string

// The kinds.
const (
	Unsaid  Kind = "" // so its name and its values tell
	Ages    Kind = "ages"
	NotAges Kind = "labels"
)

// A step makes a plan's rows from those of its inputs.
type step interface {
	// open gives batches that have at least the wanted columns.
	open(r *run, p *Plan, wanted []int) (stream[*Batch], error)
}

// newPlan takes as terms whatever, besides its inputs, settles what the step does.
func newPlan(at diag.Pos, s step, columns []Column, inputs []*Plan, terms ...string) *Plan {
	p := &Plan{Columns: columns, At: at, inputs: inputs, step: s}
	for _, input := range inputs {
		terms = append(terms, input.Digest)
	}
	p.Digest = fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", terms)))
	if inputs != nil {
		p.name, p.head = inputs[0].name, inputs[0].head
	}
	return p
}

// Name is how a message calls the rows.
func (p *Plan) Name() string { return p.name }

// Names lists the columns.
func (p *Plan) Names() []string {
	names := make([]string, len(p.Columns))
	for i, column := range p.Columns {
		names[i] = column.Name
	}
	return names
}

func (p *Plan) namesOf(columns []int) (names []string) {
	for _, column := range columns {
		names = append(names, p.Columns[column].Name)
	}
	return names
}

// answering gives the columns with that very name, or else with one that differs in case, accents or punctuation.
func (p *Plan) answering(name string) (found []int) {
	for i, column := range p.Columns {
		if column.Name == name {
			found = append(found, i)
		}
	}
	if found != nil {
		return found
	}
	loose := data.Loose(name)
	for i, column := range p.Columns {
		if data.Loose(column.Name) == loose {
			found = append(found, i)
		}
	}
	return found
}

// Find gives the place of a column.
func (p *Plan) Find(name string) (int, error) {
	found := p.answering(name)
	if len(found) == 1 {
		return found[0], nil
	}
	if len(found) > 1 {
		return -1, diag.Messagef("%q could be column %d or %d of %s", name, found[0]+1, found[1]+1, p.name)
	}
	head := cmp.Or(p.head, &Head{})
	isAsked := func(field string) bool { return data.Loose(field) == data.Loose(name) }
	if slices.ContainsFunc(head.Unread, isAsked) {
		return -1, diag.Faultf("the field %q is of a kind that is not read", name).WithHint("export its table as CSV")
	}
	return -1, diag.Faultf("%s has no column %q", p.name, name).Hinted(cmp.Or(head.advice(), diag.Suggest(name, p.Names())))
}

// FindAll is Find for several, none of them named twice.
func (p *Plan) FindAll(names []string) (columns []int, err error) {
	for _, name := range names {
		column, err := p.Find(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(columns, column) {
			return nil, namedTwice(name)
		}
		columns = append(columns, column)
	}
	return columns, nil
}

func namedTwice(name string) error { return diag.Messagef("the column %q is named twice", name) }

// placeOf gives the place of the column with that very name, or -1.
func placeOf(columns []Column, name string) int {
	return slices.IndexFunc(columns, func(c Column) bool { return c.Name == name })
}

// with gives the columns with one more, or with it in the place of one of its name.
func (p *Plan) with(column Column) (columns []Column, place int) {
	columns, place = slices.Clone(p.Columns), placeOf(p.Columns, column.Name)
	if place < 0 {
		return append(columns, column), len(columns)
	}
	columns[place] = column
	return columns, place
}

// steps lists the plans that this one is made of, each once and after its inputs.
func (p *Plan) steps() (all []*Plan) {
	seen := map[string]bool{}
	var visit func(*Plan)
	visit = func(p *Plan) {
		if seen[p.Digest] {
			return
		}
		seen[p.Digest] = true
		for _, input := range p.inputs {
			visit(input)
		}
		all = append(all, p)
	}
	visit(p)
	return all
}

// Files lists those that the plan reads.
func (p *Plan) Files() (files []*File) {
	for _, made := range p.steps() {
		file, isFile := made.step.(*File)
		if isFile {
			files = append(files, file)
		}
	}
	return files
}

// Keys names the columns by which rows were joined or summarized.
func (p *Plan) Keys() (names []string) {
	for _, made := range p.steps() {
		switch s := made.step.(type) {
		case *joining:
			names = append(names, made.inputs[0].namesOf(s.ours)...)
		case *summary:
			names = append(names, made.inputs[0].namesOf(s.by)...)
		}
	}
	return names
}

// LookedUpBy names the keys by which a column was brought from other rows, if it was.
func (p *Plan) LookedUpBy(column int) []string {
	switch s := p.step.(type) {
	case *joining:
		if column >= len(p.inputs[0].Columns) {
			return p.namesOf(s.ours)
		}
	case *derivation:
		if column == s.place {
			return nil
		}
	case *conversion:
		if column == s.place {
			column = s.from
		}
	case *trial, *selection:
	default:
		return nil
	}
	return p.inputs[0].LookedUpBy(column)
}

func union(lists ...[]int) []int {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

func without(columns []int, column int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return c == column })
}
