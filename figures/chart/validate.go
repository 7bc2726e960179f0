package chart

import "slices"

// Validate tells why the chart cannot be drawn, if it cannot.
func (c *Chart) Validate() error {
	domains, err := c.domains()
	if err != nil {
		return err
	}
	for _, axes := range domains {
		for _, d := range axes {
			if d == nil {
				continue
			}
			_, err = d.fit(fitting{length: 100, labels: 2}) // any length finds a range that is wrong
			if err != nil {
				return err
			}
		}
	}
	_, err = c.classes(false)
	return err
}

func (l *Layer) validate() error {
	if !l.Kind.isKnown() {
		return faultf("a layer is of the unknown kind %d", int(l.Kind))
	}
	return l.Kind.behaviour().validate(l)
}

var errIncomplete = faultf("a layer lacks some of what its kind needs for each point")

// checkLengths sees that each list has an item for each point. A list may be empty unless its length is among
// those that the kind needs.
func (l *Layer) checkLengths(needed ...int) error {
	count := len(l.X)
	isWrong := func(length int) bool { return length != count }
	isPartial := func(length int) bool { return length != count && length != 0 }
	if isWrong(len(l.Y)) || isPartial(len(l.Labels)) {
		return faultf("a layer has %d x values, %d y values and %d labels", count, len(l.Y), len(l.Labels))
	}
	optional := []int{len(l.High), len(l.Spans), len(l.Z), len(l.Rises), len(l.Shapes), len(l.Colors), len(l.Quantiles)}
	if slices.ContainsFunc(needed, isWrong) || slices.ContainsFunc(optional, isPartial) {
		return errIncomplete
	}
	return nil
}

func (l *Layer) checkNotEmpty() error {
	if len(l.X) == 0 {
		return errIncomplete
	}
	return nil
}
