package job

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/csv"
	"example.com/cuadros/report/internal/write/png"
	"example.com/cuadros/report/internal/write/svg"
	"example.com/cuadros/report/internal/write/xlsx"
)

// Numbers gives the tables, and one for each graph.
func (j *Job) Numbers() []*doc.Table {
	tables := slices.Clone(j.Casebook.Document.Tables)
	for _, figure := range j.Casebook.Document.Figures {
		if figure.Graph != nil {
			tables = append(tables, figure.Plotted(j.Language))
		}
	}
	return tables
}

// ExportNumbers gives a CSV file for each of the tables, and a workbook with all.
func (j *Job) ExportNumbers(spanishExcel bool) (files []safefile.File) {
	tables := j.Numbers()
	if len(tables) == 0 {
		return nil
	}
	for _, table := range tables {
		data := csv.Table(table, csv.Dialect{SpanishExcel: spanishExcel})
		files = append(files, safefile.File{Path: table.ID + ".csv", Data: data})
	}
	workbook, err := xlsx.Workbook(j.Properties(), tables, j.Language)
	if err != nil {
		j.Faults.Errorf(j.Casebook.File.At(0), "cannot make the workbook: %v", err)
	}
	name := filepath.Base(j.Door.Casebook)
	return append(files, safefile.File{Path: strings.TrimSuffix(name, filepath.Ext(name)) + ".xlsx", Data: workbook})
}

// ExportGraphs gives each graph as SVG and as PNG.
func (j *Job) ExportGraphs(ctx context.Context, isBare bool) []safefile.File {
	const dotsPerInch = 300
	figures := j.Casebook.Document.Figures
	pairs := make([][]safefile.File, len(figures))
	parallel.For(len(figures), func(i int) {
		f := figures[i]
		if f.Graph == nil || ctx.Err() != nil {
			return
		}
		page := layout.Figure(ctx, f, isBare, j.Setting())
		picture, err := png.Page(page, dotsPerInch)
		if err != nil {
			j.Faults.Error(f.Pos, err)
		}
		pairs[i] = []safefile.File{
			{Path: f.ID + ".svg", Data: svg.Alone(page, cmp.Or(f.Title.Plain(), f.Name, f.ID), f.Alt)},
			{Path: f.ID + ".png", Data: picture},
		}
	})
	return slices.Concat(pairs...)
}
