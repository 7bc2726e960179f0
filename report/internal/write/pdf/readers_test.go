package pdf_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/read/look"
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
			saved, err := os.ReadFile(filepath.Join(folder, filepath.Base(path)))
			isWithheld := filepath.Base(path) == "LICENCIA.txt" || strings.HasPrefix(path, "data/microdata/")
			switch {
			case isWithheld && err == nil:
				t.Errorf("%s is no input, or has rows of persons, and must not be embedded", path)
			case !isWithheld && string(saved) != text:
				t.Errorf("%s comes back changed: %v", path, err)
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
	f := testkit.Estimate()
	f["a.md"] = strings.Replace(f["a.md"], "keywords", "date: 1981-12\nlang: es-MX\nkeywords", 1)
	f["a.md"] += "\n{{< pagebreak >}}\n\n# Año\n\nVer @tbl-a.\n"
	report := testkit.Save(t, f.Build(t).Data)
	testkit.Has(t, testkit.MustRun(t, "pdfinfo", "-isodates", report), "Niñez <&>", "Ana; Luis", "censo", "1981-12-01T00:00:00")
	structure := strings.Join(strings.Fields(testkit.MustRun(t, "qpdf", "--json", report)), " ")
	testkit.Has(t, structure, `"/Lang": "u:es-MX"`, `"/S": "/r"`, `"/S": "/D"`, `"/Subtype": "/Link"`)
	bookmark := regexp.MustCompile(`"destpageposfrom1": 4, "kids": \[\], "object": "[^"]*", "open": true, "title": "I. Año"`)
	if !bookmark.MatchString(structure) {
		t.Error("the bookmark does not lead to the fourth page")
	}
}

// A wrong glyph would still copy as the right character, so the drawn page is compared with our own drawing.
func TestPopplerDrawsWhatWeDraw(t *testing.T) {
	testkit.EachTemplate(t, func(t *testing.T, front string) {
		text := strings.Repeat("Añil, WÁter: **ljq** αΩ → $\\int_i \\sqrt{x}$ -1 ∈ ", 12)
		graph := testkit.Block("grafico(line({0: 1, 9: 3}), y_title='Eje', ruling='none')")
		j := testkit.Files{"a.md": front + text + graph}.Build(t)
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
	darker := func(pixels image.Image, x, y int, than uint32) bool {
		_, green, _, _ := pixels.At(x, y).RGBA()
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

// awkward has what the casebooks lack: no title, a skipped level, pictures, and links and notes in odd places.
func awkward(t *testing.T) testkit.Files {
	return testkit.Files{
		"i.png": testkit.GreyPNG(t, 9, 9),
		"a.md": "### Hondo[^a]\n\n![](i.png)\n\n- ![Foto](i.png){fig-alt=\"Gris\"}\n-\n\n" +
			"| | [Sitio](https://example.org) |\n|-|-|\n| $x$ | 1[^b] |\n| | |\n\n" +
			"[^a]: Con otra.[^c]\n\n[^b]: De celda.\n\n[^c]: $y$\n",
	}
}

func TestVeraPDFPassesEveryCasebookInEveryTemplate(t *testing.T) {
	jar := os.Getenv("CUADROS_VERAPDF")
	if jar == "" {
		testkit.Missing(t, "veraPDF, whose jar CUADROS_VERAPDF names,")
	}
	sources := map[string]testkit.Files{"awkward": awkward(t)}
	for _, c := range casebooks.All() {
		sources[c.Name] = testkit.Casebook(t, c.Name)
	}
	for seed := range uint64(3) {
		sources[fmt.Sprint("random", seed)] = testkit.RandomCasebook(seed, 3)
	}
	arguments := []string{
		"-cp",
		jar + ":/usr/share/java/jaxb-runtime.jar",
		"testdata/Validate.java",
		"../../../testdata/format-1.pdf",
	}
	firstFile := len(arguments) - 1
	for name, casebook := range sources {
		templates := []string{"celade", "tesis"}
		if name == "thesis" || name == "specimen" {
			templates = look.BuiltIn
		}
		for _, template := range templates {
			report := filepath.Join(t.TempDir(), name+"-"+template+".pdf")
			testkit.OK(t, os.WriteFile(report, casebook.BuildExtending(t, template, "").Data, 0o600))
			arguments = append(arguments, report)
		}
	}
	verdicts := testkit.MustRun(t, "java", arguments...)
	// The file of the first release has no tags, and shows that the validator can fail.
	if strings.Count(verdicts, "passes ") != 2*(len(arguments)-firstFile-1) || strings.Count(verdicts, "fails ") != 2 {
		t.Error(verdicts)
	}
}
