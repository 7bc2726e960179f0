package report

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/png"
	"example.com/cuadros/report/internal/write/svg"
)

// These tests hold one small report to what was last looked at. After a change that is meant, run them with
// -update, and look at the pictures and the differences before committing them.

func sample(t *testing.T) testkit.Files {
	return testkit.Files{"a.md": string(testkit.Read(t, "testdata/pictures/a.md"))}
}

func kept(t *testing.T, name string, got []byte) []byte {
	return testkit.Kept(t, "testdata/pictures/"+name, got)
}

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

func TestPagesLookAsTheyDid(t *testing.T) {
	const dotsPerInch = 50
	for _, template := range []string{"celade", "tesis", "informe"} {
		j := sample(t).Job(job.Options{Template: template})
		err := j.Build(t.Context())
		testkit.OK(t, err)
		for i, p := range j.Book.Pages {
			name := fmt.Sprintf("%s-%d.png", template, i+1)
			picture, err := png.Page(p, dotsPerInch)
			testkit.OK(t, err)
			count := differingPixels(t, picture, kept(t, name, picture))
			if count > 0 {
				t.Errorf("%d pixels of %s have changed", count, name)
			}
		}
	}
}

var (
	decimal     = regexp.MustCompile(`-?\d*\.\d+`)
	pdfObject   = regexp.MustCompile(`(?s)\d+ 0 obj\s*(.*?)(?:stream\n(.*?)\nendstream)?\s*endobj`)
	unsteady    = regexp.MustCompile(`/Length \d+|base64,[^)"]*|\b[0-9a-f]{64}\b|Cuadros \d+\.\d+\.\d+`)
	ofPagesOnly = regexp.MustCompile(`/Type/(Page|Annot|ObjStm)\b|/Dest\b|^<<\s*/Filter/FlateDecode`)
)

// drawing gives a PDF's pages, links, outline and tags, without its fonts and attachments.
func drawing(t *testing.T, pdf []byte) string {
	var all strings.Builder
	for _, object := range pdfObject.FindAllStringSubmatch(string(pdf), -1) {
		if !ofPagesOnly.MatchString(object[1]) {
			continue
		}
		all.WriteString(object[1] + "\n")
		if object[2] != "" {
			packed, err := zlib.NewReader(strings.NewReader(object[2]))
			testkit.OK(t, err)
			_, err = io.Copy(&all, packed)
			testkit.OK(t, err)
		}
	}
	return strconv.QuoteToASCII(all.String())
}

func checkMarkup(t *testing.T, name, text string) {
	const lastDigit = 0.011 // may differ between processors
	text = strings.NewReplacer("><", ">\n<", `\n`, "\n").Replace(unsteady.ReplaceAllString(text, ""))
	got, want := strings.Split(text, "\n"), strings.Split(string(kept(t, name, []byte(text))), "\n")
	for i := range min(len(got), len(want)) {
		isSame := decimal.ReplaceAllString(got[i], "#") == decimal.ReplaceAllString(want[i], "#")
		numbers := decimal.FindAllString(want[i], -1)
		for k, number := range decimal.FindAllString(got[i], -1) {
			x, _ := strconv.ParseFloat(number, 64)
			y, _ := strconv.ParseFloat(append(numbers, "")[min(k, len(numbers))], 64)
			isSame = isSame && math.Abs(x-y) < lastDigit
		}
		if !isSame {
			t.Fatalf("%s:%d is now\n%.300s\nand was\n%.300s", name, i+1, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Errorf("%s has %d lines, and had %d", name, len(got), len(want))
	}
}

func TestEachWriterWritesWhatItDid(t *testing.T) {
	j, _ := sample(t).As(t, job.PDF, "tesis")
	checkMarkup(t, "pdf.txt", drawing(t, j.Data))
	checkMarkup(t, "svg.txt", string(svg.Page(j.Book.Pages[len(j.Book.Pages)-1])))
	exported := j.ExportNumbers(false)
	workbook := testkit.PartsOf(t, exported[len(exported)-1].Data)
	checkMarkup(t, "xlsx.txt", workbook["xl/worksheets/sheet1.xml"]+workbook["xl/styles.xml"])

	_, data := sample(t).As(t, job.Word, "tesis")
	word := testkit.PartsOf(t, data)
	checkMarkup(t, "docx.txt", word["word/document.xml"]+word["word/footnotes.xml"]+word["word/styles.xml"])
	_, data = sample(t).As(t, job.HTML, "tesis")
	_, page, _ := strings.Cut(string(data), "<body")
	checkMarkup(t, "html.txt", page)
}
