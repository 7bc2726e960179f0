package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

var typstMarkup = markup{
	chapter:  "= Zona %d",
	section:  "== Región %d",
	footnote: "#footnote[%s]",
	formulas: [2]string{
		"$ l_x = 1 / (1 + e^(2 (alpha_%d + beta Y^s_x))) $",
		`$ e_x^((%d)) = 1 / l_x sum_(y=x)^omega ""_n L_y $`,
	},
	table: "#tabla(%[2]v) <t%[1]d>",
	graph: "#grafico(%[2]v)",
	value: "El @t%[1]d da #e0(%[2]v) años.",
}

func peerFile(b *testing.B, name string) string {
	text, err := os.ReadFile(filepath.Join("testdata", "peers", name))
	check(b, err)
	return string(text)
}

func number(b *testing.B, text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	check(b, err)
	return value
}

// compare lets two programs take turns, and reports their medians.
func compare(b *testing.B, ours, theirs func() process) {
	var seconds [2][]float64
	for b.Loop() {
		for i, run := range []func() process{ours, theirs} {
			seconds[i] = append(seconds[i], run().seconds)
		}
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(seconds[0]), "ours-s")
	b.ReportMetric(median(seconds[1]), "peer-s")
	b.ReportMetric(median(seconds[1])/median(seconds[0]), "times")
}

// BenchmarkTypst needs Node, and the package @myriaddreamin/typst-ts-node-compiler in NODE_PATH.
func BenchmarkTypst(b *testing.B) {
	if exec.Command("node", "-e", `require("@myriaddreamin/typst-ts-node-compiler")`).Run() != nil {
		b.Skip("Typst is not installed")
	}
	binary := buildProgram(b)
	for _, size := range []int{1, 10} {
		b.Run(fmt.Sprint("size-", size), func(b *testing.B) {
			folder := folderWith(b, map[string]string{
				"a.md":      casebookMarkup.workload(size),
				"a.typ":     peerFile(b, "start.typ") + typstMarkup.workload(size),
				"typst.cjs": peerFile(b, "typst.cjs"),
			})
			ours := func() process { return runIn(b, folder, binary, "build", "a.md") }
			theirs := func() process { return process{seconds: number(b, runIn(b, folder, "node", "typst.cjs").output)} }
			compare(b, ours, theirs)
		})
	}
}

// BenchmarkDataTable needs R with data.table.
func BenchmarkDataTable(b *testing.B) {
	if exec.Command("Rscript", "-e", "library(data.table)").Run() != nil {
		b.Skip("data.table is not installed")
	}
	binary := buildProgram(b)
	job := func(name, casebook string, data func() string) {
		b.Run(name, func(b *testing.B) {
			folder := folderWith(b, map[string]string{"a.md": casebook, "a.R": peerFile(b, name+".R"), "data.csv": data()})
			ours := func() process { return runIn(b, folder, binary, "eval", "a.md", "answer") }
			theirs := func() process { return runIn(b, folder, "Rscript", "a.R") }
			x, y := number(b, ours().output), number(b, theirs().output)
			if !(math.Abs(x/y-1) <= 1e-9) {
				b.Fatalf("our answer is %v, and theirs %v", x, y)
			}
			compare(b, ours, theirs)
			reportPeak(b, "ours-MiB", folder, binary, "eval", "a.md", "answer")
			reportPeak(b, "peer-MiB", folder, "Rscript", "a.R")
		})
	}
	job("census", countPersons, func() string { return census(5_000_000) })
	job("tables", makeLifeTables, func() string { return longFile(5570) })
}
