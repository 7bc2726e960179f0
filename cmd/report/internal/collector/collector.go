// Package collector tunes Go's garbage collector for a program that usually ends within a tenth
// of a second. It is a package of its own so that it starts before the libraries do.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
)

const usualPercent, usualFirstMiB = 100, 4

func init() {
	// Without the heap profile, all growth is taken for the casebook's, as here it is, and a runaway is stopped sooner.
	runtime.MemProfileRate = 0
	Postpone(32)
}

// Postpone makes the next collection wait until the heap has so many MiB, if it is still small, unless the
// user has set the pace. From then on the pace is the usual one.
func Postpone(mebibytes int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(usualPercent * mebibytes / usualFirstMiB)
		runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usualPercent)
	}
}

// Limit makes the collector work harder as the heap nears a limit in bytes.
func Limit(bytes int64) {
	debug.SetMemoryLimit(bytes + bytes/8)
	// The limit on memory must strike before the one on a stack, which is fatal.
	debug.SetMaxStack(int(min(8*bytes, 1<<31-1)))
}
