package report

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func summing(options string) testkit.Files {
	return testkit.Files{
		"a.md":  testkit.Block(`t = read_table("d.csv", quiet=True`+options+`)`) + "Son `= sum(t.n)`.\n",
		"d.csv": "zona;n\nSecreta;4514\na;1204\nb;3310\n",
	}
}

// madeAs builds a report that names some release, after setting up how its files are read.
func madeAs(t *testing.T, files testkit.Files, version string, setUp func(*job.Job)) *job.Job {
	j := files.Job(job.Options{})
	setUp(j)
	rename := func(j *job.Job, _ context.Context) { j.Manifest.Program.Version = version }
	stages := []job.Stage{(*job.Job).Compute, (*job.Job).Resolve, (*job.Job).Describe, rename, (*job.Job).LayOut, (*job.Job).WritePDF}
	testkit.OK(t, j.Perform(t.Context(), stages...))
	return j
}

func TestVerifyFollowsTheReadingsOfAnotherRelease(t *testing.T) {
	for want, otherRule := range map[string]func(*reading.Record){
		"9": func(r *reading.Record) { r.Keyings[0].Totals = nil }, // 4514 + 1204 + 3310 is 9028
		"1": func(r *reading.Record) { // the last row is a note, which leaves 1204 under the total
			r.Plan.Rows[1].End--
			r.Plan.Rows = append(r.Plan.Rows, reading.Stretch{Role: reading.Note, Span: reading.Span{First: 3, End: 4}})
		},
	} {
		records := summing("").Build(t).Manifest.Readings()
		otherRule(&records["d.csv"][0])
		follow := func(j *job.Job) { j.Door.Follow = records }
		other := madeAs(t, summing(""), "0.4.9", follow)
		shown := other.Manifest.Results.Values[0].Text
		v := verdict(t, other.Data, "")
		if !strings.HasPrefix(shown, want) || v.Verdict != SameFigures || !slices.Equal(v.Reread, []string{"d.csv"}) {
			t.Errorf("a report that shows %s: %v, %v, and %q read otherwise", shown, v.Verdict, v.Changes, v.Reread)
		}
		v = verdict(t, madeAs(t, summing(""), job.Version, follow).Data, "")
		if v.Verdict != FiguresDiffer {
			t.Errorf("a record that this release would not write: %v", v.Verdict)
		}
	}
}

func TestAReportWithNoRecordIsReadByTheRulesOfItsRelease(t *testing.T) {
	files := testkit.Files{
		"a.md":  testkit.Block(`t = read_table("d.csv")`) + "Es `= t.n.labels[0]`.\n",
		"d.csv": "DP;n\n05;1\n08;2\n11;4\n",
	}
	earlier := files.Job(job.Options{MadeBy: release.Parse("0.3.1")})
	testkit.OK(t, earlier.Build(t.Context()))
	got := earlier.Manifest.Results.Values[0].Text + " " + files.Build(t).Manifest.Results.Values[0].Text
	if got != "5 05" {
		t.Errorf("the first key, then and now: %s", got)
	}
}

func TestTheRecordOfAHiddenFileSaysNothingOfWhatItHolds(t *testing.T) {
	unembedded := summing("").Job(job.Options{NoEmbed: true})
	testkit.OK(t, unembedded.Build(t.Context()))
	for _, j := range []*job.Job{summing(", private=True").Build(t), unembedded} {
		written, err := json.Marshal(j.Manifest.Readings()["d.csv"])
		testkit.OK(t, err)
		testkit.Has(t, string(written), `"separator":";"`)
		testkit.Lacks(t, string(written), "Secreta", "zona", "rows")
	}
}

func TestTheRecordGrowsWithNeitherRowsNorFilters(t *testing.T) {
	var file strings.Builder
	file.WriteString("area;sexo;n\n")
	for i := range 500 {
		fmt.Fprintf(&file, "a%d;Total;3\na%[1]d;H;1\na%[1]d;M;2\n", i)
	}
	code := "t = read_table(\"d.csv\", key=\"sexo\")\nall = [sum(t.where(area=a).n) for a in t.distinct(\"area\")]"
	j := testkit.Files{"a.md": testkit.Block(code) + "Texto.\n", "d.csv": file.String()}.Build(t)
	written, err := json.Marshal(j.Manifest.Readings()["d.csv"])
	testkit.OK(t, err)
	testkit.Has(t, string(written), `"label":"Total"`)
	if len(written) > 700 {
		t.Errorf("the record is %s", written)
	}
}
