package series

// Ages are the first and the last age that a method uses, both included.
type Ages struct{ First, Last float64 }

// Or gives the ages, or a method's usual ones if a is nil.
func (a *Ages) Or(first, last float64) Ages {
	if a == nil {
		return Ages{first, last}
	}
	return *a
}

// Has tells whether an age is among them.
func (a Ages) Has(age float64) bool { return age >= a.First && age <= a.Last }
