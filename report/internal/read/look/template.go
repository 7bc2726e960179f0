// Package look reads what decides a report's look and wording: its template and its language.
package look

import (
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/images"
	"example.com/cuadros/report/internal/read/yamlin"
	"example.com/cuadros/templates"
)

// Default is the template of a casebook that names none.
const Default = "celade"

// BuiltIn lists the templates that come with the program.
var BuiltIn = []string{"celade", "tesis", "abnt", "apa", "informe"}

// IsFile tells the path of an author's template from a built-in name.
func IsFile(name string) bool { return path.Ext(name) != "" }

// A templateFile is a template with the keys that name other files.
type templateFile struct {
	style.Template
	Extends      yamlin.Node `yaml:"extends"`
	FontNode     yamlin.Node `yaml:"font"`
	CodeFontNode yamlin.Node `yaml:"code-font"`
	MathFontNode yamlin.Node `yaml:"math-font"`
	HeadFontNode yamlin.Node `yaml:"heading-font"`
	LogoNode     yamlin.Node `yaml:"logo"`
	Lang         yamlin.Node `yaml:"lang"`
	Labels       yamlin.Node `yaml:"labels"`
	Citations    yamlin.Node `yaml:"citations"`
	CSL          yamlin.Node `yaml:"csl"`
}

// A Look is a template with what it says of the wording.
type Look struct {
	*style.Template
	Citations yamlin.Node // the name of its style

	lang   yamlin.Node
	labels []yamlin.Node // of each file, from the one that the others extend
}

type loader struct {
	door     *source.Door
	faults   *diag.List
	template templateFile
	look     Look
	open     []string // the chain of extends
}

// LoadTemplate loads a built-in template or a file named relative to from, with all that it
// extends. paper, if set, overrides its page size. Faults without a place of their own go to at.
func LoadTemplate(name string, from *diag.File, at diag.Pos, paper style.Paper, door *source.Door, faults *diag.List) *Look {
	l := loader{door: door, faults: faults}
	l.apply(name, from, at)
	t := &l.template
	if paper.Width > 0 {
		t.Paper = paper
	}
	t.Font, t.CodeFont = l.family(t.FontNode), l.family(t.CodeFontNode)
	t.LineSpacing, t.MathFont = t.Ems(t.Spacing, 0), t.Font
	if t.MathFontNode.Set() {
		t.MathFont = l.family(t.MathFontNode)
	} else if t.Font.IsSansSerif() {
		t.MathFont = font.BuiltIn("times")
	}
	t.HeadFont = t.Font
	if t.HeadFontNode.Set() {
		t.HeadFont = l.family(t.HeadFontNode)
	}
	logo := t.LogoNode
	if logo.Set() {
		t.Logo = images.Load(door, logo.Pos(), logo.Value, faults)
	}
	l.validate(at)
	l.look.Template, l.look.lang = &t.Template, t.Lang
	return &l.look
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
	base, basePos := "", file.At(0)
	if file.Path != "" {
		l.open, base = append(l.open, file.Path), Default
	}
	for _, pair := range root.Pairs(l.faults) {
		if pair.Key.Value == "extends" && pair.Value.Set() {
			base, basePos = pair.Value.Value, pair.Value.Pos()
		}
	}
	if base != "" {
		l.apply(base, file, basePos)
	}
	t := &l.template
	t.Labels, t.Citations, t.CSL = yamlin.Node{}, yamlin.Node{}, yamlin.Node{}
	yamlin.Into(root, t, l.faults)
	l.look.labels = append(l.look.labels, t.Labels)
	for _, named := range []yamlin.Node{t.Citations, t.CSL} {
		if named.Set() {
			l.look.Citations = named
		}
	}
}

func (l *loader) find(name string, from *diag.File) (*diag.File, error) {
	if slices.Contains(BuiltIn, name) {
		return embedded(name + ".yaml"), nil
	}
	if !IsFile(name) {
		hint := diag.Suggest(name, append(slices.Clone(BuiltIn), "a .yaml file"))
		return nil, diag.Faultf("unknown template %q", name).Hinted(hint)
	}
	file, err := l.door.Include(from, name)
	if err == nil && slices.Contains(l.open, file.Path) {
		circle := strings.Join(append(l.open, file.Path), " → ")
		return nil, diag.Faultf("the templates extend each other in a circle: %s", circle)
	}
	return file, err
}

func (l *loader) family(node yamlin.Node) *font.Family {
	family := font.BuiltIn(node.Value)
	if family != nil {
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
		names := strings.Join(font.BuiltInNames, ", ")
		hint := diag.Messagef("the fonts are %s, or .ttf or .otf files: {regular: a.ttf, bold: b.ttf, italic: c.ttf, bold-italic: d.ttf}", names)
		l.faults.Error(node.Pos(), diag.Errorf(node.Pos(), "unknown font %q", node.Value).Hinted(hint))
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
