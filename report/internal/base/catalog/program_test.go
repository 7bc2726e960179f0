package catalog

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A program is what the tests find in the module's source. A message is a text that is
//   - given for a parameter named form or topic, or assigned to a variable named form;
//   - a phrase that starts with an article, such as "the population";
//   - given to t() by a script of the browser, or marked data-t in a page.
type program struct {
	messages    []message
	literals    map[string]bool
	unmentioned []message        // that are given a dimension's English name outside quotes
	takers      map[string][]int // the positions of those parameters, by function
}

type message struct{ file, text string }

var (
	words       = regexp.MustCompile(`(^|[^%\pL])\pL\pL`)
	phrase      = regexp.MustCompile(`^(the|an?|each) [a-z-]{3,}[a-z' ,-]*$`)
	ofBrowser   = regexp.MustCompile(`\bt\("([^"]+)"|data-t>([^<]+)<|data-t-label="([^"]+)"`)
	englishName = regexp.MustCompile(`\b(Called|DimNames|Combination)\(`)
	notOurText  = regexp.MustCompile(`_test\.go$|/testdata/|/testkit/|/node_modules/|/bundle/|codemirror`)
)

func readProgram(t *testing.T) *program {
	p := &program{literals: map[string]bool{}, takers: map[string][]int{}}
	files := map[string]*ast.File{}
	var names []string
	err := filepath.WalkDir(root, func(name string, _ fs.DirEntry, err error) error {
		switch extension := filepath.Ext(name); {
		case err != nil || notOurText.MatchString(filepath.ToSlash(name)):
		case extension == ".go":
			names = append(names, name)
			files[name], err = parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		case extension == ".js" || extension == ".html":
			err = p.readAsset(name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		ast.Inspect(files[name], p.noteTaker)
	}
	for _, name := range names {
		ast.Inspect(files[name], func(node ast.Node) bool { return p.visit(name, node) })
	}
	return p
}

func (p *program) readAsset(name string) error {
	text, err := os.ReadFile(name)
	for _, match := range ofBrowser.FindAllStringSubmatch(string(text), -1) {
		found := strings.Join(match[1:], "")
		p.literals[found], p.messages = true, append(p.messages, message{name, found})
	}
	return err
}

func (p *program) noteTaker(node ast.Node) bool {
	function, isFunction := node.(*ast.FuncDecl)
	if !isFunction || function.Name.Name == "term" { // whose form is one of a citation style's
		return true
	}
	position := 0
	for _, field := range function.Type.Params.List {
		for _, name := range field.Names {
			if name.Name == "form" || name.Name == "topic" {
				p.takers[function.Name.Name] = append(p.takers[function.Name.Name], position)
			}
			position++
		}
	}
	return false
}

func literal(node ast.Node) (string, bool) {
	switch node := node.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(node.Value)
		return text, err == nil && node.Kind == token.STRING
	case *ast.BinaryExpr:
		start, starts := literal(node.X)
		end, ends := literal(node.Y)
		return start + end, starts && ends && node.Op == token.ADD
	}
	return "", false
}

func (p *program) add(file string, node ast.Node) {
	text, isLiteral := literal(node)
	if isLiteral && words.MatchString(text) && !isMarkup(file, text) {
		p.messages = append(p.messages, message{file, text})
	}
}

func (p *program) visit(file string, node ast.Node) bool {
	switch node := node.(type) {
	case *ast.CallExpr:
		for _, position := range p.takers[calledName(node)] {
			if position < len(node.Args) {
				p.add(file, node.Args[position])
				p.noteDimensions(file, node.Args[position:])
			}
		}
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			name, isName := target.(*ast.Ident)
			if isName && name.Name == "form" && i < len(node.Rhs) && !strings.Contains(file, "cite") {
				p.add(file, node.Rhs[i])
			}
		}
	case *ast.ValueSpec:
		if node.Names[0].Name == "form" && node.Values != nil {
			p.add(file, node.Values[0])
		}
	}
	text, isLiteral := literal(node)
	p.literals[text] = true
	if isLiteral && phrase.MatchString(text) {
		p.add(file, node)
	}
	return !isLiteral
}

// noteDimensions looks through a form and its arguments.
func (p *program) noteDimensions(file string, args []ast.Expr) {
	form, _ := literal(args[0])
	for _, verb := range Verbs(form) {
		if verb.Format == "%q" || verb.Argument+1 >= len(args) {
			continue
		}
		if englishName.MatchString(types.ExprString(args[verb.Argument+1])) {
			p.unmentioned = append(p.unmentioned, message{file, form})
		}
	}
}

func calledName(call *ast.CallExpr) string {
	switch function := call.Fun.(type) {
	case *ast.Ident:
		return function.Name
	case *ast.SelectorExpr:
		owner, isName := function.X.(*ast.Ident)
		if !isName || owner.Name != "fmt" {
			return function.Sel.Name
		}
	}
	return ""
}

// isMarkup tells a writer's form that is XML or PDF, and no message.
func isMarkup(file, text string) bool {
	return strings.Contains(filepath.ToSlash(file), "/write/") && strings.ContainsAny(text, "</{")
}
