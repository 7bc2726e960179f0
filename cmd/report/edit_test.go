package main

import (
	"bufio"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// startEditor runs "report edit" on a free port, and gives the address that it prints.
func startEditor(t *testing.T) string {
	printed, out, err := os.Pipe()
	must(err)
	usual := os.Stdout
	os.Stdout = out
	defer func() { os.Stdout = usual }()
	command := editCommand(&terminal{})
	command.SetArgs([]string{"--port", "0", "--no-browser"})
	ended := make(chan error, 1)
	go func() {
		ended <- command.ExecuteContext(t.Context())
		_ = out.Close()
	}()
	t.Cleanup(func() {
		must(<-ended)
		_ = printed.Close()
	})
	first, err := bufio.NewReader(printed).ReadString('\n')
	must(err)
	return regexp.MustCompile(`http://127\.0\.0\.1:\d+/\w+/`).FindString(first)
}

func TestTheEditorKeepsItsProjectsAndTheirListWhereTheManualSays(t *testing.T) {
	home := t.TempDir()
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, home)
	}
	must(os.Mkdir(filepath.Join(home, "Documents"), 0o700))
	response, err := http.Post(startEditor(t)+"new?starter=life-table&name=estudio", "text/plain", nil)
	must(err)
	must(response.Body.Close())
	_, err = os.Stat(filepath.Join(home, "Documents", "Cuadros", "estudio", "life-table.md"))
	if err != nil {
		t.Error(err)
	}
	settings, err := os.UserConfigDir()
	must(err)
	recent, err := os.ReadFile(filepath.Join(settings, "cuadros", "recent.json"))
	if err != nil || !strings.Contains(string(recent), "estudio") {
		t.Errorf("the list is %q: %v", recent, err)
	}
}

// The browser keeps unsaved text by the port, so another would lose it.
func TestTheEditorsUsualPortNeverChanges(t *testing.T) {
	port := editCommand(&terminal{}).Flag("port").DefValue
	if port != "4871" {
		t.Errorf("it is %s", port)
	}
}
