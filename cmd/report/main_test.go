package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"report": main}) }

// The scripts run the program in an empty folder, far from the checkout.
func TestScripts(t *testing.T) {
	commands := map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "append": appendText}
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: commands})
}

// appendText adds its second argument to the file that its first names.
func appendText(script *testscript.TestScript, _ bool, args []string) {
	longer := script.ReadFile(args[0]) + args[1]
	script.Check(os.WriteFile(script.MkAbs(args[0]), []byte(longer), 0o600))
}

// exits runs a command, and expects the status that comes before it.
func exits(script *testscript.TestScript, _ bool, args []string) {
	err := script.Exec(args[1], args[2:]...)
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		script.Fatalf("got %v, want the status %s", err, args[0])
	}
}
