package microdata_test

import (
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }

// A person is made up. An income below zero is missing.
type person struct{ home, order, spouse, age, income int }

func census(homes int) (all []person) {
	random := rand.New(rand.NewPCG(3, 4))
	for home := range homes {
		size := 1 + random.IntN(6)
		for _, order := range random.Perm(size) {
			all = append(all, person{home, order, random.IntN(size + 1), random.IntN(80), random.IntN(80) - 9})
		}
	}
	return all
}

// written pads each row, so that a few thousand make many batches.
func written(all []person, padding int) string {
	var text strings.Builder
	text.WriteString("hogar,orden,conyuge,edad,ingreso,nota\n")
	for _, p := range all {
		income := ""
		if p.income >= 0 {
			income = fmt.Sprint(float64(p.income) / 4)
		}
		fmt.Fprintf(&text, "%d,%d,%d,%d,%s,%s\n", p.home, p.order, p.spouse, p.age, income, strings.Repeat("x", padding))
	}
	return text.String()
}

const households = `
p = microdata("p.csv", quiet=True)
h = p.summarize("hogar", n="count", total=("sum", "ingreso"), mayor=("max", "edad"))
q = p.join(h, on="hogar").join(p, on={"hogar": "hogar", "conyuge": "orden"}, prefix="c_")
q = q.derive(x=lambda r: r.total if r.edad < r.mayor else r.c_edad).where(lambda r: r.x > 10)
answer = tabulate(q, by="n", sum="x").values + [h.count]
`

// rowByRow works out the same answer.
func rowByRow(all []person) string {
	homes := map[int][]person{}
	for _, p := range all {
		homes[p.home] = append(homes[p.home], p)
	}
	sums := make([]float64, 6)
	for _, p := range all {
		total, oldest, x := 0.0, 0, 0.0
		for _, other := range homes[p.home] {
			total, oldest = total+float64(max(other.income, 0))/4, max(oldest, other.age)
			if other.order == p.spouse {
				x = float64(other.age)
			}
		}
		if p.age < oldest {
			x = total
		}
		if x > 10 {
			sums[len(homes[p.home])-1] += x
		}
	}
	return strings.ReplaceAll(fmt.Sprint(append(sums, float64(len(homes)))), " ", ", ")
}

func TestAPlanEqualsALoopInAnyOrderOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	all := census(3000)
	want := rowByRow(all)
	for _, order := range []struct {
		name    string
		arrange func()
	}{
		{"sorted", func() {}},
		{"with its first row last", func() { all = append(all[1:], all[0]) }},
		{"shuffled", func() {
			rand.New(rand.NewPCG(1, 2)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
		}},
	} {
		order.arrange()
		files := testkit.Files{"p.csv": written(all, 1000), "a.md": testkit.Block(households)}
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			got, _ := files.Eval(t, "answer")
			if got != want {
				t.Errorf("%s, on %d cores: got %s, want %s", order.name, cores, got, want)
			}
		}
	}
}

// A watched folder counts the bytes that are read of its file of persons.
type watched struct {
	fs.FS
	read *int
}

type watchedFile struct {
	fs.File
	read *int
}

func (w watched) Open(name string) (fs.File, error) {
	file, err := w.FS.Open(name)
	if name != "p.csv" || err != nil {
		return file, err
	}
	return watchedFile{file, w.read}, nil
}

func (f watchedFile) ReadAt(into []byte, offset int64) (int, error) {
	length, err := f.File.(io.ReaderAt).ReadAt(into, offset)
	*f.read += length
	return length, err
}

// readings computes a casebook, and tells how many times over it read its file.
func readings(t *testing.T, persons, casebook string, results *source.Cache) int {
	j, read := testkit.Files{"p.csv": persons, "a.md": casebook}.Job(job.Options{}), 0
	j.Door.Files, j.Door.Results, j.Door.NoHashes = watched{j.Door.Files, &read}, results, true
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
	return read / len(persons)
}

func TestAFileIsReadOnceAndNotAgainForProse(t *testing.T) {
	const code = `k = 15
def age(r): return r.edad
p = microdata("p.csv").where(lambda r: age(r) > k)
a, b = tabulate(p, by="orden"), tabulate(p, by="conyuge")`
	persons, results := written(census(1000), 1000), &source.Cache{}
	for _, c := range []struct {
		name, casebook string
		want           int
	}{
		{"at first", testkit.Block(code), 1},
		{"after prose", "Texto.\n\n" + testkit.Block("# a comment\nother = 1\n"+code), 0},
		{"with another variable", testkit.Block(strings.Replace(code, "15", "16", 1)), 1},
		{"with another helper", testkit.Block(strings.Replace(code, "r.edad", "r.edad + 1", 1)), 1},
	} {
		got := readings(t, persons, c.casebook, results)
		if got != c.want {
			t.Errorf("%s, the file was read %d times, not %d", c.name, got, c.want)
		}
	}
}

func TestARunawayFunctionIsStoppedAtItsRow(t *testing.T) {
	const code = "def f(r):\n    while r.edad: pass\nmicrodata(\"p.csv\").where(f).count"
	files := testkit.Files{"p.csv": "edad,n\n0,1\n7,1\n", "a.md": testkit.Block(code)}
	j := files.Job(job.Options{Limits: job.Limits{MaxTime: time.Second}})
	testkit.Has(t, fmt.Sprint(j.Perform(t.Context(), (*job.Job).Compute)), "in row 3 of p.csv, with edad = 7", "still running")
}

func BenchmarkHouseholds(b *testing.B) {
	files := testkit.Files{"p.csv": written(census(300_000), 1), "a.md": testkit.Block(households)}
	b.SetBytes(int64(len(files["p.csv"])))
	for b.Loop() {
		files.Eval(b, "h.count")
	}
}

func TestAMistypedColumnIsFoundAtItsPlaceWithNoResultAsked(t *testing.T) {
	files := testkit.Files{"p.csv": "edad,n\n0,1\n", "a.md": "```{starlark}\np = microdata(\"p.csv\").derive(\n  x=lambda r: r.edda)\n```\n"}
	testkit.Has(t, files.Faults(t).Error(), "a.md:3:17:", `did you mean "edad"`)
}
