package data_test

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/xls"
)

func seed(f *testing.F, pattern string, convert func([]byte) []byte) {
	paths, err := filepath.Glob(filepath.Join("testdata", "*", pattern))
	if err != nil || len(paths) == 0 {
		f.Fatal("no samples", pattern, err)
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(convert(content))
	}
}

func asItIs(content []byte) []byte { return content }

// mustBeSound reads a file. It may be refused, but what is read must have a value for each key.
func mustBeSound(t *testing.T, content []byte) {
	for _, o := range []options{{}, {Dash: data.Zero}} {
		table, err := load(string(content), o)
		if err != nil {
			return
		}
		table.BetterKey()
		table.Levels()
		table.Layout.Ranges()
		long, err := table.Long([]string{"across"}, nil)
		if err == nil {
			_, _ = long.Column(data.ValueColumn) // it may be refused too
		}
		for _, name := range table.Names()[:min(len(table.Names()), 20)] {
			s, err := table.Column(name)
			if err != nil {
				continue
			}
			size := 1
			for _, dim := range s.Dims {
				size *= len(dim.Keys)
			}
			if size != len(s.Values) {
				t.Errorf("%q has %d places and %d values", name, size, len(s.Values))
			}
		}
	}
}

func fuzzFiles(f *testing.F, patterns ...string) {
	for _, pattern := range patterns {
		seed(f, pattern, asItIs)
	}
	f.Fuzz(mustBeSound)
}

func FuzzText(f *testing.F) {
	f.Add([]byte("Título\n\nedad;n\n0;1,5\n01-abr;2\n5+;3\nTotal;6\nFuente: x"))
	f.Add([]byte("sep=|\na|\"b\"\"\nc\"\n1|2"))
	f.Add([]byte("H;;a;b\n;0-4;1;0\nM;;a;b\n;0-4;3;0\nedad;2020\n0-4;3\n"))
	f.Add([]byte("edad;n\nN\nH;3\n0-4;1\n5+;2\nM;7\n0-4;3\nedad;m\n(miles)\n0-4;1\n"))
	fuzzFiles(f, "*.csv", "*.t??")
}

func FuzzDBF(f *testing.F)      { fuzzFiles(f, "*.dbf") }
func FuzzStata(f *testing.F)    { fuzzFiles(f, "*.dta") }
func FuzzSPSS(f *testing.F)     { fuzzFiles(f, "*sav") }
func FuzzPX(f *testing.F)       { fuzzFiles(f, "*.px") }
func FuzzCompound(f *testing.F) { fuzzFiles(f, "ficticio.xls") }
func FuzzPacked(f *testing.F)   { fuzzFiles(f, "*.gz", "ex.xlsx") }

// FuzzXLS changes the records, which a fuzzer seldom reaches through their container.
func FuzzXLS(f *testing.F) {
	fromFirstRecord := func(content []byte) []byte { return content[bytes.Index(content, []byte("\x09\x08\x10\x00")):] }
	seed(f, "ficticio.xls", fromFirstRecord)
	f.Fuzz(func(t *testing.T, stream []byte) {
		book, err := xls.OpenStream(stream, 1<<22)
		for tab := 0; err == nil && tab < len(book.Tabs); tab++ {
			sheet, err := book.Read(tab)
			if err == nil && len(sheet.Rows) > 1<<16 {
				t.Errorf("a sheet has %d rows", len(sheet.Rows))
			}
		}
	})
}

func FuzzODS(f *testing.F)  { fuzzPart(f, "ficticio.ods", "content.xml") }
func FuzzXLSX(f *testing.F) { fuzzPart(f, "censo.xlsx", "xl/worksheets/sheet1.xml") }

// fuzzPart changes one part of a workbook, and packs it with the rest.
func fuzzPart(f *testing.F, sample, name string) {
	parts := map[string][]byte{}
	seed(f, sample, func(content []byte) []byte {
		archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
		if err != nil {
			f.Fatal(err)
		}
		for _, part := range archive.File {
			opened, _ := part.Open()
			parts[part.Name], _ = io.ReadAll(opened)
		}
		return parts[name]
	})
	f.Fuzz(func(t *testing.T, changed []byte) {
		var packed bytes.Buffer
		archive := zip.NewWriter(&packed)
		for path, content := range parts {
			if path == name {
				content = changed
			}
			part, _ := archive.CreateHeader(&zip.FileHeader{Name: path}) // a buffer cannot fail
			_, _ = part.Write(content)
		}
		_ = archive.Close()
		mustBeSound(t, packed.Bytes())
	})
}
