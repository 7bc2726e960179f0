// Package look reads what decides a report's look and wording: its template and its language.
package look

import (
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/yamlin"
	"example.com/cuadros/templates"
)

// Default is the template of a casebook that names none.
const Default = "celade"

// BuiltIn lists the templates that come with the program.
var BuiltIn = []string{"celade", "tesis"}

// IsFile tells the path of an author's template from a built-in name.
func IsFile(name string) bool { return path.Ext(name) != "" }

// A templateFile is a template with the keys that name other files.
type templateFile struct {
	style.Template
	Extends      yamlin.Node `yaml:"extends"`
	FontNode     yamlin.Node `yaml:"font"`
	CodeFontNode yamlin.Node `yaml:"code-font"`
	LogoNode     yamlin.Node `yaml:"logo"`
}

type loader struct {
	door     *source.Door
	faults   *diag.List
	template templateFile
	open     []string // the chain of extends
}

// LoadTemplate loads a built-in template or a file named relative to from, with all that it
// extends. paper, if set, overrides its page size. Faults without a place of their own go to at.
func LoadTemplate(
	name string,
	from *diag.File,
	at diag.Pos,
	paper style.Paper,
	door *source.Door,
	faults *diag.List,
) *style.Template {
	l := loader{door: door, faults: faults}
	l.apply(name, from, at)
	t := &l.template
	if paper.Width > 0 {
		t.Paper = paper
	}
	t.Font, t.CodeFont = l.family(t.FontNode), l.family(t.CodeFontNode)
	if logo := t.LogoNode; logo.Set() {
		var err error
		if t.Logo, err = picture.Load(door, logo.Pos().File, logo.Value); err != nil {
			faults.Error(logo.Pos(), err)
		}
	}
	l.validate(at)
	return &t.Template
}

func embedded(name string) *diag.File {
	text, err := templates.Files.ReadFile(name)
	if err != nil {
		return nil
	}
	return &diag.File{Name: name, Text: string(text)}
}

func (l *loader) apply(name string, from *diag.File, at diag.Pos) {
	file, err := l.find(name, from)
	if err != nil {
		l.faults.Error(at, err)
		file = embedded(Default + ".yaml")
	}
	root, err := yamlin.Parse(file.Text, file.At(0))
	if err != nil {
		l.faults.Error(at, err)
	}
	if file.Path != "" {
		l.open = append(l.open, file.Path)
		base, basePos := Default, file.At(0)
		for _, pair := range root.Pairs(l.faults) {
			if pair.Key.Value == "extends" {
				base, basePos = pair.Value.Value, pair.Value.Pos()
			}
		}
		l.apply(base, file, basePos)
	}
	yamlin.Into(root, &l.template, l.faults)
}

func (l *loader) find(name string, from *diag.File) (*diag.File, error) {
	if slices.Contains(BuiltIn, name) {
		return embedded(name + ".yaml"), nil
	}
	if !IsFile(name) {
		return nil, diag.Faultf("unknown template %q", name).
			Hinted(diag.Suggest(name, append(slices.Clone(BuiltIn), "a .yaml file")))
	}
	file, err := l.door.Include(from, name)
	if err == nil && slices.Contains(l.open, file.Path) {
		return nil, diag.Faultf(
			"the templates extend each other in a circle: %s",
			strings.Join(append(l.open, file.Path), " → "),
		)
	}
	return file, err
}

func (l *loader) family(node yamlin.Node) *font.Family {
	if family := font.BuiltIn(node.Value); family != nil {
		return family
	}
	var files struct {
		Regular    yamlin.Node `yaml:"regular"`
		Bold       yamlin.Node `yaml:"bold"`
		Italic     yamlin.Node `yaml:"italic"`
		BoldItalic yamlin.Node `yaml:"bold-italic"`
	}
	if node.IsMapping() {
		yamlin.Into(node, &files, l.faults)
	} else if IsFile(node.Value) {
		files.Regular = node
	}
	if !files.Regular.Set() {
		l.faults.Error(node.Pos(), diag.Errorf(node.Pos(), "unknown font %q", node.Value).
			WithHint("the fonts are %s, or TrueType files: {regular: a.ttf, bold: b.ttf, italic: c.ttf, bold-italic: d.ttf}", strings.Join(font.BuiltInNames, ", ")),
		)
		return font.BuiltIn(font.BuiltInNames[0])
	}
	var faces [4]*font.Face
	for i, file := range []yamlin.Node{files.Regular, files.Bold, files.Italic, files.BoldItalic} {
		if !file.Set() {
			continue
		}
		var err error
		faces[i], err = l.face(file)
		if err != nil {
			l.faults.Error(file.Pos(), err)
			return font.BuiltIn(font.BuiltInNames[0])
		}
	}
	if faces[font.Regular] == nil {
		return font.StandIn()
	}
	return font.NewFamily(faces)
}

// face gives nil for a font that an archive left out.
func (l *loader) face(file yamlin.Node) (*font.Face, error) {
	name, data, err := l.door.Font(file.Pos().File, file.Value)
	if err != nil || data == nil {
		return nil, err
	}
	type faceKey string
	return source.Memo(l.door.Cache, faceKey(name), func() (*font.Face, error) { return font.Parse(data) })
}

func (l *loader) validate(at diag.Pos) {
	t := &l.template
	if t.TextWidth() < 200 || t.TextHeight() < 280 {
		l.faults.Errorf(
			at,
			"the paper and margins leave %.1f by %.1f cm for text; 7.1 by 9.9 cm are the least",
			t.TextWidth()*2.54/72,
			t.TextHeight()*2.54/72,
		)
	}
	bounded := func(key string, value, low, high float64) {
		if !(value >= low && value <= high) {
			l.faults.Errorf(at, "the template's %s is %.4g; the valid range is %v to %v", key, value, low, high)
		}
	}
	bounded("font-size", float64(t.FontSize), 6, 20)
	bounded("line-spacing", t.LineSpacing, 0.9, 3)
	bounded("paragraph indent", float64(t.Paragraph.Indent), 0, 100)
	bounded("paragraph spacing", float64(t.Paragraph.Spacing), 0, 72)
	bounded("footnote size", float64(t.Footnotes.Size), 5, 20)
	bounded("table size", float64(t.Tables.Size), 7, 20)
	bounded("table note-size", float64(t.Tables.NoteSize), 5, 20)
	bounded("table row-spacing", t.Tables.RowSpacing, 1, 3)
	bounded("table rule", float64(t.Tables.Rule), 0.1, 3)
	bounded("graph size", float64(t.Graphs.Size), 5, 16)
	bounded("graph height", float64(t.Graphs.Height), 100, 1000)
	bounded("number of graph colors", float64(len(t.Graphs.Colors)), 1, 100)
	h := &t.Headings
	texts := []style.Text{t.Captions.Label, t.Captions.Title}
	for _, heading := range []style.Heading{h.Chapter, h.Section, h.Subsection, h.Minor, h.Appendix} {
		bounded("space around a heading", float64(max(heading.Before, heading.After)), 0, 150)
		texts = append(texts, heading.Text)
	}
	for _, line := range t.Cover {
		bounded("cover fill", line.Fill, 0, 1000)
		if line.Field != "logo" {
			texts = append(texts, line.Text)
		}
	}
	for _, text := range texts {
		if text.Size != 0 {
			bounded("size of a heading, caption or cover line", float64(text.Size), 5, 48)
		}
	}
}
