package main

import (
	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func exportCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "export FILE -o DIR",
		Short: "Write the Cuadros as CSV and xlsx, and the Gráficos as SVG and PNG",
		Long: `Export writes each Cuadro as LABEL.csv at full precision; each Gráfico as LABEL.svg, a LABEL.png
of 300 dpi and LABEL.csv; and the numbers of all in FILE.xlsx.`,
		Example: `  report export estudio.md -o salida
  report export estudio.md -o salida --spanish-excel`,
		Args: cobra.ExactArgs(1),
	}
	folder := addOutputFolder(command)
	flags := command.Flags()
	spanish := flags.Bool("spanish-excel", false, "write CSV with semicolons and decimal commas, as Excel in Spanish opens it")
	bare := flags.Bool("bare", false, "draw each graph without its title, source and notes")
	casebook := addCasebookFlags(command)
	command.RunE = casebook.withOptions(func(command *cobra.Command, args []string, o report.Options) error {
		options := report.ExportOptions{Options: o, SpanishExcel: *spanish, Bare: *bare}
		written, warnings, err := report.Export(command.Context(), args[0], *folder, options)
		t.diagnostics(warnings)
		for _, file := range written {
			t.printf("%s", file)
		}
		if written == nil && err == nil {
			t.notef("%s has no Cuadro or Gráfico to export", args[0])
		}
		return err
	})
	return command
}
