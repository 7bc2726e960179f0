package rows

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/cuadros/report/internal/base/diag"
	textfile "example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/read/grid"
)

// sampleSize is how much of a text shows its separator, its head and its decimal mark.
const sampleSize = 256 << 10

// A textFile is read as bytes. Only the distinct cells of the columns that are used are decoded.
type textFile struct {
	file      *diag.File
	fields    []record.Field
	decode    func(stored string) string
	packed    *format.File
	stream    *bufio.Reader
	sample    string // whole lines, from the first row of data
	separator string
	fixed     []text.Field
	head      []string
	line      int    // the next to be read, from 1
	carried   []byte // the start of a row that the last chunk did not end
}

func (r *Reader) openText(file *format.File, o Options) error {
	t := &textFile{file: &diag.File{Name: file.Name}, packed: file, fixed: o.Fields, line: 1}
	err := t.openStream(o.Encoding)
	if err != nil {
		return err
	}
	if strings.Contains(t.sample, "\x00") {
		return diag.Errorf(t.file.Cell(1, 1), "this is not a text file, nor of any other format that is read")
	}
	for _, field := range t.fixed {
		t.fields = append(t.fields, record.Field{Name: field.Name})
	}
	if t.fixed == nil {
		r.looksFixed = text.LooksFixed(t.sample)
		err = t.readHead(o.Separator)
	}
	if err != nil {
		return err
	}
	r.Fields, r.Mark, r.Decode, r.deal = t.fields, t.markOf, t.decode, t.deal
	const sampleRows = 500
	for rest := t.sample; rest != "" && len(r.FirstRows) < sampleRows && t.fixed == nil; {
		cells, length, _ := text.Row(nil, rest, t.separator)
		r.FirstRows, rest = append(r.FirstRows, cells), rest[length:]
	}
	return nil
}

func (t *textFile) openStream(encoding string) error {
	head, err := t.packed.Head(sampleSize)
	if err != nil {
		return err
	}
	if encoding == "" {
		encoding = textfile.Detect(head)
	}
	codePage, err := textfile.Encoding(encoding)
	if err != nil {
		return err
	}
	stream, err := t.packed.Open()
	if err != nil {
		return t.packed.Damaged(err)
	}
	isWide := codePage != nil && strings.HasPrefix(strings.ToLower(encoding), "utf")
	if isWide {
		stream = transform.NewReader(stream, codePage.NewDecoder())
	}
	if bytes.IndexByte(head, '\n') < 0 && bytes.IndexByte(head, '\r') >= 0 {
		stream = returnsAsFeeds{stream}
	}
	decoder := record.Decoder{CodePage: codePage}
	hasAccents := bytes.ContainsFunc(head, func(r rune) bool { return r >= utf8.RuneSelf })
	t.decode = func(raw string) string {
		if codePage == nil && hasAccents { // it is UTF-8 for sure, so a stray byte is to be seen as one
			raw = strings.ToValidUTF8(raw, "\uFFFD")
		}
		return grid.Clean(decoder.Decode([]byte(raw)))
	}
	t.stream = bufio.NewReaderSize(stream, sampleSize)
	sample, err := t.stream.Peek(sampleSize)
	if err == nil {
		sample = sample[:bytes.LastIndexByte(sample, '\n')+1]
	} else if !errors.Is(err, io.EOF) {
		return t.packed.Damaged(err)
	}
	t.sample = string(sample)
	t.skip(len(t.sample) - len(strings.TrimPrefix(t.sample, "\uFEFF")))
	return nil
}

// returnsAsFeeds mends the line ends of an old Mac's file.
type returnsAsFeeds struct{ io.Reader }

func (r returnsAsFeeds) Read(into []byte) (int, error) {
	length, err := r.Reader.Read(into)
	for i, b := range into[:length] {
		if b == '\r' {
			into[i] = '\n'
		}
	}
	return length, err
}

func (t *textFile) skip(length int) {
	t.line += strings.Count(t.sample[:length], "\n")
	t.sample = t.sample[length:]
	_, _ = t.stream.Discard(length) // it was peeked at
}

// readHead takes the names from the first row that is as full as the file's rows are, past any title.
func (t *textFile) readHead(given string) (err error) {
	const mostTitles = 30
	var skipped int
	t.separator, skipped, err = text.Separator(t.sample, given)
	if err != nil {
		return err
	}
	t.skip(skipped)
	var rows [][]string
	var lengths []int
	widths := map[int]int{}
	usual := 0
	for rest := t.sample; rest != "" && len(rows) < 2*mostTitles; {
		cells, length, _ := text.Row(nil, rest, t.separator)
		rows, lengths, rest = append(rows, cells), append(lengths, length), rest[length:]
		widths[filled(cells)]++
		if filled(cells) > 0 && (usual == 0 || widths[filled(cells)] >= widths[usual]) {
			usual = filled(cells)
		}
	}
	for i, cells := range rows {
		t.skip(lengths[i])
		if filled(cells) > 0 && filled(cells) >= min(usual, 2) && 2*filled(cells) > usual {
			t.head = cells
			for _, name := range cells {
				t.fields = append(t.fields, record.Field{Name: strings.Join(strings.Fields(t.decode(name)), " ")})
			}
			return nil
		}
	}
	return diag.Errorf(t.file.Cell(1, 1), "the file needs a row of column names and at least one row of data")
}

func filled(cells []string) (count int) {
	for _, text := range cells {
		if grid.Clean(text) != "" {
			count++
		}
	}
	return count
}

// row cuts the row that starts a text.
func (t *textFile) row(cells []string, rest string, used []int) (all []string, length int, isBroken bool) {
	if t.fixed == nil {
		return text.Row(cells[:0], rest, t.separator)
	}
	line, _, hasEnd := strings.Cut(rest, "\n")
	length = len(line)
	if hasEnd {
		length++
	}
	if grid.Clean(strings.TrimRight(line, "\x1A")) == "" {
		return cells[:0], length, false
	}
	cells = cells[:len(t.fixed)]
	for _, field := range used {
		cells[field] = t.fixed[field].Cut(line)
	}
	return cells, length, false
}

// markOf gives the decimal mark that the first rows show in some columns.
func (t *textFile) markOf(columns []int) rune {
	cells := make([]string, len(t.fields))
	hasComma := false
	for rest := t.sample; rest != ""; {
		row, length, _ := t.row(cells, rest, columns)
		rest = rest[length:]
		for _, column := range columns {
			if column >= len(row) {
				continue
			}
			_, _, kind := cell.Read(grid.Clean(row[column]))
			hasComma = hasComma || strings.Contains(row[column], ",")
			switch kind {
			case cell.Point:
				return '.'
			case cell.Comma:
				return ','
			}
		}
	}
	if t.separator == "," && !hasComma { // a program that parts cells by commas writes decimal points
		return '.'
	}
	return 0
}
