// Command report runs casebooks and typesets them as PDF reports. See "report help".
package main

import (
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
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() { os.Exit(run()) }

func run() int {
	// A signal ends the work at a safe point, so that no temporary file is left.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	t, started := newTerminal(), false
	if t.interactive {
		ctx = report.WithProgress(ctx, t.progress)
	}
	root := rootCommand(t)
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := command.ValidateRequiredFlags()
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
	cobra.MousetrapHelpText = "Cuadros is run from a terminal. Open PowerShell in this folder and type: .\\report help\n"
	root := &cobra.Command{
		Use:   "report",
		Short: "Cuadros: demographic reports from Markdown casebooks",
		Long: `Cuadros runs a casebook (Markdown with blocks of computation) and typesets it as a PDF
report with its Cuadros and Gráficos.

Exit status: 0 done, 1 a fault in the input or a failed check, 2 wrong usage.`,
		Example: `  report new estudio
  report preview estudio/life-table.md
  report build estudio/life-table.md`,
		Version:       report.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(command *cobra.Command, _ []string) error {
			_ = command.Help() // it fails only if the terminal has gone
			return usagef("name a command")
		},
	}
	root.PersistentFlags().BoolVarP(&t.isQuiet, "quiet", "q", false, "show no warnings")
	root.AddCommand(
		newCommand(t),
		inspectCommand(t),
		previewCommand(t),
		buildCommand(t),
		checkCommand(t),
		evalCommand(t),
		exportCommand(t),
		verifyCommand(t),
		extractCommand(t),
		diffCommand(t),
		docCommand(t),
		&cobra.Command{
			Use: "version", Short: "Print the version", Args: cobra.NoArgs,
			Run: func(*cobra.Command, []string) {
				t.printf("Cuadros %s (%s, %s/%s)", report.Version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
			},
		},
	)
	return root
}
