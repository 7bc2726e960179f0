package grafico_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/testkit"
)

// plotOf gives the panels of a result's own plot, with the stable population at hand.
func plotOf(t *testing.T, result string) []*chart.Panel {
	t.Helper()
	code := testkit.Stable + "grafico(" + result + ")"
	return testkit.Code(code).Compute(t).Casebook.Document.Figures[0].Graph.Panels
}

func layerOfKind(t *testing.T, p *chart.Panel, kind chart.Kind) chart.Layer {
	t.Helper()
	at := slices.IndexFunc(p.Layers, func(l chart.Layer) bool { return l.Kind == kind })
	if at < 0 {
		t.Fatalf("no layer is of the kind %v: %+v", kind, p.Layers)
	}
	return p.Layers[at]
}

func TestAResultsPlotHasItsPanelsAndItsFixedLevels(t *testing.T) {
	panels := plotOf(t, `age_sex_accuracy(1.25 * people, people)`)
	if len(panels) != 2 {
		t.Fatalf("there are %d panels", len(panels))
	}
	level, ratios := layerOfKind(t, panels[1], chart.AtValue), layerOfKind(t, panels[1], chart.LinePoints)
	got := fmt.Sprintf("%v %.1f", level.Y, ratios.Y[0])
	if got != "[100] 125.0" {
		t.Errorf("the level and the first sex ratio are %s", got)
	}
}

func TestALevelStandsAtTheResultsOwnFigure(t *testing.T) {
	level := layerOfKind(t, plotOf(t, `seg(people, later, between, interval=10)`)[0], chart.AtValue)
	testkit.Near(t, "the completeness", fmt.Sprint(level.Y[0]), 0.7, 0.01)
}

func TestABandOfAResultRunsFromItsLowLimitToItsHighOne(t *testing.T) {
	panel := plotOf(t, `ex_interval(life_table(deaths=dead, population=people, ax="midpoint"))`)[0]
	band, line := layerOfKind(t, panel, chart.Band), layerOfKind(t, panel, chart.Line)
	for i, ex := range line.Y {
		if !(band.Y[i] < ex && ex < band.High[i]) {
			t.Errorf("at %v, %v is not between %v and %v", line.X[i], ex, band.Y[i], band.High[i])
		}
	}
}

func TestAResultTakesTheFirstPlotThatItHasTheFiguresFor(t *testing.T) {
	const counts = `women={15: 100, 20: 100, 25: 100}, born={15: 20, 20: 100, 25: 250}, dead={15: 2, 20: 10, 25: 30}`
	for date, want := range map[string]string{", date=2000": "Fecha", "": "Años antes"} {
		got := plotOf(t, "trussell("+counts+date+")")[0].X.Title
		if got != want {
			t.Errorf("with %q the axis is %q, want %q", date, got, want)
		}
	}
}
