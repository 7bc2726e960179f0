package basics

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

type numFormat int

const (
	_ numFormat = iota // a plain number
	pValue
)

type numArgs struct {
	X      starlark.Value `arg:"x"`
	Digits *bind.Digits   `arg:"digits="`
	Group  *bool          `arg:"group="`
	Format numFormat      `arg:"format=number" choices:"number,p"`
}

func (args numArgs) spell(x float64, marks numfmt.Marks) (string, error) {
	if args.Format == pValue {
		digits := cmp.Or(args.Digits, new(bind.Digits(numfmt.PDigits)))
		return marks.P(x, int(*digits))
	}
	group := !numfmt.IsYear(x)
	if args.Group != nil {
		group = *args.Group
	}
	if args.Digits == nil {
		return marks.Free(x, group), nil
	}
	return marks.Format(x, int(*args.Digits), group), nil
}

func num(c *bind.Call, args numArgs) (starlark.Value, error) {
	write := func(name string, v starlark.Value) (starlark.Value, error) {
		x, err := value.Number(name, v)
		if err != nil {
			return nil, err
		}
		text, err := args.spell(x, c.Language.Marks)
		return starlark.String(text), err
	}
	if !value.IsSeries(args.X) && !value.IsList(args.X) {
		return write("x", args.X)
	}
	texts, err := value.ListOf("x", args.X, write)
	return starlark.NewList(texts), err
}

type textArgs struct {
	Text string `arg:"text"`
}

func markdown(_ *bind.Call, args textArgs) (starlark.Value, error) {
	return value.Markdown(args.Text), nil
}

func literal(_ *bind.Call, args textArgs) (starlark.Value, error) {
	return starlark.String(value.Escape(args.Text)), nil
}

type recordArgs struct {
	Fields []starlark.Tuple `arg:"**fields"`
}

func makeRecord(_ *bind.Call, args recordArgs) (starlark.Value, error) {
	fields := value.Map(args.Fields, func(pair starlark.Tuple) value.Field {
		name, _ := value.Text("", pair[0]) // the name of an argument is always text
		return value.Field{Name: name, Value: pair[1]}
	})
	return value.NewRecord("record", fields...), nil
}
