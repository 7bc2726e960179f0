package job_test

import (
	"bytes"
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestTheSameInstantInAnotherZoneGivesTheSameBytes(t *testing.T) {
	newYear := time.Date(2024, 1, 1, 1, 0, 0, 0, time.UTC)
	theEveningBefore := newYear.In(time.FixedZone("Lima", -5*60*60))
	for _, front := range []string{"title: T\ndate: today", "title: T"} {
		for _, format := range []job.Format{job.PDF, "docx", "html"} {
			build := func(date time.Time) []byte {
				j := text("---\n" + front + "\n---\nUno.").Job(job.Options{Format: format, SourceDate: date})
				testkit.OK(t, j.Build(t.Context()))
				return j.Data
			}
			if !bytes.Equal(build(newYear), build(theEveningBefore)) {
				t.Errorf("with %q, the %s depends on the zone", front, format)
			}
		}
	}
}
