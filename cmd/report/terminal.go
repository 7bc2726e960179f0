package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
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
}

func newTerminal() *terminal {
	interactive := term.IsTerminal(int(os.Stderr.Fd()))
	return &terminal{
		interactive: interactive,
		color:       interactive && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && showsColor(),
	}
}

// line formats a line without the control characters that a stranger's file might hold.
func line(format string, args ...any) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return ' '
		}
		return r
	}, fmt.Sprintf(format, args...)) + "\n"
}

func (*terminal) printf(format string, args ...any) { fmt.Print(line(format, args...)) }

func (*terminal) notef(format string, args ...any) { fmt.Fprint(os.Stderr, line(format, args...)) }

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
		text := d.String()
		if heading := d.Heading(); t.color && d.Warning {
			text = yellow + heading + plain + text[len(heading):]
		} else if t.color {
			text = red + heading + plain + text[len(heading):]
		}
		fmt.Fprintln(os.Stderr, text)
	}
}

func diagnosticsOf(err error) []report.Diagnostic {
	if faults, ok := errors.AsType[*report.Error](err); ok {
		return faults.Diagnostics
	}
	return []report.Diagnostic{{Message: "report: " + err.Error()}}
}

// fault shows an error, unless it has been shown.
func (t *terminal) fault(err error) {
	if !errors.Is(err, errTold) {
		t.diagnostics(diagnosticsOf(err))
	}
}

// counted writes "1 page" or "2 pages".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// progress keeps one line up to date while a file is read, and clears it at the end.
func (*terminal) progress(file string, done, total int64) {
	const width = 70
	text := ""
	if done < total {
		text = fmt.Sprintf("reading %.40s: %d%% of %d MiB", filepath.Base(file), 100*done/total, total>>20)
	}
	fmt.Fprintf(os.Stderr, "\r%-*s\r", width, strings.TrimSpace(line("%s", text)))
}
