package archive

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"
)

func TestAnotherCompressorMakesAnotherProgram(t *testing.T) {
	required, err := os.ReadFile("../../../../go.mod")
	if err != nil || !strings.Contains(string(required), compressor+" "+compressorVersion+"\n") {
		t.Errorf("go.mod does not ask for %s %s: %v", compressor, compressorVersion, err)
	}
	for version, want := range map[string]string{compressorVersion: "", "v1.99.0": " with compress v1.99.0"} {
		got := otherCompressor([]*debug.Module{{Path: "other", Version: "v2"}, {Path: compressor, Version: version}})
		if got != want {
			t.Errorf("at %s: %q", version, got)
		}
	}
}
