// Package format tells what a data file is by its content, unpacks it, and reads it as cells or records.
package format

import (
	"bytes"
	"errors"
	"io"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/dbc"
	"example.com/cuadros/report/internal/read/format/dbf"
	"example.com/cuadros/report/internal/read/format/dta"
	"example.com/cuadros/report/internal/read/format/parquet"
	"example.com/cuadros/report/internal/read/format/px"
	"example.com/cuadros/report/internal/read/format/rdata"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/sav"
	"example.com/cuadros/report/internal/read/format/xls"
)

// A Kind is a format, by its usual name.
type Kind string

// The formats that are read.
const (
	Text    Kind = "text"
	PX      Kind = "PC-Axis"
	XLSX    Kind = "Excel (xlsx)"
	XLS     Kind = "Excel (xls)"
	ODS     Kind = "OpenDocument (ods)"
	DBF     Kind = "dBase"
	Stata   Kind = "Stata"
	SPSS    Kind = "SPSS"
	R       Kind = "R"
	Parquet Kind = "Parquet"
	// Coded is text that is read by its codebook.
	Coded Kind = "text with a codebook"
)

// The packings around them.
const (
	zipped   Kind = "zip"
	gzipped  Kind = "gzip"
	bzipped  Kind = "bzip2"
	xzipped  Kind = "xz"
	imploded Kind = "dbc"
)

// IsWorkbook tells a format with sheets.
func (k Kind) IsWorkbook() bool { return k == XLSX || k == XLS || k == ODS }

// HasRecords tells a format with named, typed fields.
func (k Kind) HasRecords() bool {
	return slices.Contains([]Kind{DBF, Stata, SPSS, R, Parquet, Coded}, k)
}

// A File is a data file, out of any packing.
type File struct {
	Name    string // as the author knows it, with that of the member of a zip file
	Kind    Kind
	Packing []Kind   // from the outermost
	Members []string // of a zip file, that may be data
	Member  string   // the one that is read
	Open    record.Opener
	// MaxBytes bounds whatever is held in memory whole.
	MaxBytes int64

	stored *io.SectionReader // nil if it must be unpacked to be read
	frame  string            // of a file of R's
	layout Layout
	gauge  *gauge
}

// A gauge notes where the last reading of a file ended.
type gauge struct {
	*io.SectionReader
	reached atomic.Int64
}

func (g *gauge) ReadAt(into []byte, offset int64) (int, error) {
	length, err := g.SectionReader.ReadAt(into, offset)
	g.reached.Store(offset + int64(length))
	return length, err
}

// ShareRead is how much of the file has been read, up to 1. It is zero if the rows do not run from its start to its end.
func (f *File) ShareRead() float64 {
	if f.gauge == nil || f.Kind == Parquet || len(f.Members) > 1 {
		return 0
	}
	return float64(f.gauge.reached.Load()) / float64(max(f.gauge.Size(), 1))
}

const headSize = 4096

// Identify unpacks a file, choosing a member of a zip file, until it finds a format.
func Identify(name string, stored *io.SectionReader, member string, maxBytes int64) (*File, error) {
	const deepest = 3
	gauged := &gauge{SectionReader: stored}
	stored = io.NewSectionReader(gauged, 0, stored.Size())
	f := &File{Name: name, MaxBytes: maxBytes, stored: stored, gauge: gauged}
	f.Open = func() (io.Reader, error) { return io.NewSectionReader(stored, 0, stored.Size()), nil }
	parts := frameInMember().FindStringSubmatch(member)
	if parts != nil {
		member, f.frame = parts[1], parts[2]
	}
	for range deepest + 1 {
		err := f.sniff()
		if err == nil && f.Kind == zipped {
			err = f.openZip(member)
		}
		switch {
		case err != nil:
			return nil, err
		case unpackerOf(f.Kind) != nil:
			f.unpack()
		case f.Kind == zipped: // openZip went into a member, which the next round identifies
		case member != "" && f.Member == "" && f.Kind == R:
			f.frame = member
			return f, nil
		case member != "" && f.Member == "":
			return nil, diag.Messagef("member is for zip files and those of R, and %s is %s", name, f.Kind)
		default:
			return f, nil
		}
		f.Packing = append(f.Packing, f.Kind)
	}
	return nil, diag.Faultf("%s is packed more than %d times over", name, deepest).WithHint("unpack it first")
}

// Head gives the first bytes, or all if there are fewer.
func (f *File) Head(size int64) ([]byte, error) {
	source, err := f.Open()
	if err != nil {
		return nil, f.Damaged(err)
	}
	head, err := io.ReadAll(io.LimitReader(source, size))
	return head, f.Damaged(err)
}

// Bytes gives the whole file, if it is within the limit.
func (f *File) Bytes() ([]byte, error) {
	source, err := f.Open()
	if err != nil {
		return nil, f.Damaged(err)
	}
	// The size is counted before any room is taken, so that a file which unpacks without end takes none.
	size, err := io.Copy(io.Discard, io.LimitReader(source, f.MaxBytes+1))
	if err != nil {
		return nil, f.Damaged(err)
	}
	if size > f.MaxBytes {
		return nil, f.tooLarge()
	}
	all := make([]byte, size)
	source, err = f.Open()
	if err == nil {
		_, err = io.ReadFull(source, all)
	}
	return all, f.Damaged(err)
}

func (f *File) tooLarge() error {
	return diag.Faultf("%s unpacks to more than the limit of %d MiB", f.Name, f.MaxBytes>>20).
		WithHint("tabulate() reads persons from text, dBase, Stata or SPSS of any size; --max-memory raises the limit")
}

// Damaged names the file in a reader's fault. It gives nil for none.
func (f *File) Damaged(err error) error {
	fault, isOurs := errors.AsType[*diag.Error](err)
	switch {
	case err == nil:
		return nil
	case isOurs && fault.Pos.File != nil:
		return err
	case isOurs:
		return diag.Within(diag.Messagef("%s", f.Name), err)
	case errors.Is(err, xls.ErrPassword):
		return diag.Faultf("%s has a password", f.Name).
			WithHint("open it in Excel or LibreOffice, and save it without one")
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		err = record.ErrShort
	}
	fault = diag.Faultf("%s is damaged or incomplete: %w", f.Name, err)
	if f.Kind.IsWorkbook() {
		return fault.WithHint("download it again; if Excel or LibreOffice opens this .xls, .xlsx or .ods, save it as xlsx")
	}
	return fault.WithHint("download or copy it again")
}

func (f *File) sniff() error {
	head, err := f.Head(headSize)
	if err != nil {
		return err
	}
	starts := func(signature string) bool { return bytes.HasPrefix(head, []byte(signature)) }
	refusal := refuseOthers(f.Name, head)
	switch {
	case starts("\x1F\x8B"):
		f.Kind = gzipped
	case startsBzip2(head):
		f.Kind = bzipped
	case starts("\xFD7zXZ\x00"):
		f.Kind = xzipped
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		f.Kind = zipped
	case starts(xls.Signature):
		f.Kind = XLS
	case rdata.Starts(head):
		f.Kind = R
	case parquet.Starts(head):
		f.Kind = Parquet
	case refusal != nil:
		return refusal
	case sav.Starts(head):
		f.Kind = SPSS
	case dta.Starts(head):
		f.Kind = Stata
	case dbf.Starts(head), dbf.MayStart(head) && (f.isNamed(".dbf") || f.isNamed(".dbc")):
		return f.sniffRows()
	case px.Starts(string(head)) || f.isNamed(".px"):
		f.Kind = PX
	default:
		f.Kind = Text
	}
	return nil
}

func (f *File) isNamed(extension string) bool { return strings.EqualFold(path.Ext(f.Name), extension) }

// sniffRows tells a dBase table from one that DATASUS has packed, whose header is the same.
func (f *File) sniffRows() error {
	f.Kind = DBF
	if slices.Contains(f.Packing, imploded) {
		return nil
	}
	head, err := f.Head(dbc.HeadSize)
	if dbc.IsPacked(head, f.isNamed(".dbc")) {
		f.Kind = imploded
	}
	return err
}
