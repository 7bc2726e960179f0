package collector

import (
	"runtime"
	"runtime/debug"
	"testing"
)

func TestTheWholeHeapIsTheCasebooks(t *testing.T) {
	if runtime.MemProfileRate != 0 {
		t.Error("with the heap profile on, a runaway casebook is stopped only after a collection")
	}
}

func TestTheRuntimesLimitsLieBeyondTheBuilds(t *testing.T) {
	Limit(80 << 20)
	memory, stack := debug.SetMemoryLimit(-1), debug.SetMaxStack(1<<30)
	if memory != 90<<20 || stack != 640<<20 {
		t.Errorf("the heap may have %d MiB, and a stack %d", memory>>20, stack>>20)
	}
}

func TestTheUsersPaceIsLeftAlone(t *testing.T) {
	t.Setenv("GOGC", "50")
	debug.SetGCPercent(50)
	Postpone(96)
	percent := debug.SetGCPercent(usualPercent)
	if percent > usualPercent { // the start's own postponement may end meanwhile
		t.Errorf("the pace is %d", percent)
	}
}
