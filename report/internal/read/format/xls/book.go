// Package xls reads the workbooks of Excel 5 to 2003 (BIFF5 and BIFF8), as [MS-XLS] describes them.
package xls

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"
	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/codepage"
	"example.com/cuadros/report/internal/read/format/numformat"
	"example.com/cuadros/report/internal/read/grid"
)

// Signature starts a compound file, in which a workbook is one stream.
const Signature = "\xD0\xCF\x11\xE0"

// The kinds of record that are read.
const (
	recordFormula   = 0x0006
	recordEnd       = 0x000A
	recordFrom1904  = 0x0022
	recordPassword  = 0x002F
	recordFont      = 0x0031
	recordContinue  = 0x003C
	recordCodePage  = 0x0042
	recordSheet     = 0x0085
	recordNumbers   = 0x00BD
	recordRichLabel = 0x00D6
	recordStyle     = 0x00E0
	recordMerges    = 0x00E5
	recordStrings   = 0x00FC
	recordShared    = 0x00FD
	recordNumber    = 0x0203
	recordLabel     = 0x0204
	recordFlag      = 0x0205
	recordResult    = 0x0207
	recordShort     = 0x027E
	recordFormat    = 0x041E
	recordBegin     = 0x0809
)

// ErrPassword is the fault of a workbook that is encrypted.
var ErrPassword = diag.Messagef("it has a password")

var (
	errShort = diag.Messagef("it ends in the middle of a record")
	little   = binary.LittleEndian
)

type workbook struct {
	stream   []byte
	isOld    bool              // BIFF5, whose texts are bytes of a code page
	codePage encoding.Encoding // of those; Windows-1252 if nil
	styles   numformat.Styles
	strings  []string
	raised   []bool // whether each font is a superscript
	starts   []int  // of each sheet in the stream
	budget   grid.Budget
}

// Open reads a workbook's list of sheets and its shared texts.
func Open(raw []byte, budget grid.Budget) (*grid.Book, error) {
	stream, err := streamOf(raw)
	if err != nil {
		return nil, err
	}
	return OpenStream(stream, budget)
}

func streamOf(raw []byte) (stream []byte, err error) {
	defer func() {
		cause := recover() // mscfb indexes by what a damaged file says
		if cause != nil {
			err = diag.Messagef("%v", cause)
		}
	}()
	err = checkCounts(raw)
	if err != nil {
		return nil, err
	}
	file, err := mscfb.New(bytes.NewReader(raw))
	if err != nil {
		return nil, err
	}
	var found *mscfb.File
	for _, entry := range file.File {
		name := strings.ToLower(entry.Name)
		isStream := name == "workbook" || name == "book" && found == nil // a file for both Excel 95 and 97 has the two
		switch {
		case name == "encryptedpackage":
			return nil, ErrPassword
		case len(entry.Path) == 0 && isStream:
			found = entry
		}
	}
	if found == nil {
		return nil, diag.Messagef("it holds no workbook")
	}
	if found.Size < 0 || found.Size > int64(len(raw)) {
		return nil, errShort
	}
	// Some programs declare more than they write. Records tell their own ends, so those decide.
	stream = make([]byte, found.Size)
	length, _ := io.ReadFull(found, stream)
	return stream[:length], nil
}

// checkCounts refuses a header that claims more sectors than the file has, before room is made for them.
func checkCounts(raw []byte) error {
	const sector = 512
	if len(raw) < sector {
		return errShort
	}
	for _, offset := range []int{40, 44, 64, 72} {
		if int64(little.Uint32(raw[offset:])) > int64(len(raw)/sector) {
			return errShort
		}
	}
	return nil
}

// OpenStream is Open for the stream of records alone.
func OpenStream(stream []byte, budget grid.Budget) (*grid.Book, error) {
	w := &workbook{stream: stream, budget: budget}
	book := &grid.Book{Read: w.readSheet}
	err := w.walk(0, func(kind uint16, r *record) error {
		switch kind {
		case recordBegin:
			w.isOld = r.uint16() != 0x0600
		case recordPassword:
			return ErrPassword
		case recordFrom1904, recordCodePage, recordFormat, recordStyle:
			w.readSetting(kind, *r)
		case recordStrings:
			r.raised = w.raised
			w.strings = r.sharedTexts()
		case recordFont:
			const scriptAt, absentFont = 8, 4
			if len(w.raised) == absentFont { // the format skips that number
				w.raised = append(w.raised, false)
			}
			w.raised = append(w.raised, len(r.data) > scriptAt && r.data[scriptAt] == 1)
		case recordSheet:
			start, state, sheetType := r.uint32(), r.uint8(), r.uint8()
			name := r.text(r.uint8(), w.isOld)
			if sheetType == 0 { // not a chart or a macro
				w.starts = append(w.starts, start)
				book.Tabs = append(book.Tabs, grid.Tab{Name: name, Hidden: state&3 != 0})
			}
		}
		return nil
	})
	return book, err
}

// readSetting takes a copy of its record, since one that is cut short need not stop the reading.
func (w *workbook) readSetting(kind uint16, r record) {
	const ofOldMac, macintosh = 32768, 10000
	first := r.uint16()
	switch {
	case kind == recordFrom1904:
		w.styles.From1904 = first == 1
	case kind == recordCodePage && first == ofOldMac:
		w.codePage = codepage.Numbered(macintosh)
	case kind == recordCodePage:
		w.codePage = codepage.Numbered(first)
	case kind == recordStyle:
		w.styles.Add(r.uint16()) // after its font
	case w.isOld:
		w.styles.Define(first, r.text(r.uint8(), true))
	default:
		w.styles.Define(first, r.text(r.uint16(), false))
	}
}

// walk visits the records of the part that starts at an offset, without those of any chart inside it.
func (w *workbook) walk(offset int, visit func(kind uint16, r *record) error) error {
	rest := w.stream[min(offset, len(w.stream)):]
	for depth := 0; ; {
		var kind uint16
		var r record
		kind, r, rest = nextRecord(rest)
		if kind == recordBegin {
			depth++
		}
		if r.isShort || depth == 0 {
			return errShort
		}
		if depth == 1 {
			r.codePage = w.codePage
			err := visit(kind, &r)
			if err != nil {
				return err
			}
		}
		if kind == recordEnd {
			depth--
		}
		if r.isShort {
			return errShort
		}
		if depth == 0 {
			return nil
		}
	}
}
