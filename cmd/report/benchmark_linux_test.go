package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// BenchmarkProcess times the whole program, as a user starts it, and gives its peak memory.
func BenchmarkProcess(b *testing.B) {
	binary := filepath.Join(b.TempDir(), "report")
	if out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	measure := func(name string, files func() map[string]string, args ...string) {
		b.Run(name, func(b *testing.B) {
			folder, peak := b.TempDir(), int64(0)
			for name, text := range files() {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
					b.Fatal(err)
				}
			}
			for b.Loop() {
				command := exec.Command(binary, args...)
				command.Dir = folder
				if out, err := command.CombinedOutput(); err != nil {
					b.Fatalf("%v\n%s", err, out)
				}
				peak = max(peak, command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
			}
			b.ReportMetric(float64(peak)/1024, "peak-MiB")
		})
	}
	paper, err := filepath.Abs("../../casebooks/santa-catarina-1970.md")
	if err != nil {
		b.Fatal(err)
	}
	measure("santa-catarina", func() map[string]string { return nil }, "build", paper, "-o", "a.pdf")
	for _, size := range []int{1, 10, 100} {
		measure(
			fmt.Sprint("size-", size),
			func() map[string]string { return map[string]string{"a.md": workload(size)} },
			"build",
			"a.md",
		)
	}
	for _, rows := range []int{557, 5570} {
		measure(
			fmt.Sprint("batch-", rows),
			func() map[string]string { return municipalities(rows) },
			"build",
			"a.md",
			"--each",
			"rows.csv",
			"-o",
			"out/{municipio}.pdf",
		)
	}
}
