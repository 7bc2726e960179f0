package codebook

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/text"
)

// sampleSize is how much of a file shows whether it fits its codebook, and what its variables hold.
const sampleSize = 2 * widest

// Apply makes a text into a file of records. A nil layout leaves it as it is.
func (l *Layout) Apply(file *format.File) error {
	if l == nil {
		return nil
	}
	name := file.Name
	return file.LayOut(func(lines io.Reader, codePage encoding.Encoding) (record.Reader, error) {
		return l.open(&diag.File{Name: name}, lines, codePage)
	})
}

type reader struct {
	record.Base
	*Layout
	file       *diag.File
	source     *bufio.Reader
	fields     []record.Field
	columns    []column
	number     int  // of the line, from 1
	line       line // of the row
	hasLineEnd bool
	parent     line // the last of a household
	// fullWidth is the codebook's, if the first lines all reach it.
	fullWidth int
	// A file with a head and separators is cut at those, and takes only labels from the codebook.
	separator string
	cells     []string
}

func (l *Layout) open(file *diag.File, lines io.Reader, codePage encoding.Encoding) (record.Reader, error) {
	r := &reader{Layout: l, file: file, source: bufio.NewReaderSize(lines, 2*widest)}
	r.UseCodePage(codePage, l.charset)
	start, err := r.source.Peek(sampleSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if bytes.IndexByte(start, 0) >= 0 {
		return nil, diag.Errorf(file.Cell(1, 1), "this is not a text file, nor of any other format that is read")
	}
	lastEnd := bytes.LastIndexByte(start, '\n')
	if err == nil && lastEnd >= 0 {
		start = start[:lastEnd+1]
	}
	sample := &reader{Layout: l, file: file, source: bufio.NewReaderSize(bytes.NewReader(start), 2*sampleSize)}
	sample.Decoder = r.Decoder
	err = cmp.Or(r.readHead(), sample.readHead())
	if err == nil {
		err = r.learn(sample)
	}
	if err != nil {
		return nil, err
	}
	for i := range r.columns {
		r.fields = append(r.fields, r.columns[i].field())
	}
	return r, nil
}

// readHead passes over what comes before the data, and settles the columns.
func (r *reader) readHead() error {
	const byteOrderMark = "\uFEFF"
	start, _ := r.source.Peek(sampleSize) // open has told any fault
	if bytes.HasPrefix(start, []byte(byteOrderMark)) {
		start = start[len(byteOrderMark):]
		_, _ = r.source.Discard(len(byteOrderMark)) // it is in the buffer
	}
	firstLine, _, _ := bytes.Cut(start, []byte("\n"))
	headLines := r.headLines
	if r.takeNames(strings.TrimSpace(r.Decode(firstLine))) {
		headLines = 1
	} else {
		for _, v := range r.variables {
			r.columns = append(r.columns, column{variable: v})
		}
	}
	for range headLines {
		_, err := r.readLine()
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}

// takeNames tells a first line most of whose cells name variables, as in the CSV of IPUMS, and makes columns of them.
func (r *reader) takeNames(head string) bool {
	byName := map[string]variable{}
	for _, v := range r.variables {
		byName[strings.ToLower(v.name)] = v
	}
	for _, separator := range []string{",", ";", "\t", "|"} {
		names, _, _ := text.Row(nil, head, separator)
		var columns []column
		known := 0
		for _, name := range names {
			v, isKnown := byName[strings.ToLower(name)]
			if isKnown {
				known++
			}
			v.name, v.decimals = name, 0 // such a file has its decimal marks
			columns = append(columns, column{variable: v})
		}
		if len(names) > 1 && 2*known > len(names) && r.hierarchy == nil {
			r.separator, r.columns = separator, columns
			return true
		}
	}
	return false
}

// learn goes through the first rows, to see what the variables of no stated kind hold, and how long the lines are.
func (r *reader) learn(sample *reader) error {
	end, isGapless := r.extent()
	shortest, longest, lines, hasMore := widest, 0, 0, false
	for {
		err := sample.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		longest = max(longest, sample.line.width())
		hasMore = hasMore || len(bytes.TrimSpace(sample.line.cut(end+1, widest))) > 0
		if sample.hasLineEnd {
			lines++
			shortest = min(shortest, sample.line.width())
		}
		for i := range r.columns {
			c := &r.columns[i]
			if c.kind == unstated && parse(sample.cut(i), 0).Text != nil {
				c.kind = textual
			}
		}
	}
	if r.separator != "" || r.hierarchy != nil || longest == 0 {
		return nil
	}
	isUniform := shortest == longest && lines > 1 // else blanks may have been trimmed from their ends
	if isUniform && longest < end || r.isExact && hasMore {
		return diag.Errorf(r.file.Cell(r.headLines+1, 1), "the lines have %d characters, and the codebook describes %d", longest, end).
			WithHint("see that the codebook is that of this file, and of its year")
	}
	if lines > 0 && shortest >= end {
		r.fullWidth = end
	}
	if hasMore && isGapless {
		r.Omissions.LinesGoOnAfter = end
	}
	return nil
}

// extent gives the last position that is described, and whether all before it are.
func (l *Layout) extent() (end int, isGapless bool) {
	isGapless = true
	for _, v := range slices.SortedFunc(slices.Values(l.variables), func(a, b variable) int { return a.first - b.first }) {
		isGapless = isGapless && v.first <= end+1
		end = max(end, v.last)
	}
	return end, isGapless
}

func (r *reader) Fields() []record.Field { return r.fields }

// readLine gives one without its end, which lasts until the next.
func (r *reader) readLine() ([]byte, error) {
	raw, err := r.source.ReadSlice('\n')
	r.number++
	r.hasLineEnd = err == nil
	if errors.Is(err, io.EOF) && len(raw) > 0 {
		err = nil
	}
	raw = bytes.TrimRight(raw, "\r\n\x1A")
	if errors.Is(err, bufio.ErrBufferFull) || bytes.IndexByte(raw, '\r') >= 0 {
		return nil, diag.Errorf(r.file.Cell(r.number, 1), "the records are not each on a line of its own")
	}
	return raw, err
}

func (r *reader) Next() error {
	for {
		raw, err := r.readLine()
		switch {
		case err != nil:
			return err
		case len(raw) == 0:
			continue
		case r.separator != "":
			return r.split(raw)
		}
		r.line.set(raw)
		if r.hierarchy == nil {
			return r.checkEnd()
		}
		isRow, err := r.sort()
		if isRow || err != nil {
			return err
		}
	}
}

// checkEnd refuses a last line that is shorter than the first ones and has no end, as that of a file which was cut short.
func (r *reader) checkEnd() error {
	if r.hasLineEnd || r.line.width() >= r.fullWidth {
		return nil
	}
	return record.ErrShort
}

func (r *reader) split(raw []byte) error {
	var isBroken bool
	r.cells, _, isBroken = text.Row(r.cells[:0], string(raw), r.separator)
	if isBroken {
		return text.BrokenQuote(r.file.Cell(r.number, 1))
	}
	if len(r.cells) != len(r.columns) {
		return diag.Errorf(r.file.Cell(r.number, 1), "the line has %d cells, and the head has %d", len(r.cells), len(r.columns))
	}
	return nil
}

// sort tells whether a line of a hierarchy is a row, and keeps it if it is a household's.
func (r *reader) sort() (isRow bool, err error) {
	h := r.hierarchy
	mark := bytes.TrimSpace(r.line.cut(h.mark.first, h.mark.last))
	switch {
	case !slices.Contains(h.types, string(mark)):
		return false, diag.Errorf(r.file.Cell(r.number, h.mark.first), "the codebook has no records of the type %q", r.Decode(mark)).
			WithHint("see that the codebook is that of this file, and of its year")
	case string(mark) == household:
		r.parent.set(append(r.parent.raw[:0], r.line.raw...))
	case string(mark) == person && r.parent.raw == nil && slices.Contains(h.types, household):
		return false, diag.Errorf(r.file.Cell(r.number, 1), "this person comes before any household")
	}
	return string(mark) == h.rows, nil
}

func (r *reader) cut(field int) []byte {
	c := &r.columns[field]
	switch {
	case r.separator != "":
		return []byte(strings.TrimSpace(r.cells[field]))
	case c.isInherited:
		return bytes.TrimSpace(r.parent.cut(c.first, c.last))
	}
	return bytes.TrimSpace(r.line.cut(c.first, c.last))
}

func (r *reader) Value(field int) record.Value { return r.columns[field].value(r.cut(field)) }
