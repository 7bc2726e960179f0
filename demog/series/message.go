package series

import (
	"errors"
	"fmt"
	"strings"
)

// A Message is a fault or a warning of this package or of the methods built on it. It keeps its
// form, a format of package fmt, apart from its arguments, so that it can be translated.
type Message struct {
	Form string
	Args []any
	Kind error // a sentinel by which [errors.Is] knows it, or nil
}

// The kinds of fault for which a caller may have a remedy to offer.
var (
	ErrMissing    = errors.New("a value is missing")
	ErrNotAge     = errors.New("a key is not an age")
	ErrKeysDiffer = errors.New("the keys differ")
	ErrPlainAges  = errors.New("the ages are not marked as groups")
)

// Messagef makes a message. As an error, it wraps those of its arguments that are errors.
func Messagef(form string, args ...any) *Message {
	if false {
		_ = fmt.Errorf(form, args...) // lets vet check each form against its arguments
	}
	return &Message{Form: form, Args: args}
}

// Of sets the message's kind.
func (m *Message) Of(kind error) *Message {
	m.Kind = kind
	return m
}

// Error gives the message in English.
func (m *Message) Error() string { return fmt.Errorf(m.Form, m.Args...).Error() }

// Parts gives the form and the arguments.
func (m *Message) Parts() (form string, args []any) { return m.Form, m.Args }

// Unwrap gives its kind, and the errors among its arguments.
func (m *Message) Unwrap() []error {
	var causes []error
	if m.Kind != nil {
		causes = append(causes, m.Kind)
	}
	for _, arg := range m.Args {
		cause, ok := arg.(error)
		if ok {
			causes = append(causes, cause)
		}
	}
	return causes
}

// Mention names dimensions in a message. One that has no name of its own is translated with the message.
func Mention(dims ...*Dim) *Message {
	names := make([]any, len(dims))
	for i, dim := range dims {
		names[i] = Messagef("%s", dim.Name)
		if dim.Name == "" {
			names[i] = &Message{Form: dim.Called()}
		}
	}
	return &Message{Form: strings.TrimPrefix(strings.Repeat(", %v", len(dims)), ", "), Args: names}
}

// MentionAt is [Combination] for a message, as [Mention] is [Dim.Called].
func MentionAt(dims []*Dim, offset int) *Message {
	var args []any
	for axis, position := range Positions(dims, offset) {
		args = append(args, Mention(dims[axis]), dims[axis].Keys[position])
	}
	return &Message{Form: strings.TrimPrefix(strings.Repeat(", %v=%v", len(dims)), ", "), Args: args}
}
