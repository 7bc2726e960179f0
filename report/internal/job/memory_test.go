package job

import (
	"bytes"
	"runtime"
	"slices"
	"testing"
	"time"
)

const mebibyte, testLimit = 1 << 20, 64 << 20

// take allocates as a stage does, since these tests are among the stages.
func take(mebibytes int) (held [][]byte) {
	for range mebibytes * 16 {
		held = append(held, make([]byte, mebibyte/16))
	}
	return held
}

// takeAsHost allocates in a goroutine that runs no function of ours.
func takeAsHost(mebibytes int) *bytes.Buffer {
	runtime.GC() // so that the heap's growth tells when the goroutine has run
	buffer, size := &bytes.Buffer{}, heapSize()
	go buffer.Grow(mebibytes * mebibyte)
	for heapSize() < size+int64(mebibytes)*mebibyte/2 {
		time.Sleep(time.Millisecond)
	}
	return buffer
}

func freshGauge() *gauge {
	runtime.GC()
	return newGauge(testLimit)
}

// isStopped does what the watch does.
func isStopped(g *gauge) bool {
	if !g.isSuspect() {
		return false
	}
	runtime.GC()
	return g.isFull()
}

func TestOnlyWhatTheWorkHoldsCountsAgainstIt(t *testing.T) {
	g := freshGauge()
	own, hosts := take(24), takeAsHost(200)
	if !g.isSuspect() || g.isFarOver() || isStopped(g) {
		t.Error("the host's memory was blamed on the work")
	}
	if g.isSuspect() {
		t.Error("the host's memory would be looked into again at once")
	}
	more := take(56)
	if !isStopped(g) {
		t.Error("80 MiB of the work's own passed a limit of 64")
	}
	runtime.KeepAlive([]any{own, hosts, more})
}

func TestWhatEarlierWorkLeftIsNotCounted(t *testing.T) {
	var kept [][]byte
	var g *gauge
	for _, mebibytes := range []int{100, 8} { // by the same calls, as two builds are
		g = freshGauge()
		kept = slices.Concat(kept, take(mebibytes))
	}
	hosts := takeAsHost(200)
	if isStopped(g) {
		t.Error("an earlier build's memory was blamed on this one")
	}
	runtime.KeepAlive([]any{kept, hosts})
}

func TestWhatTheHostFreesIsNoRoomForTheWork(t *testing.T) {
	hosts := takeAsHost(200)
	g := freshGauge()
	runtime.KeepAlive(hosts)
	runtime.GC()
	g.isSuspect()
	own := take(96)
	if !isStopped(g) {
		t.Error("96 MiB passed a limit of 64")
	}
	runtime.KeepAlive(own)
}

func TestWithoutTheProfileAllGrowthCountsButGarbage(t *testing.T) {
	g := freshGauge()
	g.before = nil
	take(70)
	runtime.GC()
	if g.isFull() {
		t.Error("garbage was counted")
	}
	hosts := takeAsHost(70)
	if g.isFarOver() || !isStopped(g) {
		t.Error("70 MiB must fail a limit of 64, but only after a collection")
	}
	more := takeAsHost(20)
	if !g.isFarOver() {
		t.Error("90 MiB must fail it at once")
	}
	runtime.KeepAlive([]any{hosts, more})
}
