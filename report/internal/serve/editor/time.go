package editor

import (
	"net/http"
	"time"

	"example.com/cuadros/report/internal/base/diag"
)

// longestBuild is the most that the browser can allow. Beyond it, the author must start the editor with --max-seconds.
const longestBuild = 30 * time.Minute

var errNoTimeOffered = refusal{http.StatusConflict, diag.Messagef("this casebook cannot be given more time now")}

// allowMoreTime takes the offer that a casebook's latest build made. The browser names no limit, so it cannot lift
// that of a casebook which has not reached it.
func allowMoreTime(p *project, w http.ResponseWriter, r *http.Request) error {
	casebook := r.FormValue("casebook")
	p.mu.Lock()
	defer p.mu.Unlock()
	at := p.indexOf(casebook)
	if at < 0 || p.showing[at].offered == 0 {
		return errNoTimeOffered
	}
	own := &p.showing[at]
	own.maxTime, own.offered = own.offered, 0
	return sendJSON(w, own.maxTime.Seconds())
}

// timeFor gives the limit that the author has allowed a casebook, or zero.
func (p *project) timeFor(casebook string) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	at := p.indexOf(casebook)
	if at < 0 {
		return 0
	}
	return p.showing[at].maxTime
}
