package record

import (
	"errors"
	"testing"
)

// An endless file has as many bytes as are asked for.
type endless struct{}

func (endless) Read(into []byte) (int, error) { return len(into), nil }

func TestTheLabelsOfAFileMayTake64MiBInAll(t *testing.T) {
	const mebibyte = 1 << 20
	s := NewStream(endless{})
	s.Skip(100 * mebibyte) // records, which do not count
	s.Fill(make([]byte, mebibyte))
	for i := range 64 {
		label := s.Bytes(mebibyte - 32) // each part counts for 32 bytes more
		if s.Err != nil || len(label) != mebibyte-32 {
			t.Fatalf("after %d MiB, a label has %d bytes, and the fault is %v", i, len(label), s.Err)
		}
	}
	if s.Bytes(1) != nil || !errors.Is(s.Err, ErrBloat) {
		t.Errorf("a byte more gives the fault %v", s.Err)
	}
}
