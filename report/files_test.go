package report

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func zipped(_ testing.TB, members testkit.Files) string { return formattest.Zipped(members) }
