package dta_test

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"example.com/cuadros/report/internal/read/format/dta"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/record"
)

// A variable's type is b, i, l, f or d for a number, s for a text of five bytes, L for a long text, or A for an alias.
type variable struct {
	name          string
	kind          byte
	title, labels string
}

// A dataset is written as "help dta" lays out each release.
type dataset struct {
	release   int
	isBig     bool
	variables []variable
	rows      int
	data      string
	longTexts string
	weight    string // as svyset declares it
	labels    string // the table of the set called "set"
}

// uint writes a number in so many bytes.
func (d dataset) uint(size int, number uint64) string {
	if d.isBig {
		return string(binary.BigEndian.AppendUint64(nil, number)[8-size:])
	}
	return string(binary.LittleEndian.AppendUint64(nil, number)[:size])
}

func (d dataset) tagged(name, content string) string {
	if d.release < 117 {
		return content
	}
	return "<" + name + ">" + content + "</" + name + ">"
}

// since gives one width from a release on, and another before it.
func (d dataset) since(release, later, earlier int) int {
	if d.release >= release {
		return later
	}
	return earlier
}

// countSize is that of a variable's number.
func (d dataset) countSize() int {
	if d.release == 119 || d.release == 121 {
		return 4
	}
	return 2
}

func (d dataset) header() string {
	count, rows := d.uint(d.countSize(), uint64(len(d.variables))), d.uint(d.since(118, 8, 4), uint64(d.rows))
	mark, order := byte(2), "LSF"
	if d.isBig {
		mark, order = 1, "MSF"
	}
	if d.release < 117 {
		return string([]byte{byte(d.release), mark, 1, 0}) + count + rows + formattest.Padded("Censo", d.since(108, 81, 32)+d.since(105, 18, 0))
	}
	header := d.tagged("release", fmt.Sprint(d.release)) + d.tagged("byteorder", order)
	header += d.tagged("K", count) + d.tagged("N", rows)
	header += d.tagged("label", d.uint(d.since(118, 2, 1), 5)+"Censo") + d.tagged("timestamp", "\x03hoy")
	return d.tagged("header", header) + d.tagged("map", formattest.Padded("", 14*8))
}

func (d dataset) typeOf(v variable) string {
	position := strings.IndexByte("bilfdsLA", v.kind)
	switch {
	case d.release >= 117:
		return d.uint(2, []uint64{65530, 65529, 65528, 65527, 65526, 5, 32768, 65525}[position])
	case d.release <= 110:
		return "bilfd\x84"[position : position+1]
	}
	return "\xFB\xFC\xFD\xFE\xFF\x05"[position : position+1]
}

func (d dataset) characteristics(nameWidth int) string {
	lengthSize := d.since(110, 4, 2)
	content := formattest.Padded("_dta", nameWidth) + formattest.Padded("note1", nameWidth) + "b\x00"
	if d.weight != "" {
		content = content[:nameWidth] + formattest.Padded("_svy_wvar", nameWidth) + d.weight + "\x00"
	}
	one := d.tagged("ch", d.uint(lengthSize, uint64(len(content)))+content)
	switch {
	case d.release < 105:
		return ""
	case d.release < 117:
		return "\x01" + one + formattest.Padded("", 1+lengthSize)
	}
	return one
}

func (d dataset) String() string {
	nameWidth, formatWidth := d.since(118, 129, d.since(110, 33, 9)), d.since(118, 57, d.since(114, 49, d.since(105, 12, 7)))
	var types, names, formats, sets, titles string
	for _, v := range d.variables {
		types += d.typeOf(v)
		names += formattest.Padded(v.name, nameWidth)
		formats += formattest.Padded("%9.0g", formatWidth)
		sets += formattest.Padded(v.labels, nameWidth)
		titles += formattest.Padded(v.title, d.since(118, 321, d.since(108, 81, 32)))
	}
	labels := ""
	if d.labels != "" {
		labels = d.tagged("lbl", d.uint(4, uint64(len(d.labels)))+formattest.Padded("set", nameWidth+3)+d.labels)
	}
	if d.labels != "" && d.release <= 105 {
		labels = d.uint(2, 2) + formattest.Padded("set", 10) + d.uint(2, math.MaxUint16) + d.uint(2, 2)
		labels += formattest.Padded("NS", 8) + formattest.Padded("Mujer", 8)
	}
	file := d.header() + d.tagged("variable_types", types) + d.tagged("varnames", names)
	file += d.tagged("sortlist", formattest.Padded("", (len(d.variables)+1)*d.countSize()))
	file += d.tagged("formats", formats) + d.tagged("value_label_names", sets) + d.tagged("variable_labels", titles)
	file += d.tagged("characteristics", d.characteristics(nameWidth)) + d.tagged("data", d.data)
	return d.tagged("stata_dta", file+d.tagged("strls", d.longTexts)+d.tagged("value_labels", labels))
}

func open(file string, codePage encoding.Encoding) (record.Reader, error) {
	return dta.Open(func() (io.Reader, error) { return strings.NewReader(file), nil }, codePage)
}

func read(d dataset) string { return formattest.Records(open(d.String(), nil)) }

var numbers = []variable{{name: "b", kind: 'b'}, {name: "i", kind: 'i'}, {name: "l", kind: 'l'},
	{name: "f", kind: 'f'}, {name: "d", kind: 'd'}}

func (d *dataset) addNumbers(b, i, l int64, f float32, double float64) {
	d.rows++
	d.data += d.uint(1, uint64(b)) + d.uint(2, uint64(i)) + d.uint(4, uint64(l))
	d.data += d.uint(4, uint64(math.Float32bits(f))) + d.uint(8, math.Float64bits(double))
}

func TestEveryReleaseIsReadInBothByteOrders(t *testing.T) {
	for _, release := range []int{104, 105, 108, 110, 111, 113, 114, 115, 117, 118, 119, 120, 121} {
		for _, isBig := range []bool{false, true} {
			d := dataset{release: release, isBig: isBig}
			d.variables = append([]variable{{"zona", 's', "Zona", "set"}, {"sexo", 'b', "Sexo al nacer", "set"}}, numbers...)
			d.data = "Sur\x00x\x02" // what follows a text's end is rubbish
			d.addNumbers(-5, -300, -70000, 0.1, 2.5)
			d.labels = d.uint(4, 2) + d.uint(4, 9) + d.uint(4, 0) + d.uint(4, 3)
			d.labels += d.uint(4, math.MaxUint32) + d.uint(4, 2) + "NS\x00Mujer\x00"
			name := fmt.Sprint(release, ", the high byte first: ", isBig)
			formattest.Check(t, name, read(d), `zona;sexo;b;i;l;f;d / "Sur";2;-5;-300;-70000;0.1;2.5`)
			r, err := open(d.String(), nil)
			if err != nil || !dta.Starts([]byte(d.String())) {
				t.Fatalf("%s: it is not known as a dataset: %v", name, err)
			}
			formattest.Check(t, name, formattest.Fields(r, nil), `zona "Zona" text;sexo "Sexo al nacer" map[-1:NS 2:Mujer];b;i;l;f;d`)
		}
	}
}

func TestTheHighestValuesAreMissing(t *testing.T) {
	d := dataset{release: 113, variables: numbers}
	d.addNumbers(100, 32740, 2147483620, 1<<24, 1e15)
	d.addNumbers(101, 32741, 2147483621, 0x1p127, 0x1p1023)
	formattest.Check(t, "with .a to .z", read(d), "b;i;l;f;d / 100;32740;2147483620;16777216;1000000000000000 / ;;;;")
	d = dataset{release: 111, variables: numbers}
	d.addNumbers(126, 32766, 2147483646, 1, 1)
	d.addNumbers(127, 32767, 2147483647, 0x1p127, 0x1p1023)
	formattest.Check(t, "before those", read(d), "b;i;l;f;d / 126;32766;2147483646;1;1 / ;;;;")
	d = dataset{release: 105, variables: numbers}
	d.addNumbers(127, 32767, 2147483647, 0x1p127, 0x1p333)
	formattest.Check(t, "Stata 5", read(d), "b;i;l;f;d / ;;;;")
}

func TestTheWeightIsThatOfSvyset(t *testing.T) {
	for _, release := range []int{114, 118} {
		d := dataset{release: release, variables: numbers, weight: "f"}
		formattest.Check(t, fmt.Sprint(release), formattest.Fields(open(d.String(), nil)), "b;i;l;f weight;d")
	}
}

func TestAliasesAndBinaryDataAreNamed(t *testing.T) {
	d := dataset{release: 120, variables: []variable{{name: "otra", kind: 'A'}, {name: "foto", kind: 'L'}, numbers[0]}, rows: 1}
	d.data = d.uint(2, 2) + d.uint(6, 1) + "\x07"
	d.longTexts = "GSO" + d.uint(4, 2) + d.uint(8, 1) + "\x81" + d.uint(4, 3) + "a\x00b"
	formattest.Check(t, "unread", read(d), `b / 7 / aside the fields ["otra" "foto"], of kinds that are not read`)
}

func TestLongTextsAreFoundByVariableAndObservation(t *testing.T) {
	for release, variableBytes := range map[int]int{117: 4, 118: 2, 119: 3, 120: 2, 121: 3} {
		for _, isBig := range []bool{false, true} {
			d := dataset{release: release, isBig: isBig, variables: []variable{{name: "zona", kind: 'L'}}, rows: 3}
			for i, text := range []string{"Norte\x00", "Sur\x00"} {
				row := uint64(i + 1)
				d.data += d.uint(variableBytes, 1) + d.uint(8-variableBytes, row)
				d.longTexts += "GSO" + d.uint(4, 1) + d.uint(d.since(118, 8, 4), row)
				d.longTexts += "\x82" + d.uint(4, uint64(len(text))) + text
			}
			d.data += d.uint(8, 0) // an empty text
			formattest.Check(t, fmt.Sprint(release, isBig), read(d), `zona / "Norte" / "Sur" / `)
		}
	}
}

func TestTextsAreUTF8OrOfACodePage(t *testing.T) {
	d := dataset{release: 114, variables: []variable{{name: "a\xF1o", kind: 's'}}, rows: 2, data: "Per\xFA\x00Perú"}
	formattest.Check(t, "Windows", read(d), `año / "Perú" / "Perú"`)
	formattest.Check(t, "encoding=", formattest.Records(open(d.String(), charmap.CodePage850)), `a±o / "Per·" / "Perú"`)
}

func TestDamagedDatasetsAreRefused(t *testing.T) {
	const senseless, short = "error: makes no sense", "error: it ends before the end that it declares"
	sound := dataset{release: 118, variables: numbers[:1], rows: 2, data: "\x01\x02"}
	changed := func(change func(*dataset)) string {
		d := sound
		change(&d)
		return d.String()
	}
	const shared = 2000 // labels that all point to one long text
	bloated := sound.uint(4, shared) + sound.uint(4, 500) + formattest.Padded("", 8*shared) + strings.Repeat("a", 500)
	for _, c := range []struct{ name, file, want string }{
		{"Stata 2", changed(func(d *dataset) { d.release = 103 }), "error: format 103 … save it again"},
		{"a later release", changed(func(d *dataset) { d.release = 122 }), "error: format 122"},
		{"no variables", changed(func(d *dataset) { d.variables = nil }), senseless},
		{"a wrong tag", strings.Replace(sound.String(), "<varnames>", "<varnomes>", 1), senseless},
		{"rows beyond any file", changed(func(d *dataset) { d.rows = math.MaxInt64 }), senseless},
		{"more labels than room", changed(func(d *dataset) { d.labels = d.uint(4, 1) + d.uint(4, 0) }), senseless},
		{"labels without end", changed(func(d *dataset) { d.labels = bloated }), "error: takes more than 64 MiB"},
		{"a row is absent", changed(func(d *dataset) { d.release, d.rows = 114, 3 }), short},
	} {
		formattest.Check(t, c.name, formattest.Records(open(c.file, nil)), c.want)
	}
	whole := strings.TrimSuffix(sound.String(), "</stata_dta>")
	for length := len("<stata_dta>"); length < len(whole); length += 7 {
		formattest.Check(t, fmt.Sprint("cut at ", length), formattest.Records(open(whole[:length], nil)), short)
	}
}

func TestTextIsNoDataset(t *testing.T) {
	for _, head := range []string{"region;edad;n\n", "<stata_dta", "r\x03\x01        ", "r\x02\x02        ", "t\x02\x01        "} {
		if dta.Starts([]byte(head)) {
			t.Errorf("%q is taken for a dataset", head)
		}
	}
}
