package font

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
)

func mustParse(t *testing.T, data []byte) *Face {
	t.Helper()
	face, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return face
}

func withLicence(flags byte) []byte {
	data := slices.Clone(goregular.TTF)
	table(data, "OS/2")[9] = flags
	return data
}

func TestFontsThatCannotBeEmbeddedAreRefused(t *testing.T) {
	for _, c := range []struct {
		data []byte
		want string
	}{
		{nil, "must be a single .ttf or .otf file"},
		{[]byte("ttcf and so on"), "not a collection"},
		{[]byte("wOF2 and so on"), "or a web font"},
		{goregular.TTF[:100], "not a usable TrueType"},
		{bytes.Replace(goregular.TTF, []byte("glyf"), []byte("glyg"), 1), "no outlines"},
		{withLicence(2), "licence forbids embedding"},
	} {
		_, err := Parse(c.data)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
	const forPreviewAndPrint = 4
	mustParse(t, withLicence(forPreviewAndPrint))
}

func TestAFontsNameCannotCarrySyntax(t *testing.T) {
	data := bytes.ReplaceAll(goregular.TTF, []byte("GoRegular"), []byte("G/(>\" 1-a"))
	name := mustParse(t, data).Name
	if name != "G1-a" {
		t.Errorf("it is called %q", name)
	}
}

// The widths are those that Adobe publishes for Times, Helvetica and Courier.
func TestWidths(t *testing.T) {
	for _, c := range []struct {
		family, text string
		want         float64
	}{
		{"times", "M", 889}, {"Times New Roman", "AV", 722 + 722 - 129}, {"helvetica", "a 1", 556 + 278 + 556},
		{"courier-new", "AVi", 1800}, {"arial", "11", 2 * 556}, {"times", "A\u00A0A", 722 + 250 + 722},
		{"times", string(FigureMinus), 564}, {"times", "A A", 722 + 250 + 722},
	} {
		got := BuiltIn(c.family).Face(Regular).Width(c.text, 1000)
		if got != c.want {
			t.Errorf("%q in %s is %v wide, want %v", c.text, c.family, got, c.want)
		}
	}
}

func TestEachFamilyHasItsFourStyles(t *testing.T) {
	for name, common := range map[string]string{
		"courier-prime": "Courier New", "libertinus": "Times New Roman", "source-sans": "Arial",
		"times": "Times New Roman", "arial": "Arial", "liberation-mono": "Courier New",
	} {
		family := BuiltIn(name)
		for style := range Bold | Italic + 1 {
			face := family.Face(style)
			isBold, isItalic := strings.Contains(strings.ToLower(face.Name), "bold"), strings.Contains(face.Name, "It")
			if isBold != (style&Bold != 0) || isItalic != (style&Italic != 0) || face.Monospace != (common == "Courier New") {
				t.Errorf("style %d of %s is %s", style, name, face.Name)
			}
		}
		if family.Common != common || family.IsSansSerif() != (common == "Arial") || !slices.Contains(BuiltInNames, name) {
			t.Errorf("%s is like %s, and has no serifs: %v", name, family.Common, family.IsSansSerif())
		}
	}
	if BuiltIn("comic") != nil || BuiltIn("libertinus").Operators() == Symbols() || times.Operators() != Symbols() {
		t.Error("a family is found that is not there, or has the wrong integrals")
	}
}

func TestAFaceIsFoundAgainByItsName(t *testing.T) {
	for _, face := range []*Face{courier[Bold](), sans[Italic](), book[Regular]().SmallCaps(), Symbols()} {
		if BuiltInFace(face.Name) != face {
			t.Errorf("%s is not found", face.Name)
		}
	}
	sourceSans := humanist[0]()
	if BuiltInFace(sourceSans.Name) != sourceSans {
		t.Error("Source Sans is not known as built in, so verify would not compare its outlines")
	}
	if BuiltInFace("GoRegular") != nil {
		t.Error("an author's face is built in")
	}
}

func TestTextIsSplitAmongTheFacesThatHaveIt(t *testing.T) {
	var got []string
	for face, part := range times.Split("ab∈中\x01c", Bold) {
		name := "none"
		if face != nil {
			name = face.Name
		}
		got = append(got, fmt.Sprintf("%q %s", part, name))
	}
	want := []string{
		`"ab" LiberationSerif-Bold`, `"∈" ` + Symbols().Name, `"中" none`, `"\x01" none`, `"c" LiberationSerif-Bold`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if StandIn().FaceFor('中', Regular) == nil {
		t.Error("a stand-in refuses a character that the absent font may have had")
	}
}

func TestAnAuthorsFamily(t *testing.T) {
	regular, bold := mustParse(t, goregular.TTF), mustParse(t, gobold.TTF)
	family := NewFamily([4]*Face{Regular: regular, Bold: bold})
	if family.Face(Bold) != bold || family.Face(Italic) != regular || family.Common != "Go" {
		t.Errorf("%s has %s for italics", family.Common, family.Face(Italic).Name)
	}
	typewriter := NewFamily([4]*Face{mustParse(t, gomono.TTF)})
	if family.FaceFor('Ḫ', Regular) != serif[Regular]() || typewriter.FaceFor('Ḫ', Regular) != mono[Regular]() {
		t.Error("a missing letter comes from a face of another kind")
	}
}

func TestLigaturesAreCopiedAsTheirLetters(t *testing.T) {
	const text = "offices baffle off fin flor"
	face := book[Regular]()
	joined := face.Ligated(text)
	if joined != "oﬃces baﬄe oﬀ ﬁn ﬂor" || CopiedText(joined+"\u00A0"+string(FigureMinus)) != text+" -" {
		t.Errorf("got %s, copied as %s", joined, CopiedText(joined))
	}
	if mono[Regular]().Ligated(text) != text || face.SmallCaps().Ligated(text) != text {
		t.Error("a typewriter, or small capitals, have ligatures")
	}
	if Joined([]rune("ffl")) != 'ﬄ' || Joined([]rune("ab")) != 'a' {
		t.Error("letters are joined wrongly")
	}
	for _, ligature := range ligatures {
		got := face.joinedGlyph(ligature.letters)
		if got == 0 || got != face.Glyph(ligature.joined).Index {
			t.Errorf("the font's table joins %s as glyph %d", ligature.letters, got)
		}
	}
}

func TestWhichFacesCanBeCut(t *testing.T) {
	plain := serif[Regular]()
	if !plain.CanBeCut([]rune("añ")) || plain.CanBeCut([]rune("aﬁ")) || plain.CanBeCut([]rune("𝒩")) {
		t.Error("TrueType is cut for the wrong characters")
	}
	if book[Regular]().CanBeCut([]rune("a")) {
		t.Error("PostScript outlines are cut")
	}
}

func TestAWebFontHasItsCharactersAndSoundTables(t *testing.T) {
	face, characters := Symbols(), []rune("ag𝒩")
	data, err := face.WebFont(characters)
	if err != nil {
		t.Fatal(err)
	}
	web := mustParse(t, data)
	for _, r := range characters {
		got, want := web.Glyph(r), face.Glyph(r)
		advance, _ := web.Font.GlyphAdvance(nil, got.Index, 1000, xfont.HintingNone)
		if float64(advance) != want.Advance || !(math.Abs(got.Top-want.Top) <= 20) || !(math.Abs(got.Left-want.Left) <= 20) {
			t.Errorf("%c is %+v, want %+v", r, got, want)
		}
	}
	if web.Glyph('b').Index != sfnt.GlyphIndex(0) {
		t.Error("it has a letter that was not asked for")
	}
	// The lengths that OpenType fixes.
	for tag, want := range map[string]int{"head": 54, "hhea": 36, "maxp": 32, "post": 32, "OS/2": 86} {
		if len(table(data, tag)) != want {
			t.Errorf("%s has %d bytes, want %d", tag, len(table(data, tag)), want)
		}
	}
	if binary.BigEndian.Uint32(table(data, "head")[12:]) != 0x5F0F3CF5 {
		t.Error("head lacks its magic number")
	}
	for entry := range slices.Chunk(data[12:12+16*data[5]], 16) {
		sum := uint32(0)
		for word := range slices.Chunk(padded(slices.Clone(table(data, string(entry[:4])))), 4) {
			sum += binary.BigEndian.Uint32(word)
		}
		if sum != binary.BigEndian.Uint32(entry[4:]) {
			t.Errorf("%s has a wrong checksum", entry[:4])
		}
	}
}

// The operands are small numbers, each of which a charstring writes as one byte.
func TestFlexCurvesEndLevelWithTheirStart(t *testing.T) {
	for _, c := range []struct {
		op       int
		operands []byte
		x, y     float64
	}{
		{hflex, []byte{1, 2, 9, 3, 4, 5, 6}, 21, 0},
		{hflex1, []byte{1, 7, 2, 8, 3, 4, 5, 9, 6}, 21, 0},
		{flex1, []byte{9, 1, 9, 1, 9, 1, 9, 1, 9, 1, 5}, 50, 0},
		{flex1, []byte{1, 9, 1, 9, 1, 9, 1, 9, 1, 9, 5}, 0, -50},
		{flex, []byte{1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 50}, 6, -12},
	} {
		var code []byte
		for _, operand := range c.operands {
			code = append(code, operand+139)
		}
		var pen tracer
		pen.run(append(code, escapeOp, byte(c.op-1200)), 0)
		if len(pen.segments) != 2 || pen.pen.X != c.x || pen.pen.Y != c.y {
			t.Errorf("operator %d ends at %v, want %v, %v", c.op, pen.pen, c.x, c.y)
		}
	}
}

func TestAGlyphThatCannotBeTracedFails(t *testing.T) {
	const firstSubroutine = 32 // -107, which the bias makes 0
	for name, code := range map[string][]byte{
		"it calls itself":     {firstSubroutine, callsubr},
		"it calls no routine": {139, callsubr},
		"an unknown operator": {2},
		"an accented letter":  {139, 139, 139, 139, endchar},
	} {
		pen := tracer{local: [][]byte{code}}
		pen.run(code, 0)
		if !pen.failed {
			t.Errorf("%s, and is traced", name)
		}
	}
}

func TestEachGlyphHasItsDictionary(t *testing.T) {
	listed, ranged := subtable{0, 0, 0, 1, 2}, subtable{3, 0, 3, 0, 0, 0, 0, 2, 1, 0, 3, 2, 0, 4}
	for _, selector := range []subtable{listed, ranged} {
		for glyph, want := range []int{0, 0, 1, 2} {
			got := (&postScript{selector: selector}).dictionaryOf(glyph)
			if got != want {
				t.Errorf("format %d: glyph %d has dictionary %d, want %d", selector[0], glyph, got, want)
			}
		}
	}
}
