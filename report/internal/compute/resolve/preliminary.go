package resolve

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// gatherPreliminary moves the front sections, the dedication and the opening epigraph out of the body, and
// adds the abstracts to them.
func (r *resolver) gatherPreliminary() {
	var front, body []doc.Block
	isInSection := false
	for _, block := range r.document.Body {
		isFront := isInSection
		switch block := block.(type) {
		case *doc.Heading:
			if block.Front {
				block.Level, block.Appendix = 1, false
			}
			isInSection = block.Front || isInSection && block.Level > 1 && !block.Appendix
			isFront = isInSection
		case *doc.Division:
			_, isUnderHeading := last(front).(*doc.Heading)
			isOpening := block.Kind == doc.Epigraph && body == nil && !isUnderHeading
			block.OwnPage = isOpening || block.Kind == doc.Dedication && !isUnderHeading
			isFront = isFront || block.OwnPage
		case *doc.Index:
			isFront, isInSection = isFront || body == nil, false
		}
		if isFront {
			front = append(front, block)
		} else {
			body = append(body, block)
		}
	}
	at := slices.IndexFunc(front, func(block doc.Block) bool { return isIndex(block) || headsAbstract(block) })
	if at < 0 {
		at = len(front)
	}
	front = slices.Insert(front, at, r.abstracts()...)
	r.dressPreliminary(front)
	r.document.Preliminary, r.document.Body, r.document.Abstracts = front, body, nil
}

func last(blocks []doc.Block) doc.Block {
	if len(blocks) == 0 {
		return nil
	}
	return blocks[len(blocks)-1]
}

func isIndex(block doc.Block) bool {
	_, is := block.(*doc.Index)
	return is
}

func headsAbstract(block doc.Block) bool {
	heading, ok := block.(*doc.Heading)
	titles := []string{"abstract", "resumen", "resumo", "resume", "summary"}
	return ok && heading.Front && slices.Contains(titles, diag.Fold(heading.Text.Plain()))
}

func (r *resolver) dressPreliminary(blocks []doc.Block) {
	isAbstract := false
	doc.Walk(blocks, func(block doc.Block) {
		switch block := block.(type) {
		case *doc.Heading:
			block.Unnumbered, block.Unlisted = true, block.Unlisted || !r.Template.Index.Front || !block.Front
			isAbstract = headsAbstract(block) || isAbstract && !block.Front
		case *doc.Paragraph:
			if isAbstract && !block.Keywords && !isWanted(r.Template.Abstract.Indent, true) {
				block.Flush = true
			}
		}
	})
}

func (r *resolver) abstracts() (blocks []doc.Block) {
	for _, abstract := range r.document.Abstracts {
		if len(abstract.Blocks) == 0 {
			continue
		}
		l, text := r.Language.For(abstract.Lang), abstract.Blocks
		heading := &doc.Heading{Spoken: abstract.Spoken, Level: 1, Front: true, Text: doc.Worded(l.Abstract)}
		own, ok := text[0].(*doc.Heading)
		if ok && abstract.Lang != "" {
			heading.Text, text = own.Text, text[1:]
		}
		doc.Walk(text, func(block doc.Block) {
			inner, ok := block.(*doc.Heading)
			if ok {
				inner.Level, inner.Appendix, inner.Front = max(inner.Level, 2), false, false
			}
		})
		blocks = append(append(blocks, heading), text...)
		if len(abstract.Keywords) > 0 {
			blocks = append(blocks, r.keywords(abstract, l))
		}
	}
	return blocks
}

func (r *resolver) keywords(abstract *doc.Abstract, l *style.Language) *doc.Paragraph {
	look := cmp.Or(r.Template.Abstract.KeywordsLabel, &style.Text{Italic: true})
	label := &doc.Span{
		Text:      doc.Literal(l.Keywords),
		Worded:    true,
		Emphasis:  look.Italic,
		Strong:    look.Bold,
		SmallCaps: look.SmallCaps,
	}
	separator := cmp.Or(r.Template.Abstract.Separator, "; ")
	text := slices.Concat(doc.Inlines{label}, doc.Literal(": "), doc.Join(abstract.Keywords, separator))
	isSentence := !strings.HasPrefix(separator, ",")
	if isSentence {
		text = append(text, doc.Literal(".")...)
	}
	return &doc.Paragraph{Spoken: abstract.Spoken, Text: text, Keywords: true, Flush: isSentence}
}
