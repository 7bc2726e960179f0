package cite

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// locatorWords has each kind of locator, followed by the ways in which the three languages type it.
var locatorWords = []string{
	"page pages p pp pg pag pags pagina paginas",
	"chapter chapters chap chaps ch cap caps capitulo capitulos",
	"section sections sec secs secc seccion secciones secao secoes § §§",
	"paragraph paragraphs para paras parr parrs parrafo parrafos par paragrafo paragrafos ¶ ¶¶",
	"volume volumes vol vols volumen volumenes",
	"figure figures fig figs figura figuras",
	"note notes nota notas n nn",
	"line lines linea lineas linha linhas l ll",
	"part parts parte partes pt pts",
	"column columns columna columnas coluna colunas col cols",
	"folio folios fol fols f ff",
	"verse verses verso versos vv",
}

const locatorNumber = `(?:\pL?\d+(?:[.:]\d+)*\pL?|[ivxlc]+|[IVXLC]+)\b`

var locatorForm = lazy.Regexp(`^[,\s]*(?:([\pL§¶]+)(?:\.[\s\x{A0}]*|[\s\x{A0}]+))?(` + locatorNumber +
	`(?:(?:\s*(?:-+|[–,&])\s*| y | e | and )` + locatorNumber + `)*)`)

// SplitLocator parts what follows a key into a locator, such as "p. 3", and the rest.
func SplitLocator(typed string) (label, locator, rest string) {
	match := locatorForm().FindStringSubmatch(typed)
	if match == nil {
		return "", "", typed
	}
	word := diag.Fold(match[1])
	if word == "" && strings.ContainsAny(match[2], "0123456789") {
		word = "page"
	}
	for _, words := range locatorWords {
		if word != "" && strings.Contains(" "+words+" ", " "+word+" ") {
			label, _, _ = strings.Cut(words, " ")
			return label, match[2], typed[len(match[0]):]
		}
	}
	return "", "", typed
}
