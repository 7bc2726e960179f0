package dbc

import (
	"bufio"
	"errors"
	"io"

	"example.com/cuadros/report/internal/base/diag"
)

var errPacking = diag.Messagef("its packed rows make no sense")

const (
	window    = 4096 // the farthest that a copy reaches back
	batch     = 64 << 10
	endLength = 519 // marks the end, in place of a copy's length
)

// An exploder undoes the "implode" of PKWARE's Data Compression Library. After two bytes of settings, the stream is a run of
// bits, each byte's lowest first. A 0 starts a literal byte; a 1 starts a copy of earlier output, by its length and distance.
type exploder struct {
	codes
	source        *bufio.Reader
	codesLiterals bool
	lowBits       uint // of a distance, which follow its symbol

	bits    uint64
	held    int // below zero once more were taken than the source had
	readErr error

	out   []byte // the window, and then what was last unpacked
	given int
	err   error
}

func hasSettings(start []byte) bool {
	return len(start) >= 2 && start[0] <= 1 && start[1] >= 4 && start[1] <= 6
}

func explode(source *bufio.Reader) (io.Reader, error) {
	var settings [2]byte
	_, err := io.ReadFull(source, settings[:])
	if err != nil {
		return nil, err
	}
	if !hasSettings(settings[:]) {
		return nil, errPacking
	}
	e := &exploder{codes: fixedCodes(), source: source, codesLiterals: settings[0] == 1, lowBits: uint(settings[1])}
	e.out = make([]byte, 0, batch+endLength)
	return e, nil
}

func (e *exploder) Read(into []byte) (int, error) {
	for e.given == len(e.out) {
		if e.err != nil {
			return 0, e.err
		}
		kept := e.out[max(len(e.out)-window, 0):]
		e.out, e.given = append(e.out[:0], kept...), len(kept)
		for e.err == nil && len(e.out) < batch {
			e.err = e.step()
		}
	}
	count := copy(into, e.out[e.given:])
	e.given += count
	return count, nil
}

// step unpacks one literal or one copy.
func (e *exploder) step() error {
	e.refill()
	if e.take(1) == 0 {
		literal := e.literalByte()
		if e.held < 0 {
			return e.shortage()
		}
		e.out = append(e.out, literal)
		return nil
	}
	symbol := e.decode(e.length)
	length := lengthBase[symbol] + e.take(lengthExtra[symbol])
	if length == endLength && e.held >= 0 {
		return io.EOF
	}
	lowBits := e.lowBits
	if length == 2 {
		lowBits = 2
	}
	high := e.decode(e.distance) << lowBits
	from := len(e.out) - (high + e.take(lowBits) + 1)
	switch {
	case e.held < 0:
		return e.shortage()
	case from < 0:
		return errPacking
	}
	for length > 0 { // a copy may overlap what it writes
		count := min(length, len(e.out)-from)
		e.out = append(e.out, e.out[from:from+count]...)
		length -= count
	}
	return nil
}

func (e *exploder) literalByte() byte {
	if e.codesLiterals {
		return byte(e.decode(e.literal))
	}
	return byte(e.take(8))
}

func (e *exploder) refill() {
	const longestStep = 30
	for e.held < longestStep && e.readErr == nil {
		var next byte
		next, e.readErr = e.source.ReadByte()
		if e.readErr == nil {
			e.bits |= uint64(next) << e.held
			e.held += 8
		}
	}
}

func (e *exploder) shortage() error {
	if errors.Is(e.readErr, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return e.readErr
}

func (e *exploder) take(width uint) int {
	number := e.bits & (1<<width - 1)
	e.bits >>= width
	e.held -= int(width)
	return int(number)
}

func (e *exploder) decode(c code) int {
	found := c[e.bits&uint64(len(c)-1)]
	e.take(uint(found.width))
	return int(found.symbol)
}
