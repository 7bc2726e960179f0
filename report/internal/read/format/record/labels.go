package record

import (
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// Spell writes a value as a cell of text would have it.
func Spell(r Reader, value Value) string {
	if value.IsNumber {
		return cell.Spell(value.Number)
	}
	return r.Decode(value.Text)
}

// IsUnknown tells a value whose label says that there was no answer, though it is not declared missing.
func (f Field) IsUnknown(value string) bool {
	name, isLabelled := f.Labels[value]
	return isLabelled && label.IsUnknown(name)
}

// Names gives what to show in place of some of a field's values. If most of them have labels, they are
// categories, and take those. Otherwise they are numbers, of which only an open age or a code for no
// answer is named. Where two share a label, each keeps its code before it.
func (f Field) Names(values []string) (names map[string]string, areCategories bool) {
	names = map[string]string{}
	uses := map[string]int{}
	balance := 0
	for _, value := range values {
		_, seen := names[value]
		if seen || value == "" {
			continue
		}
		name := f.Labels[value]
		names[value] = name
		uses[name]++
		if name == "" {
			balance--
		} else if !label.IsUnknown(name) {
			balance++
		}
	}
	areCategories = balance > 0
	for value, name := range names {
		age, _ := label.ParseAge(name)
		switch {
		case name == "" || label.IsUnknown(name):
		case !areCategories && (!age.IsOpen() || !label.IsAgeName(f.Name)):
			names[value] = ""
		case uses[name] > 1:
			names[value] = value + " " + name
		}
	}
	return names, areCategories
}
