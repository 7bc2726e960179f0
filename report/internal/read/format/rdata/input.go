package rdata

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/record"
)

var errObjects = diag.Messagef("its objects make no sense")

const (
	bufferSize  = 32 << 10
	longestText = 16 << 20
)

// An input reads R's numbers and texts. After a fault it gives zeros, and keeps the fault.
type input struct {
	buffer *bufio.Reader
	order  binary.ByteOrder
	offset int64
	err    error
	long   []byte // room for what outgrows the buffer
}

func newInput(source io.Reader, order binary.ByteOrder) *input {
	return &input{buffer: bufio.NewReaderSize(source, bufferSize), order: order}
}

func (in *input) fail(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = record.ErrShort
	}
	if in.err == nil {
		in.err = err
	}
}

// take gives the next bytes, which last until the next call, or nil after a fault.
func (in *input) take(size int) (taken []byte) {
	var err error
	switch {
	case in.err != nil:
		return nil
	case size < 0 || size > longestText:
		err = errObjects
	case size > bufferSize:
		in.long = append(in.long[:0], make([]byte, size)...)
		taken = in.long
		_, err = io.ReadFull(in.buffer, taken)
	default:
		taken, err = in.buffer.Peek(size)
		_, _ = in.buffer.Discard(len(taken)) // they are in the buffer
	}
	if err != nil {
		in.fail(err)
		return nil
	}
	in.offset += int64(size)
	return taken
}

func (in *input) integer() int {
	raw := in.take(4)
	if raw == nil {
		return 0
	}
	return int(int32(in.order.Uint32(raw)))
}

func (in *input) eightBytes() uint64 {
	raw := in.take(8)
	if raw == nil {
		return 0
	}
	return in.order.Uint64(raw)
}

// length reads that of a vector. A very long one follows a mark, in two halves.
func (in *input) length() int64 {
	const isLong, longest = -1, 1 << 40
	length := int64(in.integer())
	if length == isLong {
		high := int64(in.integer())
		length = high<<32 | int64(uint32(in.integer()))
	}
	if length < 0 || length > longest {
		in.fail(errObjects)
		return 0
	}
	return length
}
