package data

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/grid"
)

const coverWords = `notas?|notes?|indice|index|contenidos?|contents|sumario|summary|portada|caratula|capa|cover|` +
	`presentacion|apresentacao|metadat[oa]s?|leame|readme|info|informacion|ficha|glosario`

var coverName = lazy.Regexp(`^(` + coverWords + `)\b`)

// A sheet of contents has figures too: the numbers of tables or pages.
var contentsName = lazy.Regexp(`^(indice|index|contenidos?|contents|sumario)$`)

type workbook struct {
	*grid.Book
	file    *format.File
	within  grid.Range
	options Options
}

func readWorkbook(file *format.File, o Options) (*Table, error) {
	within, err := grid.ParseRange(o.Range)
	err = cmp.Or(o.Check(file), err)
	if err != nil {
		return nil, err
	}
	book, err := file.Book()
	if err != nil {
		return nil, err
	}
	w := workbook{book, file, within, o}
	name := cmp.Or(o.followed().Sheet, o.Sheet)
	if name == "" {
		return w.firstTable()
	}
	tab, err := w.find(name)
	if err != nil {
		return nil, err
	}
	g, err := w.grid(tab)
	if err != nil {
		return nil, err
	}
	return w.advised(g, tab)
}

func (w workbook) names() []string {
	names := make([]string, len(w.Tabs))
	for i, tab := range w.Tabs {
		names[i] = tab.Name
	}
	return names
}

// find takes a sheet's name, or else its number.
func (w workbook) find(name string) (int, error) {
	plain := func(name string) string { return diag.Fold(strings.TrimSpace(name)) }
	tab := slices.IndexFunc(w.Tabs, func(tab grid.Tab) bool { return plain(tab.Name) == plain(name) })
	number, err := strconv.Atoi(name)
	if tab < 0 && err == nil && number >= 1 && number <= len(w.Tabs) {
		tab = number - 1
	}
	if tab < 0 {
		return -1, diag.Faultf("the workbook has no sheet %q", name).Hinted(diag.Suggest(name, w.names()))
	}
	return tab, nil
}

func (w workbook) grid(tab int) (*grid.Grid, error) {
	sheet, err := w.Read(tab)
	if err != nil {
		return nil, w.file.Damaged(err)
	}
	file := &diag.File{Name: w.file.Name}
	if len(w.Tabs) > 1 {
		file.Name += "[" + w.Tabs[tab].Name + "]"
	}
	return sheet.Grid(file, w.within), nil
}

// advised gives the table of a sheet or else its fault, with advice that has been tried.
func (w workbook) advised(g *grid.Grid, tab int) (*Table, error) {
	t, err := w.tableOf(g, tab, w.options)
	if err == nil {
		return t, nil
	}
	readAgain := func(o Options) (*Table, error) {
		again := w
		again.within, _ = grid.ParseRange(o.Range) // it is the author's, or one that a grid spelt
		g, err := again.grid(tab)
		if err != nil {
			return nil, err
		}
		return again.tableOf(g, tab, o)
	}
	const cost = 50 // of a row of a workbook, in rows of text
	return nil, newAdviser(cost*g.Rows(), readAgain).advise(w.options, err)
}

func (w workbook) tableOf(g *grid.Grid, tab int, o Options) (*Table, error) {
	return newTable(g, Layout{File: w.file, Sheets: w.Tabs, Sheet: w.Tabs[tab].Name}, o)
}

// firstTable reads the first sheet that is no cover or, if all are, the first.
func (w workbook) firstTable() (*Table, error) {
	const mostCovers = 8
	var chosen *grid.Grid
	tab, covers := -1, 0
	for i := 0; i < len(w.Tabs) && covers < mostCovers; i++ {
		if w.Tabs[i].Hidden {
			continue
		}
		g, err := w.grid(i)
		if err != nil {
			return nil, err
		}
		isTable := !isCover(g, w.Tabs[i].Name)
		if chosen == nil || isTable {
			chosen, tab = g, i
		}
		if isTable {
			break
		}
		covers++
	}
	if chosen == nil {
		return nil, diag.Messagef("%s has no sheet that is shown: sheet= chooses among %q", w.file.Name, w.names())
	}
	t, err := w.advised(chosen, tab)
	if len(w.Tabs) == 1 {
		return t, err
	}
	others := diag.Messagef("sheet= chooses among %s", listSome(w.names()))
	if err != nil {
		fault := diag.Placed(diag.Pos{}, err)
		if fault.Hint != nil {
			others = diag.Messagef("%v; %v", fault.Hint, others)
		}
		return nil, fault.Hinted(others)
	}
	t.setAside(t.pos, "the sheets other than %q (%v)", w.Tabs[tab].Name, others)
	return t, nil
}

// isCover tells a sheet that has no two rows of several cells, or is named as a cover is and has few figures.
func isCover(g *grid.Grid, name string) bool {
	const longestCover = 500
	wideRows, figureRows := 0, 0
	isNamedCover := coverName().MatchString(diag.Fold(name))
	for row := range g.Rows() {
		filled := slices.DeleteFunc(g.Row(row), func(text string) bool { return text == "" })
		if len(filled) > 1 {
			wideRows++
		}
		if len(filled) > 1 && isNumber(filled[len(filled)-1]) {
			figureRows++
		}
		// A list of contents has numbers only at the ends of its rows: those of the tables and of their pages.
		mayList := isNamedCover && len(filled) > 0 && !slices.ContainsFunc(withoutEnds(filled), isNumber)
		if figureRows > 2 && !mayList || row > longestCover {
			return false
		}
	}
	isList := g.Rows() > 3 && wideRows == 0 && !hasSentence(g)
	isContents := contentsName().MatchString(diag.Fold(name))
	hasNoTable := wideRows < 2 && figureRows == 0 && !isList
	return hasNoTable || isNamedCover && (figureRows < 2 || isContents)
}

func withoutEnds(cells []string) []string {
	if len(cells) < 2 {
		return nil
	}
	return cells[1 : len(cells)-1]
}

func hasSentence(g *grid.Grid) bool {
	const longestName = 6
	for row := range g.Rows() {
		if len(strings.Fields(strings.Join(g.Row(row), " "))) > longestName {
			return true
		}
	}
	return false
}

// listSome joins names for a message, shortening a long list.
func listSome(names []string) string {
	const most = 12
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	return strings.Join(names, ", ")
}
