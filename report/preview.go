package report

import (
	"context"
	"io"
	"io/fs"
	"net"
	"sync"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/serve/preview"
	"example.com/cuadros/report/internal/serve/web"
)

// Preview serves a casebook's pages, and builds them again whenever a file that they come from
// is saved, until ctx ends. The listener must be on loopback. After each build it calls built,
// if not nil, with the diagnostics.
func Preview(ctx context.Context, casebook string, listener net.Listener, o Options, built func([]Diagnostic)) error {
	p, err := openProject(casebook, o)
	if err != nil {
		return err
	}
	defer p.close()
	return preview.Serve(ctx, listener, p.files, o.Language, func(ctx context.Context, files fs.FS) *web.Edition {
		fresh := *p
		fresh.files, fresh.cache = files, &source.Cache{}
		edition, _ := fresh.edition(ctx, o)
		if built != nil && ctx.Err() == nil {
			built(edition.Diagnostics)
		}
		return edition
	})
}

func (p *project) edition(ctx context.Context, o Options) (*web.Edition, *job.Job) {
	edition := &web.Edition{Name: p.display(p.casebook)}
	if o.Print == nil {
		o.Print = io.Discard
	}
	o.Print = io.MultiWriter(&edition.Printed, o.Print)
	j := p.newJob(o)
	err := j.Perform(ctx, (*job.Job).Compute, (*job.Job).Resolve, (*job.Job).Describe, (*job.Job).LayOut)
	edition.Diagnostics = j.Faults.All()
	if err != nil {
		return edition, j
	}
	edition.Book, edition.Document = j.Book, j.Casebook.Document
	edition.PDF = sync.OnceValues(func() ([]byte, error) {
		j.WritePDF(ctx)
		if j.Data == nil {
			return nil, &Error{Diagnostics: j.Faults.All()}
		}
		return j.Data, nil
	})
	return edition, j
}
