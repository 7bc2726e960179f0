package pdf_test

import (
	"encoding/hex"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/pdf"
)

// Each character of this face is 0.6 em wide.
var mono = font.BuiltIn("liberation-mono").Face(font.Regular)

// bookOf makes a book of pages of 200 by 100 points.
func bookOf(frames ...page.Frame) *page.Book {
	book := &page.Book{Root: &page.Tag{Role: page.Document}}
	for i, frame := range frames {
		frame.Width, frame.Height = 200, 100
		book.Pages = append(book.Pages, &page.Page{Frame: frame, Number: i + 1})
	}
	return book
}

func runAt(x, y float64, text string) page.Run {
	return page.Run{X: x, Y: y, Text: text, Face: mono, Size: 10}
}

func write(t testing.TB, book *page.Book, info pdf.Info, attachments ...pdf.Attachment) []byte {
	t.Helper()
	data, err := pdf.Write(book, info, func() []pdf.Attachment { return attachments })
	testkit.OK(t, err)
	return data
}

var (
	textString = regexp.MustCompile(`<feff([0-9a-f]*)>`)
	anyStream  = regexp.MustCompile(`(?s)/Length \d+>>\nstream\n.*?\nendstream`)
)

// legible gives some of a file with each text string decoded, between « and ».
func legible(part string) string {
	return textString.ReplaceAllStringFunc(part, func(written string) string {
		raw, _ := hex.DecodeString(written[len("<feff") : len(written)-1]) // the pattern ensures it
		var units []uint16
		for pair := range slices.Chunk(raw, 2) {
			units = append(units, uint16(pair[0])<<8|uint16(pair[1]))
		}
		return "«" + string(utf16.Decode(units)) + "»"
	})
}

// dictionaries gives a file's objects, one to a line, without their streams.
func dictionaries(file []byte) string {
	objects := testkit.Matches(anyStream.ReplaceAllString(string(file), ">>"), `(\d+ 0 obj\n.*)\nendobj`)
	return legible(strings.ReplaceAll(strings.Join(objects, "\n"), " 0 obj\n", ": "))
}

const hostile = `)>>(\ñ𝑥</a>&%s`

func TestPropertiesAreInBothPlacesAndStayText(t *testing.T) {
	info := pdf.Info{Title: "T\x01" + hostile, Subject: "S" + hostile, Keywords: "K" + hostile, Producer: "P" + hostile}
	info.Authors, info.Language = []string{"A" + hostile, "B"}, "es-MX"
	info.Date = time.Date(2024, 5, 6, 22, 0, 0, 0, time.FixedZone("", -4*3600))
	file := write(t, bookOf(page.Frame{}), info)
	entries := strings.ReplaceAll(dictionaries(file), hostile, "*")
	testkit.Has(t, entries, "2: <</Title«T*»/Author«A*; B»/Subject«S*»/Keywords«K*»/Producer«P*»")
	testkit.Has(t, entries, "/CreationDate(D:20240507020000+00'00')", "/Lang(es-MX)", "/DisplayDocTitle true", "/Marked true")
	testkit.Has(t, entries, "/S/GTS_PDFA1", "<</N 3/")
	packet := testkit.Matches(string(file), `(?s)(<x:xmpmeta.*</x:xmpmeta>)`)[0]
	var xmp struct {
		Title    string   `xml:"RDF>Description>title>Alt>li"`
		Authors  []string `xml:"RDF>Description>creator>Seq>li"`
		Subject  string   `xml:"RDF>Description>description>Alt>li"`
		Keywords string   `xml:"RDF>Description>Keywords"`
		Producer string   `xml:"RDF>Description>Producer"`
		Language string   `xml:"RDF>Description>language>Bag>li"`
		Date     string   `xml:"RDF>Description>CreateDate"`
	}
	testkit.OK(t, xml.Unmarshal([]byte(packet), &xmp))
	testkit.Has(t, strings.ReplaceAll(fmt.Sprint(xmp), hostile, "*"), "{T* [A* B] S* K* P* es-MX 2024-05-07T02:00:00+00:00}")
	testkit.Has(t, packet, "<pdfaid:part>3<", "<pdfaid:conformance>A<", "<pdfuaid:part>1<")
	testkit.Lacks(t, string(write(t, bookOf(page.Frame{}), pdf.Info{})), "Date", "/Title", "<dc:title")
}

func TestAnAttachmentKeepsItsNameAndBytes(t *testing.T) {
	attached := pdf.Attachment{Name: hostile, Data: []byte("abc"), MediaType: "text/csv", Relationship: "Data"}
	attached.Description = "D" + hostile
	data := write(t, bookOf(page.Frame{}), pdf.Info{}, attached, pdf.Attachment{Name: "b", Data: []byte("de")})
	testkit.Has(t, dictionaries(data), "/UF«"+hostile+"»/F(_>>____</a>&%s)/Desc«D"+hostile+"»/AFRelationship/Data")
	testkit.Has(t, dictionaries(data), "/Subtype/text#2Fcsv/Params<</Size 3/ModDate(D:19700101", "[(000000 _>>__", "(000001 b)")
	file, err := pdf.Read(data)
	testkit.OK(t, err)
	got, err := file.Attachment(hostile, 3)
	if string(got) != "abc" || err != nil {
		t.Errorf("it comes back as %q: %v", got, err)
	}
	_, err = file.Attachment(hostile, 2)
	if !errors.Is(err, pdf.ErrTooLarge) {
		t.Errorf("over the limit: %v", err)
	}
	_, err = file.Attachment("c", 3)
	testkit.Has(t, fmt.Sprint(err), "the attachment c is missing")
	_, _, err = file.Pages(1 << 20)
	testkit.OK(t, err)
}

func TestLinksBookmarksAndPageLabels(t *testing.T) {
	book := bookOf(page.Frame{}, page.Frame{}, page.Frame{}, page.Frame{})
	for i, number := range []int{1, 2, 1, 7} {
		book.Pages[i].Number = number
	}
	book.Pages[0].Numbering, book.Pages[1].Numbering = page.Roman, page.Roman
	book.Anchors = map[string]page.Destination{"a": {Page: 2, Y: 30}}
	area, tag := page.Rect{X: 10, Y: 20, Width: 30, Height: 5}, book.Root.Shown(page.Hyperlink, "L"+hostile)
	book.Pages[0].Links = []page.Link{
		{Rect: area, URL: "https://example.org/)(\\ ñ\n", Tag: tag},
		{Rect: area, Anchor: "a", Tag: tag},
		// These are left out: one leads nowhere, one is furniture, and one is too long for PDF/A.
		{Rect: area, Anchor: "b", Tag: tag},
		{Rect: area, Anchor: "a"},
		{Rect: area, URL: strings.Repeat("x", 33000), Tag: tag},
	}
	book.Outline = []page.OutlineEntry{
		{Title: "A" + hostile, Level: 1, Anchor: "a"}, {Title: "B", Level: 3, Anchor: "a"}, {Title: "C", Level: 1, Anchor: "a"},
	}
	entries := strings.ReplaceAll(dictionaries(write(t, book, pdf.Info{})), hostile, "*")
	testkit.Has(t, entries, "/Nums[0<</S/r>>2<</S/D>>3<</S/D/St 7>>]", "/Annots[10 0 R 11 0 R]")
	testkit.Has(t, entries, `/Rect[10.0 75.0 40.0 80.0]/A<</S/URI/URI(https://example.org/\)\(%5C%20%C3%B1%0A)>>/Contents«L*»`)
	testkit.Has(t, entries, "/Kids[5 0 R 6 0 R 7 0 R 8 0 R]", "/Dest[7 0 R/XYZ null 82 null]/Contents«L*»/StructParent 5")
	testkit.Has(t, strings.ReplaceAll(entries, "/Dest[7 0 R/XYZ null 82 null]", ""), `
16: <</Type/Outlines/First 17 0 R/Last 19 0 R/Count 3>>
17: <</Title«A*»/Parent 16 0 R/First 18 0 R/Last 18 0 R/Count 1/Next 19 0 R>>
18: <</Title«B»/Parent 17 0 R>>
19: <</Title«C»/Parent 16 0 R/Prev 17 0 R>>`)
	withoutTable, _, _ := strings.Cut(entries, "22: <</Type/ObjStm")
	testkit.Snapshot(t, "navigation", withoutTable)
}

func TestTagsAreWrittenAsPDFUAAsks(t *testing.T) {
	book := bookOf(page.Frame{}, page.Frame{})
	tagged := func(on int, tag *page.Tag) {
		run := runAt(10, 20, "a")
		run.Tag = tag
		book.Pages[on].Runs = append(book.Pages[on].Runs, run)
	}
	for _, level := range []int{3, 4, 1} {
		tagged(0, &page.Tag{Role: page.Heading, Parent: book.Root, Level: level})
	}
	long := &page.Tag{Role: page.Colophon, Parent: book.Root, Lang: "pt"}
	tagged(0, long)
	tagged(1, long)
	tagged(1, book.Root.Shown(page.Figure, hostile))
	tagged(1, book.Root.Child(page.CaptionNote))
	tagged(1, &page.Tag{Role: page.HeadCell, Parent: book.Root, Columns: 2, RowSpan: 3})
	tagged(1, &page.Tag{Role: page.HeadCell, Parent: book.Root, HeadsRow: true})
	tagged(1, nil)
	all := legible(inflated(write(t, book, pdf.Info{})))
	elements := strings.Join(testkit.Matches(all, `(?m)(<</(?:S/|Nums|Names).*)$`), "\n")
	roles := fmt.Sprint(testkit.Matches(elements, `<</S/(\w+)`))
	if roles != "[Document H1 H2 H1 P Figure Note TH TH]" {
		t.Errorf("the roles are %s", roles)
	}
	testkit.Has(t, elements, "/Pg 5 0 R /K[3 <</Type/MCR/Pg 6 0 R/MCID 0>>]/Lang(pt)", "/Alt«"+hostile+"»", "/ID(n000000006)")
	testkit.Has(t, elements, "/Scope/Column/ColSpan 2/RowSpan 3", "/Scope/Row/ColSpan 1/RowSpan 1", "<</Names[(n000000006)")
	testkit.Has(t, all, "/H<</MCID 2>>BDC", "/P<</MCID 3>>BDC", "EMC\n/Artifact BMC\n0 0 Td")
	// Each page's list names the element of each of its stretches. The document is object 21, and the others follow it.
	testkit.Has(t, elements, "<</Nums[0[22 0 R 23 0 R 24 0 R 25 0 R ]1[25 0 R 26 0 R 27 0 R 28 0 R 29 0 R ]]>>")
	testkit.Snapshot(t, "tags", elements)
}

func TestAFontSaysWhatItsCodesAre(t *testing.T) {
	file := write(t, bookOf(page.Frame{Runs: []page.Run{runAt(10, 20, "bﬁ\u00A0b"+string(font.FigureMinus))}}), pdf.Info{})
	testkit.Has(t, inflated(file), "4 beginbfchar\n<0001> <0062>\n<0002> <00660069>\n<0003> <0020>\n<0004> <002D>\n")
	testkit.Has(t, dictionaries(file), "/W[1[600 600 600 600]]", "+LiberationMono/Flags 5/", "/ItalicAngle 0/")
	slanted := runAt(10, 20, "a")
	slanted.Face = font.BuiltIn("arial").Face(font.Italic)
	file = write(t, bookOf(page.Frame{Runs: []page.Run{slanted}}), pdf.Info{})
	testkit.Has(t, dictionaries(file), "/Flags 68/", "/ItalicAngle -12/")
}
