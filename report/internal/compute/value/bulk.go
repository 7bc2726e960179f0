package value

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
)

// A Scale refuses values that would take too long to compare, hash or write out. A list that holds another many
// times over is small in memory, but Starlark goes through it as often, and cannot be interrupted there.
type Scale struct {
	left int
	open []starlark.Value // the lists and dicts being weighed, which may hold themselves
}

// NewScale gives one that bears a few times the longest list.
func (l Limit) NewScale() *Scale {
	const allowance = 4
	return &Scale{left: allowance * int(l)}
}

// AdmitBulk weighs some values together.
func (l Limit) AdmitBulk(values ...starlark.Value) error { return l.NewScale().Add(values...) }

// Add weighs more values.
func (s *Scale) Add(values ...starlark.Value) error {
	for _, v := range values {
		s.weigh(v)
	}
	if s.left < 0 {
		return diag.Faultf("this value has too many parts, counting those that it repeats").
			WithHint("--max-memory raises the limit")
	}
	return nil
}

func (s *Scale) weigh(v starlark.Value) {
	const bytesOfAnItem, deepest = 8, 1000
	s.left--
	var parts starlark.Iterable
	switch v := v.(type) {
	case starlark.String:
		s.left -= len(v) / bytesOfAnItem
	case starlark.Bytes:
		s.left -= len(v) / bytesOfAnItem
	case starlark.Int:
		_, isSmall := v.Int64()
		if !isSmall {
			s.left -= v.BigInt().BitLen()
		}
	case starlark.Tuple, *starlark.List, *starlark.Dict, *starlark.Set:
		parts = v.(starlark.Iterable)
	}
	identity := v
	_, isTuple := v.(starlark.Tuple)
	if isTuple {
		identity = nil // which cannot hold itself, nor be compared here
	}
	if parts == nil || identity != nil && slices.Contains(s.open, identity) {
		return
	}
	if len(s.open) == deepest {
		s.left = -1
		return
	}
	s.open = append(s.open, identity)
	s.weighParts(parts)
	s.open = s.open[:len(s.open)-1]
}

func (s *Scale) weighParts(parts starlark.Iterable) {
	dict, isDict := parts.(*starlark.Dict)
	if isDict {
		for key, item := range dict.Entries() {
			if s.left < 0 {
				return
			}
			s.weigh(key)
			s.weigh(item)
		}
		return
	}
	for part := range starlark.Elements(parts) {
		if s.left < 0 {
			return
		}
		s.weigh(part)
	}
}
