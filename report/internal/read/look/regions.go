package look

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
)

var (
	commaAndPoint = numfmt.Marks{Decimal: ",", Thousands: "."}
	commaAndSpace = numfmt.Marks{Decimal: ",", Thousands: "\u00A0"}
	pointAndComma = numfmt.Marks{Decimal: ".", Thousands: ","}
)

// regionalMarks are those of Unicode's CLDR, by language. A row with no regions is for all the rest. A test holds them
// to x/text, whose tables of every language would make the program larger.
var regionalMarks = []struct {
	code, regions string
	marks         numfmt.Marks
}{
	{"es", "419 BR BZ CU DO GT HN MX NI PA PE PR SV US", pointAndComma},
	{"es", "CR", commaAndSpace},
	{"es", "", commaAndPoint},
	{"pt", "AO CH CV GQ GW LU MO MZ PT ST TL", commaAndSpace},
	{"pt", "", commaAndPoint},
	{"en", "150 AT BE CH DE DK NL SI", commaAndPoint},
	{"en", "FI SE ZA", commaAndSpace},
	{"en", "", pointAndComma},
}

// marksOfRegion gives those of a tag such as es-MX or es-Latn-419, if it names a region.
func marksOfRegion(tag string) (marks numfmt.Marks, hasRegion bool) {
	match := regionTag().FindStringSubmatch(tag)
	if match == nil {
		return marks, false
	}
	code, region := strings.ToLower(match[1]), strings.ToUpper(match[2])
	for _, row := range regionalMarks {
		isListed := row.regions == "" || slices.Contains(strings.Fields(row.regions), region)
		if row.code == code && isListed {
			return row.marks, true
		}
	}
	return marks, false
}

var regionTag = lazy.Regexp(`^(?i)([a-z]{2})(?:[-_][a-z]{4})?[-_]([a-z]{2}|\d{3})(?:[-_]|$)`)
