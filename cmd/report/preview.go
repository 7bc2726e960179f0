package main

import (
	"os"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

// previewPort is tried first, so that a tab left open finds the next preview.
const previewPort = 4870

func previewCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "preview FILE",
		Short: "Show the pages in a browser, and refresh them on each save",
		Long: `Preview serves the report's pages to this machine only, until Ctrl-C. It builds them again
whenever the casebook or a file that it reads is saved. It writes nothing.`,
		Example: `  report preview estudio.md
  report preview estudio.md --port 8080 --no-browser`,
		Args: cobra.ExactArgs(1),
	}
	server := addServerFlags(command, previewPort)
	casebook := addCasebookFlags(command)
	command.RunE = casebook.withOptions(func(command *cobra.Command, args []string, o report.Options) error {
		_, err := os.Stat(args[0])
		if err != nil {
			t.notef("report: there is no file %s", args[0])
			return errTold
		}
		listener, err := server.listen()
		if err != nil {
			return err
		}
		address := "http://" + listener.Addr().String() + "/"
		t.printf("Preview at %s (Ctrl-C ends it)", address)
		server.show(t, address)
		o.Language = t.Language
		return report.Preview(command.Context(), args[0], listener, o, t.diagnostics)
	})
	return command
}
