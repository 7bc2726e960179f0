package data

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/read/format/text"
)

// isOnlyQuoted tells a text of cells between commas in which a seeming separator stands only inside quotes, as a
// semicolon does in the names of sources.
func isOnlyQuoted(content, separator string) bool {
	const firstRows = 200
	if separator == "," || text.IsAligned(separator) {
		return false
	}
	wideRows := 0
	for n := 0; n < firstRows && content != ""; n++ {
		cells, length, isBroken := text.Row(nil, content, ",")
		pieces := strings.Split(content[:length], `"`)
		for i := 0; i < len(pieces); i += 2 { // those outside the quotes
			isBroken = isBroken || strings.Contains(pieces[i], separator)
		}
		if isBroken {
			return false
		}
		if len(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })) > 1 {
			wideRows++
		}
		content = content[length:]
	}
	return wideRows > 1
}
