// Package release says as which release of the program a report is made. Verify makes an archived report again as
// its own release did, so what a later one adds by itself, such as a note or a column, must ask here first.
package release

import (
	"slices"
	"strconv"
	"strings"
)

// A Release is a version's three numbers. The zero value is the running one, which is before no other.
type Release [3]int

// The releases that changed what an unchanged casebook shows.
var (
	V030 = Release{0, 3, 0}
	V040 = Release{0, 4, 0}
)

// Parse reads a version such as "0.3.1" or "0.1.0-rc1". Anything else is the running release.
func Parse(version string) (r Release) {
	numbers, _, _ := strings.Cut(version, "-")
	parts := strings.Split(numbers, ".")
	if len(parts) != len(r) {
		return Release{}
	}
	for i, part := range parts {
		number, err := strconv.Atoi(part)
		if err != nil {
			return Release{}
		}
		r[i] = number
	}
	return r
}

// Before tells whether a report is being made as by a release earlier than another.
func (r Release) Before(other Release) bool {
	return r != Release{} && slices.Compare(r[:], other[:]) < 0
}
