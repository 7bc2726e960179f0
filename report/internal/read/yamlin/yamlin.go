// Package yamlin reads YAML into typed values, and names the line and column of every fault
// and unknown key, which the library's own decoder does not.
package yamlin

import (
	"encoding"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// A Node is a YAML value with its place. A struct field of this type receives its value as it is.
type Node struct {
	*yaml.Node
	lines []diag.Pos // where each line of the YAML starts
}

var errorLine = lazy.Regexp(`^yaml: (?:line (\d+): )?(.*)`)

var keyWithSpaces = lazy.Regexp(`(?m)^[- \x{A0}]*(?:[\pL\pN_-]+:[ \x{A0}]*)?`)

// Parse reads text that starts at origin. An empty text gives a Node that is not Set.
func Parse(text string, origin diag.Pos) (Node, error) {
	root := Node{}
	offset := 0
	for line := range strings.Lines(text + "\n") {
		root.lines = append(root.lines, origin.Add(offset))
		offset += len(line)
	}
	// Text pasted from a page or a word processor has no-break spaces where YAML needs plain ones.
	withPlainSpaces := func(key string) string { return strings.ReplaceAll(key, "\u00A0", " ") }
	text = keyWithSpaces().ReplaceAllStringFunc(text, withPlainSpaces)
	var document yaml.Node
	err := yaml.Unmarshal([]byte(text), &document)
	if err != nil {
		return root, root.explain(text, err)
	}
	if len(document.Content) > 0 {
		root.Node = document.Content[0]
	}
	return root, nil
}

// badEscape finds, between double quotes, a backslash that YAML gives no meaning.
var badEscape = lazy.Regexp(`"[^"]*\\[^0abtnvfre "/\\N_LP]`)

var unquoted = lazy.Regexp(`^\s*([\w-]+): +([^"'{\[|>\s].*(: .*|:)|[\x60@*%&].*|\$.*: .*)$`)

func (n Node) explain(text string, err error) error {
	line, message := 0, err.Error()
	match := errorLine().FindStringSubmatch(message)
	if match != nil {
		line, _ = strconv.Atoi(match[1])
		line, message = max(line-1, 0), match[2]
	}
	lines := strings.Split(text, "\n")
	for i := min(line, len(lines)-1); i < min(line+2, len(lines)); i++ {
		match := unquoted().FindStringSubmatch(lines[i])
		if match != nil {
			key, value := match[1], match[2]
			at := n.lines[i].Add(strings.Index(lines[i], value))
			fault := diag.Errorf(at, "the value of %s has a colon, or starts with a sign, that YAML takes for its own", key)
			return fault.WithHint("put it in quotes: %s: '%s'", key, strings.ReplaceAll(value, "'", "''"))
		}
	}
	fault := diag.Errorf(n.lines[min(line, len(n.lines)-1)], "this is not valid YAML: %v", errors.New(message))
	switch {
	case badEscape().MatchString(lines[min(line, len(lines)-1)]):
		fault.Hint = diag.Messagef("use single quotes around text that has backslashes")
	case strings.Contains(text, "\t"):
		fault.Hint = diag.Messagef("indent with spaces, not tabs")
	}
	return fault
}

// Set tells whether a value was given.
func (n Node) Set() bool { return n.Node != nil && n.Tag != "!!null" }

// Pos is where the value's text starts.
func (n Node) Pos() diag.Pos {
	if n.Node == nil || len(n.lines) == 0 {
		return diag.Pos{}
	}
	pos := n.lines[min(max(n.Line-1, 0), len(n.lines)-1)].AddRunes(n.Column - 1)
	first, _, _ := strings.Cut(n.Value, "\n")
	if n.Style != 0 {
		pos, _ = pos.Find(first[:min(len(first), 20)], 40)
	}
	return pos
}

func (n Node) child(node *yaml.Node) Node {
	if node.Kind == yaml.AliasNode && node.Alias.Kind == yaml.ScalarNode {
		node = node.Alias // other aliases could expand without bound, and are refused by kind
	}
	return Node{node, n.lines}
}

// IsScalar tells a single value from a list or a mapping.
func (n Node) IsScalar() bool { return n.Set() && n.Kind == yaml.ScalarNode }

// IsMapping tells whether the value has keys.
func (n Node) IsMapping() bool { return n.Set() && n.Kind == yaml.MappingNode }

// IsList tells whether the value is a sequence.
func (n Node) IsList() bool { return n.Set() && n.Kind == yaml.SequenceNode }

// Items gives the members of a list; any other value is a list of one.
func (n Node) Items() []Node {
	if !n.Set() {
		return nil
	}
	if !n.IsList() {
		return []Node{n}
	}
	items := make([]Node, len(n.Content))
	for i, item := range n.Content {
		items[i] = n.child(item)
	}
	return items
}

// A Pair is one entry of a mapping.
type Pair struct{ Key, Value Node }

// Pairs gives the entries of a mapping, and reports repeated keys or another kind of value.
func (n Node) Pairs(faults *diag.List) []Pair {
	if !n.IsMapping() {
		if n.Set() {
			faults.Errorf(n.Pos(), "expected names with values, as in {name: value}")
		}
		return nil
	}
	var pairs []Pair
	seen := map[string]Node{}
	for i := 0; i+1 < len(n.Content); i += 2 {
		key := n.child(n.Content[i])
		first, repeated := seen[key.Value]
		if repeated {
			faults.Errorf(key.Pos(), "%q is given twice; the first is at %s", key.Value, first.Pos())
			continue
		}
		seen[key.Value] = key
		pairs = append(pairs, Pair{key, n.child(n.Content[i+1])})
	}
	return pairs
}

// Into sets the fields of a struct that the node names, by their yaml tags, and leaves the
// rest. A string field tagged choices:"a b" accepts only those. Unknown keys are warnings.
func Into[T any](n Node, target *T, faults *diag.List) {
	n.into(reflect.ValueOf(target).Elem(), "", faults)
}

func (n Node) into(target reflect.Value, choices string, faults *diag.List) {
	if !n.Set() {
		return
	}
	if target.Kind() == reflect.Pointer && target.IsNil() {
		target.Set(reflect.New(target.Type().Elem()))
	}
	switch custom := target.Addr().Interface().(type) {
	case *Node:
		*custom = n
		return
	case encoding.TextUnmarshaler:
		err := custom.UnmarshalText([]byte(n.Value))
		if err != nil {
			faults.Error(n.Pos(), err)
		}
		return
	}
	switch target.Kind() {
	case reflect.Struct:
		for _, pair := range n.Pairs(faults) {
			pair.into(target, faults)
		}
	case reflect.Slice:
		items := n.Items()
		target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
		for i, item := range items {
			item.into(target.Index(i), choices, faults)
		}
	case reflect.Pointer:
		n.into(target.Elem(), choices, faults)
	default:
		allowed := strings.Fields(choices)
		if choices != "" && !slices.Contains(allowed, n.Value) {
			faults.Error(n.Pos(), diag.Faultf("%q is not a choice here", n.Value).Hinted(diag.Suggest(n.Value, allowed)))
		} else if target.Kind() == reflect.String && n.IsScalar() {
			target.SetString(n.Value)
		} else if !n.IsScalar() || n.Decode(target.Addr().Interface()) != nil {
			faults.Errorf(n.Pos(), "expected %s here", scalarNames[target.Kind()])
		}
	}
}

// Assign sets the field of a struct that one entry names.
func Assign[T any](p Pair, target *T, faults *diag.List) {
	p.into(reflect.ValueOf(target).Elem(), faults)
}

var knownFields sync.Map // reflect.Type → []reflect.StructField

func fieldsOf(t reflect.Type) []reflect.StructField {
	fields, known := knownFields.Load(t)
	if !known {
		fields, _ = knownFields.LoadOrStore(t, reflect.VisibleFields(t))
	}
	return fields.([]reflect.StructField)
}

func (p Pair) into(target reflect.Value, faults *diag.List) {
	var known []string
	for _, field := range fieldsOf(target.Type()) {
		name := field.Tag.Get("yaml")
		if name == "" {
			continue
		}
		if name == p.Key.Value {
			p.Value.into(target.FieldByIndex(field.Index), field.Tag.Get("choices"), faults)
			return
		}
		known = append(known, name)
	}
	unknown := diag.Errorf(p.Key.Pos(), "unknown key %q", p.Key.Value)
	hint := diag.DidYouMean(p.Key.Value, known)
	if hint != nil {
		unknown.Message = diag.Messagef("%v; %v", unknown.Message, hint)
	} else {
		unknown.Hint = diag.Messagef("the keys are %s", strings.Join(known, ", "))
	}
	faults.Warn(unknown.Pos, unknown)
}

var scalarNames = map[reflect.Kind]string{
	reflect.Bool:    "true or false",
	reflect.String:  "plain text",
	reflect.Float64: "a number",
	reflect.Int:     "a whole number",
}
