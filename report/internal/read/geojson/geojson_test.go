package geojson

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
)

func feature(coordinates string) string {
	return `{"type": "Feature", "id": 7, "properties": {"name": " Sur ", "code": 5, "tags": []},
		"geometry": {"type": "Polygon", "coordinates": ` + coordinates + `}}`
}

func box(west, south, east, north float64) string {
	return fmt.Sprintf("[[%v,%v],[%[1]v,%[4]v],[%[3]v,%[4]v],[%[3]v,%[2]v],[%[1]v,%[2]v]]", west, south, east, north)
}

func collection(features ...string) *diag.File {
	return &diag.File{Text: `{"type": "FeatureCollection", "features": [` + strings.Join(features, ",") + `]}`}
}

func surface(ring Ring) (area float64) {
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		area += (from[0]*to[1] - to[0]*from[1]) / 2
	}
	return area
}

func TestAreasStayTrue(t *testing.T) {
	const degree = math.Pi / 180
	for name, other := range map[string]string{
		"a continent":   box(-50, 10, -49, 11),
		"the world":     box(150, 10, 151, 11),
		"the date line": box(179.5, 10, -179.5, 11),
	} {
		areas, err := Read(collection(feature("["+box(-70, -55, -69, -54)+"]"), feature("["+other+"]")))
		if err != nil {
			t.Fatal(err)
		}
		for i, south := range []float64{-55, 10} {
			want := degree * (math.Sin((south+1)*degree) - math.Sin(south*degree))
			got := surface(areas[i].Rings[0])
			if !(math.Abs(got/want-1) <= 1e-3) {
				t.Errorf("%s: area %d is %g on the unit sphere, want %g", name, i, got, want)
			}
		}
	}
}

func TestPlaneCoordinatesAreKeptAndHolesTurnBack(t *testing.T) {
	areas, err := Read(collection(feature("["+box(0, 0, 1000, 1000)+","+box(10, 10, 20, 20)+"]"), "null"))
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(surface(areas[0].Rings[0]), surface(areas[0].Rings[1]), areas[0].Properties)
	if got != "1e+06 -100 map[code:5 id:7 name:Sur]" {
		t.Error(got)
	}
}

func TestEveryKindOfSurfaceIsRead(t *testing.T) {
	square := "[" + box(0, 0, 1000, 1000) + "]"
	for geometry, want := range map[string]int{
		`"MultiPolygon", "coordinates": [` + square + "," + square + "]":                                              2,
		`"Polygon", "coordinates": [[[0,0,5],[900,0,5],[0,900,5]], [[1,1],[2,2]]]`:                                    1,
		`"GeometryCollection", "geometries": [{"type": "Point"}, {"type": "Polygon", "coordinates": ` + square + "}]": 1,
	} {
		areas, err := Read(&diag.File{Text: `{"type": "Feature", "geometry": {"type": ` + geometry + "}}"})
		if err != nil || len(areas[0].Rings) != want || surface(areas[0].Rings[want-1]) <= 0 {
			t.Errorf("%s gives %v, %v", geometry, areas, err)
		}
	}
}

func TestFaults(t *testing.T) {
	good := feature("[" + box(0, 0, 1, 1) + "]")
	for _, c := range []struct{ text, want string }{
		{"{\n\"type\": x}", "2:9: this is not GeoJSON"},
		{"{\n\"features\": 7}", "2:13: this is not GeoJSON"},
		{`{"type": "Topology"}`, "this is TopoJSON"},
		{`{"type": "Feature", "geometry": {"type": "Point"}}`, "no feature that is a polygon"},
		{collection(good, feature("[[[1],[2,3],[4,5]]]")).Text, "feature 2 has coordinates that are not pairs"},
		{feature(`[[["1",2],[2,3],[4,5]]]`), "feature 1 has coordinates"},
		{feature("[[[1e300,2],[2,3],[4,5]]]"), "feature 1 has coordinates"},
	} {
		_, err := Read(&diag.File{Name: "a", Text: c.text})
		if err == nil || !strings.Contains(diag.Placed(diag.Pos{}, err).Diagnostic(false).Heading(), c.want) {
			t.Errorf("%s gives %v, want %s", c.text, err, c.want)
		}
	}
}

func TestNorthIsUpAndTheDateLinePartsNothing(t *testing.T) {
	for _, east := range []float64{172, -179} {
		areas, err := Read(collection(feature("["+box(170, -20, 171, -19)+"]"), feature("["+box(east, -10, east+1, -9)+"]")))
		if err != nil {
			t.Fatal(err)
		}
		first, second := areas[0].Rings[0][0], areas[1].Rings[0][0]
		across, up := second[0]-first[0], second[1]-first[1]
		if across <= 0 || across > 0.2 || !(math.Abs(up-10*math.Pi/180) <= 0.002) {
			t.Errorf("the area at %v° is %v to the right and %v up", east, across, up)
		}
	}
}

// At a pole the parameter of Equal Earth is π/3, so its polynomial gives 1.31736. The map is 2.0546 times as wide as high.
func TestEqualEarthHasItsProportions(t *testing.T) {
	width, height := equalEarth(math.Pi, 0)[0], equalEarth(0, math.Pi/2)[1]
	if !(math.Abs(height-1.31736) <= 5e-6) || !(math.Abs(width/height-2.0546) <= 5e-5) {
		t.Errorf("half the world is %v by %v", width, height)
	}
}

func FuzzGeoJSON(f *testing.F) {
	f.Add(collection(feature("[" + box(-70, -55, -69, -54) + "]")).Text)
	f.Add(feature("[[[1],[2,3],[4,5]]]"))
	f.Fuzz(func(t *testing.T, text string) {
		areas, _ := Read(&diag.File{Text: text})
		eachPoint(areas, func(point *[2]float64) {
			if math.IsNaN(point[0] + point[1]) {
				t.Fatal(point)
			}
		})
	})
}
