// Package syntax parses a casebook, with its front matter and includes, into a document that
// is not yet computed.
package syntax

import (
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/tex"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/report/internal/read/yamlin"
)

// Limits on a casebook's structure, far above what a report needs.
const (
	MaxNesting  = 100   // of lists, quotes, emphasis and notes
	MaxIncludes = 10000 // in all, so that files which include others twice cannot multiply
)

// A Casebook is a parsed main file.
type Casebook struct {
	File     *diag.File
	Document *doc.Document
	Settings Settings
	Notes    []NamedNote // every footnote that is defined
	Macros   tex.Macros
	Reading  Reading
}

// A Reading is which habits of other programs are understood.
type Reading int

// Releases before 0.3 printed those habits as they were typed, and their pages are checked by that reading.
const (
	Current Reading = iota
	AsTyped
)

// A NamedNote is a footnote's definition.
type NamedNote struct {
	Key  string
	Note *doc.Note
}

// Settings is the front matter that steers the build.
type Settings struct {
	look.LanguageChoice
	Template     yamlin.Node `yaml:"template"`
	Paper        style.Paper `yaml:"papersize"`
	Bibliography yamlin.Node `yaml:"bibliography"`
	ReferenceDoc yamlin.Node `yaml:"reference-doc"`
	CSL          yamlin.Node `yaml:"csl"`
	NoCite       yamlin.Node `yaml:"nocite"`
	Params       yamlin.Node `yaml:"params"`
	Execute      struct {
		Echo    bool `yaml:"echo"`
		Warning bool `yaml:"warning"`
	} `yaml:"execute"`
	CheckAnnex bool `yaml:"check-annex"`
	Embed      bool `yaml:"embed"`
	Colophon   bool `yaml:"colophon"`
}

// A parsing is the state shared by the files of one casebook.
type parsing struct {
	door     *source.Door // nil for computed Markdown, which includes nothing
	faults   *diag.List
	reading  Reading
	settings *Settings // nil for computed Markdown
	macros   tex.Macros
	told     map[string]bool // the kinds of habit that have had their warning
	open     []diag.Pos      // the chain of includes
	includes int
	notes    []NamedNote
	refs     []*doc.NoteRef // not defined in their own file
}

// Parse reads the door's casebook. It gives nil only if the file cannot be read.
func Parse(door *source.Door, reading Reading, faults *diag.List) *Casebook {
	file, err := door.Text(door.Casebook, "")
	if err != nil {
		faults.Error((&diag.File{Name: door.Name(door.Casebook)}).At(0), err)
		return nil
	}
	if slices.Contains([]string{".csv", ".tsv", ".px"}, strings.ToLower(path.Ext(door.Casebook))) {
		warning := diag.Faultf("this seems to be a data file, and is read as the text of a casebook")
		faults.Warn(file.At(0), warning.WithHint("report inspect shows what a data file holds, and how to read it"))
	}
	front := frontMatter{Settings: Settings{CheckAnnex: true, Embed: true, Colophon: true}}
	front.Execute.Warning = true
	s := newParsing(reading, faults)
	s.door, s.settings = door, &front.Settings
	yaml, yamlStart, bodyStart := splitFrontMatter(file, faults)
	root, err := yamlin.Parse(yaml, file.At(yamlStart))
	if err != nil {
		faults.Error(file.At(0), err)
	} else {
		yamlin.Into(root, &front, faults)
	}
	if reading == AsTyped {
		front.forgetLaterKeys()
	}
	document := s.document(&front)
	document.Body = s.parse(file.Text[bodyStart:], file.At(bodyStart), 0)
	doc.Speak(document.Body, "")
	s.linkNotes()
	return &Casebook{file, document, front.Settings, s.notes, s.macros, reading}
}

func newParsing(reading Reading, faults *diag.List) *parsing {
	return &parsing{faults: faults, reading: reading, macros: tex.Macros{}, told: map[string]bool{}}
}

// splitFrontMatter finds the YAML between lines of three hyphens at the top of a file.
func splitFrontMatter(file *diag.File, faults *diag.List) (yaml string, yamlStart, bodyStart int) {
	offset := 0
	for line := range strings.Lines(file.Text) {
		offset += len(line)
		trimmed := strings.TrimSpace(line)
		switch {
		case yamlStart == 0 && trimmed == "":
		case yamlStart == 0 && trimmed == "---":
			yamlStart = offset
		case yamlStart == 0:
			return "", 0, 0
		case (trimmed == "---" || trimmed == "...") && line[0] != ' ':
			return file.Text[yamlStart : offset-len(line)], yamlStart, offset
		}
	}
	// Three hyphens with a blank line under them are a rule across the page.
	isRule := strings.HasPrefix(file.Text[yamlStart:]+"\n", "\n")
	if yamlStart > 0 && !isRule {
		faults.Error(file.At(0), diag.Faultf("the front matter is never closed").WithHint("end it with a line of ---"))
	}
	return "", 0, 0
}

// linkNotes gives the marks that their own file does not define a note from another file.
func (s *parsing) linkNotes() {
	byKey := make(map[string]*doc.Note, len(s.notes))
	var keys []string
	for _, named := range slices.Backward(s.notes) {
		byKey[named.Key], keys = named.Note, append(keys, named.Key)
	}
	for _, ref := range s.refs {
		ref.Note = byKey[ref.Key]
		if ref.Note == nil {
			s.faults.Error(ref.Pos, UndefinedNote(ref, keys))
		}
	}
}

// UndefinedNote is the fault of a mark whose key is none of those given.
func UndefinedNote(ref *doc.NoteRef, keys []string) *diag.Error {
	hint := diag.Messagef("define it on a line of its own: [^%s]: its text", ref.Key)
	nearest := diag.Nearest(ref.Key, keys)
	if nearest != "" && len(ref.Key) > 2 {
		hint = diag.Messagef("did you mean [^%s]?", nearest)
	}
	return diag.Errorf(ref.Pos, "the note [^%s] is not defined", ref.Key).Hinted(hint)
}

func (s *parsing) include(name string, at diag.Pos, depth int) []doc.Block {
	if s.door == nil {
		s.faults.Errorf(at, "computed Markdown cannot include files")
		return nil
	}
	s.includes++
	if s.includes > MaxIncludes {
		outermost := at
		if len(s.open) > 0 {
			outermost = s.open[0]
		}
		s.faults.Errorf(outermost, "the casebook includes more than %d files", MaxIncludes)
		return nil
	}
	file, err := s.door.Include(at.File, name)
	isInFile := func(pos diag.Pos) bool { return pos.File.Path == file.Path }
	if err == nil && (isInFile(at) || slices.ContainsFunc(s.open, isInFile)) {
		err = diag.Errorf(at, "%s includes itself, in a cycle", file.Name)
	}
	if err != nil {
		s.faults.Error(at, err)
		return nil
	}
	s.faults.Included(file, at)
	s.open = append(s.open, at)
	defer func() { s.open = s.open[:len(s.open)-1] }()
	_, _, start := splitFrontMatter(file, s.faults)
	if start > 0 {
		s.faults.Warnf(file.At(0), "the front matter of an included file is not used")
	}
	return s.parse(file.Text[start:], file.At(start), depth+1)
}

// Inline parses computed text as one paragraph's content. Its note marks are left unlinked.
func (c *Casebook) Inline(text string, origin diag.Pos, faults *diag.List) doc.Inlines {
	return newParsing(c.Reading, faults).parseInline(text, origin, 0)
}

// Blocks parses computed text as blocks. Marks of notes that it does not define are left unlinked.
func (c *Casebook) Blocks(text string, origin diag.Pos, faults *diag.List) []doc.Block {
	return newParsing(c.Reading, faults).parse(text, origin, 0)
}
