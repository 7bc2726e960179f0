package tally_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
	"example.com/cuadros/report/internal/testkit"
)

type (
	request = tally.Request
	names   = []string
)

func where(column string, values ...string) []rows.Condition {
	return []rows.Condition{{Column: column, Values: values}}
}

func countFile(ctx context.Context, file *format.File, r request, maxCells int) (*tally.Tally, error) {
	open := func(*rows.File) (*format.File, error) { return file, nil }
	return tally.CountFile(rows.Setting{Context: ctx, Open: open}, &rows.File{}, r, maxCells)
}

// count gives the dimensions and the values of each series, as in "sexo(H, M) [1 2]", and then what is told. In the
// file, " / " ends a line.
func count(t *testing.T, content string, r request, maxCells int) string {
	file, err := formattest.File("p", strings.ReplaceAll(content, " / ", "\n"), "")
	testkit.OK(t, err)
	counted, err := countFile(t.Context(), file, r, maxCells)
	if err != nil {
		return formattest.Fault(err)
	}
	testkit.OK(t, counted.Check(r))
	dims, err := counted.Dims("")
	if err != nil {
		return formattest.Fault(err)
	}
	var parts []string
	for _, dim := range dims.Shape() {
		name := dim.Name
		if dim.ByAge {
			name += ":ages"
		}
		parts = append(parts, name+"("+series.Describe(dim.Keys)+")")
	}
	all, asides := dims.Series(r)
	for _, s := range all {
		parts = append(parts, fmt.Sprint(s.Values))
	}
	for _, aside := range asides {
		parts = append(parts, "aside "+aside.Error())
	}
	for _, doubt := range counted.Doubts(diag.Pos{}) {
		parts = append(parts, "doubt "+doubt.Message.Error())
	}
	return strings.Join(parts, " ")
}

type counting struct {
	name, file string
	request    request
	want       string
}

func check(t *testing.T, countings []counting) {
	t.Helper()
	for _, c := range countings {
		formattest.Check(t, c.name, count(t, c.file, c.request, 1000), c.want)
	}
}

func TestKeys(t *testing.T) {
	byKey, byAge := request{By: names{"k"}}, request{By: names{"edad"}}
	const unknown = "aside the rows (%d) whose %s is missing or unknown: %q"
	check(t, []counting{
		{"numbers, then texts", "k / b / 10 / Á / 9 / C / b", byKey, "k(9, 10, Á, b, C) [1 1 1 2 1]"},
		{"leading zeros", "k / 09 / 10 / 9", byKey, "k(09, 10) [2 1]"},
		{"long codes", "k / 13101 / 01101", byKey, "k(01101, 13101) [1 1]"},
		{"nobody", "a;b / x;u / y;v", request{By: names{"B", "a"}}, "b(u, v) a(x, y) [1 0 0 1]"},
		{"a blank key", "k;n / a;1 / ;1 / ;1", byKey, "k(a) [1] aside the rows (2) whose k is missing"},
		{"only blanks", "k;n / ;1", byKey, `error: the column "k" has no value`},
		{"a total", "k / Total / a", byKey, `k(a, Total) [1 1] aside from sums, the totals in "k"`},
		{"an answer like a total", "k / Ambos / a", byKey, "k(a, Ambos) [1 1]"},
		{"ages between others", "edad / 3 / 0.9 / 3", byAge, "edad:ages(0, 1, 2, 3) [1 0 0 2]"},
		{"groups under any name", "k / 10-14 / 0-4", byKey, "k:ages(0-4, 5-9, 10-14) [1 0 1]"},
		{"99 is an age", "edad / 98 / 99", byAge, "edad:ages(98, 99) [1 1]"},
		{
			"unknown ages", "edad / 150 / 151 / -2 / NIU / No sabe", byAge,
			"edad:ages(150) [1] " + fmt.Sprintf(unknown, 4, "edad", names{"-2", "151", "NIU", "No sabe"}),
		},
		{
			"coded units", "idade / 101 / 201 / 301 / 401 / 465 / 502", request{By: names{"idade"}},
			"idade(101, 201, 301, 401, 465, 502) [1 1 1 1 1 1]",
		},
		{"a word among ages", "edad / 1 / 2 / Otra", byAge, `error: "Otra" is not an age … labels=False`},
		{"overlapping groups", "edad / 0-4 / 3-9", byAge, "error: overlap: 0-4, 3-9"},
		{"twice", "k / a", request{By: names{"k", "K"}}, `error: the column "K" is named twice`},
		{"the very name", "lx;Lx / a;b", request{By: names{"Lx"}}, "Lx(b) [1]"},
		{"either name", "lx;Lx / a;b", request{By: names{"LX"}}, `error: "LX" could be column 1 or 2`},
	})
}

func TestWeightsAndSums(t *testing.T) {
	weighted, summed := request{Weight: "w"}, request{Sums: names{"w"}}
	check(t, []counting{
		{"no weight", "k;w / a;2 / b; / c;NA / d;0", weighted, "[2] aside the rows (2) with no weight"},
		{
			"no value", "x;y;w / 1;;10 / -2;5;0,5", request{Weight: "w", Sums: names{"x", "y"}},
			"[9] [2.5] aside from the sum of y, the rows (1) with no value",
		},
		{"fractions carry", "k;w / a;0.75 / a;0.75 / a;-0.25", summed, "[1.25]"},
		{"a comma in a later row", "k;w / a;1.305 / b;0,5", weighted, "[1305.5]"},
		{"a point in a later row", "k;w / a;1,305 / b;0.5", weighted, "[1305.5]"},
		{"a point among commas", "k,w / a,1.305", weighted, "[1.305]"},
		{"a quoted comma", `k,w / a,"1,305"`, weighted, "error: p:2:2 … could have a decimal or a thousands mark"},
		{"told the mark", "k,w / a,1.305", request{Weight: "w", Options: rows.Options{Decimal: ","}}, "[1305]"},
		{"another mark", "k,w / a,1", request{Options: rows.Options{Decimal: "'"}}, `error: decimal must be "," or "."`},
		{
			"a negative weight", "k;w / a;2 / a;-0.5", weighted,
			"[1.5] doubt the rows (1) with a negative weight are added up as they are",
		},
		{"a huge term", "k;w / a;3e18", weighted, "error: a sum is too large"},
		{"a huge count", "k;w / a;2e18 / a;2e18", weighted, "error: p:3: … a sum is too large"},
		{"a huge sum", "k;w / a;-2e18 / a;-2e18", summed, "error: p:3: … a sum is too large"},
		{
			"totals in the file", "k;w / a;1 / Total;1", summed,
			`[2] doubt the column "k" has totals, which are added up with their parts`,
		},
		{"totals left out", "k;w / a;1 / Total;1", request{Weight: "w", Where: where("k", "a")}, "[1]"},
	})
}

func TestConditions(t *testing.T) {
	const zones, groups = "zona;n / Aysén;01 / Sur;1 / Sur; / Sur;2", "g / 0-4 / 5-9 / 5-9"
	check(t, []counting{
		{"whatever the accents", zones, request{Where: where("zona", "aysen")}, "[1]"},
		{"whatever the zeros", zones, request{Where: where("n", "1")}, "[2]"},
		{"missing", zones, request{Where: where("n", "")}, "[1]"},
		{"all must hold", zones, request{Where: append(where("zona", "Sur"), where("n", "1")...)}, "[1]"},
		{"some numbers may be absent", zones, request{Where: where("n", "2", "3")}, "[1]"},
		{"not all", zones, request{Where: where("n", "3", "4")}, `error: no row has "3" … its values include , 01, 1, 2`},
		{"no text may", zones, request{Where: where("zona", "Sur", "Aisén")}, `error: no row has "Aisén" … did you mean "Aysén"`},
		{
			"each met, but never both", zones, request{Where: append(where("zona", "Aysén"), where("n", "2")...)},
			"error: no row to count",
		},
		{"a head alone", "zona;n", request{Where: where("n", "1")}, "error: no row to count"},
		{"completed years", "edad / 14.9 / 15.5 / 16.9 / 17", request{Where: where("edad", "15", "16")}, "[2]"},
		{"a whole group", groups, request{Where: where("g", "5", "6", "7", "8", "9")}, "[2]"},
		{"a group by its label", groups, request{Where: where("g", "0-4")}, "[1]"},
		{"part of a group", groups, request{Where: where("g", "5", "6", "7", "8")}, "error: cut through the group 5-9"},
	})
}

func TestText(t *testing.T) {
	byKey := request{By: names{"k"}}
	fixed := request{By: names{"k"}, Options: rows.Options{Fields: []text.Field{{Name: "k", First: 2, Last: 2}}}}
	check(t, []counting{
		{"titles and a source", "Censo;2020 / k;a;b;c / x;1;1;1 / y;1;1;1 / ;;; / Fuente: yo", byKey, "k(x, y) [1 1]"},
		{"files end to end", "k;n / a;1 / \uFEFFk;n / a;1", byKey, "k(a) [2]"},
		{"numbers like the head", "k;1 / a;1", byKey, "k(a) [1]"},
		{"Excel's line", "sep=: / k:n / a,b:1", byKey, "k(a,b) [1]"},
		{"a separator given", "k:n / a,b:1", request{By: byKey.By, Options: rows.Options{Separator: ":"}}, "k(a,b) [1]"},
		{"an encoding given", "k / \xA4u", request{By: byKey.By, Options: rows.Options{Encoding: "cp850"}}, "k(ñu) [1]"},
		{
			"a stray byte in UTF-8", "k / ñ / " + strings.Repeat("a\n", 1<<17) + "\xF1", byKey,
			"k(a, ñ, \uFFFD) [131072 1 1] doubt \"\uFFFD\" in the column \"k\" has a letter that could not be read",
		},
		{"the end of a DOS file", "k;n / a;1 / \x1A", byKey, "k(a) [1]"},
		{"fixed width", "1a /  / 2b / 3a\x1A", fixed, "k(a, b) [2 1]"},
		{"fixed width, untold", "199010012345000 / 19901-003210000", byKey, `error: no column "k" … looks fixed-width … columns=`},
		{"a long row", "k;n / a;1 / b;2;3", byKey, "error: p:3:1 … has 3 cells, but the header has 2"},
		{"an open quote", "k;n / a;1 / \"b;2", byKey, "error: p:3:1 … quoted cell"},
		{"an endless row", "k;n / a;1 / " + strings.Repeat("a", 1<<20), byKey, "error: p:3:1 … longer than the limit of 1 MiB"},
		{"no text", "k;n / a\x00;1", byKey, "error: this is not a text file"},
		{"nothing", "", byKey, "error: needs a row of column names"},
		{"a sheet of text", "k / a", request{Options: rows.Options{Sheet: "1"}}, "error: sheet is for workbooks"},
	})
	formattest.Check(t, "at the limit", count(t, "k / a / b", byKey, 2), "k(a, b) [1 1]")
	formattest.Check(t, "over it", count(t, "k / a / b / c", byKey, 2), "error: more than 2 combinations … --max-memory")
}

func TestOfSeveralFaultsTheFirstIsTold(t *testing.T) {
	filler := strings.Repeat("a;1\n", 1<<18) // as much as one core takes at a time
	content := "k;w\n" + filler[:len(filler)-400] + "a;x\n" + filler[:800] + "a;y\n" + filler
	formattest.Check(t, "faults", count(t, content, request{Weight: "w"}, 10), `error: "x" in the column "w"`)
}

func TestLabelsOfRecords(t *testing.T) {
	file := string(testkit.Read(t, "../data/testdata/formats/personas.sav"))
	check(t, []counting{
		{"labels", file, request{By: names{"sexo"}}, "sexo(Hombre, Mujer) [2 4]"},
		{"a code for an unknown age is in no range", file, request{Where: where("edad", "0", "99")}, "[1]"},
		{"codes", file, request{By: names{"sexo"}, Codes: true}, "sexo(1, 2) [2 4]"},
		{
			"no answer is no number", file, request{Sums: names{"hijos"}},
			"[3] aside from the sum of hijos, the rows (3) with no value",
		},
		{
			"other labels may be codes", file, request{Sums: names{"sexo"}},
			"[10] doubt these values have labels, and are added up as numbers: sexo 1: Hombre; sexo 2: Mujer",
		},
	})
}

func TestADamagedTallyIsRefused(t *testing.T) {
	for name, damage := range map[string]func(*tally.Tally){
		"none":              func(*tally.Tally) {},
		"a column too many": func(t *tally.Tally) { t.Columns, t.Cells = append(t.Columns, t.Columns...), []int32{0, 0} },
		"no cell":           func(t *tally.Tally) { t.Cells = nil },
		"no figure":         func(t *tally.Tally) { t.Figures = nil },
		"a sum too many":    func(t *tally.Tally) { t.Unsummed = []int64{0} },
		"a cell beyond":     func(t *tally.Tally) { t.Cells[0] = 1 },
		"a cell before":     func(t *tally.Tally) { t.Cells[0] = -1 },
	} {
		columns := []tally.Column{{Name: "k", Values: names{"a"}}}
		counted := &tally.Tally{Columns: columns, Cells: []int32{0}, Figures: []float64{1}, Rows: []int64{1}}
		damage(counted)
		err := counted.Check(request{By: names{"k"}})
		if (err == nil) != (name == "none") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTablesThatAreReadWholeAreCountedToo(t *testing.T) {
	const px = `CHARSET="ANSI";STUB="k";VALUES("k")="01","02";DATA=1.305 2;`
	r := request{By: names{"k"}, Weight: "value", Options: rows.Options{Decimal: ","}} // the format's own mark is a point
	formattest.Check(t, "PC-Axis", count(t, px, r, 10), "k(01, 02) [1.305 2]")
}

func TestCountingStopsWhenItIsInterrupted(t *testing.T) {
	const persons = 5000
	dbf := formattest.Padded("\x03\x00\x01\x01\x88\x13\x00\x00\x41\x00\x02", 32) // so many rows, of two bytes
	dbf += formattest.Padded(formattest.Padded("K", 11)+"C\x00\x00\x00\x00\x01", 32) + "\r" + strings.Repeat(" a", persons)
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	for _, content := range []string{dbf, "k\n" + strings.Repeat("a\n", persons)} {
		formattest.Check(t, "to its end", count(t, content, request{}, 10), "[5000]")
		file, err := formattest.File("p", content, "")
		testkit.OK(t, err)
		_, err = countFile(ctx, file, request{}, 10)
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s ended with %v", file.Kind, err)
		}
	}
}
