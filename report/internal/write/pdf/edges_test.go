package pdf_test

import (
	"errors"
	"image/color"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/pdf"
)

func TestAChangeInOneChannelOfTheInkIsWritten(t *testing.T) {
	var runs []page.Run
	for _, ink := range []color.RGBA{{R: 255}, {R: 255, G: 255}, {R: 255, G: 255, B: 51}} {
		run := runAt(10, 20, "a")
		run.Color = ink
		runs = append(runs, run)
	}
	file := write(t, bookOf(page.Frame{Runs: runs}), pdf.Info{})
	testkit.Has(t, inflated(file), "1 0 0 rg", "1 1 0 rg", "1 1 0.20 rg")
	pages, err := pagesOf(t, file)
	testkit.OK(t, err)
	if len(pages[0].Runs) != 3 {
		t.Errorf("red and yellow can be seen on white, but the runs are %v", pages[0].Runs)
	}
}

func TestWhiteTextBeforeOrAboveADarkGroundIsNotSeen(t *testing.T) {
	ground := page.Rect{X: 30, Y: 30, Width: 50, Height: 50}.Filled(color.RGBA{A: 255})
	runs := []page.Run{runAt(10, 40, "left"), runAt(40, 20, "above"), runAt(40, 40, "on")}
	for i := range runs {
		runs[i].Color = color.RGBA{R: 255, G: 255, B: 255, A: 255}
	}
	pages, err := pagesOf(t, write(t, bookOf(page.Frame{Paths: []page.Path{ground}, Runs: runs}), pdf.Info{}))
	testkit.OK(t, err)
	if len(pages[0].Runs) != 1 || pages[0].Runs[0].Text != "on" {
		t.Errorf("the runs are %v", pages[0].Runs)
	}
}

func TestMoreOperatorsThatAreNeverWritten(t *testing.T) {
	const start, show = "BT\n/F1 10 Tf\n", "[(\x00\x01)]TJ\n"
	for name, content := range map[string]string{
		"a thick rule drawn backwards": "100 50 -100 -50 re f\n",
		"a move along turned text":     start + "0 1 -1 0 30 60 Tm\n5 5 Td" + show + "ET\n",
		"glyphs after the text ends":   start + "ET\n" + show,
		"the code zero":                start + "[(\x00\x00)]TJ\nET\n",
		"a second text":                start + "ET\nBT\nET\n",
	} {
		_, err := pagesOf(t, withStream(t, "/Contents", content))
		if !errors.Is(err, pdf.ErrStrange) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestATitleIsCutToWhatPDFAAllowsAndHasOnlyWhatXMLDoes(t *testing.T) {
	file := write(t, bookOf(page.Frame{}), pdf.Info{Title: strings.Repeat("x", 8001), Subject: "a\uFFFEb\uFFFFc"})
	cut := strings.Repeat("x", 7999) + "…"
	testkit.Has(t, dictionaries(file), "/Title«"+cut+"»/Subject«abc»")
	testkit.Has(t, string(file), ">"+cut+"<", ">abc<")
}
