package diag

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestADiagnosticShowsItsLineCallsAndHint(t *testing.T) {
	file := &File{Name: "a.md", Text: "uno\naño = zz\n"}
	fault := Errorf(file.At(11), "%s is not defined", "zz").WithHint("did you mean %q?", "z")
	fault.Calls = []Call{{file.At(0), Messagef("included here")}}
	const source = "\n    año = zz\n          ^\n"
	d := fault.Diagnostic(true)
	want := "a.md:2:7: warning: zz is not defined" + source + "  from a.md:1:1: included here\n  hint: did you mean \"z\"?"
	if d.String() != want {
		t.Errorf("got\n%s\nwant\n%s", d, want)
	}
	spanish := d.In("es")
	if !strings.Contains(spanish.String(), "zz no está definido"+source) || !strings.Contains(spanish.Hint, "¿quiso decir") {
		t.Errorf("in Spanish:\n%s", spanish)
	}
	if spanish.In("fr").String() != want || spanish.Code != d.Code {
		t.Errorf("in another language:\n%s", spanish.In("fr"))
	}
}

func TestAHeadingHasAsMuchOfThePlaceAsIsKnown(t *testing.T) {
	for want, d := range map[string]Diagnostic{
		"bad":           {Message: "bad"},
		"a.md: bad":     {Message: "bad", Place: Place{File: "a.md"}},
		"a.md:1:2: bad": {Message: "bad", Place: Place{"a.md", 1, 2}},
	} {
		if d.In("es").Heading() != want {
			t.Errorf("got %q, want %q", d.Heading(), want)
		}
	}
}

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	const hostile = "\x1b[2J\a\u009b"
	file := &File{Name: hostile, Text: "x" + hostile}
	fault := Errorf(file.At(0), "%s", hostile).WithHint("%s", hostile)
	fault.Calls = []Call{{file.At(0), Messagef("%s", hostile)}}
	shown := fault.Diagnostic(false).String()
	if strings.ContainsAny(shown, "\x1b\a\u009b") {
		t.Errorf("%q", shown)
	}
	lines := PrintableLines("a\tb\nc\rd\x1b")
	if lines != "a\tb\nc d " {
		t.Errorf("%q", lines)
	}
}

func TestLongTextsAreCutAroundWhatMatters(t *testing.T) {
	file := &File{Name: "a.md", Text: strings.Repeat("a", 500) + "X" + strings.Repeat("b", 500)}
	d := Errorf(file.At(500), "x%s", strings.Repeat("ñ", 900)).Diagnostic(false)
	lines := strings.Split(d.String(), "\n")
	if len(lines[1]) != 4+140 || strings.Index(lines[1], "X") != strings.Index(lines[2], "^") {
		t.Errorf("the caret misses:\n%s\n%s", lines[1], lines[2])
	}
	if d.Message != "x"+strings.Repeat("ñ", 499)+"…" {
		t.Errorf("the message has %d bytes, or half a letter", len(d.Message))
	}
}

func TestAFaultKeepsItsOwnPlaceHintAndCode(t *testing.T) {
	file := &File{Name: "a.md", Text: "abc"}
	own := Errorf(file.At(2), "%s is not defined", "x").WithHint("a hint")
	placed := Placed(file.At(0), fmt.Errorf("wrapped: %w", own))
	if placed.Pos != own.Pos || placed.Hint != own.Hint || Placed(file.At(1), errors.New("plain")).Pos != file.At(1) {
		t.Errorf("it is at %v, with the hint %v", placed.Pos, placed.Hint)
	}
	within := Within(Messagef("column %q", "n"), own).Diagnostic(false)
	if within.Message != `column "n": x is not defined` || own.Error() != "x is not defined" {
		t.Errorf("got %q, from %q", within.Message, own)
	}
	if within.Code != own.Diagnostic(false).Code || within.Code == unknownCode {
		t.Errorf("the code is %s", within.Code)
	}
}

func TestTranslation(t *testing.T) {
	unknown := errors.New("never seen before")
	for _, c := range []struct{ got, want string }{
		{Language("pt").Sprintf("%s is not defined", "x"), "x não está definido"},
		{Language("").Sprintf("%d {page|pages}", 1), "1 page"},
		{Language("es").Sprintf("%d {page|pages}", 2), "2 páginas"},
		{Language("es").Sprintf("%s, %q", "the series", "the series"), `la serie, "the series"`},
		{Language("es").Sprintf("%v", errors.New("unknown flag: --x")), "no existe la opción --x"},
		{Language("es").Translate("Files"), "Archivos"},
		{Language("es").Translate("100% unknown"), "100% unknown"},
		{Placed(Pos{}, unknown).Diagnostic(false).Code, "C0000"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
	if IsFormed(unknown) || !IsFormed(fmt.Errorf("wrapped: %w", Faultf("x"))) {
		t.Error("only a message of ours has a form")
	}
}
