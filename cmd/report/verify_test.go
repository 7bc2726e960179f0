package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestResealedReports(t *testing.T) {
	commands := map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "reseal": reseal}
	testscript.Run(t, testscript.Params{Dir: "testdata/resealed", Cmds: commands})
}

// reseal replaces a text in a PDF by another as long, and gives the file the seal of what it now holds.
func reseal(script *testscript.TestScript, _ bool, args []string) {
	file := strings.Replace(script.ReadFile(args[0]), args[1], args[2], 1)
	start, err := strconv.Atoi(regexp.MustCompile(`startxref\n(\d+)`).FindStringSubmatch(file)[1])
	script.Check(err)
	hash := sha256.Sum256([]byte(file[:start]))
	seal := fmt.Sprintf("/ID[<%x><%[1]x>]", hash[:16])
	ending := regexp.MustCompile(`/ID\[<\w+><\w+>\]`).ReplaceAllLiteralString(file[start:], seal)
	script.Check(os.WriteFile(script.MkAbs(args[0]), []byte(file[:start]+ending), 0o600))
}
