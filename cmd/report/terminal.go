package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/term"

	"example.com/cuadros/report"
)

// A terminal writes results to standard output, and all else to standard error.
type terminal struct {
	interactive bool // standard error is a terminal
	color       bool
	isQuiet     bool
	report.Language
}

func newTerminal(language report.Language) *terminal {
	interactive := term.IsTerminal(int(os.Stderr.Fd()))
	return &terminal{
		Language:    language,
		interactive: interactive,
		color:       interactive && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && showsColor(),
	}
}

// line ends a text, and leaves out the control characters that a stranger's file might hold.
func line(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return ' '
		}
		return r
	}, text) + "\n"
}

func (t *terminal) printf(form string, args ...any) { fmt.Print(line(t.Sprintf(form, args...))) }

func (t *terminal) notef(form string, args ...any) {
	fmt.Fprint(os.Stderr, line(t.Sprintf(form, args...)))
}

func printJSON[T any](value T) error {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func (t *terminal) diagnostics(all []report.Diagnostic) {
	const red, yellow, plain = "\x1b[1;31m", "\x1b[1;33m", "\x1b[0m"
	for _, d := range all {
		if d.Warning && t.isQuiet {
			continue
		}
		d = d.In(t.Language)
		text, heading := d.String(), d.Heading()
		if t.color && d.Warning {
			text = yellow + heading + plain + text[len(heading):]
		} else if t.color {
			text = red + heading + plain + text[len(heading):]
		}
		fmt.Fprintln(os.Stderr, text)
	}
}

// fault shows an error, unless it has been shown.
func (t *terminal) fault(err error) {
	if !errors.Is(err, errTold) {
		t.diagnostics(report.Diagnostics(err))
	}
}

// progress keeps one line up to date while a file is read, and clears it at the end.
func (t *terminal) progress(file string, done, total int64) {
	const width = 70
	text := ""
	if done < total {
		text = t.Sprintf("reading %.40s: %d%% of %d MiB", filepath.Base(file), 100*done/total, total>>20)
	}
	fmt.Fprintf(os.Stderr, "\r%-*s\r", width, strings.TrimSpace(line(text)))
}
