package web

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/svg"
)

// An Edition is the outcome of one build. It has a Book only if it succeeded.
type Edition struct {
	Name        string
	Diagnostics []diag.Diagnostic
	Printed     Output
	Book        *page.Book
	Document    *doc.Document
	PDF         func() ([]byte, error)
}

// Output keeps the start of what a casebook prints.
type Output struct {
	mu   sync.Mutex
	text strings.Builder
}

const maxOutput = 64 << 10

func (o *Output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	room := maxOutput - o.text.Len()
	if len(data) < room {
		o.text.Write(data)
	} else if room > 0 {
		o.text.WriteString(string(data[:room]) + "…")
	}
	return len(data), nil
}

func (o *Output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// Pages tells the browser of the last build that succeeded.
type Pages struct {
	Version int                         `json:"version"`
	Sizes   [][2]float64                `json:"pages"`
	Outline []page.OutlineEntry         `json:"outline"`
	Anchors map[string]page.Destination `json:"anchors"`
	Fonts   []face                      `json:"fonts"`
	Checks  doc.Tally                   `json:"checks"`
	Edition *Edition                    `json:"-"`

	faces map[string]*font.Face
}

type face struct {
	Family string `json:"family"`
	Weight string `json:"weight"`
	Style  string `json:"style"`
	URL    string `json:"url"`
}

// After gives the pages that follow a build, which are these if it failed. They are served under base.
func (p Pages) After(e *Edition, base string) Pages {
	if e.Book == nil {
		return p
	}
	next := Pages{Version: p.Version + 1, Outline: e.Book.Outline, Anchors: e.Book.Anchors, Edition: e}
	_, next.Checks = e.Document.Tallies()
	next.faces = map[string]*font.Face{}
	for _, sheet := range e.Book.Pages {
		next.Sizes = append(next.Sizes, [2]float64{sheet.Width, sheet.Height})
		for i := range sheet.Runs {
			next.addFace(sheet.Runs[i].Face, base)
		}
	}
	return next
}

func (p *Pages) addFace(f *font.Face, base string) {
	if p.faces[f.Name] != nil {
		return
	}
	weight, slant := svg.Style(f)
	address := fmt.Sprintf("%sfont/%s?size=%d", base, f.Name, len(f.Data))
	p.faces[f.Name] = f
	p.Fonts = append(p.Fonts, face{svg.FamilyOf(f), weight, slant, address})
}

// ServePage answers with the page of the route's {number}, and tells whether there is one.
func (p Pages) ServePage(w http.ResponseWriter, r *http.Request) bool {
	number, _ := strconv.Atoi(strings.TrimSuffix(r.PathValue("number"), ".svg")) // or 0, which is no page
	found := number >= 1 && number <= len(p.Sizes)
	if found {
		Send(w, "image/svg+xml", svg.Page(p.Edition.Book.Pages[number-1]))
	}
	return found
}

// ServeFont answers with the font of the route's {name}, and tells whether there is one.
func (p Pages) ServeFont(w http.ResponseWriter, r *http.Request) bool {
	found := p.faces[r.PathValue("name")]
	if found != nil {
		Send(w, "font/ttf", found.Data)
	}
	return found != nil
}
