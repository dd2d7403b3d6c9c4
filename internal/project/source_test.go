package project

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

// sources parses the module's files, tests and examples aside, by package folder.
func sources(t *testing.T) map[string][]*ast.File {
	packages := map[string][]*ast.File{}
	err := filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		relative := strings.TrimPrefix(filepath.ToSlash(name), root+"/")
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || strings.HasPrefix(relative, "docs/") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		packages[path.Dir(relative)] = append(packages[path.Dir(relative)], file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return packages
}

// dependencies is every package that a package imports, directly or not.
func dependencies(packages map[string][]*ast.File, folder string, found map[string]bool) map[string]bool {
	for _, file := range packages[folder] {
		for _, spec := range file.Imports {
			if imported := strings.Trim(spec.Path.Value, `"`); !found[imported] {
				found[imported] = true
				if own, ok := strings.CutPrefix(imported, "tabuloom/"); ok {
					dependencies(packages, own, found)
				}
			}
		}
	}
	return found
}

func TestImportsPointOneWay(t *testing.T) {
	const cli, terminal = "tabuloom/internal/cli", "github.com/charmbracelet"
	forbidden := map[string][]string{
		"models":    {"tabuloom/engine", "tabuloom/instances", "tabuloom/tui", cli, terminal},
		"instances": {"tabuloom/engine", "tabuloom/tui", cli, terminal},
		"engine":    {"tabuloom/instances", "tabuloom/tui", cli, terminal},
		"tui":       {cli},
	}
	packages := sources(t)
	for folder := range packages {
		top, _, _ := strings.Cut(folder, "/")
		for imported := range dependencies(packages, folder, map[string]bool{}) {
			// tui/app is the whole program, and so stands above the command line.
			if folder != "tui/app" && slices.ContainsFunc(forbidden[top], func(prefix string) bool { return strings.HasPrefix(imported, prefix) }) {
				t.Errorf("%s depends on %s", folder, imported)
			}
		}
	}
}

func TestEveryPackageSaysWhatBelongsInIt(t *testing.T) {
	for folder, files := range sources(t) {
		if !slices.ContainsFunc(files, func(file *ast.File) bool { return file.Doc != nil }) {
			t.Errorf("%s has no package comment", folder)
		}
	}
}
