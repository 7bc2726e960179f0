package pdf_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/pdf"
)

func pagesOf(t *testing.T, data []byte) ([]pdf.DrawnPage, error) {
	t.Helper()
	file, err := pdf.Read(data)
	testkit.OK(t, err)
	pages, _, err := file.Pages(1 << 24)
	return pages, err
}

func TestTheSealIsTheHashOfAllBeforeTheLastObject(t *testing.T) {
	file := string(write(t, bookOf(page.Frame{}), pdf.Info{}))
	start, err := strconv.Atoi(testkit.Matches(file, `startxref\n(\d+)`)[0])
	testkit.OK(t, err)
	hash := sha256.Sum256([]byte(file[:start]))
	testkit.Has(t, file[start:], fmt.Sprintf("/ID[<%x><%[1]x>]", hash[:16]), " 0 obj\n<</Type/XRef/")
}

func TestEachKindOfDamageHasItsOwnFault(t *testing.T) {
	good := string(write(t, bookOf(page.Frame{}), pdf.Info{}))
	first := string(testkit.Read(t, "../../../testdata/format-1.pdf"))
	const update = "9 0 obj\n<<>>\nendobj\nxref\nstartxref\n1\n%%EOF\n"
	for name, c := range map[string]struct {
		file          string
		fault, damage error // a file that is only damaged still gives its attachments
	}{
		"whole":                {good, nil, nil},
		"of 0.1.0":             {first, nil, nil},
		"empty":                {"", pdf.ErrNotPDF, nil},
		"text":                 {"hola", pdf.ErrNotPDF, nil},
		"another's":            {"%PDF-1.4\n%%EOF\n", pdf.ErrForeign, nil},
		"with our producer":    {"%PDF-1.4\n<pdf:Producer>Cuadros 1", pdf.ErrResaved, nil},
		"with our comment":     {"%PDF-1.4\n%Cuadros", pdf.ErrResaved, nil},
		"with our manifest":    {"%PDF-1.4\n(000000 manifest.json)", pdf.ErrResaved, nil},
		"cut in its header":    {good[:7], pdf.ErrTruncated, nil},
		"cut in half":          {good[:len(good)/2], pdf.ErrTruncated, nil},
		"cut at its end":       {good[:len(good)-4], pdf.ErrTruncated, nil},
		"an object renumbered": {strings.Replace(good, "\n3 0 obj", "\n4 0 obj", 1), pdf.ErrAltered, nil},
		"a length too long":    {strings.Replace(good, "/Length ", "/Length 9999999", 1), pdf.ErrAltered, nil},
		"a negative length":    {strings.Replace(good, "/Length ", "/Length -", 1), pdf.ErrAltered, nil},
		"a digit changed":      {strings.Replace(good, "200.00", "300.00", 1), nil, pdf.ErrAltered},
		"one changed in 0.1.0": {strings.Replace(first, "/MediaBox[0", "/MediaBox[1", 1), nil, pdf.ErrAltered},
		"with a tail":          {good + "x\n%%EOF", nil, pdf.ErrAltered},
		"annotated":            {good + update, nil, pdf.ErrResaved},
	} {
		var damage error
		file, fault := pdf.Read([]byte(c.file))
		if fault == nil {
			damage = file.Damage
		}
		if fmt.Sprint(fault, damage) != fmt.Sprint(c.fault, c.damage) {
			t.Errorf("%s: the fault is %v, and the damage %v", name, fault, damage)
		}
	}
}

func TestPagesAreReadBackAsTheyWereDrawn(t *testing.T) {
	// With so many characters, some codes are the bytes that a string must escape: 13, 40, 41 and 92.
	var text []rune
	for r := '!'; r <= '~'; r++ {
		text = append(text, r)
	}
	area := page.Rect{X: 1, Y: 2, Width: 3, Height: 4}
	image := page.Image{Picture: &picture.Picture{Width: 1, Height: 1, Gray: true, Samples: []byte{0}}}
	book := bookOf(
		page.Frame{Runs: []page.Run{runAt(10, 20, string(text)), runAt(15, 35, "ﬁn")}},
		page.Frame{Paths: []page.Path{area.Filled(color.RGBA{})}, Images: []page.Image{image, image}},
	)
	book.Pages[0].Numbering, book.Pages[1].Number = page.Roman, 1
	pages, err := pagesOf(t, write(t, book, pdf.Info{}))
	testkit.OK(t, err)
	want := []pdf.DrawnRun{
		{Text: string(text), X: 10, Y: 20, Width: 94 * 6, Size: 10},
		{Text: "ﬁn", X: 15, Y: 35, Width: 12, Size: 10},
	}
	if !slices.Equal(pages[0].Runs, want) || pages[0].Numbering != page.Roman {
		t.Errorf("the first page is %+v", pages[0])
	}
	if !slices.Equal(pages[1].Strokes, []page.Rect{area}) || pages[1].Images != 2 || pages[1].Numbering != page.Arabic {
		t.Errorf("the second page is %+v", pages[1])
	}
}

func TestTextThatCannotBeSeenCountsAsAbsent(t *testing.T) {
	white, dark, light := color.RGBA{255, 255, 255, 255}, color.RGBA{0, 0, 90, 255}, color.RGBA{230, 230, 230, 255}
	ground := page.Rect{Width: 50, Height: 50}
	for name, c := range map[string]struct {
		run     page.Run
		grounds []color.RGBA
		isSeen  bool
	}{
		"black":                {page.Run{X: 10, Y: 20, Size: 10}, nil, true},
		"white":                {page.Run{X: 10, Y: 20, Size: 10, Color: white}, nil, false},
		"white on dark":        {page.Run{X: 10, Y: 20, Size: 10, Color: white}, []color.RGBA{dark}, true},
		"white beside dark":    {page.Run{X: 60, Y: 20, Size: 10, Color: white}, []color.RGBA{dark}, false},
		"white under dark":     {page.Run{X: 10, Y: 60, Size: 10, Color: white}, []color.RGBA{dark}, false},
		"white on a new light": {page.Run{X: 10, Y: 20, Size: 10, Color: white}, []color.RGBA{dark, light}, false},
		"tiny":                 {page.Run{X: 10, Y: 20, Size: 0.5}, nil, false},
		"off the left":         {page.Run{X: -10, Y: 20, Size: 10}, nil, false},
		"off the right":        {page.Run{X: 210, Y: 20, Size: 10}, nil, false},
		"off the top":          {page.Run{X: 10, Y: -5, Size: 10}, nil, false},
		"off the foot":         {page.Run{X: 10, Y: 120, Size: 10}, nil, false},
	} {
		c.run.Text, c.run.Face = "a", mono
		frame := page.Frame{Runs: []page.Run{c.run}}
		for _, ink := range c.grounds {
			frame.Paths = append(frame.Paths, ground.Filled(ink))
		}
		pages, err := pagesOf(t, write(t, bookOf(frame), pdf.Info{}))
		testkit.OK(t, err)
		if (len(pages[0].Runs) == 1) != c.isSeen {
			t.Errorf("%s: whether it is seen should be %t", name, c.isSeen)
		}
	}
}

// withStream gives a file in which the stream that a key names is another. Its font /F1 has the one code 1.
func withStream(t *testing.T, key, content string) []byte {
	file := string(write(t, bookOf(page.Frame{Runs: []page.Run{runAt(10, 20, "a")}}), pdf.Info{}))
	opening := "\n" + testkit.Matches(file, key+` (\d+) 0 R`)[0] + " 0 obj\n"
	before, rest, _ := strings.Cut(file, opening)
	_, after, _ := strings.Cut(rest, "\nendstream\n")
	packed := pdf.Deflate([]byte(content))
	const form = "%s%s<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream\n%s"
	return fmt.Appendf(nil, form, before, opening, len(packed), packed, after)
}

func TestAPageWithOperatorsThatAreNeverWrittenIsRefused(t *testing.T) {
	const start, show = "BT\n/F1 10 Tf\n10 80 Td", "[(\x00\x01)]TJ\n"
	const text = start + show + "ET\n"
	_, err := pagesOf(t, withStream(t, "/Contents", "0 0 100 1 re f\n"+text))
	testkit.OK(t, err)
	for name, content := range map[string]string{
		"a shape over the text":   text + "0 0 m\n9 9 l\nf\n",
		"an image over the text":  text + "/I1 Do\n",
		"a thick rule":            "0 0 100 50 re f\n" + text,
		"a clip":                  "q\n0 0 m\nW n\nQ\n" + text,
		"a lasting transform":     "1 0 0 1 500 0 cm\n" + text,
		"a lasting colour":        "1 1 1 rg\n" + text,
		"a state left open":       "q\n" + text,
		"a state closed twice":    "Q\nq\n" + text,
		"an optional layer":       "/OC<</Name 1>>BDC\n" + text,
		"invisible text":          start + "\n3 Tr\n" + show + "ET\n",
		"squeezed text":           start + "\n0.01 0 0 1 10 80 Tm\n" + show + "ET\n",
		"a glyph moved back":      start + "[(\x00\x01)700(\x00\x01)]TJ\nET\n",
		"a glyph moved far on":    start + "[(\x00\x01)-4000(\x00\x01)]TJ\nET\n",
		"a code that is unknown":  start + "[(\x00\x02)]TJ\nET\n",
		"half a code":             start + "[(\x00)]TJ\nET\n",
		"an escape of other kind": start + "[(\\0\\1)]TJ\nET\n",
		"a font that is unknown":  "BT\n/F2 10 Tf\n" + show + "ET\n",
		"a number with exponent":  "BT\n/F1 1e1 Tf\nET\n",
		"text that never ends":    start + show,
	} {
		_, err := pagesOf(t, withStream(t, "/Contents", content))
		if !errors.Is(err, pdf.ErrStrange) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFileWithEntriesThatAreNeverWrittenIsRefused(t *testing.T) {
	book := bookOf(page.Frame{Runs: []page.Run{runAt(10, 20, "a")}}, page.Frame{})
	book.Pages[0].Links = []page.Link{{URL: "https://example.org", Tag: book.Root.Child(page.Hyperlink)}}
	book.Pages[0].Images = []page.Image{{Picture: &picture.Picture{Width: 1, Height: 1, Gray: true, Samples: []byte{0}}}}
	file := string(write(t, book, pdf.Info{}))
	for old, now := range map[string]string{
		"/Type/Catalog":                "/Type/Catalog/OpenAction 9 0 R",
		"/Count 2":                     "/Count 1",
		"/Tabs/S":                      "/Tabs/S/CropBox[0 0 1 1]",
		"/Subtype/Link":                "/Subtype/FreeText",
		"/Subtype/Image":               "/Subtype/Image/SMask 9 0 R",
		"/Encoding/Identity-H":         "/Encoding/Identity-V",
		"/Font<<":                      "/Font<</F1 13 0 R",
		"/Resources 4 0 R/Contents 17": "/Resources 3 0 R/Contents 17",
	} {
		testkit.Has(t, dictionaries([]byte(file)), old)
		_, err := pagesOf(t, []byte(strings.Replace(file, old, now, 1)))
		if !errors.Is(err, pdf.ErrStrange) {
			t.Errorf("with %s: %v", now, err)
		}
	}
}

func TestPagesUnpackToNoMoreThanTheLimitInAll(t *testing.T) {
	rules := page.Frame{Rules: make([]page.Rule, 100)} // which unpack to some 1,500 bytes
	file, err := pdf.Read(write(t, bookOf(rules, rules), pdf.Info{}))
	testkit.OK(t, err)
	_, _, err = file.Pages(2000)
	if !errors.Is(err, pdf.ErrTooLarge) {
		t.Errorf("over the limit: %v", err)
	}
	_, _, err = file.Pages(4000)
	testkit.OK(t, err)
}

func TestOneGlyphMayStandForSeveralLettersOnlyAsALigature(t *testing.T) {
	for letters, want := range map[string]error{"00660069": nil, "00310030": pdf.ErrStrange} { // fi, and 10
		_, err := pagesOf(t, withStream(t, "/ToUnicode", "<0001> <"+letters+">\n"))
		if fmt.Sprint(err) != fmt.Sprint(want) {
			t.Errorf("%s: %v", letters, err)
		}
	}
}

// The seal cannot cover the table, which holds it. Another table could lead a viewer to other objects.
func TestTheTableOfObjectsMustBeTheirOwn(t *testing.T) {
	good := string(write(t, bookOf(page.Frame{}), pdf.Info{}))
	start, end := strings.LastIndex(good, "/Length "), strings.LastIndex(good, "\nendstream")
	table := []byte(inflated([]byte(good[start:end])))
	for _, want := range []error{nil, pdf.ErrAltered} {
		packed := pdf.Deflate(table)
		file, err := pdf.Read(fmt.Appendf(nil, "%s/Length %d>>\nstream\n%s%s", good[:start], len(packed), packed, good[end:]))
		testkit.OK(t, err)
		if fmt.Sprint(file.Damage) != fmt.Sprint(want) {
			t.Errorf("the damage is %v, want %v", file.Damage, want)
		}
		table[11]++ // the place of the first object
	}
}
