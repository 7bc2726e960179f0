package record

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestLabelsNameCategoriesButNotNumbers(t *testing.T) {
	sexes := map[string]string{"1": "Hombre", "2": "Mujer", "9": "Ignorado"}
	ages := map[string]string{"0": "Menos de 1 año", "85": "85 y más", "99": "No sabe"}
	for _, c := range []struct {
		field  Field
		values string
		want   string // the names, and whether they are of categories
	}{
		{Field{Labels: sexes}, "1,2,,9,3", "map[1:Hombre 2:Mujer 3: 9:Ignorado] true"},
		{Field{Labels: sexes}, "1,1,1,3,9", "map[1: 3: 9:Ignorado] false"},
		{Field{Name: "edad", Labels: ages}, "0,1,2,3,85,99", "map[0: 1: 2: 3: 85:85 y más 99:No sabe] false"},
		{Field{Name: "hijos", Labels: ages}, "1,2,85", "map[1: 2: 85:] false"},
		{Field{Labels: map[string]string{"1": "Otra", "2": "Otra", "3": "Sur"}}, "1,2,3", "map[1:1 Otra 2:2 Otra 3:Sur] true"},
	} {
		got := fmt.Sprint(c.field.Names(strings.Split(c.values, ",")))
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.values, got, c.want)
		}
	}
	field := Field{Labels: sexes}
	if !field.IsUnknown("9") || field.IsUnknown("1") || field.IsUnknown("8") {
		t.Error("only 9 is labelled as no answer")
	}
}

func TestValues(t *testing.T) {
	if !Numeric(0).IsNumber || Numeric(math.NaN()).IsNumber || Numeric(math.Inf(-1)).IsNumber {
		t.Error("a number is missing just when it is not finite")
	}
	dos := Decoder{CodePage: charmap.CodePage850}
	texts := []string{
		Decoder{}.Decode([]byte("a\xF1o")),
		dos.Decode([]byte("a\xA4o")),
		dos.Decode([]byte("an\u0303o")), // UTF-8, whatever the file claims
		string(Trim([]byte(" año \x00resto"))),
	}
	for i, text := range texts {
		if text != "año" {
			t.Errorf("text %d is %q", i, text)
		}
	}
}

func TestAStreamReadsNumbersInItsByteOrder(t *testing.T) {
	s := NewStream(strings.NewReader("\x01" + "\x01\x02" + "\x01\x02" + "\xFF\xFF\xFF\xFE" + "\x40\x04\x00\x00\x00\x00\x00\x00ab"))
	got := fmt.Sprint(s.Uint(1), s.Uint(2))
	s.Order = binary.BigEndian
	got += fmt.Sprintf(" %d %d %v %s %d %v", s.Uint(2), s.Int32(), s.Float(), s.Peek(5), s.Offset, s.Err)
	if got != "1 513 258 -2 2.5 ab 17 <nil>" {
		t.Error(got)
	}
}

func TestAStreamSkipsAlikeWhetherItCanSeekOrNot(t *testing.T) {
	const far = 200_000
	content := "a" + strings.Repeat(".", far) + "z"
	for _, source := range []io.Reader{strings.NewReader(content), io.MultiReader(strings.NewReader(content))} {
		s := NewStream(source)
		s.Bytes(1)
		s.Skip(far)
		got := string(s.Bytes(1))
		if got != "z" || s.Offset != far+2 || s.Err != nil {
			t.Errorf("%T: got %q at %d, %v", source, got, s.Offset, s.Err)
		}
	}
}

func TestAStreamKeepsItsFirstFaultAndThenGivesZeros(t *testing.T) {
	for i, c := range []struct {
		read func(*Stream)
		want error
	}{
		{func(s *Stream) { s.Uint(4) }, ErrShort},
		{func(s *Stream) { s.Bytes(4) }, ErrShort},
		{func(s *Stream) { s.Skip(4) }, ErrShort},
		{func(s *Stream) { s.Skip(-1) }, ErrFields},
		{func(s *Stream) { s.Bytes(-1) }, ErrBloat},
		{func(s *Stream) { s.Bytes(64<<20 + 1) }, ErrBloat},
		{func(s *Stream) { s.Bytes(64<<20 - int64(len(s.Bytes(1)))) }, ErrBloat}, // each part counts for more than its bytes
	} {
		s := NewStream(strings.NewReader("abc"))
		c.read(s)
		s.Fail(io.ErrClosedPipe)
		if s.Uint(1) != 0 || s.Bytes(1) != nil || !errors.Is(s.Err, c.want) {
			t.Errorf("case %d: it goes on, or its fault is %v", i, s.Err)
		}
	}
}
