package dialect

import (
	"cmp"
	"strings"

	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
)

// A field is one {expression!conversion:specification} of an f-string.
type field struct {
	expression, conversion, specification string
	specificationAt                       int // bytes from the opening brace
	length                                int // with its braces; 0 if it is not closed
}

// longestField keeps a run of unclosed braces from being searched over and over.
const longestField = 2000

// splitField reads the field that text starts with.
func splitField(text string, depth int) (f field) {
	if depth > deepestFormat {
		return f
	}
	text = text[:min(len(text), longestField)]
	brackets, end := 0, 0 // end is that of the expression, once it is known
	for i := 1; i < len(text); i++ {
		c := text[i]
		endsExpression := c == ':' || c == '!' && !strings.HasPrefix(text[i:], "!=")
		switch {
		case end == 0 && (c == '"' || c == '\''):
			quoted, _ := readLiteral(text[i:], depth+1)
			i += len(quoted.text()) - 1
		case c == '(' || c == '[' || c == '{':
			brackets++
		case c == '}' && brackets == 0:
			return newField(text[:i], cmp.Or(end, i))
		case c == ')' || c == ']' || c == '}':
			brackets = max(brackets-1, 0)
		case end == 0 && brackets == 0 && endsExpression:
			end = i
		}
	}
	return f
}

func newField(text string, expressionEnd int) field {
	f := field{expression: text[1:expressionEnd], length: len(text) + 1}
	conversion, specification, _ := strings.Cut(text[expressionEnd:], ":")
	f.conversion, f.specification = strings.TrimPrefix(conversion, "!"), specification
	f.specificationAt = len(text) - len(specification)
	return f
}

var doubleBraces = diag.Messagef("in an f-string, write {{ and }} for braces that are text, as in f\"$e_{{0}}$\"")

func unclosedFormat(pos syntax.Position) error {
	return &Error{pos, diag.Faultf("this f-string, or a { inside it, is never closed").Hinted(doubleBraces)}
}

// expandFormat turns the blanks that stand for an f-string into the calls that write it.
func (m *masking) expandFormat(expr syntax.Expr) syntax.Expr {
	blanks, isLiteral := expr.(*syntax.Literal)
	if !isLiteral {
		return expr
	}
	written, isFormat := m.formats[placeOf(blanks.TokenPos)]
	if !isFormat {
		return expr
	}
	delete(m.formats, placeOf(blanks.TokenPos))
	call, err := written.expand(written.body, advance(blanks.TokenPos, written.prefix+written.quote))
	if err != nil {
		m.err = cmp.Or(m.err, err)
		return expr
	}
	call.Fn.(*syntax.Ident).NamePos = blanks.TokenPos
	_, call.Rparen = blanks.Span()
	return call
}

// fieldMark stands for each field while the text around them is read as one string.
const fieldMark = "\uF8FF"

// expand gives the call that joins the texts and fields of a body that starts at pos.
func (l literal) expand(body string, pos syntax.Position) (*syntax.CallExpr, error) {
	var text strings.Builder
	var fields []syntax.Expr
	start := pos
	for body != "" {
		step := nextStep(body)
		switch step {
		case "{{", "}}":
			text.WriteString(step[:1])
		case "}":
			return nil, &Error{pos, diag.Faultf("this } closes no field").Hinted(doubleBraces)}
		case "{":
			f := splitField(body, 0)
			call, err := l.fieldCall(f, body, pos)
			if err != nil {
				return nil, err
			}
			step = body[:f.length]
			fields = append(fields, call)
			text.WriteString(fieldMark)
		default:
			text.WriteString(step)
		}
		pos, body = advance(pos, step), body[len(step):]
	}
	texts, err := l.unquote(text.String(), start)
	if err != nil {
		return nil, err
	}
	if len(texts) != len(fields)+1 {
		return nil, &Error{start, diag.Messagef("an f-string cannot hold the character U+F8FF")}
	}
	parts := []syntax.Expr{stringAt(start, texts[0])}
	for i, f := range fields {
		parts = append(parts, f, stringAt(start, texts[i+1]))
	}
	return CallAt(start, JoinParts, parts...), nil
}

// nextStep gives a doubled brace, a single one, or the text up to the next.
func nextStep(body string) string {
	brace := strings.IndexAny(body, "{}")
	switch {
	case brace < 0:
		return body
	case brace > 0:
		return body[:brace]
	case strings.HasPrefix(body, "{{"), strings.HasPrefix(body, "}}"):
		return body[:2]
	}
	return body[:1]
}

func (l literal) fieldCall(f field, body string, pos syntax.Position) (syntax.Expr, error) {
	switch {
	case f.length == 0:
		return nil, unclosedFormat(pos)
	case strings.TrimSpace(f.expression) == "":
		return nil, &Error{pos, diag.Faultf("this field of an f-string is empty").Hinted(doubleBraces)}
	}
	// In parentheses, the expression may have leading spaces and line ends. They take the braces' columns.
	expr, err := ParseExpr("("+f.expression+")", pos)
	if err != nil {
		return nil, err
	}
	specification, err := l.expand(f.specification, advance(pos, body[:f.specificationAt]))
	if err != nil {
		return nil, err
	}
	inside := advance(pos, "{")
	return CallAt(inside, FormatField, expr, stringAt(inside, f.conversion), specification), nil
}

// unquote reads the escapes of the text between the fields.
func (l literal) unquote(text string, pos syntax.Position) ([]string, error) {
	if !l.isRaw() && strings.Contains(text, `\`) {
		pos.Col = max(pos.Col-int32(len(l.quote)), 1)
		source := syntax.FilePortion{Content: []byte(l.quote + text + l.quote), FirstLine: pos.Line, FirstCol: pos.Col}
		expr, err := Options.ParseExpr(pos.Filename(), source, 0)
		if err != nil {
			return nil, err
		}
		read, isString := expr.(*syntax.Literal)
		if isString {
			text = KeepTeX(read.Value.(string))
		}
	}
	return strings.Split(text, fieldMark), nil
}

// stringAt makes a literal that is marked as raw, since its escapes have been read.
func stringAt(pos syntax.Position, text string) syntax.Expr {
	return &syntax.Literal{Token: syntax.STRING, TokenPos: pos, Raw: "r", Value: text}
}
