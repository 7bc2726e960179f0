package syntax

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
)

// crossReference gives nil for a key that does not start as a label does.
func (c *converter) crossReference(key string, pos diag.Pos) *doc.Ref {
	if c.reading == Current { // pandoc-crossref writes tbl:a for tbl-a
		prefixEnd := min(len(key), len("tbl:"))
		key = strings.Replace(key[:prefixEnd], ":", "-", 1) + key[prefixEnd:]
	}
	return crossReference(key, pos)
}

func crossReference(key string, pos diag.Pos) *doc.Ref {
	prefix, rest, found := strings.Cut(key, "-")
	lower := strings.ToLower(prefix)
	if found && slices.Contains([]string{"tbl", "fig", "eq", "sec"}, lower) {
		return &doc.Ref{Pos: pos, Label: lower + "-" + rest, Capital: lower != prefix}
	}
	return nil
}

// bareKey reads @key, and @key [p. 3].
func (c *converter) bareKey(written string, pos diag.Pos) doc.Inline {
	key, locator, _ := strings.Cut(written[1:], " ")
	ref := c.crossReference(key, pos)
	if ref != nil {
		return ref
	}
	item := doc.CitationItem{Pos: pos, Key: strings.Trim(key, "{}"), Suffix: c.affix(strings.Trim(locator, "[]"), pos)}
	return &doc.Citation{Pos: pos, InText: true, Items: []doc.CitationItem{item}}
}

// affix reads the words around a key, in which only emphasis counts.
func (c *converter) affix(text string, pos diag.Pos) doc.Inlines {
	if strings.ContainsAny(text, "@^") {
		return doc.Inlines{&doc.Text{Pos: pos.Pinned(), Value: strings.TrimSpace(text)}}
	}
	return c.reparse(text, pos.Pinned())
}

// bracketed reads [see @a, p. 3; -@b] and [@a apud @b]. Cross-references in brackets are set in place.
func (c *converter) bracketed(inside string, pos diag.Pos) (out doc.Inlines) {
	cited := &doc.Citation{Pos: pos}
	matches := citedKey().FindAllStringSubmatchIndex(inside, -1)
	prefix := inside[:matches[0][2]]
	for i, match := range matches {
		suffix, nextPrefix, isParted := inside[match[1]:], "", true
		if i+1 < len(matches) {
			suffix, nextPrefix, isParted = splitBetweenKeys(inside[match[1]:matches[i+1][2]])
		}
		item := doc.CitationItem{Pos: pos.Add(1 + match[3]), Key: strings.Trim(inside[match[4]:match[5]], "{}")}
		item.YearOnly, item.RunsOn = match[3] > match[2], !isParted && strings.TrimSpace(suffix) != ""
		ref := c.crossReference(item.Key, item.Pos)
		if ref != nil {
			ref.Bare, ref.Listed = item.YearOnly, out != nil && strings.TrimSpace(prefix) == ""
			if out != nil && !ref.Listed {
				prefix = "," + prefix
			}
			if ref.Listed {
				prefix = ""
			}
			out = append(out, doc.Literal(prefix)...)
			out = append(out, ref)
			out = append(out, doc.Literal(suffix)...)
		} else {
			item.Prefix, item.Suffix = c.affix(prefix, item.Pos), c.affix(suffix, item.Pos)
			cited.Items = append(cited.Items, item)
		}
		prefix = nextPrefix
	}
	if len(cited.Items) > 0 && out != nil {
		out = append(out, doc.Literal(" ")...)
	}
	if len(cited.Items) > 0 {
		out = append(out, cited)
	}
	return out
}

// splitBetweenKeys shares the words between two keys. Unless a semicolon or a last comma parts the keys, the
// words lead from one to the other, as "apud" does.
func splitBetweenKeys(between string) (suffix, nextPrefix string, isParted bool) {
	end := strings.LastIndexByte(between, ';')
	switch {
	case end >= 0:
		return between[:end], between[end+1:], true
	case strings.HasSuffix(strings.TrimSpace(between), ","):
		return strings.TrimRight(between, ", \n"), "", true
	}
	return between, "", false
}
