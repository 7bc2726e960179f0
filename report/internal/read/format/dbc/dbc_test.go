package dbc

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func exploded(packed []byte) ([]byte, error) {
	plain, err := explode(bufio.NewReader(bytes.NewReader(packed)))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(plain)
}

// published is the example in Ben Rudiak-Gould's description of the format, as Mark Adler corrected it.
const published = "\x00\x04\x82\x24\x25\x8f\x80\x7f"

func TestThePublishedExample(t *testing.T) {
	got, err := exploded([]byte(published))
	if string(got) != "AIAIAIAIAIAIA" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	for length := 2; length < len(published); length++ {
		_, err = exploded([]byte(published[:length]))
		if !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("cut at %d: %v", length, err)
		}
	}
}

func TestEveryRunOfBitsStartsWithOneSymbol(t *testing.T) {
	for _, lengths := range []string{literalBits, lengthBits, distanceBits} {
		table := newCode(lengths)
		runs := map[entry]int{}
		for _, e := range table {
			runs[e]++
		}
		for e, count := range runs {
			if count != len(table)>>e.width || len(runs) != len(lengths) {
				t.Fatalf("%v starts %d of %d runs, among %d symbols", e, count, len(table), len(runs))
			}
		}
	}
}

// A packer writes a stream.
type packer struct {
	packed []byte
	count  int
}

func (p *packer) put(number int, width uint) {
	for bit := range width {
		if p.count%8 == 0 {
			p.packed = append(p.packed, 0)
		}
		p.packed[len(p.packed)-1] |= byte(number>>bit&1) << (p.count % 8)
		p.count++
	}
}

func (p *packer) symbol(c code, symbol int) {
	run := slices.IndexFunc(c, func(e entry) bool { return int(e.symbol) == symbol })
	p.put(run, uint(c[run].width))
}

func (p *packer) copy(length, distance int, lowBits uint) {
	symbol := 0
	for length < lengthBase[symbol] || length >= lengthBase[symbol]+1<<lengthExtra[symbol] {
		symbol++
	}
	p.put(1, 1)
	p.symbol(fixedCodes().length, symbol)
	p.put(length-lengthBase[symbol], lengthExtra[symbol])
	if length != endLength {
		p.symbol(fixedCodes().distance, (distance-1)>>lowBits)
		p.put(distance-1, lowBits)
	}
}

func TestRandomStreamsUnderEverySetting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for settings := range 6 {
		isCoded, lowBits := settings%2, uint(4+settings/2)
		p, want := &packer{packed: []byte{byte(isCoded), byte(lowBits)}}, []byte(nil)
		for len(want) < 3*batch {
			literal := random.IntN(256)
			want = append(want, byte(literal))
			p.put(0, 1)
			if isCoded == 1 {
				p.symbol(fixedCodes().literal, literal)
			} else {
				p.put(literal, 8)
			}
			length, low := 2+random.IntN(1+random.IntN(517)), lowBits
			if length == 2 {
				low = 2
			}
			distance := 1 + random.IntN(min(len(want), 64<<low))
			p.copy(length, distance, low)
			for range length {
				want = append(want, want[len(want)-distance])
			}
		}
		p.copy(endLength, 0, 0)
		got, err := exploded(p.packed)
		if !bytes.Equal(got, want) || err != nil {
			t.Errorf("settings % x: %d bytes of %d, %v", p.packed[:2], len(got), len(want), err)
		}
	}
}

func TestACopyFromBeforeTheStartIsRefused(t *testing.T) {
	p := &packer{packed: []byte{0, 6}}
	p.copy(3, 1, 6)
	_, err := exploded(p.packed)
	if !errors.Is(err, errPacking) {
		t.Error(err)
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add([]byte("\x03.......\x0C\x00.." + strings.Repeat("\x00", checksumSize) + published))
	f.Fuzz(func(t *testing.T, packed []byte) {
		const mostRatio = 200 // 518 bytes take at least 22 bits
		table, err := Unpack(bytes.NewReader(packed))
		if err != nil {
			return
		}
		size, _ := io.Copy(io.Discard, table)
		if size > mostRatio*int64(len(packed)) {
			t.Errorf("%d bytes gave %d", len(packed), size)
		}
	})
}
