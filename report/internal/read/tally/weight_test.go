package tally_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/inspect"
	"example.com/cuadros/report/internal/testkit"
)

// weighted gives the made-up persons as SPSS saves them after WEIGHT BY factor.
func weighted(t *testing.T) string {
	const weightAt, slotOfFactor = 76, 5
	saved := testkit.Read(t, "../data/testdata/formats/personas.sav")
	saved[weightAt] = slotOfFactor
	return string(saved)
}

func TestASavedWeightIsToldUnlessItIsUsedOrDeclined(t *testing.T) {
	content := weighted(t)
	for call, want := range map[string]string{
		`tabulate("p.sav")`:                              `saved as weighted by "factor"`,
		`tabulate("p.sav", quiet=True)`:                  "weight=1",
		`tabulate("p.sav", weight=1)`:                    "",
		`tabulate("p.sav", quiet=True, weight="factor")`: "",
		`tabulate("p.sav", quiet=True, sum="factor")`:    "",
		`read_table("p.sav")`:                            `applies it with weight="factor"`,
	} {
		_, warnings := testkit.Files{"p.sav": content, "a.md": testkit.Block("p = " + call)}.Eval(t, "1")
		if !strings.Contains(warnings, want) || want == "" && warnings != "" {
			t.Errorf("%s warns %q, not %q", call, warnings, want)
		}
	}
}

// An archive of an earlier release has no word of the weight, and its tabulation must come out the same.
func TestAnEarlierReleaseKeepsNoNotices(t *testing.T) {
	files := testkit.Files{"p.sav": weighted(t), "a.md": testkit.Block(`p = tabulate("p.sav")`)}
	j := files.Job(job.Options{MadeBy: release.Parse("0.3.1")})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
	if testkit.Warnings(j) != "" {
		t.Error(testkit.Warnings(j))
	}
}

func TestInspectProposesTheWeightOrThePlacesOfColumns(t *testing.T) {
	described := func(content string) string {
		file, err := formattest.File("p", content, "")
		testkit.OK(t, err)
		var out strings.Builder
		err = inspect.Describe(&out, "p", file, data.Options{MaxCells: 1 << 20}, "", "en")
		if err != nil {
			return formattest.Fault(err)
		}
		return out.String()
	}
	content := weighted(t)
	testkit.Has(t, described(content), `], weight="factor")`)
	testkit.Has(t, described("199010012345000\n19901-003210000\n"), "looks fixed-width", "columns=")
}

func TestRowsThatAreNotCountedAreTold(t *testing.T) {
	field := func(name, kind string) string {
		return formattest.Padded(formattest.Padded(name, 11)+kind+"\x00\x00\x00\x00\x01", 32)
	}
	dbf := formattest.Padded("\x03\x00\x01\x01\x02\x00\x00\x00\x61\x00\x03", 32) // two rows of three bytes
	dbf += field("K", "C") + field("NOTA", "M") + "\r a1*b2"
	check(t, []counting{
		{"deleted", dbf, request{By: names{"k"}}, "K(a) [1] aside the rows (1) that are marked as deleted"},
		{"a memo", dbf, request{By: names{"nota"}}, `error: the field "nota" is of a kind that is not read`},
	})
}
