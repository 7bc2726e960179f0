package cite

import "testing"

func names(attributes string) string {
	return `<names variable="author"><name ` + attributes + `/></names>`
}

func TestListsOfNames(t *testing.T) {
	const (
		short = `form="short" `
		and   = short + `and="text" `
		etAl  = short + `et-al-min="3" et-al-use-first=`
		first = `name-as-sort-order="first" and="text" `
	)
	for _, c := range []struct{ attributes, typed, want string }{
		{"", "@two", "Eva Paz, Luis Rey"},
		{and, "@paz | @two | @three", "Paz | Paz and Rey | Paz, Rey, and Sol"},
		{short + `and="symbol" delimiter="; "`, "@three", "Paz; Rey; & Sol"},
		{and + `delimiter-precedes-last="always"`, "@two", "Paz, and Rey"},
		{and + `delimiter-precedes-last="never"`, "@three", "Paz, Rey and Sol"},
		{first + `delimiter-precedes-last="after-inverted-name"`, "@two", "Paz, Eva, and Luis Rey"},
		{first + `delimiter-precedes-last="after-inverted-name"`, "@three", "Paz, Eva, Luis Rey and Ana Sol"},
		{`name-as-sort-order="all" sort-separator=" "`, "@two", "Paz Eva, Rey Luis"},
		{etAl + `"1"`, "@two | @three", "Paz, Rey | Paz et al."},
		{etAl + `"2"`, "@three", "Paz, Rey, et al."},
		{etAl + `"3"`, "@three", "Paz, Rey, Sol"},
		{etAl + `"0"`, "@three", ""},
		{etAl + `"1" delimiter-precedes-et-al="always"`, "@three", "Paz, et al."},
		{etAl + `"2" delimiter-precedes-et-al="never"`, "@three", "Paz, Rey et al."},
		{etAl + `"1" et-al-use-last="true"`, "@three", "Paz, … Sol"},
		{etAl + `"2" et-al-use-last="true"`, "@three", "Paz, Rey, et al."},
		{short + `et-al-subsequent-min="3" et-al-subsequent-use-first="1"`, "@three | @three", "Paz, Rey, Sol | Paz et al."},
		{etAl + `"1" et-al-use-last="true"`, "@many", "Paz et al."},
		{short, "@others", "Paz et al."},
		{`form="count"`, "@three | @anon", "3 | "},
		{`form="count" et-al-min="3" et-al-use-first="2"`, "@three", "2"},
	} {
		paper{style: citation("", layout(names(c.attributes)))}.cites(t, c.typed, c.want)
	}
	own := `<names variable="author"><name ` + etAl + `"1"/><et-al term="and others" font-style="italic"/></names>`
	paper{style: citation("", layout(own))}.cites(t, "@three", "Paz {italic and others}")
}

func TestANameInheritsFromItsSectionAndThenItsStyle(t *testing.T) {
	p := paper{attributes: `and="symbol" name-form="short" name-delimiter="/"`}
	p.style = citation(`and="text"`, layout(names("")+`<text value=" = "/>`+names(`delimiter="; " and="symbol"`)))
	p.cites(t, "@three", "Paz/Rey/and Sol = Paz; Rey; & Sol")
}

func TestTheConjunctionInSpanish(t *testing.T) {
	p := paper{language: "es", style: citation("", layout(surname))}
	p.cites(t, "@two | @hiatus | @three", "Paz y Rey | Paz e Hinojosa | Paz, Rey, y Sol")
	p.isOurs = true
	p.cites(t, "@three", "Paz, Rey y Sol")
	p.language = "en"
	p.cites(t, "@three", "Paz, Rey, and Sol")
}

func TestInitials(t *testing.T) {
	const points = `initialize-with=". "`
	for _, c := range []struct{ ofStyle, ofName, given, want string }{
		{"", points, "Eva María", "E. M."},
		{"", points, "Ángel", "Á."},
		{"", `initialize-with="."`, "Eva María", "E.M."},
		{"", `initialize-with=""`, "E. M.", "EM"},
		{"", points, "E.M.", "E. M."},
		{"", points, "EM", "E. M."},
		{"", points, "MARÍA", "M."},
		{"", points, "Ph. Eva", "Ph. E."},
		{"", points, "María del Mar", "M. del M."},
		{"", points, "Jean-Luc", "J.-L."},
		{"", points, "Guo-ping", "G."},
		{`initialize-with-hyphen="false"`, points, "Jean-Luc", "J. L."},
		{"", points + ` initialize="false"`, "Eva M", "Eva M."},
		{"", points + ` initialize="false"`, "Jean-Luc", "Jean-Luc"},
	} {
		author := `"author": [{"family": "Paz", "given": "` + c.given + `"}]`
		paper{attributes: c.ofStyle}.writes(t, names(c.ofName), author, c.want+" Paz")
	}
}

func TestParticlesAndSuffixes(t *testing.T) {
	const (
		inverted = `name-as-sort-order="all"`
		demote   = `demote-non-dropping-particle=`
		both     = `"family": "Fuente", "given": "Ana", "dropping-particle": "de", "non-dropping-particle": "la"`
		junior   = `"family": "Paz", "given": "Leo", "suffix": "Jr."`
	)
	for _, c := range []struct{ ofStyle, ofName, name, want string }{
		{"", "", both, "Ana de la Fuente"},
		{"", `form="short"`, both, "la Fuente"},
		{"", inverted, both, "Fuente, Ana de la"},
		{demote + `"sort-only"`, inverted, both, "la Fuente, Ana de"},
		{demote + `"never"`, inverted, both, "la Fuente, Ana de"},
		{demote + `"never" names="abnt"`, inverted, both, "Fuente, Ana de la"},
		{`names="abnt"`, `form="short"`, both, "Fuente"},
		{"", "", `"family": "Arco", "given": "Ana", "non-dropping-particle": "d'"`, "Ana d’Arco"},
		{"", "", junior, "Leo Paz Jr."},
		{"", "", junior + `, "comma-suffix": true`, "Leo Paz, Jr."},
		{"", inverted, junior, "Paz, Leo, Jr."},
		{"", inverted + ` initialize-with="."`, `"literal": "Oficina de Ejemplo"`, "Oficina de Ejemplo"},
	} {
		paper{attributes: c.ofStyle}.writes(t, names(c.ofName), `"author": [{`+c.name+`}]`, c.want)
	}
	parts := `<names variable="author"><name><name-part name="family" text-case="uppercase"/>` +
		`<name-part name="given" prefix="[" suffix="]"/></name></names>`
	paper{}.writes(t, parts, `"author": [{`+both+`}]`, "[Ana] de LA FUENTE")
}

func TestInstitutions(t *testing.T) {
	p := paper{style: citation("", authorDate)}
	p.cites(t, "@ode | @ode", "(Oficina de Ejemplo [ODE] 2017) | (ODE 2017)")
	p.cites(t, "narrative: @ode | narrative: @ode", "Oficina de Ejemplo^(ODE, 2017) | ODE^(2017)")
	p.cites(t, "-@ode | @ode", "(2017) | (Oficina de Ejemplo [ODE] 2017)")
	p.attributes = `acronyms="leading"`
	p.cites(t, "narrative: @ode | @ode", "ODE^(2017) | (ODE 2017)")
	p = paper{attributes: `acronyms="leading" class="note"`, style: citation("", layout(names("")))}
	p.cites(t, "@ode", "Oficina de Ejemplo (ODE)")

	list := paper{style: bibliography("", layout(names("")))}
	list.lists(t, "@ode", "Oficina de Ejemplo")
	list.attributes = `acronyms="leading"`
	list.lists(t, "@ode", "ODE (Oficina de Ejemplo)")

	capitals := layout(`<names variable="author"><name><name-part name="family" text-case="uppercase"/></name></names>`)
	paper{style: citation("", capitals)}.cites(t, "@body", "EJEMPLIA. MINISTERIO DE SALUD")
	paper{attributes: `names="abnt"`, style: citation("", capitals)}.cites(t, "@body", "EJEMPLIA")
	paper{attributes: `names="abnt"`, style: bibliography("", capitals)}.lists(t, "@body", "EJEMPLIA. Ministerio de Salud")
}

func TestRolesTakeTheirLabels(t *testing.T) {
	const (
		paz, rey = `{"family": "Paz", "given": "Eva"}`, `{"family": "Rey", "given": "Luis"}`
		after    = `<names variable="editor translator" delimiter="; "><name/><label form="short" prefix=", "/></names>`
		before   = `<names variable="editor"><label form="verb" suffix=" "/><name/></names>`
	)
	paper{}.writes(t, after, `"editor": [`+paz+`, `+rey+`]`, "Eva Paz, Luis Rey, eds.")
	paper{}.writes(t, after, `"editor": [`+paz+`], "translator": [`+rey+`]`, "Eva Paz, ed.; Luis Rey, trans.")
	paper{}.writes(t, after, `"editor": [`+paz+`], "translator": [`+paz+`]`, "Eva Paz, ed. & trans.")
	paper{}.writes(t, before, `"editor": [`+paz+`]`, "edited by Eva Paz")
}

const withSubstitutes = `<names variable="author"><name form="short"/><label form="short" prefix=" "/>` +
	`<substitute><names variable="editor"/>` + title + `</substitute></names>`

func TestWhatStandsForTheAuthorIsNotWrittenAgain(t *testing.T) {
	all := `<group delimiter=". ">` + withSubstitutes + title + `<names variable="editor"/></group>`
	p := paper{style: citation("", layout(all))}
	p.cites(t, "@paz | @edited | @anon", "Paz. Uno | Mar ed. Actas | Anuario largo")
	p.cites(t, "-@paz | -@edited", "Uno | Actas")
}

func TestADashStandsForTheAuthorsOfTheEntryAbove(t *testing.T) {
	for rule, want := range map[string]string{
		"complete-all":  "Paz, Rey, Sol | — | Paz, Rey, Luz | Rey",
		"complete-each": "Paz, Rey, Sol | —, —, — | Paz, Rey, Luz | Rey",
		"partial-each":  "Paz, Rey, Sol | —, —, — | —, —, Luz | Rey",
		"partial-first": "Paz, Rey, Sol | —, Rey, Sol | —, Rey, Luz | Rey",
	} {
		attributes := `subsequent-author-substitute="—" subsequent-author-substitute-rule="` + rule + `"`
		paper{style: bibliography(attributes, layout(withSubstitutes))}.lists(t, "@three; @again; @three3; @rey", want)
	}
	p := paper{style: bibliography(`subsequent-author-substitute="—" et-al-min="3" et-al-use-first="1"`, layout(withSubstitutes))}
	p.lists(t, "@anon; @anon2; @paz; @three", "Anuario largo | — | Paz | Paz et al.")
}

func TestSorting(t *testing.T) {
	const (
		author = `<key variable="author"/>`
		demote = `demote-non-dropping-particle=`
		macros = `<macro name="year">` + year + `</macro><macro name="volume"><text variable="volume"/></macro>` +
			`<macro name="number"><number variable="volume"/></macro><macro name="names">` + surname + `</macro>` +
			`<macro name="count"><names variable="author"><name form="count"/></names></macro>`
	)
	for _, c := range []struct{ attributes, keys, typed, want string }{
		{"", "", "@sol; @paz; @rey", "sol | paz | rey"},
		{"", author, "@sol; @nunez; @avila; @nuno", "avila | nuno | nunez | sol"}, // ñ follows n
		{"", author, "@oneil; @ode", "ode | oneil"},
		{"", author, "@pazleo; @two; @paz; @pazana", "pazana | paz | two | pazleo"},
		{"", author, "@anon; @zas", "zas | anon"},
		{"", author, "@paz; @the", "the | paz"},
		{"", author, "@de; @paz", "paz | de"},
		{demote + `"never"`, author, "@paz; @de", "de | paz"},
		{demote + `"never"`, author, "@sol; @da; @paz", "paz | da | sol"},
		{"", `<key variable="author" sort="descending"/>`, "@anon; @paz; @zas", "zas | paz | anon"},
		{"", author + `<key variable="issued"/>`, "@rey; @paz; @paz99", "paz99 | paz | rey"},
		{"", `<key variable="issued"/>`, "@zas; @v9; @v10", "v10 | v9 | zas"},
		{"", `<key macro="year"/>`, "@v9; @v10; @sol", "sol | v9 | v10"}, // the months are not shown, so they do not count
		{"", `<key variable="volume"/>`, "@v10; @v9", "v9 | v10"},
		{"", `<key macro="number"/>`, "@v10; @v9", "v9 | v10"},
		{"", `<key macro="volume"/>`, "@v10; @v9", "v9 | v10"},
		{"", `<key macro="names"/>`, "@three; @three2", "three2 | three"},
		{"", `<key macro="names" names-min="3" names-use-first="1"/>`, "@three; @three2", "three | three2"},
		{"", `<key macro="count"/>`, "@three; @paz; @two", "paz | two | three"},
	} {
		list := bibliography("", "<sort>"+c.keys+"</sort>"+layout(`<text variable="citation-key"/>`))
		paper{attributes: c.attributes, style: macros + list}.lists(t, c.typed, c.want)
	}
	p := paper{works: `@book{z, author={{Zona de Ejemplo}}, shortauthor={AZ}, title={Zona}}
		@book{m, author={Mar, Ana}, title={Mar}}`}
	p.style = bibliography("", "<sort>"+author+"</sort>"+layout(title))
	p.lists(t, "@z; @m", "Mar | Zona")
	p.attributes = `acronyms="leading"`
	p.lists(t, "@m; @z", "Zona | Mar")
}

func TestWorksAreNumberedAsTheyAreListed(t *testing.T) {
	entry := `<layout suffix="."><text variable="citation-number" suffix=")"/>` + title + `</layout>`
	for keys, want := range map[string]string{
		``:                         "1)^Cinco. | 2)^Uno.",
		`<key variable="author"/>`: "1)^Uno. | 2)^Cinco.",
		`<key variable="citation-number" sort="descending"/>`: "2)^Uno. | 1)^Cinco.",
	} {
		paper{style: bibliography(`second-field-align="flush"`, "<sort>"+keys+"</sort>"+entry)}.lists(t, "@sol; @paz", want)
	}
	margin := `<text variable="citation-number" display="left-margin"/><text variable="title" display="right-inline"/>`
	paper{style: bibliography("", layout(margin))}.lists(t, "@paz", "1^Uno")
	paper{style: bibliography("", layout(surname))}.lists(t, "@anon; @paz", "Paz")
	paper{}.lists(t, "@paz", "")
}
