package diag

import "errors"

// An Error is a fault with a hint and, once known, a place.
type Error struct {
	Pos     Pos
	Message *Message
	Hint    *Message
	Calls   []Call // from the innermost caller out
}

// A Call is one link of the chain that led to a fault.
type Call struct {
	Pos  Pos
	What *Message
}

// Errorf makes an error at a place.
func Errorf(pos Pos, form string, args ...any) *Error {
	return &Error{Pos: pos, Message: Messagef(form, args...)}
}

// Faultf makes an error whose place a caller will fill in.
func Faultf(form string, args ...any) *Error { return Errorf(Pos{}, form, args...) }

// WithHint sets what the author could do about it.
func (e *Error) WithHint(form string, args ...any) *Error { return e.Hinted(Messagef(form, args...)) }

// Hinted is WithHint for a hint that is ready, or nil.
func (e *Error) Hinted(hint *Message) *Error {
	e.Hint = hint
	return e
}

func (e *Error) Error() string { return e.Message.Error() }

// Parts gives the form and the arguments of its message.
func (e *Error) Parts() (form string, args []any) { return e.Message.Parts() }

// Placed gives a copy of err as an *Error, at pos unless it has a place of its own.
func Placed(pos Pos, err error) *Error {
	placed := Error{Message: MessageOf(err)}
	inner, ok := errors.AsType[*Error](err)
	if ok {
		placed = *inner
	}
	if placed.Pos.File == nil {
		placed.Pos = pos
	}
	return &placed
}

// Within gives a copy of err that starts by saying where it arose, such as in which column.
func Within(where *Message, err error) *Error {
	fault := Placed(Pos{}, err)
	fault.Message = Messagef("%v: %v", where, fault.Message)
	return fault
}
