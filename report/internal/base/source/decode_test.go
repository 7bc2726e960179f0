package source

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
)

func TestAnAccentIsComposedWhereverItFalls(t *testing.T) {
	for before := range 20 {
		for _, mark := range []string{"", "\uFEFF"} {
			start, file := strings.Repeat("a", before), &diag.File{}
			err := Decode(file, []byte(mark+start+"u\u0301 y un año más"), "")
			if err != nil || file.Text != start+"ú y un año más" {
				t.Errorf("after %d letters: %+q, %v", before, file.Text, err)
			}
		}
	}
}
