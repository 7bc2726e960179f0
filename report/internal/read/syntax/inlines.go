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
	if !strings.ContainsAny(text, "\\`*_[<&$^@\n") {
		return doc.Inlines{&doc.Text{Pos: origin, Value: text}}
	}
	c := &converter{parsing: s, text: text, source: []byte(text), origin: origin, depth: depth}
	root, _ := parseTree(inlineGrammar(), c.source)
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
	if c.depth++; c.depth > 3*MaxNesting {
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
			out = append(out, &doc.Text{Pos: runPos, Value: unescape(run.String())})
			run.Reset()
		}
	}
	for node := from; node != to; node = node.NextSibling() {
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
	if decoded, err := url.PathUnescape(string(destination)); err == nil {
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
		if written := string(node.Segments.Value(c.source)); !strings.HasPrefix(written, "<!--") {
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
		c.faults.Warnf(
			pos,
			"the link to %q is set as plain text: only http, https, ftp, mailto and #label links are kept",
			address,
		)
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
	if strings.HasPrefix(c.text[max(node.Pos(), 0):], "`=") && strings.Trim(text, "= ") != "" &&
		!strings.HasPrefix(text, "==") {
		return &doc.Value{Pos: c.pos(node).Add(2), Expr: text[1:]}
	}
	if engine, expr, _ := strings.Cut(text, " "); expr != "" && strings.HasPrefix(c.text[max(node.Pos(), 0):], "`{") {
		switch engine {
		case "{starlark}": // Quarto's spelling
			return &doc.Value{Pos: c.pos(node).Add(len(engine) + 2), Expr: expr}
		case "{python}", "{r}":
			c.faults.Warn(
				c.pos(node),
				diag.Errorf(c.pos(node), "this is printed as code, not run").
					WithHint("an inline value is written `= expression`"),
			)
		}
	}
	return &doc.Text{Pos: c.pos(node), Value: text, Verbatim: true}
}

var valueInMath = lazy.Regexp("`=([^`]*)`")

func newMath(source string, pos diag.Pos) *doc.Math {
	math := &doc.Math{Pos: pos, Source: source}
	if strings.Contains(source, "`") {
		for _, match := range valueInMath().FindAllStringSubmatchIndex(source, -1) {
			math.Values = append(
				math.Values,
				&doc.Value{Pos: pos.Add(match[2]), Expr: strings.ReplaceAll(source[match[2]:match[3]], "\n", " ")},
			)
		}
	}
	return math
}

func (c *converter) token(node *tokenNode, pos diag.Pos) doc.Inlines {
	text := node.text
	switch node.construct {
	case inlineMath:
		return doc.Inlines{newMath(text[1:len(text)-1], pos.Add(1))}
	case displayMath:
		return doc.Inlines{newMath(text[2:len(text)-2], pos.Add(2))}
	case noteMark:
		mark := &doc.NoteRef{Pos: pos, Key: text[2 : len(text)-1]}
		c.marks = append(c.marks, mark)
		return doc.Inlines{mark}
	case inlineNote:
		inner := &parsing{faults: c.faults}
		note := doc.TextNote(inner.parseInline(text[2:len(text)-1], pos.Add(2), c.depth+1))
		note.Pos, c.marks = pos, append(c.marks, inner.refs...)
		return doc.Inlines{&doc.NoteRef{Pos: pos, Note: note}}
	case bareKey:
		key, locator, _ := strings.Cut(text[1:], " ")
		if ref := crossReference(key, pos); ref != nil {
			return doc.Inlines{ref}
		}
		return doc.Inlines{
			&doc.Citation{
				Pos:    pos,
				InText: true,
				Items:  []doc.CitationItem{{Pos: pos, Key: key, Locator: strings.Trim(locator, "[]")}},
			},
		}
	}
	return bracketed(text[1:len(text)-1], pos)
}

// crossReference gives nil for a key that does not start as a label does.
func crossReference(key string, pos diag.Pos) *doc.Ref {
	prefix, rest, found := strings.Cut(key, "-")
	if lower := strings.ToLower(
		prefix,
	); found &&
		(lower == "tbl" || lower == "fig" || lower == "eq" || lower == "sec") {
		return &doc.Ref{Pos: pos, Label: lower + "-" + rest, Capital: lower != prefix}
	}
	return nil
}

// bracketed reads [see @a, p. 3; -@b]. Cross-references in brackets are set in place.
func bracketed(inside string, pos diag.Pos) doc.Inlines {
	cited := &doc.Citation{Pos: pos}
	var refs []doc.Inlines
	offset := 1
	for part := range strings.SplitSeq(inside, ";") {
		at := pos.Add(offset)
		offset += len(part) + 1
		match := citedKey().FindStringSubmatchIndex(part)
		if match == nil {
			if n := len(cited.Items); n > 0 {
				cited.Items[n-1].Locator += ";" + part
			}
			continue
		}
		item := doc.CitationItem{Pos: at.Add(match[3]), Key: part[match[4]:match[5]], YearOnly: match[3] > match[2],
			Prefix: strings.TrimSpace(part[:match[2]]), Locator: strings.Trim(part[match[5]:], ", \n")}
		if ref := crossReference(item.Key, item.Pos); ref != nil {
			ref.Bare = item.YearOnly
			refs = append(refs, append(append(doc.Literal(part[:match[2]]), ref), doc.Literal(part[match[5]:])...))
		} else {
			cited.Items = append(cited.Items, item)
		}
	}
	out := doc.Join(refs, ",")
	if len(cited.Items) > 0 {
		out = append(out, cited)
	}
	return out
}
