package data

import (
	"testing"

	"example.com/cuadros/report/internal/read/grid"
)

func TestASheetOfOneColumnIsACoverOnlyIfItHasProse(t *testing.T) {
	for last, want := range map[string]bool{
		"Oeste": false,
		"Las cifras de estas hojas son todas ficticias": true,
	} {
		sheet := &grid.Grid{}
		for row, text := range []string{"Zona", "Norte", "Sur", last} {
			sheet.Add([]string{text}, row)
		}
		got := isCover(sheet, "Hoja1")
		if got != want {
			t.Errorf("with %q, it is a cover: %v", last, got)
		}
	}
}
