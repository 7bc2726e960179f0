package layout

import "testing"

func TestEachSpecialCharacterAndSign(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{printable("a\u2007b\u2028c\u2029d\u2010e\u200Af"), "a\u00A0b c d-e f"},
		{printable("a\u200Cb\u200Ec\u200Fd\uFE00"), "abcd"},
		{printable("a\xffb"), "a\uFFFDb"},
		{withMinus("[-5]"), "[\uFE635]"},
		{withMinus("=-5"), "=\uFE635"},
		{withMinus("-2e-9"), "\uFE632e\uFE639"},
		{withMinus("clave-9"), "clave-9"},
		{withMinus("a2e-9"), "a2e-9"},
		{withMinus("2e-9a"), "2e-9a"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestWhereAnAddressOrACompoundMayBeParted(t *testing.T) {
	for _, sign := range "/.-_?&=#" {
		if !partsAddress(sign, 'a') || partsAddress(sign, '/') || partsAddress('a', sign) {
			t.Errorf("an address is parted wrongly at %c", sign)
		}
	}
	for _, sign := range "-/–" {
		if !partsCompound(sign, 'a') || partsCompound(sign, '1') || partsCompound('a', sign) {
			t.Errorf("a compound is parted wrongly at %c", sign)
		}
	}
}
