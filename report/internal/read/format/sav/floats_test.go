package sav_test

import (
	"math"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestCompressedValuesFollowWhatTheFileDeclares(t *testing.T) {
	const biasAt, ofIEEE, ofVAX = 84, 1, 3
	for floats, want := range map[int]string{ofIEEE: "N / 55", ofVAX: "error: IBM mainframe or a VAX"} {
		f := little(compressed, 1).variable("N", 0, 0).machine(floats, 2).data().text(formattest.Padded("\x69", 8)) // 105
		copy(f.bytes[biasAt:], (&file{order: f.order}).float(50).bytes)
		formattest.Check(t, "a bias of 50", f.read(), want)
	}
	own := little(plain, 1).variable("N", 0, 0).whole(7, 4, 8, 3).float(-1e300, 1e300, -1e299).data().float(-math.MaxFloat64)
	formattest.Check(t, "the usual missing value beside its own", own.read(), "N / ")
	onlyRange := little(plain, 2).variable("N", 0, -2).float(90, 99).data().float(95, 7)
	formattest.Check(t, "a range alone", onlyRange.read(), "N /  / 7")
}
