package linebreak

import (
	"slices"
	"testing"
)

func paragraph(widths ...float64) (items []Item) {
	for _, width := range widths {
		items = append(items, Item{Width: width}, Item{Kind: Space, Width: 1})
	}
	items[len(items)-1] = Item{Kind: Forced}
	return items
}

// Filling each line in turn would give 3 2 / 2 / 5.
func TestLooksAtTheWholeParagraph(t *testing.T) {
	ends, good := Break(paragraph(3, 2, 2, 5), Measure{Width: 6, Rag: 4})
	if !slices.Equal(ends, []int{1, 5, 7}) || !good {
		t.Errorf("the lines end at %v", ends)
	}
}

func TestAWordLongerThanTheLineStandsAlone(t *testing.T) {
	ends, good := Break(paragraph(2, 20, 2), Measure{Width: 6})
	if !slices.Equal(ends, []int{1, 3, 5}) || good {
		t.Errorf("the lines end at %v, and good is %v", ends, good)
	}
}

func TestWhereLinesEnd(t *testing.T) {
	box := func(width float64) Item { return Item{Width: width} }
	space, end := Item{Kind: Space, Width: 4}, Item{Kind: Forced}
	hyphen, costly := Item{Kind: Penalty, Hyphen: true, Width: 1}, Item{Kind: Penalty, Cost: 500}
	justified, ragged := Measure{Width: 20}, Measure{Width: 20, Rag: 10}
	for name, c := range map[string]struct {
		items []Item
		m     Measure
		ends  []int
		good  bool
	}{
		"a space shrinks by a quarter": {[]Item{box(9), space, box(8), end}, justified, []int{3}, true},
		"and no more":                  {[]Item{box(9), space, box(8.1), end}, justified, []int{1, 3}, false},
		"a ragged one does not shrink": {[]Item{box(12), space, box(4.1), end}, ragged, []int{1, 3}, true},
		"a space stretches by half":    {[]Item{box(7), space, box(7), space, box(9), end}, justified, []int{3, 5}, true},
		"beyond that it is poor":       {[]Item{box(7), space, box(6), space, box(9), end}, justified, []int{3, 5}, false},
		"a short last line is good":    {[]Item{box(1), end}, justified, []int{1}, true},
		"a forced end is kept":         {[]Item{box(1), end, box(1), end}, justified, []int{1, 3}, true},
		"the first line is indented":   {[]Item{box(8), space, box(8), end}, Measure{20, 5, 10}, []int{1, 3}, true},
		"a word is divided":            {[]Item{box(8), space, box(7), hyphen, box(9), end}, ragged, []int{3, 5}, true},
		"its hyphen needs room":        {[]Item{box(12), space, box(4), hyphen, box(9), end}, ragged, []int{1, 5}, true},
		"a cost is avoided":            {[]Item{box(12), space, box(4), costly, box(9), end}, ragged, []int{1, 5}, true},
		"an earlier word does not": {
			[]Item{box(12), space, box(3), hyphen, box(16), space, box(19), end}, ragged, []int{3, 5, 7}, true,
		},
		"the last word stays whole": {[]Item{box(12), space, box(3), hyphen, box(9), end}, ragged, []int{1, 5}, true},
	} {
		ends, good := Break(c.items, c.m)
		if !slices.Equal(ends, c.ends) || good != c.good {
			t.Errorf("%s: got %v and %v, want %v and %v", name, ends, good, c.ends, c.good)
		}
	}
}
