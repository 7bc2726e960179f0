package picture

import "testing"

func TestOnlyAnSVGIsADrawing(t *testing.T) {
	for format, want := range map[string]bool{"svg": true, "png": false, "jpeg": false} {
		if (&Picture{Format: format}).IsDrawing() != want {
			t.Errorf("%s: want %v", format, want)
		}
	}
}
