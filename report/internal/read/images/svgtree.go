package images

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// A node is an element of an SVG file or, if it has no name, some text.
type node struct {
	name       string
	offset     int
	attributes map[string]string // with the properties that its style and the style sheets give it
	children   []*node
	text       string
}

const deepest = 200

type tree struct {
	root  *node
	byID  map[string]*node
	sheet strings.Builder
}

// entityForm is how Illustrator declares its namespaces and styles. An entity is never expanded within another.
var entityForm = lazy.Regexp(`<!ENTITY\s+(\S+)\s+"([^"&]{0,300})"`)

func parseTree(file *diag.File) (*tree, error) {
	t, open := &tree{byID: map[string]*node{}}, []*node{{}}
	decoder := xml.NewDecoder(strings.NewReader(file.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	decoder.Entity = map[string]string{"nbsp": "\u00A0"}
	for {
		offset := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, diag.Errorf(file.At(offset), "this is not valid SVG: %v", err)
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.Directive:
			for _, entity := range entityForm().FindAllStringSubmatch(string(token), -1) {
				decoder.Entity[entity[1]] = entity[2]
			}
		case xml.StartElement:
			child := t.add(token, offset)
			parent.children, open = append(parent.children, child), append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			switch parent.name {
			case "style":
				t.sheet.Write(token)
			case "text", "tspan", "textPath":
				parent.children = append(parent.children, &node{text: string(token)})
			}
		}
		if len(open) > deepest {
			return nil, diag.Errorf(file.At(offset), "the drawing is nested more than %d deep", deepest)
		}
	}
	if len(open[0].children) == 0 || open[0].children[0].name != "svg" {
		return nil, diag.Errorf(file.At(0), "this is not an SVG drawing")
	}
	t.root = open[0].children[0]
	applyStyles(t.root, parseSheet(t.sheet.String()))
	return t, nil
}

func (t *tree) add(element xml.StartElement, offset int) *node {
	n := &node{name: element.Name.Local, offset: offset, attributes: make(map[string]string, len(element.Attr))}
	for _, attribute := range element.Attr {
		n.attributes[attribute.Name.Local] = strings.TrimSpace(attribute.Value)
	}
	id := n.attributes["id"]
	if id != "" && t.byID[id] == nil {
		t.byID[id] = n
	}
	return n
}

// target gives the element that "#id" or "url(#id)" names, or nil.
func (t *tree) target(reference string) *node {
	_, id, _ := strings.Cut(reference, "#")
	id, _, _ = strings.Cut(id, ")")
	return t.byID[strings.Trim(id, `"' `)]
}

var (
	ruleForm    = lazy.Regexp(`([^{}]+)\{([^{}]*)\}`)
	commentForm = lazy.Regexp(`(?s)/\*.*?\*/`)
)

// A sheet has the properties of each selector, of which only the last part counts.
type sheet map[string]map[string]string

func parseSheet(text string) sheet {
	s := sheet{}
	for _, rule := range ruleForm().FindAllStringSubmatch(commentForm().ReplaceAllString(text, ""), -1) {
		properties := declarations(rule[2])
		for selector := range strings.SplitSeq(rule[1], ",") {
			parts := strings.Fields(strings.ReplaceAll(selector, ">", " "))
			if len(parts) == 0 {
				continue
			}
			last := parts[len(parts)-1]
			if s[last] == nil {
				s[last] = map[string]string{}
			}
			for name, value := range properties {
				s[last][name] = value
			}
		}
	}
	return s
}

var knownProperties = strings.Fields(`fill fill-opacity fill-rule stroke stroke-opacity stroke-width stroke-dasharray
	stroke-linecap opacity color display visibility clip-path mask filter font font-size font-family font-weight font-style
	text-anchor dominant-baseline stop-color stop-opacity marker-end marker-start vector-effect`)

func declarations(text string) map[string]string {
	properties := map[string]string{}
	for declaration := range strings.SplitSeq(text, ";") {
		name, value, _ := strings.Cut(declaration, ":")
		name = strings.TrimSpace(name)
		if slices.Contains(knownProperties, name) {
			properties[name] = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "!important"))
		}
	}
	return properties
}

func applyStyles(n *node, s sheet) {
	if n.name == "" {
		return
	}
	sources := []map[string]string{s["*"], s[n.name]}
	for class := range strings.FieldsSeq(n.attributes["class"]) {
		sources = append(sources, s["."+class], s[n.name+"."+class])
	}
	for _, properties := range append(sources, s["#"+n.attributes["id"]], declarations(n.attributes["style"])) {
		for name, value := range properties {
			n.attributes[name] = value
		}
	}
	for _, child := range n.children {
		applyStyles(child, s)
	}
}
