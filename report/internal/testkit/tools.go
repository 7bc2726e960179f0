package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips a test that needs another program, except where all must be there.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CUADROS_REQUIRE_TOOLS") != "" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

func Tool(t testing.TB, name string, args ...string) (string, error) {
	t.Helper()
	_, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name)
	}
	out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	return string(out), err
}

func MustRun(t testing.TB, name string, args ...string) string {
	t.Helper()
	out, err := Tool(t, name, args...)
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return out
}

func Save(t testing.TB, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.pdf")
	OK(t, os.WriteFile(path, data, 0o600))
	return path
}

func SaveAs(t testing.TB, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	OK(t, os.WriteFile(path, data, 0o600))
	return path
}
