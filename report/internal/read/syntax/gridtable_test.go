package syntax

import "testing"

func TestOnlyTheFirstDoubleRuleEndsAGridsHead(t *testing.T) {
	reads(t, map[string]string{`
+---+---+
| a | b |
+===+==:+
| 1 | 2 |
+===+===+
| 3 | 4 |
+===+===+`: "table(a,b> / 1,2 / 3,4)",
	})
}

func TestAGridCountsLettersAndIgnoresTrailingSpace(t *testing.T) {
	reads(t, map[string]string{
		"+---+---+ \n| ñ | é |\t\n+===+===+\n| 1 | 2 |\n+---+---+": "table(ñ,é / 1,2)",
	})
}

func TestAGridsCellOverTwoRowsIsTold(t *testing.T) {
	tells(t, map[string]string{
		"+---+---+\n| a | 1 |\n+---+   +\n| b |   |\n+---+---+": "2:1: warning: only heads may span",
	})
}
