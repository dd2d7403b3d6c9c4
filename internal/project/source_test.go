package project

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

// source is one Go file. Its name and folder are relative to the module.
type source struct {
	name, folder string
	text         string
	syntax       *ast.File
	positions    *token.FileSet
}

func (s source) line(node ast.Node) int { return s.positions.Position(node.Pos()).Line }

// isProduct reports whether the file is neither a test nor an example.
func (s source) isProduct() bool {
	return !strings.HasSuffix(s.name, "_test.go") && !strings.HasPrefix(s.name, "docs/")
}

func parseTree(t *testing.T) []source {
	var files []source
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") {
			return err
		}
		content, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			return err
		}
		file := source{name: name, folder: path.Dir(name), text: string(content), positions: token.NewFileSet()}
		file.syntax, err = parser.ParseFile(file.positions, name, content, parser.ParseComments)
		files = append(files, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// sources is the product's files by package folder.
func sources(t *testing.T) map[string][]*ast.File {
	packages := map[string][]*ast.File{}
	for _, file := range parseTree(t) {
		if file.isProduct() {
			packages[file.folder] = append(packages[file.folder], file.syntax)
		}
	}
	return packages
}

func TestEveryPackageSaysWhatBelongsInIt(t *testing.T) {
	for folder, files := range sources(t) {
		if !slices.ContainsFunc(files, func(file *ast.File) bool { return file.Doc != nil }) {
			t.Errorf("%s has no package comment", folder)
		}
	}
}
