package diag

import (
	"errors"
	"fmt"
)

// A Message keeps its form, a format of package fmt, apart from its arguments until it is shown,
// so that the form can be translated. An argument may be another message. Nil is no message.
type Message struct {
	Form string
	Args []any
}

// Messagef makes a message. As an error, it wraps those of its arguments that are errors.
func Messagef(form string, args ...any) *Message {
	if false {
		_ = fmt.Errorf(form, args...) // lets vet check each form against its arguments
	}
	return &Message{Form: form, Args: args}
}

// formed is a message of any package: demog and figures, which import nothing from here, have
// types of their own.
type formed interface {
	error
	Parts() (form string, args []any)
}

// MessageOf gives an error's form and arguments. A library's error has none, and stands whole.
func MessageOf(err error) *Message {
	message, ok := errors.AsType[formed](err)
	if !ok {
		return Messagef("%w", err)
	}
	form, args := message.Parts()
	return &Message{Form: form, Args: args}
}

// IsFormed tells an error that has a form from one that a library wrote out.
func IsFormed(err error) bool {
	var message formed
	return errors.As(err, &message)
}

// Parts gives the form and the arguments.
func (m *Message) Parts() (form string, args []any) { return m.Form, m.Args }

// Error gives the message in English.
func (m *Message) Error() string { return m.In("en") }

// Unwrap gives the errors among the arguments.
func (m *Message) Unwrap() []error {
	var causes []error
	for _, arg := range m.Args {
		cause, ok := arg.(error)
		if ok {
			causes = append(causes, cause)
		}
	}
	return causes
}
