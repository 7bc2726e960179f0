package geojson

import (
	"fmt"
	"math"
	"testing"
)

func TestOneCoordinateThatCannotBeDegreesKeepsAllOnTheirPlane(t *testing.T) {
	for _, outline := range []string{box(-399, 0, 1, 1), box(0, 0, 400, 1), box(0, -399, 1, 1), box(0, 0, 1, 400)} {
		areas, err := Read(collection(feature("[" + outline + "]")))
		if err != nil || surface(areas[0].Rings[0]) != 400 {
			t.Errorf("%s gives %v, %v", outline, areas, err)
		}
	}
}

func TestAMapIsProjectedAboutItsMiddle(t *testing.T) {
	for name, outline := range map[string]string{
		"a country": "[[-70,-30],[-80,-40],[-60,-20],[-60,-40]]",
		"the world": "[[20,0],[-100,-40],[0,40],[140,40],[0,-40]]",
	} {
		areas, err := Read(collection(feature("[" + outline + "]")))
		if err != nil {
			t.Fatal(err)
		}
		nearest := math.Inf(1)
		eachPoint(areas, func(point *[2]float64) { nearest = min(nearest, math.Hypot(point[0], point[1])) })
		if !(nearest < 1e-9) {
			t.Errorf("the middle of %s is %v from the origin", name, nearest)
		}
	}
}

func TestParallelsAreStraightOnlyBeyondAHemisphere(t *testing.T) {
	for reach, wantsStraight := range map[float64]bool{89: false, 91: true} {
		areas, err := Read(collection(feature(fmt.Sprintf("[[[%v,40],[0,40],[%v,40],[0,40]]]", -reach, reach))))
		if err != nil {
			t.Fatal(err)
		}
		low, high := bounds(areas, 0)
		isStraight := high[1]-low[1] < 1e-9
		if isStraight != wantsStraight {
			t.Errorf("over %v° a parallel goes from %v to %v", 2*reach, low[1], high[1])
		}
	}
}

func TestAnOutlineRoundAPoleIsNotUnwrapped(t *testing.T) {
	ring := Ring{{0, -80}, {120, -80}, {-120, -80}, {0, -80}}
	unwrap(ring)
	if ring[2][0] != -120 || ring[3][0] != 0 {
		t.Error(ring)
	}
}

func TestAPropertyNamedIDPrevailsUnlessItIsEmpty(t *testing.T) {
	geometry := `"geometry": {"type": "Polygon", "coordinates": [` + box(0, 0, 1, 1) + `]}`
	for written, want := range map[string]string{`"05"`: "05", `null`: "7", `" "`: "7"} {
		areas, err := Read(collection(`{"id": 7, "properties": {"id": ` + written + `}, ` + geometry + `}`))
		if err != nil || areas[0].Properties["id"] != want {
			t.Errorf("%s gives %v, %v; want %s", written, areas, err, want)
		}
	}
}
