package shape_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/grid"
	"example.com/cuadros/report/internal/read/shape"
)

func TestEachWordThatShapesATable(t *testing.T) {
	const ages = "[edad];h;m / 0-4;1;2 / 5+;3;4"
	for _, c := range []struct{ file, words, want, told string }{ // each word stands in place of the question mark
		{
			"edad;h;m / 0-4;1;2 / 5+;3;4 / ?;y / z;y;w",
			"Fuentes: x|Fontes: x|Sources: x|Nota. x|Notes : x|Elaboracion: x|Elaboração: x|Nota|Note|Footnotes|Fuente|Fonte|" +
				"footnoteSeqID|1/ x|(**) x",
			ages, "the notes",
		},
		{"edad;h;m / 0-4;1;2 / 5+;3;4 / ? :;7;", "Não se aplica|Nao aplica|Ignorado|Missing|NotApp|Not applicable|NSA", ages, "the notes"},
		{"edad;h;m / 0-4;1;2 / 5+;3;4 / ? / e;estimated", "Signos:|Special value|Available flags|Observation flags", ages, "the notes"},
		{
			"edad;h;m / ;?;% / 0-4;1;2 / 5+;3;4",
			"Mil|Millones|em milhares|in thousands|Pessoas|Persons|Habitantes|Anos|Years|Número|Number|Porcentaje|Percent|" +
				"Por mil|per 1,000|Abs.|Nº|[km]",
			ages, "the row of units",
		},
		{
			"T / k;n / a;1 / ? / k;n / b;2", "T (cont.)|T (Conclusão)|T ( continued )|Continua...|Continúa...|T (continúa)|Conclusión",
			"[k];n / a;1 / b;2", "the rows that part its pages",
		},
		{
			"k;n / a;? / b;2 / c;4", "Sem dado|Confidencial|Reservado|No disponible", "[k];n / a;? / b;2 / c;4",
			"missing values",
		},
		{"k;n / a;? / b;2 / c;4", "1O5|> 5x|#REF!", "error: is not a number", ""},
		{"?;317 / b;200", "Edad|Código|Año", "[?];317 / b;200", ""},
		{"k;? / a;9;7;8", "0;1;5|15;20;25|20;30;40|3;6;9", "[k];? / a;9;7;8", ""},
		{"?;k;n / ;a;1 / x;b;2", "Notes|Fuente", "?;[k];n / ;a;1 / x;b;2", ""},
		{"k;h;;m / a;1;?;2 / b;3;;4", "a|**|a, b|a,b", "[k];h;m / a;1;2 / b;3;4", `the calls to notes in the columns ["C"]`},
		{
			"? 01;Norte / edad;n / 0;1 / ? 02;Sur / edad;n / 0;2", "Área #|area#",
			"[edad];n;[block];block_code / 0;1;Norte;01 / 0;2;Sur;02", "2 blocks",
		},
	} {
		for word := range strings.SplitSeq(c.words, "|") {
			file := strings.ReplaceAll(c.file, "?", word)
			check(t, data.Options{}, []layout{{file, file, strings.ReplaceAll(c.want, "?", word), c.told}})
		}
	}
}

func TestNamesAreGivenToAllButTheBlocks(t *testing.T) {
	check(t, data.Options{Names: []string{"x", "y"}}, []layout{
		{"blocks", "edad;n / H / 0-4;1 / M / 0-4;2", "[x];y;[block] / 0-4;1;H / 0-4;2;M", "2 blocks"},
	})
	check(t, data.Options{Names: []string{"x", "y"}, HeadRows: new(0)}, []layout{
		{"a name too many", "a / b", "error: the table has 1 column … names has 2", ""},
		{"an open quote", "a;1 / \"b;2", "error: d:2:1 … quoted cell", ""},
	})
}

// A plan comes from a PDF, which may have been changed.
func TestAPlanThatPointsOutsideItsFileIsRefused(t *testing.T) {
	follow := func(change func(*reading.Plan)) error {
		g := &grid.Grid{Start: (&diag.File{Name: "d"}).Cell(1, 1)}
		g.Add([]string{"k", "n"}, 0)
		g.Add([]string{"a", "1"}, 1)
		plan := &reading.Plan{
			Rows: []reading.Stretch{
				{Role: reading.Head, Span: reading.Span{End: 1}}, {Role: reading.Data, Span: reading.Span{First: 1, End: 2}},
			},
			Columns: []reading.Column{{Name: "k", Pieces: []reading.Piece{{}}}},
			Fills:   []reading.Fill{{Span: reading.Span{First: 1, End: 2}, Like: new(0)}},
			Key:     []int{0},
		}
		change(plan)
		_, err := shape.Follow(g, plan)
		return err
	}
	err := follow(func(*reading.Plan) {})
	if err != nil {
		t.Fatal(err)
	}
	for name, change := range map[string]func(*reading.Plan){
		"a row has no role":      func(p *reading.Plan) { p.Rows = slices.Delete(p.Rows, 0, 1) },
		"a row too many":         func(p *reading.Plan) { p.Rows[1].End = 3 },
		"no row of data":         func(p *reading.Plan) { p.Rows[1].Role = reading.Note },
		"no columns":             func(p *reading.Plan) { p.Columns, p.Key = nil, nil },
		"no pieces":              func(p *reading.Plan) { p.Columns[0].Pieces = nil },
		"a piece to the left":    func(p *reading.Plan) { p.Columns[0].Pieces[0].Column = -1 },
		"a piece above":          func(p *reading.Plan) { p.Columns[0].Pieces[0].Below = -1 },
		"a piece below":          func(p *reading.Plan) { p.Columns[0].Pieces[0].Below = 2 },
		"a label of numbers":     func(p *reading.Plan) { p.Columns[0].IsLabel, p.Columns[0].IsNumbers = true, true },
		"a fill to the left":     func(p *reading.Plan) { p.Fills[0].Column = -1 },
		"a fill above":           func(p *reading.Plan) { p.Fills[0].First = -1 },
		"a fill below":           func(p *reading.Plan) { p.Fills[0].End = 3 },
		"a fill like no row":     func(p *reading.Plan) { p.Fills[0].Like = new(2) },
		"a key before the first": func(p *reading.Plan) { p.Key[0] = -1 },
		"a key after the last":   func(p *reading.Plan) { p.Key[0] = 1 },
	} {
		err = follow(change)
		if err == nil || !strings.Contains(err.Error(), "does not fit the file") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
