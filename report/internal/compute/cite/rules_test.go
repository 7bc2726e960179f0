package cite

import (
	"fmt"
	"strings"
	"testing"
)

func TestEveryVariableThatIsANumberSortsAsOne(t *testing.T) {
	const variables = `chapter-number collection-number edition issue number number-of-pages number-of-volumes
		part-number section supplement-number version`
	sorted := func(variable string) string {
		return bibliography("", `<sort><key variable="`+variable+`"/></sort>`+layout(`<text variable="citation-key"/>`))
	}
	for variable := range strings.FieldsSeq(variables) {
		works := fmt.Sprintf(`[{"id": "ten", %q: "10"}, {"id": "nine", %[1]q: "9"}]`, variable)
		paper{style: sorted(variable), works: works}.lists(t, "@ten; @nine", "nine | ten")
	}
	paged := paper{style: sorted("page-first"), works: `[{"id": "ten", "page": "10-11"}, {"id": "nine", "page": "9-12"}]`}
	paged.lists(t, "@ten; @nine", "nine | ten")
	spans := paper{style: sorted("issued"), works: `[{"id": "long", "issued": "2001/2005"}, {"id": "short", "issued": "2001/2003"}]`}
	spans.lists(t, "@long; @short", "short | long")
}

func TestEverySignThatJoinsPages(t *testing.T) {
	for _, pages := range []string{"3-4", "3--4", "3–4", "3,4", "3 & 4", "3 and 4", "3 e 4", "3a-4", "3-S4"} {
		paper{}.writes(t, `<label variable="page"/>`, `"page": "`+pages+`"`, "pages")
	}
	for _, pages := range []string{"3–4", "3,4", "3 ff."} {
		paper{}.writes(t, `<text variable="page-first"/>`, `"page": "`+pages+`"`, "3")
	}
	paper{attributes: `page-range-format="expanded"`}.writes(t, `<text variable="page"/>`, `"page": "S12-S15"`, "S12–S15")
	for _, locator := range []string{"3--5", "3 e 5", "3 and 5"} {
		_, got, rest := SplitLocator(", p. " + locator)
		if got != locator || rest != "" {
			t.Errorf("%s is parted into %q and %q", locator, got, rest)
		}
	}
}

func TestAClauseStartsAfterAQuestionOrAnExclamation(t *testing.T) {
	const inTitle = `<text variable="title" text-case="title"/>`
	paper{}.writes(t, inTitle, `"title": "who dies? a study"`, "Who Dies? A Study")
	paper{}.writes(t, inTitle, `"title": "count! the census, a history"`, "Count! The Census, a History")
	paper{}.writes(t, inTitle, `"title": "what it is for?"`, "What It Is For?")
	paper{}.writes(t, inTitle, `"title": "the 21st century"`, "The 21st Century")
}

func TestALabelIsTheWorksOwnOrComesFromFourAuthorsAtMost(t *testing.T) {
	const label = `<text variable="citation-label"/>`
	const five = `{"family": "Paz"}, {"family": "Rey"}, {"family": "Sol"}, {"family": "Mar"}, {"family": "Luz"}`
	paper{}.writes(t, label, `"author": [`+five+`], "issued": "1974"`, "PRSM74")
	paper{}.writes(t, label, `"author": [`+five+`], "citation-label": "Own"`, "Own")
}

func TestWhatStoodForTheAuthorIsWrittenOnceWhateverItsKind(t *testing.T) {
	for element, want := range map[string]string{year: "2001", `<number variable="volume"/>`: "7"} {
		substituted := `<names variable="author"><substitute>` + element + `</substitute></names>`
		paper{}.writes(t, substituted+element, `"issued": "2001", "volume": 7`, want)
	}
}

func TestOnlyTheDateOfIssueTakesTheYearsLetter(t *testing.T) {
	const original = `<date variable="original-date" suffix="/"><date-part name="year"/></date>`
	for issued, want := range map[string]string{
		"2001":      "1900/2001a | 1900/2001b",
		"2001/2003": "1900/2001–2003a | 1900/2001–2003b",
	} {
		dates := `"original-date": "1900", "issued": "` + issued + `"`
		p := paper{works: `[{"id": "a", ` + dates + `}, {"id": "b", ` + dates + `}]`}
		p.style = citation(`disambiguate-add-year-suffix="true"`, layout(original+year))
		p.cites(t, "@a | @b", want)
	}
}

func TestTheDelimiterOfADateOfARoleAndOfALetter(t *testing.T) {
	const date = `<date variable="issued" delimiter="/"><date-part name="year"/><date-part name="month" form="numeric"/></date>`
	paper{}.writes(t, date, `"issued": "2001-03"`, "2001/3")
	paper{}.writes(t, date, `"issued": "2001-03/2001-04"`, "2001/3–4")
	const roles = `"author": [{"family": "Paz"}], "editor": [{"family": "Rey"}]`
	p := paper{attributes: `names-delimiter="/"`}
	p.writes(t, `<names variable="author editor"/>`, roles, "Paz/Rey")
	p.writes(t, `<names variable="author editor" delimiter="+"/>`, roles, "Paz+Rey")
	const letters = `disambiguate-add-year-suffix="true" collapse="year-suffix" cite-group-delimiter="/" `
	paper{style: citation(letters, authorDate)}.cites(t, "@paz; @paz2", "(Paz 2001a/b)")
	paper{style: citation(letters+`year-suffix-delimiter="+"`, authorDate)}.cites(t, "@paz; @paz2", "(Paz 2001a+b)")
	located := paper{style: citation(`collapse="year" after-collapse-delimiter=" + "`, authorDate)}
	located.cites(t, "@paz99, p. 3; @paz", "(Paz 1999, 3 + 2001)")
}

func TestNamesInLessUsualPlaces(t *testing.T) {
	const inverted = `name-as-sort-order="all" and="text" delimiter-precedes-last="after-inverted-name"`
	const body = `"author": [{"literal": "Oficina"}, {"family": "Paz", "given": "Eva"}]`
	paper{}.writes(t, names(inverted), body, "Oficina and Paz, Eva")
	paper{style: citation("", layout(names(inverted+` form="short"`)))}.cites(t, "@two", "Paz and Rey")
	shortened := names(`name-as-sort-order="all" delimiter="; " et-al-min="3" et-al-use-first="2"`)
	paper{style: citation("", layout(shortened))}.cites(t, "@three", "Paz, Eva; Rey, Luis; et al.")
	withLast := names(`name-as-sort-order="all" et-al-min="3" et-al-use-first="1" et-al-use-last="true"`)
	paper{style: citation("", layout(withLast))}.cites(t, "@three", "Paz, Eva, … Sol, Ana")
	paper{}.writes(t, names(""), `"author": [{"family": "Mar", "given": "Ana", "non-dropping-particle": "al-"}]`, "Ana al-Mar")
	paper{}.writes(t, names(`initialize-with="."`), `"author": [{"family": "Paz", "given": "EMA"}]`, "E.M.A. Paz")
	bold := `<names variable="author"><name form="short"><name-part name="family" font-weight="bold" prefix="["/></name></names>`
	paper{style: citation("", layout(bold))}.cites(t, "@paz", "[{bold Paz}")
	note := paper{attributes: `acronyms="leading" class="note"`, style: citation("", layout(surname))}
	note.cites(t, "@ode", "ODE")
}

func TestOurStylesKeepTheTypedOrderUnlessTheyCollapseAndObeyTheirKeys(t *testing.T) {
	list := bibliography("", byAuthorAndYear+layout(title))
	plain := paper{isOurs: true, style: citation("", authorDate) + list}
	plain.cites(t, "@paz; @rey; @paz99", "(Paz 2001; Rey 1990; Paz 1999)")
	keyed := paper{isOurs: true, style: citation(`collapse="year"`, byAuthorAndYear+authorDate) + list}
	keyed.cites(t, "@rey; @paz", "(Paz 2001; Rey 1990)")
}

func TestOnlyParenthesesAreDroppedWithinTheAuthorsOwn(t *testing.T) {
	square := paper{style: citation("", `<layout prefix="[" suffix="]">`+surname+`</layout>`)}
	square.cites(t, "enclosed: @paz", "[Paz]")
	round := paper{style: citation("", authorDate)}
	round.cites(t, "(@paz | @paz; . See@rey", "((Paz 2001) | (Paz 2001. See Rey 1990)")
}
