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
		isReachable := isOpen && (mayMove || place == len(groups)-1)
		if cite.Prefix != nil || cite.author == "" || !isReachable {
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
		haveLetters := cite.work.yearSuffix > 0 && previous.work.yearSuffix > 0
		mayShareYear := strings.HasPrefix(section.Collapse, "year-suffix") && cite.isBare() && previous.Locator == ""
		if haveLetters && mayShareYear && year(cite) == year(previous) {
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

// ranged keeps only the ends of each row of three or more cites whose numbers follow one another.
func (p *Processor) ranged(cites []*rendered, number func(*rendered) int) (kept []*rendered) {
	follows := func(a, b *rendered) bool {
		return a.Locator == "" && a.Suffix == nil && b.isBare() && number(b) == number(a)+1
	}
	for len(cites) > 0 {
		length := 1
		for length < len(cites) && follows(cites[length-1], cites[length]) {
			length++
		}
		row := cites[:length]
		cites = cites[length:]
		if length < 3 {
			kept = append(kept, row...)
			continue
		}
		row[length-1].joint = "–"
		kept = append(kept, row[0], row[length-1])
		if len(cites) > 0 {
			cites[0].joint = csl.Or(p.style.Citation.AfterCollapseDelimiter, cites[0].joint)
		}
	}
	return kept
}
