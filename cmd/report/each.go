package main

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"

	"example.com/cuadros/report"
)

func (b *builder) buildEach(ctx context.Context, file, table, pattern string, o report.Options) error {
	var bar *progressbar.ProgressBar
	told := map[string]bool{} // what every row would say is said once
	isTold := func(d report.Diagnostic) bool { return told[d.Heading()] }
	done, failed, contents := 0, 0, ""
	err := report.BuildEach(ctx, file, table, pattern, o, func(row report.Row) {
		result := summarise(file, row.Output, row.Report, row.Err)
		if b.quiet {
			b.results = append(b.results, result)
		}
		fresh := slices.DeleteFunc(slices.Clone(result.Diagnostics), isTold)
		if bar != nil && (len(fresh) > 0 || row.Err != nil) {
			_ = bar.Clear() // a bar that cannot be drawn must not stop the batch
		}
		done++
		if row.Err != nil {
			failed++
			b.notef("%s: this row has no report: %s", row.Place, b.firstCause(row.Err))
		} else if row.Report.Embedded {
			contents = "; " + b.Sprintf("each embeds its sources")
		} else if row.Report.Format == report.PDF {
			contents = "; " + b.Sprintf("they embed no sources, only their hashes")
		}
		if row.Err == nil && len(fresh) > 0 && !b.isQuiet {
			b.notef("%s: in %s:", row.Place, row.Output)
		}
		for _, d := range fresh {
			told[d.Heading()] = true
			if d.File != "" {
				b.diagnostics([]report.Diagnostic{d})
			}
		}
		if bar == nil && b.interactive {
			bar = newBar(row.Total)
		}
		if bar != nil {
			_ = bar.Set(done)
		}
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(b.results, func(x, y built) int { return strings.Compare(x.Output, y.Output) })
	if !b.quiet {
		b.printf("%d {report|reports} written, %d failed%s", done-failed, failed, contents)
	}
	if failed > 0 {
		return errTold
	}
	return nil
}

func newBar(rows int) *progressbar.ProgressBar {
	options := []progressbar.Option{
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100 * time.Millisecond),
		progressbar.OptionClearOnFinish(),
	}
	return progressbar.NewOptions(rows, options...)
}

// firstCause gives the first fault of a build, without its place.
func (t *terminal) firstCause(err error) string {
	faults, ok := errors.AsType[*report.Error](err)
	if !ok {
		return t.Sprintf("%v", err)
	}
	first := slices.IndexFunc(faults.Diagnostics, func(d report.Diagnostic) bool { return !d.Warning })
	return faults.Diagnostics[first].In(t.Language).Message
}
