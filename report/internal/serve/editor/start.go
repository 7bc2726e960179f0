package editor

import (
	"context"
	"io"
	"net/http"
	"path"
	"strings"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/serve/web"
	"example.com/cuadros/report/internal/write/png"
)

func (s *server) start(w http.ResponseWriter, _ *http.Request) error {
	answer := struct {
		Starters []Starter `json:"starters"`
		Works    []work    `json:"works"`
		Open     *work     `json:"open"`
		Home     string    `json:"home"`
	}{Starters: s.engine.Starters(), Works: s.works(), Home: s.Home}
	if len(answer.Works) > 0 && answer.Works[0].Folder == s.Folder {
		answer.Open = &answer.Works[0]
		answer.Open.File = s.File
	}
	return sendJSON(w, answer)
}

func (s *server) create(w http.ResponseWriter, r *http.Request) error {
	files := s.engine.Starter(r.FormValue("starter"))
	if files == nil {
		return errNotFound
	}
	made, err := s.newProject(r.FormValue("name"), files, files[0].Path)
	if err != nil {
		return err
	}
	return sendJSON(w, made)
}

// picture shows a starter's most telling page.
func (s *server) picture(w http.ResponseWriter, r *http.Request) error {
	const dotsPerInch = 48
	name := r.PathValue("starter")
	data, err := source.Memo(&s.pictures, name, func() ([]byte, error) {
		files := s.engine.Starter(name)
		if files == nil {
			return nil, errNotFound
		}
		starter := Source{Files: Overlay(fstest.MapFS{}, files), Casebook: files[0].Path}
		// The outcome is kept for later requests, so the end of this one must not cut it short.
		built := s.engine.Build(context.WithoutCancel(r.Context()), starter)
		if built.Book == nil {
			return nil, errNotFound
		}
		return png.Page(richest(built.Book.Pages), dotsPerInch)
	})
	if err == nil {
		web.Send(w, "image/png", data)
	}
	return err
}

// richest gives, among the first upright pages, the one with the most drawn and written on it.
func richest(pages []*page.Page) *page.Page {
	const mostLookedAt, enoughPaths, worthOfPath = 14, 30, 20
	worth := func(p *page.Page) int { return len(p.Runs) + worthOfPath*min(len(p.Paths), enoughPaths) }
	best := pages[0]
	for _, p := range pages[:min(len(pages), mostLookedAt)] {
		if p.Height > p.Width && worth(p) > worth(best) {
			best = p
		}
	}
	return best
}

func (s *server) reference(w http.ResponseWriter, _ *http.Request) error {
	type function struct {
		reference.Entry
		Signature string
	}
	var all []function
	for _, entry := range reference.Entries(s.Language) {
		all = append(all, function{entry, entry.Signature()})
	}
	return sendJSON(w, all)
}

func (s *server) receivePDF(r *http.Request) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r.Body, s.MaxPDF+1))
	if int64(len(data)) > s.MaxPDF {
		return nil, diag.Messagef("the file is over the limit of %d MiB", s.MaxPDF>>20)
	}
	return data, err
}

func (s *server) verify(w http.ResponseWriter, r *http.Request) error {
	pdf, err := s.receivePDF(r)
	if err != nil {
		return err
	}
	var answer struct {
		Verdict    string `json:"verdict"`
		IsSound    bool   `json:"sound"`
		HasSources bool   `json:"sources"`
	}
	answer.Verdict, answer.IsSound = s.engine.Verify(r.Context(), pdf)
	_, _, err = s.engine.Sources(pdf)
	answer.HasSources = err == nil
	return sendJSON(w, answer)
}

func (s *server) openSources(w http.ResponseWriter, r *http.Request) error {
	pdf, err := s.receivePDF(r)
	if err != nil {
		return err
	}
	files, casebook, err := s.engine.Sources(pdf)
	if err != nil {
		return err
	}
	name := r.URL.Query().Get("name")
	made, err := s.newProject(strings.TrimSuffix(name, path.Ext(name)), files, casebook)
	if err != nil {
		return err
	}
	return sendJSON(w, made)
}
