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
	name := c.tagOf(node)
	if strings.Trim(name, "/ ") == "br" {
		return doc.Inlines{&doc.Break{}}, node
	}
	span, isKnown := spansByTag[name]
	if isKnown {
		closer := c.closerOf(node, limit)
		if closer != nil {
			span.Text = c.inlineRange(node.NextSibling(), closer)
			return doc.Inlines{&span}, closer
		}
	}
	if !strings.HasPrefix(name, "!--") {
		fault := diag.Faultf("HTML is printed as typed")
		c.notice("html", c.pos(node), fault.WithHint(`only br and pairs of sup, sub, i, b and u are set; write \< for the sign`))
	}
	return c.inline(node), node
}

// closerOf gives the tag that closes one, or nil if the same is opened again first.
func (c *converter) closerOf(opener, limit ast.Node) ast.Node {
	const furthest = 200 // so that a flood of openers does not cost the square of its length
	name, node := c.tagOf(opener), opener
	for range furthest {
		node = node.NextSibling()
		if node == limit || c.tagOf(node) == name {
			return nil
		}
		if c.tagOf(node) == "/"+name {
			return node
		}
	}
	return nil
}
