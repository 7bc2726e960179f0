package bib

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

// An Entry is one work of a file. It is decoded only if it is cited, so that the others' faults go untold.
type Entry struct {
	Pos    diag.Pos
	Key    string
	decode func(*style.Language, *diag.List) *csl.Item
}

// Read gives the entries of a file of BibTeX or CSL JSON, and its text without what is private.
func Read(file *diag.File, faults *diag.List) (entries []*Entry, public string) {
	start := strings.TrimSpace(file.Text)
	extension := strings.ToLower(path.Ext(file.Path))
	switch {
	case extension == ".json" || strings.HasPrefix(start, "[") && strings.HasSuffix(start, "]"):
		return readJSON(file, faults)
	case extension == ".ris" || strings.HasPrefix(start, "TY  -") || strings.HasPrefix(start, "<?xml"):
		fault := diag.Faultf("this is neither BibTeX nor CSL JSON")
		faults.Error(file.At(0), fault.WithHint("export the works again from your reference manager, in one of those formats"))
		return nil, file.Text
	}
	return readBibTeX(file, faults)
}

// Public gives a file's text without what is private.
func Public(file *diag.File) string {
	_, public := Read(file, &diag.List{}) // its faults are told where it is cited from
	return public
}

// Item decodes the entry. A thesis's kind is named in the language given.
func (e *Entry) Item(language *style.Language, faults *diag.List) *csl.Item {
	item := e.decode(language, faults)
	for name, text := range item.Texts {
		if strings.TrimSpace(text.String()) == "" {
			delete(item.Texts, name)
		}
	}
	if item.Texts["title"] == nil {
		faults.Warnf(e.Pos, "the entry %s has no title", e.Key)
	}
	derive(item)
	return item
}

var (
	doiPrefix = lazy.Regexp(`(?i)^(https?://(dx\.)?doi\.org/|doi: *)`)
	// extraForm is what Zotero keeps in its field Extra, and exports as a note.
	extraForm = lazy.Regexp(`^(\\?_eprint|Publisher|ISBN|ISSN|PMID|PMCID|DOI|OCLC|Number|Place|Section|Type|` +
		`arXiv|Accepted|Google-Books-ID|Citation Key|tex\.\w+|Publication Title|Edition|Issue|Volume|Pages|Series Title) ?:`)
)

// derive adds the variables that follow from others. The last four are not CSL's, and serve our own styles.
func derive(item *csl.Item) {
	texts := item.Texts
	doi := texts["DOI"]
	if doi != nil {
		texts["DOI"] = csl.Plain(doiPrefix().ReplaceAllString(doi.String(), ""))
	}
	if extraForm().MatchString(texts["note"].String()) {
		delete(texts, "note")
	}
	if texts["event-title"] == nil {
		texts["event-title"] = texts["event"]
	}
	texts["event"] = texts["event-title"]
	texts["title-main"], texts["title-sub"] = cutText(texts["title"], ": ")
	texts["title-brief"] = brief(texts["title-short"], texts["title-main"])
	authors := item.Names["author"]
	if len(authors) == 1 && texts["publisher"] != nil {
		publisher := texts["publisher"].String()
		if publisher == authors[0].Literal || publisher == authors[0].Acronym {
			texts["self-published"] = csl.Plain("yes")
		}
	}
}

// cutText parts a text at the first separator that stands within one run.
func cutText(text csl.Text, separator string) (before, after csl.Text) {
	for i, run := range text {
		head, tail := run, run
		var found bool
		head.Text, tail.Text, found = strings.Cut(run.Text, separator)
		if found && run.Math == nil {
			return append(text[:i:i], head), append(csl.Text{tail}, text[i+1:]...)
		}
	}
	return text, nil
}

func brief(short, main csl.Text) csl.Text {
	const longest = 6
	if short == nil {
		short = main
	}
	words := strings.Fields(short.String())
	if len(words) > longest {
		return csl.Plain(strings.Join(words[:longest-1], " ") + "…")
	}
	return short
}

var dateForm = lazy.Regexp(`^(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:T[\d:.+Z-]*)?([~?%])?$`)

// parseDate reads 1974, 1974-03-05 or a range of them parted by a slash or a dash. Anything else stays in words.
func parseDate(text string) csl.Date {
	from, to, isRange := strings.Cut(strings.ReplaceAll(text, "–", "/"), "/")
	if !isRange && len(text) == len("1990-1995") && text[4] == '-' && !strings.Contains(text[5:], "-") {
		from, to = text[:4], text[5:]
	}
	first, _, isFirstValid := parseDay(from)
	last, isCirca, isLastValid := parseDay(cmp.Or(to, from))
	if !isFirstValid || !isLastValid || last.Year < first.Year {
		return csl.Date{Literal: text}
	}
	if last == first {
		last = csl.Day{}
	}
	return csl.Date{From: first, To: last, Circa: isCirca}
}

func parseDay(text string) (day csl.Day, isCirca, isValid bool) {
	match := dateForm().FindStringSubmatch(text)
	if match == nil {
		return day, false, false
	}
	day.Year, _ = strconv.Atoi(match[1]) // an absent part is zero
	day.Month, _ = strconv.Atoi(match[2])
	day.Day, _ = strconv.Atoi(match[3])
	return possible(day), match[4] != "", true
}

// possible drops a month or a day that no calendar has. BibLaTeX numbers the seasons from 21.
func possible(day csl.Day) csl.Day {
	if day.Month >= 21 {
		day.Month -= 8
	}
	if day.Month < 1 || day.Month > 16 {
		day.Month = 0
	}
	if day.Month == 0 || day.Month > 12 || day.Day < 0 || day.Day > 31 {
		day.Day = 0
	}
	return day
}

// Brief gives the first author, the year and the title, by which to choose the work from a list.
func (e *Entry) Brief(language *style.Language) string {
	item := e.Item(language, &diag.List{}) // its faults are told if it is cited
	var parts []string
	names := slices.Concat(item.Names["author"], item.Names["editor"])
	if names != nil {
		parts = append(parts, cmp.Or(names[0].Acronym, names[0].Literal, names[0].Family))
	}
	year := item.Dates["issued"].From.Year
	if year != 0 {
		parts = append(parts, strconv.Itoa(year))
	}
	if item.Texts["title"] != nil {
		parts = append(parts, item.Texts["title"].String())
	}
	return strings.Join(parts, ", ")
}
