package format_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestPackedTablesOfDATASUS(t *testing.T) {
	const rows, checksumAt, windowAt = `PESO / "350" / "275"`, 65, 16
	packed, xz := formattest.Sample(t, "pesos.dbc"), formattest.Sample(t, "pesos.dbc.xz")
	for _, c := range []struct{ name, content, want string }{
		{"d.DBC", packed, rows},
		{"d.dat", packed, rows},
		{"d.xz", xz, rows},
		{"d.bz2", formattest.Sample(t, "pesos.dbc.bz2"), rows},
		{"d.zip", formattest.Zipped(members{"a.dbc": packed}), rows},
		{"never-packed.dbc", packed[:checksumAt] + " 350 275", rows},
		{"no-checksum.dbc", packed[:checksumAt] + "\x00\x00\x00\x00" + packed[checksumAt+4:], rows},
		{"changed.dbc", packed[:checksumAt+8] + "\xC8" + packed[checksumAt+9:], "error: damaged … does not match its checksum"},
		{"short.dbc", packed[:len(packed)-6], "error: damaged or incomplete: it ends before"},
		{"short.xz", xz[:40], "error: damaged or incomplete"},
		{"greedy.xz", xz[:windowAt] + "\x28" + xz[windowAt+1:], "error: more than 256 MiB of memory to unpack"},
	} {
		formattest.Check(t, c.name, formattest.Records(formattest.Open(c.name, c.content, "")), c.want)
	}
}
