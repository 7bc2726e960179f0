package testkit

import (
	"context"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/cuadros/report/internal/job"
)

// Scripts runs each testdata/*.star: code in the casebook's language, with questions and their right answers.
//
//	d = read_table("d.csv")     any other line is code, which the questions after it can use
//	#include stable             the made-up data of testdata/stable.inc, or states.inc, in this package
//	>>> d.n.sum()               a question; it goes on in lines that start with "... ", and its last line is a value
//	= 12                        that value, as JSON
//	≈ 0.7, 0.25 ± 0.01          or its numbers, in order
//	warning: part of its text   with none, there must be none
//	error: part of its text
//	-- d.csv --                 files that the code reads come last
func Scripts(t *testing.T) {
	for _, path := range Glob(t, "testdata/*.star") {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".star"), func(t *testing.T) {
			t.Parallel()
			s := &script{files: Files{}}
			s.read(path, Read(t, path))
			for _, q := range s.questions {
				q.ask(t, s.files)
			}
		})
	}
}

type script struct {
	code      string
	files     Files
	questions []*question
}

type question struct {
	place            string
	setup            string
	lines            []string
	exact, near      string
	warnings, errors []string
}

func (s *script) read(path string, text []byte) {
	archive := txtar.Parse(text)
	for _, file := range archive.Files {
		s.files[file.Name] = string(file.Data)
	}
	var q *question
	for i, line := range strings.Split(string(archive.Comment), "\n") {
		mark, rest, _ := strings.Cut(line, " ")
		switch mark {
		case "#include":
			s.read(rest, []byte(worlds[rest]))
		case ">>>":
			q = &question{place: fmt.Sprintf("%s:%d", path, i+1), setup: s.code, lines: []string{rest}}
			s.questions = append(s.questions, q)
		case "...":
			q.lines = append(q.lines, rest)
		case "=":
			q.exact = rest
		case "≈":
			q.near = rest
		case "warning:":
			q.warnings = append(q.warnings, rest)
		case "error:":
			q.errors = append(q.errors, rest)
		default:
			s.code += line + "\n"
		}
	}
}

// casebook keeps the question's last statement as the variable answer.
func (q *question) casebook() string {
	last := len(q.lines) - 1
	for strings.HasPrefix(q.lines[last], " ") {
		last--
	}
	before, value := strings.Join(q.lines[:last], "\n"), strings.Join(q.lines[last:], "\n")
	return Block(q.setup + before + "\nanswer = " + value)
}

func (q *question) ask(t *testing.T, files Files) {
	files = maps.Clone(files)
	files["a.md"] = q.casebook()
	j, got := files.Job(job.Options{}), ""
	evaluate := func(j *job.Job, _ context.Context) { _, got = j.Run.Eval("answer") }
	err := j.Perform(t.Context(), (*job.Job).Compute, evaluate)
	told := Warnings(j)
	fail := func(form string, args ...any) {
		t.Errorf("%s: %s\n%s\n%s", q.place, strings.Join(q.lines, "\n"), fmt.Sprintf(form, args...), told)
	}
	switch {
	case q.exact == "" && q.near == "" && q.warnings == nil && q.errors == nil:
		fail("expects nothing, and gives %.500s", got)
	case q.errors != nil && err == nil:
		fail("is not refused, and gives %.500s", got)
	case q.errors == nil && err != nil, strings.Contains(told, "internal error"):
		fail("is refused")
	case q.errors == nil && q.warnings == nil && told != "":
		fail("has a warning")
	case q.exact != "" && got != q.exact:
		fail(" got %.1000s\nwant %s", got, q.exact)
	case q.near != "" && !areNear(got, q.near):
		fail(" got %.1000s\nwant %s", got, q.near)
	}
	for _, part := range append(q.warnings, q.errors...) {
		if !strings.Contains(told, part) {
			fail("does not tell %q", part)
		}
	}
}

var (
	jsonText   = regexp.MustCompile(`"[^"]*"`)
	jsonFigure = regexp.MustCompile(`null|-?\d+(\.\d+)?(e[-+]?\d+)?`)
)

// areNear compares the numbers of a JSON value with those written before a ±.
func areNear(json, expectation string) bool {
	wanted, allowed, _ := strings.Cut(expectation, " ± ")
	tolerance, err := strconv.ParseFloat(allowed, 64)
	got := jsonFigure.FindAllString(jsonText.ReplaceAllString(json, ""), -1)
	want := jsonFigure.FindAllString(wanted, -1)
	if err != nil || len(got) != len(want) {
		return false
	}
	for i := range got {
		x, errGot := strconv.ParseFloat(got[i], 64)
		y, errWant := strconv.ParseFloat(want[i], 64)
		areNumbers := errGot == nil && errWant == nil
		if got[i] != want[i] && (!areNumbers || math.Abs(x-y) > tolerance) {
			return false
		}
	}
	return true
}
