package basics_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestDashesAreMentionedOnlyWhereThatWouldHelp(t *testing.T) {
	for options, isMentioned := range map[string]bool{"": true, `, dash="zero"`: false} {
		f := testkit.Code(`x = sum(read_table("d.csv"` + options + `).n)`)
		f["d.csv"] = "zona,n,m\nA,-,1\nB,,2\nC,3,4\n"
		told := f.Faults(t).Error()
		testkit.Has(t, told, ".fill(0)")
		_, hint, _ := strings.Cut(told, "hint:")
		if strings.Contains(hint, `dash="zero"`) != isMentioned {
			t.Errorf("with %q:\n%s", options, told)
		}
	}
}
