package report

import (
	"context"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/look"
	"example.com/cuadros/report/internal/write/svg"
)

// A ledger has a line that sums up each of many outputs. It does not say that they are right, as the tests against
// print do; it tells that one has changed, which may alter what users have archived. If the change is meant, run
// the test with -update, and raise the version.
type ledger struct {
	names   []string
	outputs []func() string
}

func (l *ledger) add(name string, output func() string) {
	l.names, l.outputs = append(l.names, name), append(l.outputs, output)
}

var anyNumber = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]?\d+)?`)

// summed gives a checksum of a text's words, and a sum in which each of its numbers counts about as much.
func summed(text string) (words uint32, numbers float64) {
	position := 0
	bare := anyNumber.ReplaceAllStringFunc(unsteady.ReplaceAllString(text, ""), func(number string) string {
		x, _ := strconv.ParseFloat(number, 64)
		position++
		numbers += math.Asinh(math.Max(math.Min(x, 1e300), -1e300)) * float64(1+position%3)
		return "#"
	})
	return crc32.ChecksumIEEE([]byte(bare)), numbers
}

// check allows the sums the slack that processors need.
func (l *ledger) check(t *testing.T, file string, slack float64) {
	lines := make([]string, len(l.names))
	parallel.For(len(lines), func(i int) {
		words, numbers := summed(l.outputs[i]())
		lines[i] = fmt.Sprintf("%s %08x %.7f", l.names[i], words, numbers)
	})
	want := strings.Split(strings.TrimSpace(string(kept(t, file, []byte(strings.Join(lines, "\n")+"\n")))), "\n")
	if len(want) != len(lines) {
		t.Fatalf("%s has %d lines, not %d", file, len(want), len(lines))
	}
	for i, line := range lines {
		now, before := strings.Fields(line), strings.Fields(want[i])
		x, _ := strconv.ParseFloat(now[2], 64)
		y, _ := strconv.ParseFloat(before[2], 64)
		if !slices.Equal(now[:2], before[:2]) || !(math.Abs(x-y) <= slack) {
			t.Errorf("%s has changed:\n%s\n%s", l.names[i], want[i], line)
		}
	}
}

// outcome gives a casebook's variables, and the codes and lines of its diagnostics, whose wording may change.
func (f files) outcome() (text string, diagnostics []Diagnostic) {
	j := f.job(patient)
	if j.perform(context.Background(), (*job).compute) == nil {
		globals := j.run.Globals()
		for _, name := range globals.Keys() {
			encoded, _ := value.JSON(globals[name]) // a function has none
			text += string(encoded)
		}
	}
	for _, d := range j.faults.All() {
		text += fmt.Sprint(d.Code, ":", d.Line, " ")
	}
	return text, j.faults.All()
}

// withEachOption runs a function's example, and again with each other option set to each of its choices, or to
// some usual and unusual values.
func withEachOption(entry reference.Entry) (text string) {
	start := strings.LastIndex(entry.Example, entry.Name+"(")
	before := entry.Example[:strings.LastIndex(entry.Example[:start], "\n")+1]
	call := strings.TrimSuffix(leadingCall(entry.Example[start:]), ")")
	try := func(option string) []Diagnostic {
		output, diagnostics := files{"a.md": block(before + "x = " + call + option + ")")}.outcome()
		text += output
		return diagnostics
	}
	try("")
	for _, option := range matches(library.Signatures()[entry.Name], `(\w+)=`) {
		if strings.Contains(call, option+"=") {
			continue
		}
		values := []string{"0", "0.5", "1", "5", "30", "1980", "True", "[15, 45]", "[20, 70]"}
		for _, d := range try(", " + option + `="?"`) {
			_, choices, hasChoices := strings.Cut(d.Message, "the choices are ")
			if hasChoices {
				values = strings.Split(`"`+strings.ReplaceAll(choices, ", ", `" "`)+`"`, " ")
			}
		}
		for _, given := range values {
			try(", " + option + "=" + given)
		}
	}
	return text
}

func TestResultsAreAsTheyWere(t *testing.T) {
	var l ledger
	for _, entry := range reference.Entries("en") {
		if !slices.Contains([]string{"Series and data", "Cuadros", "Gráficos"}, entry.Group) {
			l.add(entry.Name, func() string { return withEachOption(entry) })
		}
	}
	examples, err := filepath.Glob("testdata/examples/*.md")
	ok(t, err)
	for _, path := range examples {
		f := files{"a.md": published + string(read(t, path))}
		l.add(filepath.Base(path), func() string { text, _ := f.outcome(); return text })
	}
	starters := []string{
		"data-quality", "completeness", "fertility", "projection",
		"orphanhood", "intercensal", "decomposition", "population-projection",
	}
	for _, name := range starters {
		f := casebookFiles(t, name)
		l.add(name+".md", func() string { text, _ := f.outcome(); return text })
	}
	l.check(t, "results.txt", 1e-5)
}

// altered gives a file as it is, and then without one line, with one twice, or with one byte changed.
func altered(data string) []string {
	const binaryChanges, mostLines = 150, 25
	all, random := []string{data}, rand.New(rand.NewPCG(3, 3))
	lines := strings.SplitAfter(data, "\n")
	if strings.HasPrefix(data, "PK") || strings.HasPrefix(data, "\x1f\x8b") {
		return all // its checksum would refuse any change
	}
	if strings.Contains(data, "\x00") {
		for range binaryChanges {
			changed := []byte(data)
			changed[random.IntN(min(len(changed), 6000))] ^= 1 << random.IntN(3)
			all = append(all, string(changed))
		}
		return all
	}
	for i := range min(len(lines), mostLines) {
		all = append(all, strings.Join(slices.Concat(lines[:i], lines[i+1:]), ""))
		all = append(all, strings.Join(slices.Concat(lines[:i+1], lines[i:]), ""), strings.Join(lines[:i], ""))
	}
	return all
}

func TestFilesAreReadAsTheyWere(t *testing.T) {
	var l ledger
	for _, folder := range []string{"testdata/offices", "testdata/formats"} {
		entries, err := os.ReadDir(folder)
		ok(t, err)
		for _, entry := range entries {
			data := string(read(t, filepath.Join(folder, entry.Name())))
			l.add(entry.Name(), func() (all string) {
				for _, version := range altered(data) {
					text, _ := files{"a.md": block(`rows = read_table("d").rows()[:150]`), "d": version}.outcome()
					all += text
				}
				return all
			})
		}
	}
	l.check(t, "files.txt", 1e-5)
}

func TestReportsAreSetAsTheyWere(t *testing.T) {
	var l ledger
	add := func(name string, f files, template string, formats ...Format) {
		f["a.md"] = strings.Replace(f["a.md"], "---\n", "---\ncolophon: false\n", 1) // which has the version
		for _, format := range formats {
			j, data := f.as(t, format, template)
			text := string(data)
			switch format {
			case PDF:
				text = drawing(t, data)
			case Word:
				parts := partsOf(t, data)
				text = parts["word/document.xml"] + parts["word/styles.xml"] + parts["word/numbering.xml"] + parts["word/header1.xml"]
			}
			if format == PDF && name == "specimen" {
				for _, p := range j.book.Pages {
					text += string(svg.Page(p))
				}
			}
			l.add(name+"/"+template+"."+string(format), func() string { return text })
		}
	}
	for _, template := range look.BuiltIn {
		add("specimen", casebookFiles(t, "specimen"), template, PDF, Word, HTML)
		add("thesis", casebookFiles(t, "thesis"), template, PDF, Word)
	}
	for _, template := range look.BuiltIn {
		add("rarities", rarities(t), template, PDF, Word, HTML)
	}
	for _, c := range casebooks.All() {
		add(c.Name, casebookFiles(t, c.Name), "", PDF)
	}
	for seed := range uint64(12) {
		s := &scribe{Rand: rand.New(rand.NewPCG(seed, 1))}
		add(fmt.Sprint("random-", seed), s.casebook(), "", PDF, Word, HTML)
	}
	const lastDigits = 0.05 // of a few measures that are rounded
	l.check(t, "reports.txt", lastDigits)
}
