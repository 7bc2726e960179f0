package layout_test

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

func underTemplate(t *testing.T, template, casebook string) *job.Job {
	t.Helper()
	j := testkit.Files{"a.md": "---\ntemplate: t.yaml\n" + casebook, "t.yaml": template}.Build(t)
	testkit.CheckPages(t, j)
	return j
}

func pictures(t testing.TB) (pngFile, jpegFile string) {
	var a, b bytes.Buffer
	testkit.OK(t, png.Encode(&a, image.NewNRGBA(image.Rect(0, 0, 40, 20))))
	testkit.OK(t, jpeg.Encode(&b, image.NewGray(image.Rect(0, 0, 100, 4000)), nil))
	return a.String(), b.String()
}

// shapesOf gives a P for each upright page, and an L for each that is on its side.
func shapesOf(book *page.Book) (shapes string) {
	for _, p := range book.Pages {
		if p.Width > p.Height {
			shapes += "L"
		} else {
			shapes += "P"
		}
	}
	return shapes
}

func TestCases(t *testing.T) { testkit.Cases(t) }
