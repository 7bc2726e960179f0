package syntax

import (
	"bytes"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// The grammar is CommonMark as goldmark has it, without HTML blocks, plus our own constructs. There is one for
// each reading.
var (
	blockGrammars = [...]func() parser.Parser{
		sync.OnceValue(func() parser.Parser { return blockGrammar(Current) }),
		sync.OnceValue(func() parser.Parser { return blockGrammar(AsTyped) }),
	}
	inlineGrammars = [...]func() parser.Parser{
		sync.OnceValue(func() parser.Parser { return inlineGrammar(Current) }),
		sync.OnceValue(func() parser.Parser { return inlineGrammar(AsTyped) }),
	}
)

func blockGrammar(reading Reading) parser.Parser {
	blocks := []util.PrioritizedValue{
		util.Prioritized(depthGuard{}, 0),
		util.Prioritized(parser.NewSetextHeadingParser(), 100),
		util.Prioritized(parser.NewThematicBreakParser(), 200),
		util.Prioritized(parser.NewListParser(), 300),
		util.Prioritized(parser.NewListItemParser(), 400),
		util.Prioritized(parser.NewCodeBlockParser(), 500),
		util.Prioritized(parser.NewATXHeadingParser(), 600),
		util.Prioritized(parser.NewFencedCodeBlockParser(), 700),
		util.Prioritized(parser.NewBlockquoteParser(), 800),
		util.Prioritized(&fenced{displayMath, "$$", "$$"}, 850),
		util.Prioritized(&fenced{comment, "<!--", "-->"}, 860),
		util.Prioritized(&fenced{shortcode, "{{<", ">}}"}, 870),
		util.Prioritized(extension.NewFootnoteBlockParser(), 900),
		util.Prioritized(parser.NewParagraphParser(), 1000),
	}
	if reading == Current {
		blocks = append(blocks, util.Prioritized(colonLines{}, 880), util.Prioritized(bareMath{}, 890))
	}
	tables := util.Prioritized(pipeTables{}, 200)
	transformers := parser.WithParagraphTransformers(append(parser.DefaultParagraphTransformers(), tables)...)
	return parser.NewParser(parser.WithBlockParsers(blocks...), transformers, inlineParsers(reading))
}

func inlineGrammar(reading Reading) parser.Parser {
	return parser.NewParser(parser.WithBlockParsers(util.Prioritized(parser.NewParagraphParser(), 1000)), inlineParsers(reading))
}

func inlineParsers(reading Reading) parser.Option {
	rules := append(parser.DefaultInlineParsers(),
		util.Prioritized(inlineRule{'$', scanMath}, 50),
		util.Prioritized(rawAttributes{}, 50),
		util.Prioritized(inlineRule{'[', scanBracket}, 150),
		util.Prioritized(inlineRule{'^', scanInlineNote}, 150),
		util.Prioritized(inlineRule{'@', scanKey}, 150))
	if reading == Current {
		rules = append(rules,
			util.Prioritized(inlineRule{'\\', scanBracketedMath}, 50),
			util.Prioritized(inlineRule{'[', scanSpan}, 140),
			util.Prioritized(inlineRule{'^', scanScript}, 160),
			util.Prioritized(inlineRule{'~', scanScript}, 160))
	}
	return parser.WithInlineParsers(rules...)
}

type construct int

const (
	displayMath construct = iota
	comment
	shortcode
	inlineMath
	noteMark
	inlineNote
	citation
	bareKey
	span
	raised
	lowered
	struck
)

var (
	kindFenced = ast.NewNodeKind("Fenced")
	kindToken  = ast.NewNodeKind("Token")
)

// A fencedNode is the lines from an opener to its closer.
type fencedNode struct {
	ast.BaseBlock
	rule   *fenced
	closed bool
}

func (*fencedNode) Kind() ast.NodeKind { return kindFenced }
func (*fencedNode) Dump([]byte, int)   {}
func (*fencedNode) IsRaw() bool        { return true }

// fenced takes whole lines, so that a formula's line which starts with - or = is not a list
// or a heading.
type fenced struct {
	construct      construct
	opener, closer string
}

func (f *fenced) Trigger() []byte { return []byte{f.opener[0]} }

func (f *fenced) Open(_ ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	indent := context.BlockOffset()
	if indent < 0 || !bytes.HasPrefix(line[indent:], []byte(f.opener)) {
		return nil, parser.NoChildren
	}
	_, after, closed := bytes.Cut(line[indent+len(f.opener):], []byte(f.closer))
	after = bytes.TrimSpace(after)
	if f.construct != shortcode && len(after) > 0 && after[0] != '{' {
		return nil, parser.NoChildren // it is part of a paragraph
	}
	node := &fencedNode{rule: f, closed: closed}
	node.Lines().Append(text.NewSegment(segment.Start-segment.Padding+indent, segment.Stop))
	reader.AdvanceToEOL()
	return node, parser.NoChildren
}

func (f *fenced) Continue(n ast.Node, reader text.Reader, _ parser.Context) parser.State {
	node := n.(*fencedNode)
	line, segment := reader.PeekLine()
	if node.closed || f.construct != comment && util.IsBlank(line) {
		return parser.Close
	}
	node.closed = bytes.Contains(line, []byte(f.closer))
	node.Lines().Append(text.NewSegment(segment.Start, segment.Stop))
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (*fenced) Close(ast.Node, text.Reader, parser.Context) {}
func (*fenced) CanInterruptParagraph() bool                 { return true }
func (*fenced) CanAcceptIndentedLine() bool                 { return false }

// tooDeep carries the offset at which depthGuard stopped the parser.
type tooDeep int

// depthGuard opens nothing. It stops goldmark, whose cost grows with the square of the nesting,
// by a panic that parseTree recovers.
type depthGuard struct{}

func (depthGuard) Trigger() []byte { return []byte(">-+*[0123456789") }

func (depthGuard) Open(_ ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	if len(context.OpenedBlocks()) > 2*MaxNesting { // a list and its item are two
		_, segment := reader.Position()
		panic(tooDeep(segment.Start))
	}
	return nil, parser.NoChildren
}

func (depthGuard) Continue(ast.Node, text.Reader, parser.Context) parser.State { return parser.Close }
func (depthGuard) Close(ast.Node, text.Reader, parser.Context)                 {}
func (depthGuard) CanInterruptParagraph() bool                                 { return true }
func (depthGuard) CanAcceptIndentedLine() bool                                 { return false }

// parseTree gives nil and an offset if the text nests too deeply.
func parseTree(grammar parser.Parser, source []byte) (root ast.Node, stoppedAt int) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case tooDeep:
			root, stoppedAt = nil, int(stop)
		default:
			panic(stop)
		}
	}()
	return grammar.Parse(text.NewReader(source)), 0
}

// A tokenNode is one of our inline constructs, as written.
type tokenNode struct {
	ast.BaseInline
	construct construct
	text      string
}

func (*tokenNode) Kind() ast.NodeKind { return kindToken }
func (*tokenNode) Dump([]byte, int)   {}

// An inlineRule's scan gives the length of the construct that text starts with, 0 if there is
// none, or needMore if it may go on in the next line.
type inlineRule struct {
	trigger byte
	scan    func(text []byte, before rune) (construct, int)
}

const (
	needMore = -1
	maxLines = 60 // of one inline construct
)

func (r inlineRule) Trigger() []byte { return []byte{r.trigger} }

func (r inlineRule) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	before := reader.PrecendingCharacter()
	gathered, _ := reader.PeekLine()
	if len(gathered) == 0 || gathered[0] != r.trigger {
		return nil
	}
	earlier := 0 // the length of the lines that the reader has passed
	for range maxLines {
		construct, length := r.scan(gathered, before)
		if length > 0 {
			reader.Advance(max(length-earlier, 0))
			return &tokenNode{construct: construct, text: string(gathered[:length])}
		}
		if length != needMore {
			break
		}
		reader.AdvanceLine()
		line, _ := reader.PeekLine()
		if line == nil {
			break
		}
		earlier = len(gathered)
		gathered = append(gathered[:earlier:earlier], line...)
	}
	return nil // goldmark puts the reader back
}
