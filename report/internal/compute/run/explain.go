package run

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/compute/lang"
)

const (
	powerHint  = "write pow(x, y) for a power"
	formatHint = "num(x, 2) writes a number with two decimals; join texts with +"
	importHint = `every function is built in; load("file.star", "name") shares your own`
	arrowHint  = "assign with =, as in x = 1"
)

// habits gives the spelling that works for names from R, Python and Excel.
var habits = map[string]string{
	"TRUE": "write True", "FALSE": "write False", "true": "write True", "false": "write False", "T": "write True", "F": "write False",
	"NULL": "write None", "NA": "write None", "null": "write None", "c": "write a list in brackets, as in [1, 2, 3]",
	"log": "write ln(x), or log10(x)", "seq": "write range(first, end, step), which stops before end", "length": "write len(x)",
	"paste": "join texts with +", "paste0": "join texts with +", "sprintf": formatHint, "format": formatHint, "math": "write sqrt(x), exp(x), ln(x) and so on, with no module",
	"library": importHint, "read_csv": "write read_table(path)", "read": "write read_table(path)",
	"ifelse": "write a if condition else b", "function": "write def name(x): or lambda x: ...", "rev": "write reversed(x)", "pi": "write 3.141592653589793",
}

// syntaxHabits are sought in a line that does not parse.
var syntaxHabits = [][2]string{
	{`[“”‘’«»]`, `these are curly quotes, as a word processor makes them; retype them as " or '`},
	{`[−–—]`, "this is a dash, as a word processor makes it; retype it as -"},
	{`\x{A0}`, "the line has a no-break space; retype it"},
	{`[\w)\]] *\*\* *[-\w(]`, powerHint},
	{`<-`, arrowHint},
	{`\w\$\w`, "write table.column"},
	{`\bf["']`, formatHint},
	{`^\s*(import|from) `, importHint},
	{`&&|\|\|`, "write and, or"},
	{`[=(] *\d+:\d+`, "write range(first, end), which stops before end"},
	{`\bfunction *\(`, habits["function"]},
	{`\d_\d`, "write a number with no marks but the decimal point"},
	{`\w *[<>]=? *[\w.]+ *[<>]`, "write a < b and b < c"},
}

var (
	undefinedName = lazy.Regexp(`^undefined: (\S+)(?: \(did you mean (\S+)\?\))?`)
	keywordField  = lazy.Regexp(`[\pL\d_)\]]\.(def|in|and|or|not|if|else|for|pass|load|del|from|global|class|is|as)\b`)
	badEscape     = lazy.Regexp(`invalid escape sequence|non-ASCII (hex|octal) escape`)
)

func (r *Run) fault(at star.Position, message string) *diag.Error {
	fault := diag.Errorf(r.lines.pos(at), "%s", message)
	fault.Calls = r.loads
	return fault
}

// report lists a fault of Starlark's, and gives where in the outermost code it arose.
func (r *Run) report(err error, fallback diag.Pos) (outermost []star.Position) {
	if failed, ok := errors.AsType[*starlark.EvalError](err); ok {
		if !errors.Is(err, errReported) {
			r.Faults.Error(fallback, r.explainRun(failed))
		}
		return []star.Position{failed.CallStack[0].Pos}
	}
	if list, ok := errors.AsType[resolve.ErrorList](err); ok {
		for _, item := range list {
			r.Faults.Error(fallback, r.explainName(item))
			outermost = append(outermost, item.Pos)
		}
		return outermost
	}
	if bad, ok := errors.AsType[star.Error](err); ok {
		fault := r.fault(bad.Pos, "syntax error: "+bad.Msg)
		if i := slices.IndexFunc(syntaxHabits, func(h [2]string) bool { return regexp.MustCompile(h[0]).MatchString(r.lines.line(bad.Pos).Text) }); i >= 0 {
			fault.Hint = syntaxHabits[i][1]
		}
		if keyword := keywordField().FindStringSubmatch(r.lines.line(bad.Pos).Text); keyword != nil {
			fault.Hint = fmt.Sprintf(`%s is a word of the language: write ["%[1]s"] in place of .%[1]s`, keyword[1])
		}
		if badEscape().MatchString(bad.Msg) {
			fault.Hint = `put r before a string that has backslashes, as in r"$\alpha$"`
		}
		err = fault
	}
	r.Faults.Error(fallback, err)
	return nil
}

func (r *Run) explainName(item resolve.Error) *diag.Error {
	match := undefinedName().FindStringSubmatch(item.Msg)
	if match == nil {
		fault := r.fault(item.Pos, item.Msg)
		if strings.Contains(item.Msg, "may not follow *args") {
			fault.Hint = "put the *list last; cuadro, group and grafico also take a list without the *"
		}
		return fault
	}
	name := match[1]
	fault := r.fault(item.Pos, fmt.Sprintf("%s is not defined", name))
	known := append(starlark.Universe.Keys(), "params", match[2])
	for builtin := range lang.Signatures() {
		known = append(known, builtin)
	}
	later := false
	r.eachStatement(func(s *statement) {
		known, later = append(known, s.sets...), later || slices.Contains(s.sets, name)
	})
	switch {
	case later:
		fault.Hint = "it is set further on; blocks and inline values run from top to bottom"
	case habits[name] != "":
		fault.Hint = habits[name]
	default:
		fault.Hint = diag.DidYouMean(name, known)
	}
	return fault
}

func (r *Run) explainRun(failed *starlark.EvalError) *diag.Error {
	for inner := failed; inner != nil; inner, _ = errors.AsType[*starlark.EvalError](inner.Unwrap()) {
		failed = inner // a loaded module's own fault has the whole stack
	}
	fault := diag.Placed(diag.Pos{}, failed)
	switch message := fault.Message; {
	case r.ctx.Err() != nil:
		fault = diag.Placed(diag.Pos{}, context.Cause(r.ctx))
	case strings.Contains(message, "unknown conversion"), strings.Contains(message, "format spec"):
		fault.Hint = formatHint
	case strings.Contains(message, "called recursively"):
		fault.Hint = "a function cannot call itself; use a while loop"
	case strings.Contains(message, "invalid slice operand series"):
		fault.Hint = "write s.between(first, last)"
	case strings.Contains(message, "series value does not support item assignment"):
		fault.Hint = "a series never changes; s.merge({age: value}) gives a new one"
	}
	callee := "the data read"
	for _, frame := range slices.Backward(failed.CallStack) {
		if frame.Name == enterStep {
			break // what lies beyond is the program that evaluates the text
		}
		if frame.Pos.Line == 0 || frame.Pos.Filename() != programName {
			continue
		}
		pos := r.lines.pos(frame.Pos)
		if strings.HasPrefix(pos.Rest(), "(") {
			pos = pos.WordStart()
		}
		switch {
		case fault.Pos.File == nil:
			fault.Pos = pos
		case callee == "<toplevel>":
			fault.Calls = append(fault.Calls, diag.Call{Pos: pos, What: "loaded here"})
		case callee != "the data read":
			fault.Calls = append(fault.Calls, diag.Call{Pos: pos, What: "the call of " + callee})
		case fault.Pos.File != pos.File:
			fault.Calls = append(fault.Calls, diag.Call{Pos: pos, What: "used here"})
		}
		callee = frame.Name
	}
	return fault
}

// checkHabits refuses code that runs, but not as an author used to R, Excel or TeX would mean it.
func (r *Run) checkHabits(root star.Node) (ok bool) {
	ok = true
	refuse := func(at star.Position, message, hint string) {
		r.Faults.Error(diag.Pos{}, r.fault(at, message).WithHint(hint))
		ok = false
	}
	star.Walk(root, func(node star.Node) bool {
		switch node := node.(type) {
		case *star.BinaryExpr:
			if node.Op == star.CIRCUMFLEX {
				refuse(node.OpPos, "^ is not a power here", powerHint)
			}
		case *star.ExprStmt:
			if less, isBinary := node.X.(*star.BinaryExpr); isBinary && strings.HasPrefix(r.lines.pos(less.OpPos).Rest(), "<-") {
				refuse(less.OpPos, "<- does not assign here", arrowHint)
			}
		case *star.AssignStmt:
			_, toName := node.LHS.(*star.Ident)
			if node.Op == star.CIRCUMFLEX_EQ {
				refuse(node.OpPos, "^ is not a power here", powerHint)
			} else if _, isTuple := node.RHS.(*star.TupleExpr); isTuple && toName && decimalComma().MatchString(r.lines.line(node.OpPos).Text) {
				refuse(star.Start(node.RHS), "this makes a pair of numbers, not one with decimals", "code uses a decimal point, as in 0.5")
			}
		case *star.Literal:
			if node.Token == star.STRING && strings.Contains(node.Raw, "$") && node.Raw[0] != 'r' {
				node.Value = keepTeX(node.Raw, node.Value.(string))
			}
		}
		return true
	})
	return ok
}

var (
	decimalComma = lazy.Regexp(`= *-?\d+,\d+ *(#|$)`)
	mathSpan     = lazy.Regexp(`\$[^$]+\$`)
	// \alpha, \beta, \frac, \rho, \text and \vec start with escapes of Starlark's.
	eatenEscapes = strings.NewReplacer("\a", `\a`, "\b", `\b`, "\f", `\f`, "\r", `\r`, "\t", `\t`, "\v", `\v`, "\neq", `\neq`, "\nu", `\nu`, "\nabla", `\nabla`)
)

// keepTeX gives back their backslash to the TeX commands between dollar signs.
func keepTeX(raw, value string) string {
	if !strings.Contains(raw, `\`) {
		return value
	}
	return mathSpan().ReplaceAllStringFunc(value, eatenEscapes.Replace)
}

// maxBrackets stops a parser that would otherwise recurse as deep as it is told.
const maxBrackets = 500

func checkNesting(code string, at diag.Pos) error {
	depth := 0
	for i := range len(code) {
		switch code[i] {
		case '(', '[', '{':
			if depth++; depth > maxBrackets {
				return diag.Errorf(at.Add(i), "the code is nested more than %d deep", maxBrackets)
			}
		case ')', ']', '}':
			depth = max(depth-1, 0)
		}
	}
	return nil
}
