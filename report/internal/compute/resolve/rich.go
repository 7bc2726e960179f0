package resolve

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/doc"
)

// richOf gives the words around a key as runs in the type of look.
func richOf(text doc.Inlines, look csl.Run) (runs csl.Text) {
	for _, node := range text {
		run := look
		switch node := node.(type) {
		case *doc.Text:
			run.Text = strings.ReplaceAll(node.Value, "\n", " ")
			runs = append(runs, run)
		case *doc.Span:
			run.Emphasis = run.Emphasis != node.Emphasis
			if node.Strong {
				run.Weight = "bold"
			}
			runs = append(runs, richOf(node.Text, run)...)
		}
	}
	return runs
}

// inlinesOf gives what a style wrote as text of the document, with one link for each stretch that has an address.
func inlinesOf(text csl.Text, pos diag.Pos) (out doc.Inlines) {
	for len(text) > 0 {
		address, end := text[0].URL, 1
		for end < len(text) && text[end].URL == address {
			end++
		}
		words := typeOf(text[:end], pos)
		text = text[end:]
		key, isEntry := strings.CutPrefix(address, "#")
		switch {
		case isEntry:
			out = append(out, &doc.Span{Text: words, Anchor: entryAnchor(key)})
		case address != "":
			out = append(out, &doc.Span{Text: words, URL: address})
		default:
			out = append(out, words...)
		}
	}
	return out
}

func typeOf(text csl.Text, pos diag.Pos) (out doc.Inlines) {
	var last *doc.Text
	for i, run := range text {
		var node doc.Inline
		switch {
		case run.Kind == csl.LineBreak:
			node, last = &doc.Break{}, nil
		case run.Math != nil:
			node, last = &doc.Math{Pos: pos, Source: run.Text, Formula: run.Math}, nil
		case last != nil && run.Font == text[i-1].Font && run.Emphasis == text[i-1].Emphasis:
			last.Value += run.Text
			continue
		default:
			last = &doc.Text{Pos: pos, Value: run.Text}
			node = last
		}
		if run.Font != (csl.Font{}) || run.Emphasis {
			node = spanOf(run, node)
		}
		out = append(out, node)
	}
	return out
}

var scripts = map[string]doc.Script{"sup": doc.Raised, "sub": doc.Lowered}

func spanOf(run csl.Run, node doc.Inline) *doc.Span {
	return &doc.Span{
		Text:      doc.Inlines{node},
		Emphasis:  run.Emphasis != (run.Style == "italic" || run.Style == "oblique"),
		Strong:    run.Weight == "bold",
		SmallCaps: run.Variant == "small-caps",
		Underline: run.Decoration == "underline",
		Script:    scripts[run.Align],
	}
}
