package preview

import (
	"cmp"
	"encoding/json"
	"net/url"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/serve/web"
)

// A state is what the browser is told after each build.
type state struct {
	Name        string    `json:"name"`
	Failed      bool      `json:"failed"`
	Diagnostics []message `json:"diagnostics"`
	Printed     string    `json:"printed"`
	Tables      []table   `json:"tables"`
	web.Pages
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

// after gives the state that follows a build, which keeps the pages of this one if it failed.
func (s *state) after(e *web.Edition, language diag.Language) *state {
	next := &state{Name: e.Name, Failed: e.Book == nil, Printed: e.Printed.String(), Pages: s.After(e, "/")}
	for _, d := range e.Diagnostics {
		next.Diagnostics = append(next.Diagnostics, message{d.Warning, d.In(language).String()})
	}
	if next.Edition == nil {
		return next
	}
	for _, t := range next.Edition.Document.Tables {
		address := "/csv/" + url.PathEscape(t.ID) + ".csv"
		next.Tables = append(next.Tables, table{cmp.Or(t.Name, t.ID), t.Title.Plain(), t.Anchor(), address})
	}
	return next
}

func (s *state) encode() []byte {
	encoded, _ := json.Marshal(s) // it holds only text and finite numbers
	return encoded
}

func (s *state) table(file string) *doc.Table {
	for _, t := range s.Edition.Document.Tables {
		if t.ID == strings.TrimSuffix(file, ".csv") {
			return t
		}
	}
	return nil
}
