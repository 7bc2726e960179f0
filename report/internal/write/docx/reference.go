package docx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/office"
)

// A Reference is the styles and the page of a university's or a journal's own Word file. They are read and
// written again, so that nothing else in it comes along.
type Reference struct {
	styles                       string
	defaultRun, defaultParagraph string
	ids                          map[string]string // by name, in lower case
	taken                        map[string]bool
	page                         *element // its last section
	themeFonts                   map[string]string
}

// An element is one of any XML.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []*element `xml:",any"`
}

// find gives the last element at a path, or an empty one.
func (e *element) find(path ...string) *element {
	for _, child := range slices.Backward(e.Children) {
		if len(path) > 0 && child.XMLName.Local == path[0] {
			return child.find(path[1:]...)
		}
	}
	if len(path) > 0 {
		return &element{}
	}
	return e
}

func (e *element) attribute(name string) string {
	for _, a := range e.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// ReadReference reads a .docx or a .dotx.
func ReadReference(data []byte) (*Reference, error) {
	const largestPart = 16 << 20
	notWord := diag.Faultf("this is not a Word document with styles").WithHint("save it from Word as .docx or .dotx")
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, notWord
	}
	part := func(name string) *element {
		root := &element{}
		file, err := archive.Open(name)
		if err == nil {
			err = xml.NewDecoder(io.LimitReader(file, largestPart)).Decode(root)
		}
		if err != nil {
			return &element{}
		}
		return root
	}
	styles, fonts := part("word/styles.xml"), part("word/theme/theme1.xml").find("themeElements", "fontScheme")
	if styles.XMLName.Space != wordSpace {
		return nil, notWord
	}
	r := &Reference{
		ids:   map[string]string{},
		taken: map[string]bool{},
		page:  part("word/document.xml").find("body", "sectPr"),
	}
	r.themeFonts = map[string]string{
		"major": fonts.find("majorFont", "latin").attribute("typeface"),
		"minor": fonts.find("minorFont", "latin").attribute("typeface"),
	}
	r.takeStyles(styles)
	return r, nil
}

func (r *Reference) takeStyles(styles *element) {
	r.defaultRun = r.inner(styles.find("docDefaults", "rPrDefault", "rPr"))
	r.defaultParagraph = r.inner(styles.find("docDefaults", "pPrDefault", "pPr"))
	var all strings.Builder
	for _, s := range styles.Children {
		id := office.Escape(s.attribute("styleId"))
		if s.XMLName.Local == "style" && s.attribute("type") != "numbering" && id != "" {
			r.ids[strings.ToLower(s.find("name").attribute("val"))], r.taken[id] = id, true
			all.WriteString(r.written(s))
		}
	}
	r.styles = all.String()
	// Running text is in Normal where there is no style for it, and the first paragraph like the rest.
	r.ids["body text"] = cmp.Or(r.ids["body text"], r.ids["normal"])
	r.ids["first paragraph"] = cmp.Or(r.ids["first paragraph"], r.ids["body text"])
}

func (r *Reference) inner(e *element) string {
	var out strings.Builder
	for _, child := range e.Children {
		out.WriteString(r.written(child))
	}
	return out.String()
}

// written leaves out what belongs to other parts of the file, and its language.
func (r *Reference) written(e *element) string {
	foreign := []string{"numPr", "lang", "rsid", "sectPr", "pPrChange", "rPrChange"}
	if e.XMLName.Space != wordSpace || slices.Contains(foreign, e.XMLName.Local) {
		return ""
	}
	var names []string
	values := map[string]string{}
	for _, a := range e.Attrs {
		name, isThemed := strings.CutSuffix(a.Name.Local, "Theme")
		switch {
		case a.Name.Space != wordSpace || strings.Contains(name, "theme"):
			continue
		case isThemed: // as minorHAnsi, which names one of the theme's two fonts; the theme is not copied
			a.Value = r.themeFonts[a.Value[:min(len(a.Value), len("major"))]]
		case values[name] != "":
			continue
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		values[name] = cmp.Or(a.Value, values[name])
	}
	text := "<w:" + e.XMLName.Local
	for _, name := range names {
		text += ` w:` + name + `="` + office.Escape(values[name]) + `"`
	}
	return text + ">" + r.inner(e) + "</w:" + e.XMLName.Local + ">"
}

func (r *Reference) idOf(name styleID) string {
	if r == nil || name == "" {
		return ""
	}
	return r.ids[strings.ToLower(string(name))]
}

func (r *Reference) hasID(id string) bool { return r != nil && r.taken[id] }

// onPaper gives a template with the reference's paper and margins, if it has them and they leave room for text.
func (r *Reference) onPaper(t *style.Template) *style.Template {
	const leastWidth, leastHeight, largest = 200, 280, 5000
	length := func(element, name string) float64 {
		value, _ := strconv.Atoi(r.page.find(element).attribute(name)) // without it, the page is not taken
		return min(max(float64(value)/20, 0), largest)
	}
	other := *t
	other.Paper = style.Paper{Width: length("pgSz", "w"), Height: length("pgSz", "h")}
	m := &other.Margins
	m.Top, m.Bottom = style.Length(length("pgMar", "top")), style.Length(length("pgMar", "bottom"))
	m.Left = style.Length(length("pgMar", "left") + length("pgMar", "gutter"))
	m.Right = style.Length(length("pgMar", "right"))
	if other.TextWidth() < leastWidth || other.TextHeight() < leastHeight {
		return t
	}
	return &other
}
