package grafico

import (
	"image/color"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/style"
)

// namedColors have their names in English, Spanish and Portuguese.
var namedColors = []struct{ code, names string }{
	{"#1F6FB2", "blue azul"},
	{"#C8372D", "red rojo vermelho"},
	{"#1B8A5A", "green verde"},
	{"#E07B16", "orange naranja laranja"},
	{"#7B4FA3", "purple morado violeta roxo"},
	{"#E3B505", "yellow amarillo amarelo"},
	{"#D46A9F", "pink rosa"},
	{"#8A5A2B", "brown marron cafe marrom"},
	{"#56B4E9", "skyblue celeste"},
	{"#8C8C8C", "gray grey gris cinza"},
	{"#000000", "black negro preto"},
}

// colors are one colour, several to take in turn, or one for each of some keys.
type colors struct {
	inTurn []color.Color
	keys   []starlark.Value
	byKey  []color.Color
}

func readColor(name string, v starlark.Value) (color.Color, error) {
	text, err := value.Text(name, v)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, named := range namedColors {
		names = append(names, strings.Fields(named.names)[0])
		if slices.Contains(strings.Fields(named.names), diag.Fold(text)) {
			text = named.code
		}
	}
	if len(text) == len("#RGB") && text[0] == '#' {
		text = string([]byte{'#', text[1], text[1], text[2], text[2], text[3], text[3]})
	}
	var ink style.Color
	err = ink.UnmarshalText([]byte(text))
	if err != nil {
		known := strings.Join(names, ", ")
		return nil, diag.Faultf("unknown colour %q", text).WithHint(`write "#0072B2", or one of %s`, known)
	}
	return color.RGBA(ink), nil
}

func (c *colors) Read(_ *bind.Env, name string, v starlark.Value) (err error) {
	if !value.IsDict(v) {
		c.inTurn, err = value.Each(name, value.OneOrMany(v), readColor)
		return err
	}
	pairs, err := value.Dict(name, v)
	if err != nil {
		return err
	}
	for _, pair := range pairs {
		ink, err := readColor(name, pair[1])
		if err != nil {
			return err
		}
		c.keys, c.byKey = append(c.keys, pair[0]), append(c.byKey, ink)
	}
	return nil
}

func (c *colors) checkKeys(dims []*series.Dim) error {
	for _, key := range c.keys {
		has := func(dim *series.Dim) bool {
			_, found := value.Find(dim, key)
			return found
		}
		if !slices.ContainsFunc(dims, has) {
			return diag.Messagef("color= names %v, which is no key of the series", key)
		}
	}
	return nil
}

// at gives the colour of one key of a dimension, or nil.
func (c *colors) at(dim *series.Dim, position int) color.Color {
	for i, key := range c.keys {
		row, found := value.Find(dim, key)
		if found && row == position {
			return c.byKey[i]
		}
	}
	return nil
}

// colour gives the slice of a layer at one combination the colour that its author chose, there or in the Gráfico.
func (b *builder) colour(l *layer, outer []*series.Dim, combination int) {
	positions, turn := series.Positions(outer, combination), 0
	if len(outer) > 0 {
		turn = positions[l.colourAxis(outer)]
	}
	if l.IsPyramid() {
		turn = slices.Index(pyramidSides, l.Kind)
	}
	count := len(l.colors.inTurn)
	if count > 0 {
		l.Color = l.colors.inTurn[turn%count]
	}
	for _, chosen := range []*colors{&b.args.Color, &l.colors} {
		for i, key := range chosen.keys {
			text, isText := starlark.AsString(key)
			if isText && text == l.Key {
				l.Color = chosen.byKey[i]
			}
		}
		for axis, dim := range outer {
			ink := chosen.at(dim, positions[axis])
			if ink != nil {
				l.Color = ink
			}
		}
	}
}

// barColors gives those that color= has for single bars or boxes.
func (l *layer) barColors() []color.Color {
	isBarLike := l.Kind == chart.Bars || l.Kind == chart.Boxes
	if !isBarLike || l.colors.keys == nil {
		return nil
	}
	inks := make([]color.Color, len(l.y.Dims[0].Keys))
	for i := range inks {
		inks[i] = l.colors.at(l.y.Dims[0], i)
	}
	return inks
}
