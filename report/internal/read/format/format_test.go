package format_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/xls"
	"example.com/cuadros/report/internal/testkit"
)

const table = "k,n\na,1\n"

var gzipped = formattest.Gzipped

type members = map[string]string

// identified gives a file's name, kind and packing.
func identified(name, content, member string) string {
	file, err := formattest.File(name, content, member)
	if err != nil {
		return formattest.Fault(err)
	}
	return fmt.Sprint(file.Name, " ", file.Kind, " ", file.Packing)
}

func TestAFormatIsKnownByItsContentWhateverItsName(t *testing.T) {
	for content, want := range map[string]format.Kind{
		table:                               format.Text,
		"":                                  format.Text,
		`CHARSET="ANSI";`:                   format.PX,
		xls.Signature:                       format.XLS,
		"$FL2":                              format.SPSS,
		"<stata_dta><header>":               format.Stata,
		formattest.Padded("\x03", 43) + "N": format.DBF,
		formattest.Zipped(members{"xl/workbook.xml": ""}): format.XLSX,
		formattest.Zipped(members{"content.xml": ""}):     format.ODS,
	} {
		formattest.Check(t, "plain", identified("d.sav", content, ""), "d.sav "+string(want)+" []")
		formattest.Check(t, "packed", identified("d.sav", gzipped(content), ""), "d.sav "+string(want)+" [gzip]")
	}
	formattest.Check(t, "another first keyword", identified("d.PX", `NOTE="a";`, ""), "d.PX PC-Axis []")
	formattest.Check(t, "an odd date", identified("d.DBF", formattest.Padded("\x03\x01\x1F", 44), ""), "d.DBF dBase []")
	formattest.Check(t, "text under a foreign name", identified("d.rds", table, ""), "d.rds text []")
}

func withHeader(header zip.FileHeader) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, _ = archive.CreateRaw(&header) // in memory
	_ = archive.Close()
	return packed.String()
}

func TestPacking(t *testing.T) {
	zipped := formattest.Zipped
	two := zipped(members{"a/h.csv": table, `a\año.csv`: table})
	papers := members{"a/": "", "a/._h.csv": "", "Léame.PDF": "", "leer.do": "", "mapa.shp": ""}
	huge := zip.FileHeader{Name: "content.xml", UncompressedSize64: 9 << 20}
	for _, c := range []struct{ name, content, member, want string }{
		{"three times", gzipped(zipped(members{"h.gz": gzipped(table)})), "", "d/h.gz text [gzip zip gzip]"},
		{"four times", gzipped(gzipped(gzipped(gzipped(table)))), "", "error: packed more than 3 times … unpack it"},
		{"by its name", two, "H.CSV", "d/a/h.csv text [zip]"},
		{"by its path", two, `a\ano.csv`, "d/a/año.csv text [zip]"},
		{"not by its end", two, "o.csv", `error: d has no member "o.csv"`},
		{"several", two, "", `error: a/h.csv, a/año.csv … member="a/h.csv" chooses one`},
		{"papers alone", zipped(papers), "", "error: d holds no data file"},
		{"empty", zipped(nil), "", "error: d holds no data file"},
		{"a name from Windows", zipped(members{"a\xA4o.csv": table}), "", "d/año.csv text [zip]"},
		{"a name outside its folder", zipped(members{"../h.csv": table}), "", "d/../h.csv text [zip]"},
		{"no zip file", table, "h.csv", "error: member is for zip files and those of R, and d is text"},
		{"a password", withHeader(zip.FileHeader{Name: "h.csv", Flags: 1}), "", "error: has a password … unpack it"},
		{"another compression", withHeader(zip.FileHeader{Name: "h.csv", Method: 9}), "", "error: kind of compression"},
		{"Word", zipped(members{"[Content_Types].xml": ""}), "", "error: an Office document, but no workbook"},
		{"a huge workbook", withHeader(huge), "", "error: unpacks to 9 MiB, over the limit of 4 MiB … --max-memory"},
		{"a zip file cut short", two[:len(two)-30], "", "error: d is damaged or incomplete … download or copy"},
		{"a gzip file cut short", gzipped(table)[:15], "", "error: damaged or incomplete: it ends before the end"},
	} {
		formattest.Check(t, c.name, identified("d", c.content, c.member), c.want)
	}
}

func TestAFileIsHeldWholeOnlyWithinTheLimit(t *testing.T) {
	file, err := formattest.File("d", gzipped(table), "")
	if err != nil {
		t.Fatal(err)
	}
	file.MaxBytes = int64(len(table))
	all, err := file.Bytes()
	if string(all) != table || err != nil {
		t.Errorf("got %q, %v", all, err)
	}
	file.MaxBytes--
	_, err = file.Bytes()
	formattest.Check(t, "a byte over", formattest.Fault(err), "error: d unpacks to more than the limit … --max-memory")
}

func TestOtherFormatsAreRefusedWithAdvice(t *testing.T) {
	for _, c := range []struct{ advice, extensions, starts string }{ // parted by bars
		{"ascii = TRUE … save it again", "", "A\n3\n262658\n|RDA2\nA\n"},
		{"Feather … DuckDB", "arrow|feather", "PARE\x15|ARROW1\x00"},
		{"SAS … ReadStat", "sas7bdat|xpt|por", "HEADER RECORD*******"},
		{"REDATAM … export it", "dic|dicx|rxdb|rbf|rbfx", ""},
		{"SQLite … as CSV", "", "SQLite format 3\x00|\x00\x01\x00\x00Standard Jet"},
		{"portable file of SPSS", "", "\xC1\xE2\xC3\xC9\xC9@ASCII SPSS PORT FILE"},
		{"password … SPSS/PC+ … PSPP", "", "\x1C\x00\x00\x00\x00\x00\x00\x00ENCRYPTEDSAV|\x5B\xC6\xD3\xF2|\x02\x00PCSPSS SYSTEM FILE"},
		{"DDI codebook … layout=", "", "<?xml version=\"1.0\"?>\n<codeBook>"},
		{"a PDF … {data}", "", "%PDF-1.4"},
		{"rar, 7z … unpack it", "tar|tgz", "Rar!\x1A|7z\xBC\xAF|\x28\xB5\x2F\xFD"},
		{".xlsb … Save As", "xlsb", "\x09\x00\x04\x00|\x09\x02\x06\x00|\x09\x04\x06\x00"},
		{"a web page … Save As", "", "<?xml|\uFEFF\r\n <HTML>|<!DOCTYPE|<table|<meta|<head|<style"},
	} {
		isBar := func(r rune) bool { return r == '|' }
		want := "error: which is not read … " + c.advice
		for _, extension := range strings.FieldsFunc(c.extensions, isBar) {
			formattest.Check(t, extension, identified("d."+extension, "a\x00b", ""), want)
		}
		for _, start := range strings.FieldsFunc(c.starts, isBar) {
			formattest.Check(t, start, identified("d.xls", start, ""), want)
		}
	}
}

func TestAReadersFaultNamesTheFileAndARemedy(t *testing.T) {
	book := &format.File{Name: "d.xls", Kind: format.XLS}
	for err, want := range map[error]string{
		xls.ErrPassword:         "error: d.xls has a password … save it without one",
		io.ErrUnexpectedEOF:     "error: d.xls is damaged or incomplete: it ends before … save it as xlsx",
		diag.Faultf("too wide"): "error: d.xls: too wide",
	} {
		formattest.Check(t, err.Error(), formattest.Fault(book.Damaged(err)), want)
	}
}

// persons are records of numbers, in which NaN is missing.
type persons struct {
	record.Base
	fields []record.Field
	rows   [][]float64
	read   int
}

func (p *persons) Fields() []record.Field { return p.fields }

func (p *persons) Value(field int) record.Value { return record.Numeric(p.rows[p.read-1][field]) }

func (p *persons) Next() error {
	if p.read == len(p.rows) {
		return io.EOF
	}
	p.read++
	return nil
}

func TestRecordsTakeTheirLabels(t *testing.T) {
	unknown := map[string]string{"99": "Ignorado"}
	fields := []record.Field{
		{Name: "sexo", Labels: map[string]string{"1": "Hombre", "2": "Mujer", "99": "Ignorado"}},
		{Name: "hijos", Labels: unknown},
		{Name: "edad", Labels: unknown},
	}
	rows := [][]float64{{1, 0, 20}, {2, 99, 99}, {99, math.NaN(), 30}}
	for _, c := range []struct {
		name        string
		labels      bool
		most        int
		room        int64
		want, notes string
	}{
		{"labels", true, 9, 999, "Hombre;0;20 / Mujer;;Ignorado / Ignorado;;30", `[the codes for no answer in "hijos"]`},
		{"codes", false, 9, 999, "1;0;20 / 2;99;99 / 99;;30", "[]"},
		{"a sample", false, 2, 999, "1;0;20 / 2;99;99", "[]"},
		{"no room", false, 9, 200, "error: d: the file holds more cells than the limit", ""},
	} {
		file := &format.File{Name: "d", MaxBytes: c.room}
		g, err := file.RecordGrid(&persons{fields: fields, rows: rows}, c.labels, c.most)
		formattest.Check(t, c.name, formattest.Grid(g, err), c.want)
		if err == nil {
			formattest.Check(t, c.name, fmt.Sprint(g.Notes), c.notes)
			formattest.Check(t, c.name, g.Pos(1, 2).String(), "d:2:3")
		}
	}
}

func TestEveryRecordIsShownOrTold(t *testing.T) {
	none := math.NaN()
	records := &persons{fields: []record.Field{{Name: "n"}, {Name: "w", IsWeight: true}}}
	records.rows, records.Omissions.Deleted = [][]float64{{none, none}, {1, 2}, {none, none}}, 3
	g, err := (&format.File{MaxBytes: 999}).RecordGrid(records, true, 9)
	formattest.Check(t, "rows", formattest.Grid(g, err), "1;2")
	const want = "[the rows (3) that are marked as deleted the rows (2) that have no value in any column " +
		`the weighting with which the file was saved: tabulate() applies it with weight="w"]`
	formattest.Check(t, "notes", fmt.Sprint(g.Notes), want)
}

func TestPCAxisIsInTheCodePageThatItDeclares(t *testing.T) {
	for _, c := range []struct{ declared, given, stored, want string }{
		{"windows-1250", "", "\xF1", "ń"},
		{"windows-1250", "cp850", "\xA4", "ñ"},
		{"windows-1250", "", "ñ", "ñ"},
		{"iso-8859-15", "", "\xF1\x96", "ñ–"},
		{"utf-8", "", "\xF1", "ñ"},
		{"otra", "", "\xF1", "ñ"},
	} {
		start := `CODEPAGE="` + c.declared + `";`
		file, err := formattest.File("d.px", start+c.stored, "")
		testkit.OK(t, err)
		decoded, err := file.Text(c.given)
		testkit.OK(t, err)
		formattest.Check(t, c.declared, decoded.Text, start+c.want)
	}
}
