package main

import (
	"strings"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func docCommand(t *terminal) *cobra.Command {
	return &cobra.Command{
		Use:   "doc [NAME | SUBJECT]",
		Short: "Explain a function of the casebook language, or list them all",
		Example: `  report doc
  report doc life_table
  report doc tabla de vida`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return report.Functions(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			text, err := report.DocIn(t.Language, strings.Join(args, " "))
			if err == nil {
				t.printf("%s", text)
			}
			return err
		},
	}
}
