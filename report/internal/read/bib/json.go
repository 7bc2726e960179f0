package bib

import (
	"cmp"
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

// A scalar is a string, a number or a truth, which CSL JSON uses for one another.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	if data[0] == '"' || data[0] == '{' || data[0] == '[' {
		return json.Unmarshal(data, (*string)(s))
	}
	written := strings.TrimPrefix(string(data), "null")
	*s = scalar(strings.TrimSuffix(written, ".0")) // R and Python may write a year as 2001.0
	return nil
}

func (s scalar) isTrue() bool { return s != "" && s != "false" && s != "0" }

type jsonName struct {
	Family, Given, Suffix, Literal, Short string

	Dropping    string `json:"dropping-particle"`
	NonDropping string `json:"non-dropping-particle"`
	CommaSuffix scalar `json:"comma-suffix"`
}

type jsonDate struct {
	Parts         [][]scalar `json:"date-parts"`
	Raw, Literal  string
	Season, Circa scalar
}

type jsonFields map[string]json.RawMessage

func (f jsonFields) scalar(name string) string {
	var value scalar
	_ = json.Unmarshal(f[name], &value) // anything else is none
	return string(value)
}

// readJSON reads a list of works as Zotero exports it.
func readJSON(file *diag.File, faults *diag.List) (entries []*Entry, public string) {
	decoder := json.NewDecoder(strings.NewReader(file.Text))
	opening, err := decoder.Token()
	if err != nil || opening != json.Delim('[') {
		faults.Errorf(file.At(0), "CSL JSON is a list of works, between [ and ]")
		return nil, file.Text
	}
	var kept strings.Builder
	end := 0
	for decoder.More() {
		rest := strings.TrimLeft(file.Text[decoder.InputOffset():], ", \t\n")
		start := len(file.Text) - len(rest)
		var fields jsonFields
		err = decoder.Decode(&fields)
		if err != nil {
			faults.Errorf(file.At(faultOffset(file.Text, start)), "this is not valid CSL JSON: %v", err)
			return entries, file.Text
		}
		entries = append(entries, jsonEntries(fields, file.At(start), faults)...)
		if fields.dropPrivate() {
			rewritten, _ := json.Marshal(fields) // it was JSON
			kept.WriteString(file.Text[end:start] + string(rewritten))
			end = int(decoder.InputOffset())
		}
	}
	_, err = decoder.Token()
	if err != nil {
		faults.Errorf(file.At(len(file.Text)), "the list of works is never closed by ]")
	}
	return entries, kept.String() + file.Text[end:]
}

func faultOffset(text string, otherwise int) int {
	malformed, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage)))
	if ok {
		return int(max(malformed.Offset-1, 0))
	}
	return otherwise
}

func (f jsonFields) dropPrivate() (dropped bool) {
	for name := range f {
		if isPrivate(name) {
			delete(f, name)
			dropped = true
		}
	}
	return dropped
}

// jsonEntries gives a work's entry, unless it has no key. Zotero's own id is an address, so its citation key prevails.
func jsonEntries(fields jsonFields, pos diag.Pos, faults *diag.List) []*Entry {
	key := fields.scalar("id")
	if key == "" || strings.Contains(key, "://") {
		key = cmp.Or(fields.scalar("citation-key"), key)
	}
	if key == "" {
		faults.Errorf(pos, "this entry has no key to cite it by")
		return nil
	}
	decode := func(_ *style.Language, faults *diag.List) *csl.Item {
		item := csl.NewItem(pos, key, cmp.Or(fields.scalar("type"), "document"))
		for name, value := range fields {
			if addVariable(item, name, value) != nil {
				faults.Warnf(pos, "the entry %s has a field %s that cannot be read, and is left out", key, name)
			}
		}
		return item
	}
	return []*Entry{{Pos: pos, Key: key, decode: decode}}
}

var (
	olderNames = map[string]string{"shortTitle": "title-short", "journalAbbreviation": "container-title-short"}
	dateNames  = map[string]bool{
		"issued":         true,
		"accessed":       true,
		"original-date":  true,
		"event-date":     true,
		"submitted":      true,
		"available-date": true,
	}
)

func addVariable(item *csl.Item, name string, value json.RawMessage) error {
	switch {
	case name == "custom" || name == "categories":
		return nil
	case dateNames[name]:
		return addDate(item, name, value)
	case value[0] == '[':
		return addNames(item, name, value)
	}
	var text scalar
	err := json.Unmarshal(value, &text)
	if name == "URL" || name == "DOI" {
		item.Texts[name] = csl.Plain(string(text))
	} else {
		item.Texts[cmp.Or(olderNames[name], name)] = decodeHTML(string(text))
	}
	return err
}

func addNames(item *csl.Item, role string, value json.RawMessage) error {
	var names []jsonName
	err := json.Unmarshal(value, &names)
	for _, n := range names {
		name := csl.Name{
			Family:      apostrophes(n.Family),
			Given:       apostrophes(n.Given),
			Suffix:      n.Suffix,
			Literal:     n.Literal,
			Acronym:     n.Short,
			Dropping:    apostrophes(n.Dropping),
			NonDropping: apostrophes(n.NonDropping),
			CommaSuffix: n.CommaSuffix.isTrue(),
		}
		given, suffix, hasSuffix := strings.Cut(name.Given, ", ")
		if hasSuffix && name.Suffix == "" {
			name.Given, name.Suffix = given, suffix
		}
		if name.Literal == "" && name.Given+name.NonDropping+name.Dropping == "" {
			name.Literal, name.Family = name.Family, ""
		}
		if name.Literal+name.Family+name.Given != "" {
			item.Names[role] = append(item.Names[role], withParticles(name))
		}
	}
	return err
}

func addDate(item *csl.Item, name string, value json.RawMessage) error {
	var written jsonDate
	var err error
	if value[0] == '{' {
		err = json.Unmarshal(value, &written)
	} else {
		err = json.Unmarshal(value, (*scalar)(&written.Raw))
	}
	date := csl.Date{Literal: written.Literal}
	if written.Raw != "" {
		date = parseDate(written.Raw)
	}
	if len(written.Parts) > 0 {
		date.From = dayOf(written.Parts[0])
	}
	if len(written.Parts) > 1 {
		date.To = dayOf(written.Parts[1])
	}
	season, _ := strconv.Atoi(string(written.Season))
	if season >= 1 && season <= 4 && date.From.Month == 0 {
		date.From.Month = 12 + season
	}
	date.Circa = date.Circa || written.Circa.isTrue()
	if date.From.Year != 0 || date.Literal != "" {
		item.Dates[name] = date
	}
	return err
}

func dayOf(parts []scalar) csl.Day {
	var numbers [3]int
	for i, part := range parts[:min(len(parts), 3)] {
		numbers[i], _ = strconv.Atoi(string(part)) // an empty one is zero
	}
	return possible(csl.Day{Year: numbers[0], Month: numbers[1], Day: numbers[2]})
}
