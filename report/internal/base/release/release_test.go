package release

import "testing"

func TestOnlyEarlierVersionsAreBefore(t *testing.T) {
	for version, want := range map[string]bool{
		"0.1.0-rc1": true, "0.3.1": true, "0.3.12": true,
		"0.4.0": false, "0.10.0": false, "1.0.0": false, "": false, "0.x.1": false,
	} {
		if Parse(version).Before(V040) != want {
			t.Errorf("%q before 0.4.0 should be %v", version, want)
		}
	}
}
