package rows

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format"
)

var nowhere diag.Pos

// homes gives made-up rows, two to a household, whose keys go up in steps and start again after the last.
func homes(count, step int) *Plan {
	keys, ages := make([]Value, 2*count), make([]Value, 2*count)
	for i := range keys {
		keys[i], ages[i] = Number(float64(i/2*step%count)), Number(float64(i%7))
	}
	return Of(nowhere, "p", []Column{{Name: "hogar"}, {Name: "edad"}}, [][]Value{keys, ages})
}

func withSizes(t testing.TB, p *Plan) *Plan {
	sizes, err := p.Summarize(nowhere, []int{0}, []Measure{{Name: "n", Column: -1}})
	if err == nil {
		p, err = p.Join(nowhere, sizes, []int{0}, []int{0}, "")
	}
	if err == nil {
		p, err = p.Where(nowhere, []Condition{{"n", []string{"2"}}})
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestOnlyRowsOutOfOrderAreHeld(t *testing.T) {
	const count, prime = 100_000, 7919
	for _, c := range []struct {
		step  int
		bytes int64
		want  string
	}{
		{1, 0, "200000 <nil>"},
		{prime, 64 << 20, "200000 <nil>"},
		{prime, 1 << 20, "not in the order of hogar"},
	} {
		rows, _, err := withSizes(t, homes(count, c.step)).Count(Setting{Context: t.Context(), MaxBytes: c.bytes})
		if !strings.Contains(fmt.Sprint(rows, err), c.want) {
			t.Errorf("%+v: got %d, %v", c, rows, err)
		}
	}
}

func TestAFunctionIsCalledAboutOnceForEachValue(t *testing.T) {
	var calls atomic.Int64
	age := func(r *Row) (Value, error) {
		calls.Add(1)
		return r.Get(1)
	}
	f := Function{Reads: []int{0, 1}, New: func(context.Context) func(*Row) (Value, error) { return age }}
	rows, _, err := homes(70_000, 1).Test(nowhere, f).Count(Setting{Context: t.Context()})
	const ages, batches = 7, 9 // which may each meet an age before another has noted it
	if rows != 120_000 || err != nil || calls.Load() > ages*batches {
		t.Errorf("%d rows, %v, in %d calls", rows, err, calls.Load())
	}
}

// cells gathers the first two columns of a file.
type cells struct{ all []string }

func (c *cells) Reset()                      { c.all = nil }
func (*cells) Work(b *Batch) (*Batch, error) { return b, nil }

func (c *cells) Take(b *Batch) error {
	for row := range b.Len {
		c.all = append(c.all, b.Columns[0].At(row).quoted(), b.Columns[1].At(row).quoted())
	}
	return nil
}

func TestCellsAreReadAlikeHoweverTheyAreWritten(t *testing.T) {
	const want = `"a" 01 None 1.5 "a long text" 7 "12E3" "12345678901234567"`
	for _, content := range []string{
		"k,n\na,01\nNA,1.50\na long text,7\n12E3,12345678901234567\n",
		"k;n\r\n\"a\";\"01\"\r\n\"\";1,5\r\n\"a long text\";\"7\"\r\n12E3;12345678901234567",
		"k,n\n a ,01\n,\n,1.5\nk,n\n\na long text,7,\n12E3,12345678901234567\n",
	} {
		open := func(*File) (*format.File, error) {
			return format.Identify("p", io.NewSectionReader(strings.NewReader(content), 0, int64(len(content))), "", 1<<20)
		}
		var got cells
		p := Read(nowhere, &File{Head: Head{Names: []string{"k", "n"}}})
		_, err := Run(Setting{Context: t.Context(), Open: open}, p, []int{0, 1}, &got)
		if err != nil || strings.Join(got.all, " ") != want {
			t.Errorf("%q gives %v, %v", content, got.all, err)
		}
	}
}

func BenchmarkHouseholds(b *testing.B) {
	for name, step := range map[string]int{"sorted": 1, "shuffled": 7919} {
		persons := homes(500_000, step)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _, err := withSizes(b, persons).Count(Setting{Context: b.Context(), MaxBytes: 1 << 30})
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
