package report

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// That release printed ::: blocks, tags and spans as they were typed, and passed over csl and doi.
func TestAReportOfRelease02IsReadAsItWasMade(t *testing.T) {
	v, err := Verify(t.Context(), "testdata/release-0.2.0.pdf", "", patient.Limits)
	testkit.OK(t, err)
	if v.Verdict != SameFigures {
		t.Errorf("the verdict is %v, with %v", v.Verdict, v.Changes)
	}
}

// That report has every worksheet and plot of its release, in es-MX, which had no marks of its own then.
func TestAReportOfRelease031KeepsItsWorksheetsAndMarks(t *testing.T) {
	v, err := Verify(t.Context(), "testdata/release-0.3.1.pdf", "", patient.Limits)
	testkit.OK(t, err)
	if v.Verdict != SameFigures {
		t.Errorf("the verdict is %v, with %v", v.Verdict, v.Changes)
	}
}
