package text

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
)

var (
	sourceLine        = lazy.Regexp(`^[ "]*(?i:fuentes?|fontes?|sources?) ?:`)
	commaBetweenWords = lazy.Regexp(`(\pL"?|^"*),("?[\pL\d]| \S+(,|\n|$))`)
)

// IsSourceLine tells the line that names a table's source.
func IsSourceLine(line string) bool { return sourceLine().MatchString(line) }

// sample gives the first lines that are not blank, up to a source line under some of them.
func sample(text string) (lines []string) {
	const most, fewest = 200, 3
	for line := range strings.Lines(text) {
		if len(lines) == most || len(lines) > fewest && IsSourceLine(line) {
			break
		}
		if strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// detectSeparator takes the separator that cuts the most of the first lines into the same
// number of cells. Tabs, semicolons and bars seldom occur by chance, so half the lines will do
// for them.
func detectSeparator(text string) string {
	lines := sample(text)
	text = strings.Join(lines, "")
	hasCommaHeader := slices.ContainsFunc(lines, commaBetweenWords().MatchString)
	best, bestScore := ";", 0
	for _, separator := range []string{"\t", ";", "|", ",", "  ", " "} {
		rows, cut, score := scoreOf(text, separator)
		isRare := strings.Contains("\t;|", separator)
		if isRare && cut > 0 && (2*cut >= rows || score > 2) {
			return separator
		}
		// Spaces occur in every title, so they win over commas only if those are in a title too.
		commasWin := best == "," && hasCommaHeader && (bestScore > 1 || score < 3)
		isChance := separator[0] == ' ' && cut == 1 && rows > 3 // one label of several words
		if score > bestScore && !commasWin && !isChance {
			best, bestScore = separator, score
		}
	}
	return best
}

// scoreOf counts the rows, those that a separator cuts, and the most that it cuts alike.
func scoreOf(text, separator string) (rows, cut, alike int) {
	byWidth := map[int]int{}
	for ; text != ""; rows++ {
		cells, length, _ := Row(nil, text, separator)
		text = text[length:]
		if len(cells) > 1 {
			cut++
			byWidth[len(cells)]++
			alike = max(alike, byWidth[len(cells)])
		}
	}
	return rows, cut, alike
}
