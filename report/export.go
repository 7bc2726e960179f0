package report

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/job"
)

// ExportOptions add to the options of a run how its tables are written.
type ExportOptions struct {
	Options
	// SpanishExcel writes CSV with semicolons, decimal commas and a byte order mark.
	SpanishExcel bool
	// Bare leaves the title, the source and the notes out of each graph's pictures.
	Bare bool
}

// Export writes into a folder each Cuadro as LABEL.csv, each Gráfico as LABEL.svg, LABEL.png and LABEL.csv,
// and the numbers of all in one workbook named after the casebook. It gives the files written.
func Export(ctx context.Context, casebook, folder string, o ExportOptions) ([]string, []Diagnostic, error) {
	format, err := FormatOf(folder)
	info, statErr := os.Stat(folder)
	hasExtension := format != "" || err != nil
	isFolder := statErr == nil && info.IsDir()
	if hasExtension && !isFolder {
		fault := diag.Faultf("this is the name of a file, and export writes a folder of them")
		return nil, nil, fileError(folder, fault.WithHint("name a folder; report build writes .pdf, .docx and .html"))
	}
	p, err := openProject(casebook, o.Options)
	if err != nil {
		return nil, nil, err
	}
	defer p.close()
	j := p.newJob(o.Options)
	err = j.Perform(ctx, (*job.Job).Compute, (*job.Job).Resolve, (*job.Job).Describe)
	if err != nil {
		return nil, nil, err
	}
	document := j.Casebook.Document
	j.AllowForDrawing(len(document.Figures) + len(document.Tables))
	var files []safefile.File
	err = j.Perform(ctx, func(j *job.Job, ctx context.Context) {
		files = append(j.ExportNumbers(o.SpanishExcel), j.ExportGraphs(ctx, o.Bare)...)
	})
	if err != nil {
		return nil, nil, err
	}
	var written []string
	for _, file := range files {
		path := filepath.Join(folder, strings.ReplaceAll(file.Path, ":", "_"))
		err := safefile.Replace(path, file.Data, j.Inputs())
		if err != nil {
			return written, nil, err
		}
		written = append(written, path)
	}
	return written, j.Faults.All(), nil
}
