package dialect

import (
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
)

var (
	mathSpan = lazy.Regexp(`\$[^$]+\$`)
	// \alpha, \beta, \frac, \rho, \text and \vec start with escapes of Starlark's.
	eatenEscapes = strings.NewReplacer(
		"\a", `\a`, "\b", `\b`, "\f", `\f`, "\r", `\r`, "\t", `\t`, "\v", `\v`,
		"\neq", `\neq`, "\nu", `\nu`, "\nabla", `\nabla`,
	)
)

// KeepTeX gives back their backslash to the TeX commands between dollar signs, in a string whose
// escapes have been read.
func KeepTeX(text string) string { return mathSpan().ReplaceAllStringFunc(text, eatenEscapes.Replace) }
