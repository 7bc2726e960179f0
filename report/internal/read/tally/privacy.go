package tally

import (
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/rows"
)

// Names are judged by their words. That of a key has some of keyWords, and no others but keyPadding.
const (
	keyWords = " id folio folioviv foliohog hogar hog vivienda viv domicilio dom household hh hhid caseid serial pid " +
		"idhogar idpersona persona pessoa person nombre nombres nome name apellido apellidos dni cpf curp rut cedula llave "
	keyPadding = " n no nro num numero cod codigo clave cve de del do da key identificador completo "
	placeWords = " region regiao municipio mun comuna provincia departamento estado uf entidad ent distrito canton " +
		"parroquia localidad pais country area zona ubigeo causa causabas "
)

func isAmong(words string) func(string) bool {
	return func(word string) bool { return strings.Contains(words, " "+word+" ") }
}

func isKeyName(name string) bool {
	words := slices.DeleteFunc(label.Words(name), isAmong(keyPadding))
	return len(words) > 0 && len(slices.DeleteFunc(words, isAmong(keyWords))) == 0
}

// isTrait tells a column by which any table may be, however few its rows.
func (c Column) isTrait() bool {
	isAge := rows.Column{Name: c.Name, Kind: c.Kind}.IsAge()
	isPlace := slices.ContainsFunc(label.Words(c.Name), isAmong(placeWords)) || strings.HasPrefix(diag.Fold(c.Name), "codmun")
	return isAge || isPlace || c.Kind == rows.NotAges || label.IsYearName(c.Name) || label.IsSexName(c.Name)
}

// describesTraits tells a column that was looked up by traits alone, such as the name of a municipality by its code.
func describesTraits(p *rows.Plan, name string) bool {
	column, err := p.Find(name)
	if err != nil {
		return false
	}
	keys := p.LookedUpBy(column)
	isNoTrait := func(key string) bool { return !Column{Name: key}.isTrait() }
	return keys != nil && !slices.ContainsFunc(keys, isNoTrait)
}

// Exposure warns of a tally that seems to have a cell for each person or household, or gives nil. It takes the plan that
// was counted, or nil for a file.
func (t *Tally) Exposure(at diag.Pos, p *rows.Plan) *diag.Error {
	const (
		household     = 8  // rows, at most, on average
		namedAsSuch   = 30 // the same, where the name says so
		manyDistinct  = 100
		leastDistinct = 2
	)
	var counted int64
	for _, count := range t.Rows {
		counted += count
	}
	var read int64
	var keys []string
	if p != nil {
		read, keys = p.RowsRead(t.Steps), p.Keys()
	}
	read = max(read, counted)
	var suspects []int
	var names []string
	isNamed := false
	for axis, c := range t.Columns {
		if p != nil && describesTraits(p, c.Name) {
			continue
		}
		isScattered := len(c.Values) >= manyDistinct && read <= household*int64(len(c.Values))
		if isKeyName(c.Name) || !c.isTrait() && (isScattered || slices.Contains(keys, c.Name)) {
			suspects, names, isNamed = append(suspects, axis), append(names, c.Name), isNamed || isKeyName(c.Name)
		}
	}
	if suspects == nil {
		return nil
	}
	distinct := t.distinctIn(suspects)
	isExposed := isNamed && counted <= namedAsSuch*distinct || distinct >= leastDistinct && read <= household*distinct
	if !isExposed {
		return nil
	}
	const form = "the result by %s may identify persons or households, and the report keeps it even if it is not shown"
	return diag.Errorf(at, form, strings.Join(names, ", ")).
		WithHint("count by groups instead, after .summarize() or classes(); private=False says that the rows are public")
}

func (t *Tally) distinctIn(axes []int) int64 {
	if len(axes) == 1 {
		return int64(len(t.Columns[axes[0]].Values))
	}
	seen := map[string]bool{}
	for cell := range t.Rows {
		var key []byte
		for _, axis := range axes {
			key = fmt.Append(key, t.Cells[cell*len(t.Columns)+axis], " ")
		}
		seen[string(key)] = true
	}
	return int64(len(seen))
}
