package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

func editionOf(texts ...string) *Edition {
	e := &Edition{Book: &page.Book{}, Document: &doc.Document{Checks: []*doc.Check{{Verdict: doc.Failed}}}}
	for _, text := range texts {
		run := page.Run{Text: text, Face: font.StandIn().Face(font.Bold), Size: 10}
		frame := page.Frame{Width: 600, Height: 800, Runs: []page.Run{run}}
		e.Book.Pages = append(e.Book.Pages, &page.Page{Frame: frame})
	}
	return e
}

func TestPagesFollowOnlyABuildThatSucceeded(t *testing.T) {
	good := editionOf("uno", "dos")
	pages := Pages{}.After(editionOf("viejo"), "/").After(good, "p/").After(&Edition{}, "p/")
	if pages.Version != 2 || pages.Edition != good || pages.Sizes[1] != [2]float64{600, 800} || pages.Checks.Failed != 1 {
		t.Errorf("got %+v", pages)
	}
	if len(pages.Fonts) != 1 {
		t.Fatalf("the fonts are %+v", pages.Fonts)
	}
	face := pages.Fonts[0]
	if face.Weight != "bold" || face.Style != "normal" || !strings.HasPrefix(face.URL, "p/font/") {
		t.Errorf("the font is %+v", face)
	}
}

func TestPagesAreNumberedFromOneAndTheirTextStaysText(t *testing.T) {
	pages := Pages{}.After(editionOf("uno", "<script>&"), "/")
	for number, want := range map[string]string{"1.svg": "uno", "2.svg": "&lt;script&gt;&amp;", "0.svg": "", "3.svg": "", "x": ""} {
		request, answer := httptest.NewRequest(http.MethodGet, "/", nil), httptest.NewRecorder()
		request.SetPathValue("number", number)
		found := pages.ServePage(answer, request)
		if found != (want != "") || !strings.Contains(answer.Body.String(), want) {
			t.Errorf("%s: %v, %s", number, found, answer.Body)
		}
	}
}
