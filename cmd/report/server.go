package main

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// serverFlags are those of a command that serves a browser.
type serverFlags struct {
	flags     *pflag.FlagSet
	port      uint16
	noBrowser bool
}

func addServerFlags(command *cobra.Command, usualPort uint16) *serverFlags {
	f := &serverFlags{flags: command.Flags()}
	f.flags.Uint16Var(&f.port, "port", usualPort, "listen on this `port` of 127.0.0.1; 0 takes any that is free")
	f.flags.BoolVar(&f.noBrowser, "no-browser", false, "do not open the browser")
	return f
}

func (f *serverFlags) listen() (net.Listener, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(int(f.port)))
	if err != nil && !f.flags.Changed("port") {
		return net.Listen("tcp", "127.0.0.1:0")
	}
	return listener, err
}

// show opens the browser. It may fail in silence, since the address has been printed.
func (f *serverFlags) show(t *terminal, address string) {
	if f.noBrowser || !t.interactive {
		return
	}
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case "darwin":
		opener = exec.Command("open", address)
	}
	go func() { _ = opener.Run() }()
}

// wasDoubleClicked tells a start from Explorer, where a file may be dropped on the program, or from the Finder, which
// runs its whole path in a new terminal.
func wasDoubleClicked(t *terminal) bool {
	if runtime.GOOS == "darwin" {
		return len(os.Args) == 1 && filepath.IsAbs(os.Args[0]) && t.interactive
	}
	isAlone := len(os.Args) == 1
	hasDroppedFile := len(os.Args) == 2 && filepath.IsAbs(os.Args[1])
	return (isAlone || hasDroppedFile) && mousetrap.StartedByExplorer()
}
