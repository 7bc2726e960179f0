package sav_test

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/sav"
)

const plain, compressed, zipped = 0, 1, 2

// A file is a system file being written.
type file struct {
	order binary.AppendByteOrder
	bytes []byte
}

func start(order binary.AppendByteOrder, compression, cases int) *file {
	f := &file{order: order}
	return f.text(formattest.Padded("$FL2", 64)).whole(2, -1, compression, 0, cases).float(100).text(formattest.Padded("", 84))
}

func little(compression, cases int) *file { return start(binary.LittleEndian, compression, cases) }

func (f *file) text(text string) *file {
	f.bytes = append(f.bytes, text...)
	return f
}

func (f *file) whole(all ...int) *file {
	for _, n := range all {
		f.bytes = f.order.AppendUint32(f.bytes, uint32(n))
	}
	return f
}

func (f *file) float(all ...float64) *file {
	for _, x := range all {
		f.bytes = f.order.AppendUint64(f.bytes, math.Float64bits(x))
	}
	return f
}

// variable declares a number if the width is 0, or else a text. So many missing values must follow.
func (f *file) variable(name string, width, missing int) *file {
	f.whole(2, width, 0, missing, 0, 0).text(fmt.Sprintf("%-8s", name))
	for range (width - 1) / 8 {
		f.whole(2, -1, 0, 0, 0, 0).text("        ")
	}
	return f
}

func (f *file) extension(kind int, content string) *file {
	return f.whole(7, kind, 1, len(content)).text(content)
}

func (f *file) data() *file { return f.whole(999, 0) }

func (f *file) read() string { return formattest.Records(sav.Open(bytes.NewReader(f.bytes), nil)) }

func (f *file) fields() string { return formattest.Fields(sav.Open(bytes.NewReader(f.bytes), nil)) }

// machine adds the record that says how numbers and texts are written.
func (f *file) machine(floats, codePage int) *file {
	return f.whole(7, 3, 4, 8, 1, 0, 0, -1, floats, 1, 2, codePage)
}

func deflated(content string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write([]byte(content)) // to memory
	_ = w.Close()
	return packed.String()
}

func TestEveryCompressionGivesTheSameInBothByteOrders(t *testing.T) {
	const want = `ZONA;N / "Tierra Alta";5 / "Sur";2.5 / ;`
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		described := func(compression, cases int) *file {
			return start(order, compression, cases).variable("ZONA", 12, 0).variable("N", 0, 0).data()
		}
		f := described(plain, 3).text("Tierra Alta     ").float(5).text("Sur             ").float(2.5)
		formattest.Check(t, "plain", f.text("                ").float(-math.MaxFloat64).read(), want)

		// 253 stands for a slot that follows, 254 for spaces, 255 for a missing number, 0 for nothing and 252 for the end.
		// Any other code is a number plus 100.
		codes := (&file{order: order}).text("\xFD\xFD\x69\x00\xFD\xFE\xFD\xFE" + "Tierra Alta     Sur     ").float(2.5)
		rows := string(codes.text("\xFE\xFF\xFC\x00\x00\x00\x00\x00").bytes)
		formattest.Check(t, "compressed", described(compressed, 3).text(rows).read(), want)
		formattest.Check(t, "uncounted", described(compressed, -1).text(rows).read(), want)
		formattest.Check(t, "a row is absent", described(compressed, 4).text(rows).read(), "error: it ends before")

		f = described(zipped, -1)
		blocks := deflated(rows[:20]) + deflated(rows[20:])
		header := len(f.bytes)
		for _, number := range []int{header, header + 24 + len(blocks), 7} {
			f.bytes = order.AppendUint64(f.bytes, uint64(number))
		}
		formattest.Check(t, "zipped", f.text(blocks+"trailer").read(), want)
	}
}

func TestDeclaredValuesAreMissing(t *testing.T) {
	withRange := little(plain, 5).variable("N", 0, -3).float(90, 99, 7).data().float(89, 90, 99, 7, 100)
	formattest.Check(t, "a range and a value", withRange.read(), "N / 89 /  /  /  / 100")
	withList := little(plain, 4).variable("N", 0, 3).float(7, 8, 9).data().float(7, 8, 8.5, 9)
	formattest.Check(t, "three values", withList.read(), "N /  /  / 8.5 / ")
	withText := little(plain, 2).variable("T", 2, 1).text("NS      ").data().text("NS      N       ")
	formattest.Check(t, "a text", withText.read(), `T /  / "N"`)
	for name, between := range map[string]string{"long texts": "", "with their length repeated": "\x08\x00\x00\x00"} {
		missing := "\x01\x00\x00\x00t\x02\x08\x00\x00\x00NS      " + between + "NR      "
		f := little(plain, 3).variable("T", 9, 0).extension(22, missing).data()
		formattest.Check(t, name, f.text(fmt.Sprintf("%-16s%-16s%-16s", "NS", "NR", "Sur")).read(), `T /  /  / "Sur"`)
	}
}

func TestNamesTitlesAndLabels(t *testing.T) {
	f := little(plain, 0).whole(2, 0, 1, 0, 0, 0).text("SEXO    ").whole(5).text("G\xE9nes   ")
	f.variable("P2", 0, 0).variable("Z", 1, 0).variable("LARGO", 9, 0)
	f.whole(3, 2).float(1).text("\x06Hombre ").float(2).text("\x08Una dama       ").whole(4, 2, 1, 2)
	f.whole(3, 1).text("N       \x05Norte  ").whole(4, 1, 3)
	f.whole(6, 1).text(fmt.Sprintf("%-80s", "Una nota"))
	f.extension(13, "SEXO=Sexo\tP2=sexo_del_jefe")
	f.extension(21, string((&file{order: f.order}).whole(5).text("LARGO").whole(9, 1, 1).text("S").whole(3).text("Sur").bytes))
	want := `Sexo "Génes" map[1:Hombre 2:Una dama];sexo_del_jefe map[1:Hombre 2:Una dama];Z text map[N:Norte];LARGO text map[S:Sur]`
	formattest.Check(t, "fields", f.data().fields(), want)
}

func TestTheCodePageIsTheOneDeclaredOrGiven(t *testing.T) {
	f := little(plain, 1).variable("T", 1, 0).extension(20, "ISO-8859-2").data().text("\xF1       ")
	formattest.Check(t, "declared", f.read(), `T / "ń"`)
	formattest.Check(t, "given", formattest.Records(sav.Open(bytes.NewReader(f.bytes), charmap.Windows1252)), `T / "ñ"`)
}

func TestAnOlderFileDeclaresItsCodePageByNumber(t *testing.T) {
	for _, c := range []struct {
		number     int
		name, want string
	}{
		{850, "", `"ñ"`}, {28605, "", `"€"`}, {2, "", `"¤"`}, {850, "windows-1252", `"¤"`}, {2, "IBM850", `"ñ"`},
		{857, "", `"¤" / aside the code page 857, which is not known: accents may be wrong, and encoding= names another`},
	} {
		f := little(plain, 1).variable("T", 1, 0).machine(1, c.number).extension(20, c.name).data().text("\xA4       ")
		formattest.Check(t, fmt.Sprint(c.number, c.name), f.read(), "T / "+c.want)
	}
}

func TestTheWeightIsFoundByItsSlot(t *testing.T) {
	const weightAt = 76
	for slot, want := range []string{"T text;W", "T text;W", "T text;W", "T text;W weight", "T text;W"} {
		f := little(plain, 0).variable("T", 9, 0).variable("W", 0, 0).data()
		f.bytes[weightAt] = byte(slot)
		formattest.Check(t, fmt.Sprint("slot ", slot), f.fields(), want)
	}
}

func TestWhatOtherWritersDo(t *testing.T) {
	number := func(cases int) *file { return little(plain, cases).variable("N", 0, 0) }
	ownMissing := number(2).whole(7, 4, 8, 3).float(-1e300, 1e300, -1e299).data().float(-1e300, 1)
	formattest.Check(t, "its own missing value", ownMissing.read(), "N /  / 1")
	uncounted := "N / 1 / aside the rows (2) that follow as many as the file declares"
	formattest.Check(t, "more rows than it says", number(1).data().float(1, 2, 3).read(), uncounted)
	ofIBM := number(1).machine(2, 2).data().float(1)
	formattest.Check(t, "a wrong word on its floats", ofIBM.read(), "N / 1")
	const biasAt = 84
	copy(ofIBM.bytes[biasAt:], "\x00\x00\x00\x00\x00\x00\x64\x42")
	formattest.Check(t, "IBM's floats", ofIBM.read(), "error: IBM mainframe or a VAX")
}

// SPSS stores a text of 300 bytes as two variables, of 255 and of 48.
func TestAVeryLongTextIsJoined(t *testing.T) {
	text := strings.Repeat("abcde", 60)
	f := little(plain, 1).variable("V0", 255, 0).variable("V1", 48, 0).variable("V2", 8, 0).extension(14, "V0=300\x00\t")
	f.data().text(text[:255] + " " + text[255:] + "   " + "al final")
	formattest.Check(t, "joined", f.read(), `V0;V2 / "`+text+`";"al final"`)
}

func TestDamagedFilesAreRefused(t *testing.T) {
	const senseless = "error: makes no sense"
	one := func() *file { return little(plain, 2).variable("N", 0, 0) }
	for _, c := range []struct {
		name string
		file *file
		want string
	}{
		{"no variables", little(plain, 0).data(), senseless},
		{"an unknown record", one().whole(5).data(), senseless},
		{"labels of no variable", one().whole(3, 0, 4, 1, 2).data(), senseless},
		{"labels without their variables", one().whole(3, 0, 5, 0).data(), senseless},
		{"a text wider than its slots", little(plain, 1).whole(2, 9, 0, 0, 0, 0).text("T       ").data(), senseless},
		{"an extension without end", one().whole(7, 1, 1<<20, 1<<20), "error: more than 64 MiB"},
		{"cut in the dictionary", one(), "error: it ends before"},
		{"cut in a row", one().data().float(1).text("abc"), "error: it ends before"},
		{"cut after a row", one().data().float(1), "error: it ends before"},
	} {
		formattest.Check(t, c.name, c.file.read(), c.want)
	}
}

func TestSignatures(t *testing.T) {
	for head, want := range map[string]bool{"$FL2": true, "$FL3@(#)": true, "$FL4": false, "$FL": false} {
		if sav.Starts([]byte(head)) != want {
			t.Errorf("%q is a system file: %v", head, !want)
		}
	}
}
