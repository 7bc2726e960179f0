package report

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/csv"
	"example.com/cuadros/report/internal/write/png"
	"example.com/cuadros/report/internal/write/svg"
	"example.com/cuadros/report/internal/write/xlsx"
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
	if (format != "" || err != nil) && (statErr != nil || !info.IsDir()) {
		fault := diag.Faultf("this is the name of a file, and export writes a folder of them")
		return nil, nil, fileError(folder, fault.WithHint("name a folder; report build writes .pdf, .docx and .html"))
	}
	p, err := openProject(casebook, o.Options)
	if err != nil {
		return nil, nil, err
	}
	defer p.close()
	j := p.newJob(o.Options)
	err = j.perform(ctx, (*job).compute, (*job).resolve, (*job).describe)
	if err != nil {
		return nil, nil, err
	}
	// Drawing is slow beside the rest, so each graph and table adds to the time allowed.
	document := j.casebook.Document
	j.options.MaxTime = o.time() + time.Duration(len(document.Figures)+len(document.Tables))*time.Second/2
	var files []safefile.File
	err = j.perform(ctx, func(j *job, ctx context.Context) {
		files = append(j.exportNumbers(o.SpanishExcel), j.exportGraphs(ctx, o.Bare)...)
	})
	if err != nil {
		return nil, nil, err
	}
	var written []string
	for _, file := range files {
		path := filepath.Join(folder, strings.ReplaceAll(file.Path, ":", "_"))
		err := safefile.Replace(path, file.Data, j.inputs())
		if err != nil {
			return written, nil, err
		}
		written = append(written, path)
	}
	return written, j.faults.All(), nil
}

// numbers gives the tables, and one for each graph.
func (j *job) numbers() []*doc.Table {
	tables := slices.Clone(j.casebook.Document.Tables)
	for _, figure := range j.casebook.Document.Figures {
		if figure.Graph != nil {
			tables = append(tables, figure.Plotted(j.language))
		}
	}
	return tables
}

func (j *job) exportNumbers(spanishExcel bool) (files []safefile.File) {
	tables := j.numbers()
	if len(tables) == 0 {
		return nil
	}
	for _, table := range tables {
		data := csv.Table(table, csv.Dialect{SpanishExcel: spanishExcel})
		files = append(files, safefile.File{Path: table.ID + ".csv", Data: data})
	}
	workbook, err := xlsx.Workbook(j.properties(), tables, j.language)
	if err != nil {
		j.faults.Errorf(j.casebook.File.At(0), "cannot make the workbook: %v", err)
	}
	name := filepath.Base(j.door.Casebook)
	return append(files, safefile.File{Path: strings.TrimSuffix(name, filepath.Ext(name)) + ".xlsx", Data: workbook})
}

func (j *job) exportGraphs(ctx context.Context, isBare bool) []safefile.File {
	const dotsPerInch = 300
	figures := j.casebook.Document.Figures
	pairs := make([][]safefile.File, len(figures))
	parallel.For(len(figures), func(i int) {
		f := figures[i]
		if f.Graph == nil || ctx.Err() != nil {
			return
		}
		page := layout.Figure(ctx, f, isBare, j.setting())
		picture, err := png.Page(page, dotsPerInch)
		if err != nil {
			j.faults.Error(f.Pos, err)
		}
		pairs[i] = []safefile.File{
			{Path: f.ID + ".svg", Data: svg.Alone(page, cmp.Or(f.Title.Plain(), f.Name, f.ID), f.Alt)},
			{Path: f.ID + ".png", Data: picture},
		}
	})
	return slices.Concat(pairs...)
}
