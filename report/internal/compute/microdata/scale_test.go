package microdata_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// A hooked folder calls a function at each reading of its file of persons past the start.
type hooked struct {
	fs.FS
	hook func() error
}

type hookedFile struct {
	fs.File
	hook func() error
}

func (h hooked) Open(name string) (fs.File, error) {
	file, err := h.FS.Open(name)
	if name != "p.csv" || err != nil {
		return file, err
	}
	return hookedFile{file, h.hook}, nil
}

func (f hookedFile) ReadAt(into []byte, offset int64) (int, error) {
	if offset > 2<<20 {
		err := f.hook()
		if err != nil {
			return 0, err
		}
	}
	return f.File.(io.ReaderAt).ReadAt(into, offset)
}

func hookedJob(casebook string, o job.Options, hook func() error) *job.Job {
	j := testkit.Files{"p.csv": written(census(1500), 1000) + "1500,0,0,200,1,\n", "a.md": casebook}.Job(o)
	j.Door.Files, j.Door.NoHashes = hooked{j.Door.Files, hook}, true
	return j
}

func TestAPlanStopsWhenItIsInterrupted(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	j := hookedJob(testkit.Block(households), job.Options{}, func() error {
		interrupt()
		return nil
	})
	err := j.Perform(ctx, (*job.Job).Compute)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("it ended with %v", err)
	}
}

func TestAPlanTellsItsProgressAndOutlastsTheLimitOnTime(t *testing.T) {
	const limit = time.Second
	start, isLate := time.Now(), make(chan struct{})
	var isMidway, hasEnded bool
	ctx := source.WithProgress(t.Context(), func(_ string, done, total int64) {
		if !isMidway && done > 0 && done < total && time.Since(start) > 2*limit {
			isMidway = true
			close(isLate)
		}
		hasEnded = done == total
	})
	j := hookedJob(testkit.Block(households), job.Options{Limits: job.Limits{MaxTime: limit}}, func() error {
		select {
		case <-isLate:
			return nil
		case <-time.After(time.Minute):
			return errors.New("no progress was told")
		}
	})
	testkit.OK(t, j.Perform(ctx, (*job.Job).Compute))
	if !isMidway || !hasEnded {
		t.Error("its progress was not told to the end")
	}
}

func TestAPlanThatFailedIsNotRunAgainForProse(t *testing.T) {
	const code = "```{starlark}\ndef f(r):\n    return 1 // (200 - r.edad)\nn = microdata(\"p.csv\").where(f).count\n```\n"
	results := &source.Cache{}
	for _, c := range []struct {
		name, casebook, want string
		unreadable           error
		isRead               bool
	}{
		{"when the disk fails", code, "p.csv", fs.ErrPermission, true},
		{"at first", code, "a.md:3:14: ", nil, true},
		{"with prose before", "Antes.\n\n" + code, "a.md:5:14: ", nil, false},
		{"and after", "Antes.\n\n" + code + "\nDespués.\n", "a.md:5:14: ", nil, false},
		{"when mended", strings.Replace(code, "200", "201", 1), "<nil>", nil, true},
	} {
		isRead := false
		j := hookedJob(c.casebook, job.Options{}, func() error {
			isRead = true
			return c.unreadable
		})
		j.Door.Results = results
		got := fmt.Sprint(j.Perform(t.Context(), (*job.Job).Compute))
		if isRead != c.isRead || !strings.Contains(got, c.want) || !isRead && !strings.Contains(got, "edad = 200") {
			t.Errorf("%s, it was read: %v, and gave %s", c.name, isRead, got)
		}
	}
}
