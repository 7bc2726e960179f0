package rows

import (
	"maps"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
)

type lengthening struct {
	stems   []string
	others  []int           // the columns that each new row repeats
	numbers []int64         // that end the names of the columns
	across  []map[int64]int // for each stem, its column with each number
}

// Long gives a row for each number that ends the names of some columns, such as b3_01 to b3_20, unless all of them
// are missing. It has the other columns, then one with that number, and then one for each stem.
func (p *Plan) Long(at diag.Pos, stems []string, name string) (*Plan, error) {
	l := &lengthening{}
	numbers, isAcross := map[int64]bool{}, map[int]bool{}
	for _, stem := range stems {
		across, err := p.numbered(stem)
		if err != nil {
			return nil, err
		}
		for number, column := range across {
			numbers[number], isAcross[column] = true, true
		}
		l.stems, l.across = append(l.stems, strings.TrimRight(stem, stemEnds)), append(l.across, across)
	}
	l.numbers = slices.Sorted(maps.Keys(numbers))
	if len(l.numbers) > mostRows {
		return nil, diag.Messagef("more than %d columns cannot be made rows", mostRows)
	}
	var columns []Column
	for i, column := range p.Columns {
		if !isAcross[i] {
			l.others, columns = append(l.others, i), append(columns, column)
		}
	}
	for _, added := range append([]string{name}, l.stems...) {
		if placeOf(columns, added) >= 0 {
			return nil, diag.Messagef("the rows already have a column %q", added)
		}
		columns = append(columns, ColumnCalled(added))
	}
	return newPlan(at, l, columns, []*Plan{p}, append([]string{"long", name}, stems...)...), nil
}

// stemEnds may stand between a stem and its number.
const stemEnds = "_.$- "

func (p *Plan) numbered(stem string) (map[int64]int, error) {
	wanted := diag.Fold(strings.TrimRight(stem, stemEnds))
	across := map[int64]int{}
	var known []string
	for i, column := range p.Columns {
		head := strings.TrimRight(column.Name, digits)
		number, isNumbered := cell.Whole(column.Name[len(head):])
		if !isNumbered {
			continue
		}
		head = strings.TrimRight(head, stemEnds)
		known = append(known, head)
		if diag.Fold(head) != wanted {
			continue
		}
		other, isTaken := across[number]
		if isTaken {
			return nil, diag.Messagef("%q could be column %d or %d of %s", column.Name, other+1, i+1, p.name)
		}
		across[number] = i
	}
	if len(across) == 0 {
		slices.Sort(known)
		return nil, diag.Faultf("%s has no column such as %s_1", p.name, stem).Hinted(diag.Suggest(stem, slices.Compact(known)))
	}
	return across, nil
}

func (l *lengthening) stage(*Plan) (Verb, []string) { return Lengthening, l.stems }

func (l *lengthening) open(r *run, p *Plan, wanted []int) (stream[*Batch], error) {
	count := r.counter(p)
	var reads []int
	for _, across := range l.across {
		reads = slices.AppendSeq(reads, maps.Values(across))
	}
	for _, column := range wanted {
		if column < len(l.others) {
			reads = append(reads, l.others[column])
		}
	}
	from, err := r.open(p.inputs[0], reads)
	next := inOrder(r, from)
	wide, given := &Batch{}, 0
	return func() (task[*Batch], error) {
		for given == wide.Len {
			more, err := next()
			if more == nil || err != nil {
				return nil, err
			}
			wide, given = more, 0
		}
		b, first := wide, given
		given = min(given+mostRows/len(l.numbers), wide.Len)
		end := given
		return func() (*Batch, error) { return l.lengthen(p, b, first, end, wanted, count), nil }, nil
	}, err
}

// lengthen makes the new rows of some of those of a batch.
func (l *lengthening) lengthen(p *Plan, wide *Batch, first, end int, wanted []int, count *counter) *Batch {
	vectors := make([][]*Vector, len(l.numbers)) // by number and stem; nil where there is no such column
	for i, number := range l.numbers {
		vectors[i] = make([]*Vector, len(l.across))
		for stem, across := range l.across {
			column, isThere := across[number]
			if isThere {
				vectors[i][stem] = wide.Columns[column]
			}
		}
	}
	var rows, slots []uint16
	childless := int64(0)
	for row := first; row < end; row++ {
		before := len(rows)
		for slot, stems := range vectors {
			if slices.ContainsFunc(stems, func(v *Vector) bool { return v != nil && !v.At(row).IsMissing() }) {
				rows, slots = append(rows, uint16(row)), append(slots, uint16(slot))
			}
		}
		if len(rows) == before {
			childless++
		}
	}
	count.add(func() { count.Rows, count.Left = count.Rows+int64(len(rows)), count.Left+childless })
	b := wide.take(rows, nil)
	b.Columns = make([]*Vector, len(p.Columns))
	for _, column := range wanted {
		stem := column - len(l.others) - 1
		if stem < -1 {
			b.Columns[column] = wide.Columns[l.others[column]].take(rows)
			continue
		}
		b.Columns[column] = vectorOf(len(rows), func(i int) Value {
			switch {
			case stem < 0:
				return Number(float64(l.numbers[slots[i]]))
			case vectors[slots[i]][stem] == nil:
				return Missing
			}
			return vectors[slots[i]][stem].At(int(rows[i]))
		})
	}
	return b
}
