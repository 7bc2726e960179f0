package numformat_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/numformat"
)

func TestOnlyDatesMoveAndOnlyCodesArePadded(t *testing.T) {
	for _, c := range []struct{ number, want, codes string }{ // parted by bars
		{"100", "1562", `dd/mm/yyyy|MMM\-YY|mmmm|[$-C0A]d" de "mmmm;@|yyyy-mm-dd hh:mm`},
		{"100", "100", `General|0|000|0000.0|#,##0|h:mm|mm:ss|[h]:mm|[mm]|[Red]0|0" días"|0\d|0.0E+00|@`},
		{"100", "00100", "00000|00000;@"},
		{"1.5", "1.5", "00000"},
		{"-1", "-1", "00000"},
	} {
		for code := range strings.SplitSeq(c.codes, "|") {
			styles := numformat.Styles{From1904: true}
			styles.Define(14, code) // in place of a built-in date
			styles.Add(14)
			got := styles.Read(c.number, 0)
			if got != c.want {
				t.Errorf("%s with the format %s is %s, not %s", c.number, code, got, c.want)
			}
		}
	}
}

func TestSerials(t *testing.T) {
	for date, want := range map[string]string{
		"1904-01-01": "1462", "2020-04-01T06:00:00": "43922.25", "2020-04-01T06:00:00.0-03:00": "43922.25", "ayer": "ayer",
	} {
		got, isDate := numformat.Serial(date)
		if got != want || isDate == (got == date) {
			t.Errorf("%s gives %s, %v", date, got, isDate)
		}
	}
}
