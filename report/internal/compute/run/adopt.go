package run

import (
	"errors"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// The Starlark library gives its faults only as finished English. This file alone reads that text,
// to give each the form and hint of a message of our own.

var undefinedForm = lazy.Regexp(`^undefined: (\S+)(?: \(did you mean (\S+)\?\))?`)

// undefinedName reads the name that is not defined, and any local one that is spelt like it.
func undefinedName(text string) (name, local string, isUndefined bool) {
	match := undefinedForm().FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	return match[1], match[2], true
}

var (
	rawStringHint = diag.Messagef(`put r before a string that has backslashes, as in r"$\alpha$"`)
	mergeHint     = diag.Messagef("a series never changes; s.merge({age: value}) gives a new one")
)

var libraryHints = []struct {
	text string
	hint *diag.Message
}{
	{"unknown conversion", formatHint},
	{"format spec", formatHint},
	{"called recursively", diag.Messagef("a function cannot call itself; use a while loop")},
	{"invalid slice operand series", diag.Messagef("write s.between(first, last)")},
	{"series value does not support item assignment", mergeHint},
	{"may not follow *args", diag.Messagef("put the *list last; cuadro, group and grafico also take a list without the *")},
	{"got indent", diag.Messagef("this line starts further right than the one before; remove the spaces at its start")},
	{"got ';'", diag.Messagef("part the arguments with commas, not with semicolons as in Excel")},
	{"want ':'", diag.Messagef("a line with if, for, while or def, here or just above, must end with a colon")},
	{"want indent", diag.Messagef("indent the lines that belong to the if, for or def above")},
	{"invalid escape sequence", rawStringHint},
	{"non-ASCII hex escape", rawStringHint},
	{"non-ASCII octal escape", rawStringHint},
}

func adopt(text string) *diag.Error {
	fault := diag.Faultf("%v", errors.New(text))
	for _, known := range libraryHints {
		if strings.Contains(text, known.text) {
			fault.Hint = known.hint
		}
	}
	return fault
}

func adoptSyntax(text string) *diag.Error {
	return diag.Faultf("syntax error: %v", errors.New(text)).Hinted(adopt(text).Hint)
}

// wantsComma tells the fault that Starlark finds, often lines later, when a bracket is left open.
func wantsComma(text string) bool {
	_, wanted, _ := strings.Cut(text, ", want ")
	return strings.HasPrefix(wanted, "','") || strings.HasPrefix(wanted, "')'") || strings.HasPrefix(wanted, "']'")
}

func isComparedAsArgument(line, name string) bool {
	line = strings.ReplaceAll(line, " ", "")
	return strings.Contains(line, "("+name+"==") || strings.Contains(line, ","+name+"==")
}
