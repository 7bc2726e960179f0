package rows

import "slices"

// A window moves along the other rows of a join as ours go by. The keys need be in order only from batch to batch,
// so the members of a household may come in any.
type window struct {
	*joiner
	next     func() (*side, error)
	sides    []*side
	hasEnded bool
	gone     span // the keys of the sides that were dropped
	served   span // those of our rows so far
}

const (
	// fewSides are always held, so that a small table may be in any order.
	fewSides = 4
	// mostInWindow is in bytes.
	mostInWindow = 48 << 20
)

// passing supposes that both rows come in the order of their keys.
func (w *joiner) passing(left, right stream[*Batch]) stream[*Batch] {
	win := &window{joiner: w}
	win.next = inOrder(w.run, then(right, func(b *Batch) (*side, error) {
		s := w.newSide(b.Len)
		w.fill(s, b)
		return s, nil
	}))
	probes := inOrder(w.run, then(left, func(b *Batch) (*probe, error) { return w.newProbe(b), nil }))
	return func() (task[*Batch], error) {
		if win.sides == nil && !win.hasEnded {
			err := win.pull()
			if err != nil {
				return nil, err
			}
		}
		p, err := probes()
		if err != nil {
			return nil, err
		}
		if p == nil {
			return nil, win.finish()
		}
		err = win.moveTo(&p.span)
		if err != nil {
			return nil, err
		}
		sides := slices.DeleteFunc(slices.Clone(win.sides), func(s *side) bool { return s.precedes(&p.span) || p.precedes(&s.span) })
		return func() (*Batch, error) { return w.match(p, sides) }, nil
	}
}

func (w *window) unsorted() error { return &errAgain{func(*run) { w.isUnsorted = true }} }

// pull adds the next side that has any key, if there is one.
func (w *window) pull() error {
	s, err := w.next()
	for err == nil && s != nil && s.length == 0 {
		s, err = w.next()
	}
	w.hasEnded = s == nil
	switch {
	case err != nil || w.hasEnded:
		return err
	case w.sides == nil:
		w.meet(s)
	case !w.served.precedes(&s.span), len(w.sides) >= fewSides && !w.sides[len(w.sides)-fewSides].precedes(&s.span):
		return w.unsorted()
	}
	w.sides = append(w.sides, s)
	return nil
}

// moveTo takes in sides until one lies wholly past some keys, and drops those that lie well before them.
func (w *window) moveTo(keys *span) error {
	if !keys.isFilled {
		return nil
	}
	if !w.gone.precedes(keys) {
		return w.unsorted()
	}
	for !w.hasEnded && (len(w.sides) <= fewSides || !keys.precedes(&w.sides[len(w.sides)-1].span)) {
		err := w.pull()
		if err != nil {
			return err
		}
		for len(w.sides) > fewSides+1 && w.sides[0].precedes(keys) && w.sides[1].precedes(keys) {
			w.gone.extend(&w.sides[0].span)
			w.sides = slices.Delete(w.sides, 0, 1)
		}
		if w.size() > mostInWindow {
			return w.unsorted()
		}
	}
	w.served.extend(keys)
	return nil
}

func (w *window) size() (bytes int64) {
	for _, s := range w.sides {
		bytes += s.size()
	}
	return bytes
}

// finish sees that none of the remaining rows was a match.
func (w *window) finish() error {
	return drain(w.next, func(s *side) error {
		if !w.served.precedes(&s.span) {
			return w.unsorted()
		}
		return nil
	})
}
