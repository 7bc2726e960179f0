package rowcode

import (
	"fmt"
	"hash"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/value"
)

// A snapshot copies a function with all that it uses, and hashes them.
type snapshot struct {
	env      *bind.Env
	index    *index
	hash     hash.Hash
	copies   map[starlark.Value]copied // of what may hold itself
	texts    map[string]bool           // all those in the code and the values
	isSerial bool
	depth    int
}

type copied struct {
	starlark.Value
	number int
}

func (s *snapshot) write(parts ...any) { _, _ = fmt.Fprintf(s.hash, "%#v", parts) } // a hash cannot fail

func (s *snapshot) remember(original, own starlark.Value) {
	s.copies[original] = copied{own, len(s.copies)}
}

func (s *snapshot) freeze() {
	for _, own := range s.copies {
		own.Freeze()
	}
}

func (s *snapshot) of(v starlark.Value) (starlark.Value, error) {
	const deepest = 200
	s.depth++
	defer func() { s.depth-- }()
	if s.depth > deepest {
		return nil, diag.Messagef("a function of a row uses a value that is nested more than %d deep", deepest)
	}
	switch v := v.(type) {
	case *starlark.List, *starlark.Dict, *starlark.Set, *starlark.Function:
		known, isKnown := s.copies[v]
		if isKnown {
			s.write("again", known.number)
			return known.Value, nil
		}
	case starlark.String:
		s.texts[string(v)] = true
	}
	s.write(v.Type(), starlark.Len(v))
	switch v := v.(type) {
	case starlark.NoneType, starlark.Bool, starlark.Int, starlark.Float, starlark.String, starlark.Bytes, value.Markdown:
		s.write(v.String())
		return v, nil
	case starlark.Tuple:
		items, err := s.ofEach(v)
		return items, err
	case *starlark.List, *starlark.Dict, *starlark.Set:
		return s.ofContainer(v.(starlark.Iterable))
	case *starlark.Function:
		return s.ofFunction(v)
	case *starlark.Builtin:
		return s.ofBuiltin(v)
	case *value.Record:
		if v.Source == nil {
			return s.ofRecord(v)
		}
	}
	return s.ofOther(v)
}

func (s *snapshot) ofEach(items []starlark.Value) (starlark.Tuple, error) {
	return value.Each("", items, func(_ string, item starlark.Value) (starlark.Value, error) { return s.of(item) })
}

func (s *snapshot) ofContainer(v starlark.Iterable) (starlark.Value, error) {
	var own starlark.Value
	var add func(original, item starlark.Value) error
	switch v := v.(type) {
	case *starlark.List:
		list := starlark.NewList(nil)
		own, add = list, func(_, item starlark.Value) error { return list.Append(item) }
	case *starlark.Set:
		set := starlark.NewSet(v.Len())
		own, add = set, func(_, item starlark.Value) error { return set.Insert(item) }
	case *starlark.Dict:
		dict := starlark.NewDict(v.Len())
		own, add = dict, func(original, key starlark.Value) error {
			entry, _, _ := v.Get(original) // one of its keys
			entry, err := s.of(entry)
			if err != nil {
				return err
			}
			return dict.SetKey(key, entry)
		}
	}
	s.remember(v, own)
	for original := range starlark.Elements(v) {
		item, err := s.of(original)
		if err == nil {
			err = add(original, item)
		}
		if err != nil {
			return nil, err
		}
	}
	return own, nil
}

func (s *snapshot) ofRecord(r *value.Record) (_ starlark.Value, err error) {
	own := *r
	own.Fields = slices.Clone(r.Fields)
	for i := 0; i < len(r.Fields) && err == nil; i++ {
		s.write(r.Fields[i].Name)
		own.Fields[i].Value, err = s.of(r.Fields[i].Value)
	}
	return &own, err
}

// ofOther takes a value that never changes, such as a series or a life table.
func (s *snapshot) ofOther(v starlark.Value) (starlark.Value, error) {
	if v.Type() == "range" {
		s.write(v.String())
		return v, nil
	}
	content, err := value.JSON(v)
	if err != nil {
		return nil, diag.Faultf("a function of a row cannot use a value of type %s", v.Type()).
			WithHint("take the figures that it needs out of it beforehand; .join() brings in the columns of other rows")
	}
	s.write(string(content))
	shaped, isShaped := v.(value.Shaped)
	if isShaped {
		s.write(value.DimNames(shaped.Shape()))
	}
	s.isSerial = s.isSerial || !value.IsSeries(v) // a result works out its parts when they are asked for
	return v, nil
}

// impure are the built-ins that read a file, add to the report or depend on the calls before them.
const impure = " print read_table tabulate microdata cuadro grafico choropleth check printed_value draws "

func (s *snapshot) ofBuiltin(b *starlark.Builtin) (starlark.Value, error) {
	s.write(b.Name())
	if b.Receiver() == nil && isAmong(impure, b.Name()) {
		return nil, diag.Faultf("a function of a row cannot call %s", b.Name()).
			WithHint("it is called once for each distinct set of values, in no order; fail() stops it and shows the row")
	}
	if b.Receiver() == nil {
		return adapted(b), nil
	}
	receiver, err := s.of(b.Receiver())
	if err != nil {
		return nil, err
	}
	return adapted(b.BindReceiver(receiver)), nil
}

// partsOf gives those of a def or a lambda.
func partsOf(definition syntax.Node) (params []syntax.Expr, body []syntax.Node) {
	lambda, isLambda := definition.(*syntax.LambdaExpr)
	if isLambda {
		return lambda.Params, []syntax.Node{lambda.Body}
	}
	def := definition.(*syntax.DefStmt)
	return def.Params, value.Map(def.Body, func(statement syntax.Stmt) syntax.Node { return statement })
}

func (s *snapshot) definitionOf(f *starlark.Function) syntax.Node {
	return s.index.definitions[placeOf(f.Position())]
}

// outerValue gives that of a name which a function does not set itself, or nil if it has none yet.
func outerValue(f *starlark.Function, name *syntax.Ident) (v starlark.Value, isOuter bool) {
	binding, isBound := name.Binding.(*resolve.Binding)
	if !isBound {
		return nil, false
	}
	switch binding.Scope {
	case resolve.Global:
		return f.Globals()[name.Name], true
	case resolve.Predeclared:
		return f.Module().Predeclared()[name.Name], true
	case resolve.Universal:
		return starlark.Universe[name.Name], true
	case resolve.Free:
		for i := range f.NumFreeVars() {
			free, v := f.FreeVar(i)
			if free.Name == name.Name && placeOf(free.Pos) == placeOf(binding.First.NamePos) {
				return v, true
			}
		}
	}
	return nil, false
}

// outerNames gives the first use of each name that a function takes from outside.
func outerNames(f *starlark.Function, body []syntax.Node) (names []*syntax.Ident) {
	seen := map[string]bool{}
	for _, part := range body {
		syntax.Walk(part, func(node syntax.Node) bool {
			name, isName := node.(*syntax.Ident)
			if !isName || seen[name.Name] {
				return true
			}
			_, seen[name.Name] = outerValue(f, name)
			if seen[name.Name] {
				names = append(names, name)
			}
			return true
		})
	}
	return names
}

func (s *snapshot) ofFunction(f *starlark.Function) (starlark.Value, error) {
	definition := s.definitionOf(f)
	_, body := partsOf(definition)
	outer, scope := outerNames(f, body), operators()
	for _, name := range outer {
		scope[name.Name] = starlark.None // until the function is made, since what it uses may use it in turn
	}
	statement, err := s.restate(f, s.clone(definition), scope)
	if err != nil {
		return nil, err
	}
	file := &syntax.File{Path: f.Position().Filename(), Options: dialect.Options, Stmts: []syntax.Stmt{statement}}
	program, err := starlark.FileProgram(file, scope.Has)
	if err != nil {
		return nil, err
	}
	globals, err := program.Init(&starlark.Thread{}, scope)
	if err != nil {
		return nil, err
	}
	own := globals[globals.Keys()[0]]
	s.remember(f, own)
	for _, name := range outer {
		v, _ := outerValue(f, name)
		if v == nil {
			return nil, diag.Errorf(s.env.Locate(name.NamePos), "%s is not defined", name.Name).
				WithHint("it is set further on; blocks and inline values run from top to bottom")
		}
		err = s.env.AdmitBulk(v)
		if err == nil {
			scope[name.Name], err = s.of(v)
		}
		if err != nil {
			return nil, diag.Placed(s.env.Locate(name.NamePos), err)
		}
	}
	return own, nil
}

// restate gives a statement that defines a function again, with the defaults that it has now.
func (s *snapshot) restate(f *starlark.Function, definition syntax.Node, scope starlark.StringDict) (syntax.Stmt, error) {
	params, _ := partsOf(definition)
	for i := range f.NumParams() {
		name, at := f.Param(i)
		if f.ParamDefault(i) == nil {
			continue
		}
		err := s.env.AdmitBulk(f.ParamDefault(i))
		if err == nil {
			scope["·default "+name], err = s.of(f.ParamDefault(i))
		}
		if err != nil {
			return nil, err
		}
		for _, param := range params {
			pair, hasDefault := param.(*syntax.BinaryExpr)
			if hasDefault && pair.X.(*syntax.Ident).Name == name {
				pair.Y = &syntax.Ident{NamePos: at, Name: "·default " + name}
			}
		}
	}
	statement, isDef := definition.(syntax.Stmt)
	if !isDef {
		name := &syntax.Ident{NamePos: f.Position(), Name: "·function"}
		statement = &syntax.AssignStmt{OpPos: f.Position(), Op: syntax.EQ, LHS: name, RHS: definition.(syntax.Expr)}
	}
	rewrite(statement)
	return statement, nil
}
