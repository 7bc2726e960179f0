package label

import "testing"

// The names and codes are as World Population Prospects, the M49 standard and the World Bank publish them.
func TestAggregatesAreKnownAndCountriesAreNot(t *testing.T) {
	for name, want := range map[string]Family{
		"WORLD":                                       World,
		"Latin America and the Caribbean":             Continents,
		"South-eastern Asia":                          Subregions,
		"Australia and New Zealand":                   Subregions,
		"Upper-middle-income countries":               Incomes,
		"East Asia & Pacific":                         BankRegions,
		"East Asia & Pacific (excluding high income)": OtherGroups,
		"Less developed regions, excluding China":     OtherGroups,
		"Small Island Developing States (SIDS)":       OtherGroups,
		"South Africa":                                NoAggregate,
		"Central African Republic":                    NoAggregate,
		"Micronesia (Fed. States of)":                 NoAggregate,
		"900":                                         NoAggregate,
	} {
		if AggregateNamed(name) != want {
			t.Errorf("%q is of the family %d, want %d", name, AggregateNamed(name), want)
		}
	}
	for code, want := range map[string]Family{
		"1": World, "002": Continents, "5500": Subregions, "EMU": OtherGroups, "32": NoAggregate, "CHI": NoAggregate, "": NoAggregate,
	} {
		if AggregateCoded(code) != want {
			t.Errorf("the code %q is of the family %d, want %d", code, AggregateCoded(code), want)
		}
	}
}
