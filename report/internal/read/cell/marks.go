package cell

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
)

var (
	dashes = []string{"-", "--", "---", "–", "—", "−"}
	gaps   = strings.Fields(". .. ... … na n/a n.a. nan null nd n/d n.d. s/d s.d. s/i #n/a #n/d")

	// These stand for a figure only among figures: X may well be a label elsewhere.
	withheldForm = lazy.Regexp(`^(?i:[.…]{2,6}c?|:( ?[a-z]{1,3})?|x|\(x\)|\*+|n\.?[eacs]\.?|n\.d|s\.i\.?|/{2,3}|\([-.…]+\))$`)

	calls       = `\(\d{1,2}\)|\(\pL{1,2}\)|\(\*+\)|\[\w{1,2}\]|\*+|[†‡ªᵃᵇᶜᵈᵉ¹²³⁴⁵⁶⁷⁸⁹]+`
	callAfter   = lazy.Regexp(`(?:[ ,]*(?:` + calls + `)|[ ,]+\d{1,2}/|(?:[ ,]+|\b)\pL/)+$`)
	flagAfter   = lazy.Regexp(`^(.*\d)(?: [bcdefimnprsuz]{1,3}| [PER]|\pL/)$`)
	gluedFlag   = lazy.Regexp(`^([-\d.,]*\d)[bcdefnprsuz]{1,3}$`)
	callBefore  = lazy.Regexp(`^(?:` + calls + `) ?`)
	inBrackets  = lazy.Regexp(`^\((.+)\)$|^\[(.+)\]$`)
	callEndings = ")]/*†‡ªᵃᵇᶜᵈᵉ¹²³⁴⁵⁶⁷⁸⁹"
)

// IsDash tells the sign that some offices write for no cases, and others for no figure.
func IsDash(cell string) bool { return slices.Contains(dashes, cell) }

// IsMissing tells an empty cell, or a sign that always stands for an absent figure.
func IsMissing(cell string) bool {
	if cell == "" {
		return true
	}
	last := cell[len(cell)-1]
	if len(cell) > 6 || last >= '0' && last <= '9' {
		return false
	}
	return IsDash(cell) || slices.Contains(gaps, strings.ToLower(cell))
}

// WithoutCall drops the calls to notes that end a text, as in "Total a/" or "2020*".
func WithoutCall(cell string) string {
	if !strings.ContainsAny(cell[max(len(cell)-3, 0):], callEndings) {
		return cell
	}
	bare := strings.TrimSpace(callAfter().ReplaceAllString(cell, ""))
	if bare == "" {
		return cell
	}
	return bare
}

// WithoutFlag drops Eurostat's flags from a figure that has no space before them. Only among figures is 2144p one.
func WithoutFlag(cell string) string { return gluedFlag().ReplaceAllString(cell, "$1") }

// Unmarked gives the number in a cell that also has note calls, flags or brackets, and nothing for a
// sign of a withheld figure. It fails on any other cell.
func Unmarked(cell string) (bare string, ok bool) {
	const longest = 40
	if len(cell) > longest {
		return "", false
	}
	if withheldForm().MatchString(cell) {
		return "", true
	}
	bare = WithoutCall(cell)
	if !strings.ContainsAny(bare, "0123456789") {
		return bare, bare != cell && IsMissing(bare)
	}
	bare = flagAfter().ReplaceAllString(bare, "$1")
	bare = inBrackets().ReplaceAllString(bare, "$1$2")
	bare = callBefore().ReplaceAllString(bare, "")
	return bare, IsNumber(bare)
}

// asCall writes raised text so that it cannot run into the figure before it.
func asCall(raised string) string {
	call := strings.Trim(raised, " ()/")
	if call == "" {
		return raised
	}
	return " (" + call + ")"
}

// Styled joins the runs of a text. A raised one after a digit is a call to a note.
func Styled(before, run string, isRaised bool) string {
	last := strings.TrimRight(before, " ")
	if isRaised && last != "" && strings.ContainsAny(last[len(last)-1:], "0123456789") {
		return before + asCall(run)
	}
	return before + run
}
