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
