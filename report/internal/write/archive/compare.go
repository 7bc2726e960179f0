package archive

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/model/doc"
)

// A Change is one thing that differs between two editions. Old or New is empty where it is absent.
type Change struct {
	Where string `json:"where"`
	Old   string `json:"old"`
	New   string `json:"new"`
}

func (c Change) String() string {
	switch {
	case c.Old == "":
		return c.Where + ": added, " + c.New
	case c.New == "":
		return c.Where + ": removed, was " + c.Old
	}
	return c.Where + ": " + c.Old + " → " + c.New
}

type changes []Change

func (c *changes) note(where, old, now string) {
	if old != now {
		*c = append(*c, Change{where, old, now})
	}
}

// pair visits the items of two lists by key: in the new list's order, and then those that are
// gone. An index is -1 for an item that its list lacks. Repeated keys pair off in order.
func pair[T any](old, now []T, key func(T) string, visit func(i, k int)) {
	places := map[string][]int{}
	for i, item := range old {
		places[key(item)] = append(places[key(item)], i)
	}
	paired := make([]bool, len(old))
	for k, item := range now {
		waiting := places[key(item)]
		if len(waiting) > 0 {
			places[key(item)], paired[waiting[0]] = waiting[1:], true
			visit(waiting[0], k)
		} else {
			visit(-1, k)
		}
	}
	for i := range old {
		if !paired[i] {
			visit(i, -1)
		}
	}
}

// at gives the item at an index from pair, or the zero value.
func at[T any](items []T, i int) (item T) {
	if i >= 0 && i < len(items) {
		return items[i]
	}
	return item
}

// InputChanges lists the files, parameters and options that differ.
func InputChanges(old, now *Manifest) []Change {
	var c changes
	describe := func(input Input) string {
		if input.Path == "" {
			return ""
		}
		return fmt.Sprintf("SHA-256 %.12s (%d bytes)", input.SHA256, input.Size)
	}
	pair(old.Inputs, now.Inputs, func(input Input) string { return input.Path }, func(i, k int) {
		a, b := at(old.Inputs, i), at(now.Inputs, k)
		c.note(cmp.Or(a.Path, b.Path), describe(a), describe(b))
	})
	both := old.Embedded && now.Embedded
	a, b := old.parameters(both), now.parameters(both)
	names := slices.Concat(slices.Collect(maps.Keys(a)), slices.Collect(maps.Keys(b)))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		c.note("parameter "+name, a[name], b[name])
	}
	c.note("template", old.Options.Template, now.Options.Template)
	return c
}

// parameters gives all those in force or, for comparing with a report that hides them, those that were set.
func (m *Manifest) parameters(all bool) map[string]string {
	var values map[string]json.RawMessage
	if !all || json.Unmarshal(m.Parameters, &values) != nil {
		return m.Options.Parameters
	}
	written := map[string]string{}
	for name, value := range values {
		written[name] = string(value)
	}
	return written
}

// FigureChanges lists the cells, points and values in the text that differ.
func FigureChanges(old, now *Manifest) []Change {
	var c changes
	a, b := &old.Results, &now.Results
	tableID := func(t Table) string { return t.ID }
	pair(a.Tables, b.Tables, tableID, func(i, k int) { c.table(at(a.Tables, i), at(b.Tables, k)) })
	both := old.Embedded && now.Embedded
	if both {
		graphID := func(g Graph) string { return g.ID }
		pair(a.Graphs, b.Graphs, graphID, func(i, k int) { c.graph(at(a.Graphs, i), at(b.Graphs, k)) })
	}
	expression := func(v doc.ShownValue) string {
		if !both {
			return ""
		}
		return v.Expr
	}
	pair(a.Values, b.Values, expression, func(i, k int) {
		before, after := at(a.Values, i), at(b.Values, k)
		name := cmp.Or(after.Expr, before.Expr, "value "+strconv.Itoa(max(i, k)+1))
		c.note("in the text, "+name, before.Text, after.Text)
	})
	return c
}

func title(name, id string) string {
	if name == "" {
		return id
	}
	return name + " (" + id + ")"
}

// count spells how many parts a thing has, as "3 rows". It is empty if the thing is absent.
func count(present bool, n int, what string) string {
	if !present {
		return ""
	}
	return strconv.Itoa(n) + " " + what
}

func (c *changes) table(a, b Table) {
	name := title(cmp.Or(b.Name, a.Name), cmp.Or(b.ID, a.ID))
	if a.ID == "" || b.ID == "" {
		c.note(name, count(a.ID != "", len(a.Rows), "rows"), count(b.ID != "", len(b.Rows), "rows"))
		return
	}
	var shared [][2]int
	pair(a.Columns, b.Columns, func(head string) string { return head }, func(i, k int) {
		if i < 0 || k < 0 {
			column := name + ", column " + strconv.Quote(at(a.Columns, i)+at(b.Columns, k))
			c.note(column, count(i >= 0, len(a.Rows), "cells"), count(k >= 0, len(b.Rows), "cells"))
		} else {
			shared = append(shared, [2]int{i, k})
		}
	})
	label := func(row []string) string {
		if len(a.Rows) == len(b.Rows) { // by position, since a first column may hold figures
			return ""
		}
		return row[0]
	}
	pair(a.Rows, b.Rows, label, func(i, k int) {
		before, after := at(a.Rows, i), at(b.Rows, k)
		row := name + ", row " + cmp.Or(at(before, 0), at(after, 0), strconv.Itoa(max(i, k)+1))
		if i < 0 || k < 0 {
			c.note(row, count(i >= 0, len(before), "cells"), count(k >= 0, len(after), "cells"))
			return
		}
		for _, column := range shared {
			if before[column[0]] != after[column[1]] {
				c.note(row+", column "+strconv.Quote(b.Columns[column[1]]), before[column[0]], after[column[1]])
			}
		}
	})
	pair(a.Scalars, b.Scalars, func(s [2]string) string { return s[0] }, func(i, k int) {
		c.note(name+", "+cmp.Or(at(a.Scalars, i)[0], at(b.Scalars, k)[0]), at(a.Scalars, i)[1], at(b.Scalars, k)[1])
	})
}

func (c *changes) graph(a, b Graph) {
	name := title(cmp.Or(b.Name, a.Name), cmp.Or(b.ID, a.ID))
	if len(a.Layers) != len(b.Layers) {
		c.note(name, count(a.ID != "", len(a.Layers), "layers"), count(b.ID != "", len(b.Layers), "layers"))
		return
	}
	for n, after := range b.Layers {
		before, first, moved := a.Layers[n], 0, 0
		sameX, sameY, sameZ := alike(before.X, after.X), alike(before.Y, after.Y), alike(before.Z, after.Z)
		for i := max(len(before.X), len(after.X)) - 1; i >= 0; i-- {
			if !sameX(i) || !sameY(i) || !sameZ(i) {
				first, moved = i, moved+1
			}
		}
		if moved > 0 {
			layer := cmp.Or(after.Name, strconv.Itoa(n+1))
			where := fmt.Sprintf("%s, layer %s, %d of its points, the first", name, layer, moved)
			*c = append(*c, Change{where, before.point(first), after.point(first)})
		}
	}
}

// alike tells whether two coordinates are within a millionth of each other, or both as good as
// zero beside the largest: processors differ in the last bits, and a graph shows no such gap.
func alike(a, b []*float64) func(i int) bool {
	largest := 0.0
	for _, x := range a {
		if x != nil {
			largest = max(largest, math.Abs(*x))
		}
	}
	return func(i int) bool {
		x, y := at(a, i), at(b, i)
		if x == nil || y == nil {
			return x == y
		}
		return math.Abs(*x-*y) <= 1e-6*math.Abs(*x)+1e-12*largest
	}
}

func (l Layer) point(i int) string {
	x, y, z := at(l.X, i), at(l.Y, i), at(l.Z, i)
	switch {
	case x == nil || y == nil:
		return ""
	case z != nil:
		return fmt.Sprintf("(%v, %v, %v)", *x, *y, *z)
	}
	return fmt.Sprintf("(%v, %v)", *x, *y)
}
