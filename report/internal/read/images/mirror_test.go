package images

import (
	"fmt"
	"testing"
)

// Programs that plot often turn the y axis over.
func TestALineInAMirroredGroupKeepsItsWidthAndDashes(t *testing.T) {
	const line = `<line x2="9" y2="9" stroke="red" stroke-width="2" stroke-dasharray="1 4"/>`
	image, err := drawn(`<g transform="translate(0 100) scale(3 -3)">` + line + `</g>`)
	if err != nil || len(image.picture.Shapes) != 1 {
		t.Fatalf("got %+v and %v", image, err)
	}
	shape := image.picture.Shapes[0]
	got := fmt.Sprint(shape.Stroke, shape.LineWidth, shape.Dash)
	if got != "{255 0 0 255} 12 [6 24]" { // a unit of the drawing is two pixels
		t.Errorf("its ink, width and dashes are %s", got)
	}
}
