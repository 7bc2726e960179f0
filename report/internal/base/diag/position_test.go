package diag

import (
	"strings"
	"testing"
)

func TestPlacesCountLinesAndCharactersFromOne(t *testing.T) {
	file := &File{Name: "a.md", Text: "uno\naño_2 = f('x', \"y\", 'y')\n"}
	second := file.At(4)
	quoted := func(text string) Pos {
		pos, _ := second.FindQuoted(text)
		return pos
	}
	for name, c := range map[string]struct {
		pos  Pos
		want string
	}{
		"the start":                   {file.At(0), "a.md:1:1"},
		"after a letter of two bytes": {second.Add(3), "a.md:2:3"},
		"before the start":            {file.At(-5), "a.md:1:1"},
		"past the end":                {file.At(500), "a.md:3:1"},
		"by characters":               {second.AddRunes(3), "a.md:2:4"},
		"never past the line":         {file.At(0).AddRunes(9), "a.md:1:4"},
		"back over a name":            {second.AddRunes(5).WordStart(), "a.md:2:1"},
		"pinned":                      {second.AddRunes(2).Pinned().Add(3).WordStart(), "a.md:2:3"},
		"a cell":                      {file.Cell(7, 2).Add(3), "a.md:7:2"},
		"in single quotes":            {quoted("x"), "a.md:2:12"},
		"the first of two kinds":      {quoted("y"), "a.md:2:17"},
		"a text that is not quoted":   {quoted("f"), "a.md:2:1"},
		"without its source":          {second.Add(1).WithoutSource(), "a.md:2:2"},
		"nowhere":                     {Pos{}.Add(1).AddRunes(1).WordStart().WithoutSource(), ":0:0"},
	} {
		if c.pos.String() != c.want {
			t.Errorf("%s: got %v, want %s", name, c.pos, c.want)
		}
	}
}

func TestFindLooksOnlySoFar(t *testing.T) {
	start := (&File{Text: "abcdef"}).At(1)
	pos, found := start.Find("de", 2)
	_, foundTooFar := start.Find("de", 1)
	if !found || pos.Rest() != "def" || foundTooFar {
		t.Errorf("got %q, %v and %v", pos.Rest(), found, foundTooFar)
	}
}

func TestASiteIsTheSameInTwoReadings(t *testing.T) {
	site := func(path string, offset int) Site { return (&File{Path: path, Text: "abc"}).At(offset).Site() }
	first := site("a.md", 1)
	if first != site("a.md", 1) || first == site("b.md", 1) || first == site("a.md", 2) {
		t.Error("a site must be its path and offset, and nothing else")
	}
}

func TestAPrivateLineIsNotQuoted(t *testing.T) {
	pos := (&File{Name: "d.csv", Text: "Ana;secreto"}).At(4).WithoutSource()
	shown := Errorf(pos, "bad").Diagnostic(false).String()
	if strings.Contains(shown, "secreto") {
		t.Error(shown)
	}
}
