package bib

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

var types = map[string]string{
	"article":       "article-journal",
	"periodical":    "article-journal",
	"book":          "book",
	"mvbook":        "book",
	"collection":    "book",
	"proceedings":   "book",
	"manual":        "book",
	"reference":     "book",
	"inbook":        "chapter",
	"incollection":  "chapter",
	"bookinbook":    "chapter",
	"inreference":   "entry-encyclopedia",
	"inproceedings": "paper-conference",
	"conference":    "paper-conference",
	"phdthesis":     "thesis",
	"mastersthesis": "thesis",
	"thesis":        "thesis",
	"techreport":    "report",
	"report":        "report",
	"online":        "webpage",
	"electronic":    "webpage",
	"www":           "webpage",
	"unpublished":   "manuscript",
	"booklet":       "pamphlet",
	"dataset":       "dataset",
	"software":      "software",
	"legislation":   "legislation",
	"patent":        "patent",
}

// fieldsOf has, for each variable of text, the fields that may give it.
var fieldsOf = map[string][]string{
	"title-short":           {"shorttitle"},
	"container-title-short": {"shortjournal"},
	"collection-title":      {"series"},
	"publisher":             {"publisher", "school", "institution", "organization", "howpublished"},
	"publisher-place":       {"address", "location"},
	"event-title":           {"eventtitle"},
	"event-place":           {"venue"},
	"original-title":        {"origtitle"},
	"volume":                {"volume"},
	"number-of-volumes":     {"volumes"},
	"edition":               {"edition"},
	"version":               {"version"},
	"page":                  {"pages", "eid"},
	"number-of-pages":       {"pagetotal"},
	"chapter-number":        {"chapter"},
	"note":                  {"note", "addendum"},
	"status":                {"pubstate"},
	"language":              {"langid", "language"},
	"ISBN":                  {"isbn"},
	"ISSN":                  {"issn"},
}

// A decoding turns one record into an item.
type decoding struct {
	*record
	language *style.Language
	faults   *diag.List
}

func (d decoding) text(source string) csl.Text {
	return decode(source, func(command string) {
		d.faults.Warnf(d.pos, `the entry %s has the unknown TeX command \%s, which is printed as typed`, d.key, command)
	})
}

// field gives the first of those fields that the entry has.
func (d decoding) field(names ...string) csl.Text {
	for _, name := range names {
		text := d.text(d.fields[name])
		if len(text) > 0 {
			return text
		}
	}
	return nil
}

func (d decoding) item() *csl.Item {
	item := csl.NewItem(d.pos, d.key, d.itemType())
	texts := item.Texts
	for variable, fields := range fieldsOf {
		texts[variable] = d.field(fields...)
	}
	texts["title"] = withSubtitle(d.field("title"), d.field("subtitle"))
	container := d.field("journal", "journaltitle", "booktitle", "maintitle")
	texts["container-title"] = withSubtitle(container, d.field("journalsubtitle", "booksubtitle"))
	texts["genre"] = d.genre()
	number := d.field("number", "issue")
	switch {
	case strings.HasPrefix(item.Type, "article"):
		texts["issue"] = number
	case texts["collection-title"] != nil && item.Type != "report":
		texts["collection-number"] = number
	default:
		texts["number"] = number
	}
	verbatim := strings.NewReplacer(`\url`, "", `\`, "", "{", "", "}", "", " ", "", "\n", "")
	texts["DOI"] = csl.Plain(verbatim.Replace(d.fields["doi"]))
	texts["URL"] = csl.Plain(verbatim.Replace(d.fields["url"]))
	published := verbatim.Replace(d.fields["howpublished"])
	if strings.HasPrefix(published, "http") && texts["publisher"].String() == d.field("howpublished").String() {
		texts["publisher"], texts["URL"] = nil, csl.Plain(cmp.Or(texts["URL"].String(), published))
	}
	d.addNames(item)
	d.addDates(item)
	return item
}

func (d decoding) itemType() string {
	kind, subtype := types[d.kind], d.fields["entrysubtype"]
	switch {
	case kind == "article-journal" && (subtype == "magazine" || subtype == "newspaper"):
		return "article-" + subtype
	case kind == "chapter" && d.fields["booktitle"] == "":
		return "book"
	case kind == "" && d.fields["booktitle"] != "":
		return "chapter"
	case kind == "" && d.fields["url"] != "" && d.fields["publisher"] == "":
		return "webpage"
	}
	return cmp.Or(kind, "document")
}

func withSubtitle(title, subtitle csl.Text) csl.Text {
	if len(title) == 0 || len(subtitle) == 0 {
		return title
	}
	joint := ": "
	if strings.ContainsAny(title.String()[len(title.String())-1:], "?!:.") {
		joint = " "
	}
	return slices.Concat(title, csl.Plain(joint), subtitle)
}

func (d decoding) genre() csl.Text {
	switch cmp.Or(d.fields["type"], d.kind) {
	case "phdthesis":
		return csl.Plain(d.language.DoctoralThesis)
	case "mastersthesis", "mathesis":
		return csl.Plain(d.language.MastersThesis)
	}
	return d.field("type")
}

func (d decoding) addNames(item *csl.Item) {
	roles := map[string]string{
		"author":     "author",
		"editor":     "editor",
		"translator": "translator",
		"bookauthor": "container-author",
	}
	for field, role := range roles {
		item.Names[role] = d.nameList(field)
	}
	body := d.field("organization", "institution").String()
	if item.Names["author"] == nil && item.Names["editor"] == nil && body != "" {
		item.Names["author"] = []csl.Name{{Literal: body}}
	}
	acronyms := d.nameList("shortauthor")
	for i, name := range item.Names["author"] {
		if i < len(acronyms) && name.Literal != "" {
			item.Names["author"][i].Acronym = cmp.Or(acronyms[i].Literal, acronyms[i].Family)
		}
	}
}

func (d decoding) addDates(item *csl.Item) {
	dates := map[string]string{
		"date":      "issued",
		"urldate":   "accessed",
		"origdate":  "original-date",
		"eventdate": "event-date",
	}
	for field, variable := range dates {
		written := d.field(field).String()
		if written != "" {
			item.Dates[variable] = parseDate(written)
		}
	}
	year := d.field("year").String()
	if year == "" {
		return
	}
	date := parseDate(year)
	if date.From.Year != 0 && date.From.Year == item.Dates["issued"].From.Year {
		return
	}
	if date.From.Year != 0 && date.From.Month == 0 && date.To.Year == 0 {
		date.From.Month = monthOf(d.field("month").String())
		date.From.Day, _ = strconv.Atoi(d.field("day").String()) // an absent one is zero
		date.From = possible(date.From)
	}
	item.Dates["issued"] = date
}

// monthOf gives zero for what is not a month's number, nor its name in one of the three languages.
func monthOf(text string) int {
	number, err := strconv.Atoi(text)
	if err == nil {
		return number
	}
	starts := []string{
		"jan ene", "feb fev", "mar", "apr abr", "may mai", "jun", "jul", "aug ago", "sep set", "oct out", "nov", "dec dic dez",
	}
	start := diag.Fold(text + "   ")[:3]
	isMonth := func(known string) bool { return slices.Contains(strings.Fields(known), start) }
	return 1 + slices.IndexFunc(starts, isMonth)
}
