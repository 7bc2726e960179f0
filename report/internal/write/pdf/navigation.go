package pdf

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/model/page"
)

func (w *writer) destination(anchor string) (string, bool) {
	to, known := w.book.Anchors[anchor]
	return fmt.Sprintf("[%v/XYZ null %.0f null]", w.pages[to.Page], w.book.Pages[to.Page].Height-to.Y+12), known
}

// A link is an annotation, and its number among all of them.
type link struct {
	ref    ref
	number int
}

func (w *writer) addLinks(index int) string {
	const longestURL = 30000
	var refs []ref
	p := w.book.Pages[index]
	for i, l := range p.Links {
		target, known := w.destination(l.Anchor)
		target = "/Dest" + target
		if l.URL != "" {
			target = "/A<</S/URI/URI(" + escapeURL(l.URL) + ")>>"
			known = len(target) < longestURL
		}
		if !known || l.Tag == nil {
			continue
		}
		area := fmt.Sprintf("[%.1f %.1f %.1f %.1f]", l.X, p.Height-l.Y-l.Height, l.X+l.Width, p.Height-l.Y)
		description := text(cmp.Or(l.Tag.Alt, l.Anchor))
		const entries = "/Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect%s%s/Contents%s/StructParent %d"
		annotation := w.add(entries, area, target, description, len(w.pages)+len(w.links))
		refs = append(refs, annotation)
		w.links[linkPlace{index, i}] = link{annotation, len(w.links)}
	}
	if refs == nil {
		return ""
	}
	return "/Annots" + list(refs)
}

// escapeURL leaves only ASCII, and nothing that could end the string.
func escapeURL(address string) string {
	var out strings.Builder
	for _, b := range []byte(address) {
		switch {
		case b == '(' || b == ')':
			out.Write([]byte{'\\', b})
		case b <= ' ' || b >= 0x7F || b == '\\':
			fmt.Fprintf(&out, "%%%02X", b)
		default:
			out.WriteByte(b)
		}
	}
	return out.String()
}

func (w *writer) pageLabels() (labels string) {
	for i, p := range w.book.Pages {
		kind := 'D'
		if p.Numbering == page.Roman {
			kind = 'r'
		}
		if p.Number == 1 {
			labels += fmt.Sprintf("%d<</S/%c>>", i, kind)
		} else if p.Number != w.book.Pages[i-1].Number+1 {
			labels += fmt.Sprintf("%d<</S/%c/St %d>>", i, kind, p.Number)
		}
	}
	return "/PageLabels<</Nums[" + labels + "]>>"
}

type bookmark struct {
	page.OutlineEntry
	ref      ref
	children []*bookmark
}

func (w *writer) addOutline() string {
	if len(w.book.Outline) == 0 {
		return ""
	}
	open := []*bookmark{{ref: w.add("/Type/Outlines")}}
	for _, entry := range w.book.Outline {
		for open[len(open)-1].Level >= entry.Level {
			open = open[:len(open)-1]
		}
		parent := open[len(open)-1]
		target, _ := w.destination(entry.Anchor)
		child := &bookmark{
			OutlineEntry: entry,
			ref:          w.add("/Title%s/Parent %v/Dest%s", text(entry.Title), parent.ref, target),
		}
		parent.children, open = append(parent.children, child), append(open, child)
	}
	w.chain(open[0])
	return fmt.Sprintf("/Outlines %v/PageMode/UseOutlines", open[0].ref)
}

// chain links a bookmark's children, and gives how many descend from it.
func (w *writer) chain(parent *bookmark) (count int) {
	for i, child := range parent.children {
		if i > 0 {
			w.objects[child.ref-1].entries += "/Prev " + parent.children[i-1].ref.String()
			w.objects[parent.children[i-1].ref-1].entries += "/Next " + child.ref.String()
		}
		count += 1 + w.chain(child)
	}
	if count > 0 {
		first, last := parent.children[0], parent.children[len(parent.children)-1]
		w.objects[parent.ref-1].entries += fmt.Sprintf("/First %v/Last %v/Count %d", first.ref, last.ref, count)
	}
	return count
}
