package rowcode_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }
