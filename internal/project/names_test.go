package project

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"
)

// mayNameAProblem has the families, the file readers and writers, and the
// makers of test instances.
var mayNameAProblem = []string{
	"models/single", "models/flowshop", "models/jobshop", "models/flexible", "instances", "internal/testkit",
}

// A family that is Like another has a name of its own, so code that goes by the
// name treats it wrongly. Ask Instance.Family for the property instead.
func TestOnlyFamiliesAndReadersGoByAProblemsName(t *testing.T) {
	for _, file := range parseTree(t) {
		allowed := slices.ContainsFunc(mayNameAProblem, func(folder string) bool { return within(file.folder, folder) })
		if allowed || !file.isProduct() {
			continue
		}
		for _, node := range comparedNames(file.syntax) {
			// models keeps one table for programs that import no family.
			if _, isEntry := node.(*ast.KeyValueExpr); !isEntry || file.name != "models/family.go" {
				t.Errorf("%s:%d goes by a problem's name", file.name, file.line(node))
			}
		}
	}
}

func TestEachWayToCompareANameIsFound(t *testing.T) {
	for statement, want := range map[string]int{
		`_ = in.Problem == models.Single`:                             1,
		`_ = "jobshop" != in.Family().Name`:                           1,
		`switch in.Problem { case models.FlowShop, JobShop: }`:        1,
		`_ = map[string]string{models.Single: "one machine"}`:         1,
		`_ = slices.Contains([]string{models.JobShop}, in.Problem)`:   1,
		`_ = strings.EqualFold(in.Problem, models.JobShop)`:           1,
		`_ = models.Instance{Problem: models.Single}`:                 0,
		`_, _ = instances.Generate("flowshop", a.Problem, b.Problem)`: 0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() {"+statement+"}", 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(comparedNames(file)); got != want {
			t.Errorf("%s: found %d, want %d", statement, got, want)
		}
	}
}

func comparedNames(file *ast.File) (found []ast.Node) {
	for node := range ast.Preorder(file) {
		var operands []ast.Expr
		switch n := node.(type) {
		case *ast.BinaryExpr:
			operands = []ast.Expr{n.X, n.Y}
		case *ast.CaseClause:
			operands = n.List
		case *ast.KeyValueExpr:
			operands = []ast.Expr{n.Key}
		case *ast.CompositeLit:
			operands = n.Elts
		case *ast.CallExpr:
			if function, ok := n.Fun.(*ast.SelectorExpr); ok && comparesItsArguments(function) {
				operands = n.Args
			}
		}
		if slices.ContainsFunc(operands, isProblemName) {
			found = append(found, node)
		}
	}
	return found
}

func comparesItsArguments(function *ast.SelectorExpr) bool {
	from, ok := function.X.(*ast.Ident)
	return ok && (from.Name == "strings" || from.Name == "slices")
}

func isProblemName(expression ast.Expr) bool {
	constants := []string{"Single", "FlowShop", "JobShop", "Parallel", "Flexible"}
	switch e := expression.(type) {
	case *ast.Ident:
		return slices.Contains(constants, e.Name)
	case *ast.SelectorExpr:
		from, ok := e.X.(*ast.Ident)
		return ok && from.Name == "models" && isProblemName(e.Sel)
	case *ast.BasicLit:
		return slices.ContainsFunc(constants, func(name string) bool { return e.Value == `"`+strings.ToLower(name)+`"` })
	}
	return false
}
