package lazy

import "testing"

func TestAPatternIsCompiledOnceAndOnlyWhenUsed(t *testing.T) {
	Regexp("(") // compiling it would panic
	digits := Regexp(`\d+`)
	first, second := digits(), digits()
	if first != second || first.FindString("e65") != "65" {
		t.Errorf("got %p and %p, which finds %q", first, second, first.FindString("e65"))
	}
}
