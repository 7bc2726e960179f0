package vector

import "testing"

func TestAMirrorKeepsLengths(t *testing.T) {
	for m, want := range map[Matrix]float64{Scale(-1, 1): 1, Scale(2, -8): 4, {B: 3, C: 3}: 3, Scale(0, 5): 0} {
		if m.Size() != want {
			t.Errorf("under %v lengths grow %v times, want %v", m, m.Size(), want)
		}
	}
}
