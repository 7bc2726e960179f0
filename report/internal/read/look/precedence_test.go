package look

import (
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
)

func TestTheNearestTemplateNamesTheStyleOfCitations(t *testing.T) {
	for template, want := range map[string]string{
		"extends: u.yaml":                   "abnt",
		"{extends: u.yaml, citations: apa}": "apa",
		"{csl: abnt, citations: apa}":       "abnt",
		"extends:":                          "notes",
	} {
		k := mustLoad(t, map[string]string{"t.yaml": template, "u.yaml": "csl: abnt"})
		same(t, template, k.Citations.Value, want)
	}
}

func TestAPassageTakesTheTemplatesLabelsForItsLanguageButNotTheAuthorsMarks(t *testing.T) {
	k := mustLoad(t, map[string]string{"t.yaml": "labels: {figure: Lámina, pt: {table: Quadro}}"})
	portuguese := k.Language(LanguageChoice{}, release.Release{}, &diag.List{}).For("pt-PT")
	same(t, "its table and tag", []string{portuguese.Table, portuguese.Tag}, []string{"Quadro", "pt"})
	same(t, "it takes the Spanish label", portuguese.Figure == "Lámina", false)
	l, _ := language(t, "celade", `thousands-mark: "'"`)
	same(t, "an English passage's thousands", l.For("en").Marks.Thousands, ",")
}

func TestEverySpaceMayPartThousands(t *testing.T) {
	for _, space := range []string{`\u00A0`, `\u202F`} {
		l, faults := language(t, "celade", `{lang: EN, thousands-mark: "`+space+`"}`)
		same(t, space, l.Code+l.Marks.Thousands+faults, "en\u00A0")
	}
}
