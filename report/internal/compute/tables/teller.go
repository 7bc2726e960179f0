package tables

import (
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
)

// A teller warns of what was set aside from one file: in one line, and each thing once, however many
// filters meet it again.
type teller struct {
	faults  *diag.List
	isQuiet bool
	told    map[string]bool
}

func newTeller(faults *diag.List, isQuiet bool) *teller {
	return &teller{faults: faults, isQuiet: isQuiet, told: map[string]bool{}}
}

func (t *teller) tell(all ...data.Remarks) {
	var line *diag.Error
	hasUnknownAges := false
	for _, remarks := range all {
		hasUnknownAges = hasUnknownAges || remarks.UnknownAges != nil
		for _, warning := range remarks.Warnings {
			t.faults.Warn(warning.Pos, warning)
		}
		for _, aside := range remarks.Asides {
			switch {
			case t.isQuiet || t.told[aside.What.Error()]:
			case line == nil:
				line = diag.Errorf(aside.Pos.WithoutSource(), "set aside %v", aside.What)
			default:
				line.Message = diag.Messagef("%v; %v", line.Message, aside.What)
			}
			t.told[aside.What.Error()] = true
		}
	}
	if line != nil && hasUnknownAges {
		line = line.WithHint("sums leave out the people of unknown age, unless keep= names their rows")
	}
	if line != nil {
		t.faults.Warn(line.Pos, line)
	}
}
