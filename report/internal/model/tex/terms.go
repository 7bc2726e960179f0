package tex

// A Term is an atom with the scripts that stand before it, as in {}_nq_x.
type Term struct {
	*Atom
	Before *Atom // nil if it has none
}

// Terms joins each prescript to the atom that follows it.
func (l List) Terms() (terms []Term) {
	for i := 0; i < len(l); i++ {
		group, isGroup := l[i].Nucleus.(List)
		isPrescript := isGroup && len(group) == 0 && (l[i].Sub != nil || l[i].Sup != nil)
		if isPrescript && i+1 < len(l) && l[i+1].Class == Ord {
			terms = append(terms, Term{l[i+1], l[i]})
			i++
		} else {
			terms = append(terms, Term{Atom: l[i]})
		}
	}
	return terms
}

// IsPrimed tells an atom whose superscript is only primes.
func (a *Atom) IsPrimed() bool {
	for _, atom := range a.Sup {
		symbol, ok := atom.Nucleus.(Symbol)
		if !ok || symbol.Text != prime {
			return false
		}
	}
	return len(a.Sup) > 0
}

// Stacks tells whether the scripts go over and under the nucleus.
func (a *Atom) Stacks(isDisplay bool) bool {
	return a.Limits == Stacked || a.Limits == StackedInDisplay && isDisplay
}

var accentSigns = map[string]struct{ spacing, combining rune }{
	"hat": {'ˆ', 0x302}, "widehat": {'^', 0x302}, "tilde": {'˜', 0x303}, "widetilde": {'~', 0x303},
	"dot": {'˙', 0x307}, "ddot": {'¨', 0x308}, "mathring": {'˚', 0x30A}, "acute": {'´', 0x301}, "grave": {'`', 0x300},
	"check": {'ˇ', 0x30C}, "breve": {'˘', 0x306}, "bar": {'¯', 0x305}, "vec": {'→', 0x20D7},
	"overrightarrow": {'→', 0x20D7}, "overleftarrow": {'←', 0x20D6},
}

// Signs gives the mark as a character of its own, and as one that combines. They are zero if it is drawn.
func (a Accent) Signs() (spacing, combining rune) {
	return accentSigns[a.Mark].spacing, accentSigns[a.Mark].combining
}

// Aligns gives l, c or r for a column.
func (a Array) Aligns(column int) byte {
	var aligns []byte
	for _, sign := range []byte(a.Columns) {
		if sign != '|' {
			aligns = append(aligns, sign)
		}
	}
	return aligns[column%len(aligns)]
}

// Width is the number of cells in the longest row.
func (a Array) Width() (cells int) {
	for _, row := range a.Rows {
		cells = max(cells, len(row))
	}
	return cells
}

// Row gives the cells of one of the lines that are numbered apart.
func (f *Formula) Row(line int) []List {
	for _, atom := range f.List {
		array, ok := atom.Nucleus.(Array)
		if ok && line < len(array.Rows) {
			return array.Rows[line]
		}
	}
	return nil
}

// Sides gives what a line has before its first &, and the rest, with a space before each further pair of columns.
func (f *Formula) Sides(line int) (left, right List) {
	for column, cell := range f.Row(line) {
		switch {
		case column == 0:
			left = cell
		case column%2 == 0:
			right = append(append(right, &Atom{Nucleus: Space(2)}), cell...)
		default:
			right = append(right, cell...)
		}
	}
	return left, right
}
