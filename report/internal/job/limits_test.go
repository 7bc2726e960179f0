package job

import (
	"testing"
	"time"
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
