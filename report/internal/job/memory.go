package job

import (
	"math"
	"path"
	"reflect"
	"runtime"
	"runtime/metrics"
	"strings"
)

// Go does not count memory by goroutine, so the limit on memory is kept in two steps.
//
// The heap as a whole is cheap to watch, and until it has grown by the limit, so has no casebook. When it has, a
// collection clears the garbage, and what is left is either the casebook's or that of the program which called us.
// Go's heap profile tells them apart: it samples one allocation in every half MiB or so, with the calls that led to it.
//
// A program that turns the profile off has all growth counted. The report command does, since it has no memory of its
// own to speak of, and can then stop a casebook without waiting for a collection.

// A gauge tells whether some work has passed its limit on memory.
type gauge struct {
	limit   int64
	ceiling int64              // the size of the heap at which the work may have reached its limit
	stacks  int64              // their size when the work began
	before  map[callPath]usage // the profile when the work began; nil if it is turned off
}

func newGauge(limit int64) *gauge {
	g := &gauge{limit: limit, ceiling: heapSize() + limit, stacks: stackSize()}
	if runtime.MemProfileRate > 0 {
		g.before = readProfile()
	}
	return g
}

// isSuspect tells that the heap, with its garbage, has grown by the limit.
func (g *gauge) isSuspect() bool {
	size := heapSize()
	g.ceiling = min(g.ceiling, size+g.limit) // what others free is no room for the work
	return size > g.ceiling
}

// isFarOver tells growth that is surely the work's, and too quick to wait for the end of a collection.
func (g *gauge) isFarOver() bool {
	margin := g.limit / 4
	if g.before == nil {
		return heapSize() > g.ceiling+margin
	}
	return stackSize()-g.stacks > g.limit+margin
}

// isFull gives the verdict after a collection. If the growth was not the work's, it makes room for that.
func (g *gauge) isFull() bool {
	margin := g.limit / 8 // any nearer to the limit, and the work would do little but collect
	if heapSize() <= g.ceiling-margin {
		return false
	}
	if g.before == nil {
		return true
	}
	room := g.limit - g.heldByBuilds()
	g.ceiling = readMetric("/gc/heap/live:bytes") + stackSize() + room
	return room < margin
}

// heldByBuilds estimates what builds have allocated since the work began, and held at the last collection. Stacks are
// not in the profile, so all their growth is counted.
func (g *gauge) heldByBuilds() int64 {
	held := max(stackSize()-g.stacks, 0)
	for calls, now := range readProfile() {
		if calls.isOfBuild() {
			// What these calls hold may be older than the work, such as the reports that the caller has kept.
			allocatedSince := now.allocated - g.before[calls].allocated
			held += min(now.held, allocatedSince)
		}
	}
	return held
}

func readMetric(name string) int64 {
	samples := []metrics.Sample{{Name: name}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64())
}

func stackSize() int64 { return readMetric("/memory/classes/heap/stacks:bytes") }
func heapSize() int64  { return readMetric("/memory/classes/heap/objects:bytes") + stackSize() }

// A callPath is the innermost calls that led to an allocation, padded with zeros.
type callPath [32]uintptr

// A usage is in bytes.
type usage struct{ allocated, held int64 }

// readProfile gives the calls whose memory was still held at the last collection.
func readProfile() map[callPath]usage {
	var records []runtime.MemProfileRecord
	count, fits := runtime.MemProfile(nil, false)
	for !fits {
		const spare = 50 // for those that appear meanwhile
		records = make([]runtime.MemProfileRecord, count+spare)
		count, fits = runtime.MemProfile(records, false)
	}
	profile := map[callPath]usage{}
	for _, record := range records[:count] {
		// An allocation is sampled with a chance of 1 - exp(-size/rate), so each sample stands for more than itself.
		size := float64(record.AllocBytes) / float64(record.AllocObjects)
		chance := -math.Expm1(-size / float64(runtime.MemProfileRate))
		sum := profile[record.Stack0]
		sum.allocated += int64(float64(record.AllocBytes) / chance)
		sum.held += int64(float64(record.InUseBytes()) / chance)
		profile[record.Stack0] = sum
	}
	return profile
}

// isOfBuild tells calls that pass through one of the stages. A casebook's own functions can nest so deep that the
// profile has only the interpreter's calls, so those count too where the outermost were cut off.
func (calls callPath) isOfBuild() bool {
	stages := path.Dir(reflect.TypeFor[Job]().PkgPath()) + "/"
	isCut := calls[len(calls)-1] != 0
	record := runtime.StackRecord{Stack0: calls}
	frames := runtime.CallersFrames(record.Stack())
	for {
		frame, hasMore := frames.Next()
		isInterpreter := strings.HasPrefix(frame.Function, "go.starlark.net/")
		if strings.HasPrefix(frame.Function, stages) || isCut && isInterpreter {
			return true
		}
		if !hasMore {
			return false
		}
	}
}
