package data

import (
	"slices"

	"example.com/cuadros/report/internal/base/diag"
)

// The hint of a warning is tried as that of a fault is.

// propose notes the remedies that a warning's hint names.
func (k *keyed) propose(warning *diag.Error, remedies ...remedy) *diag.Error {
	k.proposals = append(k.proposals, mendable{fault: warning, remedies: remedies})
	return warning
}

func withDashesAsZeros(o *Options) { o.Dash = Zero }

// adviseOnRemarks gives the remarks on the keys, with no hint that has not worked.
func (t *Table) adviseOnRemarks() Remarks {
	k := t.keys()
	remarks := k.Remarks
	if k.proposals == nil || k.err != nil || t.options.Follow != nil {
		return remarks
	}
	remarks.Warnings = slices.Clone(remarks.Warnings)
	trials := map[string]*Table{} // many gaps have one remedy
	for _, p := range k.proposals {
		var working []string
		for _, mend := range p.remedies {
			o := t.options
			mend(&o)
			change := added(t.options, o)
			if trials[change] == nil {
				trials[change], _ = t.withOptions(o) // a remedy names only the table's own columns
			}
			if trials[change].isRidOf(p.fault) {
				working = append(working, change)
			}
		}
		position := slices.Index(remarks.Warnings, p.fault)
		if position < 0 || len(working) == len(p.remedies) {
			continue
		}
		advised := *p.fault
		advised.Hint = nil
		if working != nil {
			advised.Hint = diag.Messagef("%s reads the file", working[0])
		}
		remarks.Warnings[position] = &advised
	}
	return remarks
}

func (t *Table) isRidOf(warning *diag.Error) bool {
	isSame := func(other *diag.Error) bool { return other.Message.Error() == warning.Message.Error() }
	return t.keys().err == nil && !slices.ContainsFunc(t.keys().Warnings, isSame)
}
