package rows

import (
	"context"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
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

func TestNegativeTermsAreAsExactAsPositiveOnes(t *testing.T) {
	for _, x := range []float64{1e-18, 3e-7, 0.1, 0.75, 2, 1234.5678} {
		negative, both := SumOf(-x), SumOf(x)
		both.Add(negative)
		if negative.Float() != -SumOf(x).Float() || math.Abs(negative.Float()+x) > 0x1p-63 || both != (Sum{}) {
			t.Errorf("%g is kept as %g", -x, negative.Float())
		}
	}
	earlier := SumOf(Coarse(-1e-18)).CoarseFloat()
	if earlier != -0x1p-53 {
		t.Errorf("release 0.3.1 gave -1.1e-16, not %g", earlier)
	}
}

// A tracked text notes how far it has been read.
type tracked struct {
	*strings.Reader
	furthest int64
}

func (f *tracked) ReadAt(into []byte, offset int64) (int, error) {
	f.furthest = max(f.furthest, offset)
	return f.Reader.ReadAt(into, offset)
}

func TestAJoinThatCannotFitIsRefusedEarlyWithWhatWouldDo(t *testing.T) {
	const count, prime = 400_000, 7919
	var content strings.Builder
	content.WriteString("hogar,edad,nota\n")
	for i := range count {
		fmt.Fprintf(&content, "%d,1,%040d\n", i*prime%count, 0)
	}
	file := &tracked{Reader: strings.NewReader(content.String())}
	open := func(*File) (*format.File, error) {
		return format.Identify("p", io.NewSectionReader(file, 0, file.Size()), "", 1<<20)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // which bounds the reading ahead
	joinIn := func(bytes int64) error {
		others := Read(nowhere, &File{Head: Head{Names: []string{"hogar", "edad", "nota"}}})
		p, err := homes(10, 1).Join(nowhere, others, []int{0}, []int{0}, "otro_")
		if err == nil {
			p.step.(*joining).isUnsorted = true
			_, _, err = p.Count(Setting{Context: t.Context(), Open: open, MaxBytes: bytes})
		}
		return err
	}
	// The keys take 8 bytes each and their table 4 MiB, so the limit itself is passed only beyond a third of the file.
	hint := diag.Placed(nowhere, joinIn(5<<19)).Diagnostic(false).Hint
	if !strings.HasSuffix(hint, "--max-memory 100 should do") || file.furthest > file.Size()/3 {
		t.Errorf("after %d of %d bytes: %s", file.furthest, file.Size(), hint)
	}
	err := joinIn(8 << 20)
	if err != nil {
		t.Errorf("a join that just fits gives %v", err)
	}
}

func TestFactorsAreMatchedByTheirLabels(t *testing.T) {
	factor := func(levels ...string) (values []Value) {
		field := record.Field{Labels: map[string]string{}, IsFactor: true}
		for i, level := range levels {
			field.Labels[fmt.Sprint(i+1)] = level
		}
		labels := labelsOf(field)
		for i := range levels {
			values = append(values, Number(float64(i+1)).labelled(labels[fmt.Sprint(i+1)]))
		}
		return values
	}
	for _, theirs := range [][]Value{factor("Este", "Sur", "Norte"), {Text("Este"), Text("Sur"), Text("Norte")}} {
		ours := Of(nowhere, "p", []Column{{Name: "zona"}}, [][]Value{factor("Norte", "Sur")})
		others := Of(nowhere, "z", []Column{{Name: "zona"}, {Name: "n"}}, [][]Value{theirs, {Number(10), Number(20), Number(30)}})
		p, err := ours.Join(nowhere, others, []int{0}, []int{0}, "")
		if err != nil {
			t.Fatal(err)
		}
		var got cells
		account, err := Run(Setting{Context: t.Context()}, p, []int{0, 1}, &got)
		if err != nil || got.all[1] != "30" || got.all[3] != "20" || p.Remarks(account)[2].Doubts != nil {
			t.Errorf("got %v, %v, %+v", got.all, err, account)
		}
	}
}
