package cite

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
)

func (c *rendered) isBare() bool { return c.Prefix == nil && c.Suffix == nil && c.Locator == "" }

// collapsed writes an author once for several works, and three numbers or letters in a row as a range.
func (p *Processor) collapsed(cites []*rendered) []*rendered {
	section := p.style.Citation
	switch {
	case section.Collapse == "citation-number":
		return p.ranged(cites, func(c *rendered) int { return c.work.number })
	case section.Collapse == "" && section.GroupDelimiter == nil:
		return cites
	}
	var all []*rendered
	wasCollapsed := false
	for _, group := range groupsOf(cites, len(section.Keys) > 0) {
		if wasCollapsed {
			group[0].joint = csl.Or(section.AfterCollapseDelimiter, group[0].joint)
		}
		wasCollapsed = len(group) > 1
		all = append(all, p.byOneAuthor(group)...)
	}
	return all
}

// groupsOf gathers the cites of each author: all of them if they may be moved, and else the adjacent ones.
func groupsOf(cites []*rendered, mayMove bool) (groups [][]*rendered) {
	open := map[string]int{}
	for _, cite := range cites {
		place, isOpen := open[cite.author]
		if cite.Prefix != nil || cite.author == "" || !mayMove && place != len(groups)-1 || !isOpen {
			place, groups = len(groups), append(groups, nil)
		}
		if cite.Prefix != nil {
			clear(open)
		}
		groups[place], open[cite.author] = append(groups[place], cite), place
		if cite.RunsOn {
			clear(open)
		}
	}
	return groups
}

func (p *Processor) byOneAuthor(group []*rendered) []*rendered {
	section := p.style.Citation
	year := func(cite *rendered) string {
		r := p.citeRenderer(cite)
		r.omitsAuthor, r.omitsSuffix = true, true
		return joined(r.parts(section.Layout.Children), "").String()
	}
	letters := map[*rendered]int{}
	for i, cite := range group[1:] {
		previous := group[i]
		if previous.Locator == "" && previous.Suffix == nil {
			cite.joint = csl.Or(section.GroupDelimiter, ", ")
		} else {
			cite.joint = csl.Or(section.AfterCollapseDelimiter, cite.joint)
		}
		if section.Collapse == "" {
			continue
		}
		r := p.citeRenderer(cite)
		r.omitsAuthor = true
		cite.text = joined(r.parts(section.Layout.Children), "")
		sharesYear := strings.HasPrefix(section.Collapse, "year-suffix") && cite.isBare() && previous.Locator == "" &&
			min(cite.work.yearSuffix, previous.work.yearSuffix) > 0 && year(cite) == year(previous)
		if sharesYear {
			cite.text = r.yearSuffix()
			cite.joint = csl.Or(cmp.Or(section.YearSuffixDelimiter, section.GroupDelimiter), section.Layout.Delimiter())
			letters[previous], letters[cite] = previous.work.yearSuffix, cite.work.yearSuffix
		}
	}
	group = slices.DeleteFunc(group, func(cite *rendered) bool { return len(cite.text) == 0 && cite.isBare() })
	if section.Collapse != "year-suffix-ranged" {
		return group
	}
	return p.ranged(group, func(c *rendered) int { return cmp.Or(letters[c], -1) })
}

func (p *Processor) ranged(cites []*rendered, number func(*rendered) int) (kept []*rendered) {
	follows := func(a, b *rendered) bool {
		return a.Locator == "" && a.Suffix == nil && b.isBare() && number(b) == number(a)+1
	}
	for start, end := 0, 1; start < len(cites); start, end = end, end+1 {
		for end < len(cites) && follows(cites[end-1], cites[end]) {
			end++
		}
		if end-start < 3 {
			kept = append(kept, cites[start:end]...)
			continue
		}
		cites[end-1].joint = "–"
		kept = append(kept, cites[start], cites[end-1])
		if end < len(cites) {
			cites[end].joint = csl.Or(p.style.Citation.AfterCollapseDelimiter, cites[end].joint)
		}
	}
	return kept
}
