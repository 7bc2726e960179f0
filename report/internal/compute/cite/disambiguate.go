package cite

import (
	"strings"

	"example.com/cuadros/report/internal/model/csl"
)

// A shownName is an author as a citation has it.
type shownName struct {
	csl.Name
	hasInitials bool // the style would cut its given names
}

// probe writes a work as a later citation of it would.
func (p *Processor) probe(w *work) (*renderer, string) {
	r := p.renderer(p.style.Citation, w)
	r.place.position = subsequent
	return r, joined(r.parts(r.section.Layout.Children), "").String()
}

// alike gives the sets of works that would be cited with the same words, and how many wordings there are.
func (p *Processor) alike(works []*work) (sets [][]*work, wordings int) {
	var all [][]*work
	places := map[string]int{}
	for _, w := range works {
		_, text := p.probe(w)
		place, seen := places[text]
		if !seen {
			place = len(all)
			places[text], all = place, append(all, nil)
		}
		all[place] = append(all[place], w)
	}
	for _, set := range all {
		if len(set) > 1 {
			sets = append(sets, set)
		}
	}
	return sets, len(all)
}

// disambiguate tries the specification's four methods in turn, each on the works that are still cited alike.
func (p *Processor) disambiguate() {
	section := p.style.Citation
	isByCite := section.GivenNameRule == "" || section.GivenNameRule == "by-cite"
	if section.AddGivenName && !isByCite {
		p.tellNamesakesApart(p.works)
	}
	sets, _ := p.alike(p.works)
	apply := func(isWanted bool, method func(set []*work)) {
		if !isWanted {
			return
		}
		var remaining [][]*work
		for _, set := range sets {
			method(set)
			still, _ := p.alike(set)
			remaining = append(remaining, still...)
		}
		sets = remaining
	}
	apply(section.AddGivenName && isByCite, p.addGivenNames)
	apply(section.AddNames, p.addNames)
	apply(true, func(set []*work) {
		for _, w := range set {
			w.isAmbiguous = true
		}
	})
	apply(section.AddYearSuffix, func(set []*work) {
		for i, w := range set {
			w.yearSuffix = i + 1
		}
	})
}

// tellNamesakesApart shows as much of each given name as tells it from others with its family name.
func (p *Processor) tellNamesakesApart(works []*work) {
	type author struct {
		shownName
		of *work
	}
	rule, families := p.style.Citation.GivenNameRule, map[string][]author{}
	for _, w := range works {
		r, _ := p.probe(w)
		for i, name := range r.shownNames {
			if name.Given != "" && (i == 0 || !strings.HasPrefix(rule, "primary-name")) {
				family := collated(name.NonDropping + " " + name.Family)
				families[family] = append(families[family], author{name, w})
			}
		}
	}
	for _, namesakes := range families {
		givens, sharing := map[string]bool{}, map[string]int{}
		for _, a := range namesakes {
			if !givens[collated(a.Given)] {
				givens[collated(a.Given)] = true
				sharing[initialsKey(a.Given)]++
			}
		}
		if len(givens) == 1 {
			continue
		}
		onlyInitials := strings.HasSuffix(rule, "with-initials")
		for _, a := range namesakes {
			initialsHelp := sharing[initialsKey(a.Given)] == 1 || onlyInitials && len(sharing) > 1
			switch {
			case a.hasInitials && initialsHelp:
				a.of.show(a.Name, withInitials)
			case !onlyInitials:
				a.of.show(a.Name, inFull)
			}
		}
	}
}

func initialsKey(given string) string { return collated(initials(given, " ", true, false)) }

func (w *work) show(name csl.Name, level givenLevel) {
	if w.givenLevels == nil {
		w.givenLevels = map[csl.Name]givenLevel{}
	}
	w.givenLevels[name] = level
}

// addGivenNames shows more of one author after another, where that tells some of the works apart.
func (p *Processor) addGivenNames(set []*work) {
	const mostNames = 25
	shown := map[*work][]shownName{}
	for _, w := range set {
		r, _ := p.probe(w)
		shown[w] = r.shownNames
	}
	for place := range min(len(shown[set[0]]), mostNames) {
		for _, level := range []givenLevel{withInitials, inFull} {
			sets, _ := p.alike(set)
			for _, still := range sets {
				p.tryGivenName(still, shown, place, level)
			}
		}
	}
}

func (p *Processor) tryGivenName(set []*work, shown map[*work][]shownName, place int, level givenLevel) {
	before := map[*work]givenLevel{}
	for _, w := range set {
		if place < len(shown[w]) {
			before[w] = w.givenLevels[shown[w][place].Name]
			w.show(shown[w][place].Name, max(level, before[w]))
		}
	}
	_, wordings := p.alike(set)
	if wordings > 1 {
		return
	}
	for w, level := range before {
		w.show(shown[w][place].Name, level)
	}
}

// addNames shows the fewest names that tell some of the works apart, and goes on with those still alike.
func (p *Processor) addNames(set []*work) {
	const mostNames = 25
	section := p.style.Citation
	before, shown, most := set[0].leastNames, 0, 0
	for _, w := range set {
		r, _ := p.probe(w)
		shown, most = len(r.shownNames), max(most, len(r.shownNames)+r.hiddenNames)
	}
	for count := shown + 1; count <= min(most, mostNames) && count > before; count++ {
		for _, w := range set {
			w.leastNames = count
		}
		if section.AddGivenName && !strings.HasPrefix(section.GivenNameRule, "primary-name") {
			p.addGivenNames(set)
		}
		sets, wordings := p.alike(set)
		if wordings > 1 {
			for _, still := range sets {
				p.addNames(still)
			}
			return
		}
	}
	for _, w := range set {
		w.leastNames = before
	}
}
