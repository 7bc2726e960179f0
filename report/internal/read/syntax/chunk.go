package syntax

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/yamlin"
)

var (
	engineForm = lazy.Regexp(`^\{\s*(\w+)\s*(.*)\}$`)
	nameForm   = lazy.Regexp(`^[\pL_][\pL\pN_]*$`)
)

type chunkOptions struct {
	Echo    bool   `yaml:"echo"`
	Eval    bool   `yaml:"eval"`
	Include bool   `yaml:"include"`
	Setup   bool   `yaml:"setup"`
	Warning bool   `yaml:"warning"`
	Label   string `yaml:"label"` // Quarto's name for a block, which nothing here refers to
}

type dataChunkOptions struct {
	chunkOptions
	doc.DataOptions
}

// fence gives a chunk for {starlark} and {data}, and a listing for anything else.
func (c *converter) fence(node *ast.FencedCodeBlock) doc.Block {
	var match []string
	if node.Info != nil {
		match = engineForm().FindStringSubmatch(strings.TrimSpace(string(node.Info.Value(c.source))))
	}
	if match == nil {
		c.noticeBareFence(node)
		return c.listing(node)
	}
	pos, engine, inBraces := c.pos(node), match[1], match[2]
	if engine != "starlark" && engine != "data" {
		hint := diag.Suggest(engine, []string{"starlark", "data"})
		c.faults.Warn(pos, diag.Faultf("a {%s} block is printed, not run", engine).Hinted(hint))
		return c.listing(node)
	}
	if inBraces != "" {
		fault := diag.Faultf("a block's options do not go in its braces")
		c.faults.Error(pos, fault.WithHint("put each on a first line of its own, as in #| echo: true"))
	}
	return c.chunk(node, engine == "data")
}

func (c *converter) chunk(node *ast.FencedCodeBlock, isData bool) *doc.Chunk {
	pos := c.pos(node)
	options, lines := c.chunkLines(node, isData)
	chunk := &doc.Chunk{
		Pos:     pos,
		Lines:   lines,
		Echo:    options.Echo,
		Skipped: !options.Eval,
		Hidden:  !options.Include,
		Setup:   options.Setup && c.reading == Current,
		Quiet:   !options.Warning,
	}
	if !c.isClosed(node) {
		c.faults.Error(pos, diag.Faultf("this block is never closed").WithHint("end it with a line of ```"))
		chunk.Lines, chunk.Skipped = nil, true
	}
	if isData {
		chunk.Data = &options.DataOptions
	}
	if isData && !nameForm().MatchString(options.Name) {
		fault := diag.Faultf("a {data} block needs a name of letters, digits and _")
		c.faults.Error(pos, fault.WithHint("start it with a line such as #| name: censo"))
		chunk.Skipped = true
	}
	if strings.HasPrefix(options.Label, "tbl-") || strings.HasPrefix(options.Label, "fig-") {
		fault := diag.Faultf("a block's label does not label what it places")
		c.faults.Warn(pos, fault.WithHint("give label=%q to cuadro() or grafico()", options.Label))
	}
	return chunk
}

// chunkLines reads the lines that start with #| at the top of a block as its options, and gives the others.
func (c *converter) chunkLines(node *ast.FencedCodeBlock, isData bool) (options dataChunkOptions, lines []doc.Line) {
	options.Eval, options.Include, options.Warning = true, true, true
	if c.settings != nil {
		options.Echo, options.Warning = c.settings.Execute.Echo && !isData, c.settings.Execute.Warning
	}
	for i := range node.Lines().Len() {
		segment := node.Lines().At(i)
		line := doc.Line{Pos: c.origin.Add(segment.Start), Text: strings.TrimSuffix(string(segment.Value(c.source)), "\n")}
		option, isOption := strings.CutPrefix(line.Text, "#|")
		if !isOption || len(lines) > 0 {
			lines = append(lines, line)
			continue
		}
		root, err := yamlin.Parse(option, line.Pos.Add(2))
		switch {
		case err != nil:
			c.faults.Error(line.Pos, err)
		case isData:
			yamlin.Into(root, &options, c.faults)
		default:
			yamlin.Into(root, &options.chunkOptions, c.faults)
		}
	}
	return options, lines
}

// isClosed looks for a block's closing fence, since CommonMark silently lets one without it run to the end.
func (c *converter) isClosed(node *ast.FencedCodeBlock) bool {
	end := node.Info.Segment.Stop
	if node.Lines().Len() > 0 {
		end = node.Lines().At(node.Lines().Len() - 1).Stop
	}
	rest := strings.TrimLeft(c.text[min(end, len(c.text)):], " \t\n>")
	return strings.HasPrefix(rest, "```") || strings.HasPrefix(rest, "~~~")
}
