package resolve

import (
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

var footingLabel = lazy.Regexp(`^(?:((?:Fuente|Fonte|Source)s?:)|(?:Nota|Note)s?[:.])\s*`)

// withFootings gives each numbered table or figure the source and the note that are typed as paragraphs under it,
// which would otherwise stay behind when it floats.
func withFootings(blocks []doc.Block) (kept []doc.Block) {
	for _, block := range blocks {
		division, ok := block.(*doc.Division)
		if ok {
			division.Blocks = withFootings(division.Blocks)
		}
		paragraph, isText := block.(*doc.Paragraph)
		caption := doc.CaptionOf(last(kept))
		isUnderFloat := isText && caption != nil && caption.Numbered()
		if isUnderFloat && takeFooting(caption, paragraph.Text) {
			continue
		}
		kept = append(kept, block)
	}
	return kept
}

func takeFooting(caption *doc.Caption, text doc.Inlines) bool {
	plain := text.Plain()
	match := footingLabel().FindStringSubmatch(plain)
	switch {
	case match != nil && match[1] != "" && caption.Source == nil:
		caption.Source = withoutStart(text, len(strings.TrimSpace(match[0])))
	case match != nil && match[1] == "":
		caption.Remark = withRemark(caption.Remark, withoutStart(text, len(strings.TrimSpace(match[0]))))
	case strings.HasPrefix(plain, "*") && strings.Contains(plain, "<"): // levels of significance
		caption.Remark = withRemark(caption.Remark, text)
	default:
		return false
	}
	return true
}

func withRemark(remark, more doc.Inlines) doc.Inlines {
	if remark == nil {
		return more
	}
	return doc.Join([]doc.Inlines{remark, more}, " ")
}

// withoutStart drops so many bytes of a text's words, whatever their type.
func withoutStart(text doc.Inlines, length int) doc.Inlines {
	return text.Rewrite(func(node doc.Inline) (doc.Inlines, bool) {
		words, isWords := node.(*doc.Text)
		if !isWords || length == 0 {
			return nil, false
		}
		rest, dropped := *words, min(length, len(words.Value))
		rest.Value, length = rest.Value[dropped:], length-dropped
		return doc.Inlines{&rest}, true
	})
}
