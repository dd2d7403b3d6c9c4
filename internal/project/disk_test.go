package project

import (
	"go/ast"
	"slices"
	"strings"
	"testing"
)

// ownDisk are the calls that go to the process's own files, terminal or cores.
var ownDisk = []string{
	"filepath.Abs", "filepath.Glob", "filepath.Walk", "filepath.WalkDir", "exec.Command", "runtime.GOMAXPROCS", "runtime.NumCPU",
	"atomicfile.Write", "atomicfile.Check", "figure.Save", "export.Write", "export.Landscape", "presets.Find", "order.Read",
	"runfile.Open", "runfile.Is", "runfile.Save", "runfile.Last", "runfile.KeepLast", "lesson.Open", "disk.Own", "engine.NewLive",
}

// A workbench may be a student's on the class server, so it reaches files by its host's Disk alone.
func TestImportsLeaveTheWorkbenchNoDiskButItsOwn(t *testing.T) {
	// These are for the process's own terminal and command line.
	allowed := map[string]string{"tui/tui.go": "os.Stdout", "tui/open.go": "lesson.Open"}
	for _, file := range parseTree(t) {
		isProgram := within(file.folder, "tui/app") || within(file.folder, "tui/internal/readmegif")
		if !file.isProduct() || !within(file.folder, "tui") || isProgram || strings.Contains(file.name, "suspend_") {
			continue
		}
		for node := range ast.Preorder(file.syntax) {
			selector, _ := node.(*ast.SelectorExpr)
			if selector == nil {
				continue
			}
			if from, ok := selector.X.(*ast.Ident); ok {
				name := from.Name + "." + selector.Sel.Name
				if (from.Name == "os" || slices.Contains(ownDisk, name)) && allowed[file.name] != name {
					t.Errorf("%s:%d uses %s: go by dialog.Host's Disk and Context", file.name, file.line(node), name)
				}
			}
		}
	}
}
