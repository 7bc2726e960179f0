package syntax

import (
	"html"
	"net/url"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

func (s *parsing) parseInline(text string, origin diag.Pos, depth int) doc.Inlines {
	trimmed := strings.TrimLeft(text, " \t\n")
	origin, text = origin.Add(len(text)-len(trimmed)), strings.TrimRight(trimmed, " \t\n")
	if text == "" {
		return nil
	}
	if !strings.ContainsAny(text, "\\`*_[<&$^@~\n") {
		s.noticeSigns(text, origin)
		return doc.Inlines{&doc.Text{Pos: origin, Value: text, Typed: true}}
	}
	c := &converter{parsing: s, text: text, source: []byte(text), origin: origin, depth: depth}
	root, _ := parseTree(inlineGrammars[s.reading](), c.source)
	defer c.linkOwnNotes()
	var all doc.Inlines
	for paragraph := root.FirstChild(); paragraph != nil; paragraph = paragraph.NextSibling() {
		if all != nil {
			all = append(all, &doc.Break{})
		}
		all = append(all, c.inlines(paragraph)...)
	}
	return all
}

func (c *converter) inlines(parent ast.Node) doc.Inlines {
	c.depth++
	if c.depth > 3*MaxNesting {
		c.tooDeep(c.pos(parent))
		return nil
	}
	defer func() { c.depth-- }()
	return c.inlineRange(parent.FirstChild(), nil)
}

// inlineRange converts siblings, and joins the pieces into which goldmark cuts plain text.
func (c *converter) inlineRange(from, to ast.Node) doc.Inlines {
	var out doc.Inlines
	var run strings.Builder
	var runPos diag.Pos
	flush := func() {
		if run.Len() > 0 {
			prose := withoutFootings(run.String())
			c.noticeTeX(prose, runPos)
			c.noticeSigns(prose, runPos)
			out = append(out, typed(run.String(), runPos)...)
			run.Reset()
		}
	}
	for node := from; node != to; node = node.NextSibling() {
		tag, isTag := node.(*ast.RawHTML)
		if isTag && c.reading == Current {
			flush()
			var set doc.Inlines
			set, node = c.html(tag, to)
			out = append(out, set...)
			continue
		}
		plain, ok := node.(*ast.Text)
		if !ok {
			flush()
			out = append(out, c.inline(node)...)
			continue
		}
		if run.Len() == 0 {
			runPos = c.origin.Add(plain.Segment.Start)
		}
		run.WriteString(c.text[plain.Segment.Start:plain.Segment.Stop])
		if plain.HardLineBreak() {
			flush()
			out = append(out, &doc.Break{})
		} else if plain.SoftLineBreak() {
			run.WriteByte('\n')
		}
	}
	flush()
	return out
}

var escapedSign = lazy.Regexp(`\\[\\"'.-]`)

// typed makes text of what was typed. An escaped quote, hyphen or point gets a node of its own that is not
// marked as typed, so that it never becomes a curly quote, a dash or an ellipsis.
func typed(written string, pos diag.Pos) (text doc.Inlines) {
	end := 0
	if strings.Contains(written, `\`) && !strings.Contains(written, "{") {
		for _, at := range escapedSign().FindAllStringIndex(written, -1) {
			if at[0] > end {
				text = append(text, &doc.Text{Pos: pos.Add(end), Value: unescape(written[end:at[0]]), Typed: true})
			}
			text, end = append(text, &doc.Text{Pos: pos.Add(at[0]), Value: written[at[0]+1 : at[1]]}), at[1]
		}
	}
	if end < len(written) {
		text = append(text, &doc.Text{Pos: pos.Add(end), Value: unescape(written[end:]), Typed: true})
	}
	return text
}

var escapeForm = lazy.Regexp("\\\\[ -/:-@\\[-`{-~]|&#?[0-9A-Za-z]{1,32};")

// unescape decodes backslash escapes and entities. As in Pandoc, an escaped space does not break.
func unescape(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	return escapeForm().ReplaceAllStringFunc(text, func(escape string) string {
		switch {
		case escape == `\ `:
			return "\u00A0"
		case escape[0] == '\\':
			return escape[1:]
		case escape[1] == '#':
			return html.UnescapeString(escape)
		}
		return string(util.ResolveEntityNames([]byte(escape)))
	})
}

func unescapePath(destination []byte) string {
	decoded, err := url.PathUnescape(string(destination))
	if err == nil {
		return decoded
	}
	return string(destination)
}

func (c *converter) inline(node ast.Node) doc.Inlines {
	pos := c.pos(node)
	switch node := node.(type) {
	case *ast.Emphasis:
		return doc.Inlines{&doc.Span{Text: c.inlines(node), Emphasis: node.Level == 1, Strong: node.Level > 1}}
	case *ast.CodeSpan:
		return doc.Inlines{c.code(node)}
	case *ast.Link:
		return doc.Inlines{c.link(c.inlines(node), unescape(string(node.Destination)), pos)}
	case *ast.AutoLink:
		address := string(node.URL(c.source))
		if node.AutoLinkType == ast.AutoLinkEmail {
			address = "mailto:" + address
		}
		return doc.Inlines{c.link(doc.Inlines{&doc.Text{Pos: pos, Value: string(node.Label(c.source))}}, address, pos)}
	case *ast.Image:
		c.faults.Errorf(pos, "an image must stand in a paragraph, not in a heading, a cell, a link or emphasis")
	case *ast.RawHTML:
		written := string(node.Segments.Value(c.source))
		if !strings.HasPrefix(written, "<!--") {
			return doc.Inlines{&doc.Text{Pos: pos, Value: written}}
		}
	case *tokenNode:
		return c.token(node, pos)
	}
	return nil
}

var safeLink = lazy.Regexp(`(?i)^(https?://|ftp://|mailto:)`)

// link keeps only addresses that cannot run a program or open a reader's own files.
func (c *converter) link(text doc.Inlines, address string, pos diag.Pos) *doc.Span {
	span := &doc.Span{Text: text, Pos: pos}
	switch {
	case strings.HasPrefix(address, "#"):
		span.Anchor = address[1:]
	case safeLink().MatchString(address):
		span.URL = address
	default:
		fault := diag.Faultf("the link to %q is set as plain text: only http, https, ftp, mailto and #label links are kept", address)
		c.faults.Warn(pos, fault)
	}
	return span
}

// code gives an inline value if the span has single backticks and starts with =.
func (c *converter) code(node *ast.CodeSpan) doc.Inline {
	var written strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		written.Write(child.(*ast.Text).Value(c.source))
	}
	text := strings.ReplaceAll(written.String(), "\n", " ")
	if c.inTable {
		text = strings.ReplaceAll(text, `\|`, "|")
	}
	withBackticks := c.text[max(node.Pos(), 0):]
	isOperator := strings.Trim(text, "= ") == "" || strings.HasPrefix(text, "==")
	if strings.HasPrefix(withBackticks, "`=") && !isOperator {
		return &doc.Value{Pos: c.pos(node).Add(2), Expr: text[1:]}
	}
	engine, expr, _ := strings.Cut(text, " ")
	if expr != "" && strings.HasPrefix(withBackticks, "`"+engine) {
		switch engine {
		case "{starlark}": // Quarto's spelling
			return &doc.Value{Pos: c.pos(node).Add(len(engine) + 2), Expr: expr}
		case "{python}", "{r}", "r":
			hint := diag.Messagef("an inline value is written `= expression`")
			c.notice("inline code", c.pos(node), diag.Faultf("this is printed as code, not run").Hinted(hint))
		}
	}
	return &doc.Text{Pos: c.pos(node), Value: text, Verbatim: true}
}

var valueInMath = lazy.Regexp("`=([^`]*)`")

// defineMacros gives a text without the definitions that it has, which then hold for the whole casebook.
func (s *parsing) defineMacros(text string, pos diag.Pos) string {
	rest, err := s.macros.Define(text, pos)
	if err != nil {
		s.faults.Error(pos, err)
	}
	return rest
}

func (s *parsing) math(source string, pos diag.Pos) *doc.Math {
	if s.settings != nil {
		source = s.defineMacros(source, pos)
	}
	math := &doc.Math{Pos: pos, Source: source}
	if strings.Contains(source, "`") {
		for _, match := range valueInMath().FindAllStringSubmatchIndex(source, -1) {
			expr := strings.ReplaceAll(source[match[2]:match[3]], "\n", " ")
			math.Values = append(math.Values, &doc.Value{Pos: pos.Add(match[2]), Expr: expr})
		}
	}
	return math
}

func (c *converter) token(node *tokenNode, pos diag.Pos) doc.Inlines {
	text := node.text
	switch node.construct {
	case inlineMath:
		fence := len("$")
		if text[0] == '\\' {
			fence = len(`\(`)
		}
		return doc.Inlines{c.math(text[fence:len(text)-fence], pos.Add(fence))}
	case displayMath:
		return doc.Inlines{c.math(text[2:len(text)-2], pos.Add(2))}
	case noteMark:
		mark := &doc.NoteRef{Pos: pos, Key: text[2 : len(text)-1]}
		c.marks = append(c.marks, mark)
		return doc.Inlines{mark}
	case inlineNote:
		note := doc.TextNote(c.reparse(text[2:len(text)-1], pos.Add(2)))
		note.Pos = pos
		return doc.Inlines{&doc.NoteRef{Pos: pos, Note: note}}
	case bareKey:
		return doc.Inlines{c.bareKey(text, pos)}
	case span:
		return doc.Inlines{c.span(text, pos)}
	case raised:
		return doc.Inlines{&doc.Span{Text: c.reparse(text[1:len(text)-1], pos.Add(1)), Script: doc.Raised}}
	case lowered:
		return doc.Inlines{&doc.Span{Text: c.reparse(text[1:len(text)-1], pos.Add(1)), Script: doc.Lowered}}
	case struck:
		return doc.Inlines{&doc.Span{Text: c.reparse(text[2:len(text)-2], pos.Add(2)), Struck: true}}
	}
	return c.bracketed(text[1:len(text)-1], pos)
}

// reparse reads some of the text again as a paragraph's content. Its marks are of this file's notes.
func (c *converter) reparse(text string, pos diag.Pos) doc.Inlines {
	if c.depth > MaxNesting {
		c.tooDeep(pos)
		return nil
	}
	before := len(c.refs)
	inlines := c.parseInline(text, pos, c.depth+1)
	c.marks, c.refs = append(c.marks, c.refs[before:]...), c.refs[:before]
	return inlines
}

func (c *converter) span(written string, pos diag.Pos) *doc.Span {
	end := closingBracket([]byte(written))
	a := c.attributes(written[end+1:], pos)
	defer a.warnOfUnused()
	return &doc.Span{
		Text:      c.reparse(written[1:end], pos.Add(1)),
		SmallCaps: a.has("smallcaps"),
		Underline: a.has("underline") || a.has("ul"),
		Lang:      c.lang(a),
	}
}
