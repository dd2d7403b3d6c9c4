package project

import (
	"flag"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"tabuloom/internal/testkit/promise"
)

var update = flag.Bool("update", false, "add what is new to the listing of the API")

func TestTheExportedAPIOnlyGrows(t *testing.T) {
	var lines, public []string
	for folder, files := range sources(t) {
		if slices.Contains(strings.Split(folder, "/"), "internal") {
			continue
		}
		public = append(public, "./"+folder)
		for _, file := range files {
			for _, declaration := range file.Decls {
				for _, line := range exported(declaration) {
					lines = append(lines, folder+": "+line)
				}
			}
		}
	}
	promise.Hold(t, "testdata/api.txt", append(lines, checkedFacts(t, public)...), *update)
}

// checkedFacts lists what only the type checker knows: the values of constants,
// the types of variables, and which types a program may compare or use as keys.
func checkedFacts(t *testing.T, folders []string) (lines []string) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: root}, folders...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the public packages do not load", err)
	}
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			if fact := factOf(object); fact != "" && object.Exported() {
				lines = append(lines, strings.TrimPrefix(p.PkgPath, "tabuloom/")+": "+fact)
			}
		}
	}
	return lines
}

func factOf(object types.Object) string {
	declaration := types.ObjectString(object, types.RelativeTo(object.Pkg()))
	switch o := object.(type) {
	case *types.Const:
		return declaration + " = " + o.Val().ExactString()
	case *types.Var:
		return declaration
	case *types.TypeName:
		if types.Comparable(o.Type()) {
			return "type " + o.Name() + " is comparable"
		}
	}
	return ""
}

func exported(declaration ast.Decl) (lines []string) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		receiver := ""
		if d.Recv != nil {
			receiver = types.ExprString(d.Recv.List[0].Type) + "."
		}
		if d.Name.IsExported() && (d.Recv == nil || token.IsExported(strings.TrimPrefix(receiver, "*"))) {
			lines = append(lines, "func "+receiver+d.Name.Name+strings.TrimPrefix(typeOf(d.Type), "func"))
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				lines = append(lines, exportedType(s)...)
			case *ast.ValueSpec:
				for _, name := range s.Names {
					if name.IsExported() {
						lines = append(lines, d.Tok.String()+" "+name.Name)
					}
				}
			}
		}
	}
	return lines
}

// exportedType lists a struct by its fields, since one more breaks nobody, but
// an interface whole, since one more method does.
func exportedType(spec *ast.TypeSpec) []string {
	if !spec.Name.IsExported() {
		return nil
	}
	structure, ok := spec.Type.(*ast.StructType)
	if !ok {
		return []string{"type " + spec.Name.Name + " " + typeOf(spec.Type)}
	}
	lines := []string{"type " + spec.Name.Name + " struct"}
	for _, field := range structure.Fields.List {
		kind := typeOf(field.Type)
		if field.Tag != nil {
			kind += " " + field.Tag.Value
		}
		if field.Names == nil {
			lines = append(lines, "field "+spec.Name.Name+" embeds "+kind)
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, "field "+spec.Name.Name+"."+name.Name+" "+kind)
			}
		}
	}
	return lines
}

// typeOf writes a type without the names of parameters, which may change.
func typeOf(expression ast.Expr) string {
	ast.Inspect(expression, func(node ast.Node) bool {
		if function, ok := node.(*ast.FuncType); ok {
			unname(function.Params)
			unname(function.Results)
		}
		return true
	})
	return types.ExprString(expression)
}

func unname(fields *ast.FieldList) {
	if fields == nil {
		return
	}
	var plain []*ast.Field
	for _, field := range fields.List {
		plain = append(plain, slices.Repeat([]*ast.Field{{Type: field.Type}}, max(len(field.Names), 1))...)
	}
	fields.List = plain
}
