// Package geojson reads the areas of a GeoJSON file (RFC 7946) and lays them on a plane.
package geojson

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// A Ring is a closed outline. That of a hole turns against the one around it.
type Ring = [][2]float64

// An Area is a feature that has a surface.
type Area struct {
	// Properties has those that are a text or a number, as text.
	Properties map[string]string
	Rings      []Ring
	holes      []bool
}

// An object is any of the format's: each type has some of the fields.
type object struct {
	Type        string
	Features    []*object
	Geometry    *object
	Geometries  []*object
	ID          json.RawMessage
	Properties  map[string]json.RawMessage
	Coordinates json.RawMessage
}

// Read gives the areas of a file. Points and lines are passed over.
func Read(file *diag.File) ([]Area, error) {
	var root object
	err := json.Unmarshal([]byte(file.Text), &root)
	if err != nil {
		return nil, explain(file, err)
	}
	if root.Type == "Topology" {
		return nil, diag.Errorf(file.At(0), "this is TopoJSON, not GeoJSON").Hinted(saveAs)
	}
	features := root.Features
	if root.Type == "Feature" {
		features = []*object{&root}
	}
	var areas []Area
	for i, feature := range features {
		area, err := feature.area()
		if err != nil {
			return nil, diag.Errorf(file.At(0), "feature %d has coordinates that are not pairs of numbers", i+1)
		}
		if len(area.Rings) > 0 {
			areas = append(areas, area)
		}
	}
	if len(areas) == 0 {
		return nil, diag.Errorf(file.At(0), "this file has no feature that is a polygon").Hinted(saveAs)
	}
	project(areas)
	for _, area := range areas {
		for i, ring := range area.Rings {
			orient(ring, area.holes[i])
		}
	}
	return areas, nil
}

var saveAs = diag.Messagef("save the layer of areas as GeoJSON, with QGIS or mapshaper")

func explain(file *diag.File, err error) error {
	offset := int64(0)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	mismatch, isMismatch := errors.AsType[*json.UnmarshalTypeError](err)
	if isSyntax {
		offset = syntax.Offset
	} else if isMismatch {
		offset = mismatch.Offset
	}
	at := file.At(min(max(int(offset)-1, 0), len(file.Text)))
	return diag.Errorf(at, "this is not GeoJSON, or it is cut short").Hinted(saveAs)
}

func (o *object) area() (area Area, err error) {
	if o == nil {
		return area, nil
	}
	area.Properties = map[string]string{}
	id := textOf(o.ID)
	if id != "" {
		area.Properties["id"] = id
	}
	for name, raw := range o.Properties {
		text := textOf(raw)
		if text != "" {
			area.Properties[name] = text
		}
	}
	err = area.add(o.Geometry)
	return area, err
}

func textOf(raw json.RawMessage) string {
	var text string
	var number json.Number
	if json.Unmarshal(raw, &text) == nil || json.Unmarshal(raw, &number) == nil {
		return strings.TrimSpace(cmp.Or(text, number.String()))
	}
	return ""
}

var errCoordinates = errors.New("not a position")

func (a *Area) add(o *object) (err error) {
	var polygons [][][][]float64
	switch {
	case o == nil:
	case o.Type == "Polygon":
		polygons = append(polygons, nil)
		err = json.Unmarshal(o.Coordinates, &polygons[0])
	case o.Type == "MultiPolygon":
		err = json.Unmarshal(o.Coordinates, &polygons)
	case o.Type == "GeometryCollection":
		for _, part := range o.Geometries {
			err = cmp.Or(err, a.add(part))
		}
	}
	for _, polygon := range polygons {
		for i, positions := range polygon {
			ring, ringErr := ringOf(positions)
			err = cmp.Or(err, ringErr)
			if len(ring) > 2 {
				a.Rings, a.holes = append(a.Rings, ring), append(a.holes, i > 0)
			}
		}
	}
	return err
}

func ringOf(positions [][]float64) (Ring, error) {
	const furthest = 1e9 // beyond any place on Earth, in degrees or in metres
	ring := make(Ring, len(positions))
	for i, position := range positions {
		if len(position) < 2 || math.Abs(position[0])+math.Abs(position[1]) > furthest {
			return nil, errCoordinates
		}
		ring[i] = [2]float64(position)
	}
	return ring, nil
}
