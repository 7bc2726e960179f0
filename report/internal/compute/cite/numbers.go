package cite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

var (
	numericForm   = lazy.Regexp(`^\pL*\d+\pL*(?:(?:\s*[-–,&]\s*|\.)\pL*\d+\pL*)*$`)
	numberJoint   = lazy.Regexp(`\s*[-–,&]\s*`)
	wholeNumber   = lazy.Regexp(`\pL*\d+\pL*`)
	severalForm   = lazy.Regexp(`(?i)(?:\d\pL?|\b[ivxlc]+)(?:\s*(?:-+|[–,&])\s*|,? (?:and|y|e) )(?:\pL*\d|[ivxlc]+\b)`)
	pageRangeForm = lazy.Regexp(`(\pL*)(\d+)\s*(?:-+|–)\s*(\pL*)(\d+)|\b([ivxlc]+)(?:-+|–)([ivxlc]+)\b`)
	digitsForm    = lazy.Regexp(`\d+`)
)

func isNumeric(text string) bool { return numericForm().MatchString(text) }

var numberVariables = strings.Fields(`chapter-number citation-number collection-number edition issue number
	number-of-pages number-of-volumes page-first part-number section supplement-number version volume`)

func isNumberVariable(name string) bool { return slices.Contains(numberVariables, name) }

// padded writes numbers so that they sort as text.
func padded(text string) string {
	return digitsForm().ReplaceAllStringFunc(text, func(digits string) string {
		return strings.Repeat("0", max(9-len(digits), 0)) + digits
	})
}

func (r *renderer) number(e *csl.Element) csl.Text {
	value := r.variable(e.Variable)
	r.count(e.Variable, len(value) > 0)
	text := value.String()
	r.bytes += len(text)
	switch {
	case r.sortKey != nil:
		return csl.Plain(padded(text))
	case e.Variable == "page" || e.Variable == "locator":
		return csl.Plain(r.pages(e.Variable, text))
	case !isNumeric(text):
		return value
	}
	text = numberJoint().ReplaceAllStringFunc(text, func(joint string) string {
		switch strings.TrimSpace(joint) {
		case ",":
			return ", "
		case "&":
			return " & "
		}
		return "–"
	})
	return csl.Plain(wholeNumber().ReplaceAllStringFunc(text, func(written string) string {
		number, err := strconv.Atoi(written)
		switch {
		case err != nil:
		case e.Form == "ordinal":
			return r.locale.ordinal(number, e.Variable)
		case e.Form == "long-ordinal":
			return r.locale.longOrdinal(number, e.Variable)
		case e.Form == "roman":
			return style.Numeral('i', number)
		}
		return written
	}))
}

func (r *renderer) label(e *csl.Element) csl.Text {
	value, term := r.variable(e.Variable).String(), e.Variable
	if value == "" {
		return nil
	}
	if term == "locator" {
		term = r.cite.Label
	}
	isPlural := severalForm().MatchString(value)
	if strings.HasPrefix(term, "number-of-") {
		isPlural = value != "1"
	}
	return r.labelFor(term, e, isPlural)
}

func (r *renderer) labelFor(term string, e *csl.Element, isPlural bool) csl.Text {
	isPlural = e.Plural == "always" || isPlural && e.Plural != "never"
	return r.own(r.locale.term(term, e.Form, isPlural))
}

// pages writes the ranges among some pages, or in a locator, as the style shortens them.
func (r *renderer) pages(variable, text string) string {
	format, dash := r.style.PageRangeFormat, cmp.Or(r.locale.term("page-range-delimiter", "", false), "–")
	if variable == "locator" && r.cite.Label != "page" {
		format, dash = "", "–"
	}
	return pageRangeForm().ReplaceAllStringFunc(text, func(written string) string {
		m := pageRangeForm().FindStringSubmatch(written)
		switch {
		case m[5] != "":
			return m[5] + dash + m[6]
		case format == "" || m[1] != m[3] || format == "expanded" && m[1] != "":
			return m[1] + m[2] + dash + m[3] + m[4]
		}
		return m[1] + m[2] + dash + lastPage(m[2], m[4], format)
	})
}

// lastPage follows appendix V of the specification.
func lastPage(first, last, format string) string {
	if len(last) < len(first) {
		last = first[:len(first)-len(last)] + last
	}
	if len(last) > len(first) || format == "expanded" {
		return last
	}
	changed := len(last)
	for changed > 1 && first[len(last)-changed] == last[len(last)-changed] {
		changed--
	}
	isChicago := strings.HasPrefix(format, "chicago")
	switch {
	case isChicago && (len(first) < 3 || strings.HasSuffix(first, "00")):
		return last
	case isChicago && format != "chicago-16" && len(first) == 4 && changed >= 3:
		return last
	case format == "minimal-two" || isChicago && first[len(first)-2] != '0':
		changed = min(max(changed, 2), len(last))
	}
	return last[len(last)-changed:]
}
