package data_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

// randomTable gives the lines of a table among titles and notes, and which of them are of figures.
func randomTable(random *rand.Rand) (rows []string, areFigures []bool) {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	width := 2 + random.IntN(3)
	add := func(isFigures bool, first string, cell func(column int) string) {
		cells := []string{first}
		for column := range width {
			cells = append(cells, cell(column))
		}
		rows, areFigures = append(rows, strings.Join(cells, "\t")), append(areFigures, isFigures)
	}
	nothing := func(int) string { return "" }
	for range random.IntN(3) {
		add(false, pick("Cuadro 1", "Población por zona", "Fuente: x"), nothing)
	}
	if random.IntN(3) == 0 {
		add(false, "", func(column int) string { return pick("Urbana", "Rural") + strconv.Itoa(column) })
	}
	add(false, pick("zona", "", "Notes"), func(column int) string { return pick("n", "casos", "") + strings.Repeat("a", column) })
	for block := range 1 + random.IntN(2) {
		if random.IntN(3) == 0 {
			add(false, "Región "+strconv.Itoa(block), nothing)
		}
		for row := range 2 + random.IntN(4) {
			add(true, fmt.Sprintf("z%d%d", block, row), func(int) string { return strconv.Itoa(2200 + random.IntN(9000)) })
		}
	}
	for range random.IntN(3) {
		add(false, pick("Fuente: x", "a/ Provisional", "Special value:"), nothing)
	}
	return rows, areFigures
}

func TestEveryRowHasOneRoleAndFiguresAreNeverAHeadInSilence(t *testing.T) {
	random, read := rand.New(rand.NewPCG(27, 1)), 0
	for range 2000 {
		rows, areFigures := randomTable(random)
		table, err := load(strings.Join(rows, "\n"), options{Separator: "\t"})
		if err != nil {
			continue
		}
		read++
		asides, warnings := remarksOn(table)
		var roles []reading.Role
		for _, stretch := range table.Roles().Rows {
			if stretch.First != len(roles) {
				t.Fatalf("%q: the roles skip or repeat a row", rows)
			}
			roles = append(roles, slices.Repeat([]reading.Role{stretch.Role}, stretch.End-stretch.First)...)
		}
		if len(roles) != len(rows) {
			t.Fatalf("%q: %d rows have a role", rows, len(roles))
		}
		for row, role := range roles {
			isInTable := role == reading.Data || role == reading.Total
			switch {
			case areFigures[row] && !isInTable && !strings.Contains(warnings, "row of figures"):
				t.Fatalf("%q: row %d is taken for %s", rows, row, role)
			case !isInTable && role != reading.Head && asides == "":
				t.Fatalf("%q: row %d is set aside with no word", rows, row)
			}
		}
	}
	if read < 1200 {
		t.Errorf("only %d tables were read", read)
	}
}

// recordOf gives a table's record as it comes back from an archive.
func recordOf(t *testing.T, table *data.Table) *reading.Record {
	record := table.Record("")
	_, err := table.CheckKeys()
	if err == nil {
		filter, keying := table.Keying()
		record.Keyings = reading.Gather(map[string]reading.Keying{filter: keying})
	}
	written, err := json.Marshal(record)
	testkit.OK(t, err)
	again := &reading.Record{}
	testkit.OK(t, json.Unmarshal(written, again))
	return again
}

// The record must be enough by itself, so it is followed under the rules of another release.
func TestARecordGivesTheSameTableUnderOtherRules(t *testing.T) {
	var files []string
	for _, path := range slices.Concat(samples(t, "testdata/offices/*"), samples(t, "testdata/layouts/*")) {
		files = append(files, string(testkit.Read(t, path)))
	}
	random := rand.New(rand.NewPCG(27, 2))
	cells := strings.Split("||||a|b|c|edad|Total|0-4|5+|1|2|7|3|2020|-|Fuente: x|AREA # 1", "|")
	for range 1500 {
		file, width := "", 2+random.IntN(3)
		for i := range width * (2 + random.IntN(7)) {
			file += cells[random.IntN(len(cells))] + []string{"\t", "\n"}[(i%width+1)/width]
		}
		files = append(files, file)
	}
	for _, file := range files {
		table, err := load(file, options{})
		if err != nil {
			continue
		}
		record := recordOf(t, table)
		again, err := load(file, options{Follow: record, IsEarlier: true})
		testkit.OK(t, err)
		formattest.Check(t, fmt.Sprintf("%.200q", file), rowsOf(again), rowsOf(table))
		if record.Keyings != nil {
			formattest.Check(t, fmt.Sprintf("%.200q", file), figures(load(file, options{Follow: record})), figures(table, nil))
		}
	}
}

func TestARecordThatDoesNotFitIsRefused(t *testing.T) {
	const file = "k;n\na;1\nb;2\n"
	for name, spoil := range map[string]func(*reading.Plan){
		"more rows":          func(p *reading.Plan) { p.Rows[1].End++ },
		"no data":            func(p *reading.Plan) { p.Rows[1].Role = reading.Note },
		"no cells":           func(p *reading.Plan) { p.Columns[1].Pieces = nil },
		"no such column":     func(p *reading.Plan) { p.Columns[1].Pieces[0].Column = -1 },
		"no such key":        func(p *reading.Plan) { p.Key = []int{2} },
		"no such row":        func(p *reading.Plan) { p.Fills = []reading.Fill{{Like: new(3)}} },
		"figures of its own": func(p *reading.Plan) { p.Columns[1].IsLabel, p.Columns[1].Pieces[0].Label = true, "9" },
	} {
		table, err := load(file, options{})
		testkit.OK(t, err)
		record := recordOf(t, table)
		spoil(record.Plan)
		formattest.Check(t, name, figures(load(file, options{Follow: record})), "error: does not fit the file")
	}
}

// Archives find a reading by this mark, which is the start of the SHA-256 of the arguments.
func TestTheMarkOfSomeOptionsNeverChanges(t *testing.T) {
	o := options{Range: "A1:B2", HeadRows: new(0), Key: keys("a"), Combine: data.Sum, Drop: names{"x"}, MaxCells: 9}
	formattest.Check(t, "mark", o.Request(""), "7b80714313e8")
}
