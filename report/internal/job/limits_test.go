package job

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/base/diag"
)

func TestTheClockStandsStillWhileACensusIsRead(t *testing.T) {
	limit := startClock(time.Hour)
	resume := limit.pause()
	if limit.Stop() {
		t.Error("the clock runs while a file is read")
	}
	resume()
	if !limit.Stop() {
		t.Error("the clock does not run again")
	}
}

func TestTheDefaultLimitsAreTheManuals(t *testing.T) {
	usual, doubled := Limits{}, Limits{MaxMemory: 1200 << 20}
	if usual.Time() != 8*time.Second || usual.Memory() != 600<<20 || usual.FileSize() != 180<<20 || doubled.FileSize() != 360<<20 {
		t.Errorf("got %v, %d and %d bytes", usual.Time(), usual.Memory(), usual.FileSize())
	}
}

func TestACrashIsAFaultThatNamesItsFunction(t *testing.T) {
	err := Limits{}.Watch(t.Context(), func(context.Context) { panic("broken") })
	shown := diag.Placed(diag.Pos{}, err).Diagnostic(false)
	if IsInterruption(err) || shown.Message != "internal error: broken" || !strings.Contains(shown.Hint, "job.TestACrash") {
		t.Error(shown)
	}
}

func TestWorkThatWillNotStopIsLeftBehind(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	ignore := func(context.Context) {
		stop()
		<-t.Context().Done()
	}
	err := Limits{MaxTime: time.Hour}.Watch(ctx, ignore)
	if !errors.Is(err, context.Canceled) || !IsInterruption(err) {
		t.Errorf("it ended with %v", err)
	}
}
