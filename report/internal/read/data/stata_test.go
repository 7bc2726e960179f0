package data

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"
)

func padded(text string, width int) string { return text + strings.Repeat("\x00", width-len(text)) }

// oldStata is a dataset of release 114, with an age of one byte and a count of two.
func oldStata(order binary.AppendByteOrder, orderMark byte) []byte {
	file := order.AppendUint32(order.AppendUint16([]byte{114, orderMark, 1, 0}, 2), 2)
	file = append(file, padded("", 81+18)+"\xfb\xfc"+padded("edad", 33)+padded("n", 33)...)
	file = append(file, padded("", 2*3+2*(49+33+81)+5)...)
	file = order.AppendUint16(append(file, 0), 300)
	return order.AppendUint16(append(file, 5), 700)
}

// stataAtTheEdges is a dataset of release 113 with two bytes, a long and a float, each at its largest or missing.
func stataAtTheEdges() []byte {
	order := binary.LittleEndian
	file := order.AppendUint32(order.AppendUint16([]byte{113, 2, 1, 0}, 4), 2)
	file = append(file, padded("", 81+18)+"\xfb\xfd\xfe\xfb"...)
	for _, name := range []string{"a", "b", "c", "d"} {
		file = append(file, padded(name, 33)...)
	}
	file = append(file, padded("", 2*5+4*(12+33+81)+5)...)
	file = order.AppendUint32(order.AppendUint32(append(file, 100), 2147483620), math.Float32bits(0.1))
	file = order.AppendUint32(order.AppendUint32(append(file, 101, 100), 2147483621), math.Float32bits(0x1p127))
	return append(file, 7)
}

// taggedStata is a dataset of release 117, with one row: a long text and a count.
func taggedStata() []byte {
	tagged := func(name, content string) string { return "<" + name + ">" + content + "</" + name + ">" }
	const first = "\x01\x00\x00\x00\x01\x00\x00\x00" // variable and observation
	header := []string{
		tagged("release", "117"),
		tagged("byteorder", "LSF"),
		tagged("K", "\x02\x00"),
		tagged("N", "\x01\x00\x00\x00"),
		tagged("label", "\x00"),
		tagged("timestamp", "\x00"),
	}
	parts := []string{
		tagged("header", strings.Join(header, "")),
		tagged("map", padded("", 14*8)),
		tagged("variable_types", "\x00\x80\xfa\xff"),
		tagged("varnames", padded("zona", 33)+padded("n", 33)),
		tagged("sortlist", padded("", 2*3)),
		tagged("formats", padded("", 2*49)),
		tagged("value_label_names", padded("", 2*33)),
		tagged("variable_labels", padded("", 2*81)),
		tagged("characteristics", ""),
		tagged("data", first+"\x07"),
		tagged("strls", "GSO"+first+"\x82\x06\x00\x00\x00Norte\x00"),
		tagged("value_labels", ""),
	}
	return []byte(tagged("stata_dta", strings.Join(parts, "")))
}

func TestOlderStataReleasesAreRead(t *testing.T) {
	for _, c := range []struct {
		name string
		file []byte
		want string
	}{
		{"114 from a PC", oldStata(binary.LittleEndian, 2), "0 5 300 700"},
		{"114 with the high byte first", oldStata(binary.BigEndian, 1), "0 5 300 700"},
		{"113 at the edge of the missing values", stataAtTheEdges(), "100 100 2147483620 · 0.1 · · 7"},
		{"117 with a long text", taggedStata(), "Norte 7"},
	} {
		got := cellsOf(t, "d.dta", c.file)
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
