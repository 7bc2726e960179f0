package cite

import "testing"

func TestAStyleMayAskForAYearsLetterOrPlaceItAfterALabel(t *testing.T) {
	const letters = `disambiguate-add-year-suffix="true"`
	const letter = `<text variable="year-suffix" prefix="/"/>`
	asked := year + `<choose><if variable="year-suffix">` + letter + `</if><else><text value="!"/></else></choose>`
	paper{style: citation(letters, layout(asked))}.cites(t, "@paz | @paz2 | @rey", "2001/a | 2001/b | 1990!")
	labelled := `<text variable="citation-label"/>` + letter
	paper{style: citation(letters, layout(labelled))}.cites(t, "@paz | @paz2", "Paz01/a | Paz01/b")
}
