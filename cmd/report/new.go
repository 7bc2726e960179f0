package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report"
)

func (t *terminal) catalogue() string {
	var starters, papers strings.Builder
	for _, c := range casebooks.All() {
		list := &starters
		if c.Paper {
			list = &papers
		}
		fmt.Fprintf(list, "\n  %-23s%s", c.Name, t.Translate(c.Summary))
	}
	return t.Sprintf("Starters:%s\n\nPapers:%s", starters.String(), papers.String())
}

func newCommand(t *terminal) *cobra.Command {
	all := casebooks.All()
	form := "New writes a working casebook, DIR/NAME.md, with its data in DIR/data/NAME. It overwrites nothing.\n\n%s"
	command := &cobra.Command{
		Use:   "new DIR",
		Short: "Start a casebook from a starter or a paper",
		Long:  t.Sprintf(form, t.catalogue()),
		Example: `  report new estudio
  report new tesis --from thesis
  report new --list`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	from := command.Flags().String("from", all[0].Name, "start from the casebook of this `NAME`")
	list := command.Flags().Bool("list", false, "list the starters and the papers")
	var completions []string
	for _, c := range all {
		completions = append(completions, cobra.CompletionWithDesc(c.Name, c.Summary))
	}
	must(command.RegisterFlagCompletionFunc("from", cobra.FixedCompletions(completions, cobra.ShellCompDirectiveNoFileComp)))
	command.RunE = func(_ *cobra.Command, args []string) error {
		chosen := slices.IndexFunc(all, func(c casebooks.Casebook) bool { return c.Name == *from })
		if *list || *from == "list" {
			t.printf("%s", t.catalogue())
			return nil
		}
		if chosen < 0 || len(args) == 0 {
			t.notef("%s\n", t.catalogue())
			return usagef("name a folder and, with --from, one of the casebooks above")
		}
		files, err := all[chosen].Files()
		if err != nil {
			return err
		}
		var copies []report.File
		for _, file := range files {
			copies = append(copies, report.File(file))
		}
		err = report.Create(args[0], copies)
		if err != nil {
			return err
		}
		isNamed := func(c casebooks.Casebook) bool { return c.Name == filepath.Base(args[0]) }
		if !command.Flags().Changed("from") && slices.ContainsFunc(all[1:], isNamed) {
			t.notef("This is the starter %s. For the one named %s, add --from %[2]s.", *from, filepath.Base(args[0]))
		}
		casebook := quoted(filepath.Join(args[0], files[0].Path))
		t.printf("Created %s and its data. Next:\n  report edit %[1]s\n  report build %[1]s", casebook)
		return nil
	}
	return command
}
