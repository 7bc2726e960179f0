package tally

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/text"
)

// chunkSize is how much text a core takes at a time, and the longest that a row may be.
const chunkSize = 1 << 20

// A chunk is whole rows of a text.
type chunk struct {
	buffer    []byte
	firstLine int
}

// A failure is the first fault of a core.
type failure struct {
	line int
	err  error
}

// feedChunks deals chunks to a counter on each core. Of their faults it gives the earliest, so that it
// does not depend on which core was quicker.
func (t *textFile) feedChunks(ctx context.Context, p *plan) error {
	cores := runtime.GOMAXPROCS(0)
	full, spare := make(chan chunk), make(chan []byte, cores+1)
	for range cap(spare) {
		spare <- nil
	}
	dealing, stop := context.WithCancel(ctx)
	defer stop()
	failures := make([]failure, cores)
	var counters sync.WaitGroup
	for core := range failures {
		counters.Go(func() {
			c, first := p.newCounter(), &failures[core]
			for piece := range full {
				if first.err == nil {
					*first = t.countChunk(c, piece)
				}
				if first.err != nil {
					stop()
				}
				spare <- piece.buffer
			}
			if first.err == nil {
				first.err = c.flush()
			}
		})
	}
	err := t.deal(dealing, full, spare)
	close(full)
	counters.Wait()
	var earliest failure
	for _, f := range failures {
		if f.err != nil && (earliest.err == nil || f.line < earliest.line) {
			earliest = f
		}
	}
	return cmp.Or(earliest.err, err)
}

func (t *textFile) deal(ctx context.Context, full chan<- chunk, spare <-chan []byte) error {
	var carried []byte // the start of a row that the last chunk did not end
	for line := t.firstLine; ctx.Err() == nil; {
		buffer := <-spare
		if buffer == nil {
			buffer = make([]byte, chunkSize)
		}
		buffer = buffer[:chunkSize]
		length, err := fill(t.stream, buffer, copy(buffer, carried))
		if errors.Is(err, io.EOF) {
			full <- chunk{bytes.TrimRight(buffer[:length], "\x1A"), line} // Ctrl-Z ended DOS files
			return nil
		}
		if err != nil {
			return t.packed.Damaged(err)
		}
		end := t.lastRowEnd(buffer)
		if end == 0 {
			return diag.Errorf(t.file.Cell(line, 1), "this row is longer than the limit of %d MiB", chunkSize>>20)
		}
		carried = append(carried[:0], buffer[end:]...)
		piece := chunk{buffer[:end], line}
		line += bytes.Count(piece.buffer, []byte("\n"))
		full <- piece
	}
	return context.Cause(ctx)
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

func (t *textFile) countChunk(c *counter, piece chunk) failure {
	// The rows are not copied. That is sound because a counter copies whatever it keeps of one.
	all := unsafe.String(unsafe.SliceData(piece.buffer), len(piece.buffer))
	cells := make([]string, len(t.fields))
	for start := 0; start < len(all); {
		row, length, isBroken := t.row(cells, all[start:], c.used)
		var column int
		var err error
		switch {
		case isBroken:
			err = text.BrokenQuote(diag.Pos{})
		case t.repeatsHead(row):
		case len(row) == len(t.fields) && t.holdsPerson(row):
			column, err = c.count(row)
		case filled(row) > 0:
			column, err = t.countRagged(c, row)
		}
		if err != nil {
			line := piece.firstLine + strings.Count(all[:start], "\n")
			return failure{line, diag.Placed(t.file.Cell(line, column+1), err)}
		}
		start += length
	}
	return failure{}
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

// countRagged accepts a row that differs from the head only by separators at the end of either.
func (t *textFile) countRagged(c *counter, row []string) (column int, err error) {
	width := len(t.fields)
	switch {
	case len(row) > width && filled(row[width:]) == 0:
		return c.count(row)
	case len(row) == width-1 && t.fields[width-1].Name == "":
		return c.count(append(row, ""))
	case filled(row) == 1 && text.IsSourceLine(row[0]):
		return 0, nil
	}
	return 0, diag.Faultf("this row has %d cells, but the header has %d", len(row), width).
		WithHint("the file may be cut short; separator= says what parts its cells, and columns= reads fixed widths")
}
