package preview

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/svg"
)

// A state is what the browser is told after each build.
type state struct {
	Name        string    `json:"name"`
	Failed      bool      `json:"failed"`
	Diagnostics []message `json:"diagnostics"`
	Printed     string    `json:"printed"`
	pages
}

// pages describes the last build that succeeded.
type pages struct {
	Version int                         `json:"version"`
	Sizes   [][2]float64                `json:"pages"`
	Outline []page.OutlineEntry         `json:"outline"`
	Anchors map[string]page.Destination `json:"anchors"`
	Tables  []table                     `json:"tables"`
	Fonts   []face                      `json:"fonts"`
	Checks  doc.Tally                   `json:"checks"`

	edition *Edition
	faces   map[string]*font.Face
}

type message struct {
	Warning bool   `json:"warning"`
	Text    string `json:"text"`
}

type table struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Anchor string `json:"anchor"`
	URL    string `json:"url"`
}

type face struct {
	Family string `json:"family"`
	Weight string `json:"weight"`
	Style  string `json:"style"`
	URL    string `json:"url"`
}

// after gives the state that follows a build, which keeps the pages of this one if it failed.
func (s *state) after(e *Edition) *state {
	next := &state{Name: e.Name, Failed: e.Book == nil, Printed: e.Printed.String(), pages: s.pages}
	for _, d := range e.Diagnostics {
		next.Diagnostics = append(next.Diagnostics, message{d.Warning, d.String()})
	}
	if e.Book == nil {
		return next
	}
	next.pages = pages{
		Version: s.Version + 1,
		Outline: e.Book.Outline,
		Anchors: e.Book.Anchors,
		edition: e,
		faces:   map[string]*font.Face{},
	}
	_, next.Checks = e.Document.Tallies()
	for _, t := range e.Document.Tables {
		next.Tables = append(
			next.Tables,
			table{cmp.Or(t.Name, t.ID), t.Title.Plain(), t.Anchor(), "/csv/" + url.PathEscape(t.ID) + ".csv"},
		)
	}
	for _, p := range e.Book.Pages {
		next.Sizes = append(next.Sizes, [2]float64{p.Width, p.Height})
		for _, run := range p.Runs {
			if f := run.Face; next.faces[f.Name] == nil {
				weight, slant := svg.Style(f)
				next.faces[f.Name], next.Fonts = f, append(
					next.Fonts,
					face{svg.FamilyOf(f), weight, slant, fmt.Sprintf("/font/%s?size=%d", f.Name, len(f.Data))},
				)
			}
		}
	}
	return next
}

func (s *state) encode() []byte {
	encoded, _ := json.Marshal(s) // it holds only text and finite numbers
	return encoded
}

func (s *state) table(file string) *doc.Table {
	for _, t := range s.edition.Document.Tables {
		if t.ID == strings.TrimSuffix(file, ".csv") {
			return t
		}
	}
	return nil
}
