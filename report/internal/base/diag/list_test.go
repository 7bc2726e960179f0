package diag

import (
	"slices"
	"strings"
	"testing"
)

func headings(l *List) (all []string) {
	for _, d := range l.All() {
		all = append(all, d.Heading())
	}
	return all
}

func TestAListIsByFileAndLineWithoutRepeats(t *testing.T) {
	z, a := &File{Name: "z.md", Text: "1\n2\n"}, &File{Name: "a.md", Text: "1\n"}
	var l List
	l.Warnf(z.At(2), "w")
	if l.Failed() {
		t.Error("a warning is no failure")
	}
	l.Errorf(a.At(0), "e")
	l.Errorf(z.At(0), "e")
	l.Errorf(z.At(0), "e")
	l.Errorf(z.At(0), "other")
	want := []string{"z.md:1:1: e", "z.md:1:1: other", "z.md:2:1: warning: w", "a.md:1:1: e"}
	if !slices.Equal(headings(&l), want) || !l.Failed() {
		t.Errorf("got %q", headings(&l))
	}
}

func TestQuietDropsOnlyWarningsAndOnlyMeanwhile(t *testing.T) {
	var l List
	l.Quieten(true)
	l.Warn(Pos{}, Faultf("dropped"))
	l.Error(Pos{}, Faultf("error"))
	l.Quieten(false)
	l.Warn(Pos{}, Faultf("kept"))
	if !slices.Equal(headings(&l), []string{"error", "warning: kept"}) {
		t.Errorf("got %q", headings(&l))
	}
}

func TestAHundredErrorsAndAHundredWarningsAreListed(t *testing.T) {
	var l List
	for i := range 300 {
		l.Warnf(Pos{}, "%d", i)
	}
	for i := range 300 {
		l.Errorf(Pos{}, "%d.", i)
	}
	const more = "there are more from here on; only the first 100 are listed"
	all := headings(&l)
	if len(all) != 202 || all[99] != "warning: 99" || all[100] != "warning: "+more || all[201] != more {
		t.Errorf("got %d: %q", len(all), all)
	}
}

func TestAFaultShowsTheIncludesThatLedToIt(t *testing.T) {
	file := func(name string) *File { return &File{Name: name, Path: name, Text: "1\n2\n"} }
	a, b, c := file("a"), file("b"), file("c")
	var l List
	l.Included(b, a.At(2))
	l.Included(c, b.At(0))
	l.Included(c, a.At(0))
	fault := Faultf("e")
	l.Error(c.At(0), fault)
	calls := strings.Join(l.All()[0].Calls, "; ")
	if calls != "b:1:1: included here; a:2:1: included here" {
		t.Error(calls)
	}
	if !l.Has(fault) || l.Has(Faultf("e")) {
		t.Error("Has must know the very fault, and not another with its words")
	}
}
