package grafico

import (
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// colourAxis gives the dimension whose keys take the colours: the first that by= names, unless another has more
// keys than there are clear dashes.
func (l *layer) colourAxis(outer []*series.Dim) (chosen int) {
	const mostDashes = 4
	if len(l.by) > 0 {
		chosen = max(value.FindAxis(outer, l.by[0]), 0)
	}
	for axis, dim := range outer {
		if len(dim.Keys) > max(len(outer[chosen].Keys), mostDashes) {
			chosen = axis
		}
	}
	return chosen
}

// name gives the slice of a layer at one combination its name, and the key and variant that choose its look.
func (b *builder) name(l *layer, outer []*series.Dim, combination int) {
	isMargin, own := l.isMargin(), l.Name
	if len(outer) == 0 {
		if !isMargin && !l.IsRemark() {
			l.Key = own
		}
		return
	}
	keys := b.keysTitle(outer, combination)
	l.Name = strings.TrimPrefix(own+", "+keys, ", ")
	if l.IsPyramid() {
		l.Key, l.Variant, l.Outline = own, keys, combination > 0
		return
	}
	var others []string
	if own != "" {
		others = append(others, own)
	}
	for axis, position := range series.Positions(outer, combination) {
		title := value.Escape(b.KeyTitle(outer[axis], position))
		if axis == l.colourAxis(outer) {
			l.Key = title
		} else if !isMargin {
			others = append(others, title)
		}
	}
	l.Variant = strings.Join(others, ", ")
	if isMargin && own == "" { // it goes by its line's name
		l.Name = ""
	}
}

// highlighted tells of each combination whether it has one of the keys that highlight= names. It is nil without it.
func (l *layer) highlighted(outer []*series.Dim) ([]bool, error) {
	if l.highlight == nil {
		return nil, nil
	}
	if len(outer) == 0 {
		return nil, diag.Messagef("highlight= chooses among the keys of by=, and this layer has none")
	}
	axis, chosen := l.colourAxis(outer), make([]bool, int(series.Size(outer)))
	for _, key := range l.highlight {
		row, err := value.Row(outer[axis], key)
		if err != nil {
			return nil, err
		}
		for combination := range chosen {
			chosen[combination] = chosen[combination] || series.Positions(outer, combination)[axis] == row
		}
	}
	return chosen, nil
}
