package syntax

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
)

var spansByTag = map[string]doc.Span{
	"sup": {Script: doc.Raised}, "sub": {Script: doc.Lowered},
	"i": {Emphasis: true}, "em": {Emphasis: true}, "b": {Strong: true}, "strong": {Strong: true},
	"u": {Underline: true}, "s": {Struck: true}, "del": {Struck: true},
}

func (c *converter) tagOf(node ast.Node) string {
	tag, isTag := node.(*ast.RawHTML)
	if !isTag {
		return ""
	}
	return strings.ToLower(strings.Trim(string(tag.Segments.Value(c.source)), "<> "))
}

// html sets a tag, with all up to the one that closes it, and gives the last node that it took.
func (c *converter) html(node *ast.RawHTML, limit ast.Node) (doc.Inlines, ast.Node) {
	const furthest = 200
	name := c.tagOf(node)
	if strings.Trim(name, "/ ") == "br" {
		return doc.Inlines{&doc.Break{}}, node
	}
	span, isKnown := spansByTag[name]
	closer := node.NextSibling()
	for i := 0; isKnown && closer != limit && i < furthest && c.tagOf(closer) != name; i, closer = i+1, closer.NextSibling() {
		if c.tagOf(closer) == "/"+name {
			span.Text = c.inlineRange(node.NextSibling(), closer)
			return doc.Inlines{&span}, closer
		}
	}
	if !strings.HasPrefix(name, "!--") {
		fault := diag.Faultf("HTML is printed as typed")
		c.notice(
			"html",
			c.pos(node),
			fault.WithHint(`only br and pairs of sup, sub, i, b and u are set; write \< for the sign`),
		)
	}
	return c.inline(node), node
}
