package dialect

import "go.starlark.net/syntax"

// takePower tells, once, whether the // at a position stands for a **.
func (m *masking) takePower(pos syntax.Position) bool {
	is := m.powers[placeOf(pos)]
	delete(m.powers, placeOf(pos))
	return is
}

func isProduct(expr syntax.Expr) (*syntax.BinaryExpr, bool) {
	binary, ok := expr.(*syntax.BinaryExpr)
	if !ok {
		return nil, false
	}
	switch binary.Op {
	case syntax.STAR, syntax.SLASH, syntax.SLASHSLASH, syntax.PERCENT, syntax.STARSTAR:
		return binary, true
	}
	return nil, false
}

// regroup mends a chain of products, which the parser grouped from the left: a power binds tighter
// than they do and than a sign, and groups from the right.
func (m *masking) regroup(expr syntax.Expr) syntax.Expr {
	product, ok := isProduct(expr)
	if !ok || len(m.powers) == 0 || product.Op == syntax.STARSTAR {
		return expr
	}
	product.X = m.regroup(product.X)
	if product.Op != syntax.SLASHSLASH || !m.takePower(product.OpPos) {
		return product
	}
	return raiseLast(product.X, product)
}

// raiseLast gives a chain of products and signs with its last operand raised to a power's exponent.
func raiseLast(chain syntax.Expr, power *syntax.BinaryExpr) syntax.Expr {
	product, ok := isProduct(chain)
	if ok {
		product.Y = raiseLast(product.Y, power)
		return product
	}
	signed, isSigned := chain.(*syntax.UnaryExpr)
	if isSigned {
		signed.X = raiseLast(signed.X, power)
		return signed
	}
	return &syntax.BinaryExpr{X: chain, OpPos: power.OpPos, Op: syntax.STARSTAR, Y: power.Y}
}
