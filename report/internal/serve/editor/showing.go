package editor

import (
	"net/http"
	"slices"
	"time"

	"example.com/cuadros/report/internal/serve/web"
)

// A showing is what is kept of one casebook's builds. Each casebook has its own, since two tabs may show two
// casebooks of one project.
type showing struct {
	casebook string
	pages    web.Pages
	last     *Build        // that has variables to show
	maxTime  time.Duration // that the author has allowed it, if any
	offered  time.Duration // in place of that, if the latest build ran out of time
}

// indexOf gives a casebook's place among those that are kept, or -1. The caller holds the lock.
func (p *project) indexOf(casebook string) int {
	return slices.IndexFunc(p.showing, func(s showing) bool { return s.casebook == casebook })
}

// keep records a build, and gives what is then to be shown.
func (p *project) keep(casebook string, built *Build) showing {
	const mostKept = 4
	p.mu.Lock()
	defer p.mu.Unlock()
	own := showing{casebook: casebook}
	at := p.indexOf(casebook)
	if at >= 0 {
		own = p.showing[at]
		p.showing = slices.Delete(p.showing, at, at+1)
	}
	own.pages = own.pages.After(built.Edition, "p/"+p.Code+"/")
	// While a fault is being typed, the variables of a build that got further are the more useful.
	if own.last == nil || built.Book != nil || len(built.Globals) >= len(own.last.Globals) {
		own.last = built
	}
	own.offered = 0
	if built.MoreTime <= longestBuild {
		own.offered = built.MoreTime
	}
	p.showing = slices.Insert(p.showing[:min(len(p.showing), mostKept-1)], 0, own)
	return own
}

// shown is for the casebook that a request names, or else for the last one built. It is empty if there is none.
func (p *project) shown(r *http.Request) showing {
	p.mu.Lock()
	defer p.mu.Unlock()
	wanted := r.FormValue("casebook")
	for _, s := range p.showing {
		if wanted == "" || s.casebook == wanted {
			return s
		}
	}
	return showing{}
}

func servePage(p *project, w http.ResponseWriter, r *http.Request) error {
	if !p.shown(r).pages.ServePage(w, r) {
		return errNotFound
	}
	return nil
}

// serveFont looks among all casebooks, since a font's address does not say which of them uses it.
func serveFont(p *project, w http.ResponseWriter, r *http.Request) error {
	p.mu.Lock()
	all := slices.Clone(p.showing)
	p.mu.Unlock()
	for _, s := range all {
		if s.pages.ServeFont(w, r) {
			return nil
		}
	}
	return errNotFound
}

// listWorks gives what each citation key stands for.
func listWorks(p *project, w http.ResponseWriter, r *http.Request) error {
	last := p.shown(r).last
	if last == nil || last.Works == nil {
		return errNotFound
	}
	return sendJSON(w, last.Works())
}
