package label

import (
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/lazy"
)

// A Family is a set of aggregates of countries that do not overlap one another.
type Family int

// The families. Aggregates of two of them may overlap, and so may any two of the last.
const (
	NoAggregate Family = iota
	World
	Continents
	Subregions
	BankRegions
	Incomes
	OtherGroups
)

// The aggregates of the United Nations (the M49 standard and World Population Prospects) and of the World Bank.
// A line has codes, then names: those published in English, and the usual ones in Spanish and Portuguese.
// Codes of M49 have three digits and are below 900; the other numbers are of the Prospects, and letters of the Bank.
var aggregates = map[Family]string{
	World: `001 900 WLD: World; Total, all countries or areas; Mundo`,
	Continents: `002 903: Africa
142 935: Asia
150 908 917: Europe; Europa
419 904 1830: Latin America and the Caribbean; América Latina y el Caribe; América Latina e Caribe
021 905 918 NAC: Northern America; North America; América del Norte; América do Norte
009 909: Oceania`,
	Subregions: `014 910: Eastern Africa; África oriental
017 911: Middle Africa; África central
015 912: Northern Africa; África septentrional; África del Norte
018 913: Southern Africa; África meridional
011 914: Western Africa; África occidental
143 5500: Central Asia; Asia central
030 906: Eastern Asia; Asia oriental
034 5501: Southern Asia; Asia meridional
035 920: South-Eastern Asia; Asia sudoriental
145 922: Western Asia; Asia occidental
151 923: Eastern Europe; Europa oriental
154 924: Northern Europe; Europa septentrional
039 925: Southern Europe; Europa meridional
155 926: Western Europe; Europa occidental
029 915: Caribbean; Caribe; El Caribe
013 916: Central America; América Central; Centroamérica
005 931: South America; América del Sur; Sudamérica; América do Sul
053 927 1836: Australia/New Zealand; Australia y Nueva Zelandia
054 928: Melanesia
057 954: Micronesia
061 957: Polynesia; Polinesia`,
	BankRegions: `EAS: East Asia & Pacific
ECS: Europe & Central Asia
LCN:
MEA: Middle East & North Africa; Middle East, North Africa, Afghanistan & Pakistan
SAS: South Asia
202 947 1834 SSF: Sub-Saharan Africa; África subsahariana`,
	Incomes: `1503 HIC: High income; High-income countries; Ingreso alto
1502 UMC: Upper middle income; Upper-middle-income countries; Ingreso mediano alto
1501 LMC: Lower middle income; Lower-middle-income countries; Ingreso mediano bajo
1500 LIC: Low income; Low-income countries; Ingreso bajo
1518: No income group available`,
	OtherGroups: `019: Americas; América
: Latin America; América Latina
062: South-central Asia
901: More developed regions
902 934 948: Less developed regions
941 LDC: Least developed countries; Least developed countries: UN classification
1636: Land-locked Developing Countries
1637: Small Island Developing States
1524: Group of Twenty
1517 MIC: Middle income; Middle-income countries
LMY: Low & middle income; Low-and-middle-income countries
1829: Europe and Northern America
921 1831: Central and Southern Asia
1832: Eastern and South-Eastern Asia
1833: Northern Africa and Western Asia
1835 EAP ECA LAC MNA SSA TEA TEC TLA TMN TSA TSS:
AFE AFW: Africa Eastern and Southern; Africa Western and Central
ARB CEB: Arab World; Central Europe and the Baltics
CSS OSS PSS SST: Caribbean small states; Other small states; Pacific island small states; Small states
EAR LTE: Early-demographic dividend; Late-demographic dividend
PRE PST: Pre-demographic dividend; Post-demographic dividend
EMU EUU OED: Euro area; European Union; Unión Europea; OECD members
FCS HPC: Fragile and conflict affected situations; Heavily indebted poor countries
IBD IBT IDA IDB IDX: IBRD only; IDA & IBRD total; IDA total; IDA blend; IDA only`,
}

// europeanForm matches the words of Eurostat's aggregates, whose codes and names say how many members they have, or when.
var europeanForm = lazy.Regexp(`^((eu|ea|eea)\d\d( \d{4})?|efta|(european union|euro area) \d\d countries.*|` +
	`european (economic area|free trade association).*)$`)

// CountryRepeatedBy gives the code of the country that another of Eurostat's codes counts again, or nothing.
func CountryRepeatedBy(code string) string {
	switch code {
	case "FX": // without its overseas departments
		return "FR"
	case "DE_TOT": // with the former GDR
		return "DE"
	}
	return ""
}

// families has them by their codes, and by the words of their names.
var families = sync.OnceValue(func() map[string]Family {
	all := map[string]Family{}
	for family, lines := range aggregates {
		for line := range strings.Lines(lines) {
			codes, names, _ := strings.Cut(line, ":")
			for code := range strings.FieldsSeq(codes) {
				all[code] = family
			}
			for name := range strings.SplitSeq(names, ";") {
				all[aggregateWords(name)] = family
			}
		}
	}
	delete(all, "")
	return all
})

func aggregateWords(name string) string {
	isLink := func(word string) bool { return word == "and" || word == "the" }
	return strings.Join(slices.DeleteFunc(Words(name), isLink), " ")
}

// AggregateNamed gives the family of an aggregate of countries, such as "High income" or "Africa (excluding Egypt)".
// Micronesia is one, though a country has its name too.
func AggregateNamed(name string) Family {
	if !strings.ContainsAny(name, "aeiouAEIOU") { // a code
		return NoAggregate
	}
	family := families()[aggregateWords(name)]
	if family != NoAggregate {
		return family
	}
	if europeanForm().MatchString(aggregateWords(name)) {
		return OtherGroups
	}
	whole, _, _ := strings.Cut(name, "(")
	whole, _, _ = strings.Cut(whole, ", excluding")
	words := aggregateWords(whole)
	if families()[words] == NoAggregate || words == "micronesia" { // the Federated States
		return NoAggregate
	}
	return OtherGroups
}

// AggregateCoded gives the family of the aggregate that has a code. Other lists use the same numbers for other things.
func AggregateCoded(code string) Family {
	if strings.ToUpper(code) != code {
		return NoAggregate
	}
	return families()[strings.Repeat("0", max(3-len(code), 0))+code]
}
