package bib

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/read/look"
)

var spanish = look.LoadLanguage(look.LanguageChoice{}, &diag.List{})

// read decodes every work of a file, and gives the faults as text.
func read(path, text string) (items []*csl.Item, told string) {
	faults := &diag.List{}
	entries, _ := Read(&diag.File{Name: path, Path: path, Text: text}, faults)
	for _, entry := range entries {
		items = append(items, entry.Item(spanish, faults))
	}
	for _, d := range faults.All() {
		told += d.String() + "\n"
	}
	return items, told
}

func fromBibTeX(t *testing.T, kind, fields string) *csl.Item {
	t.Helper()
	return only(t, "r.bib", "@"+kind+"{a, title={T}, "+fields+"}")
}

func fromJSON(t *testing.T, fields string) *csl.Item {
	t.Helper()
	return only(t, "r.json", `[{"id": "a", "title": "T", `+fields+`}]`)
}

func only(t *testing.T, path, text string) *csl.Item {
	t.Helper()
	items, told := read(path, text)
	if len(items) != 1 || told != "" {
		t.Fatalf("%s gives %d works and: %s", text, len(items), told)
	}
	return items[0]
}

func same[T comparable](t *testing.T, of string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s\n got %+v\nwant %+v", of, got, want)
	}
}

// hasTexts checks some variables, which are given as "name=text; name=text".
func hasTexts(t *testing.T, of string, item *csl.Item, wanted string) {
	t.Helper()
	for pair := range strings.SplitSeq(wanted, "; ") {
		name, want, _ := strings.Cut(pair, "=")
		same(t, of+": "+name, item.Texts[name].String(), want)
	}
}

func TestKindsOfEntry(t *testing.T) {
	for want, kinds := range map[string]string{
		"article-journal":    "article periodical",
		"book":               "book mvbook collection proceedings manual reference",
		"chapter":            "inbook incollection bookinbook misc",
		"entry-encyclopedia": "inreference",
		"paper-conference":   "inproceedings conference",
		"thesis":             "phdthesis mastersthesis thesis",
		"report":             "techreport report",
		"webpage":            "online electronic www",
		"manuscript":         "unpublished",
		"pamphlet":           "booklet",
		"dataset":            "dataset",
		"software":           "software",
		"legislation":        "legislation",
		"patent":             "patent",
	} {
		for kind := range strings.FieldsSeq(kinds) {
			same(t, kind, fromBibTeX(t, kind, "booktitle={L}").Type, want)
		}
	}
	for _, c := range []struct{ kind, fields, want string }{
		{"article", "entrysubtype={magazine}", "article-magazine"},
		{"article", "entrysubtype={newspaper}", "article-newspaper"},
		{"inbook", "", "book"},
		{"misc", "url={u}", "webpage"},
		{"misc", "url={u}, publisher={P}", "document"},
	} {
		same(t, c.kind+" "+c.fields, fromBibTeX(t, c.kind, c.fields).Type, c.want)
	}
}

func TestFieldsGiveVariables(t *testing.T) {
	for variable, fields := range map[string]string{
		"title-short": "shorttitle", "container-title-short": "shortjournal", "collection-title": "series",
		"container-title": "journal journaltitle booktitle maintitle", "publisher-place": "address location",
		"publisher": "publisher school institution organization howpublished", "event-title": "eventtitle",
		"event": "eventtitle", "event-place": "venue", "original-title": "origtitle", "volume": "volume",
		"number-of-volumes": "volumes", "edition": "edition", "version": "version", "page": "pages eid",
		"number-of-pages": "pagetotal", "chapter-number": "chapter", "note": "note addendum", "status": "pubstate",
		"language": "langid language", "ISBN": "isbn", "ISSN": "issn", "number": "number issue", "genre": "type",
	} {
		for field := range strings.FieldsSeq(fields) {
			hasTexts(t, field, fromBibTeX(t, "book", field+"={x}"), variable+"=x")
		}
	}
	for _, c := range []struct{ kind, fields, want string }{
		{"book", "publisher={P}, school={S}", "publisher=P"},
		{"article", "number=2", "issue=2; number="},
		{"book", "series={S}, number=2", "collection-number=2; number="},
		{"report", "series={S}, number=2", "collection-number=; number=2"},
		{"book", "subtitle={sub}", "title=T: sub; title-main=T; title-sub=sub; title-brief=T"},
		{"book", "booktitle={¿L?}, booksubtitle={sub}", "container-title=¿L? sub"},
		{"book", "shorttitle={1 2 3 4 5 6}", "title-brief=1 2 3 4 5 6"},
		{"book", "shorttitle={1 2 3 4 5 6 7}", "title-brief=1 2 3 4 5…"},
		{"mastersthesis", "", "genre=Tesis de maestría"},
		{"thesis", "type={phdthesis}", "genre=Tesis doctoral"},
		{"thesis", "type={mathesis}", "genre=Tesis de maestría"},
		{"book", `doi={https://dx.doi.org/10.1/a\_b--c}`, "DOI=10.1/a_b--c"},
		{"book", `url={\url{http://a.example/~b}}`, "URL=http://a.example/~b"},
		{"book", "doi={DOI: 10.1/a}", "DOI=10.1/a"},
		{"misc", `howpublished={\url{http://a.example}}`, "URL=http://a.example; publisher="},
		{"misc", `howpublished={http://a.example}, publisher={P}`, "URL=; publisher=P"},
		{"book", `note={\_eprint: a}`, "note="},
		{"book", "note={Agotado: pedirlo}", "note=Agotado: pedirlo"},
		{"book", "author={{Una Oficina}}, publisher={Una Oficina}", "self-published=yes"},
		{"book", "author={{Una Oficina}}, shortauthor={UO}, publisher={UO}", "self-published=yes"},
		{"book", "author={{Una Oficina} and Paz, Eva}, publisher={Una Oficina}", "self-published="},
	} {
		hasTexts(t, c.fields, fromBibTeX(t, c.kind, c.fields), c.want)
	}
	work := `"shortTitle": "S", "journalAbbreviation": "J", "volume": 3.0, "issue": null, "event": "E", "custom": {"a": 1},
		"categories": ["a"], "URL": "http://a.example/?a&copy=1"`
	item := fromJSON(t, work)
	hasTexts(t, "JSON", item, "title-short=S; container-title-short=J; volume=3; issue=; event-title=E")
	hasTexts(t, "JSON", item, "URL=http://a.example/?a&copy=1")
	same(t, "the type of a work with none", item.Type, "document")
}

func TestZoterosExtraFieldIsNoNote(t *testing.T) {
	const starts = "Publisher,ISBN,ISSN,PMID,PMCID,DOI,OCLC,Number,Place,Section,Type,arXiv,Accepted,Google-Books-ID," +
		"Citation Key,tex.ids,Publication Title,Edition,Issue,Volume,Pages,Series Title"
	for start := range strings.SplitSeq(starts, ",") {
		hasTexts(t, start, fromBibTeX(t, "book", "note={"+start+": a}"), "note=")
	}
}

func TestTeXBecomesText(t *testing.T) {
	for source, want := range map[string]string{
		"\\'a \\`a \\^o \\~n \\\"u \\=o \\.z \\'{\\i}":                        "á à ô ñ ü ō ż í",
		`\c{c} \v s \u{g} \H{o} \r{a} \k{e} \d{s}`:                            "ç š ğ ő å ę ṣ",
		`{\o}{\O}{\l}{\L}{\ss}{\ae}{\AE}{\oe}{\OE}{\aa}{\AA}{\i}{\j}`:         "øØłŁßæÆœŒåÅij",
		`\textendash\textemdash\textquoteleft\textquoteright\textquotesingle`: "–—‘’’",
		`\textquestiondown\textexclamdown\textless\textgreater\textbar`:       "¿¡<>|",
		`\textbackslash\textasciitilde\textasciicircum\textunderscore`:        `\~^_`,
		`\textbraceleft\textbraceright\textdegree\textperiodcentered`:         "{}°·",
		`\textordmasculine\textordfeminine\textregistered\textcopyright\S`:    "ºª®©§",
		`\ldots\dots\textellipsis\TeX\LaTeX`:                                  "………TeXLaTeX",
		"a--b---c ?`d !`e f~g \\& 5\\% h\\-i\\\\j":                            "a–b—c ¿d ¡e f\u00A0g & 5% hi j",
		`\mbox{a}\relax\protect\textrm{b}\texttt{c}`:                          "abc",
		" a \n\t b ":         "a b",
		`'a' d'Arco $\nada$`: `‘a’ d’Arco $\nada$`,
	} {
		same(t, source, fromBibTeX(t, "book", "series={"+source+"}").Texts["collection-title"].String(), want)
	}
}

// marked gives text with the traits of each run that has any, as in {i kept Uno}, and with its quotes as < and >.
func marked(text csl.Text) (out string) {
	for _, run := range text {
		traits := strings.Fields(run.Weight + " " + run.Variant + " " + run.Align)
		if run.Emphasis {
			traits = append(traits, "i")
		}
		if run.Math != nil {
			traits = append(traits, "math")
		}
		if run.KeepCase {
			traits = append(traits, "kept")
		}
		switch {
		case run.Kind == csl.OpenQuote:
			out += "<"
		case run.Kind == csl.CloseQuote:
			out += ">"
		case len(traits) > 0:
			out += "{" + strings.Join(traits, " ") + " " + run.Text + "}"
		default:
			out += run.Text
		}
	}
	return out
}

func TestATitleKeepsItsType(t *testing.T) {
	for source, want := range map[string]string{
		`\emph{a \textit{b}} \textbf{c} {\em d} e`:       "{i a }b {bold c} {i d} e",
		`\textsc{a}\textsuperscript{b}\textsubscript{c}`: "{small-caps kept a}{sup kept b}{sub kept c}",
		`{\bf a}{\sc b}{\itshape c}`:                     "{bold a}{small-caps kept b}{i c}",
		`En {Chile} y {\'A}frica`:                        "En {kept Chile} y África",
		`La $\alpha$`:                                    "La {math kept α}",
		"``a «b»'' y \"c\"":                              "<a <b>> y <c>",
		`\guillemotleft a\guillemotright\textquotedblleft b\textquotedblright`: "<a><b>",
		`5\textquotedbl{} de lluvia`: `5" de lluvia`,
	} {
		same(t, source, marked(fromBibTeX(t, "book", "series={"+source+"}").Texts["collection-title"]), want)
	}
	for source, want := range map[string]string{
		"<i>a</i> <b>b</b><sup>c</sup><sub>d</sub>":         "{i a} {bold b}{sup kept c}{sub kept d}",
		`<span class=\"nocase\">a</span> <sc>b</sc>`:        "{kept a} {small-caps kept b}",
		`<span style=\"font-variant:small-caps;\">a</span>`: "{small-caps kept a}",
		"a &amp; <i>b</i> &lt; <c></i>":                     "a & {i b} < <c>",
	} {
		same(t, source, marked(fromJSON(t, `"note": "`+source+`"`).Texts["note"]), want)
	}
}

func sameNames(t *testing.T, of string, got []csl.Name, want ...csl.Name) {
	t.Helper()
	same(t, of, fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", want))
}

func TestNamesInBibTeX(t *testing.T) {
	paz, rey := csl.Name{Family: "Paz", Given: "Eva María"}, csl.Name{Family: "Rey", Given: "Luis"}
	for written, want := range map[string][]csl.Name{
		"Paz, Eva María AND Luis Rey":                      {paz, rey},
		"Eva\u00A0María Paz and others":                    {paz, {Others: true}},
		"Paz, Jr., Leo":                                    {{Family: "Paz", Given: "Leo", Suffix: "Jr."}},
		"de Souza, Ana":                                    {{Family: "Souza", Given: "Ana", NonDropping: "de"}},
		"Souza, Ana de":                                    {{Family: "Souza", Given: "Ana", Dropping: "de"}},
		"Ana de la Peña Ruiz":                              {{Family: "Peña Ruiz", Given: "Ana", NonDropping: "de la"}},
		"{Paz, Rey and Co}":                                {{Literal: "Paz, Rey and Co"}},
		`{\noopsort{silva}}da Silva, Ana`:                  {{Family: "Silva", Given: "Ana", NonDropping: "da", SortAs: "silva"}},
		`{\noopsort{z}Paz}, Ana`:                           {{Family: "Paz", Given: "Ana", SortAs: "z"}},
		"family=Paz, given=Eva, prefix=de, suffix=II":      {{Family: "Paz", Given: "Eva", Dropping: "de", Suffix: "II"}},
		"family=Paz, given=Eva, prefix=de, useprefix=true": {{Family: "Paz", Given: "Eva", NonDropping: "de"}},
		"family={Una Oficina}":                             {{Literal: "Una Oficina"}},
	} {
		sameNames(t, written, fromBibTeX(t, "book", "author={"+written+"}").Names["author"], want...)
	}
	for field, role := range map[string]string{"editor": "editor", "translator": "translator", "bookauthor": "container-author"} {
		sameNames(t, field, fromBibTeX(t, "book", field+"={Luis Rey}").Names[role], rey)
	}
	for fields, want := range map[string][]csl.Name{
		"institution={Una Oficina}, shortauthor={UO}":   {{Literal: "Una Oficina", Acronym: "UO"}},
		"organization={Una Oficina}, editor={Luis Rey}": nil,
		"author={Luis Rey}, shortauthor={LR}":           {rey},
	} {
		sameNames(t, fields, fromBibTeX(t, "book", fields).Names["author"], want...)
	}
}

func TestNamesInJSON(t *testing.T) {
	for written, want := range map[string]csl.Name{
		`"family": "O'Paz", "given": "Leo, Jr."`:                  {Family: "O’Paz", Given: "Leo", Suffix: "Jr."},
		`"family": "Paz", "given": "Leo", "comma-suffix": "true"`: {Family: "Paz", Given: "Leo", CommaSuffix: true},
		`"family": "Paz", "given": "Leo", "comma-suffix": false`:  {Family: "Paz", Given: "Leo"},
		`"family": "la Paz", "given": "Eva de"`:                   {Family: "Paz", Given: "Eva", Dropping: "de", NonDropping: "la"},
		`"family": "Paz", "dropping-particle": "de"`:              {Family: "Paz", Dropping: "de"},
		`"family": "Una Oficina", "short": "UO"`:                  {Literal: "Una Oficina", Acronym: "UO"},
	} {
		sameNames(t, written, fromJSON(t, `"author": [{}, {`+written+`}]`).Names["author"], want)
	}
}

func dateText(date csl.Date) string {
	text := date.Literal
	for _, day := range []csl.Day{date.From, date.To} {
		if day.Year != 0 {
			text += fmt.Sprint(day)
		}
	}
	if date.Circa {
		text += " circa"
	}
	return text
}

func TestDates(t *testing.T) {
	for fields, want := range map[string]string{
		"date={1974-03-05T10:00Z}":     "{1974 3 5}",
		"date={1974-03/1975-04}":       "{1974 3 0}{1975 4 0}",
		"year={1990-1995}":             "{1990 0 0}{1995 0 0}",
		"year={1990--1995}, month=may": "{1990 0 0}{1995 0 0}",
		"date={1974/1974}":             "{1974 0 0}",
		"date={1975/1974}":             "1975/1974",
		"date={1974?}":                 "{1974 0 0} circa",
		"date={1974-21-05}":            "{1974 13 0}",
		"date={1974-17-05}":            "{1974 0 0}",
		"date={1974-01-32}":            "{1974 1 0}",
		"year={en prensa}":             "en prensa",
		"year=1974, month=3, day=5":    "{1974 3 5}",
		"year=1974, month={pronto}":    "{1974 0 0}",
		"year=1974, date={1974-03}":    "{1974 3 0}",
		"year=1980, date={1974-03}":    "{1980 0 0}",
	} {
		same(t, fields, dateText(fromBibTeX(t, "book", fields).Dates["issued"]), want)
	}
	others := map[string]string{"urldate": "accessed", "origdate": "original-date", "eventdate": "event-date"}
	for field, variable := range others {
		same(t, field, dateText(fromBibTeX(t, "book", field+"={1974}").Dates[variable]), "{1974 0 0}")
	}
	for _, months := range []string{
		"jan feb mar apr may jun jul aug sep oct nov dec",
		"Enero febrero marzo abril mayo junio julio agosto setiembre octubre noviembre diciembre",
		"janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
	} {
		for i, month := range strings.Fields(months) {
			same(t, month, fromBibTeX(t, "book", "year=1974, month="+month).Dates["issued"].From.Month, i+1)
		}
	}
	for written, want := range map[string]string{
		`{"date-parts": [["1974", 3, 5], [1975]]}`: "{1974 3 5}{1975 0 0}",
		`{"date-parts": [[1974]], "season": 2}`:    "{1974 14 0}",
		`{"date-parts": [[1974, 3]], "season": 2}`: "{1974 3 0}",
		`{"date-parts": [[1974]], "circa": 1}`:     "{1974 0 0} circa",
		`{"raw": "1974-03"}`:                       "{1974 3 0}",
		`{"literal": "en prensa"}`:                 "en prensa",
		`1974`:                                     "{1974 0 0}",
	} {
		for _, name := range []string{"issued", "accessed", "original-date", "event-date", "submitted", "available-date"} {
			same(t, written, dateText(fromJSON(t, `"`+name+`": `+written).Dates[name]), want)
		}
	}
	same(t, "the dates of a work with an empty one", len(fromJSON(t, `"issued": {"date-parts": [[]]}`).Dates), 0)
}

func TestWhatStandsAroundEntries(t *testing.T) {
	item := only(t, "r.bib", `Hecho con un programa, a@b.example
@preamble{"\def\a{b}"}
@Comment{@book{no, title={No}}}
@string{Ed = "Editorial"},
@Book{a,
  % title = {Otro},
  Title = "M\"uller {"}",
  publisher = ed # " " # {Ejemplo},
}`)
	hasTexts(t, "macros", item, `publisher=Editorial Ejemplo; title=Müller "`)
}

func TestZoterosAddressIsNoKey(t *testing.T) {
	for fields, want := range map[string]string{
		`"id": "http://zotero.example/1", "citation-key": "paz"`: "paz",
		`"id": "rey", "citation-key": "paz"`:                     "rey",
		`"citation-key": "paz"`:                                  "paz",
		`"id": 12`:                                               "12",
	} {
		same(t, fields, only(t, "r.txt", `[{"title": "T", `+fields+`}]`).ID, want)
	}
}

func TestFaultsOfABibliography(t *testing.T) {
	doubling := `@string{a = "` + strings.Repeat("x", 1024) + `"}` + strings.Repeat("\n@string{a = a # a}", 11)
	for _, c := range []struct{ path, text, want string }{
		{"r.bib", "@book a", "r.bib:1:1: expected { after @book"},
		{"r.bib", "\n@book{title={T}}", "r.bib:2:1: this entry has no key"},
		{"r.bib", "@book{a, title={T},\n@book{b, title={U}}", "r.bib:2:1: expected a field such as"},
		{"r.bib", "@book{a, title={T} year=1}", "r.bib:1:19: expected a comma or } after the field title"},
		{"r.bib", "@book{a, title=,}", "r.bib:1:16: this field has no value"},
		{"r.bib", "@book{a, title={{T}", "r.bib:1:16: this { is never closed"},
		{"r.bib", doubling, "this field is longer than 1024 KiB"},
		{"r.bib", "@book{a, title={ }}", "warning: the entry a has no title"},
		{"r.bib", `@book{a, title={\nada}}`, `warning: the entry a has the unknown TeX command \nada`},
		{"r.bib", "@book{a, title={T}, editor={Paz, E.; Rey, L.}}", `warning: the entry a has ";" in its field editor`},
		{"r.bib", "@book{a, title={T}, author={Paz, E., Rey, L.}}", "warning: the entry a has a name with 3 commas"},
		{"r.RIS", "", "neither BibTeX nor CSL JSON"},
		{"r.bib", "TY  - BOOK", "neither BibTeX nor CSL JSON"},
		{"r.bib", "<?xml?>", "neither BibTeX nor CSL JSON"},
		{"r.json", `{"id": "a"}`, "CSL JSON is a list of works"},
		{"r.json", "[{\"id\": \"a\",\n \"title\" \"T\"}]", "r.json:2:10: this is not valid CSL JSON"},
		{"r.json", `[{"id": "a", "title": "T"}`, "the list of works is never closed"},
		{"r.json", "[\n{}]", "r.json:2:1: this entry has no key"},
		{"r.json", `[{"id": "a", "title": "T", "author": ["Paz"]}]`, "warning: the entry a has a field author that cannot be read"},
	} {
		_, told := read(c.path, c.text)
		if !strings.Contains(told, c.want) {
			t.Errorf("%.80s\n got %.300s\nwant %s", c.text, told, c.want)
		}
	}
}

func TestAReadersOwnNotesAndPathsAreNotPublic(t *testing.T) {
	const private = `file annote annotation pdf local-url owner comment comments review groups mendeley-tags
		bdsk-file-1 comment-ana`
	for field := range strings.FieldsSeq(private) {
		bibTeX := &diag.File{Text: "@book{a, " + strings.ToUpper(field) + " = {secreto},note={N}}"}
		same(t, field, Public(bibTeX), "@book{a, note={N}}")
		json := &diag.File{Text: `[{"id": "b"}, {"id": "a", "` + field + `": "secreto"} ]`}
		same(t, field, Public(json), `[{"id": "b"}, {"id":"a"} ]`)
	}
	commented := "% file = {secreto}\n@comment{jabref-meta: fileDirectory:secreto;}\n% otro"
	same(t, "comments", Public(&diag.File{Text: commented}), "\n\n% otro")
}

func TestAnEntrysBrief(t *testing.T) {
	for fields, want := range map[string]string{
		"author={Paz, Eva and Rey, Luis}, year=2001, title={T}": "Paz, 2001, T",
		"author={{Una Oficina}}, shortauthor={UO}, title={T}":   "UO, T",
		"editor={{Una Oficina}}":                                "Una Oficina",
	} {
		entries, _ := Read(&diag.File{Text: "@book{a, " + fields + "}"}, &diag.List{})
		same(t, fields, entries[0].Brief(spanish), want)
	}
}
