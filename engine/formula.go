package engine

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"regexp"
	"strconv"
)

var (
	impliedProduct = regexp.MustCompile(`([0-9])([nm])\b`)
	errFormula     = errors.New("it is neither a number nor a formula such as 2*n")
)

// Formula works out arithmetic such as "4*n/min(starts,5)" or "2n", with the
// given variables.
func Formula(formula string, variables map[string]float64) (float64, error) {
	tree, err := parser.ParseExpr(impliedProduct.ReplaceAllString(formula, "$1*$2"))
	if err != nil {
		return 0, errFormula
	}
	value := calculate(tree, variables)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, errFormula
	}
	return value, nil
}

// calculate gives NaN for whatever it does not understand.
func calculate(tree ast.Expr, variables map[string]float64) float64 {
	switch node := tree.(type) {
	case *ast.BasicLit:
		if value, err := strconv.ParseFloat(node.Value, 64); err == nil {
			return value
		}
	case *ast.Ident:
		if value, ok := variables[node.Name]; ok {
			return value
		}
	case *ast.ParenExpr:
		return calculate(node.X, variables)
	case *ast.BinaryExpr:
		x := calculate(node.X, variables)
		y := calculate(node.Y, variables)
		switch node.Op {
		case token.ADD:
			return x + y
		case token.SUB:
			return x - y
		case token.MUL:
			return x * y
		case token.QUO:
			return x / y
		}
	case *ast.CallExpr:
		if function, ok := node.Fun.(*ast.Ident); ok && len(node.Args) == 2 {
			x := calculate(node.Args[0], variables)
			y := calculate(node.Args[1], variables)
			switch function.Name {
			case "min":
				return min(x, y)
			case "max":
				return max(x, y)
			}
		}
	}
	return math.NaN()
}
