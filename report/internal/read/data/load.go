package data

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"sort"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/px"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/read/grid"
)

// Load reads a file by its path from the root.
func Load(door *source.Door, path string, o Options) (*Table, error) {
	raw, err := door.Bytes(path)
	if err != nil {
		return nil, err
	}
	stored := io.NewSectionReader(bytes.NewReader(raw), 0, int64(len(raw)))
	file, err := format.Identify(door.Name(path), stored, o.Member, door.MaxBytes)
	if err == nil {
		err = o.Layout.Apply(file)
	}
	if err != nil {
		return nil, err
	}
	var decoded *diag.File
	encoding := cmp.Or(o.Encoding, o.followed().Encoding)
	if file.Kind == format.Text && file.Packing == nil { // the door's fingerprint is of decoded text
		decoded, err = door.Text(path, encoding)
	}
	if err != nil {
		return nil, err
	}
	return source.Memo(door.Cache, o.identity(path), func() (*Table, error) {
		if decoded != nil {
			return adviseOnText(file, decoded, cmp.Or(encoding, source.Detect(raw)), o)
		}
		return Read(file, o)
	})
}

type tableKey string

func (o Options) identity(path string) tableKey {
	headRows := -1
	if o.HeadRows != nil {
		headRows = *o.HeadRows
	}
	if o.Layout != nil {
		o.LayoutName = o.Layout.Mark
	}
	o.HeadRows, o.Layout = nil, nil // they would be printed as addresses
	return tableKey(fmt.Sprintf("%q %d %#v", path, headRows, o))
}

// Read reads a file whose format is known.
func Read(file *format.File, o Options) (*Table, error) {
	if file.Kind.IsWorkbook() {
		return readWorkbook(file, o)
	}
	if file.Kind.HasRecords() {
		return readRecords(file, o)
	}
	encoding := cmp.Or(o.Encoding, o.followed().Encoding)
	decoded, err := file.Text(encoding)
	if err != nil {
		return nil, err
	}
	return adviseOnText(file, decoded, encoding, o)
}

func adviseOnText(file *format.File, decoded *diag.File, encoding string, o Options) (*Table, error) {
	read := func(o Options) (*Table, error) { return readText(Layout{File: file, encoding: encoding}, decoded, o) }
	t, err := read(o)
	if err != nil {
		return nil, newAdviser(strings.Count(decoded.Text, "\n"), read).advise(o, err)
	}
	const mostRowsTried = 100_000 // a longer file is not read twice more for a warning
	if t.assumed != nil && o.Follow == nil && t.Len() <= mostRowsTried && t.keys().err == nil {
		t.Warnings[slices.Index(t.Warnings, t.assumed.fault)] = newAdviser(t.Len(), read).adviseOnChoice(o, t.assumed)
	}
	return t, nil
}

// Check refuses the options that mean nothing for a format, so that none is ignored in silence.
func (o Options) Check(file *format.File) error {
	hasLayout := file.Kind == format.Text || file.Kind.IsWorkbook()
	switch {
	case o.Sheet != "" && !file.Kind.IsWorkbook() && file.Kind != format.Coded:
		return diag.Messagef("sheet is for workbooks, and %s is %s", file.Name, file.Kind)
	case (o.Range != "" || o.HeadRows != nil) && !hasLayout:
		return diag.Messagef("range and header are for text and workbooks, and %s is %s", file.Name, file.Kind)
	case o.Fields != nil && file.Kind != format.Text:
		return diag.Messagef("columns is for fixed-width text, and %s is %s", file.Name, file.Kind)
	}
	return nil
}

func readRecords(file *format.File, o Options) (*Table, error) {
	records, err := file.Records(o.Encoding)
	err = cmp.Or(o.Check(file), err)
	if err != nil {
		return nil, err
	}
	g, err := file.RecordGrid(records, !o.Codes, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return newTable(g, Layout{File: file, Fields: records.Fields()}, o)
}

func readText(layout Layout, decoded *diag.File, o Options) (*Table, error) {
	file := layout.File
	within, err := grid.ParseRange(o.Range)
	err = cmp.Or(o.Check(file), err)
	var g *grid.Grid
	switch {
	case err != nil:
	case file.Kind == format.PX:
		g, err = px.Read(decoded, file.Budget())
	case o.Fields != nil:
		if o.HeadRows != nil {
			within.Top += *o.HeadRows
		}
		g, err = text.SplitFixed(decoded, o.Fields, within, file.Budget())
	default:
		g, err = split(decoded.Text, within, decoded.At, o)
	}
	if err != nil {
		return nil, err
	}
	t, err := newTable(g, layout, o)
	if err == nil && o.Fields == nil && o.Separator == "" && text.LooksFixed(decoded.Text) {
		t.warn(diag.Errorf(g.Start, "%v", text.FixedAdvice))
	}
	return t, err
}

func split(content string, within grid.Range, at func(offset int) diag.Pos, o Options) (*grid.Grid, error) {
	separator := cmp.Or(o.Separator, o.followed().Separator)
	g, err := text.Split(content, separator, within, at)
	if err == nil && separator == "" && !o.IsEarlier && g.Rows() > 0 && isOnlyQuoted(content[g.Origin(0):], g.Separator) {
		return text.Split(content, ",", within, at)
	}
	return g, err
}

// Block reads the lines of a {data} block that starts at pos.
func Block(pos diag.Pos, lines []doc.Line, o Options) (*Table, error) {
	var all strings.Builder
	starts := make([]int, len(lines))
	for i, line := range lines {
		starts[i] = all.Len()
		all.WriteString(line.Text + "\n")
	}
	g, err := split(all.String(), grid.Everything, func(offset int) diag.Pos {
		i := sort.SearchInts(starts, offset+1) - 1
		if i < 0 {
			return pos
		}
		return lines[i].Pos.Add(offset - starts[i])
	}, o)
	if err != nil {
		return nil, err
	}
	return newTable(g, Layout{}, o)
}
