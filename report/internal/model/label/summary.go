package label

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// unknownPatterns are the ways of saying that there was no answer, without accents or capitals.
var unknownPatterns = []string{
	`ignorad|desconocid|desconhecid|unknown|not in universe`,
	`^(unk|missing|ign|ns ?[/-] ?n[rc]|nr|dk|blanco)$|^n[/.]?[sde]\.?$`,
	`^n(o|ao|ot) (se )?(especific|specified|declar|stated|inform|reported|sabe|indicad|consta|respon|aplica|applic)`,
	`^s(in|em) (especific|declar|dato|inform|resp)`,
	`^(edad|idade|age) n(o|ao|ot) `,
	`^don.?t know|^no answer|^niu\b|^no correspond|^refus|^no contest|^rechaz|^recus`,
}

const infantUnits = `mes|meses|dias?|semanas?|horas?|months?|days?|weeks?|hours?`

var (
	unknownForm = lazy.Regexp(strings.Join(unknownPatterns, "|"))
	allAgesForm = lazy.Regexp(`^(sub)?total|\btota(l|is|les)$|^todas|^todos|^all\b|^suma$|^soma$`)
	infantForm  = lazy.Regexp(`^\D{0,12}\d[\d a-]*((` + infantUnits + `)[\d a-]*)+$|^menor 1 ano \(ign\)$`)
)

const longestLabel = 60

// IsUnknown tells a label such as "Edad ignorada" or "No sabe".
func IsUnknown(text string) bool {
	return len(text) < longestLabel && unknownForm().MatchString(diag.Fold(text))
}

// IsSummary tells the rows among ages that are no age group: totals and unknown age.
func IsSummary(text string) bool {
	return IsUnknown(text) || len(text) < longestLabel && allAgesForm().MatchString(diag.Fold(text))
}

// IsInfantAge tells an age in months, weeks, days or hours.
func IsInfantAge(text string) bool {
	return len(text) < longestLabel && infantForm().MatchString(diag.Fold(text))
}

// IsCodeName tells the name of a column whose numbers identify, and do not count.
func IsCodeName(name string) bool {
	words := Words(name)
	isPrefixed := len(words) > 0 && len(words[0]) < 9 && strings.HasPrefix(words[0], "cod")
	return isPrefixed || hasWord(name, "codigo", "code", "cod", "cd", "id", "index", "clave", "cve", "ubigeo", "locid")
}

// IsNotesName tells the name of a column of notes, or of calls to them.
func IsNotesName(name string) bool {
	return hasWord(name, "nota", "notas", "note", "notes", "footnote", "footnotes", "obs", "observaciones", "observacoes")
}
