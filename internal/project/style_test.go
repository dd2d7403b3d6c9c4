package project

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// eachFile checks every file, tests and examples too, in a subtest named for its folder.
func eachFile(t *testing.T, check func(*testing.T, source)) {
	byFolder := map[string][]source{}
	for _, file := range parseTree(t) {
		if !ast.IsGenerated(file.syntax) {
			byFolder[file.folder] = append(byFolder[file.folder], file)
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(byFolder)) {
		t.Run(folder, func(t *testing.T) {
			for _, file := range byFolder[folder] {
				check(t, file)
			}
		})
	}
}

func TestStyleLinesFitOnAScreen(t *testing.T) {
	const mostColumns, tab = 140, "    "
	eachFile(t, func(t *testing.T, file source) {
		for i, line := range strings.Split(file.text, "\n") {
			if columns := utf8.RuneCountInString(strings.ReplaceAll(line, "\t", tab)); columns > mostColumns {
				t.Errorf("%s:%d has %d columns", file.name, i+1, columns)
			}
		}
	})
}

// An if or a switch may declare what it tests, but a reader does not look there
// for a change to anything else.
func TestStyleConditionsHideNoStatement(t *testing.T) {
	eachFile(t, func(t *testing.T, file source) {
		for node := range ast.Preorder(file.syntax) {
			var first ast.Stmt
			switch statement := node.(type) {
			case *ast.IfStmt:
				first = statement.Init
			case *ast.SwitchStmt:
				first = statement.Init
			}
			assignment, assigns := first.(*ast.AssignStmt)
			if first != nil && (!assigns || assignment.Tok != token.DEFINE) {
				t.Errorf("%s:%d hides a statement in a condition", file.name, file.line(first))
			}
		}
	})
}
