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

// fence gives a chunk for {starlark} and {data}, and a listing for anything else.
func (c *converter) fence(node *ast.FencedCodeBlock) doc.Block {
	pos := c.pos(node)
	var match []string
	if node.Info != nil {
		match = engineForm().FindStringSubmatch(strings.TrimSpace(string(node.Info.Value(c.source))))
	}
	switch {
	case match == nil:
		c.noticeBareFence(node)
		return c.listing(node)
	case match[1] != "starlark" && match[1] != "data":
		c.faults.Warn(
			pos,
			diag.Errorf(pos, "a {%s} block is printed, not run", match[1]).
				Hinted(diag.Suggest(match[1], []string{"starlark", "data"})),
		)
		return c.listing(node)
	case match[2] != "":
		c.faults.Error(
			pos,
			diag.Errorf(pos, "a block's options do not go in its braces").
				WithHint("put each on a first line of its own, as in #| echo: true"),
		)
	}
	chunk := &doc.Chunk{Pos: pos}
	var data struct {
		chunkOptions
		doc.DataOptions
	}
	options := &data.chunkOptions
	options.Eval, options.Include, options.Warning = true, true, true
	if c.settings != nil {
		options.Echo, options.Warning = c.settings.Execute.Echo && match[1] == "starlark", c.settings.Execute.Warning
	}
	end := node.Info.Segment.Stop
	for i := range node.Lines().Len() {
		segment := node.Lines().At(i)
		line := doc.Line{
			Pos:  c.origin.Add(segment.Start),
			Text: strings.TrimSuffix(string(segment.Value(c.source)), "\n"),
		}
		end = segment.Stop
		option, isOption := strings.CutPrefix(line.Text, "#|")
		if !isOption || len(chunk.Lines) > 0 {
			chunk.Lines = append(chunk.Lines, line)
		} else if root, err := yamlin.Parse(option, line.Pos.Add(2)); err != nil {
			c.faults.Error(line.Pos, err)
		} else if match[1] == "data" {
			yamlin.Into(root, &data, c.faults)
		} else {
			yamlin.Into(root, options, c.faults)
		}
	}
	rest := strings.TrimLeft(c.text[min(end, len(c.text)):], " \t\n>")
	if !strings.HasPrefix(rest, "```") &&
		!strings.HasPrefix(rest, "~~~") {
		c.faults.Error(pos, diag.Errorf(pos, "this block is never closed").WithHint("end it with a line of ```"))
		chunk.Lines = nil
		options.Eval = false
	}
	if match[1] == "data" {
		chunk.Data = &data.DataOptions
		if !nameForm().MatchString(data.Name) {
			c.faults.Error(
				pos,
				diag.Errorf(pos, "a {data} block needs a name of letters, digits and _").
					WithHint("start it with a line such as #| name: censo"),
			)
			options.Eval = false
		}
	}
	if strings.HasPrefix(options.Label, "tbl-") || strings.HasPrefix(options.Label, "fig-") {
		c.faults.Warn(
			pos,
			diag.Errorf(pos, "a block's label does not label what it places").
				WithHint("give label=%q to cuadro() or grafico()", options.Label),
		)
	}
	chunk.Echo, chunk.Skipped, chunk.Hidden = options.Echo, !options.Eval, !options.Include
	chunk.Setup, chunk.Quiet = options.Setup && c.reading == Current, !options.Warning
	return chunk
}
