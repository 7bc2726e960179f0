package grid

import (
	"errors"
	"testing"
)

func TestASheetTakes24BytesForACellBesidesItsText(t *testing.T) {
	const row, cells, text = 72, 3 * 24, len("Norte") + len("12")
	fill := func(budget Budget) error {
		sheet := &Sheet{}
		return errors.Join(sheet.Put(0, 0, "Norte", false, &budget), sheet.Put(0, 2, "12", true, &budget))
	}
	enough := Budget(row + cells + text)
	err := fill(enough)
	if err != nil {
		t.Errorf("with just the room: %v", err)
	}
	err = fill(enough - 1)
	if !errors.Is(err, ErrTooLarge) {
		t.Errorf("with a byte less: %v", err)
	}
}
