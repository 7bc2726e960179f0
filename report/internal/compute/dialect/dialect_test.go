package dialect

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"go.starlark.net/syntax"
)

var start = syntax.MakePosition(new("a"), 1, 1)

// spell writes a tree with every grouping shown. An f-string is <text field text>, and a field {value!conversion:format}.
func spell(node syntax.Node) string {
	switch node := node.(type) {
	case *syntax.Ident:
		return node.Name
	case *syntax.Literal:
		return fmt.Sprint(node.Value)
	case *syntax.ParenExpr:
		return spell(node.X)
	case *syntax.ExprStmt:
		return spell(node.X)
	case *syntax.AssignStmt:
		return fmt.Sprintf("%s %s %s", spell(node.LHS), node.Op, spell(node.RHS))
	case *syntax.UnaryExpr:
		return fmt.Sprintf("(%s%s)", node.Op, spell(node.X))
	case *syntax.BinaryExpr:
		return fmt.Sprintf("(%s %s %s)", spell(node.X), node.Op, spell(node.Y))
	case *syntax.IndexExpr:
		return fmt.Sprintf("%s[%s]", spell(node.X), spell(node.Y))
	case *syntax.LambdaExpr:
		return "lambda " + spell(node.Params[0])
	case *syntax.CallExpr:
		return spellCall(node)
	}
	return fmt.Sprintf("%T", node)
}

func spellCall(call *syntax.CallExpr) string {
	var args []string
	for _, arg := range call.Args {
		args = append(args, spell(arg))
	}
	switch spell(call.Fn) {
	case JoinParts:
		return "<" + strings.Join(args, "") + ">"
	case FormatField:
		return "{" + args[0] + "!" + args[1] + ":" + args[2] + "}"
	}
	return spell(call.Fn) + "(" + strings.Join(args, ", ") + ")"
}

func parsesAs(t *testing.T, cases map[string]string) {
	t.Helper()
	for code, want := range cases {
		statements, err := Parse(code, start)
		if err != nil {
			t.Errorf("%s: %v", code, err)
		} else if spell(statements[0]) != want {
			t.Errorf("%s: got %q, want %q", code, spell(statements[0]), want)
		}
	}
}

func TestAPowerGroupsAsInPython(t *testing.T) {
	parsesAs(t, map[string]string{
		"a ** b ** c":           "(a ** (b ** c))",
		"-a ** b":               "(-(a ** b))",
		"(-a) ** b":             "((-a) ** b)",
		"a ** -b ** c":          "(a ** (-(b ** c)))",
		"a * b ** c / d":        "((a * (b ** c)) / d)",
		"a / b ** c":            "(a / (b ** c))",
		"a % b ** c":            "(a % (b ** c))",
		"a // b ** c // d":      "((a // (b ** c)) // d)",
		"a + b ** c":            "(a + (b ** c))",
		"x **= a + b":           "x = (x ** (a + b))",
		"x //= a ** b":          "x //= (a ** b)",
		"año[1]**g(2)**3.**4":   "(año[1] ** (g(2) ** (3 ** 4)))",
		"(a # it's\n ** b)":     "(a ** b)",
		"g(a, **b)":             "g(a, (**b))",
		"g(a, # b\n **c)":       "g(a, (**c))",
		"lambda **b: 1":         "lambda (**b)",
		`"a ** b\"" + 'c ** d'`: `(a ** b" + c ** d)`,
	})
}

func TestAnFStringIsItsTextsAndFields(t *testing.T) {
	parsesAs(t, map[string]string{
		`f"a{x}b{y}"`:       "<a{x!:<>}b{y!:<>}>",
		`F'{{{x!r:>9}}}'`:   "<{{x!r:<>9>}}>",
		`f"{x:.{n}f}"`:      "<{x!:<.{n!:<>}f>}>",
		`f"{ a != b }"`:     "<{(a != b)!:<>}>",
		`f"{d["}:"] ** 2}"`: "<{(d[}:] ** 2)!:<>}>",
		`f"{f'{x}'}"`:       "<{<{x!:<>}>!:<>}>",
		`f"a\t{x}\""`:       "<a\t{x!:<>}\">",
		`rf"a\t\{x}"`:       `<a\t\{x!:<>}>`,
		`f"$\beta = {x}$"`:  `<$\beta = {x!:<>}$>`,
		"f'''a\n'{x}'''":    "<a\n'{x!:<>}>",
		"f'a\\\nb'":         "<ab>",
		`"{x}" + elf`:       "({x} + elf)",
	})
}

func TestColumnsStayAsTheyWereWritten(t *testing.T) {
	statements, err := Parse("f'''ñ\n{a ** b:{c}}''' + d", syntax.MakePosition(new("a"), 7, 3))
	if err != nil {
		t.Fatal(err)
	}
	var places []string
	syntax.Walk(statements[0], func(node syntax.Node) bool {
		name, isName := node.(*syntax.Ident)
		if isName && len(name.Name) == 1 {
			places = append(places, fmt.Sprintf("%s %d:%d", name.Name, name.NamePos.Line, name.NamePos.Col))
		}
		return true
	})
	if strings.Join(places, ", ") != "a 8:2, b 8:7, c 8:10, d 8:19" {
		t.Error(places)
	}
}

func TestAFaultOfAnFStringHasItsColumn(t *testing.T) {
	for code, want := range map[string]string{
		`1 + f"a`:   "5: this f-string, or a { inside it, is never closed",
		`f"a{x"`:    "4: this f-string, or a { inside it, is never closed",
		`f"a}"`:     "4: this } closes no field",
		`f"ab{ }"`:  "5: this field of an f-string is empty",
		"f'\uF8FF'": "3: an f-string cannot hold the character U+F8FF",
	} {
		_, err := ParseExpr(code, start)
		fault, isOurs := errors.AsType[*Error](err)
		if !isOurs || fmt.Sprintf("%d: %v", fault.Pos.Col, fault) != want {
			t.Errorf("%s: got %#v, want %s", code, err, want)
		}
	}
	_, err := ParseExpr(strings.Repeat(`f"{`, 8)+"1"+strings.Repeat(`}"`, 8), start)
	if err != nil {
		t.Errorf("f-strings do not nest 8 deep: %v", err)
	}
}

func TestTeXKeepsItsBackslashesOnlyBetweenDollars(t *testing.T) {
	got := KeepTeX("\t$\alpha \beta \frac \rho \text \vec \neq \nu \nabla\n$\t")
	if got != "\t"+`$\alpha \beta \frac \rho \text \vec \neq \nu \nabla`+"\n$\t" {
		t.Errorf("%q", got)
	}
}
