package font

import "testing"

func TestEveryNameOfAFamilyHasItsCommonTypeface(t *testing.T) {
	for want, names := range map[string][]string{
		"Times New Roman": {"Libertinus", "Liberation Serif", "times", "Times New Roman"},
		"Arial":           {"Source Sans", "liberation-sans", "ARIAL", "Helvetica"},
		"Courier New":     {"Courier Prime", "liberation-mono", "Courier New"},
	} {
		for _, name := range names {
			family := BuiltIn(name)
			if family == nil || family.Common != want || family.IsSansSerif() != (want == "Arial") {
				t.Errorf("%s is %+v, want one like %s", name, family, want)
			}
		}
	}
}
