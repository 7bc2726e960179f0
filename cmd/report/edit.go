package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

// editorPort is tried first, since the browser keeps unsaved text by the port that it was typed at.
const editorPort = 4871

func editCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "edit [FILE|DIR]",
		Short: "Write a casebook in the browser, beside its pages",
		Long: `Edit serves an editor to this machine only, until Ctrl-C. Given a file or a folder, it keeps within that
folder. Otherwise it opens on the starters and recent work, and makes new projects in Documents/Cuadros.`,
		Example: `  report edit
  report edit estudio/life-table.md`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFiles("md", "qmd"),
	}
	server, limits := addServerFlags(command, editorPort), addLimitFlags(command)
	command.RunE = func(_ *cobra.Command, args []string) (err error) {
		o := report.EditOptions{Language: t.Language, Home: projectsFolder()}
		if len(args) > 0 {
			o.Path = args[0]
		}
		o.Limits, err = limits.limits()
		if err != nil {
			return err
		}
		settings, err := os.UserConfigDir()
		if err == nil {
			o.Recent = filepath.Join(settings, "cuadros", "recent.json")
		}
		listener, err := server.listen()
		if err != nil {
			return err
		}
		return report.Edit(command.Context(), listener, o, func(address string) {
			t.printf("The editor is at %s (closing this window, or Ctrl-C, ends it)", address)
			server.show(t, address)
		})
	}
	return command
}

func projectsFolder() string {
	home, _ := os.UserHomeDir() // without one, the current folder serves
	for _, name := range []string{"Documents", "Documentos"} {
		info, err := os.Stat(filepath.Join(home, name))
		if err == nil && info.IsDir() {
			return filepath.Join(home, name, "Cuadros")
		}
	}
	return filepath.Join(home, "Cuadros")
}
