package pdf

import (
	"bytes"
	"compress/zlib"
	"encoding/hex"
	"errors"
	"io"
	"strconv"
	"unicode/utf16"

	"example.com/cuadros/report/internal/base/diag"
)

// Why a file cannot be read as a report.
var (
	ErrNotPDF    = diag.Messagef("this is not a PDF")
	ErrForeign   = diag.Messagef("this PDF was not made by Cuadros, or has lost all that Cuadros put in it")
	ErrResaved   = diag.Messagef("this PDF was re-saved by another program after Cuadros made it; ask for the original (a PDF reader may still save its attachments)")
	ErrTruncated = diag.Messagef("this PDF is truncated: its end is missing, as after a download that was cut short")
	ErrAltered   = diag.Messagef("this PDF was altered after it was made: its pages or properties do not match its seal")
)

// A File is a PDF that this package wrote.
type File struct {
	// Damage is ErrAltered or ErrResaved if the file is not as it was written, though its
	// attachments can still be found.
	Damage  error
	streams map[string][]byte // by the attachment's name
	objects []stored
}

// A stored object is one as a file has it.
type stored struct{ entries, stream []byte }

// Read finds a report's attachments, and checks its seal.
func Read(data []byte) (*File, error) {
	rest, ours := bytes.CutPrefix(data, []byte(header))
	switch {
	case ours:
	case len(data) > 0 && bytes.HasPrefix([]byte(header), data):
		return nil, ErrTruncated
	case !bytes.Contains(data[:min(len(data), 1024)], []byte("%PDF-")):
		return nil, ErrNotPDF
	case bytes.Contains(data, []byte("<pdf:Producer>Cuadros ")),
		bytes.Contains(data, []byte("%Cuadros")),
		bytes.Contains(data, []byte("000000 manifest.json")):
		return nil, ErrResaved
	default:
		return nil, ErrForeign
	}
	broken := ErrAltered
	if !bytes.HasSuffix(bytes.TrimSpace(data), []byte("%%EOF")) {
		broken = ErrTruncated
	}
	f := &File{streams: map[string][]byte{}}
	offsets, rest, ok := f.readObjects(data, rest)
	if !ok {
		return nil, broken
	}
	appended, sealed := f.checkSeal(data, rest, offsets)
	switch {
	case !sealed && errors.Is(broken, ErrTruncated):
		return nil, broken
	case bytes.Contains(appended, []byte("startxref")) && sealed:
		f.Damage = ErrResaved
	case !sealed || len(appended) > 0:
		f.Damage = ErrAltered
	}
	return f, nil
}

// readObjects reads them all, one after another, and gives where each starts and what follows them.
func (f *File) readObjects(data, rest []byte) (offsets []int, end []byte, ok bool) {
	var previous []byte
	for !bytes.HasPrefix(rest, []byte("xref\n")) && !bytes.HasPrefix(rest, []byte("startxref\n")) {
		offsets = append(offsets, len(data)-len(rest))
		isNext := bytes.HasPrefix(rest, []byte(strconv.Itoa(len(offsets))+" 0 obj\n"))
		entries, stream, after, ok := cutObject(rest)
		if !ok || !isNext {
			return nil, nil, false
		}
		name, isAttachment := bytes.CutPrefix(entries, []byte("<</Type/Filespec/UF<feff"))
		if isAttachment {
			f.streams[decodeText(name)] = previous
		}
		f.objects, rest, previous = append(f.objects, stored{entries, stream}), after, stream
	}
	return offsets, rest, offsets != nil
}

// checkSeal tells whether the file ends as Cuadros would end those objects, so that a viewer finds the
// same ones. It gives what comes after that.
func (f *File) checkSeal(data, end []byte, offsets []int) (appended []byte, sealed bool) {
	if bytes.HasPrefix(end, []byte("xref\n")) {
		return bytes.CutPrefix(end, firstEnding(data[:len(data)-len(end)], offsets))
	}
	const entrySize, mostPerByte = 7, 10
	table, start := f.objects[len(f.objects)-1], offsets[len(offsets)-1]
	listed, err := inflate(table.stream, int64(entrySize*mostPerByte*len(data)))
	packed := len(listed)/entrySize - len(offsets) - 1
	if err != nil || packed < 0 || !bytes.Equal(listed, objectTable(offsets, packed)) {
		return nil, false
	}
	whole := object{tableEntries(data[:start], len(offsets)+packed), table.stream}
	return bytes.CutPrefix(data[start:], append(whole.appendTo(nil, len(offsets)), ending(start)...))
}

func cutObject(data []byte) (entries, stream, rest []byte, ok bool) {
	number, rest, _ := bytes.Cut(data, []byte("\n"))
	entries, rest, _ = bytes.Cut(rest, []byte("\n"))
	after, hasStream := bytes.CutPrefix(rest, []byte("stream\n"))
	if hasStream {
		lastEntry := entries[bytes.LastIndexByte(entries, ' ')+1:] // which is the stream's length
		length, err := strconv.Atoi(string(bytes.TrimSuffix(lastEntry, []byte(">>"))))
		if err != nil || length < 0 || length > len(after) {
			return nil, nil, nil, false
		}
		stream, rest = after[:length], bytes.TrimPrefix(after[length:], []byte("\nendstream\n"))
	}
	rest, ok = bytes.CutPrefix(rest, []byte("endobj\n"))
	return entries, stream, rest, ok && bytes.HasSuffix(number, []byte(" 0 obj"))
}

func decodeText(digits []byte) string {
	digits, _, _ = bytes.Cut(digits, []byte(">"))
	raw, _ := hex.DecodeString(string(digits)) // a damaged name matches nothing
	var units []uint16
	for ; len(raw) >= 2; raw = raw[2:] {
		units = append(units, uint16(raw[0])<<8|uint16(raw[1]))
	}
	return string(utf16.Decode(units))
}

// ErrTooLarge is the fault of an attachment that unpacks to more than it may.
var ErrTooLarge = diag.Messagef("unpacks to more than the limit; --max-memory raises it")

// Attachment unpacks the attachment of that name, which may have so many bytes at most.
func (f *File) Attachment(name string, limit int64) ([]byte, error) {
	stream, found := f.streams[name]
	if !found {
		return nil, diag.Messagef("the attachment %s is missing: this PDF was altered", name)
	}
	data, err := inflate(stream, limit)
	if err != nil {
		return nil, diag.Messagef("the attachment %s %w", name, err)
	}
	return data, nil
}

func inflate(stream []byte, limit int64) (data []byte, err error) {
	reader, err := zlib.NewReader(bytes.NewReader(stream))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(reader, limit+1))
	}
	switch {
	case err != nil:
		return nil, diag.Messagef("was altered or damaged")
	case int64(len(data)) > limit:
		return nil, ErrTooLarge
	}
	return data, nil
}
