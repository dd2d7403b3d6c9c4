package methods_test

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
)

func builtIn(t testing.TB, name string) *engine.Definition {
	t.Helper()
	method, err := methods.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return method
}

func TestAUsersMethodReplacesTheBuiltInOneOfItsName(t *testing.T) {
	names := methods.Names()
	original := builtIn(t, "tabu")
	defer methods.Register(original)
	theirs := builtIn(t, "anneal").Preset("tabu", "Theirs.", "", nil)
	methods.Register(theirs)
	if builtIn(t, "tabu") != theirs || !slices.Equal(methods.Names(), names) {
		t.Errorf("tabu is %q, among %v", builtIn(t, "tabu").Summary, methods.Names())
	}
	if builtIn(t, "crauwels-ts-p").Param("tenure") == nil {
		t.Error("a paper's preset has lost its own method")
	}
}
