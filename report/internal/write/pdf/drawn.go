package pdf

import (
	"bytes"
	"crypto/sha256"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/page"
)

// A DrawnPage is what a page of a file shows, in the terms of package page.
type DrawnPage struct {
	Height    float64
	Numbering page.Numbering
	Runs      []DrawnRun
	Strokes   []page.Rect // the bounds of each path
	Images    int
	Digest    [sha256.Size]byte // of its operators, without their tags
}

// A DrawnRun is text that can be seen, from a point of its baseline.
type DrawnRun struct {
	Text              string
	X, Y, Width, Size float64
}

// The dictionaries that Cuadros writes. Whatever else a file has could hide or cover its text.
var (
	catalogForm = lazy.Regexp(`^<</Type/Catalog/Pages (\d+) 0 R/Lang\([\w-]*\)/ViewerPreferences<</DisplayDocTitle \w+>>` +
		`/PageLabels<</Nums\[((?:\d+<</S/[Dr](?:/St \d+)?>>)*)\]>>` +
		`(?:/Outlines \d+ 0 R/PageMode/UseOutlines)?/Metadata \d+ 0 R` +
		`/OutputIntents\[<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier\([\w .-]*\)` +
		`/DestOutputProfile \d+ 0 R>>\]` +
		`(?:/AF\[[\d R]*\]/Names<</EmbeddedFiles<</Names\[(?:\([^()\\]*\)\d+ 0 R)*\]>>>>)?` +
		`(?:/MarkInfo<</Marked true>>/StructTreeRoot \d+ 0 R)?>>$`)
	treeForm = lazy.Regexp(`^<</Type/Pages/Count (\d+)/Kids\[([\d R]*)\]>>$`)
	pageForm = lazy.Regexp(`^<</Type/Page/Parent \d+ 0 R/MediaBox\[0 0 ([\d.]+) ([\d.]+)\]/Resources (\d+) 0 R` +
		`/Contents (\d+) 0 R(?:/StructParents \d+/Tabs/S)?(?:/Annots\[([\d R]*)\])?>>$`)
	linkForm = lazy.Regexp(`^<</Type/Annot/Subtype/Link/F 4/Border\[0 0 0\]/Rect\[[-\d. ]*\]` +
		`(?:/Dest\[[^\]]*\]|/A<</S/URI/URI\((?:[^()\\]|\\[()])*\)>>)(?:/Contents<\w*>/StructParent \d+)?>>$`)
	resourcesForm = lazy.Regexp(`^<</Font<<((?:/F\d+ \d+ 0 R)*)>>/XObject<<((?:/I\d+ \d+ 0 R)*)>>>>$`)
	imageForm     = lazy.Regexp(`^<</Type/XObject/Subtype/` +
		`(?:Image/Width \d+/Height \d+/BitsPerComponent 8/ColorSpace/Device\w+` +
		`|Form/BBox\[0 0 \d+ \d+\]/Matrix\[[-\d. ]*\]/Resources<</XObject<<(?:/I\d+ \d+ 0 R)*>>` +
		`/ExtGState<<(?:/A\d+<</ca [\d.]+/CA [\d.]+>>)*>>>>)/Filter/\w+/Length \d+>>$`)
	plainStream = lazy.Regexp(`^<<(?:/Length1 \d+)?/Filter/FlateDecode/Length \d+>>$`)
	namedRef    = lazy.Regexp(`(/\w+) (\d+) 0 R`)
	labelForm   = lazy.Regexp(`(\d+)<</S/(.)`)
)

// ErrStrange is the fault of pages that have what no release so far has written.
var ErrStrange = diag.Messagef("this PDF was altered, or made by a later release: its pages hold what this one never writes")

// A pageReader keeps its first fault, after which it reads nothing.
type pageReader struct {
	*File
	budget    int64 // of bytes to unpack
	resources string
	fonts     map[string]*DrawnFont
	err       error
}

type form interface{ FindStringSubmatch(string) []string }

// parts gives what a form finds in an object's dictionary, or as many empty texts as any form has.
func (r *pageReader) parts(number string, f form) []string {
	const mostParts = 8
	i, _ := strconv.Atoi(number) // zero is no object
	if r.err == nil && i >= 1 && i <= len(r.objects) {
		match := f.FindStringSubmatch(string(r.objects[i-1].entries))
		if match != nil {
			return match
		}
	}
	r.fail(ErrStrange)
	return make([]string, mostParts)
}

func (r *pageReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *pageReader) stream(number string) []byte {
	r.parts(number, plainStream())
	if r.err != nil {
		return nil
	}
	i, _ := strconv.Atoi(number)
	data, err := inflate(r.objects[i-1].stream, r.budget)
	if err != nil {
		r.fail(diag.Messagef("a page or a font %w", err))
	}
	r.budget -= int64(len(data))
	return data
}

func numbersIn(refs string) []string { return strings.Fields(strings.ReplaceAll(refs, " 0 R", " ")) }

// Pages reads what is drawn on each page, and the fonts that draw it. They may unpack to limit bytes in all.
func (f *File) Pages(limit int64) ([]DrawnPage, []*DrawnFont, error) {
	r := &pageReader{File: f, budget: limit}
	catalog := r.parts("1", catalogForm())
	tree := r.parts(catalog[1], treeForm())
	kids := numbersIn(tree[2])
	if tree[1] != strconv.Itoa(len(kids)) {
		r.fail(ErrStrange)
	}
	starts := map[string]page.Numbering{}
	for _, label := range labelForm().FindAllStringSubmatch(catalog[2], -1) {
		starts[label[1]] = page.Arabic
		if label[2] == "r" {
			starts[label[1]] = page.Roman
		}
	}
	var pages []DrawnPage
	var fonts []*DrawnFont
	numbering := page.Arabic
	for i := 0; i < len(kids) && r.err == nil; i++ {
		entries := r.parts(kids[i], pageForm())
		if i == 0 {
			fonts = r.readResources(entries[3])
		}
		first, startsHere := starts[strconv.Itoa(i)]
		if startsHere {
			numbering = first
		}
		pages = append(pages, r.readPage(entries, numbering))
	}
	return pages, fonts, r.err
}

func (r *pageReader) readResources(number string) (fonts []*DrawnFont) {
	resources := r.parts(number, resourcesForm())
	r.resources, r.fonts = number, map[string]*DrawnFont{}
	for _, entry := range namedRef().FindAllStringSubmatch(resources[1], -1) {
		if r.fonts[entry[1]] != nil {
			r.fail(ErrStrange)
		}
		r.fonts[entry[1]] = r.readFont(entry[2])
		fonts = append(fonts, r.fonts[entry[1]])
	}
	for _, entry := range namedRef().FindAllStringSubmatch(resources[2], -1) {
		r.parts(entry[2], imageForm())
	}
	return fonts
}

func (r *pageReader) readPage(entries []string, numbering page.Numbering) DrawnPage {
	if entries[3] != r.resources {
		r.fail(ErrStrange)
	}
	for _, link := range numbersIn(entries[5]) {
		r.parts(link, linkForm())
	}
	width, _ := strconv.ParseFloat(entries[1], 64) // with no size, nothing is on the page
	height, _ := strconv.ParseFloat(entries[2], 64)
	p := &pen{fonts: r.fonts, width: width, page: DrawnPage{Height: height, Numbering: numbering}}
	content := r.stream(entries[4])
	if !p.follow(content) {
		r.fail(ErrStrange)
	}
	digest := sha256.New()
	for line := range bytes.Lines(content) {
		if !bytes.HasSuffix(line, []byte("MC\n")) && !bytes.HasSuffix(line, []byte("BDC\n")) {
			digest.Write(line)
		}
	}
	digest.Sum(p.page.Digest[:0])
	return p.page
}
