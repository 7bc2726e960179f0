// Package lang is what casebooks add to Starlark: its values (series, tables, results) and its
// functions, from arithmetic to demography and the Cuadros and Gráficos that they place.
//
// A function is declared by its signature, which gives its names and defaults, and reads its
// arguments from a call. A bad argument ends the function by a panic of type failure, which the
// call turns into an ordinary error; that keeps each binding as short as what it binds.
package lang

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A Host is the running casebook, as its functions see it.
type Host interface {
	// Caller is the place of the call being served.
	Caller() diag.Pos
	// Markup parses a string as Markdown and evaluates its inline values. Its note marks are
	// sought among notes, and then among the casebook's footnotes.
	Markup(text string, notes map[string]*doc.Note) doc.Inlines
	// Place adds a block to the running chunk's output.
	Place(block doc.Block) error
	// Compare records a check.
	Compare(check *doc.Check)
}

// An Env is what the functions of one build work with.
type Env struct {
	Host
	Door     *source.Door
	Language *style.Language
	Faults   *diag.List
	Memory   int64 // the build's limit in bytes, from which the limits on values follow
}

const envKey = "env"

// Attach makes the functions work on a thread.
func (e *Env) Attach(thread *starlark.Thread) { thread.SetLocal(envKey, e) }

func envOf(thread *starlark.Thread) *Env { return thread.Local(envKey).(*Env) }

// MaxItems bounds a list, a range and the cells of a Cuadro.
func (e *Env) MaxItems() int { return int(e.Memory / 64) }
