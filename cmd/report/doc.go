package main

import (
	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func docCommand(t *terminal) *cobra.Command {
	return &cobra.Command{
		Use:   "doc [NAME]",
		Short: "Explain a function of the casebook language, or list them all",
		Example: `  report doc
  report doc life_table`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return report.Functions(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			text, err := report.Doc(append(args, "")[0])
			if err == nil {
				t.printf("%s", text)
			}
			return err
		},
	}
}
