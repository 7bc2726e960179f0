package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report"
)

// shownBy gives what an action writes to standard output and to standard error.
func shownBy(t *testing.T, action func()) (out, notes string) {
	t.Helper()
	usualOut, usualNotes := os.Stdout, os.Stderr
	defer func() { os.Stdout, os.Stderr = usualOut, usualNotes }()
	var files [2]*os.File
	for i := range files {
		file, err := os.Create(filepath.Join(t.TempDir(), "shown"))
		must(err)
		files[i] = file
	}
	os.Stdout, os.Stderr = files[0], files[1]
	action()
	var texts [2]string
	for i, file := range files {
		must(file.Close())
		text, err := os.ReadFile(file.Name())
		must(err)
		texts[i] = string(text)
	}
	return texts[0], texts[1]
}

func TestEachVerdictIsToldWithItsStatus(t *testing.T) {
	changes := []report.Change{{Where: "here", Old: "7"}, {Where: "there", Old: "1", New: "2"}}
	for _, c := range []struct {
		v      report.Verification
		passes bool
		want   string
	}{
		{report.Verification{Verdict: report.SameFigures}, true, "verified: the same figures and text"},
		{report.Verification{Verdict: report.SameFigures, Reworded: changes}, true, "  there: 1 → 2\n"},
		{report.Verification{Verdict: report.FiguresDiffer, Changes: changes}, false, "  here: removed, was 7\n  there: 1 → 2\n"},
		{report.Verification{Verdict: report.PagesDiffer, Changes: changes}, false, "on here:\n  on the page:    7\n  in the sources: (nothing)\n"},
	} {
		var err error
		told, other := shownBy(t, func() { err = (&terminal{Language: "en"}).tellVerdict("a.pdf", &c.v) })
		if !c.passes {
			told, other = other, told
		}
		if errors.Is(err, errTold) == c.passes || !strings.Contains(told, c.want) || other != "" {
			t.Errorf("got %q and %q, with %v; want %q", told, other, err, c.want)
		}
	}
}

func TestEachStandInIsNamedForWhatItIs(t *testing.T) {
	v := &report.Verification{Tabulated: []string{"p.csv"}, Reread: []string{"r.csv", "s.csv"}, AbsentFonts: []string{"f.ttf"}}
	out, _ := shownBy(t, func() { (&terminal{Language: "en"}).tellStandIns("a.pdf", v) })
	for _, want := range []string{"that it keeps of p.csv,", "r.csv, s.csv was read as the report records", "hold the font f.ttf,"} {
		if !strings.Contains(out, want) {
			t.Errorf("%q lacks %q", out, want)
		}
	}
}

func TestALongListStopsAtThirtyAndCountsTheRest(t *testing.T) {
	for count, last := range map[int]string{30: "  w: 1 → 2", 32: "  and 2 more"} {
		var lines []string
		say := func(form string, args ...any) { lines = append(lines, fmt.Sprintf(form, args...)) }
		(&terminal{Language: "en"}).listSome(say, slices.Repeat([]report.Change{{Where: "w", Old: "1", New: "2"}}, count))
		if len(lines) != min(count, 31) || lines[len(lines)-1] != last {
			t.Errorf("%d changes give %q", count, lines)
		}
	}
}

func TestErrorsAreRedAndWarningsYellow(t *testing.T) {
	all := []report.Diagnostic{{Message: "bad"}, {Message: "odd", Warning: true}}
	_, notes := shownBy(t, func() { (&terminal{Language: "en", color: true}).diagnostics(all) })
	want := "\x1b[1;31m" + all[0].Heading() + "\x1b[0m\n\x1b[1;33m" + all[1].Heading() + "\x1b[0m\n"
	if notes != want {
		t.Errorf("got %q, want %q", notes, want)
	}
}

func TestProgressGivesTheShareReadAndThenClearsItsLine(t *testing.T) {
	for done, want := range map[int64]string{2 << 20: "reading p.csv: 25% of 8 MiB", 8 << 20: ""} {
		_, notes := shownBy(t, func() { (&terminal{Language: "en"}).progress("datos/p.csv", done, 8<<20) })
		if strings.TrimSpace(notes) != want {
			t.Errorf("got %q, want %q", notes, want)
		}
	}
}

func TestTheLocaleIsTheFirstThatIsSet(t *testing.T) {
	t.Setenv("LC_ALL", "")
	t.Setenv("LC_MESSAGES", "")
	for _, name := range []string{"LANG", "LC_MESSAGES", "LC_ALL"} {
		t.Setenv(name, "of "+name)
		if localeOfEnvironment() != "of "+name {
			t.Errorf("with %s set, it is that %s", name, localeOfEnvironment())
		}
	}
	if languageOf("es.UTF-8") != "es" || languageOf("pt@euro") != "pt" {
		t.Error("a locale needs no region")
	}
	if chosenLanguage([]string{"--lang=es", "--lang", "pt", "--lang"}) != "pt" {
		t.Error("the last --lang that has a value counts")
	}
}
