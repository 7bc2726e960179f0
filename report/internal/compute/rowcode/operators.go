package rowcode

import (
	"slices"
	"sync"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/cell"
)

// The operators have names that no casebook can write.
const (
	indexName  = "·index"
	textName   = "·text"
	methodName = "·call"
)

func comparisonName(op syntax.Token) string { return "·compare" + op.String() }

type operator func(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error)

func (o operator) named(name string) *starlark.Builtin {
	call := func(t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		return o(t, args, kwargs)
	}
	return starlark.NewBuiltin(name, call)
}

var guards = sync.OnceValue(guard.Builtins)

// operators gives a new scope that has them.
func operators() starlark.StringDict {
	all := map[string]operator{indexName: indexOperator, textName: textOperator, methodName: callMethod}
	for op := syntax.LT; op <= syntax.NEQ; op++ {
		all[comparisonName(op)] = func(t *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			holds, err := compare(t, op, args[0], args[1])
			return starlark.Bool(holds), err
		}
	}
	scope := starlark.StringDict{}
	for name, o := range all {
		scope[name] = o.named(name)
	}
	return scope
}

// textOperator gives a whole number as its digits, to be cut or searched: 13101 is a code as much as 01101 is.
func textOperator(_ *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	whole, isWhole := args[0].(starlark.Int)
	if isWhole {
		return starlark.String(whole.String()), nil
	}
	return args[0], nil
}

func isSequence(v starlark.Value) bool { return v.Type() == "tuple" || v.Type() == "list" }

func compare(t *starlark.Thread, op syntax.Token, a, b starlark.Value) (bool, error) {
	if op == syntax.EQL || op == syntax.NEQ {
		areEqual, err := equal(t, a, b, starlark.CompareLimit)
		return areEqual == (op == syntax.EQL), err
	}
	x, err := ordered(a, b)
	if err != nil {
		return false, err
	}
	y, err := ordered(b, a)
	if err != nil {
		return false, err
	}
	first, isNumber := x.(starlark.Float)
	second, isOtherNumber := y.(starlark.Float)
	if isNumber && isOtherNumber {
		t.Local(callerKey).(*caller).row.Compared(float64(max(first, second)), float64(min(first, second)))
	}
	return starlark.Compare(op, x, y)
}

// ordered gives a value as it is put in order with another. A label stands for its code, and so do digits.
func ordered(v, other starlark.Value) (starlark.Value, error) {
	own, isCoded := v.(coded)
	if isCoded && own.IsUnknown() {
		return nil, errMissing
	}
	x, isNumber := numberOf(v)
	text, isText := v.(starlark.String)
	_, isWithNumber := numberOf(other)
	if isText && isWithNumber {
		x, isNumber = codeOf(string(text), other)
	}
	if isNumber {
		return starlark.Float(x), nil
	}
	return convert(v, asNumber, 0)
}

// codeOf gives the number that a text stands for in the column of a value.
func codeOf(text string, beside starlark.Value) (x float64, isNumber bool) {
	own, isCoded := beside.(coded)
	if isCoded && own.Label() != nil {
		code, isLabel := own.Label().Among.Code(text)
		if isLabel {
			return code.Float(), code.IsNumber()
		}
	}
	whole, isWhole := cell.Whole(text)
	return float64(whole), isWhole
}

func equal(t *starlark.Thread, a, b starlark.Value, depth int) (bool, error) {
	areEqual, err := equalAsCodes(t, a, b, depth)
	t.Local(callerKey).(*caller).noteSought(a, b, areEqual)
	return areEqual, err
}

// noteSought follows the casebook's texts, so that one which is written otherwise than in the file is told.
// Two of them that differ say nothing: they may be a setting and its test, as in sexo == "ambos".
func (c *caller) noteSought(a, b starlark.Value, areEqual bool) {
	if c.hasFound {
		return
	}
	text, isOwn := c.ownText(a)
	other, isOtherOwn := c.ownText(b)
	if isOtherOwn {
		text = other
	}
	if !isOwn && !isOtherOwn || isOwn && isOtherOwn && !areEqual {
		return
	}
	if areEqual || !c.sought[text] {
		c.row.Sought(text, areEqual)
		c.sought[text], c.hasFound = true, areEqual
	}
}

// ownText tells a text of the casebook that is no number: of those, some are often absent.
func (c *caller) ownText(v starlark.Value) (text string, isOwn bool) {
	written, isText := v.(starlark.String)
	text = string(written)
	return text, isText && text != "" && c.texts[text] && !cell.IsNumber(text)
}

func equalAsCodes(t *starlark.Thread, a, b starlark.Value, depth int) (bool, error) {
	if isSequence(a) && a.Type() == b.Type() && starlark.Len(a) == starlark.Len(b) && depth > 0 {
		for i := range starlark.Len(a) {
			areEqual, err := equal(t, a.(starlark.Indexable).Index(i), b.(starlark.Indexable).Index(i), depth-1)
			if !areEqual || err != nil {
				return false, err
			}
		}
		return true, nil
	}
	x, isNumber := numberOf(a)
	y, isOtherNumber := numberOf(b)
	text, isText := b.(starlark.String)
	own, isCoded := a.(coded)
	_, isOtherCoded := b.(coded)
	switch {
	case isNumber && isOtherNumber:
		return x == y, nil
	case isText && isCoded:
		return own.isCalled(t, string(text)), nil
	case isText && isNumber:
		whole, isWhole := cell.Whole(string(text))
		return isWhole && float64(whole) == x, nil
	case a.Type() == "string" && (isOtherNumber || isOtherCoded):
		return equalAsCodes(t, b, a, depth)
	}
	return starlark.EqualDepth(a, b, max(depth, 1))
}

// isCalled tells a value's label or its code, and notes a text in the casebook that is no label of its column.
func (c coded) isCalled(t *starlark.Thread, text string) bool {
	if text == c.Name() || text == c.String() {
		return true
	}
	whole, isWhole := cell.Whole(text)
	if isWhole {
		return c.IsNumber() && float64(whole) == c.Float()
	}
	caller := t.Local(callerKey).(*caller)
	if c.Label() != nil && caller.texts[text] && (c.IsNumber() || c.Name() == c.String()) {
		_, isLabel := c.Label().Among.Code(text)
		if !isLabel {
			caller.row.Stray(text, c.Label().Among)
		}
	}
	return false
}

// formsOf gives the keys under which a dict, a set or a series may have a value.
func formsOf(v starlark.Value) []starlark.Value {
	const mostForms = 256
	switch v := v.(type) {
	case coded:
		return []starlark.Value{v.name(), v.plain(), v.text(), v}
	case starlark.Bool:
		x, _ := numberOf(v)
		return []starlark.Value{v, value.WholeOrFloat(x)}
	case starlark.Int:
		forms := []starlark.Value{v, starlark.String(v.String())}
		x, _ := numberOf(v)
		if x == 0 || x == 1 {
			forms = append(forms, v.Truth())
		}
		return forms
	case starlark.String:
		whole, isWhole := cell.Whole(string(v))
		if isWhole {
			return []starlark.Value{v, starlark.MakeInt64(whole)}
		}
	case starlark.Tuple:
		forms := []starlark.Value{starlark.Tuple{}}
		for _, item := range v {
			var longer []starlark.Value
			for _, form := range formsOf(item) {
				for _, start := range forms {
					longer = append(longer, append(slices.Clip(start.(starlark.Tuple)), form))
				}
			}
			forms = longer[:min(len(longer), mostForms)]
		}
		return forms
	}
	return []starlark.Value{v}
}

// lookUp gives the entry of any form of a key. If there is none, the fault is that of the first.
func lookUp(in starlark.Mapping, key starlark.Value) (entry starlark.Value, isThere bool, first error) {
	own, isCoded := key.(coded)
	if isCoded && own.IsUnknown() && value.IsSeries(in) {
		_, isThere, _ = in.Get(own.name()) // the code of an unknown age is no age
		if !isThere {
			return nil, false, errMissing
		}
	}
	for i, form := range formsOf(key) {
		entry, isThere, err := in.Get(form)
		if isThere && err == nil {
			return entry, true, nil
		}
		if i == 0 {
			first = err
		}
	}
	return nil, false, first
}

func indexOperator(t *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	switch in := args[0].(type) {
	case *row:
		name, err := value.Text("a column's name", args[1])
		if err != nil {
			return nil, err
		}
		return in.present(name)
	case starlark.Mapping:
		entry, isThere, err := lookUp(in, args[1])
		if !isThere && err == nil {
			err = diag.Messagef("%s is not among the keys of this %s", args[1], in.Type())
		}
		return entry, err
	case starlark.Int:
		return indexOperator(t, starlark.Tuple{starlark.String(in.String()), args[1]}, nil)
	case starlark.Indexable:
		given, err := convert(args[1], asAmount, 0)
		if err != nil {
			return nil, err
		}
		i, err := value.Integer("the index", given, -in.Len(), in.Len()-1)
		if err != nil {
			return nil, err
		}
		return in.Index((i + in.Len()) % in.Len()), nil
	}
	return nil, value.WrongType("the value", diag.Messagef("a list"), args[0])
}

// search is "in".
func search(t *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	wanted, among := args[0], args[1]
	guarded := func(wanted, among starlark.Value) (starlark.Value, error) {
		return guards()[guard.Search].(*starlark.Builtin).CallInternal(t, starlark.Tuple{wanted, among}, nil)
	}
	switch among := among.(type) {
	case *row:
		name, _ := starlark.AsString(wanted)
		_, err := among.plan.Find(name)
		return starlark.Bool(err == nil), nil
	case coded:
		return search(t, starlark.Tuple{wanted, among.name()}, nil)
	case *starlark.List, starlark.Tuple:
		return searchItems(t, wanted, among.(starlark.Indexable))
	}
	if among.Type() == "range" {
		number, err := convert(wanted, asAmount, 0)
		if err != nil {
			return nil, err
		}
		wanted = number
	}
	var fault error
	isAnswered := false
	for _, form := range formsOf(wanted) {
		isIn, err := guarded(form, among)
		if isIn == starlark.True {
			return isIn, nil
		}
		fault, isAnswered = err, isAnswered || err == nil
	}
	if isAnswered {
		return starlark.False, nil
	}
	return nil, fault
}

func searchItems(t *starlark.Thread, wanted starlark.Value, among starlark.Indexable) (starlark.Value, error) {
	_, hasParts := wanted.(starlark.Iterable)
	if hasParts {
		err := bind.EnvOf(t).AdmitBulk(wanted, among)
		if err != nil {
			return nil, err
		}
	}
	for i := range among.Len() {
		areEqual, err := equal(t, wanted, among.Index(i), starlark.CompareLimit)
		if areEqual || err != nil {
			return starlark.Bool(areEqual), err
		}
	}
	return starlark.False, nil
}
