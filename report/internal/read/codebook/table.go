package codebook

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/read/grid"
)

// A role is what a column of a table of variables tells.
type role int

const (
	ofName role = iota
	ofFirst
	ofLast
	ofWidth
	ofWholeDigits
	ofDecimals
	ofCode
	ofLabel
	ofCategories
	ofKind
	ofTitle
	roles
)

// headings are those of each role, the surest first, without accents, articles or signs. A column goes to the first role that
// takes it, so that NOME is the title beside VAR, and the name otherwise.
var headings = [roles]string{
	ofName: "codigo variavel|codigo variable|nome variavel|nombre variable|variable name|var name|varname|variavel|variable|" +
		"var|mnemonico|campo|field|name|nombre|nome|columna|coluna|column|codigo",
	ofFirst: "posicao inicial|posicion inicial|pos inicial|pos ini|start position|start pos|startpos|int pos|start|first|" +
		"begin|from|inicio|inicial|desde|posicao|posicion|position|posiciones|positions|pos",
	ofLast:        "posicao final|posicion final|pos final|pos fin|end position|end pos|endpos|fin pos|end|last|to|fin|fim|final|hasta",
	ofWidth:       "tamanho|tamano|longitud|ancho|largo|largura|comprimento|width|length|len|size",
	ofWholeDigits: "int|enteros|inteiros",
	ofDecimals:    "decimais|decimales|decimals|decimal places|casas decimais|decimal|dec|dcml",
	ofCode:        "categorias tipo|categorias codigo|categorias valor|codigo|code|valor|value",
	ofLabel:       "categorias descricao|categorias descripcion|value label|etiqueta valor|categoria|category|significado",
	ofCategories:  "categorias|categories|valores|values|codigos|codes|etiquetas|labels",
	ofKind:        "tipo|type|col type|formato|format",
	ofTitle:       "quesito descricao|descricao|descripcion|description|etiqueta|rotulo|label|titulo|title|nome|nombre|pregunta|quesito",
}

func readWorkbook(file *format.File) (parts []*Layout, err error) {
	book, err := file.Book()
	if err != nil {
		return nil, err
	}
	for i, tab := range book.Tabs {
		sheet, err := book.Read(i)
		if err != nil {
			return nil, file.Damaged(err)
		}
		layouts, err := readTable(tab.Name, sheet.Grid(&diag.File{Name: file.Name + "[" + tab.Name + "]"}, grid.Everything))
		if err != nil {
			return nil, err
		}
		parts = append(parts, layouts...)
	}
	return parts, nil
}

func readTextTable(file *diag.File) ([]*Layout, error) {
	g, err := text.Split(file.Text, "", grid.Everything, file.At)
	if err != nil {
		return nil, err
	}
	return readTable("", g)
}

type table struct {
	*grid.Grid
	columns [roles]int // -1 for a role that none has
}

// readTable gives one part, or none if no row is a head with names and positions.
func readTable(name string, g *grid.Grid) ([]*Layout, error) {
	const mostTitleRows = 30
	t := table{Grid: g}
	for row := range min(g.Rows(), mostTitleRows) {
		t.assign(plainHeadings(g.Row(row)))
		if !t.has(ofName) || !t.has(ofFirst) {
			continue
		}
		if row+1 < g.Rows() && t.cell(row+1, ofName) == "" && t.cell(row+1, ofFirst) == "" {
			t.assign(withSubheads(g.Row(row), g.Row(row+1)))
			row++
		}
		variables, err := t.variables(row + 1)
		if variables == nil {
			return nil, err
		}
		return []*Layout{{name: name, variables: variables}}, nil
	}
	return nil, nil
}

func plainHeadings(cells []string) (plain []string) {
	isArticle := func(word string) bool { return slices.Contains([]string{"da", "de", "do", "del", "la", "of"}, word) }
	for _, cell := range cells {
		words := strings.FieldsFunc(diag.Fold(cell), func(r rune) bool { return !unicode.IsLetter(r) })
		plain = append(plain, strings.Join(slices.DeleteFunc(words, isArticle), " "))
	}
	return plain
}

// withSubheads joins a head of two rows, in which a cell of the first spans those under it.
func withSubheads(upper, lower []string) []string {
	joined := make([]string, max(len(upper), len(lower)))
	copy(joined, upper)
	group := ""
	for i, subhead := range lower {
		group = cmp.Or(joined[i], group)
		if subhead != "" {
			joined[i] = group + " " + subhead
		}
	}
	return plainHeadings(joined)
}

func (t *table) assign(head []string) {
	for r := range roles {
		t.columns[r] = -1
		for heading := range strings.SplitSeq(headings[r], "|") {
			column := slices.Index(head, heading)
			if column >= 0 {
				t.columns[r], head[column] = column, ""
				break
			}
		}
	}
}

func (t *table) has(r role) bool { return t.columns[r] >= 0 }

func (t *table) cell(row int, r role) string {
	if !t.has(r) {
		return ""
	}
	return t.Cell(row, t.columns[r])
}

// variables reads the body. A row with no position of its own has more codes of the variable above, or is a heading.
func (t *table) variables(firstRow int) (all []variable, err error) {
	for row := firstRow; row < t.Rows(); row++ {
		v := t.variable(row)
		isAlone := len(slices.DeleteFunc(t.Row(row), func(cell string) bool { return cell == "" })) == 1
		isHeadAgain := v.first < 0 && slices.Contains(strings.Split(headings[ofName], "|"), plainHeadings([]string{v.name})[0])
		last := len(all) - 1
		isRepeated := last >= 0 && v.name == all[last].name && (v.first == all[last].first || t.cell(row, ofFirst) == "")
		switch {
		case isHeadAgain, isAlone && v.first < 0 && v.categories == nil:
		case isRepeated, v.name == "" && v.first < 0 && last >= 0:
			all[last].categories = append(all[last].categories, v.categories...)
		case v.name != "":
			all = append(all, v)
		case v.first >= 0:
			return nil, diag.Errorf(t.Pos(row, t.columns[ofFirst]), "the variable at this position has no name")
		}
	}
	for i := range all {
		all[i].padCodes()
	}
	return all, nil
}

var (
	positions = lazy.Regexp(`^(\d+)\s*(?:-|–|a|to)\s*(\d+)$`)
	codeLine  = lazy.Regexp(`^\s*(-?\d+|[A-Z])\s*[-–=:]\s*(\S.*)$`)
	oneCode   = lazy.Regexp(`^(?:-?\d+(?:\.\d+)?|[A-Z0-9]{1,8})$`)
)

func (t *table) variable(row int) variable {
	v := variable{pos: t.Pos(row, t.columns[ofName]), name: t.cell(row, ofName), first: number(t.cell(row, ofFirst)), last: -1}
	v.decimals = number(cmp.Or(strings.Trim(t.cell(row, ofDecimals), "-"), "0"))
	span := positions().FindStringSubmatch(t.cell(row, ofFirst))
	width := number(t.cell(row, ofWidth))
	switch {
	case span != nil:
		v.first, v.last = number(span[1]), number(span[2])
	case t.cell(row, ofLast) != "":
		v.last = number(t.cell(row, ofLast))
	case width > 0:
		v.last = v.first + width - 1
	case t.has(ofWholeDigits):
		v.last = v.first + number(t.cell(row, ofWholeDigits)) + v.decimals - 1
	}
	v.kind = kindOf(t.cell(row, ofKind))
	v.title, v.categories = splitCodes(strings.Split(t.cell(row, ofTitle), "\n"))
	_, listed := splitCodes(strings.FieldsFunc(t.cell(row, ofCategories), func(r rune) bool { return r == '\n' || r == ';' }))
	v.categories = append(v.categories, listed...)
	code, label := t.cell(row, ofCode), tidy(t.cell(row, ofLabel))
	if label != "" && oneCode().MatchString(code) {
		v.categories = append(v.categories, category{code: code, label: label})
	}
	return v
}

// kindOf knows text by its usual names. IBGE's C is a category in figures, and others' is a character, so it says nothing.
func kindOf(name string) kind {
	name = diag.Fold(name)
	starts := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	switch {
	case name == "a" || slices.ContainsFunc([]string{"$", "alfa", "alpha", "cadena", "car", "char", "str", "text"}, starts):
		return textual
	case name == "n" || starts("num"):
		return numeric
	}
	return unstated
}

// splitCodes parts the lines such as "1- Urbana" from the words before them.
func splitCodes(lines []string) (title string, categories []category) {
	var before []string
	for _, line := range lines {
		match := codeLine().FindStringSubmatch(line)
		switch {
		case match != nil && number(match[2]) < 0:
			categories = append(categories, category{code: match[1], label: tidy(match[2])})
		case categories == nil:
			before = append(before, line)
		}
	}
	return strings.TrimSuffix(tidy(strings.Join(before, " ")), ":"), categories
}

// padCodes gives back the zeros that a spreadsheet drops from the codes of a text.
func (v *variable) padCodes() {
	const widestCode = 20
	width := v.last - v.first + 1
	for _, c := range v.categories {
		if v.kind == textual && number(c.code) >= 0 && len(c.code) < width && width <= widestCode {
			c.code = strings.Repeat("0", width-len(c.code)) + c.code
			v.categories = append(v.categories, c)
		}
	}
}
