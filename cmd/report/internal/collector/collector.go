// Package collector tunes Go's garbage collector for a program that usually ends within a tenth
// of a second. It is a package of its own so that it starts before the libraries do.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
)

// The first collection waits for 32 MiB in place of 4; from then on the pace is the usual one.
func init() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(800)
		runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}

// Limit makes the collector work harder as the heap nears a limit in bytes.
func Limit(bytes int64) {
	debug.SetMemoryLimit(bytes + bytes/8)
	// The limit on memory must strike before the one on a stack, which is fatal.
	debug.SetMaxStack(int(min(8*bytes, 1<<31-1)))
}
