package chart

import "slices"

// Hues give each key its place among a style's colours.
type Hues map[string]int

func (c *Chart) keys() (keys []string) {
	seen := map[string]bool{"": true}
	for layer := range c.layers {
		if !seen[layer.Key] && !layer.Muted && layer.Color == nil {
			seen[layer.Key], keys = true, append(keys, layer.Key)
		}
	}
	return keys
}

// ChooseHues gives each key of some charts one of so many colours, the same wherever it is drawn. Keys that meet
// in a chart get different ones, as far as there are enough.
func ChooseHues(charts []*Chart, colors int) Hues {
	colors = max(colors, 1) // a style with none draws in black
	groups := make([][]string, len(charts))
	memberOf := map[string][]int{}
	for i, c := range charts {
		groups[i] = c.keys()
		for _, key := range groups[i] {
			memberOf[key] = append(memberOf[key], i)
		}
	}
	// A chart with more keys than colours must repeat some, so the others choose first.
	isCrowded := func(keys []string) bool { return len(keys) > colors }
	roomy := slices.DeleteFunc(slices.Clone(groups), isCrowded)
	order := slices.Concat(roomy, groups)
	taken := make([]int, len(charts)*colors) // how many keys of each chart have each colour
	hues := Hues{}
	for _, key := range slices.Concat(order...) {
		_, isChosen := hues[key]
		if isChosen {
			continue
		}
		costs := make([]int, colors)
		for _, i := range memberOf[key] {
			weight := 1
			if !isCrowded(groups[i]) { // a clash there could have been avoided, so it counts for far more
				weight = 1000
			}
			for hue := range costs {
				costs[hue] += weight * taken[i*colors+hue]
			}
		}
		hues[key] = slices.Index(costs, slices.Min(costs))
		for _, i := range memberOf[key] {
			taken[i*colors+hues[key]]++
		}
	}
	return hues
}
