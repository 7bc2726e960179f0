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
			if math.Abs(got/want-1) > 1e-3 {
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
