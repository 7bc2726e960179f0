package archive_test

import (
	"encoding/json"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/archive"
)

// edition is a manifest with one of each thing that is compared.
const edition = `{"sources_embedded": true,
"options": {"template": "tesis", "parameters": {"k": "1"}}, "parameters": {"k": 1, "s": "a"},
"inputs": [{"path": "a.md", "size": 3, "sha256": "aaaaaaaaaaaaaa"}],
"results": {
  "tables": [{"id": "t", "name": "C1", "columns": ["Z", "A", "B"], "rows": [["x", "10", "20"], ["y", "30", "40"]],
              "scalars": [["e", "60"]]}],
  "graphs": [{"id": "g", "layers": [{"name": "L", "x": [0, 5, 9], "y": [1000, 0, null], "z": [7, 7, 7]}]}],
  "values": [{"expression": "u", "text": "11"}, {"expression": "v", "text": "12"}]}}`

func changesTo(t *testing.T, oldAndNew ...string) string {
	t.Helper()
	var old, now archive.Manifest
	testkit.OK(t, json.Unmarshal([]byte(edition), &old))
	testkit.OK(t, json.Unmarshal([]byte(strings.NewReplacer(oldAndNew...).Replace(edition)), &now))
	var lines []string
	for _, change := range append(archive.InputChanges(&old, &now), archive.FigureChanges(&old, &now)...) {
		lines = append(lines, change.String())
	}
	return strings.Join(lines, "; ")
}

func TestEachChangeIsNamed(t *testing.T) {
	const hash, points = "SHA-256 aaaaaaaaaaaa (3 bytes)", "g, layer L, 1 of its points, the first: "
	for _, c := range [][3]string{
		{`"size": 3, "sha256": "a`, `"size": 4, "sha256": "b`, "a.md: " + hash + " → SHA-256 baaaaaaaaaaa (4 bytes)"},
		{`"a.md"`, `"b.md"`, "b.md: added, " + hash + "; a.md: removed, was " + hash},
		{`"s": "a"`, `"s": "b"`, `parameter s: "a" → "b"`},
		{`"tesis"`, `"apa"`, "template: tesis → apa"},
		{`"40"`, `"41"`, `C1 (t), row y, column "B": 40 → 41`},
		{`"y", "30"`, `"w", "30"`, `C1 (t), row y, column "Z": y → w`},
		{`["x", "10", "20"], `, ``, "C1 (t), row x: removed, was 3 cells"},
		{`"B"]`, `"C"]`, `C1 (t), column "C": added, 2 cells; C1 (t), column "B": removed, was 2 cells`},
		{`"id": "t"`, `"id": "u"`, "C1 (u): added, 2 rows; C1 (t): removed, was 2 rows"},
		{`"60"`, `"61"`, "C1 (t), e: 60 → 61"},
		{`"12"`, `"13"`, "in the text, v: 12 → 13"},
		{`{"expression": "u", "text": "11"}, `, ``, "in the text, u: removed, was 11"},
		{`"id": "g"`, `"id": "h"`, "h: added, 1 layers; g: removed, was 1 layers"},
		{`[0, 5, 9]`, `[0, 6, 9]`, points + "(5, 0, 7) → (6, 0, 7)"},
		{`[7, 7, 7]`, `[8, 7, 7]`, points + "(0, 1000, 7) → (0, 1000, 8)"},
		{`[7, 7, 7]`, `[7, 8, 8]`, "g, layer L, 2 of its points, the first: (5, 0, 7) → (5, 0, 8)"},
		{`null`, `2`, points + "added, (9, 2, 7)"},
		// Points agree within a millionth, or if both are as good as zero beside the largest.
		{`1000,`, `1000.0009,`, ""},
		{`1000,`, `1000.0011,`, points + "(0, 1000, 7) → (0, 1000.0011, 7)"},
		{`0, null`, `1e-10, null`, ""},
		{`0, null`, `1e-8, null`, points + "(5, 0, 7) → (5, 1e-08, 7)"},
	} {
		got := changesTo(t, c[0], c[1])
		if got != c[2] {
			t.Errorf("with %s for %s:\ngot  %s\nwant %s", c[1], c[0], got, c[2])
		}
	}
}

func TestColumnsAreComparedByTheirHeads(t *testing.T) {
	got := changesTo(t, `"A", "B"`, `"B", "A"`, `"10", "20"`, `"20", "10"`, `"30", "40"`, `"40", "30"`)
	if got != "" {
		t.Errorf("two columns that change places give %s", got)
	}
}

func TestWhatAnEditionWithoutSourcesHidesIsNoChange(t *testing.T) {
	hidden := []string{"true", "false", `"parameters": {"k": 1`, `"x": {"k": 1`, `"graphs"`, `"y"`, `"expression"`, `"z"`}
	got := changesTo(t, append(hidden, `"k": "1"`, `"k": "2"`, `"12"`, `"13"`)...)
	if got != "parameter k: 1 → 2; in the text, v: 12 → 13" {
		t.Error(got)
	}
}
