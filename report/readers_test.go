package report

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/testkit"
	pngout "example.com/cuadros/report/internal/write/png"
)

// These tests ask other programs what they make of our PDFs.

func eachReport(t *testing.T, test func(t *testing.T, sources testkit.Files, report string)) {
	for _, c := range casebooks.All() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			sources := testkit.Casebook(t, c.Name)
			test(t, sources, testkit.Save(t, sources.Build(t).Data))
		})
	}
}

func TestQpdfFindsNoFault(t *testing.T) {
	eachReport(t, func(t *testing.T, _ testkit.Files, report string) {
		testkit.Has(t, testkit.MustRun(t, "qpdf", "--check", report), "No syntax or stream encoding errors")
	})
}

func TestPopplerSavesTheSourcesAndFindsTheFonts(t *testing.T) {
	eachReport(t, func(t *testing.T, sources testkit.Files, report string) {
		folder := t.TempDir()
		testkit.MustRun(t, "pdfdetach", "-saveall", "-o", folder, report)
		for path, text := range sources {
			isInput := filepath.Base(path) != "LICENCIA.txt"
			if isInput && string(testkit.Read(t, filepath.Join(folder, filepath.Base(path)))) != text {
				t.Errorf("%s comes back changed", path)
			}
		}
		testkit.Has(t, string(testkit.Read(t, filepath.Join(folder, "manifest.json"))), `"format":1`)
		for _, line := range strings.Split(strings.TrimSpace(testkit.MustRun(t, "pdffonts", report)), "\n")[2:] {
			testkit.Has(t, line, "yes yes yes") // embedded, subset, and with Unicode
		}
	})
}

func TestTextCanBeCopied(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		report := testkit.Save(
			t,
			testkit.Files{
				"a.md": front + "Niñez, α ≤ β ‰ (a\\\\b) `= num(-0.06092, 4)` y `= 437295`. Tavares oficial.\n",
			}.Build(t).Data)
		testkit.Has(t, testkit.MustRun(t, "pdftotext", report, "-"), `Niñez, α ≤ β ‰ (a\b) -0,0609 y 437 295. Tavares oficial.`)
	})
}

func TestPropertiesBookmarksAndPageLabels(t *testing.T) {
	f := estimate()
	f["a.md"] = strings.Replace(
		f["a.md"],
		"keywords",
		"date: 1981-12\nlang: es-MX\nkeywords",
		1,
	) + "\n{{< pagebreak >}}\n\n# Año\n\nVer @tbl-a.\n"
	report := testkit.Save(t, f.Build(t).Data)
	testkit.Has(t, testkit.MustRun(t, "pdfinfo", "-isodates", report), "Niñez <&>", "Ana; Luis", "censo", "1981-12-01T00:00:00")
	structure := strings.Join(strings.Fields(testkit.MustRun(t, "qpdf", "--json", report)), " ")
	testkit.Has(t, structure, `"/Lang": "u:es-MX"`, `"/S": "/r"`, `"/S": "/D"`, `"/Subtype": "/Link"`)
	if !regexp.MustCompile(`"destpageposfrom1": 4, "kids": \[\], "object": "[^"]*", "open": true, "title": "I. Año"`).
		MatchString(structure) {
		t.Error("the bookmark does not lead to the fourth page")
	}
}

func TestResavedReportIsTold(t *testing.T) {
	report := testkit.Save(t, estimate().Build(t).Data)
	for _, options := range [][]string{{}, {"--linearize"}, {"--object-streams=generate"}} {
		testkit.MustRun(t, "qpdf", append(options, report, report+".2")...)
		_, err := Verify(t.Context(), report+".2", "", Limits{})
		testkit.Has(t, fmt.Sprint(err), "re-saved")
	}
}

// A wrong glyph would still copy as the right character, so the drawn page is compared with our own drawing.
func TestPopplerDrawsWhatWeDraw(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		j := testkit.Files{
			"a.md": front + strings.Repeat(
				"Añil, WÁter: **ljq** αΩ → $\\int_i \\sqrt{x}$ -1 ∈ ",
				12,
			) + testkit.Block(
				"grafico(line({0: 1, 9: 3}), y_title='Eje', ruling='none')",
			),
		}.Build(t)
		report := testkit.Save(t, j.Data)
		testkit.MustRun(t, "pdftoppm", "-r", "300", "-png", "-singlefile", report, report)
		ours, err := pngout.Page(j.Book.Pages[0], 300)
		testkit.OK(t, err)
		share := unlike(t, ours, testkit.Read(t, report+".png"))
		if share > 0.002 {
			t.Errorf("%.1f%% of the ink has none near it in the other drawing", 100*share)
		}
	})
}

// unlike gives the share of the dark pixels of one image that have no ink near them in another.
func unlike(t *testing.T, first, second []byte) float64 {
	a, err := png.Decode(bytes.NewReader(first))
	testkit.OK(t, err)
	b, err := png.Decode(bytes.NewReader(second))
	testkit.OK(t, err)
	darker := func(picture image.Image, x, y int, than uint32) bool {
		_, green, _, _ := picture.At(x, y).RGBA()
		return green < than
	}
	dark, alone := 0, 0
	for y := 2; y < a.Bounds().Dy()-3; y++ {
		for x := 2; x < a.Bounds().Dx()-3; x++ {
			if !darker(a, x, y, 0x4000) {
				continue
			}
			inked := false
			for k := 0; k < 25 && !inked; k++ {
				inked = darker(b, x+k%5-2, y+k/5-2, 0xC000)
			}
			dark++
			if !inked {
				alone++
			}
		}
	}
	if dark == 0 {
		t.Fatal("nothing was drawn")
	}
	return float64(alone) / float64(dark)
}
