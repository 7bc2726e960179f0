package syntax

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/tex"
)

var kindMath = ast.NewNodeKind("BareMath")

// A mathNode is a formula as LaTeX has it, with no dollars: an environment, or lines between \[ and \].
type mathNode struct {
	ast.BaseBlock
	closer string
	closed bool
}

func (*mathNode) Kind() ast.NodeKind { return kindMath }
func (*mathNode) Dump([]byte, int)   {}
func (*mathNode) IsRaw() bool        { return true }

type bareMath struct{}

var mathOpener = lazy.Regexp(`^\s*(?:\\begin\{([A-Za-z]+\*?)\}|\\\[\s*$)`)

func (bareMath) Trigger() []byte { return []byte{'\\'} }

func (b bareMath) Open(_ ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	line, _ := reader.PeekLine()
	match := mathOpener().FindSubmatch(line)
	if match == nil || match[1] != nil && !tex.IsEnvironment(string(match[1])) {
		return nil, parser.NoChildren
	}
	node := &mathNode{closer: `\]`}
	if match[1] != nil {
		node.closer = `\end{` + string(match[1]) + `}`
	}
	b.Continue(node, reader, context)
	return node, parser.NoChildren
}

func (bareMath) Continue(n ast.Node, reader text.Reader, _ parser.Context) parser.State {
	node := n.(*mathNode)
	line, segment := reader.PeekLine()
	if node.closed || util.IsBlank(line) {
		return parser.Close
	}
	node.closed = bytes.Contains(line, []byte(node.closer))
	node.Lines().Append(text.NewSegment(segment.Start, segment.Stop))
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (bareMath) Close(ast.Node, text.Reader, parser.Context) {}
func (bareMath) CanInterruptParagraph() bool                 { return true }
func (bareMath) CanAcceptIndentedLine() bool                 { return false }

func (c *converter) bareEquation(node *mathNode) []doc.Block {
	pos := c.origin.Add(node.Lines().At(0).Start)
	source, after, closed := strings.Cut(string(node.Lines().Value(c.source)), node.closer)
	if !closed {
		c.faults.Errorf(pos, "this formula is never closed by %s, or has a blank line", node.closer)
		return nil
	}
	if node.closer == `\]` {
		source = strings.Replace(source, `\[`, "  ", 1)
	} else {
		source += node.closer
	}
	return c.equation(source, pos, after, pos.Add(len(source)))
}

// equation gives a displayed formula, and any text that follows it on its last line.
func (c *converter) equation(source string, pos diag.Pos, after string, afterPos diag.Pos) []doc.Block {
	rest, attributes := c.cutLeadingAttributes(after, afterPos)
	defer attributes.warnOfUnused()
	blocks := unlessEmpty(&doc.Equation{Math: c.math(source, pos), Label: attributes.label("eq-")})
	return append(blocks, c.runOn(rest, afterPos.Add(len(after)-len(rest)))...)
}

func (c *converter) runOn(text string, pos diag.Pos) []doc.Block {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return []doc.Block{&doc.Paragraph{Text: c.reparse(text, pos), Continues: true}}
}
