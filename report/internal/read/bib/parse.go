// Package bib reads what citations are made from: works in BibTeX or CSL JSON, as reference managers export them,
// and styles in CSL.
package bib

import (
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

// A record is one work, with its fields still in TeX.
type record struct {
	pos    diag.Pos
	key    string
	kind   string
	fields map[string]string
}

// maxField stops @string macros that double each other.
const maxField = 1 << 20

type parser struct {
	private [][2]int // where the private fields lie
	file    *diag.File
	at      int
	macros  map[string]string
	err     *diag.Error
}

// readBibTeX reads every entry of a file. After a faulty one it goes on at the next line with an @.
func readBibTeX(file *diag.File, faults *diag.List) (entries []*Entry, public string) {
	p := &parser{file: file}
	for _, r := range p.records(faults) {
		decode := func(language *style.Language, faults *diag.List) *csl.Item {
			return decoding{r, language, faults}.item()
		}
		entries = append(entries, &Entry{Pos: r.pos, Key: r.key, decode: decode})
	}
	return entries, p.public()
}

func (p *parser) records(faults *diag.List) []*record {
	p.macros = map[string]string{}
	for month := range strings.FieldsSeq("jan feb mar apr may jun jul aug sep oct nov dec") {
		p.macros[month] = month
	}
	var entries []*record
	for p.skipToEntry() {
		entry := p.entry()
		if p.err != nil {
			faults.Error(p.err.Pos, p.err)
			p.err = nil
			p.skipLine()
		} else if entry != nil {
			entries = append(entries, entry)
		}
	}
	return entries
}

func (p *parser) rest() string { return p.file.Text[p.at:] }

func (p *parser) fail(at int, form string, args ...any) {
	if p.err == nil {
		p.err = diag.Errorf(p.file.At(at), form, args...)
	}
}

func (p *parser) skipLine() {
	line, _, _ := strings.Cut(p.rest(), "\n")
	p.at += len(line)
}

func (p *parser) skipSpace() {
	for {
		p.at = len(p.file.Text) - len(strings.TrimLeftFunc(p.rest(), unicode.IsSpace))
		if !strings.HasPrefix(p.rest(), "%") {
			return
		}
		p.skipLine()
	}
}

// skipToEntry passes the lines between entries, which are comments.
func (p *parser) skipToEntry() bool {
	p.accept(",")
	for p.rest() != "" && p.rest()[0] != '@' {
		p.skipLine()
		p.skipSpace()
	}
	return p.rest() != ""
}

func (p *parser) accept(token string) bool {
	p.skipSpace()
	found := strings.HasPrefix(p.rest(), token)
	if found {
		p.at += len(token)
	}
	return found
}

func (p *parser) word() string {
	p.skipSpace()
	word := p.rest()
	endsWord := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`{}(),=#"`, r) }
	end := strings.IndexFunc(word, endsWord)
	if end >= 0 {
		word = word[:end]
	}
	p.at += len(word)
	return word
}

func (p *parser) entry() *record {
	start := p.at
	p.at++
	e := &record{pos: p.file.At(start), kind: strings.ToLower(p.word()), fields: map[string]string{}}
	if e.kind == "comment" || e.kind == "preamble" {
		if p.accept("{") {
			p.braced('}')
		}
		return nil
	}
	closer := "}"
	if p.accept("(") {
		closer = ")"
	} else if !p.accept("{") {
		p.fail(start, "expected { after @%s", e.kind)
	}
	if e.kind == "string" {
		p.fields(p.macros, closer)
		return nil
	}
	e.key = p.word()
	if e.key == "" || p.accept("=") {
		p.fail(start, "this entry has no key to cite it by")
	}
	p.accept(",")
	p.fields(e.fields, closer)
	return e
}

func (p *parser) fields(into map[string]string, closer string) {
	for p.err == nil && !p.accept(closer) {
		start := p.at
		name := strings.ToLower(p.word())
		if name == "" || name[0] == '@' || !p.accept("=") {
			p.fail(start, "expected a field such as title = {...}, or the %s that ends the entry", closer)
			p.at = max(start-1, 0)
			return
		}
		into[name] = p.value()
		end := p.at
		if !p.accept(",") && !strings.HasPrefix(p.rest(), closer) {
			afterValue := len(strings.TrimRightFunc(p.file.Text[:end], unicode.IsSpace))
			p.fail(afterValue, "expected a comma or %s after the field %s", closer, name)
			p.at = max(p.at-1, end-1)
		} else if isPrivate(name) {
			p.private = append(p.private, [2]int{start, p.at})
		}
	}
}

// value reads a field's pieces, which # joins.
func (p *parser) value() string {
	var value strings.Builder
	for {
		value.WriteString(p.piece())
		if value.Len() > maxField {
			p.fail(p.at, "this field is longer than %d KiB", maxField>>10)
		}
		hasMore := p.accept("#")
		if !hasMore || p.err != nil {
			return value.String()
		}
	}
}

func (p *parser) piece() string {
	if p.accept("{") {
		return p.braced('}')
	}
	if p.accept(`"`) {
		return p.braced('"')
	}
	word := p.word()
	if word == "" {
		p.fail(p.at, "this field has no value")
		return ""
	}
	text, isMacro := p.macros[strings.ToLower(word)]
	if isMacro {
		return text
	}
	return word // a year, or a month spelt out
}

// braced reads up to a closer that is outside inner braces.
func (p *parser) braced(closer byte) string {
	text, depth := p.rest(), 0
	for i := range len(text) {
		c := text[i]
		isUmlaut := c == '"' && i > 0 && text[i-1] == '\\'
		switch {
		case c == closer && depth == 0 && !isUmlaut:
			p.at += i + 1
			return text[:i]
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	p.fail(p.at-1, "this %c is never closed", p.file.Text[p.at-1])
	p.at = len(p.file.Text)
	return ""
}
