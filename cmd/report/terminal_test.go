package main

import (
	"net"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/spf13/cobra"

	"example.com/cuadros/report"
)

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	got := line("a\x1b[2J\r\tb\nc")
	if got != "a [2J \tb\nc\n" {
		t.Errorf("%q", got)
	}
}

func TestTheLineThatBuildsAgainIsSafeToPaste(t *testing.T) {
	o := report.Options{
		Root:       "mis fuentes",
		Template:   "$(x).yaml",
		Params:     map[string]string{"z": "it's", "año": "1;2"},
		SourceDate: time.Unix(86400, 0),
	}
	got := buildLine("año/a.md", o)
	want := `SOURCE_DATE_EPOCH=86400 report build año/a.md --root 'mis fuentes' --template '$(x).yaml' -P 'año:1;2' -P 'z:it'\''s'`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestALocalesNameGivesItsLanguage(t *testing.T) {
	for name, want := range map[string]report.Language{"es_CL.UTF-8": "es", "PT-br": "pt", "en:es": "en", "est": "", "C": ""} {
		if languageOf(name) != want {
			t.Errorf("%s: got %q, want %q", name, languageOf(name), want)
		}
	}
	t.Setenv("CUADROS_LANG", "pt")
	if chosenLanguage([]string{"--lang=es"}) != "es" || chosenLanguage([]string{"--", "--lang=es"}) != "pt" {
		t.Error("the flag counts only before --")
	}
}

func TestAServerTakesAnotherPortOnlyIfNoneWasNamed(t *testing.T) {
	first, err := addServerFlags(&cobra.Command{}, 0).listen()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = first.Close() }()
	taken := first.Addr().(*net.TCPAddr)
	flags := addServerFlags(&cobra.Command{}, uint16(taken.Port))
	second, err := flags.listen()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = second.Close() }()
	other := second.Addr().(*net.TCPAddr)
	if taken.IP.String() != "127.0.0.1" || other.IP.String() != "127.0.0.1" {
		t.Errorf("they listen on %v and %v", taken, other)
	}
	must(flags.flags.Set("port", strconv.Itoa(taken.Port)))
	_, err = flags.listen()
	if err == nil {
		t.Error("a port that was named and is taken gave no fault")
	}
}

func TestNewProjectsGoUnderDocuments(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for _, documents := range []string{"", "Documentos", "Documents"} {
		must(os.MkdirAll(filepath.Join(home, documents), 0o700))
		if projectsFolder() != filepath.Join(home, documents, "Cuadros") {
			t.Errorf("with %q: got %s", documents, projectsFolder())
		}
	}
}
