package proof_test

import (
	"strings"
	"testing"
)

func TestACellOfSeveralLinesMayNotLoseItsLast(t *testing.T) {
	table := "| Zona | Nota |\n|-|-|\n| Norte | Comienzo<br>Remate |\n| Sur | Otra |\n"
	checkFindings(t, table, map[string]finding{
		"dropped": {replacing("Remate", ""), "Sur Otra → Norte Comienzo Remate"},
	})
}

func TestARowWithNoTextIsPassedOver(t *testing.T) {
	table := "| Zona | Casos |\n|-|-|\n| Norte | 1 |\n| | |\n| Sur | 25 |\n"
	checkFindings(t, table, map[string]finding{"after it": {replacing("25", "26"), "Sur 26 → Sur 25"}})
}

func TestTheSourceOfAPictureWithNoCaptionIsRead(t *testing.T) {
	checkFindings(t, "Antes.\n\n![](a.png){source=\"Ficticia.\"}\n\nDespués.", map[string]finding{
		"changed": {replacing("Ficticia", "INE"), "INE"},
		"dropped": {replacing("Ficticia.", ""), "→ Ficticia."},
	})
}

func TestALineThatStartsWithAFractionIsReadWhole(t *testing.T) {
	checkFindings(t, "$\\frac{17}{29}$ de los casos.\n\nOtro párrafo.", map[string]finding{
		"numerator": {replacing("17", "18"), "18"},
		"text":      {replacing("casos", "años"), "años"},
	})
}

func TestEachOfManyTablesInARowIsRead(t *testing.T) {
	var casebook strings.Builder
	for _, name := range []string{"Uno", "Dos", "Tres", "Cuatro"} {
		casebook.WriteString("Texto.\n\n| Zona |\n|-|\n| Fila" + name + " |\n\n: " + name + "\n\n")
	}
	checkFindings(t, casebook.String(), map[string]finding{
		"exchanged": {everywhere("FilaDos", "FilaTres", "FilaTres", "FilaDos"), "FilaTres → FilaDos"},
		"dropped":   {replacing("FilaCuatro", ""), "FilaCuatro"},
	})
}
