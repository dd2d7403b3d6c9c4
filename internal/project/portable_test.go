package project

import (
	"go/ast"
	"regexp"
	"testing"
)

// unportable are the functions whose last bit depends on the processor. Those of rand call them.
var unportable = regexp.MustCompile(`^math\.(Exp|Log|Pow$|A?(Sin|Cos|Tan|sin|cos|tan)|Cbrt|Hypot|Erf|L?[Gg]amma)|\.(Norm|Exp)Float64$`)

// .ci/portable looks for the other cause of runs that differ, fused operations.
func TestCodeThatDecidesARunIsPortable(t *testing.T) {
	for _, file := range parseTree(t) {
		decides := within(file.folder, "engine") || within(file.folder, "models") || within(file.folder, "instances")
		if !decides || !file.isProduct() {
			continue
		}
		for node := range ast.Preorder(file.syntax) {
			selector, ok := node.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			name := "." + selector.Sel.Name
			if from, ok := selector.X.(*ast.Ident); ok {
				name = from.Name + name
			}
			if unportable.MatchString(name) {
				t.Errorf("%s:%d: %s differs between processors: use internal/ability/portable", file.name, file.line(node), name)
			}
		}
	}
}
