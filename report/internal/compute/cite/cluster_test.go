package cite

import (
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/csl"
)

const byAuthorAndYear = `<sort><key variable="author"/><key variable="issued"/></sort>`

func TestTheAuthorsWordsStandAroundEachCite(t *testing.T) {
	p := paper{style: citation("", authorDate)}
	p.cites(t, "see@paz, p. 3 and more; also @rey", "(see Paz 2001, 3 and more; also Rey 1990)")
	p.cites(t, "-@paz | [@paz ]", "(2001) | ([Paz 2001 ])")
	p.cites(t, "@paz; , unlike@rey", "(Paz 2001, unlike Rey 1990)")
	p.cites(t, "@rey apud>; @paz", "(Rey 1990 apud Paz 2001)")
	p.cites(t, "enclosed: @paz", "Paz 2001")
}

func TestCitesAreSortedOnlyWhereNoWordsPartThem(t *testing.T) {
	p := paper{style: citation("", byAuthorAndYear+authorDate)}
	p.cites(t, "@sol; @paz; @rey; @paz99", "(Paz 1999; Paz 2001; Rey 1990; Sol 1980)")
	p.cites(t, "see@sol; @paz", "(see Paz 2001; Sol 1980)")
	p.cites(t, "@sol; @rey; but@paz", "(Rey 1990; Sol 1980; but Paz 2001)")
	p.cites(t, "@sol; @rey; @paz too", "(Rey 1990; Sol 1980; Paz 2001 too)")
	p.cites(t, "@sol too; @paz", "(Sol 1980 too; Paz 2001)")
	p.cites(t, "@sol apud>; @rey; @paz", "(Sol 1980 apud Rey 1990; Paz 2001)")
}

func TestOurStylesWithNoKeysKeepTheOrderOfAuthorsAndSortEachOnesWorks(t *testing.T) {
	p := paper{style: citation(`collapse="year"`, authorDate) + bibliography("", byAuthorAndYear+layout(title))}
	p.cites(t, "@rey; @paz; @sol; @paz99", "(Rey 1990; Paz 2001; Sol 1980; Paz 1999)")
	p.isOurs = true
	p.cites(t, "@rey; @paz; @sol; @paz99", "(Rey 1990; Paz 1999, 2001; Sol 1980)")
}

func TestANarrativeCitationPutsItsAuthorsInTheSentence(t *testing.T) {
	const symbol = `<names variable="author" suffix=" "><name form="short" and="symbol" delimiter="; "/></names>`
	p := paper{style: citation("", inBrackets+symbol+year+`</layout>`)}
	p.cites(t, "@two | narrative: @two", "(Paz & Rey 2002) | Paz and Rey^(2002)")
	p.cites(t, "narrative: @three", "Paz, Rey, and Sol^(2005)")
	p.cites(t, "narrative enclosed: @two", "Paz & Rey 2002")
	p.language = "es"
	p.cites(t, "narrative: @three", "Paz, Rey y Sol^(2005)")

	shortened := paper{style: citation(`et-al-subsequent-min="3" et-al-subsequent-use-first="1"`, authorDate)}
	shortened.cites(t, "narrative: @three | narrative: @three", "Paz, Rey, and Sol^(2005) | Paz et al.^(2005)")

	ampersand := paper{style: `<locale><terms><term name="and">&amp;</term></terms></locale>` + citation("", authorDate)}
	ampersand.cites(t, "@two | narrative: @two", "(Paz & Rey 2002) | Paz and Rey^(2002)")

	numeric := paper{style: citation("", inBrackets+number+`</layout>`)}
	numeric.cites(t, "narrative: @two | narrative: @three", "Paz and Rey^(1) | Paz et al.^(2)")
	numeric.cites(t, "narrative: @edited | narrative: @anon", "Mar^(1) | Anuario^(2)")
	numeric.cites(t, "enclosed: @paz | narrative enclosed: @paz", "(1) | Paz^(1)")
}

func TestANoteStartsWithACapitalUnlessItIsWithinTheAuthorsOwn(t *testing.T) {
	p := paper{attributes: `class="note"`, style: citation("", `<layout suffix=".">`+title+`</layout>`)}
	p.cites(t, "see also@paz | enclosed: see@paz | narrative: @paz", "See also Uno. | see Uno | Paz^Uno.")
}

func TestCitesLinkToTheirEntriesExceptInNotes(t *testing.T) {
	for class, want := range map[string][]string{"in-text": {"", "#paz", "", "#rey", ""}, "note": {""}} {
		p := paper{attributes: `class="` + class + `"`, style: citation("", authorDate)}
		processor, clusters := p.start(t.Context(), t, "@paz; @rey | narrative: @sol")
		var links []string
		for _, run := range processor.Cite(clusters[0]).Text {
			links = append(links, run.URL)
		}
		links = slices.Compact(links)
		authors := processor.Cite(clusters[1]).Authors
		if !slices.Equal(links, want) || authors[0].URL != "#sol" {
			t.Errorf("%s: the links are %q and %q, not %q and #sol", class, links, authors[0].URL, want)
		}
	}
}

func TestThreeNumbersInARowMakeARangeAndTwoDoNot(t *testing.T) {
	const all = "@paz; @rey; @sol; @two; @three; @zas | "
	numbers := `<sort><key variable="citation-number"/></sort><layout delimiter=",">` + number + locator + `</layout>`
	p := paper{style: citation(`collapse="citation-number"`, numbers)}
	for typed, want := range map[string]string{
		"@paz; @rey":                    "1,2",
		"@paz; @rey; @sol":              "1–3",
		"@sol; @paz; @rey":              "1–3",
		"@paz; @rey; @two":              "1,2,4",
		"@paz; @sol; @two; @three":      "1,3–5",
		"@paz; @rey; @sol; @three":      "1–3,5",
		"@paz, p. 9; @rey; @sol":        "1, 9,2,3",
		"@paz; @rey; @sol, p. 9":        "1,2,3, 9",
		"@paz; @rey; @sol too":          "1,2,3 too",
		"@paz too; @rey; @sol":          "1 too,2,3",
		"@paz; see@rey; @sol":           "1,see 2,3",
		"see@paz; @rey; @sol; @two too": "see 1–3,4 too",
	} {
		p.cites(t, all+typed, "1–6 | "+want)
	}
	p.style = citation(`collapse="citation-number" after-collapse-delimiter=";"`, numbers)
	p.cites(t, all+"@paz; @rey; @sol; @three; @zas", "1–6 | 1–3;5,6")
	p.style = citation("", numbers)
	p.cites(t, "@paz; @rey; @sol", "1,2,3")
}

func TestAnAuthorIsWrittenOnceForSeveralWorks(t *testing.T) {
	const letters = `disambiguate-add-year-suffix="true" `
	for _, c := range []struct{ attributes, sort, typed, want string }{
		{``, "", "@paz99; @paz", "(Paz 1999; Paz 2001)"},
		{`collapse="year"`, "", "@paz99; @paz; @rey", "(Paz 1999, 2001; Rey 1990)"},
		{`collapse="year"`, "", "@paz99; @rey; @paz", "(Paz 1999; Rey 1990; Paz 2001)"},
		{`collapse="year"`, `<sort><key variable="title"/></sort>`, "@paz99; @rey; @paz", "(Paz 1999, 2001; Rey 1990)"},
		{`collapse="year"`, "", "@paz99, p. 3; @paz", "(Paz 1999, 3; 2001)"},
		{`collapse="year"`, "", "@paz99 too; @paz", "(Paz 1999 too; 2001)"},
		{`collapse="year"`, "", "@paz99; but@paz", "(Paz 1999; but Paz 2001)"},
		{`collapse="year"`, byAuthorAndYear, "@paz99; but@rey; @zas too; @paz", "(Paz 1999; but Rey 1990; Zas too; Paz 2001)"},
		{`collapse="year"`, "", "@paz99 apud>; @paz", "(Paz 1999 apud Paz 2001)"},
		{`collapse="year"`, "", "@zas; @zas2", "(Zas)"},
		{`collapse="year"`, "", "@anon; @anon2", "(1960; 1961)"},
		{`cite-group-delimiter="/"`, "", "@paz99; @paz", "(Paz 1999/Paz 2001)"},
		{`collapse="year" after-collapse-delimiter=" + "`, "", "@paz99; @paz; @rey; @sol", "(Paz 1999, 2001 + Rey 1990; Sol 1980)"},
		{letters + `collapse="year"`, "", "@paz; @paz2", "(Paz 2001a, 2001b)"},
		{letters + `collapse="year-suffix"`, "", "@paz; @paz2", "(Paz 2001a; b)"},
		{letters + `collapse="year-suffix" year-suffix-delimiter=","`, "", "@paz; @paz2; @paz3", "(Paz 2001a,b,c)"},
		{letters + `collapse="year-suffix"`, "", "@paz99; @paz; @paz2, p. 3", "(Paz 1999, 2001a, 2001b, 3)"},
		{letters + `collapse="year-suffix"`, "", "@paz, p. 3; @paz2", "(Paz 2001a, 3; 2001b)"},
		{letters + `collapse="year-suffix"`, "", "@paz99; @paz99b; @paz; @paz2", "(Paz 1999a; b, 2001a; b)"},
		{letters + `collapse="year-suffix-ranged"`, "", "@paz; @paz2; @paz3", "(Paz 2001a–c)"},
		{letters + `collapse="year-suffix-ranged" year-suffix-delimiter=","`, "", "@paz; @paz2", "(Paz 2001a,b)"},
	} {
		paper{style: citation(c.attributes, c.sort+authorDate)}.cites(t, c.typed, c.want)
	}
}

func TestPositions(t *testing.T) {
	const positions = `<layout delimiter="; "><choose>
		<if position="ibid-with-locator"><text value="Ibid. at"/></if>
		<else-if position="ibid"><text value="Ibid."/></else-if>
		<else-if position="subsequent"><text value="Op. cit."/></else-if>
		<else-if position="first"><text value="Full"/></else-if>
	</choose></layout>`
	p := paper{attributes: `class="note"`, style: citation("", positions)}
	for typed, want := range map[string]string{
		"1: @paz | 2: @paz":                         "Full | Ibid.",
		"1: @paz | 2: @paz, p. 3":                   "Full | Ibid. at",
		"1: @paz, p. 3 | 2: @paz, p. 3":             "Full | Ibid.",
		"1: @paz, p. 3 | 2: @paz, p. 4":             "Full | Ibid. at",
		"1: @paz, p. 3 | 2: @paz, chap. 3":          "Full | Ibid. at",
		"1: @paz, p. 3 | 2: @paz":                   "Full | Op. cit.",
		"1: @paz | 2: @rey | 3: @paz":               "Full | Full | Op. cit.",
		"1: @paz; @rey | 2: @paz":                   "Full; Full | Op. cit.",
		"1: @paz; @rey | 2: @rey":                   "Full; Full | Op. cit.",
		"1: @paz; @paz, p. 3":                       "Full; Ibid. at",
		"1: @paz | 3: @paz":                         "Full | Op. cit.", // a note with no citation stands between
		"@paz | 1: @rey | @paz":                     "Full | Full | Ibid.",
		"1: @paz | @rey | 2: @paz":                  "Full | Full | Ibid.",
		"1: @paz | apart: @rey | 2: @paz | 3: @rey": "Full | Full | Ibid. | Full",
		"@paz | apart: @paz | apart: @rey | @paz":   "Full | Op. cit. | Full | Ibid.",
	} {
		p.cites(t, typed, want)
	}
	p.style = citation("", layout(`<choose><if position="subsequent ibid"><text value="Both"/></if></choose>`))
	p.cites(t, "1: @paz | 2: @paz | 3: @paz, p. 3", " | Both | Both")
}

func TestANoteIsNearWithinFiveOthersAndKnowsTheFirst(t *testing.T) {
	near := layout(`<choose><if position="near-note"><text value="Near"/></if><else><text value="Far"/></else></choose>` +
		`<text variable="first-reference-note-number" prefix=" n. "/>`)
	p := paper{attributes: `class="note"`, style: citation("", near)}
	p.cites(t, "2: @paz | 7: @paz | 13: @paz | @paz | 1: @paz", "Far | Near n. 2 | Far n. 2 | Far n. 2 | Far n. 2")
	p.style = citation(`near-note-distance="1"`, near)
	p.cites(t, "1: @paz | 2: @paz | 4: @paz", "Far | Near n. 1 | Far n. 1")
}

func TestNoPositionHoldsInTheBibliography(t *testing.T) {
	choice := `<choose><if position="first subsequent" match="any"><text value="cited"/></if><else>` + title + `</else></choose>`
	paper{style: bibliography("", layout(choice))}.lists(t, "@paz", "Uno")
}

func TestWorksThatWouldBeCitedAlikeAreToldApart(t *testing.T) {
	const (
		letters = `disambiguate-add-year-suffix="true" `
		given   = `disambiguate-add-givenname="true" `
		rule    = given + `givenname-disambiguation-rule=`
		etAl    = `et-al-min="3" et-al-use-first="1" `
		names   = etAl + `disambiguate-add-names="true" `
	)
	for _, c := range []struct{ attributes, typed, want string }{
		{"", "@paz; @paz2", "Paz 2001; Paz 2001"},
		{letters, "@paz; @rey; @paz2", "Paz 2001a; Rey 1990; Paz 2001b"},
		{given, "@paz; @pazleo", "E. Paz 2001; L. Paz 2001"},
		{given, "@paz; @pazema", "Eva Paz 2001; Ema Paz 2001"},
		{given, "@paz; @pazema; @pazleo", "Eva Paz 2001; Ema Paz 2001; L. Paz 2001"},
		{given, "@paz; @pazana", "Paz 2001; Paz 2010"},
		{given + letters, "@paz; @paz2", "Paz 2001a; Paz 2001b"},
		{rule + `"all-names"`, "@paz; @pazana; @rey", "E. Paz 2001; A. Paz 2010; Rey 1990"},
		{rule + `"all-names"`, "@paz; @paz99", "Paz 2001; Paz 1999"},
		{rule + `"all-names"`, "@paz; @pazema", "Eva Paz 2001; Ema Paz 2001"},
		{rule + `"all-names"`, "@paz; @reypaz", "E. Paz 2001; Rey and A. Paz 2004"},
		{rule + `"primary-name"`, "@paz; @reypaz", "Paz 2001; Rey and Paz 2004"},
		{rule + `"all-names-with-initials"`, "@paz; @pazema", "Paz 2001; Paz 2001"},
		{rule + `"all-names-with-initials"`, "@paz; @pazema; @pazana", "E. Paz 2001; E. Paz 2001; A. Paz 2010"},
		{etAl + letters, "@three; @three2", "Paz et al. 2005a; Paz et al. 2005b"},
		{names + letters, "@three; @three2", "Paz, Rey, et al. 2005; Paz, Mar, et al. 2005"},
		{names, "@three; @three2; @three3", "Paz, Rey, and Sol 2005; Paz, Mar, et al. 2005; Paz, Rey, and Luz 2005"},
		{names + given, "@three; @three4", "Paz, L. Rey, et al. 2005; Paz, T. Rey, et al. 2005"},
		{names + letters, "@three; @again", "Paz et al. 2005a; Paz et al. 2005b"},
	} {
		paper{style: citation(c.attributes, authorDate)}.cites(t, c.typed, "("+c.want+")")
	}
	titled := `<choose><if disambiguate="true"><text variable="title" prefix=" "/></if></choose>`
	p := paper{style: citation(letters, inBrackets+surname+titled+`</layout>`)}
	p.cites(t, "@paz; @paz2; @rey", "(Paz Uno; Paz Dos; Rey)")
}

func TestAYearsLetterFollowsTheBibliographyAndStandsOnce(t *testing.T) {
	const letters = `disambiguate-add-year-suffix="true"`
	byTitle := bibliography("", `<sort><key variable="title"/></sort>`+layout(`<group delimiter=" ">`+title+year+year+`</group>`))
	p := paper{style: citation(letters, authorDate) + byTitle}
	p.cites(t, "@paz | @paz2", "(Paz 2001b) | (Paz 2001a)")
	processor, _ := p.start(t.Context(), t, "@paz | @paz2")
	got := listed(processor)
	if got != "Dos 2001a 2001 | Uno 2001b 2001" {
		t.Errorf("the list is %s", got)
	}
	placed := year + `<text variable="year-suffix" prefix="/"/>`
	paper{style: citation(letters, layout(placed))}.cites(t, "@paz | @paz2", "2001/a | 2001/b")
	undated := surname + `<text term="no date" form="short" prefix=" "/>`
	paper{style: citation(letters, layout(undated))}.cites(t, "@zas | @zas2", "Zas n.d.-a | Zas n.d.-b")
	paper{style: citation(letters, layout(`<text variable="citation-label"/>`))}.cites(t, "@paz | @paz2", "Paz01a | Paz01b")
}

func TestAProcessorTakesTheLettersOfAnother(t *testing.T) {
	p := paper{style: citation(`disambiguate-add-year-suffix="true"`, authorDate)}
	lettered, clusters := p.start(t.Context(), t, "@paz; @paz2")
	plain, _ := paper{style: citation("", authorDate)}.start(t.Context(), t, "@paz")
	plain = New(t.Context(), plain.style, "en", nil, []*csl.Item{clusters[0].Cites[0].Item, clusters[0].Cites[1].Item})
	plain.ShareYears(lettered)
	got := plain.Cite(clusters[0]).Text.String()
	if got != "(Paz 2001a; Paz 2001b)" {
		t.Errorf("got %s", got)
	}
}

func TestLocators(t *testing.T) {
	for typed, want := range map[string]string{
		", p. 3":              "page|3|",
		", 33":                "page|33|",
		", págs. 3-5, 9 y 12": "page|3-5, 9 y 12|",
		"pp.\u00A0iv–vi":      "page|iv–vi|",
		", Cap. II, al final": "chapter|II|, al final",
		", seção 2.1":         "section|2.1|",
		", § 4a":              "section|4a|",
		", párr. 2 & 3":       "paragraph|2 & 3|",
		", fig. A1":           "figure|A1|",
		", vv. 3:16":          "verse|3:16|",
		", p. ej.":            "||, p. ej.",
		", vi":                "||, vi", // with no word before it, it is a verb
		", desde 1990":        "||, desde 1990",
	} {
		label, locator, rest := SplitLocator(typed)
		got := strings.Join([]string{label, locator, rest}, "|")
		if got != want {
			t.Errorf("%q gives %s, not %s", typed, got, want)
		}
	}
	labelled := layout(`<label variable="locator" form="short" suffix=" "/><text variable="locator"/>` +
		`<choose><if locator="chapter"><text value="!"/></if></choose>`)
	p := paper{attributes: `page-range-format="minimal"`, style: citation("", labelled)}
	p.cites(t, "@paz, p. 3 | @paz, p. 321-328 | @paz, cap. 21-28 | @paz", "p. 3 | pp. 321–8 | chaps. 21–28! | ")
}

func TestTheWordsOfLocatorsInThreeLanguages(t *testing.T) {
	for want, words := range map[string]string{
		"page":      "page pages p. pp. pg. pág. págs. página páginas",
		"chapter":   "chapter chapters chap. chaps. ch. cap. caps. capítulo capítulos",
		"section":   "section sections sec. secs. secc. sección secciones seção seções § §§",
		"paragraph": "paragraph paragraphs para. paras. párr. párrs. párrafo párrafos par. parágrafo parágrafos ¶ ¶¶",
		"volume":    "volume volumes vol. vols. volumen volúmenes",
		"figure":    "figure figures fig. figs. figura figuras",
		"note":      "note notes nota notas n. nn.",
		"line":      "line lines línea líneas linha linhas l. ll.",
		"part":      "part parts parte partes pt. pts.",
		"column":    "column columns columna columnas coluna colunas col. cols.",
		"folio":     "folio folios fol. fols. f. ff.",
		"verse":     "verse verses verso versos vv.",
	} {
		for word := range strings.FieldsSeq(words) {
			label, _, _ := SplitLocator(", " + word + " 3")
			if label != want {
				t.Errorf("%s is taken for %q, not %s", word, label, want)
			}
		}
	}
}
