package run

import (
	"regexp"
	"strings"

	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/compute/dialect"
)

func write(spelling string) *diag.Message { return diag.Messagef("write %s", spelling) }

var (
	formatHint   = diag.Messagef(`f"{x:.2f}" or num(x, 2) writes a number with two decimals`)
	importHint   = diag.Messagef(`every function is built in; load("file.star", "name") shares your own`)
	arrowHint    = diag.Messagef("assign with =, as in x = 1")
	joinHint     = diag.Messagef(`join texts with +, or write f"{a} {b}"`)
	pointHint    = diag.Messagef("code uses a decimal point, as in 0.5")
	functionHint = diag.Messagef("write def name(x): or lambda x: ...")
)

// habits gives the spelling that works for names from R, Python and Excel.
var habits = map[string]*diag.Message{
	"TRUE": write("True"), "true": write("True"), "T": write("True"),
	"FALSE": write("False"), "false": write("False"), "F": write("False"),
	"Verdadero": write("True"), "VERDADERO": write("True"), "Verdadeiro": write("True"), "VERDADEIRO": write("True"),
	"Falso": write("False"), "FALSO": write("False"),
	"NULL": write("None"), "NA": write("None"), "null": write("None"),
	"read_csv": write("read_table(path)"), "read": write("read_table(path)"),
	"paste": joinHint, "paste0": joinHint,
	"sprintf": formatHint, "format": formatHint,

	"c":        diag.Messagef("write a list in brackets, as in [1, 2, 3]"),
	"log":      diag.Messagef("write ln(x), or log10(x)"),
	"seq":      diag.Messagef("write range(first, end, step), which stops before end"),
	"math":     diag.Messagef("write sqrt(x), exp(x), ln(x) and so on, with no module"),
	"ifelse":   diag.Messagef("write a if condition else b"),
	"length":   write("len(x)"),
	"rev":      write("reversed(x)"),
	"pi":       write("3.141592653589793"),
	"library":  importHint,
	"function": functionHint,
}

// syntaxHabits are sought in a line that does not parse.
var syntaxHabits = []struct {
	pattern string
	hint    *diag.Message
}{
	{`[“”‘’«»]`, diag.Messagef(`these are curly quotes, as a word processor makes them; retype them as " or '`)},
	{`[−–—]`, diag.Messagef("this is a dash, as a word processor makes it; retype it as -")},
	{`\x{A0}`, diag.Messagef("the line has a no-break space; retype it")},
	{`<-`, arrowHint},
	{`\w\$\w`, write("table.column")},
	{`^\s*(import|from) `, importHint},
	{`&&|\|\|`, write("and, or")},
	{`[=(] *\d+:\d+`, diag.Messagef("write range(first, end), which stops before end")},
	{`\bfunction *\(`, functionHint},
	{`\d_\d`, diag.Messagef("write a number with no marks but the decimal point")},
	{`\w *[<>]=? *[\w.]+ *[<>]`, write("a < b and b < c")},
}

var (
	keywordField       = lazy.Regexp(`[\pL\d_)\]]\.(def|in|and|or|not|if|else|for|pass|load|del|from|global|class|is|as)\b`)
	decimalComma       = lazy.Regexp(`= *-?\d+,\d+ *(#|$)`)
	decimalCommaInCall = lazy.Regexp(`\w *= *-?\d+,\d+ *[,)]`)
	windowsPath        = lazy.Regexp(`["'][^"'$]*\\[^"'$]*\.\w{2,7}["']`)
)

func syntaxHint(line string) *diag.Message {
	keyword := keywordField().FindStringSubmatch(line)
	if keyword != nil {
		return diag.Messagef(`%s is a word of the language: write ["%[1]s"] in place of .%[1]s`, keyword[1])
	}
	for _, habit := range syntaxHabits {
		if regexp.MustCompile(habit.pattern).MatchString(line) {
			return habit.hint
		}
	}
	return nil
}

// checkHabits refuses code that runs, but not as an author used to R, Excel or TeX would mean it.
func (r *Run) checkHabits(root star.Node) (ok bool) {
	ok = true
	star.Walk(root, func(node star.Node) bool {
		at, fault := r.misleading(node)
		if fault != nil {
			r.Faults.Error(diag.Pos{}, r.fault(at, fault))
			ok = false
		}
		literal, isLiteral := node.(*star.Literal)
		if isLiteral && literal.Token == star.STRING && literal.Raw[0] != 'r' && strings.Contains(literal.Raw, `\`) {
			literal.Value = dialect.KeepTeX(literal.Value.(string))
		}
		return true
	})
	return ok
}

func (r *Run) misleading(node star.Node) (star.Position, *diag.Error) {
	notPower := func() *diag.Error { return diag.Faultf("^ is not a power here").WithHint("write x ** y, or pow(x, y)") }
	switch node := node.(type) {
	case *star.BinaryExpr:
		if node.Op == star.CIRCUMFLEX {
			return node.OpPos, notPower()
		}
	case *star.ExprStmt:
		less, isBinary := node.X.(*star.BinaryExpr)
		if isBinary && strings.HasPrefix(r.lines.pos(less.OpPos).Rest(), "<-") {
			return less.OpPos, diag.Faultf("<- does not assign here").Hinted(arrowHint)
		}
	case *star.AssignStmt:
		_, toName := node.LHS.(*star.Ident)
		_, isTuple := node.RHS.(*star.TupleExpr)
		if node.Op == star.CIRCUMFLEX_EQ {
			return node.OpPos, notPower()
		}
		if isTuple && toName && decimalComma().MatchString(r.lines.line(node.OpPos).Text) {
			return star.Start(node.RHS), diag.Faultf("this makes a pair of numbers, not one with decimals").Hinted(pointHint)
		}
	}
	return star.Position{}, nil
}

// maxBrackets stops a parser that would otherwise recurse as deep as it is told.
const maxBrackets = 500

func checkNesting(code string, at diag.Pos) error {
	depth := 0
	for i := range len(code) {
		switch code[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth = max(depth-1, 0)
		}
		if depth > maxBrackets {
			return diag.Errorf(at.Add(i), "the code is nested more than %d deep", maxBrackets)
		}
	}
	return nil
}
