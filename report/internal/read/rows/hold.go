package rows

import (
	"math"

	"example.com/cuadros/report/internal/base/diag"
)

// An extent says how far some rows have come.
type extent struct {
	share    float64 // of them all; zero if it is not known
	isUneven bool    // what was held of that share may be no guide to the rest
}

// A holder is a step that holds its rows, since they are not in the order of its keys.
type holder struct {
	run   *run
	plan  *Plan
	keys  []string
	bytes int64
}

// grow makes room for what the step now holds. It refuses as soon as it is plain that the rest will not fit.
func (h *holder) grow(bytes int64, done extent) error {
	const slack = 1.3 // for the room that a list has to spare
	r := h.run
	r.held += bytes - h.bytes
	h.bytes = bytes
	likely := float64(r.held)
	if done.share > 0 {
		likely += float64(bytes)/done.share - float64(bytes)
	}
	isFairSample := !done.isUneven && bytes > r.MaxBytes/16
	willOverflow := isFairSample && likely > slack*float64(r.MaxBytes)
	if r.held <= r.MaxBytes && !willOverflow {
		return nil
	}
	const form = "the rows are not in the order of %s, and holding the columns needed takes more than %d MiB"
	fault := diag.Errorf(h.plan.At, form, listed(h.keys), r.MaxBytes>>20)
	if done.share == 0 {
		return fault.WithHint("files sorted by those columns take almost no memory; --max-memory raises the limit")
	}
	// Each join that is still to hold its rows is taken to need as much.
	enough := slack * likely * float64(r.holders()) * HeldPart
	mebibytes := 100 * int(math.Ceil(enough/(100<<20)))
	return fault.WithHint("files sorted by those columns take almost no memory; as they are, --max-memory %d should do", mebibytes)
}

// holders counts the step that is filling up, and the joins that have yet to.
func (r *run) holders() int { return max(r.joins+r.heldSummaries-r.filled, 1) }
