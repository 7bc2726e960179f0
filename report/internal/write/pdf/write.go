// Package pdf writes tagged pages to PDF/A-3a and PDF/UA-1, and reads back the attachments and the pages of
// what it wrote.
//
// Fonts are subset by fpdf. The objects are written here, since fpdf neither kerns nor has the
// entries that PDF/A asks for, and compresses on one core. Each dictionary takes one line, and
// the file's identifier is a hash of all that precedes it; the reader relies on both.
package pdf

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/klauspost/compress/zlib"

	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/page"
)

const header = "%PDF-1.7\n%\xE2\xE3\xCF\xD3\n%Cuadros\n"

// Info is a file's properties. A zero Date is left out.
type Info struct {
	Title, Subject, Keywords string
	Authors                  []string
	Language, Producer       string
	Date                     time.Time
}

// An Attachment is an embedded file.
type Attachment struct {
	Name         string
	Data         []byte
	Deflated     []byte // Data as [Deflate] gives it, if that is at hand
	MediaType    string
	Description  string
	Relationship string // Source, Data or Supplement
}

// A ref is an object's number.
type ref int

func (r ref) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

type object struct {
	entries string // of its dictionary
	stream  []byte // nil if it has none
}

type writer struct {
	book    *page.Book
	objects []*object
	jobs    []func() // independent of each other, once every object has its number
	pages   []ref
	fonts   fontSet
	images  imageSet
	links   map[linkPlace]link
}

func (w *writer) add(format string, args ...any) ref {
	w.objects = append(w.objects, &object{entries: fmt.Sprintf(format, args...)})
	return ref(len(w.objects))
}

func (w *writer) set(r ref, format string, args ...any) {
	w.objects[r-1].entries = fmt.Sprintf(format, args...)
}

// addCompressed adds a stream whose content is made later, in parallel with the others.
func (w *writer) addCompressed(entries string, content func(scratch []byte) []byte) ref {
	r := w.add("%s/Filter/FlateDecode", entries)
	w.jobs = append(w.jobs, func() { w.objects[r-1].stream = compress(content) })
	return r
}

func fixed(data []byte) func([]byte) []byte { return func([]byte) []byte { return data } }

type compressor struct {
	zlib    *zlib.Writer
	scratch []byte
	out     bytes.Buffer
}

var compressors = sync.Pool{New: func() any {
	c := &compressor{scratch: make([]byte, 0, 64<<10)}
	c.zlib, _ = zlib.NewWriterLevel(&c.out, zlib.BestSpeed) // fails only for an unknown level
	return c
}}

func compress(content func(scratch []byte) []byte) []byte {
	c := compressors.Get().(*compressor)
	defer compressors.Put(c)
	c.out.Reset()
	c.zlib.Reset(&c.out)
	_, _ = c.zlib.Write(content(c.scratch)) // writing to memory cannot fail
	_ = c.zlib.Close()
	return bytes.Clone(c.out.Bytes())
}

// Deflate compresses data as a PDF holds it.
func Deflate(data []byte) []byte { return compress(fixed(data)) }

// clipped keeps a text within the 32,767 bytes that PDF/A allows a string, at up to four to a character.
func clipped(s string) string {
	const longest = 8000
	if utf8.RuneCountInString(s) <= longest {
		return s
	}
	return string([]rune(s)[:longest-1]) + "…"
}

// text writes a text string.
func text(s string) string {
	encoded := []byte{0xFE, 0xFF}
	for _, unit := range utf16.Encode([]rune(clipped(s))) {
		encoded = append(encoded, byte(unit>>8), byte(unit))
	}
	return "<" + hex.EncodeToString(encoded) + ">"
}

func list(refs []ref) string {
	var all strings.Builder
	for _, r := range refs {
		all.WriteString(r.String() + " ")
	}
	return "[" + strings.TrimSpace(all.String()) + "]"
}

// Write gives the PDF of a book. The attachments are asked for while the pages are being written.
func Write(book *page.Book, info Info, attachments func() []Attachment) ([]byte, error) {
	w := &writer{book: book, links: map[linkPlace]link{}}
	catalog := w.add("")
	w.add("%s", infoEntries(info)) // the trailer names these two as objects 1 and 2
	tree, resources := w.add(""), w.add("")
	for range book.Pages {
		w.pages = append(w.pages, w.add(""))
	}
	var attached []Attachment
	w.jobs = append(w.jobs, func() { attached = attachments() })
	w.set(resources, "/Font<<%s>>/XObject<<%s>>", w.addFonts(), w.addImages())
	for i, p := range book.Pages {
		content := w.addCompressed("", func(scratch []byte) []byte { return w.content(scratch, i) })
		const entries = "/Type/Page/Parent %v/MediaBox[0 0 %.2f %.2f]/Resources %v/Contents %v/StructParents %d/Tabs/S%s"
		links := w.addLinks(i)
		w.set(w.pages[i], entries, tree, p.Width, p.Height, resources, content, i, links)
	}
	w.set(tree, "/Type/Pages/Count %d/Kids%s", len(w.pages), list(w.pages))
	var tags *structure
	root := w.add("")
	w.jobs = slices.Insert(w.jobs, 0, func() { tags = w.newStructure(root) }) // the longest job starts first
	w.run()
	entries := fmt.Sprintf("/Type/Catalog/Pages %v/Lang(%s)/ViewerPreferences<</DisplayDocTitle true>>", tree, info.Language)
	entries += w.pageLabels()
	entries += w.addOutline()
	entries += w.addConformance(info)
	entries += w.addAttachments(attached, info.Date)
	w.set(catalog, "%s/MarkInfo<</Marked true>>/StructTreeRoot %v", entries, root)
	packed := tags.pack()
	w.run()
	err := w.fonts.err()
	if err != nil {
		return nil, err
	}
	return w.assemble(packed), nil
}

func (w *writer) run() {
	parallel.For(len(w.jobs), func(i int) { w.jobs[i]() })
	w.jobs = nil
}

func (w *writer) assemble(packed int) []byte {
	size := 1024 + 4*packed
	for _, o := range w.objects {
		size += len(o.entries) + len(o.stream) + 70
	}
	out := append(make([]byte, 0, size), header...)
	var offsets []int
	for i, o := range w.objects {
		offsets = append(offsets, len(out))
		out = o.appendTo(out, i+1)
	}
	offsets = append(offsets, len(out))
	table := object{tableEntries(out, len(offsets)+packed), Deflate(objectTable(offsets, packed))}
	return append(table.appendTo(out, len(offsets)), ending(offsets[len(offsets)-1])...)
}

func (o *object) appendTo(out []byte, number int) []byte {
	if o.stream == nil {
		return fmt.Appendf(out, "%d 0 obj\n<<%s>>\nendobj\n", number, o.entries)
	}
	out = fmt.Appendf(out, "%d 0 obj\n<<%s/Length %d>>\nstream\n", number, o.entries, len(o.stream))
	return append(append(out, o.stream...), "\nendstream\nendobj\n"...)
}
