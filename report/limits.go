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
	// MaxMemory is how many bytes the process's heap may grow by during a build. The limits on
	// files, images and single values follow from it.
	MaxMemory int64
}

func (l Limits) fileSize() int64 { return job.Limits(l).FileSize() }
