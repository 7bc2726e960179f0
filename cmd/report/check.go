package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func checkCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Compare computed figures with printed ones",
		Long: `Check runs each casebook and compares what it computes with the figures given by printed= and
check(). It exits with 1 if one differs beyond its tolerance and is not a declared erratum.`,
		Example: `  report check casebooks/*.md
  report check estudio.md --json`,
		Args: cobra.MinimumNArgs(1),
	}
	asJSON := command.Flags().Bool("json", false, "print the counts and the differences as JSON")
	casebook := addCasebookFlags(command)
	command.RunE = casebook.withOptions(func(command *cobra.Command, files []string, o report.Options) (failure error) {
		type checked struct {
			report.Checks
			Errors []report.Diagnostic `json:"errors,omitempty"` // that kept it from running
		}
		var results []checked
		for _, file := range files {
			checks, warnings, err := report.Check(command.Context(), file, o)
			if command.Context().Err() != nil {
				return err
			}
			if err != nil {
				t.fault(err)
				failure = errTold
				results = append(results, checked{report.Checks{File: file}, report.Diagnostics(err)})
				continue
			}
			checks.File = file
			t.diagnostics(append(warnings, checks.Failures...))
			if checks.Failed > 0 {
				failure = errTold
			}
			results = append(results, checked{Checks: *checks})
			if !*asJSON {
				t.summary(checks)
			}
		}
		if *asJSON && printJSON(results) != nil {
			return errTold
		}
		return failure
	})
	return command
}

func (t *terminal) summary(c *report.Checks) {
	if c.Compared == 0 {
		t.printf("%s: it runs, and has no printed figures to compare", c.File)
		return
	}
	form := "%s: %d compared: %d exact, %d within tolerance, %d errata, %d failed"
	t.printf(form, c.File, c.Compared, c.Exact, c.WithinTolerance, c.Errata, c.Failed)
	t.printf("  %d from the inputs alone, %d through a printed value", c.FromInputs, c.FromPrinted)
	t.printf("                   compared    exact   within   errata   failed")
	for _, table := range c.Tables {
		const row = "  %-16s %8d %8d %8d %8d %8d"
		t.printf(row, table.Name, table.Compared, table.Exact, table.WithinTolerance, table.Errata, table.Failed)
	}
	for _, d := range c.Differences {
		if d.Verdict == "erratum" {
			t.printf("  erratum: %s: printed %v, computed %.7g: %s", d.Where(), *d.Printed, *d.Computed, d.Reason)
		}
	}
}

func evalCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "eval FILE EXPR",
		Short: "Run a casebook and print the value of an expression",
		Example: `  report eval estudio.md tabla.e0
  report eval estudio.md tabla.lx --json
  report eval estudio.md -- -alfa`,
		Args: cobra.ExactArgs(2),
	}
	asJSON := command.Flags().Bool("json", false, "print JSON: a series is an object keyed by age")
	casebook := addCasebookFlags(command)
	command.RunE = casebook.withOptions(func(command *cobra.Command, args []string, o report.Options) error {
		value, warnings, err := report.Eval(command.Context(), args[0], args[1], o)
		if err != nil {
			return err
		}
		t.diagnostics(warnings)
		if *asJSON {
			_, err = fmt.Printf("%s\n", value.JSON)
		} else {
			t.printf("%s", value.Text)
		}
		return err
	})
	return command
}
