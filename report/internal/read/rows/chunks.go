package rows

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"sort"
	"strings"
	"sync"
	"unsafe"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/text"
)

// chunkSize is how much text a core takes at a time, and the longest that a row may be.
const chunkSize = 1 << 20

// A buffer has a word to spare, so that any cell can be loaded as one.
type buffer [chunkSize + 8]byte

var spareBuffers = sync.Pool{New: func() any { return new(buffer) }}

// deal reads a chunk of whole rows.
func (t *textFile) deal(columns []int, isNeeded bool) (task[*piece], error) {
	if t.stream == nil {
		return nil, nil
	}
	room := spareBuffers.Get().(*buffer)
	length, err := fill(t.stream, room[:chunkSize], copy(room[:], t.carried))
	isLast := errors.Is(err, io.EOF)
	if err != nil && !isLast {
		return nil, t.packed.Damaged(err)
	}
	end := length
	if !isLast {
		end = t.lastRowEnd(room[:length])
	}
	lines := bytes.Count(room[:end], newline)
	if lines >= mostRows {
		end, isLast = t.lastRowEnd(firstLines(room[:end], mostRows-1)), false
		lines = bytes.Count(room[:end], newline)
	}
	if end == 0 && !isLast {
		return nil, diag.Errorf(t.file.Cell(t.line, 1), "this row is longer than the limit of %d MiB", chunkSize>>20)
	}
	c := &chunk{textFile: t, room: room, columns: columns, line: t.line, mostRows: lines + 1}
	t.carried, t.line = append(t.carried[:0], room[end:length]...), t.line+lines
	if isLast {
		end = len(bytes.TrimRight(room[:end], "\x1A")) // Ctrl-Z ended DOS files
		t.stream, t.packed, t.carried = nil, nil, nil
	}
	if !isNeeded {
		spareBuffers.Put(room)
	}
	// The rows are not copied. That is sound because a coder copies whatever it keeps of one.
	c.text = unsafe.String(&room[0], end)
	return c.cut, nil
}

var newline = []byte("\n")

func firstLines(text []byte, count int) []byte {
	end := 0
	for range count {
		end += bytes.IndexByte(text[end:], '\n') + 1
	}
	return text[:end]
}

// fill reads on up to the end of a buffer. Unlike io.ReadFull, it tells the end of a file from that of
// a packed one which was cut short.
func fill(from io.Reader, buffer []byte, length int) (int, error) {
	for length < len(buffer) {
		more, err := from.Read(buffer[length:])
		length += more
		if err != nil {
			return length, err
		}
	}
	return length, nil
}

// lastRowEnd finds the last line end that is outside quotes. If a stray quote leaves none, any will do.
func (t *textFile) lastRowEnd(buffer []byte) int {
	quote := []byte(`"`)
	last := bytes.LastIndexByte(buffer, '\n') + 1
	quotes := bytes.Count(buffer[:last], quote)
	end := last
	for end > 0 && quotes%2 == 1 && t.fixed == nil {
		start := bytes.LastIndexByte(buffer[:end-1], '\n') + 1
		quotes -= bytes.Count(buffer[start:end], quote)
		end = start
	}
	return cmp.Or(end, last)
}

// A chunk is whole rows of a text, being cut into cells.
type chunk struct {
	*textFile
	room     *buffer
	text     string
	columns  []int
	mostRows int

	coders []*coder
	line   int // of the next row
	rows   int
	jumps  []jump
}

// A jump is a row that does not stand on the line after that of the row before.
type jump struct{ row, line int }

func (c *chunk) cut() (*piece, error) {
	const blockSize = 1 << 15 // which stays in the processor's nearest cache
	defer spareBuffers.Put(c.room)
	c.coders = newCoders(c.columns, c.mostRows)
	plain := c.newSplitter()
	defer spareSplitters.Put(plain)
	for start := 0; start < len(c.text); {
		end := min(start+blockSize, len(c.text)-1)
		end += strings.IndexByte(c.text[end:], '\n') + 1
		if end > start && c.text[end-1] == '\n' && c.cutPlain(plain, start, end) {
			start = end
			continue
		}
		var err error
		start, err = c.cutRows(start, end)
		if err != nil {
			return nil, err
		}
	}
	file, jumps := c.file, c.jumps
	place := func(row, column int) diag.Pos {
		last := jumps[sort.Search(len(jumps), func(i int) bool { return jumps[i].row > row })-1]
		return file.Cell(last.line+row-last.row, column)
	}
	return &piece{c.rows, finish(c.coders, c.decode), place}, nil
}

// count notes rows that start on the current line, one to a line.
func (c *chunk) count(rows int) {
	last := len(c.jumps) - 1
	if last < 0 || c.line-c.jumps[last].line != c.rows-c.jumps[last].row {
		c.jumps = append(c.jumps, jump{c.rows, c.line})
	}
	c.rows += rows
}

// cutRows takes rows of any kind, up to the first that starts after an offset, and gives where that one starts.
func (c *chunk) cutRows(start, last int) (next int, err error) {
	cells := make([]string, len(c.fields))
	for start <= last && start < len(c.text) {
		row, length, isBroken := c.row(cells, c.text[start:], c.columns)
		if isBroken {
			return 0, text.BrokenQuote(c.file.Cell(c.line, 1))
		}
		row, err = c.person(row)
		if err != nil {
			return 0, diag.Placed(c.file.Cell(c.line, 1), err)
		}
		if row != nil {
			c.count(1)
			for _, coder := range c.coders {
				coder.addText(row[coder.column])
			}
		}
		c.line += strings.Count(c.text[start:start+length], "\n")
		start += length
	}
	return start, nil
}

// person gives a row's cells, or nil if it is no person's. It may differ from the head by separators at the end of either.
func (t *textFile) person(row []string) ([]string, error) {
	width := len(t.fields)
	switch {
	case t.repeatsHead(row):
		return nil, nil
	case len(row) == width && t.holdsPerson(row):
		return row, nil
	case filled(row) == 0:
		return nil, nil
	case len(row) > width && filled(row[width:]) == 0:
		return row, nil
	case len(row) == width-1 && t.fields[width-1].Name == "":
		return append(row, ""), nil
	case filled(row) == 1 && text.IsSourceLine(row[0]):
		return nil, nil
	}
	return nil, diag.Faultf("this row has %d cells, but the header has %d", len(row), width).
		WithHint("the file may be cut short; separator= says what parts its cells, and layout= or columns= reads fixed widths")
}

// repeatsHead tells the head of a further file, where several were joined end to end. The first cell is not
// compared, since it may start with that file's byte order mark.
func (t *textFile) repeatsHead(row []string) bool {
	if len(row) < 2 || len(t.head) < 2 || row[1] != t.head[1] {
		return false
	}
	return slices.Equal(row[1:], t.head[1:]) && !cell.IsNumber(row[1])
}

// holdsPerson tells a row that is not blank. One of fixed width has only the cells that are used, so it always counts.
func (t *textFile) holdsPerson(row []string) bool {
	return t.fixed != nil || len(row) == 0 || row[0] != "" || filled(row) > 0
}
