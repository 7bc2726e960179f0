package guard

import (
	"math/big"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

const maxIntegerBits = 1 << 16

func operate(thread *starlark.Thread, op syntax.Token, a, b starlark.Value) (starlark.Value, error) {
	env := bind.EnvOf(thread)
	onSeries := value.IsSeries(a) || value.IsSeries(b)
	switch {
	case a == starlark.None || b == starlark.None:
		return nil, diag.Messagef("one side of %s is a missing value (None)", op)
	case onSeries && value.Operations[op] != nil:
		return operateOnSeries(env, op, a, b)
	case !isDefined(op, a, b):
		return nil, undefined(op, a, b)
	case op == syntax.STARSTAR:
		return power(env, a, b)
	}
	err := weighOperation(thread, op, a, b)
	if err != nil {
		return nil, err
	}
	result, err := starlark.Binary(op, a, b)
	number, isFloat := result.(starlark.Float)
	if isFloat {
		_, err = value.Bounded(float64(number))
	}
	return result, err
}

// isDefined tells the operands that an operator has a meaning for.
func isDefined(op syntax.Token, a, b starlark.Value) bool {
	isSequence := func(v starlark.Value) bool {
		return slices.Contains([]string{"string", "bytes", "list", "tuple"}, v.Type())
	}
	switch {
	case value.IsNumber(a) && value.IsNumber(b):
		return true
	case op == syntax.PLUS:
		return a.Type() == b.Type() && isSequence(a)
	case op == syntax.MINUS:
		return a.Type() == "set" && b.Type() == "set"
	case op == syntax.STAR:
		return a.Type() == "int" && isSequence(b) || isSequence(a) && b.Type() == "int"
	}
	return op == syntax.PERCENT && a.Type() == "string"
}

func undefined(op syntax.Token, a, b starlark.Value) error {
	fault := diag.Faultf("cannot compute %s %s %s", a.Type(), op, b.Type())
	if a.Type() == "string" || b.Type() == "string" {
		return fault.WithHint(`num(x, digits) makes a number into text, and so does f"{x:.2f}"`)
	}
	return fault.WithHint("series(ages, values) makes a list into something to compute with")
}

// power keeps a whole power of a whole number whole, as Python does.
func power(env *bind.Env, a, b starlark.Value) (starlark.Value, error) {
	base, baseWhole := a.(starlark.Int)
	exponent, exponentWhole := b.(starlark.Int)
	if !baseWhole || !exponentWhole || exponent.Sign() < 0 {
		return env.Combine(a, b, value.Power)
	}
	if float64(base.BigInt().BitLen()-1)*float64(exponent.Float()) > maxIntegerBits {
		return nil, value.ErrTooLarge
	}
	return starlark.MakeBigInt(new(big.Int).Exp(base.BigInt(), exponent.BigInt(), nil)), nil
}

func weighOperation(thread *starlark.Thread, op syntax.Token, a, b starlark.Value) error {
	x, aWhole := a.(starlark.Int)
	y, bWhole := b.(starlark.Int)
	switch {
	case op == syntax.PLUS && starlark.Len(a) > 0:
		return Weigh(thread, a, size(a)+size(b))
	case op == syntax.PERCENT:
		return weighTemplate(thread, a, "%", b)
	case op != syntax.STAR:
	case aWhole && bWhole:
		_, small := x.Int64()
		if !small && x.BigInt().BitLen()+y.BigInt().BitLen() > maxIntegerBits {
			return value.ErrTooLarge
		}
	case aWhole && size(b) > 0:
		return Weigh(thread, b, size(b)*float64(x.Float()))
	case bWhole && size(a) > 0:
		return Weigh(thread, a, size(a)*float64(y.Float()))
	}
	return nil
}

// operateOnSeries also warns of what is legal, but seldom meant.
func operateOnSeries(env *bind.Env, op syntax.Token, left, right starlark.Value) (starlark.Value, error) {
	result, err := env.Operate(op, left, right)
	a, leftSeries := left.(value.Series)
	b, rightSeries := right.(value.Series)
	if err != nil || !leftSeries || !rightSeries {
		return result, err
	}
	env.WarnOfTwins(a.Dims, b.Dims)
	zero := slices.Index(b.Values, 0)
	if op == syntax.SLASH && zero >= 0 && len(result.(value.Series).Dims) > 1 {
		form := "the quotient is missing where there is nothing to divide by; the first such place is %v"
		env.Tell(diag.Errorf(env.Caller(), form, value.Place(b.Dims, zero)))
	}
	return result, nil
}
