package numformat_test

import (
	"slices"
	"testing"

	"example.com/cuadros/report/internal/read/format/numformat"
)

// Times of day, such as 18 to 21 and 45 to 47, are the same in both calendars.
func TestWhichBuiltInFormatsAreDates(t *testing.T) {
	dates := []int{14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58}
	styles := numformat.Styles{From1904: true}
	for number := range 60 {
		styles.Add(number)
		want := "100"
		if slices.Contains(dates, number) {
			want = "1562"
		}
		if styles.Read("100", number) != want {
			t.Errorf("the format %d gives %s, want %s", number, styles.Read("100", number), want)
		}
	}
}

func TestALetterMakesADateOnlyAmongTheFirstFigures(t *testing.T) {
	for code, want := range map[string]string{"yyyy": "1562", "dd": "1562", "0_d": "100", "0*d": "100", "0;d": "100"} {
		styles := numformat.Styles{From1904: true}
		styles.Define(164, code)
		styles.Add(164)
		if styles.Read("100", 0) != want {
			t.Errorf("the format %s gives %s, want %s", code, styles.Read("100", 0), want)
		}
	}
}
