package report

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func tableFiles(csv, options string) testkit.Files { return testkit.Table(csv, options) }

func zipped(_ testing.TB, members testkit.Files) string { return formattest.Zipped(members) }
