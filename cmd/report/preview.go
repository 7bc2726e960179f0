package main

import (
	"net"
	"os"
	"os/exec"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

// usualPort is tried first, so that a tab left open finds the next preview.
const usualPort = 4870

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
	port := command.Flags().Uint16("port", usualPort, "listen on this `port` of 127.0.0.1; 0 takes any that is free")
	noBrowser := command.Flags().Bool("no-browser", false, "do not open the browser")
	command.RunE = addCasebookFlags(
		command,
	).withOptions(func(command *cobra.Command, args []string, o report.Options) error {
		if _, err := os.Stat(args[0]); err != nil {
			t.notef("report: there is no file %s", args[0])
			return errTold
		}
		listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(int(*port)))
		if err != nil && !command.Flags().Changed("port") {
			listener, err = net.Listen("tcp", "127.0.0.1:0")
		}
		if err != nil {
			return err
		}
		address := "http://" + listener.Addr().String() + "/"
		if t.printf("Preview at %s (Ctrl-C ends it)", address); t.interactive && !*noBrowser {
			openBrowser(address)
		}
		o.Language = t.Language
		return report.Preview(command.Context(), args[0], listener, o, t.diagnostics)
	})
	return command
}

// openBrowser may fail in silence, since the address has been printed.
func openBrowser(address string) {
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case "darwin":
		opener = exec.Command("open", address)
	}
	go func() { _ = opener.Run() }()
}
