package rows

import "math"

// groups are the measures of some groups of rows, so far.
type groups struct {
	keySet
	measures []measured
	share    float64 // of all the rows, up to these
}

func (w *summarizer) newGroups(expected int) *groups {
	g := &groups{keySet: newKeySet(len(w.by), expected)}
	for _, m := range w.used {
		g.measures = append(g.measures, measured{how: m.How})
	}
	return g
}

func (g *groups) size() int64 {
	bytes := g.keySet.size()
	for i := range g.measures {
		m := &g.measures[i]
		bytes += int64(8*cap(m.counts)+16*cap(m.sums)) + m.chosen.size()
	}
	return bytes
}

// merge adds to a group the later rows that another set has of it.
func (g *groups) merge(number int, more *groups, from int) error {
	for i := range g.measures {
		g.measures[i].grow(g.length)
		if !g.measures[i].merge(number, &more.measures[i], from) {
			return ErrTooLarge
		}
	}
	return nil
}

func (g *groups) absorb(more *groups) error {
	k := make([]key, len(g.values))
	for from := range more.length {
		number, _ := g.enter(more.keyOf(k, from), func(part int) Value { return more.values[part].at(from) })
		err := g.merge(number, more, from)
		if err != nil {
			return err
		}
	}
	return nil
}

// absorbShared takes in the groups that it has already, and gives the numbers of the others. It may be nil.
func (g *groups) absorbShared(more *groups) (others []int, err error) {
	k := make([]key, len(more.values))
	others = make([]int, 0, more.length)
	for from := 0; from < more.length && err == nil; from++ {
		number := -1
		if g != nil && compareKeys(more.keyOf(k, from), g.high) <= 0 {
			number = g.find(k)
		}
		if number < 0 {
			others = append(others, from)
		} else {
			err = g.merge(number, more, from)
		}
	}
	return others, err
}

// measured is one measure of each group. It has only the lists that its way needs.
type measured struct {
	how    How
	counts []int64
	sums   []Sum
	chosen list
}

func (m *measured) grow(length int) {
	if m.how <= Averaged {
		m.counts = append(m.counts, make([]int64, length-len(m.counts))...)
	}
	if m.how == Summed || m.how == Averaged {
		m.sums = append(m.sums, make([]Sum, length-len(m.sums))...)
	}
	if m.how >= Least && m.chosen.numbers == nil {
		m.chosen.numbers = make([]float64, 0, length)
	}
	for m.how >= Least && len(m.chosen.numbers) < length {
		m.chosen.add(Value{number: math.NaN()})
	}
}

// In these, ofRows has the group of each row, or -1.

func (m *measured) countRows(ofRows []int32) {
	for _, group := range ofRows {
		if group >= 0 {
			m.counts[group]++
		}
	}
}

// addUp gives the count of the rows with no value, and the row at which a sum grew too large, or -1.
func (m *measured) addUp(v *Vector, ofRows []int32) (gaps int64, faulty int) {
	amounts := make([]float64, len(v.Values))
	for code, value := range v.Values {
		amounts[code], _ = value.Amount()
	}
	for row, group := range ofRows {
		x := amounts[v.Codes[row]]
		switch {
		case group < 0:
		case math.IsNaN(x):
			gaps++
		case math.Abs(x) >= Largest || !m.sums[group].Add(SumOf(x)):
			return gaps, row
		default:
			m.counts[group]++
		}
	}
	return gaps, -1
}

// choose finds the least, the greatest or the first value of each group, or counts them, and counts the rows with none.
func (m *measured) choose(v *Vector, ofRows []int32) (gaps int64) {
	keys := make([]key, len(v.Values))
	for code, value := range v.Values {
		keys[code] = value.rank()
		if value.IsUnknown() && m.how != First {
			keys[code] = Missing.rank()
		}
	}
	best := make([]uint16, len(m.chosen.numbers)) // each group's code, plus one
	for row, group := range ofRows {
		code := v.Codes[row]
		switch {
		case group < 0:
		case math.IsNaN(keys[code].number):
			gaps++
		case m.how == Counted:
			m.counts[group]++
		case best[group] == 0 || m.prefers(keys[code], keys[best[group]-1]):
			best[group] = code + 1
		}
	}
	for group, code := range best {
		if code > 0 {
			m.chosen.set(group, v.Values[code-1])
		}
	}
	return gaps
}

func (m *measured) prefers(later, earlier key) bool {
	order := later.compare(earlier)
	return m.how == Least && order < 0 || m.how == Greatest && order > 0
}

// merge tells whether a sum is still within bounds.
func (m *measured) merge(group int, more *measured, from int) bool {
	if m.how <= Averaged {
		m.counts[group] += more.counts[from]
		return m.how == Counted || m.sums[group].Add(more.sums[from])
	}
	earlier, later := m.chosen.at(group), more.chosen.at(from)
	if !later.IsMissing() && (earlier.IsMissing() || m.prefers(later.rank(), earlier.rank())) {
		m.chosen.set(group, later)
	}
	return true
}

func (m *measured) result(group int) Value {
	switch {
	case m.how >= Least:
		return m.chosen.at(group)
	case m.how == Counted:
		return Number(float64(m.counts[group]))
	case m.counts[group] == 0:
		return Missing
	case m.how == Summed:
		return Number(m.sums[group].Float())
	}
	return Number(m.sums[group].Float() / float64(m.counts[group]))
}
