package job

import (
	"context"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/check"
	"example.com/cuadros/report/internal/compute/run"
	"example.com/cuadros/report/internal/read/syntax"
)

// followPrinted finds which checks depend on a printed_value, by running the casebook again with
// those values moved. Nothing else of those runs is kept.
func (j *Job) followPrinted(ctx context.Context) {
	checks := j.Casebook.Document.Checks
	if !j.Run.TakesPrinted() || len(checks) == 0 {
		return
	}
	for _, nudge := range check.Nudges {
		options := j.Run.Options
		options.Faults, options.Print, options.Nudge = &diag.List{}, nil, nudge
		casebook := syntax.Parse(j.Door, j.reading(), options.Faults)
		if casebook == nil || ctx.Err() != nil {
			return
		}
		nudged := run.Casebook(ctx, casebook, options)
		check.MarkMoved(checks, nudged.Checks(), nudge, options.Faults.Failed())
	}
}
