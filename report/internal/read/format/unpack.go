package format

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"io"

	"github.com/ulikunitz/xz"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/dbc"
)

// unpackerOf gives what undoes a packing that holds one stream, or nil for any other kind.
func unpackerOf(kind Kind) func(io.Reader) (io.Reader, error) {
	switch kind {
	case gzipped:
		return func(packed io.Reader) (io.Reader, error) { return gzip.NewReader(buffered(packed)) }
	case bzipped:
		return func(packed io.Reader) (io.Reader, error) { return bzip2.NewReader(buffered(packed)), nil }
	case xzipped:
		return openXZ
	case imploded:
		return dbc.Unpack
	}
	return nil
}

// unpack goes into the stream that the file holds.
func (f *File) unpack() {
	outer, inner := f.Open, unpackerOf(f.Kind)
	f.stored = nil
	f.Open = func() (io.Reader, error) {
		packed, err := outer()
		if err != nil {
			return nil, err
		}
		return inner(packed)
	}
}

func startsBzip2(head []byte) bool {
	const afterLevel = 4
	return len(head) > afterLevel && bytes.HasPrefix(head, []byte("BZh")) && bytes.HasPrefix(head[afterLevel:], []byte("1AY&SY"))
}

func openXZ(packed io.Reader) (io.Reader, error) {
	const largestWindow = 256 << 20 // four times that of xz -9
	source := bufio.NewReaderSize(packed, 1<<16)
	head, _ := source.Peek(64) // the library tells any fault
	if xzWindow(head) > largestWindow {
		return nil, diag.Faultf("it takes more than %d MiB of memory to unpack", largestWindow>>20).WithHint("unpack it first")
	}
	return xz.NewReader(source)
}

// xzWindow gives the memory that the first block asks for, which the library would take unchecked, or 0 if it cannot tell.
func xzWindow(head []byte) int64 {
	const flagsAt, hasPackedSize, hasPlainSize = 13, 0x40, 0x80
	if len(head) <= flagsAt {
		return 0
	}
	flags, rest := head[flagsAt], head[flagsAt+1:]
	for _, flag := range []byte{hasPackedSize, hasPlainSize} {
		if flags&flag != 0 {
			_, length := binary.Uvarint(rest)
			rest = rest[max(length, 0):]
		}
	}
	settings, isLZMA2 := bytes.CutPrefix(rest, []byte{0x21, 1})
	if !isLZMA2 || len(settings) == 0 {
		return 0
	}
	size := settings[0] & 0x3F
	return int64(2|size&1) << (size/2 + 11)
}

// whole gives the file for reading at any place. One that is packed is held in memory for that.
func (f *File) whole() (*io.SectionReader, error) {
	if f.stored == nil {
		all, err := f.Bytes()
		if err != nil {
			return nil, err
		}
		f.stored = io.NewSectionReader(bytes.NewReader(all), 0, int64(len(all)))
	}
	return f.stored, nil
}
