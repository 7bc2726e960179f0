package bib

import (
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/templates"
)

// The two ways of citing that templates have unless they name another.
const (
	AuthorDate = "author-date"
	Notes      = "notes"
)

// Styles lists those that come with the program.
var Styles = []string{"apa", "abnt", "chicago", "vancouver", AuthorDate, Notes}

// Limits on a style's structure. The largest of Zotero's has under 1 MiB and nests about 60 deep.
const (
	largestStyle = 4 << 20
	deepestStyle = 400
)

// LoadStyle gives a built-in style, or one in a file named relative to from.
func LoadStyle(door *source.Door, from *diag.File, name string) (*csl.Style, error) {
	if slices.Contains(Styles, strings.ToLower(name)) {
		return BuiltInStyle(strings.ToLower(name)), nil
	}
	if path.Ext(name) == "" && !strings.Contains(name, "/") {
		return nil, diag.Faultf("unknown citation style %q", name).
			WithHint("the styles are %s, or a .csl file from Zotero", strings.Join(Styles, ", "))
	}
	file, err := door.Include(from, name)
	if err != nil {
		return nil, err
	}
	style, err := ParseStyle(file)
	if err != nil || style.Citation != nil {
		return style, err
	}
	return parentOf(style, door, file)
}

// parentOf gives the style to which a journal's dependent one points.
func parentOf(style *csl.Style, door *source.Door, file *diag.File) (*csl.Style, error) {
	for _, link := range style.Links {
		if link.Rel != "independent-parent" {
			continue
		}
		name := path.Base(link.Href)
		parent, err := door.Include(file, name+".csl")
		builtIn := strings.TrimSuffix(name, "-author-date")
		switch {
		case err != nil && slices.Contains(Styles, builtIn):
			return BuiltInStyle(builtIn), nil
		case err != nil:
			return nil, diag.Errorf(style.Pos, "this style only points to another, %s", name).
				WithHint("save that one beside it, as %s.csl", name)
		}
		style, err = ParseStyle(parent)
		if err != nil || style.Citation != nil {
			return style, err
		}
		break
	}
	return nil, diag.Errorf(style.Pos, "this style does not say how to write a citation")
}

// BuiltInStyle gives one of [Styles].
func BuiltInStyle(name string) *csl.Style {
	text, _ := templates.Files.ReadFile("csl/" + name + ".csl") // embedded
	style, err := decodeStyle(&diag.File{Name: name + ".csl", Text: string(text)})
	if err == nil && name == Notes {
		style.Macros = BuiltInStyle(AuthorDate).Macros
	}
	if err == nil {
		err = link(style)
	}
	if err != nil {
		panic("a built-in style is damaged: " + err.Error())
	}
	style.IsOurs = true
	return style
}

// ParseStyle reads a .csl file. A dependent style has no Citation.
func ParseStyle(file *diag.File) (*csl.Style, error) {
	style, err := decodeStyle(file)
	if err != nil {
		return nil, err
	}
	return style, link(style)
}

func decodeStyle(file *diag.File) (*csl.Style, error) {
	if len(file.Text) > largestStyle {
		return nil, diag.Errorf(file.At(0), "the style has more than %d MiB", largestStyle>>20)
	}
	style := &csl.Style{Pos: file.At(0)}
	decoder := xml.NewDecoder(strings.NewReader(file.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := decoder.Decode(style)
	if style.XMLName.Local != "style" {
		return nil, diag.Errorf(file.At(0), "this is not a CSL style").
			WithHint("save the style itself from zotero.org/styles, not the page that shows it")
	}
	if err == nil {
		return style, nil
	}
	cause := err.Error()
	malformed, ok := errors.AsType[*xml.SyntaxError](err)
	if ok {
		cause = malformed.Msg
	}
	return nil, diag.Errorf(file.At(int(decoder.InputOffset())), "the style is not valid: %s", cause)
}

// A linker joins each call to its macro, and refuses calls that never end.
type linker struct {
	style  *csl.Style
	macros map[string]*csl.Element
	depths map[*csl.Element]int // of each macro that is linked; below zero while it is under way
}

func link(style *csl.Style) error {
	l := linker{style, map[string]*csl.Element{}, map[*csl.Element]int{}}
	roots := slices.Clone(style.Macros)
	for _, macro := range style.Macros {
		l.macros[macro.Name] = macro
	}
	for _, section := range []*csl.Section{style.Citation, style.Bibliography} {
		if section != nil && section.Layout == nil {
			return diag.Errorf(style.Pos, "the style's citation or bibliography has no layout")
		}
		if section != nil {
			roots = append(roots, section.Layout)
		}
	}
	for _, root := range roots {
		_, err := l.depth(root, 0)
		if err != nil {
			return err
		}
	}
	return nil
}

// depth gives how far an element's descendants and calls reach below it.
func (l linker) depth(e *csl.Element, above int) (depth int, err error) {
	known, isSeen := l.depths[e]
	switch {
	case known < 0:
		return 0, diag.Errorf(l.place(`name="`+e.Name+`"`), "the macro %q calls itself, in a cycle", e.Name)
	case above+known > deepestStyle:
		return 0, diag.Errorf(l.style.Pos, "the style is nested more than %d deep", deepestStyle)
	case isSeen:
		return known, nil
	}
	parts := e.Children
	if e.Macro != "" {
		e.Called = l.macros[e.Macro]
		parts = []*csl.Element{e.Called}
	}
	if e.Macro != "" && e.Called == nil {
		return 0, diag.Errorf(l.place(`macro="`+e.Macro+`"`), "the style has no macro %q", e.Macro)
	}
	l.depths[e] = -1
	for _, part := range parts {
		below, err := l.depth(part, above+1)
		if err != nil {
			return 0, err
		}
		depth = max(depth, below+1)
	}
	l.depths[e] = depth
	return depth, nil
}

func (l linker) place(text string) diag.Pos {
	pos, _ := l.style.Pos.Find(text, largestStyle)
	return pos
}
