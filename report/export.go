package report

import (
	"context"
	"path/filepath"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/base/safefile"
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
}

// Export writes into a folder each Cuadro as LABEL.csv, all of them in one workbook named after
// the casebook, and each Gráfico as LABEL.svg and LABEL.png. It gives the files written.
func Export(ctx context.Context, casebook, folder string, o ExportOptions) ([]string, []Diagnostic, error) {
	j, err := runOnce(ctx, casebook, o.Options, (*job).compute, (*job).resolve)
	if err != nil {
		return nil, nil, err
	}
	// Drawing is slow beside the rest, so each graph and table adds to the time allowed.
	document := j.casebook.Document
	j.options.MaxTime = o.time() + time.Duration(len(document.Figures)+len(document.Tables))*time.Second/2
	var files []safefile.File
	if err := j.perform(ctx, func(j *job, ctx context.Context) {
		files = append(j.exportTables(o.SpanishExcel), j.exportGraphs(ctx, csv.Dialect{SpanishExcel: o.SpanishExcel})...)
	}); err != nil {
		return nil, nil, err
	}
	var written []string
	for _, file := range files {
		path := filepath.Join(folder, strings.ReplaceAll(file.Path, ":", "_"))
		if err := safefile.Replace(path, file.Data, j.inputs()); err != nil {
			return written, nil, err
		}
		written = append(written, path)
	}
	return written, j.faults.All(), nil
}

func (j *job) exportTables(spanishExcel bool) (files []safefile.File) {
	tables := j.casebook.Document.Tables
	if len(tables) == 0 {
		return nil
	}
	for _, table := range tables {
		files = append(
			files,
			safefile.File{Path: table.ID + ".csv", Data: csv.Table(table, csv.Dialect{SpanishExcel: spanishExcel})},
		)
	}
	workbook, err := xlsx.Workbook(&j.casebook.Document.Front, tables, j.language)
	if err != nil {
		j.faults.Errorf(j.casebook.File.At(0), "cannot make the workbook: %v", err)
	}
	name := filepath.Base(j.door.Casebook)
	return append(files, safefile.File{Path: strings.TrimSuffix(name, filepath.Ext(name)) + ".xlsx", Data: workbook})
}

func (j *job) exportGraphs(ctx context.Context, dialect csv.Dialect) (files []safefile.File) {
	figures := j.casebook.Document.Figures
	pairs := make([][]safefile.File, len(figures))
	parallel.For(len(figures), func(i int) {
		if figures[i].Graph == nil || ctx.Err() != nil {
			return
		}
		page := layout.Figure(ctx, figures[i], j.setting())
		picture, err := png.Page(page)
		if err != nil {
			j.faults.Error(figures[i].Pos, err)
		}
		pairs[i] = []safefile.File{
			{Path: figures[i].ID + ".csv", Data: csv.Table(figures[i].Plotted(j.language), dialect)},
			{Path: figures[i].ID + ".svg", Data: svg.Page(page)},
			{Path: figures[i].ID + ".png", Data: picture},
		}
	})
	for _, pair := range pairs {
		files = append(files, pair...)
	}
	return files
}
