package report

import (
	"time"

	"example.com/cuadros/report/internal/job"
)

// The limits that hold unless others are given.
const (
	DefaultMaxTime   = job.DefaultMaxTime
	DefaultMaxMemory = job.DefaultMaxMemory
)

// Limits keep a stranger's casebook from taking the machine. A zero field takes its default.
type Limits struct {
	MaxTime time.Duration // for one build
	// MaxMemory is how many bytes a build may hold. The limits on files, images and single values follow from it.
	// What the calling program allocates meanwhile is not counted, unless it has set [runtime.MemProfileRate] to 0.
	// Builds that run at once are counted together.
	MaxMemory int64
}

func (l Limits) fileSize() int64 { return job.Limits(l).FileSize() }
