package bib

import (
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/read/look"
)

// workWith reads a work of CSL JSON that has some fields, none of them faulty.
func workWith(t *testing.T, fields string) *csl.Item {
	t.Helper()
	faults := &diag.List{}
	read, _ := readJSON(&diag.File{Name: "r.json", Text: `[{"id": "a", "title": "Obra", ` + fields + "}]"}, faults)
	if len(read) != 1 {
		t.Fatalf("%s gives %d works", fields, len(read))
	}
	item := read[0].Item(look.LoadLanguage(look.LanguageChoice{}, faults), faults)
	if len(faults.All()) > 0 {
		t.Errorf("%s is faulted: %v", fields, faults.All())
	}
	return item
}

func TestTheTextsOfAWorkInJSON(t *testing.T) {
	const marked = "a<i>b</i>?c=1&reg=2" // as HTML it has italics and an ®, which an address must not get
	for _, c := range []struct{ fields, name, want string }{
		{`"container-title": "` + marked + `"`, "container-title", "ab?c=1®=2"},
		{`"DOI": "10.1/` + marked + `"`, "DOI", "10.1/" + marked},
		{`"URL": "https://example.org/` + marked + `"`, "URL", "https://example.org/" + marked},
		{`"shortTitle": "T"`, "title-short", "T"},
		{`"journalAbbreviation": "Rev."`, "container-title-short", "Rev."},
		{`"volume": 12.0`, "volume", "12"},
		{`"volume": null`, "volume", ""},
		{`"custom": {"a": 1}, "categories": ["b"]`, "custom", ""},
	} {
		got := workWith(t, c.fields).Texts[c.name].String()
		if got != c.want {
			t.Errorf("with %s, %s is %q, want %q", c.fields, c.name, got, c.want)
		}
	}
}

func TestTheDatesOfAWorkInJSON(t *testing.T) {
	year := csl.Day{Year: 2001}
	for written, want := range map[string]csl.Date{
		`2001`:                                     {From: year},
		`{"raw": "2001"}`:                          {From: year},
		`{"date-parts": [[2001.0]]}`:               {From: year},
		`{"date-parts": [["2001", "3", "9"]]}`:     {From: csl.Day{Year: 2001, Month: 3, Day: 9}},
		`{"date-parts": [[2001], [2003]]}`:         {From: year, To: csl.Day{Year: 2003}},
		`{"date-parts": [[2001]], "circa": true}`:  {From: year, Circa: true},
		`{"date-parts": [[2001]], "circa": false}`: {From: year},
		`{"date-parts": [[2001]], "circa": 0}`:     {From: year},
		`{"literal": "en prensa"}`:                 {Literal: "en prensa"},
		// The seasons are the months 13 to 16, and give way to a true month.
		`{"date-parts": [[2001]], "season": 4}`:    {From: csl.Day{Year: 2001, Month: 16}},
		`{"date-parts": [[2001, 3]], "season": 4}`: {From: csl.Day{Year: 2001, Month: 3}},
	} {
		for _, name := range []string{"issued", "accessed", "original-date", "event-date", "submitted", "available-date"} {
			got := workWith(t, `"`+name+`": `+written).Dates[name]
			if got != want {
				t.Errorf("%s as %s is %+v, want %+v", name, written, got, want)
			}
		}
	}
}
