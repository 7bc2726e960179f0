package shape_test

import (
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
)

// A layout is a file, with " / " at the end of each line, and the table that should be found in it, written alike.
// The names of its key columns are in brackets.
type layout struct {
	name, file, want string
	// told has parts of what is set aside, and of any doubt. If it is empty, nothing may be.
	told string
}

func find(content string, o data.Options) (table, told string) {
	file, err := formattest.File("d", strings.ReplaceAll(content, " / ", "\n")+"\n", "")
	if err != nil {
		return formattest.Fault(err), ""
	}
	found, err := data.Read(file, o)
	if err != nil {
		return formattest.Fault(err), ""
	}
	names := found.Names()
	for i, name := range names {
		if slices.Contains(found.KeyNames(), name) {
			names[i] = "[" + name + "]"
		}
	}
	table = strings.Join(names, ";")
	for i := range found.Len() {
		var cells []string
		for _, cell := range found.Row(i) {
			cells = append(cells, cell.Text)
		}
		table += " / " + strings.Join(cells, ";")
	}
	for _, aside := range found.Asides {
		told += aside.What.Error() + "\n"
	}
	for _, doubt := range found.Warnings {
		told += "doubt " + formattest.Told(doubt) + "\n"
	}
	return table, told
}

func check(t *testing.T, o data.Options, layouts []layout) {
	t.Helper()
	for _, l := range layouts {
		got, told := find(l.file, o)
		formattest.Check(t, l.name, got, l.want)
		hasOtherDoubt := strings.Contains(told, "doubt") && !strings.Contains(l.told, "doubt")
		if !formattest.HasParts(told, l.told) || l.told == "" && told != "" || hasOtherDoubt {
			t.Errorf("%s: it tells %q, want %q", l.name, told, l.told)
		}
	}
}

func TestWhatSurroundsATableIsSetAside(t *testing.T) {
	const table, want = "edad;h;m / 0-4;1;2 / 5+;3;4", "[edad];h;m / 0-4;1;2 / 5+;3;4"
	layouts := []layout{
		{"nothing", table, want, ""},
		{"titles", "Cuadro 1 / Población;; / " + table, want, `the title ("Cuadro 1" and 1 more)`},
		{"a long title", strings.Repeat("a", 41) + " / " + table, want, `"` + strings.Repeat("a", 40) + `…"`},
		{"a margin", ";edad;h;m / ;0-4;1;2 / ;5+;3;4", want, ""},
		{"a heading under the head", "edad;h;m / Chile / 0-4;1;2 / 5+;3;4", want, `the heading "Chile"`},
		{"figures after the source", table + " / Fonte: x / Otros;9", want, `the notes ("Fonte: x" and 1 more)`},
		{"a remark", table + " / Provisional;;", want, `the notes ("Provisional")`},
		{"a sentence", table + " / Las cifras de esta hoja son todas ficticias / a;b;c", want, "the notes … 1 more"},
		{"REDATAM's count", table + " / No Aplica :;7;", want, `the notes ("No Aplica :")`},
		{"a note between rows", "k;n / a;1 / Nota: x; / b;2", "[k];n / a;1 / b;2", `the note "Nota: x"`},
		{"scratch", "k;n / a;1 / b;2 / c;4 / ;9", "[k];n / a;1 / b;2 / c;4", "the figures that have no label"},
		{"zeros", "k;n / a;1 / b;2 / c;4 / ;0 / d;8", "[k];n / a;1 / b;2 / c;4 / d;8", "the figures that have no label"},
		{"no scratch amid the rows", "k;n / a;1 / b;2 / c;4 / ;9 / d;8", "[k];n / a;1 / b;2 / c;4 / ;9 / d;8", ""},
		{"rows without figures", "edad;n / 0; / 1;2 / 2; / 3;4 / 4;", "[edad];n / 0; / 1;2 / 2; / 3;4 / 4;", ""},
		{"texts alone", "Lista / k;t / a;b / # 1;c / Fuente: x;y", "[k];t / a;b / # 1;c", "the title … the notes"},
		{"texts under a dated title", "Lista;;;hoy / k;a;b;c / w;x;y;z", "[k];a;b;c / w;x;y;z", `the title ("Lista")`},
		{"figures far into the notes", "k;n / a;1 / b;2 / Fuente: x / uno / dos / tres / z;9", "[k];n / a;1 / b;2", "4 more"},
		{"one column", "zona / Norte / Sur", "[zona] / Norte / Sur", ""},
		{"aligned", "Censo  de  2020  final / edad  h  m / 0-4  1  2 / 5+  3  4", want, "the title"},
	}
	for _, note := range []string{"Fuente: x", "Source. x", "Notas", "Legenda", "Elaboración: x", "a/ x", "* x", "(1) x", "#x"} {
		layouts = append(layouts, layout{note, table + " / " + note + ";y / z;y;w", want, `the notes ("` + note})
	}
	for _, units := range []string{";(miles);%", ";N°;‰", ";en miles;por 1.000", ";Personas;años", "-;-;-", "(1);(2);(3)"} {
		layouts = append(layouts, layout{units, "edad;h;m / " + units + " / 0-4;1;2 / 5+;3;4", want, "the row of units"})
	}
	check(t, data.Options{}, layouts)
}

func TestAColumnTakesOnlyTheNamesThatTellItFromOthers(t *testing.T) {
	const row, paths = " / a;1;2;3;4", "[k];U h;U m;R h;R m / a;1;2;3;4"
	check(t, data.Options{}, []layout{
		{"at the left of their groups", "k;U;;R; / ;h;m;h;m" + row, paths, ""},
		{"at the right", "k;;U;;R / ;h;m;h;m" + row, paths, ""},
		{"repeated", "k;U;U;R;R / k;h;m;h;m" + row, paths, ""},
		{"under a head of all", "k;Todos;;; / ;U;;R; / ;h;m;h;m" + row, paths, ""},
		{"groups of unequal size", "k;U;;;R / ;h;m;o;h" + row, "[k];U h;m;o;R h / a;1;2;3;4", ""},
		{"over a blank column", "k;U;;R;; / ;h;m;;h;m / a;1;2;;3;4", paths, ""},
		{"a name in the upper row alone", "k;Total;U; / ;;h;m / a;3;1;2", "[k];Total;h;m / a;3;1;2", ""},
		{"the first name on its own row", ";U;;R; / Edad / ;h;m;h;m / 0;1;2;3;4", "[Edad];U h;U m;R h;R m / 0;1;2;3;4", ""},
		{"years", "k;U;;R; / ;2010;2020;2010;2020" + row, "[k];U 2010;U 2020;R 2010;R 2020 / a;1;2;3;4", ""},
		{"codes", "k;Hijos;; / ;0;1;2 / a;7;2;1", "[k];0;1;2 / a;7;2;1", ""},
		{"broken over lines", "k;\"Nacidos\n vivos\" / a;1", "[k];Nacidos vivos / a;1", ""},
		{"the very same path", "k;n;n / a;1;2", "[k];n (1);n (2) / a;1;2", ""},
		{"text with no name", "k;;n / a;b;1", "[k];B;n / a;b;1", ""},
		{"the first column again", "k;h;k;m / a;1;a;2", "[k];h;m / a;1;2", ""},
		{"its name over other cells", "k;h;k;m / a;1;b;2", "[k (1)];h;k (2);m / a;1;b;2", ""},
		{"a first row of signs", "k;n / a;... / b;2", "[k];n / a; / b;2", ""},
		{"a spoilt first row", "k;n / a;sin dato / b;2 / c;4", "[k];n / a;sin dato / b;2 / c;4", "missing values"},
		{"a word in the first row", "k;n / a;luego / b;2", "[a];luego / b;2", "doubt d:2:1 … header=1 reads it as data"},
		{"no names", "a;317 / b;200", "[A];B / a;317 / b;200", "doubt d:1:1 … called by their letters"},
		{"no names over small figures", "a;12;7 / b;3;4", "[A];B;C / a;12;7 / b;3;4", "doubt d:1:1 … called by their letters"},
		{"figures that rise as codes do", "a;12;47 / b;3;4", "[a];12;47 / b;3;4", "doubt d:1:1 … header=0 reads it as data"},
		{"a fact over the head", "Casos;15 / k;h;m / a;1;2", "[k];h;m / a;1;2", `the title ("Casos") … the figures of 1 `},
		{"words over fewer figures", "k;t / a;x / b;y / c;z / d;3", "[k];t / a;x / b;y / c;z / d;3", ""},
		{"words among figures", "k;t / a;x / b;1 / c;z / d;w", "[k];t / a;x / b;1 / c;z / d;w", ""},
	})
}

func TestALabelWrittenOnceRunsDown(t *testing.T) {
	const told = `the blanks in "z"`
	check(t, data.Options{}, []layout{
		{"one level", "z;s;n / N;H;1 / ;M;2 / S;H;3 / ;M;4", "[z];[s];n / N;H;1 / N;M;2 / S;H;3 / S;M;4", told},
		{
			"two levels", "z;s;edad;n / N;H;0;1 / ;;1;2 / ;M;0;3 / S;H;0;4",
			"[z];[s];[edad];n / N;H;0;1 / N;H;1;2 / N;M;0;3 / S;H;0;4", told,
		},
		{
			"subtotals with no label", "z;s;n / N;H;1 / ;M;2 / ;;3 / S;H;4 / ;;4 / ;;7",
			"[z];[s];n / N;H;1 / N;M;2 / N;Total;3 / S;H;4 / S;Total;4 / Total;Total;7", told,
		},
		{"a label that never changes", "z;s;n / N;H;1 / ;M;2", "z;[s];n / N;H;1 / N;M;2", told},
		{
			"labels out of step", "z;t;s;n / N;a;H;1 / N;;M;2 / S;;H;3 / S;b;M;4",
			"[z];t;s;n / N;a;H;1 / N;;M;2 / S;;H;3 / S;b;M;4", "",
		},
		{"figures do not", "z;m;n / N;1;1 / S;;2", "[z];m;n / N;1;1 / S;;2", ""},
		{
			"Eurostat", "unit,sex,age\\time\t2020 / NR,F,Y1\t1 / NR,M,Y2\t2",
			"unit;[sex];[age];2020 / NR;F;Y1;1 / NR;M;Y2;2", "",
		},
		{"not Eurostat", "a,b\\c;n / x,y;1", "[a,b\\c];n / x,y;1", ""},
	})
}

func TestBlocks(t *testing.T) {
	const first, second = "0-4;1 / 5+;2", "0-4;3 / 5+;4"
	const want = "[edad];n;[block] / 0-4;1;H / 5+;2;H / 0-4;3;M / 5+;4;M"
	const told, pages = `the titles of 2 blocks, which the column "block" has`, "the rows that part its pages"
	check(t, data.Options{}, []layout{
		{"headings", "edad;n / H / " + first + " / M / " + second, want, told},
		{"titles", "Censo / H / edad;n / " + first + " / Censo / M / edad;n / " + second, want, told},
		{"a title of all", "Censo / H / edad;n / " + first + " / M / edad;n / " + second, "[edad];n;[block] / " +
			"0-4;1;H / 5+;2;H / 0-4;3;M / 5+;4;M", told},
		{
			"no titles", "edad;n / " + first + " / edad;n / " + second,
			"[edad];n;[block] / 0-4;1;1 / 5+;2;1 / 0-4;3;2 / 5+;4;2", told,
		},
		{
			"names with their totals", "edad;n / H;3 / " + first + " / M;7 / " + second,
			"[edad];n;[block] / Total;3;H / 0-4;1;H / 5+;2;H / Total;7;M / 0-4;3;M / 5+;4;M", told,
		},
		{
			"a pivot table", "k;n / N;3 / R;1 / U;2 / S;7 / R;3 / U;4",
			"[k];n;[block] / Total;3;N / R;1;N / U;2;N / Total;7;S / R;3;S / U;4;S", told,
		},
		{"no pivot without its sums", "k;n / N;9 / R;1 / U;2 / S;7 / R;3 / U;4", "[k];n / N;9 / R;1 / U;2 / S;7 / R;3 / U;4", ""},
		{
			"REDATAM's areas of one name", "AREA # 01;Sur / edad;n / 0;1 / AREA # 02;Sur / edad;n / 0;2",
			"[edad];n;[block];block_code / 0;1;01 Sur;01 / 0;2;02 Sur;02", told,
		},
		{
			"columns in other places", "H / edad;a;b / 0;1;2 / M / edad;b;c / 0;3;4",
			"[edad];a;b;c;[block] / 0;1;2;;H / 0;;3;4;M", told,
		},
		{"headings over other rows", "k;n / N / a;1 / S / b;2", "[k];n;[block] / a;1;N / b;2;S", told},
		{"a column called block", "edad;block / H / 0-4;1 / M / 0-4;2", "[edad];block;[block_] / 0-4;1;H / 0-4;2;M", `"block_"`},
		{"pages", "T / k;n / a;1 / T (continuación) / k;n / b;2", "[k];n / a;1 / b;2", pages},
		{"pages of ages", "edad;n / 0-4;1 / Hoja 2 / edad;n / 5+;2", "[edad];n / 0-4;1 / 5+;2", pages},
		{"the same rows", "edad;h / " + first + " / edad;m / " + second, "[edad];h;m / 0-4;1;3 / 5+;2;4", ""},
		{
			"different tables", "edad;h / " + first + " / Otro / zona;u;r / a;1;2",
			`error: d:5:1 … the tables are A1:B3, A5:C6 … range="A1:B3"`, "",
		},
	})
}

func TestWhatIsNoTableIsRefusedWithItsRemedy(t *testing.T) {
	check(t, data.Options{}, []layout{
		{"a head alone", "k;n", "error: needs a row of column names and at least one row of data", ""},
		{"no head", "0-4;1 / 5+;2", "error: d:1:1 … starts with data … header=0", ""},
		{"a short row", "k;h;m / a;1;2 / b;3 / c;5;6", "error: d:3: … has 2 cells, but the header has 3 … write a dash", ""},
		{"short, as pasted", "k\th\tm / a\t1\t2 / b\t3 / c\t5\t6", "[k];h;m / a;1;2 / b;3; / c;5;6", ""},
		{
			"a long row", "k;n / a;1 / b;2;3 / c;4",
			"error: d:3:5 … has 3 cells, but the header has 2 … give every column a name", "",
		},
		{"long with blanks", "k;n / a;1;; / b;2", "[k];n / a;1 / b;2", ""},
		{"long among spaces", "k n / a 1 / b c 2 / d 3", "error: two spaces or more", ""},
		{"figures with no name", "k;;n / a;5;2 / b;3;4", "error: column 2 has data but no name", ""},
		{"rising figures with no name", "k;;n / a;1;2 / b;3;4", "error: column 2 has data but no name", ""},
		{"an open quote", "k;n / a;1 / \"b;2 / c;3", "error: d:3:1 … quoted cell", ""},
		{"an open quote in a note", "k;n / a;1 / Fuente: x / \"b", "[k];n / a;1", "the notes"},
	})
}

// Files of a few cells reach the rules' edges: the first and last rows, a head of no rows, and rows of one cell.
func TestNoSmallFileMakesTheRulesPanic(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	cells := strings.Split("||||a|b|edad|Total|0-4|5+|1|2|7|2020|-|%|(1)|Fuente: x|AREA # 1|a/ x", "|")
	for range 10_000 {
		var rows []string
		width := 1 + random.IntN(4)
		for range 1 + random.IntN(7) {
			row := make([]string, width)
			for i := range row {
				row[i] = cells[random.IntN(len(cells))]
			}
			rows = append(rows, strings.Join(row, "\t"))
		}
		o := data.Options{Separator: "\t"}
		headRows := random.IntN(6)
		if headRows < 3 {
			o.HeadRows = &headRows
		}
		func() {
			defer func() {
				cause := recover()
				if cause != nil {
					t.Errorf("%q with header=%d, if under 3: %v\n%s", rows, headRows, cause, debug.Stack())
				}
			}()
			find(strings.Join(rows, "\n"), o)
		}()
	}
}

func TestRangeAndHeaderOverruleTheRules(t *testing.T) {
	check(t, data.Options{HeadRows: new(0)}, []layout{
		{"no head", "0;5 / 1;6", "[A];B / 0;5 / 1;6", ""},
		{"a first row without figures", "a;b;... / c;d;1", "[A];B;C / a;b; / c;d;1", ""},
		{"a first row of texts", "a;b; / c;d;1 / e;f;2", "[A];B;C / a;b; / c;d;1 / e;f;2", ""},
	})
	check(t, data.Options{HeadRows: new(1)}, []layout{
		{"figures as names", "T / a;317 / b;200", "[a];317 / b;200", "the title"},
		{"words as data", "k;n;t / a;;luego / b;2;ya", "[k];n;t / a;;luego / b;2;ya", ""},
	})
	check(t, data.Options{HeadRows: new(2)}, []layout{{"two rows", "k;n / a;luego / b;2", "[a];luego / b;2", ""}})
	check(t, data.Options{HeadRows: new(2), Range: "2:4"}, []layout{{"from the top", "x / k; / ;n / a;1", "[k];n / a;1", ""}})
	check(t, data.Options{HeadRows: new(0), Range: "B2:C2"}, []layout{{"letters", "x;y;z / a;b;1", "[B];C / b;1", ""}})
}
