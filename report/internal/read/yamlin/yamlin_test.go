package yamlin

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/style"
)

type inner struct {
	Count int     `yaml:"count"`
	Share float64 `yaml:"share"`
}

type settings struct {
	inner
	Title  string       `yaml:"title"`
	Sides  []string     `yaml:"sides" choices:"left right"`
	On     *bool        `yaml:"on"`
	Margin style.Length `yaml:"margin"`
	Part   inner        `yaml:"part"`
	Raw    Node         `yaml:"raw"`
}

// read takes YAML that starts on the second line of its file, as front matter does.
func read(text string, target *settings) (told string) {
	var faults diag.List
	start := (&diag.File{Name: "a.md", Text: "---\n" + text}).At(4)
	root, err := Parse(text, start)
	if err != nil {
		faults.Error(start, err)
	}
	Into(root, target, &faults)
	for _, d := range faults.All() {
		told += fmt.Sprintf("%s [%s]\n", strings.TrimPrefix(d.Heading(), "a.md:"), d.Hint)
	}
	return told
}

func TestValuesAreSetAndTheRestLeft(t *testing.T) {
	for text, want := range map[string]settings{
		"":                                  {Title: "old"},
		"title:":                            {Title: "old"},
		"title: 1.50":                       {Title: "1.50"},
		"title:\u00A0a\u00A0b":              {Title: "a\u00A0b"},
		"title: &t left\nsides: *t":         {Title: "left", Sides: []string{"left"}},
		"sides: [right, left]":              {Title: "old", Sides: []string{"right", "left"}},
		"on: false\nmargin: 1in":            {Title: "old", On: new(false), Margin: 72},
		"count: 2\npart:\n\u00A0share: 0.5": {Title: "old", inner: inner{Count: 2}, Part: inner{Share: 0.5}},
	} {
		got := settings{Title: "old"}
		told := read(text, &got)
		if told != "" || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %+v, and %s", text, got, told)
		}
	}
}

func TestFaultsHaveTheirPlaceCauseAndHint(t *testing.T) {
	for text, want := range map[string]string{
		"count: many":               "2:8: expected a whole number here",
		"share: [1]":                "2:8: expected a number here",
		"on: quizá":                 "2:5: expected true or false here",
		"title: {a: b}":             "2:8: expected plain text here",
		"part: 3":                   "2:7: expected names with values",
		"margin: 'wide'":            `2:10: "wide" is not a length`,
		"{title: ñññ, count: x}":    "2:21: expected a whole number here",
		"sides: [left, rigth]":      `2:15: "rigth" is not a choice here [did you mean "right"?]`,
		"title: a\ntitle: b":        `3:1: "title" is given twice; the first is at a.md:2:1`,
		"titel: a":                  `2:1: warning: unknown key "titel"; did you mean "title"?`,
		"part: {zzzzzz: 1}":         `2:8: warning: unknown key "zzzzzz" [the keys are count, share]`,
		"raw: &r [left]\nsides: *r": `3:8: "r" is not a choice here`,
		"count: 1\ntitle: It's: a": "3:8: the value of title has a colon, or starts with a sign, that YAML takes for its own " +
			"[put it in quotes: title: 'It''s: a']",
		"title: @ana":       "2:8: the value of title has a colon, or starts with a sign",
		`title: "C:\datos"`: "[use single quotes around text that has backslashes]",
		"part:\n\tcount: 1": "[indent with spaces, not tabs]",
		"a: 1\nb: 2\nc\nd:": "4:1: this is not valid YAML",
	} {
		told := read(text, &settings{})
		if !strings.Contains(told, want) || strings.Count(told, "\n") != 1 {
			t.Errorf("%q gives %s; want %s", text, told, want)
		}
	}
}

func TestANodeIsKeptAsItIs(t *testing.T) {
	var got settings
	read("raw: [a, {count: 7}, ~]", &got)
	items := got.Raw.Items()
	if !got.Raw.IsList() || len(items) != 3 || !items[0].IsScalar() || !items[1].IsMapping() || items[2].Set() {
		t.Fatalf("the items are %+v", items)
	}
	var faults diag.List
	Assign(items[1].Pairs(&faults)[0], &got, &faults)
	if got.Count != 7 || items[0].Pos().String() != "a.md:2:7" {
		t.Errorf("the count is %d, and the first item is at %s", got.Count, items[0].Pos())
	}
}
