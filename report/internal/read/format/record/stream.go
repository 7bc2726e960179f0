package record

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"example.com/cuadros/report/internal/base/diag"
)

// The faults of a file that is cut short, of one that was changed, and of one whose description of its fields is absurd.
var (
	ErrShort    = diag.Messagef("it ends before the end that it declares")
	ErrChecksum = diag.Messagef("its content does not match its checksum")
	ErrBloat    = diag.Messagef("its description of its fields takes more than %d MiB", mostKept>>20)
	ErrFields   = diag.Messagef("its description of its fields makes no sense")
)

// mostKept bounds all that is read besides records: names, labels and long texts.
const mostKept = 64 << 20

// A Stream reads the parts of a binary file. After a fault it gives zeros, and keeps the fault.
type Stream struct {
	Order  binary.ByteOrder
	Err    error
	Offset int64

	source io.Reader
	buffer *bufio.Reader
	kept   int64
}

// NewStream reads little-endian numbers until told otherwise.
func NewStream(source io.Reader) *Stream {
	return &Stream{Order: binary.LittleEndian, source: source, buffer: bufio.NewReaderSize(source, 1<<16)}
}

// Fail keeps a fault, unless there was one already.
func (s *Stream) Fail(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = ErrShort
	}
	if s.Err == nil {
		s.Err = err
	}
}

// Fill reads as many bytes as fit.
func (s *Stream) Fill(into []byte) {
	if s.Err == nil {
		_, err := io.ReadFull(s.buffer, into)
		s.Offset += int64(len(into))
		s.Fail(err)
	}
	if s.Err != nil {
		clear(into)
	}
}

// Bytes reads a part of the file's description, or gives nil after a fault.
func (s *Stream) Bytes(length int64) []byte {
	const overhead = 32 // of what is made of each part
	if length < 0 || length > mostKept-s.kept {
		s.Fail(ErrBloat)
	}
	if s.Err != nil {
		return nil
	}
	s.kept += length + overhead
	part, err := io.ReadAll(io.LimitReader(s.buffer, length)) // grows only as bytes come
	s.Offset += length
	s.Fail(err)
	if int64(len(part)) < length {
		s.Fail(ErrShort)
		return nil
	}
	return part
}

// Skip passes over some bytes, without reading them if it can.
func (s *Stream) Skip(length int64) {
	if length < 0 {
		s.Fail(ErrFields)
	}
	if s.Err != nil {
		return
	}
	s.Offset += length
	seeker, canSeek := s.source.(io.Seeker)
	if canSeek && length > int64(s.buffer.Size()) {
		_, err := seeker.Seek(length-int64(s.buffer.Buffered()), io.SeekCurrent)
		s.Fail(err)
		s.buffer.Reset(s.source)
		return
	}
	_, err := io.CopyN(io.Discard, s.buffer, length)
	s.Fail(err)
}

// Peek gives the next bytes, or fewer at the end.
func (s *Stream) Peek(length int) string {
	next, err := s.buffer.Peek(length)
	if !errors.Is(err, io.EOF) {
		s.Fail(err)
	}
	return string(next)
}

// Rest gives what has not been read.
func (s *Stream) Rest() *bufio.Reader { return s.buffer }

// Uint reads an unsigned number of 1, 2, 4 or 8 bytes.
func (s *Stream) Uint(size int) int64 {
	var bytes [8]byte
	s.Fill(bytes[:size])
	switch size {
	case 1:
		return int64(bytes[0])
	case 2:
		return int64(s.Order.Uint16(bytes[:]))
	case 4:
		return int64(s.Order.Uint32(bytes[:]))
	}
	return int64(s.Order.Uint64(bytes[:]))
}

// Int32 reads a signed number.
func (s *Stream) Int32() int64 { return int64(int32(s.Uint(4))) }

// Float reads a number of eight bytes.
func (s *Stream) Float() float64 { return math.Float64frombits(uint64(s.Uint(8))) }
