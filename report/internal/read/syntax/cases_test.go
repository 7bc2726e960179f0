package syntax_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }
