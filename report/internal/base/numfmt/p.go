package numfmt

import (
	"math"

	"example.com/cuadros/report/internal/base/diag"
)

// PDigits is how many decimals a p value has, unless others are asked for.
const PDigits = 3

// P writes a p value. One under the least that its decimals can show reads "< 0,001".
func (m Marks) P(p float64, decimals int) (string, error) {
	const noise = 1e-12 // that 1 less a probability may leave
	least := math.Pow10(-decimals)
	switch {
	case decimals < 1:
		return "", diag.Messagef("a p value needs at least one decimal")
	case p < -noise || p > 1+noise:
		return "", diag.Messagef("%.6g is not a p value, which lies between 0 and 1", p)
	case Clean(p) < least:
		return "<\u00A0" + m.Format(least, decimals, false), nil
	}
	return m.Format(p, decimals, false), nil
}
