package cite

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

func TestTextAndItsDress(t *testing.T) {
	const work = `"title": "Un título", "title-short": "Título", "publisher": "S. A.", "page": "12-19, 30"`
	for elements, want := range map[string]string{
		`<text variable="title" prefix="[" suffix="]"/>`:                                            "[Un título]",
		`<text variable="note" prefix="[" suffix="]"/>`:                                             "",
		`<text variable="title" form="short"/>`:                                                     "Título",
		`<text variable="publisher" form="short" strip-periods="true"/>`:                            "S A",
		`<text variable="page-first"/>`:                                                             "12",
		`<text term="page" plural="true"/><text term="page" form="symbol" prefix=" "/>`:             "pages p.",
		`<text term="editor" form="verb-short"/><text term="in" form="verb" prefix=" "/>`:           "ed. by in",
		`<text value="a" font-style="italic" prefix="(" suffix=")"/>`:                               "({italic a})",
		`<text value="a" font-variant="small-caps" font-weight="bold"/>`:                            "{small-caps bold a}",
		`<text value="a" text-decoration="underline" vertical-align="sup"/>`:                        "{underline sup a}",
		`<group font-style="italic"><text value="a" font-style="normal"/><text value="b"/></group>`: "{normal a}{italic b}",
		`<text value="a" display="block"/><text value="b" display="indent"/>`:                       "a\nb",
	} {
		paper{}.writes(t, elements, work, want)
	}
	raised := `<layout prefix="[" suffix="]" vertical-align="sup">` + number + `</layout>`
	paper{style: citation("", raised)}.cites(t, "@paz", "{sup [}{sup 1}{sup ]}")
	labels := paper{style: citation("", layout(`<text variable="citation-label"/>`))}
	labels.cites(t, "@nunez | @two | @three | @anon", "Núñe00 | PaRe02 | PaRS05 | Xyz60")
}

func TestAGroupWhoseVariablesAreAllEmptyIsDropped(t *testing.T) {
	const in, note = `<text term="in"/>`, `<text variable="note"/>`
	p := paper{style: `<macro name="m">` + in + note + `</macro>`}
	for inside, want := range map[string]string{
		in + title:                         "in T",
		in + note:                          "",
		in + in:                            "in in",
		in + note + title:                  "in T",
		in + year:                          "",
		in + surname:                       "",
		in + `<number variable="issue"/>`:  "",
		title + `<text macro="m"/>`:        "T",
		note + `<group>` + in + `</group>`: "in",
		`<choose><if variable="title">` + in + title + `</if></choose>`: "in T",
	} {
		p.writes(t, `<group delimiter=" ">`+inside+`</group>`, `"title": "T"`, want)
	}
}

func TestConditions(t *testing.T) {
	const work = `"type": "book", "title": "T", "volume": "2a-3", "edition": "2nd revised", "issued": "2001~",
		"accessed": "2020", "editor": [{"family": "Paz"}]`
	for condition, want := range map[string]string{
		`type="book"`:                     "yes",
		`type="report"`:                   "no",
		`type="report book"`:              "no",
		`type="report book" match="any"`:  "yes",
		`type="report map" match="any"`:   "no",
		`type="report book" match="none"`: "no",
		`type="report" match="none"`:      "yes",
		`variable="title editor issued"`:  "yes",
		`type="book" variable="author"`:   "no",
		`is-numeric="volume"`:             "yes",
		`is-numeric="edition"`:            "no",
		`is-uncertain-date="issued"`:      "yes",
		`is-uncertain-date="accessed"`:    "no",
	} {
		choice := `<choose><if ` + condition + `><text value="yes"/></if><else><text value="no"/></else></choose>`
		paper{}.writes(t, choice, work, want)
	}
}

func TestCase(t *testing.T) {
	for _, c := range []struct{ textCase, text, want string }{
		{"lowercase", `Año <span class='nocase'>ONU</span>`, "año ONU"},
		{"uppercase", `año <span class='nocase'>Perú</span> <span class='nocase'>pH</span>`, "AÑO PERÚ pH"},
		{"capitalize-first", "¿qué es esto?", "¿Qué es esto?"},
		{"capitalize-first", "eBay hoy", "eBay hoy"},
		{"capitalize-all", "la edad media", "La Edad Media"},
		{"uppercase-first-word", "Censo de 1970", "CENSO de 1970"},
		{"sentence", "Deaths In UNICEF Data: a Study", "Deaths in UNICEF data: A study"},
		{"sentence", "DEATHS IN DATA", "Deaths in data"},
		{"title", "the rise of x and α in data: a thing to die for", "The Rise of x and α in Data: A Thing to Die For"},
		{"title", "women's <i>un</i>met need", "Women’s Unmet Need"},
	} {
		paper{}.writes(t, `<text variable="title" text-case="`+c.textCase+`"/>`, `"title": "`+c.text+`"`, c.want)
	}
}

func TestMinorWordsStayInLowerCaseWithinATitle(t *testing.T) {
	const minor = "a about across against among an and as at between but by de down during for from in into nor of on " +
		"onto or over so the through till to toward under up van via von vs with within without yet"
	paper{}.writes(t, `<text variable="title" text-case="title"/>`, `"title": "one `+minor+` two"`, "One "+minor+" Two")
}

func TestTitleCaseIsForEnglishAlone(t *testing.T) {
	const inTitleCase = `<text variable="title" text-case="title"/>`
	paper{language: "en"}.writes(t, inTitleCase, `"title": "los años", "language": "es"`, "los años")
	paper{language: "es"}.writes(t, inTitleCase, `"title": "los años"`, "los años")
	paper{language: "es"}.writes(t, inTitleCase, `"title": "the years", "language": "English"`, "The Years")
}

func TestSignsThatMeet(t *testing.T) {
	for pair, want := range map[string]string{
		"..": ".", "!.": "!", "?.": "?", ":.": ":", ";.": ";", "!:": "!", "?:": "?", "::": ":", ";:": ";", ";;": ";", ",,": ",",
		"!!": "!", "??": "?", "  ": " ", "….": "…", ":!": "!", ":?": "?", ";!": "!", ";?": "?", " ,": ",", " ;": ";", " .": ".",
		".,": ".,", ".:": ".:", ".;": ".;", "?,": "?,", ",.": ",.",
	} {
		signs := []rune(pair)
		elements := fmt.Sprintf(`<text value="a%c"/><text value="%cb"/>`, signs[0], signs[1])
		paper{}.writes(t, elements, `"title": "T"`, "a"+want+"b")
	}
	paper{}.writes(t, `<text variable="title" prefix=" " suffix=" "/>`, `"title": "T"`, "T")
}

func TestQuotes(t *testing.T) {
	for _, c := range []struct{ language, title, suffix, want string }{
		{"en", "Uno", ".", "“Uno.”"},
		{"en", "Uno", ", y", "“Uno,” y"},
		{"en", "Uno", ";", "“Uno”;"},
		{"en", "Uno?", ".", "“Uno?”"},
		{"en-GB", "Uno", ".", "“Uno”."},
		{"en", "El “uno”", ".", "“El ‘uno.’”"},
		{"es", "El «uno» solo", ".", "«El “uno” solo»."},
	} {
		quoted := `<text variable="title" quotes="true" suffix="` + c.suffix + `"/>`
		paper{language: c.language}.writes(t, quoted, `"title": "`+c.title+`"`, c.want)
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct{ language, form, edition, want string }{
		{"en", "numeric", "2 - 4,6&8", "2–4, 6 & 8"},
		{"en", "ordinal", "1,2,3,4,11,12,13,21,112", "1st, 2nd, 3rd, 4th, 11th, 12th, 13th, 21st, 112th"},
		{"en", "ordinal", "2b", "2b"},
		{"en", "ordinal", "2 revised", "2 revised"},
		{"es", "ordinal", "2", "2.ª"},
		{"pt", "ordinal", "1", "1ª"},
		{"en", "long-ordinal", "2,10,11", "second, tenth, 11th"},
		{"es", "long-ordinal", "3", "tercera"},
		{"en", "roman", "14", "xiv"},
	} {
		element := `<number variable="edition" form="` + c.form + `"/>`
		paper{language: c.language}.writes(t, element, `"edition": "`+c.edition+`"`, c.want)
	}
	paper{language: "es"}.writes(t, `<number variable="volume" form="ordinal"/>`, `"volume": 2`, "2.º")
	own := paper{style: `<locale><terms><term name="ordinal">e</term><term name="ordinal-01" match="whole-number">er</term>
		<term name="ordinal-03" match="last-two-digits">x</term></terms></locale>`}
	own.writes(t, `<number variable="volume" form="ordinal"/>`, `"volume": "1,21,2,103,23"`, "1er, 21e, 2e, 103x, 23e")
}

func TestALabelAgreesInNumber(t *testing.T) {
	for _, c := range []struct{ variable, plural, value, want string }{
		{"page", "", "3", "page"},
		{"page", "", "3-4", "pages"},
		{"page", "", "iv, vi", "pages"},
		{"page", "", "3 y 4", "pages"},
		{"page", "", "A-4", "page"},
		{"page", "", "", ""},
		{"page", "always", "3", "pages"},
		{"page", "never", "3-4", "page"},
		{"number-of-volumes", "", "1", "volume"},
		{"number-of-volumes", "", "3", "volumes"},
	} {
		label := fmt.Sprintf(`<label variable=%q plural=%q/>`, c.variable, c.plural)
		paper{}.writes(t, label, fmt.Sprintf("%q: %q", c.variable, c.value), c.want)
	}
}

// The rules are those of appendix V of the specification.
func TestRangesOfPages(t *testing.T) {
	for _, c := range []struct{ format, pages, want string }{
		{"", "321--8, iv-vi", "321–8, iv–vi"},
		{"expanded", "42-5, 321-28, 2787-816", "42–45, 321–328, 2787–2816"},
		{"minimal", "42-45, 321-328, 2787-2816, 98-102", "42–5, 321–8, 2787–816, 98–102"},
		{"minimal", "S12-S15, 12-S15", "S12–5, 12–S15"},
		{"minimal-two", "42-45, 321-328, 2787-2816, 3-5", "42–45, 321–28, 2787–816, 3–5"},
		{"chicago", "3-10, 71-72, 100-104, 1100-1123", "3–10, 71–72, 100–104, 1100–1123"},
		{"chicago", "107-108, 505-517, 1002-1006", "107–8, 505–17, 1002–6"},
		{"chicago", "321-325, 415-532, 11564-11568, 13792-13803", "321–25, 415–532, 11564–68, 13792–803"},
		{"chicago", "1496-1504, 2787-2816", "1496–1504, 2787–2816"},
		{"chicago-16", "1496-1500, 1087-1089", "1496–500, 1087–89"},
	} {
		p := paper{attributes: `page-range-format="` + c.format + `"`}
		p.writes(t, `<text variable="page"/>`, `"page": "`+c.pages+`"`, c.want)
		p.writes(t, `<number variable="page"/>`, `"page": "`+c.pages+`"`, c.want)
	}
	hyphen := paper{style: `<locale><terms><term name="page-range-delimiter">-</term></terms></locale>`}
	hyphen.writes(t, `<text variable="page"/>`, `"page": "1–9"`, "1-9")
}

func TestDatesInTheFormOfTheLanguage(t *testing.T) {
	for _, c := range []struct{ language, attributes, date, want string }{
		{"en", `form="text"`, "2001-03-05", "March 5, 2001"},
		{"es", `form="text"`, "2001-03-05", "5 de marzo de 2001"},
		{"pt", `form="text"`, "2001-03", "março de 2001"},
		{"en", `form="numeric"`, "2001-03-05", "03/05/2001"},
		{"es", `form="numeric"`, "2001-03-05", "05/03/2001"},
		{"en", `form="text" date-parts="year-month"`, "2001-03-05", "March 2001"},
		{"en", `form="text" date-parts="year"`, "2001-03-05", "2001"},
		{"es", `form="text" date-parts="month-day"`, "2001-03-05", "5 de marzo"},
		{"en", `form="text"`, "2001-22", "Summer 2001"},
		{"en", `form="text"`, "-44", "44BC"},
		{"en", `form="text"`, "999", "999AD"},
		{"en", `form="text"`, "1000", "1000"},
		{"en", `form="text"`, "in press", "in press"},
		{"en", `form="text" date-parts="month-day"`, "in press", ""},
		{"en", `form="text"`, "2001/2003", "2001–2003"},
		{"en", `form="text"`, "2001-03-05/2001-03-09", "March 5–9, 2001"},
		{"en", `form="text"`, "2001-03-05/2001-04-09", "March 5–April 9, 2001"},
		{"es", `form="text"`, "2001-03-05/2001-03-09", "5–9 de marzo de 2001"},
		{"es", `form="text"`, "2001-03/2002-04", "marzo de 2001–abril de 2002"},
		{"en", `form="text" date-parts="year"`, "2001-03/2001-04", "2001"},
	} {
		paper{language: c.language}.writes(t, `<date variable="issued" `+c.attributes+`/>`, `"issued": "`+c.date+`"`, c.want)
	}
}

func TestPartsOfADate(t *testing.T) {
	date := func(attributes, part string) string {
		return `<date variable="issued" ` + attributes + `><date-part ` + part + `/></date>`
	}
	for element, want := range map[string]string{
		date("", `name="year" form="short"`):                                    "01",
		date("", `name="month" form="short"`):                                   "Mar.",
		date("", `name="month" form="numeric"`):                                 "3",
		date("", `name="day" form="numeric-leading-zeros"`):                     "02",
		date("", `name="day" form="ordinal"`):                                   "2nd",
		date(`form="text"`, `name="month" form="short" strip-periods="true"`):   "Mar 2, 2001",
		date(`form="text"`, `name="month" text-case="uppercase" suffix="lost"`): "MARCH 2, 2001",
		date(`form="text"`, `name="year" font-weight="bold"`):                   "March 2, {bold 2001}",
	} {
		paper{}.writes(t, element, `"issued": "2001-03-02"`, want)
	}
	paper{}.writes(t, date(`form="text"`, `name="year" range-delimiter="/"`), `"issued": "2001/2003"`, "2001/2003")
	firstOnly := paper{style: `<locale><style-options limit-day-ordinals-to-day-1="true"/></locale>`}
	firstOnly.writes(t, date("", `name="day" form="ordinal"`), `"issued": "2001-03-01/2001-03-02"`, "1st–2")
}

func TestAStylesTermsPrevailByHowCloselyTheyNameTheLanguage(t *testing.T) {
	locale := func(tag, text string) string {
		return `<locale xml:lang="` + tag + `"><terms><term name="in">` + text + `</term></terms></locale>`
	}
	locales := locale("es-MX", "Mexico") + locale("es-ES", "Spain") + locale("es", "Spanish") + locale("", "any")
	for tag, want := range map[string]string{"es-MX": "Mexico", "es": "Spain", "es-CL": "Spanish", "pt": "any"} {
		paper{language: tag, style: locales}.writes(t, `<text term="in"/>`, `"title": "T"`, want)
	}
}

func TestOnlyAddressesOfTheWebAreLinked(t *testing.T) {
	const doi = "https://doi.org/10.1/a"
	for _, c := range []struct{ element, field, text, link string }{
		{`<text variable="DOI"/>`, `"DOI": "10.1/a"`, "10.1/a", doi},
		{`<text variable="DOI" prefix="at https://doi.org/"/>`, `"DOI": "10.1/a"`, doi, doi},
		{`<text variable="URL" text-case="uppercase"/>`, `"URL": "http://a.example"`, "http://a.example", "http://a.example"},
		{`<text variable="URL"/>`, `"URL": "javascript:run()"`, "javascript:run()", ""},
		{`<text variable="URL"/>`, `"URL": "file:///a.pdf"`, "file:///a.pdf", ""},
	} {
		p := paper{style: citation("", authorDate) + bibliography("", layout(c.element)), works: `[{"id": "a", ` + c.field + `}]`}
		processor, _ := p.start(t.Context(), t, "@a")
		text := processor.Bibliography()[0].Text
		last := text[len(text)-1]
		if last.Text != c.text || last.URL != c.link {
			t.Errorf("%s: %q links to %q", c.field, last.Text, last.URL)
		}
	}
}

// doubling gives a style whose macros each call the next twice.
func doubling(times int, last string) paper {
	var macros strings.Builder
	for i := range times {
		fmt.Fprintf(&macros, `<macro name="m%d"><text macro="m%d"/><text macro="m%[2]d"/></macro>`, i, i+1)
	}
	fmt.Fprintf(&macros, `<macro name="m%d">%s</macro>`, times, last)
	return paper{style: macros.String() + citation("", layout(`<text macro="m0"/>`))}
}

func TestAStyleThatMultipliesItsWorkIsRefused(t *testing.T) {
	long := `<text value="` + strings.Repeat("x", 100_000) + `"/>`
	for _, c := range []struct {
		name      string
		paper     paper
		isRefused bool
	}{
		{"some thousands of steps", doubling(11, title), false},
		{"a million steps", doubling(19, `<text variable="note"/>`), true},
		{"6 MB", doubling(6, long), true},
	} {
		processor, _ := c.paper.start(t.Context(), t, "@paz")
		err := processor.Err()
		if (err != nil) != c.isRefused || c.isRefused && !strings.Contains(err.Error(), "too many steps") {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestACancelledProcessorWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	processor, clusters := paper{style: citation("", authorDate)}.start(ctx, t, "@paz")
	got := processor.Cite(clusters[0]).Text.String()
	if got != "" {
		t.Errorf("got %s", got)
	}
}
