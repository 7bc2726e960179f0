package diag

import (
	"errors"
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/base/catalog"
)

// A Language is one in which the program speaks to its user: "es", "pt" or "en". Any other is English.
type Language string

func (l Language) isEnglish() bool { return l != "es" && l != "pt" }

// Sprintf writes one of the program's own messages. Errors among the arguments are translated too.
func (l Language) Sprintf(form string, args ...any) string { return Messagef(form, args...).In(l) }

// Translate gives one of the program's own texts that takes no arguments, or that is already written out. Any
// other text comes back as it is.
func (l Language) Translate(text string) string {
	if l.isEnglish() {
		return text
	}
	if catalog.Find(text) != nil {
		return catalog.Form(string(l), text)
	}
	return recognized(text).In(l)
}

// In writes the message, and those among its arguments, in a language.
func (m *Message) In(l Language) string {
	if m == nil {
		return ""
	}
	args := make([]any, len(m.Args))
	for i, arg := range m.Args {
		args[i] = l.argument(arg)
	}
	return fmt.Errorf(catalog.Inflect(catalog.Form(string(l), m.Form), m.Args), args...).Error()
}

func (l Language) argument(arg any) any {
	switch arg := arg.(type) {
	case formed:
		return errors.New(MessageOf(arg).In(l))
	case error:
		return errors.New(l.Translate(arg.Error()))
	case string:
		if !l.isEnglish() && strings.Contains(arg, " ") {
			return phrase{arg, catalog.Form(string(l), arg)}
		}
	}
	return arg
}

// A phrase is an argument that may be the program's own words, such as "the population", and so is translated.
// Under %q it is the author's text instead, and is written as it came.
type phrase struct{ english, translated string }

func (p phrase) Format(state fmt.State, verb rune) {
	text := p.translated
	if verb == 'q' {
		text = p.english
	}
	_, _ = fmt.Fprintf(state, fmt.FormatString(state, verb), text) // it writes to memory
}

// recognized gives a library's finished text as a message. The part that matches a %v is recognized in its turn.
func recognized(text string) *Message {
	form, parts, found := catalog.Recognize(text)
	if !found {
		return &Message{Form: "%s", Args: []any{text}}
	}
	m := &Message{Form: form}
	for i, verb := range catalog.Verbs(form) {
		if verb.Format == "%v" {
			m.Args = append(m.Args, recognized(parts[i]))
		} else {
			m.Args = append(m.Args, parts[i])
		}
	}
	return m
}

// unknownCode is that of a library's message that has no entry.
const unknownCode = "C0000"

// Code gives the message's code. A message that only says where another arose has the code of that other.
func (m *Message) Code() string {
	if m == nil {
		return unknownCode
	}
	if m.isFrame() {
		switch inner := m.Args[len(m.Args)-1].(type) {
		case formed:
			return MessageOf(inner).Code()
		case error:
			return recognized(inner.Error()).Code()
		}
	}
	entry := catalog.Find(m.Form)
	if entry == nil {
		return unknownCode
	}
	return entry.Code
}

// isFrame tells a message that only says where another, its last argument, arose.
func (m *Message) isFrame() bool {
	endsInAnother := strings.HasSuffix(m.Form, ": %v") || strings.HasSuffix(m.Form, ": %w") || len(m.Form) == len("%v")
	return endsInAnother && len(m.Args) > 0
}

// Cause writes what the message says is wrong, without the advice to the author that follows a colon or a semicolon.
func (m *Message) Cause(l Language) string {
	whole, innermost := m.In(l), m
	for innermost.isFrame() {
		inner, isFormed := innermost.Args[len(innermost.Args)-1].(formed)
		if !isFormed {
			return whole
		}
		innermost = MessageOf(inner)
	}
	own := innermost.In(l)
	cause, _, _ := strings.Cut(own, ": ")
	cause, _, _ = strings.Cut(cause, "; ")
	return strings.TrimSuffix(whole, own) + cause
}
