package source

import (
	"context"
	"errors"
	"io"
	"strconv"
	"testing"
	"testing/fstest"
	"time"
)

// The SHA-256 of "abc", from FIPS 180.
const hashOfABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"

// A census is a private file that holds "abc", and whose tabulation is a copy of it.
type census struct {
	file     fstest.MapFile
	results  Cache
	readings int
}

func newCensus() *census { return &census{file: fstest.MapFile{Data: []byte("abc")}} }

func (c *census) door() *Door {
	return &Door{Files: fstest.MapFS{"p.csv": &c.file}, Streaming: Streaming{Results: &c.results}}
}

func (c *census) count(file *io.SectionReader) ([]byte, error) {
	c.readings++
	return io.ReadAll(file)
}

func (c *census) tabulate(t *testing.T, door *Door, request string) string {
	t.Helper()
	result, err := countOne(t.Context(), door, request, c.count)
	must(t, err)
	return string(result)
}

func TestATabulatedFileOfAnySizeIsKeptOnlyAsItsHashAndResults(t *testing.T) {
	c := newCensus()
	door, waits := c.door(), ""
	door.MaxBytes = 1
	door.Waiting = func() func() {
		waits += "paused "
		return func() { waits += "resumed " }
	}
	for _, request := range []string{"by age", "by sex", "by age"} {
		c.tabulate(t, door, request)
	}
	input := door.Inputs()[0]
	if !input.Private || input.Data != nil || input.Hash != hashOfABC || input.Size != 3 || len(input.Tabulations) != 2 {
		t.Errorf("got %+v", input)
	}
	if waits != "paused resumed paused resumed " {
		t.Errorf("the clock was %s", waits)
	}
}

func TestAResultLastsUntilItsFileChanges(t *testing.T) {
	c := newCensus()
	c.tabulate(t, c.door(), "r")
	c.tabulate(t, c.door(), "r")
	if c.readings != 1 {
		t.Errorf("an unchanged file was read %d times", c.readings)
	}
	c.file.Data = []byte("abcd")
	longer := c.tabulate(t, c.door(), "r")
	c.file = fstest.MapFile{Data: []byte("wxyz"), ModTime: time.Unix(1, 0)}
	later := c.tabulate(t, c.door(), "r")
	if longer != "abcd" || later != "wxyz" {
		t.Errorf("got %s and %s", longer, later)
	}
}

func TestAnInterruptedReadingIsDoneAgain(t *testing.T) {
	c := newCensus()
	ctx, stop := context.WithCancel(t.Context())
	stop()
	_, err := countOne(ctx, c.door(), "r", c.count)
	if !errors.Is(err, context.Canceled) || c.tabulate(t, c.door(), "r") != "abc" {
		t.Errorf("it ended with %v, or that fault was kept", err)
	}
}

func TestAFileThatChangesDuringABuildIsRefused(t *testing.T) {
	c := newCensus()
	door := c.door()
	c.tabulate(t, door, "first")
	c.file.Data = []byte("abcd")
	_, err := countOne(t.Context(), door, "second", c.count)
	fails(t, err, "p.csv changed while it was being read")

	door = c.door()
	door.NoHashes = true
	grow := func(*io.SectionReader) ([]byte, error) {
		c.file.Data = []byte("abcde")
		return nil, nil
	}
	_, err = countOne(t.Context(), door, "third", grow)
	fails(t, err, "p.csv changed while it was being read")
}

func TestAnArchivesTabulationsStandForTheirFile(t *testing.T) {
	c := newCensus()
	door := c.door()
	door.Recorded = map[string]Input{"p.csv": {Size: 9, Hash: "h", Tabulations: []Tabulation{{"r", []byte("kept")}}}}
	result := c.tabulate(t, door, "r")
	input := door.Inputs()[0]
	if result != "kept" || input.Hash != "h" || input.Size != 9 || !input.Private {
		t.Errorf("got %s, and %+v", result, input)
	}
	_, err := countOne(t.Context(), door, "another", c.count)
	fails(t, err, "does not keep this tabulation")
}

func TestACasebookMakesAThousandTabulations(t *testing.T) {
	c := newCensus()
	door := c.door()
	for i := range 1000 {
		c.tabulate(t, door, strconv.Itoa(i))
	}
	_, err := countOne(t.Context(), door, "one more", c.count)
	fails(t, err, "may make 1000 different tabulations")
}

func TestProgressEndsAtTheTotal(t *testing.T) {
	c := newCensus()
	var last [2]int64
	ctx := WithProgress(t.Context(), func(_ string, done, total int64) { last = [2]int64{done, total} })
	_, err := countOne(ctx, c.door(), "r", c.count)
	if err != nil || last != [2]int64{3, 3} {
		t.Errorf("got %v and %v", last, err)
	}
}

func TestFontsAndWithheldFilesArePrivate(t *testing.T) {
	door, _ := doorTo("tesis/a.ttf", "tesis/d.csv", "tesis/e.csv")
	door.Recorded = map[string]Input{"tesis/b.ttf": {Path: "tesis/b.ttf", Hash: "h"}}
	for name, want := range map[string]string{"a.ttf": "tesis/a.ttf", "b.ttf": ""} {
		_, data, err := door.Font(nil, name)
		if err != nil || string(data) != want {
			t.Errorf("%s: %q, %v", name, data, err)
		}
	}
	for _, name := range []string{"d.csv", "e.csv"} {
		_, err := door.Include(nil, name)
		must(t, err)
	}
	door.Withhold("tesis/d.csv")
	for i, input := range door.Inputs() {
		if input.IsFont != (i < 2) || input.Private != (i < 3) {
			t.Errorf("got %+v", input)
		}
	}
}

func TestARedactedFileIsHeldWithoutWhatWasLeftOut(t *testing.T) {
	door, _ := doorTo("tesis/r.bib")
	file, err := door.Include(nil, "r.bib")
	must(t, err)
	door.Redact(file, "less")
	input := door.Inputs()[0]
	if string(input.Data) != "less" || input.Text.Text != "less" || input.Unredacted.Text != "tesis/r.bib" {
		t.Errorf("got %+v", input)
	}
}

func countOne(ctx context.Context, door *Door, request string, count func(*io.SectionReader) ([]byte, error)) ([]byte, error) {
	do := func(files Opened) ([]byte, error) { return count(files["p.csv"]) }
	return door.Compute(ctx, Work{Private: []string{"p.csv"}, Request: request, Do: do})
}
