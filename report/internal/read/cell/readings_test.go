package cell

import (
	"fmt"
	"strings"
	"testing"
)

func TestEachCellHasItsReading(t *testing.T) {
	for _, c := range []struct {
		cell     string
		value    float64
		decimals int
		kind     Reading
	}{
		{"90", 90, 0, NoMark},
		{"− 5", -5, 0, NoMark},
		{"+5", 5, 0, NoMark},
		{"123 456", 123456, 0, NoMark},
		{"5%", 0.05, 2, NoMark},
		{"12,5 %", 0.125, 3, Comma},
		{",5", 0.5, 1, Comma},
		{".5", 0.5, 1, Point},
		{"0.305", 0.305, 3, Point},
		{"1234.305", 1234.305, 3, Point},
		{"1.305", 1.305, 3, Ambiguous},
		{"1.234,5", 1234.5, 1, Comma},
		{"1,234,567", 1234567, 0, Point},
		{"1.5e-3", 0.0015, 4, Point},
		{"1.5E2", 150, 0, Point},
		{"–5", -5, 0, NoMark},
		{"1’234", 1234, 0, NoMark},
		{"1\u00A0234", 1234, 0, NoMark},
		{"1\u2009234", 1234, 0, NoMark},
		{"1\u202F234", 1234, 0, NoMark},
		{"1.234.567", 1234567, 0, Comma},
		{"1234 567", 0, 0, NotNumber},
		{"012 345", 0, 0, NotNumber},
		{"1 23 456", 0, 0, NotNumber},
		{"1.2.3", 0, 0, NotNumber},
		{"1O5", 0, 0, NotNumber},
		{"Inf", 0, 0, NotNumber},
		{"1 23", 0, 0, NotNumber},
		{"1 23,5", 0, 0, NotNumber},
		{"1 234'567", 0, 0, NotNumber},
		{"1 234e2", 0, 0, NotNumber},
		{"1e999", 0, 0, NotNumber},
		{"-", 0, 0, NotNumber},
		{"", 0, 0, NotNumber},
	} {
		value, decimals, kind := Read(c.cell)
		if value != c.value || decimals != c.decimals || kind != c.kind {
			t.Errorf("%q is %v with %d decimals, of kind %d; want %+v", c.cell, value, decimals, kind, c)
		}
	}
}

func TestKindsOfCell(t *testing.T) {
	isParameter := func(text string) bool {
		_, ok := Number(text)
		return ok
	}
	isWithheld := func(text string) bool {
		bare, ok := Unmarked(text)
		return ok && bare == ""
	}
	isWhole := func(text string) bool {
		_, ok := Whole(text)
		return ok
	}
	for _, c := range []struct {
		name       string
		is         func(string) bool
		are, arent string // parted by bars
	}{
		{"missing", IsMissing, "|—|.|..|...|…|NA|n/a|n.a.|NaN|NULL|nd|N/D|n.d.|s/d|s.d.|s/i|#N/A|#N/D", "0|9|Norte|x|#REF!"},
		{"a dash", IsDash, "-|--|---|–|—|−", "|...|-1"},
		{"withheld", isWithheld, "X|(x)|:|: c|....|..C|*|**|n.e.|n.c.|ns|n.d|s.i.|//|(-)|(...)", "Norte|7|xx|/"},
		{"a year", IsYear, "1500|2199", "1499|2200|01970|197a"},
		{"padded", IsPadded, "01|01101", "0|10|0,5"},
		{"a number", IsNumber, "1|1,305", "a|1-4"},
		{"a parameter", isParameter, " 1.305|2,5|7", "1,305|a"},
		{"whole", isWhole, "0|999999999999999", "|1:|9999999999999999"},
	} {
		check := func(cells string, want bool) {
			for cell := range strings.SplitSeq(cells, "|") {
				if c.is(cell) != want {
					t.Errorf("%q is %s: %v", cell, c.name, !want)
				}
			}
		}
		check(c.are, true)
		check(c.arent, false)
	}
}

func TestCallsToNotesAreSetApart(t *testing.T) {
	for cell, want := range map[string]string{
		"12,5 a/":  "12,5 true",
		"(1) 30":   "30 true",
		"[40]":     "40 true",
		"7 p":      "7 true",
		"52 be":    "52 true",
		"52 E":     "52 true",
		"41b/":     "41 true",
		"41 2/":    "41 true",
		"120 (1)":  "120 true",
		"120 (a)*": "120 true",
		"120[b]":   "120 true",
		"120†":     "120 true",
		"120²":     "120 true",
		"(3)":      "3 true",
		"5 km":     "5 km false",
		"x":        " true",
		"- (1)":    "- true",
		"Total a/": "Total false",
		"n/d":      "n/d false",
	} {
		bare, ok := Unmarked(cell)
		got := fmt.Sprint(bare, " ", ok)
		if got != want {
			t.Errorf("%q gives %q, want %q", cell, got, want)
		}
	}
	texts := []string{
		WithoutCall("2020*"),
		WithoutCall("*"),
		Styled("120", "1/", true),
		Styled("120", " ", true),
		Styled("120", "5", false),
		Styled("km", "2", true),
		Spell(7),
		Spell(-0.25),
	}
	got := strings.Join(texts, "|")
	if got != "2020|*|120 (1)|120 |1205|km2|7|-0.25" {
		t.Errorf("got %s", got)
	}
}
