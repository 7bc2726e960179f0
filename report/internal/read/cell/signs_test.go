package cell

import (
	"strings"
	"testing"
)

func TestEachCallAndFlagLeavesItsFigure(t *testing.T) {
	cells := []string{"52 P", "52 R", "52 bep", "52 (ab)", "52 (**)", "52 (12)", "52 12/", "52, a/", "52 [10]", "*52", "[a] 52"}
	for _, sign := range "‡ªᵃᵇᶜᵈᵉ¹³⁴⁵⁶⁷⁸⁹" {
		cells = append(cells, "52"+string(sign))
	}
	for _, flag := range "bcdefimnprsuz" {
		cells = append(cells, "52 "+string(flag))
	}
	for _, text := range cells {
		bare, ok := Unmarked(text)
		if bare != "52" || !ok {
			t.Errorf("%q gives %q, %v", text, bare, ok)
		}
	}
}

func TestOnlyFlagsComeOffTheEndOfAFigure(t *testing.T) {
	wants := map[string]string{"-1,5ep": "-1,5", "5m": "5m", "5k": "5k", "A5p": "A5p", "5beps": "5beps"}
	for _, flag := range "bcdefnprsuz" {
		wants["2144"+string(flag)] = "2144"
	}
	for text, want := range wants {
		if WithoutFlag(text) != want {
			t.Errorf("%q gives %q, want %q", text, WithoutFlag(text), want)
		}
	}
}

func TestSignsAndPercentages(t *testing.T) {
	for want, cells := range map[float64]string{-5: "-5|- 5|− 5", 5: "+5", 0.125: "12,5%|12,5 %|12,5\u00A0%", -0.05: "-5%"} {
		for text := range strings.SplitSeq(cells, "|") {
			got, _, ok := Parse(text, ',')
			if got != want || !ok {
				t.Errorf("%q gives %v, %v; want %v", text, got, ok, want)
			}
		}
	}
}
