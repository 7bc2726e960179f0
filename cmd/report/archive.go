package main

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

// archiveCommand completes a command that reads PDF reports.
func archiveCommand(command *cobra.Command, action func(args []string, limits report.Limits) error) *cobra.Command {
	flags := addLimitFlags(command)
	command.ValidArgsFunction = completeFiles("pdf")
	command.RunE = func(_ *cobra.Command, args []string) error {
		limits, err := flags.limits()
		if err != nil {
			return err
		}
		return action(args, limits)
	}
	return command
}

func (t *terminal) listChanges(say func(string, ...any), changes []report.Change) {
	for _, change := range changes {
		change.Where = t.Translate(change.Where)
		say("  %s", t.Translate(change.String()))
	}
}

func (t *terminal) listSome(say func(string, ...any), changes []report.Change) {
	const most = 30
	t.listChanges(say, changes[:min(len(changes), most)])
	if len(changes) > most {
		say("  %s", t.Sprintf("and %d more", len(changes)-most))
	}
}

func extractCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:     "extract PDF -o DIR",
		Short:   "Take the sources out of a report",
		Long:    "Extract restores the casebook and every file that it read. It never overwrites a file.",
		Example: "  report extract estudio.pdf -o fuentes",
		Args:    cobra.ExactArgs(1),
	}
	folder := addOutputFolder(command)
	return archiveCommand(command, func(args []string, limits report.Limits) error {
		e, err := report.Extract(args[0], *folder, limits)
		if err != nil {
			return err
		}
		if e.Damage != nil {
			t.notef("%s: warning: %v", args[0], e.Damage)
		}
		if len(e.Private) > 0 {
			t.notef("%s: warning: it does not hold its private files; supply %s", args[0], strings.Join(e.Private, ", "))
		}
		t.printf("%s\nTo build the same report: %s", strings.Join(e.Files, "\n"), buildLine(e.Casebook, e.Options))
		return nil
	})
}

func addOutputFolder(command *cobra.Command) *string {
	folder := command.Flags().StringP("output", "o", "", "write into `DIR`")
	must(command.MarkFlagRequired("output"))
	must(command.MarkFlagDirname("output"))
	return folder
}

// quoted makes a word safe to paste into a shell.
func quoted(word string) string {
	if regexp.MustCompile(`^[\pL\pN_./:=+-]+$`).MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func buildLine(casebook string, o report.Options) string {
	line := "report build " + quoted(casebook)
	if o.Root != "" {
		line += " --root " + quoted(o.Root)
	}
	if o.Template != "" {
		line += " --template " + quoted(o.Template)
	}
	for _, name := range slices.Sorted(maps.Keys(o.Params)) {
		line += " -P " + quoted(name+":"+o.Params[name])
	}
	if !o.SourceDate.IsZero() {
		line = "SOURCE_DATE_EPOCH=" + strconv.FormatInt(o.SourceDate.Unix(), 10) + " " + line
	}
	return line
}

func diffCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:     "diff OLD.pdf NEW.pdf",
		Short:   "List the inputs, figures and text that changed between two reports",
		Example: "  report diff estudio-2025.pdf estudio-2026.pdf",
		Args:    cobra.ExactArgs(2),
	}
	asJSON := command.Flags().Bool("json", false, "print the changes as JSON")
	return archiveCommand(command, func(args []string, limits report.Limits) error {
		changes, err := report.Diff(args[0], args[1], limits)
		if err != nil {
			return err
		}
		if *asJSON {
			return printJSON(changes)
		}
		t.printf("%d {input|inputs} changed", len(changes.Inputs))
		t.listChanges(t.printf, changes.Inputs)
		t.printf("%d {figure|figures} changed", len(changes.Figures))
		t.listChanges(t.printf, changes.Figures)
		t.printf("%d {change|changes} on the pages", len(changes.Pages))
		t.listSome(t.printf, changes.Pages)
		return nil
	})
}
