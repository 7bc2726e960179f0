package write_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
	pngout "example.com/cuadros/report/internal/write/png"
)

// differingPixels leaves out the faint differences between processors, at the edges of shapes.
func differingPixels(t *testing.T, a, b []byte) (count int) {
	const faint = 24
	first, _, err := image.Decode(bytes.NewReader(a))
	testkit.OK(t, err)
	second, _, err := image.Decode(bytes.NewReader(b))
	testkit.OK(t, err)
	lightness := func(c color.Color) float64 { return float64(color.GrayModel.Convert(c).(color.Gray).Y) }
	area := first.Bounds().Union(second.Bounds())
	for y := range area.Dy() {
		for x := range area.Dx() {
			if math.Abs(lightness(first.At(x, y))-lightness(second.At(x, y))) > faint {
				count++
			}
		}
	}
	return count
}

// This holds one small report to what was last looked at. After a change that is meant, run it with -update, and
// look at the pictures before committing them.
func TestPagesLookAsTheyDid(t *testing.T) {
	const dotsPerInch = 50
	sample := testkit.Files{"a.md": string(testkit.Read(t, "testdata/pictures/a.md"))}
	for _, template := range []string{"celade", "tesis", "informe"} {
		j, _ := sample.As(t, job.PDF, template)
		for i, p := range j.Book.Pages {
			name := fmt.Sprintf("%s-%d.png", template, i+1)
			picture, err := pngout.Page(p, dotsPerInch)
			testkit.OK(t, err)
			count := differingPixels(t, picture, testkit.Kept(t, "testdata/pictures/"+name, picture))
			if count > 0 {
				t.Errorf("%d pixels of %s have changed", count, name)
			}
		}
	}
}
