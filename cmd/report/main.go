// Command report runs casebooks and typesets them as PDF reports. See "report help".
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

// Exit statuses, besides 0.
const (
	exitFault = 1
	exitUsage = 2
)

// errTold is a fault that the user has been shown already.
var errTold = errors.New("told")

// A usageError is a wrong way of calling the program that only a command itself can notice.
type usageError struct {
	form string
	args []any
}

func (e usageError) Error() string { return fmt.Sprintf(e.form, e.args...) }

// Parts lets the message be translated.
func (e usageError) Parts() (form string, args []any) { return e.form, e.args }

func usagef(form string, args ...any) error { return usageError{form, args} }

func main() { os.Exit(run()) }

func run() int {
	// A signal ends the work at a safe point, so that no temporary file is left.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	t, started := newTerminal(chosenLanguage(os.Args[1:])), false
	if t.interactive {
		ctx = report.WithProgress(ctx, t.progress)
	}
	root := rootCommand(t)
	translateHelp(root, t.Language)
	if wasDoubleClicked(t) {
		root.SetArgs(append([]string{"edit"}, os.Args[1:]...))
	}
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := cmp.Or(checkLanguage(command), command.ValidateRequiredFlags())
		started = err == nil
		return err
	}
	command, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return 0
	case misused || !started:
		t.fault(err)
		t.notef("Run '%s --help' for its usage.", command.CommandPath())
		return exitUsage
	case ctx.Err() != nil:
		t.notef("report: interrupted")
	default:
		t.fault(err)
	}
	return exitFault
}

func rootCommand(t *terminal) *cobra.Command {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // a double click opens the editor
	root := &cobra.Command{
		Use:   "report",
		Short: "Cuadros: demographic reports from Markdown casebooks",
		Long: `Cuadros runs a casebook (Markdown with blocks of computation) and typesets it as a report
with its Cuadros and Gráficos, in PDF, Word or HTML.

Exit status: 0 done, 1 a fault in the input or a failed check, 2 wrong usage.`,
		Example: `  report edit
  report new estudio
  report build estudio/life-table.md`,
		Version:       report.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(command *cobra.Command, _ []string) error {
			_ = command.Help() // it fails only if the terminal has gone
			return usagef("name a command")
		},
	}
	flags := root.PersistentFlags()
	flags.BoolVarP(&t.isQuiet, "quiet", "q", false, "show no warnings")
	flags.String("lang", "", "speak this `LANGUAGE`: es, pt or en (default: CUADROS_LANG, or the system's)")
	commands := []func(*terminal) *cobra.Command{
		editCommand, newCommand, inspectCommand, previewCommand, buildCommand, checkCommand, evalCommand,
		exportCommand, verifyCommand, extractCommand, diffCommand, docCommand, versionCommand,
	}
	for _, command := range commands {
		root.AddCommand(command(t))
	}
	return root
}

func versionCommand(t *terminal) *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		Run: func(*cobra.Command, []string) {
			t.printf("Cuadros %s (%s, %s/%s)", report.Version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
