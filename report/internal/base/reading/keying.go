package reading

import (
	"encoding/json"
	"maps"
	"slices"
)

// A Keying is what was decided of a table's keys.
type Keying struct {
	Columns []string `json:"columns"`
	// For has the marks of the filters under which it holds. With none, it holds under all that no other names.
	For []string `json:"for,omitempty"`

	Ages            string   `json:"ages,omitempty"` // the column that holds them
	BlanksAreTotals bool     `json:"blanks_are_totals,omitempty"`
	Respelt         []string `json:"respelt,omitempty"` // columns whose labels are one whatever their case
	Totals          []Sum    `json:"totals,omitempty"`

	Homonyms []Homonym `json:"homonyms,omitempty"`
}

// A Homonym is a row whose label others have too, and which takes after it that of the row that is its total.
type Homonym struct {
	Row   int `json:"row"`
	Total int `json:"total"`
}

// A Sum is a cell of a column that stands for others. Positions count the column's different cells, in the file's order.
type Sum struct {
	Column   string `json:"column"`
	Label    string `json:"label"`
	Position int    `json:"position"`
	Parts    []Span `json:"parts,omitempty"` // none for all the others
	// IsAggregate marks a group of countries, whose members are only some of those parts.
	IsAggregate bool `json:"aggregate,omitempty"`
}

// Gather lists the keyings of one table, given by the marks of their filters. Those that are alike are listed once,
// and the commonest for each key needs no marks, so a casebook that filters for thousands of areas adds few lines.
func Gather(byFilter map[string]Keying) (keyings []Keying) {
	positions := map[string]int{}
	for _, mark := range slices.Sorted(maps.Keys(byFilter)) {
		written, _ := json.Marshal(byFilter[mark]) // it has only texts and whole numbers
		position, isKnown := positions[string(written)]
		if !isKnown {
			position = len(keyings)
			positions[string(written)] = position
			keyings = append(keyings, byFilter[mark])
		}
		keyings[position].For = append(keyings[position].For, mark)
	}
	slices.SortStableFunc(keyings, func(a, b Keying) int { return len(b.For) - len(a.For) })
	var keys [][]string
	for i, keying := range keyings {
		isSameKey := func(columns []string) bool { return slices.Equal(columns, keying.Columns) }
		if !slices.ContainsFunc(keys, isSameKey) {
			keys, keyings[i].For = append(keys, keying.Columns), nil
		}
	}
	return keyings
}

// Keying gives what was decided for some key columns under a filter, or nil.
func (r *Record) Keying(columns []string, filter string) (found *Keying) {
	for i := range r.Keyings {
		keying := &r.Keyings[i]
		_, isNamed := slices.BinarySearch(keying.For, filter)
		if slices.Equal(keying.Columns, columns) && (isNamed || keying.For == nil && found == nil) {
			found = keying
		}
	}
	return found
}
