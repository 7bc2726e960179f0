package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func buildProgram(b *testing.B) string {
	binary := filepath.Join(b.TempDir(), "report")
	runIn(b, ".", "go", "build", "-o", binary, ".")
	return binary
}

func folderWith(b *testing.B, files map[string]string) string {
	folder := b.TempDir()
	for name, text := range files {
		check(b, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

// A process is what one run of a program took and printed.
type process struct {
	seconds float64
	output  string
}

func runIn(b *testing.B, folder, program string, args ...string) process {
	command, began := exec.Command(program, args...), time.Now()
	var faults strings.Builder
	command.Dir, command.Stderr = folder, &faults
	output, err := command.Output()
	if err != nil {
		b.Fatalf("%s: %v\n%s", program, err, &faults)
	}
	return process{time.Since(began).Seconds(), strings.TrimSpace(string(output))}
}

// reportPeak asks GNU time, if it is there, since the peak of a child of this process would start from its own.
func reportPeak(b *testing.B, unit, folder string, command ...string) {
	gnuTime, err := exec.LookPath("time")
	if err != nil {
		return
	}
	runIn(b, folder, gnuTime, append([]string{"-f", "%M", "-o", "peak"}, command...)...)
	kibibytes, err := os.ReadFile(filepath.Join(folder, "peak"))
	check(b, err)
	b.ReportMetric(number(b, strings.TrimSpace(string(kibibytes)))/1024, unit)
}

// BenchmarkProcess times the whole program, as a user starts it.
func BenchmarkProcess(b *testing.B) {
	binary, patience := buildProgram(b), []string{"--max-seconds", "60"}
	measure := func(name string, files func() map[string]string, args ...string) {
		b.Run(name, func(b *testing.B) {
			folder := folderWith(b, files())
			for b.Loop() {
				runIn(b, folder, binary, slices.Concat(args, patience)...)
			}
			reportPeak(b, "peak-MiB", folder, slices.Concat([]string{binary}, args, patience)...)
		})
	}
	measure("empty", func() map[string]string { return map[string]string{"a.md": "Uno."} }, "build", "a.md")
	for _, size := range []int{1, 10, 100} {
		thesis := func() map[string]string { return map[string]string{"a.md": casebookMarkup.workload(size)} }
		tables := func() map[string]string {
			return map[string]string{"a.md": makeLifeTables, "data.csv": longFile(200 * size)}
		}
		for _, format := range []string{"pdf", "docx", "html"} {
			measure(fmt.Sprint(format, "-", size), thesis, "build", "a.md", "--to", format)
		}
		measure(fmt.Sprint("tables-", 400*size), tables, "eval", "a.md", "answer")
		measure(fmt.Sprint("citations-", 100*size), func() map[string]string { return cited(100 * size) }, "build", "a.md")
	}
	batch := func() map[string]string { return municipalities(557) }
	measure("batch-557", batch, "build", "a.md", "--each", "rows.csv", "-o", "out/{municipio}.pdf")
}
