package grafico

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/read/geojson"
)

type choroplethArgs struct {
	Series *series.Series `arg:"series"`
	Path   string         `arg:"path"`
	Key    string         `arg:"key="`
	Labels starlark.Value `arg:"labels=False"`
	Shaded
}

// regions are the areas of a map, joined to the keys of one dimension.
type regions struct {
	dim      *series.Dim
	property string
	rows     []int // of each area; below zero if it has none
	joined   int   // how many keys have an area
}

func choropleth(c *bind.Call, args choroplethArgs) (starlark.Value, error) {
	file, err := c.Door.Include(c.Caller().File, args.Path)
	if err != nil {
		return nil, err
	}
	type mapKey struct{ *diag.File }
	areas, err := source.Memo(c.Door.Cache, mapKey{file}, func() ([]geojson.Area, error) { return geojson.Read(file) })
	if err != nil {
		return nil, err
	}
	l := args.layer(chart.Map, args.Series)
	l.regions, err = join(args.Series.Dims, areas, args.Key)
	if err != nil {
		return nil, err
	}
	l.regions.tellUnmatched(c, areas, args.Path)
	naming, isProperty := starlark.AsString(args.Labels)
	if isProperty {
		naming, err = findProperty(areas, naming)
	}
	if args.Labels.Truth() {
		l.Figures = chart.Always
	}
	for i, area := range areas {
		name := area.Properties[cmp.Or(naming, l.regions.property)]
		row := l.regions.rows[i]
		if row >= 0 && !isProperty {
			name = c.SpellKey(l.regions.dim.Keys[row])
		}
		l.Shapes, l.Labels = append(l.Shapes, area.Rings), append(l.Labels, name)
	}
	return l, err
}

func propertiesOf(areas []geojson.Area) []string {
	names := map[string]bool{}
	for _, area := range areas {
		for name := range area.Properties {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

func findProperty(areas []geojson.Area, name string) (string, error) {
	names := propertiesOf(areas)
	if slices.Contains(names, name) {
		return name, nil
	}
	i := slices.IndexFunc(names, func(other string) bool { return series.SameName(name, other) })
	if i >= 0 {
		return names[i], nil
	}
	return "", diag.Faultf("the map's areas have no property %q", name).Hinted(diag.Suggest(name, names))
}

// joinable gives a text as it is matched: 05 is 5, and case and accents do not count.
func joinable(text string) string {
	number, err := strconv.ParseFloat(text, 64)
	if err == nil {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return diag.Fold(text)
}

// join finds the dimension and, unless it is named, the property that match best.
func join(dims []*series.Dim, areas []geojson.Area, property string) (best *regions, err error) {
	properties := propertiesOf(areas)
	if property != "" {
		property, err = findProperty(areas, property)
		properties = []string{property}
	}
	best = &regions{}
	for _, dim := range dims {
		for _, name := range properties {
			r := joinBy(dim, areas, name)
			if r.joined > best.joined {
				best = r
			}
		}
	}
	if err == nil && best.joined == 0 {
		examples := make([]string, len(properties))
		for i, name := range properties {
			examples[i] = name + "=" + areas[0].Properties[name]
		}
		err = diag.Faultf("no key of the series is that of an area of the map").
			WithHint("the first area has %s; .rename() changes the keys", some(examples))
	}
	return best, err
}

// joinBy gives each area the key of a dimension that matches one of its properties.
func joinBy(dim *series.Dim, areas []geojson.Area, property string) *regions {
	rows := map[string]int{}
	for row, key := range dim.Keys {
		rows[joinable(key.String())] = row
	}
	r, met := &regions{dim: dim, property: property}, map[int]bool{}
	for _, area := range areas {
		row, isKey := rows[joinable(area.Properties[property])]
		if isKey {
			met[row] = true
		} else {
			row = -1
		}
		r.rows = append(r.rows, row)
	}
	r.joined = len(met)
	return r
}

// some lists the first few names.
func some(names []string) string {
	const most = 8
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	return strings.Join(names, ", ")
}

func (r *regions) tellUnmatched(c *bind.Call, areas []geojson.Area, path string) {
	hasArea := make([]bool, len(r.dim.Keys))
	var keys, bare []string
	for i, row := range r.rows {
		if row >= 0 {
			hasArea[row] = true
		} else {
			bare = append(bare, cmp.Or(areas[i].Properties[r.property], "?"))
		}
	}
	for row, key := range r.dim.Keys {
		if !hasArea[row] && !key.IsTotal() {
			keys = append(keys, key.String())
		}
	}
	if keys != nil {
		form := "keys that are not drawn, since no area of %s has them as its %s (%d): %s"
		c.Warnf(form, path, r.property, len(keys), some(keys))
	}
	if bare != nil {
		form := "areas of %s that are drawn without data, since no key is their %s (%d): %s"
		c.Warnf(form, path, r.property, len(bare), some(bare))
	}
}

func (b *builder) placeMap(p *chart.Panel, l *layer) error {
	if len(l.y.Dims) != 1 || !slices.Equal(l.y.Dims[0].Keys, l.regions.dim.Keys) {
		return wrongDims("a map needs one dimension, of its areas, and this series has: %s", l.y.Dims)
	}
	if hasRange(&p.X) || hasRange(&p.Y) {
		return diag.Messagef("a map takes no range; it is fitted to its areas")
	}
	placed := l.Layer
	for i, row := range l.regions.rows {
		shown := math.NaN()
		if row >= 0 {
			shown = l.y.Values[row]
		}
		placed.X, placed.Y, placed.Z = append(placed.X, float64(i)), append(placed.Y, 0), append(placed.Z, shown)
	}
	p.X, p.Y, p.Layers = chart.Axis{}, chart.Axis{}, []chart.Layer{placed}
	return nil
}
