package project

import (
	"go/ast"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers goes from the bottom up. A package may import its own layer and those
// that its layer names, and belongs to the layer with the longest matching folder.
var layers = map[string][]string{
	"internal/text":             {},
	"internal/reuse":            {},
	"internal/store/disk":       {},
	"internal/store/atomicfile": {"internal/store/disk"},
	"internal/store/datasets":   {"internal/store/atomicfile"},
	"models":                    {"internal/ability"},
	"internal/ability":          {"models"},
	"instances":                 {"models", "internal/store/datasets"},
	"engine":                    {"models"},
	"engine/methods":            {"engine", "internal/ability"},
	"engine/experiment":         {"engine"},
	"internal/lab/landscape":    {"engine"},
	"internal/export":           {"internal/lab/landscape", "internal/store/atomicfile"},
	"internal/store":            {"engine/methods", "instances"},
	"internal/lab":              {"engine/experiment", "internal/store", "internal/export"},
	"internal/classroom":        {"internal/store", "internal/lab/landscape"},
	"tui":                       {"internal/classroom", "internal/lab"},
	"internal/cli":              {"tui"},
	"tui/app":                   {"internal/cli"},
	".":                         {"tui/app"},
	"internal/testkit":          {"engine", "instances"},
	"internal/project":          {},
	"internal/project/figures":  {"engine/methods", "instances"},
}

// leaves may be imported by every layer.
var leaves = []string{"internal/text", "internal/reuse"}

func within(folder, top string) bool { return folder == top || strings.HasPrefix(folder, top+"/") }

func layerOf(folder string) string {
	longest := ""
	for layer := range layers {
		if within(folder, layer) && len(layer) > len(longest) {
			longest = layer
		}
	}
	return longest
}

// beneath collects a layer and all that it stands on.
func beneath(layer string, found map[string]bool) map[string]bool {
	if !found[layer] {
		found[layer] = true
		for _, lower := range layers[layer] {
			beneath(lower, found)
		}
	}
	return found
}

func importsOf(files []*ast.File) (paths []string) {
	for _, file := range files {
		for _, spec := range file.Imports {
			paths = append(paths, strings.Trim(spec.Path.Value, `"`))
		}
	}
	return paths
}

func TestImportsPointOneWay(t *testing.T) {
	for folder, files := range sources(t) {
		layer := layerOf(folder)
		if layer == "" {
			t.Errorf("%s is in no layer", folder)
		}
		allowed := beneath(layer, map[string]bool{})
		for _, imported := range importsOf(files) {
			own, isOwn := strings.CutPrefix(imported, "tabuloom/")
			if isOwn && !allowed[layerOf(own)] && !slices.Contains(leaves, layerOf(own)) {
				t.Errorf("%s imports %s, which is not beneath it", folder, own)
			}
		}
	}
}

func TestTheSolverKnowsNothingOfTerminals(t *testing.T) {
	packages := sources(t)
	for folder := range packages {
		if !within(folder, "models") && !within(folder, "instances") && !within(folder, "engine") {
			continue
		}
		for imported := range dependencies(packages, folder, map[string]bool{}) {
			if strings.HasPrefix(imported, "github.com/charmbracelet") {
				t.Errorf("%s depends on %s", folder, imported)
			}
		}
	}
}

// dependencies is every package that a package imports, directly or not.
func dependencies(packages map[string][]*ast.File, folder string, found map[string]bool) map[string]bool {
	for _, imported := range importsOf(packages[folder]) {
		if found[imported] {
			continue
		}
		found[imported] = true
		if own, ok := strings.CutPrefix(imported, "tabuloom/"); ok {
			dependencies(packages, own, found)
		}
	}
	return found
}

func TestInternalStaysSmall(t *testing.T) {
	folders, err := os.ReadDir(filepath.Join(root, "internal"))
	if err != nil || len(folders) > 10 {
		t.Errorf("internal has %d folders: put the new one under the folder for its job (%v)", len(folders), err)
	}
}
