package format

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// An other format is not read, but is known by its first bytes or else by its extension.
type other struct {
	signatures, extensions []string
	mark                   string // that it has somewhere near its start
	what, remedy           *diag.Message
}

var (
	saveAs   = diag.Messagef("open it in Excel or LibreOffice, and use Save As to make an .xlsx or a CSV")
	unpackIt = diag.Messagef("unpack it first; .zip, .gz, .bz2 and .xz are read as they are")
)

var others = []other{
	{
		signatures: []string{"A\n2\n1", "A\n2\n2", "A\n3\n1", "A\n3\n2", "RDA2\nA\n", "RDA3\nA\n"},
		what:       diag.Messagef("a file that R saved with ascii = TRUE"),
		remedy:     diag.Messagef("in R, save it again without that option"),
	},
	{
		signatures: []string{"ARROW1\x00", "FEA1\x00", "PARE\x15"},
		extensions: []string{".feather", ".arrow"},
		what:       diag.Messagef("an Arrow or Feather file, or Parquet with a password"),
		remedy:     diag.Messagef("write it as plain Parquet or CSV with DuckDB, R's arrow or Python's pandas"),
	},
	{
		signatures: []string{"HEADER RECORD*******"},
		extensions: []string{".sas7bdat", ".xpt", ".por"},
		mark:       "ASCII SPSS PORT FILE",
		what:       diag.Messagef("a SAS dataset or a portable file of SPSS"),
		remedy:     diag.Messagef("save it as CSV, .sav or .dta, from its program or with ReadStat"),
	},
	{
		signatures: []string{"\x1C\x00\x00\x00\x00\x00\x00\x00ENCRYPTED", "\x5B\xC6\xD3\xF2"},
		mark:       "PCSPSS SYSTEM FILE",
		what:       diag.Messagef("a file of SPSS that has a password, or comes from a mainframe or SPSS/PC+"),
		remedy:     diag.Messagef("open it in SPSS or PSPP, and save it again with no password"),
	},
	{
		mark:   "<codeBook",
		what:   diag.Messagef("a DDI codebook"),
		remedy: diag.Messagef("read the data file that it describes, and name this one in layout="),
	},
	{
		extensions: []string{".dic", ".dicx", ".rxdb", ".rbf", ".rbfx"},
		what:       diag.Messagef("part of a REDATAM database"),
		remedy:     diag.Messagef("make the table in REDATAM, and export it to Excel"),
	},
	{
		signatures: []string{"SQLite format 3\x00", "\x00\x01\x00\x00Standard "},
		what:       diag.Messagef("an SQLite or Access database"),
		remedy:     diag.Messagef("export its table as CSV"),
	},
	{
		signatures: []string{"%PDF-"},
		what:       diag.Messagef("a PDF"),
		remedy:     diag.Messagef("look for the office's spreadsheet, or copy the table into a {data} block"),
	},
	{
		signatures: []string{"Rar!\x1A", "7z\xBC\xAF", "\x28\xB5\x2F\xFD"},
		extensions: []string{".tar", ".tgz"},
		what:       diag.Messagef("a rar, 7z, tar or zstd archive"),
		remedy:     unpackIt,
	},
	{
		signatures: []string{"\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00"},
		extensions: []string{".xlsb"},
		what:       diag.Messagef("a binary workbook (.xlsb), or one of Excel 4 or earlier"),
		remedy:     saveAs,
	},
	{
		signatures: []string{"<?xml", "<html", "<!doctype", "<table", "<meta", "<head", "<style"},
		what:       diag.Messagef("a web page or XML"),
		remedy:     saveAs,
	},
}

func refuseOthers(name string, head []byte) error {
	extension := strings.ToLower(path.Ext(name))
	markup := bytes.ToLower(bytes.TrimLeft(head[:min(len(head), 100)], "\uFEFF \t\r\n"))
	starts := func(signature string) bool {
		if signature[0] == '<' {
			return bytes.HasPrefix(markup, []byte(signature))
		}
		return bytes.HasPrefix(head, []byte(signature))
	}
	isBinary := bytes.IndexByte(head, 0) >= 0 // text is read whatever its extension
	for _, o := range others {
		isMarked := o.mark != "" && bytes.Contains(head[:min(len(head), 500)], []byte(o.mark))
		if isMarked || slices.ContainsFunc(o.signatures, starts) || isBinary && slices.Contains(o.extensions, extension) {
			return diag.Faultf("%s is %v, which is not read", name, o.what).Hinted(o.remedy)
		}
	}
	return nil
}
