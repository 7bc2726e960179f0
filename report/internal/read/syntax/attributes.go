package syntax

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

const attributePattern = `(?:#[^\s{}]+|\.[\w-]+|-|[\w-]+=(?:"[^"]*"|“[^”]*”|[^\s{}]+))`

var (
	attributeForm      = lazy.Regexp(attributePattern)
	trailingAttributes = lazy.Regexp(`\s*\{\s*(?:` + attributePattern + `\s*)+\}\s*$`)
	leadingAttributes  = lazy.Regexp(`^\s*\{\s*(?:` + attributePattern + `\s*)+\}`)
	labelForm          = lazy.Regexp(`^` + keyPattern + `$`)
)

var footingAttribute = lazy.Regexp(`\b(?:source|note)=(?:"[^"]*"|“[^”]*”)`)

// withoutFootings blanks a caption's source and note, which are read as Markdown in their turn.
func withoutFootings(text string) string {
	if !strings.Contains(text, "{") {
		return text
	}
	blank := func(written string) string { return strings.Repeat(" ", len(written)) }
	return footingAttribute().ReplaceAllStringFunc(text, blank)
}

// rawAttributes keeps {#id key="value"} as plain text, whatever markup its values hold.
type rawAttributes struct{}

func (rawAttributes) Trigger() []byte { return []byte{'{'} }

func (rawAttributes) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	const longest = 2000
	line, segment := reader.PeekLine()
	written := leadingAttributes().Find(line[:min(len(line), longest)])
	if written == nil {
		return nil
	}
	reader.Advance(len(written))
	return ast.NewTextSegment(segment.WithStop(segment.Start + len(written)))
}

// attributes are the items of {#id .class key=value} that nothing has taken yet.
type attributes struct {
	items  []string
	asked  []string
	pos    diag.Pos
	faults *diag.List
}

func (c *converter) attributes(written string, pos diag.Pos) *attributes {
	pos, _ = pos.Find(strings.TrimSpace(written), 2000)
	return &attributes{items: attributeForm().FindAllString(written, -1), pos: pos, faults: c.faults}
}

// cutAttributes takes the attributes off the end of a heading or caption.
func (c *converter) cutAttributes(text doc.Inlines) (doc.Inlines, *attributes) {
	if len(text) > 0 {
		last, ok := text[len(text)-1].(*doc.Text)
		if ok && !last.Verbatim && strings.Contains(last.Value, "{") {
			written := trailingAttributes().FindString(last.Value)
			last.Value = strings.TrimSuffix(last.Value, written)
			return text, c.attributes(written, last.Pos)
		}
	}
	return text, &attributes{faults: c.faults}
}

// cutLeadingAttributes takes the attributes that follow an image or a formula off the text after it.
func (c *converter) cutLeadingAttributes(text string, pos diag.Pos) (string, *attributes) {
	written := leadingAttributes().FindString(text)
	return text[len(written):], c.attributes(written, pos)
}

func (a *attributes) take(match func(item string) bool) (string, bool) {
	i := slices.IndexFunc(a.items, match)
	if i < 0 {
		return "", false
	}
	item := a.items[i]
	a.items = slices.Delete(a.items, i, i+1)
	return item, true
}

func (a *attributes) has(class string) bool {
	a.asked = append(a.asked, "."+class)
	_, found := a.take(func(item string) bool { return item == "."+class || item == "-" && class == "unnumbered" })
	return found
}

func (a *attributes) value(key string) string {
	a.asked = append(a.asked, key)
	item, _ := a.take(func(item string) bool { return strings.HasPrefix(item, key+"=") })
	return strings.Trim(strings.TrimPrefix(item, key+"="), `"“”`)
}

func (a *attributes) label(prefix string) string {
	item, found := a.take(func(item string) bool { return item[0] == '#' })
	if !found {
		return ""
	}
	err := CheckLabel(item[1:], prefix)
	if err != nil {
		a.faults.Error(a.pos, err)
	}
	return item[1:]
}

// lang gives the language that is asked for, or nothing.
func (c *converter) lang(a *attributes) string {
	tag := a.value("lang")
	if tag == "" || c.reading == AsTyped {
		return ""
	}
	return c.languageTag(tag, a.pos)
}

var tagForm = lazy.Regexp(`^[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*$`)

func (s *parsing) languageTag(tag string, pos diag.Pos) string {
	tag = strings.ReplaceAll(tag, "_", "-")
	if !tagForm().MatchString(tag) {
		s.faults.Errorf(pos, "%q is not the tag of a language, such as en or pt-BR", tag)
		return ""
	}
	return tag
}

func (a *attributes) warnOfUnused() {
	for _, item := range a.items {
		name, _, _ := strings.Cut(item, "=")
		fault := diag.Faultf("the attribute %s has no effect here", name)
		a.faults.Warn(a.pos, fault.Hinted(diag.Suggest(name, a.asked)))
	}
}

// CheckLabel refuses a label that lacks its prefix, or that a reference or a file name could not hold.
func CheckLabel(label, prefix string) error {
	if !labelForm().MatchString(label) || strings.ContainsAny(label, "/:") || len(label) > 150 {
		return diag.Faultf("%q cannot be a label", label).
			WithHint("use letters, digits and hyphens, as in %scenso-1970", prefix)
	}
	if !strings.HasPrefix(label, prefix) {
		return diag.Faultf("the label %q must start with %s", label, prefix).WithHint("write %s%s", prefix, label)
	}
	return nil
}
