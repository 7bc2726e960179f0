package basics

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// areOtherClasses tells classes of something else that read as age groups, such as "0-6" and "7+" visits. Under a name
// that does not say so, groups are taken for ages only if they look like a census's: at multiples of five, up to adults.
func areOtherClasses(dim *series.Dim) bool {
	if !dim.ByAge || label.IsAgeName(dim.Name) || label.IsGroupName(dim.Name) {
		return false
	}
	const adult = 15
	isOdd := func(key series.Key) bool { return key.Width != 1 && key.At != 1 && math.Mod(key.At, 5) != 0 }
	isAdult := func(key series.Key) bool { return key.At >= adult }
	return slices.ContainsFunc(dim.Keys, isOdd) || !slices.ContainsFunc(dim.Keys, isAdult) && !hasInfants(dim.Keys)
}

func hasInfants(keys []series.Key) bool { return slices.Contains(keys, series.Group(1, 4)) }

// areCaptions tells keys that cannot be ages, though some read as such, as in "20-29", "Media", "7 o más".
func areCaptions(items []starlark.Value) bool {
	keys, err := readKeys("", starlark.Tuple(items))
	if err != nil {
		return false
	}
	_, flaw := value.CheckKeys(series.NewDim(keys))
	isCaption := func(key series.Key) bool { return key.IsLabel() && !key.IsTotal() && !label.IsUnknown(key.Label) }
	return flaw != nil && slices.ContainsFunc(keys, isCaption)
}
