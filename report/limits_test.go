package report

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestNothingIsReadOutsideTheRoot(t *testing.T) {
	outer := filepath.Dir(testkit.Files{"a.md": "", "secret.csv": "x,y\n0,1\n", "in/a.md": ""}.Write(t))
	casebook, secret := filepath.Join(outer, "in", "a.md"), filepath.Join(outer, "secret.csv")
	names := []string{"../secret.csv", filepath.ToSlash(secret)}
	err := os.Symlink(secret, filepath.Join(outer, "in", "link.csv"))
	if err == nil {
		names = append(names, "link.csv")
	}
	uses := []string{
		testkit.Block("read_table('%')"), testkit.Block("tabulate('%')"), testkit.Block("load('%', 'x')"),
		"{{< include % >}}", "![A](%)", "---\nbibliography: \"%\"\n---\n", "---\ntemplate: \"%\"\n---\n",
	}
	for _, name := range names {
		for _, use := range uses {
			testkit.OK(t, os.WriteFile(casebook, []byte(strings.ReplaceAll(use, "%", name)), 0o600))
			_, err := Build(t.Context(), casebook, patient)
			if err == nil || !strings.Contains(err.Error(), "outside") {
				t.Errorf("%s in %q: %v", name, use, err)
			}
		}
	}
	testkit.OK(t, os.WriteFile(casebook, []byte(testkit.Block("read_table('../secret.csv')")), 0o600))
	_, err = Build(t.Context(), casebook, Options{Root: outer, Limits: patient.Limits})
	testkit.OK(t, err)
	_, err = Build(t.Context(), filepath.Join(outer, "a.md"), Options{Root: filepath.Join(outer, "in")})
	testkit.Has(t, Diagnostics(err)[0].Message, "not inside the root")
}

// A host is a program that, when a casebook prints, has a goroutine of its own take four times the casebook's limit.
type host struct{ held [][]byte }

const smallMemory = 32 << 20

func (h *host) Write(data []byte) (int, error) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		for range 4 * smallMemory / (64 << 10) {
			h.held = append(h.held, make([]byte, 64<<10))
		}
	}()
	<-done
	return len(data), nil
}

func (h *host) eval(t *testing.T, code string) error {
	runtime.GC() // or an earlier test's garbage would count as room
	o := Options{Print: h, Limits: Limits{MaxTime: testkit.Patience, MaxMemory: smallMemory}}
	_, _, err := Eval(t.Context(), testkit.Code("print()\n"+code).Write(t), "1", o)
	return err
}

// This code holds a quarter of the limit, and makes several times the limit in garbage.
const modestCode = "kept = ['y' * 1000000 for i in range(8)]\nfor i in range(3000):\n    x = 'y' * 100000"

func TestTheHostsMemoryIsNotBlamedOnTheCasebook(t *testing.T) {
	testkit.OK(t, new(host).eval(t, modestCode))
}

func TestARunawayCasebookIsStoppedBesideAHostThatGrows(t *testing.T) {
	// It would end by itself at twenty times its limit.
	const runaway = "x = []\nfor i in range(6400):\n    x.append('y' * 100000)\n    [j + 1 for j in range(300)]"
	err := new(host).eval(t, runaway)
	if err == nil || !strings.Contains(err.Error(), "needs more memory than the limit of 32 MiB") {
		t.Errorf("it ended with %v", err)
	}
}
