package suite

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/instances"
	"tabuloom/models"
)

func TestPatterns(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a1-a3", "b[1].csv", "b2.csv"} {
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for pattern, want := range map[string]string{
		"ta009..ta011":       "ta009 ta010 ta011",
		"ta009-ta010":        "ta009 ta010",
		"ta009..10":          "ta009 ta010",
		"wt40:9-10":          "wt40:9 wt40:10",
		"wt40:1..wt40:2":     "wt40:1 wt40:2",
		"ta099-5..ta100-5":   "ta099-5 ta100-5",
		"LA24_F..LA25_F":     "LA24_F LA25_F",
		"../x1.txt":          "../x1.txt",
		"ta091-5":            "ta091-5",
		"2024-10.csv":        "2024-10.csv",
		"a1-a3":              "a1-a3",
		"b[1].csv":           "b[1].csv",
		"b?.csv":             "b2.csv",
		"TA00[12]":           "ta001 ta002",
		"s/1.json..s/2.json": "s/1.json s/2.json",
	} {
		if got, err := expand(pattern); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s gives %v, %v", pattern, got, err)
		}
	}
	for _, pattern := range []string{"ta010..ta001", "x1..x99999999999999999999", "nothing*", "[a"} {
		if _, err := expand(pattern); err == nil {
			t.Errorf("%s was accepted", pattern)
		}
	}
}

func TestLoadTakesEachInstanceOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	// Two files of one name, each with two instances of three jobs in OR-Library's layout.
	for folder, numbers := range map[string]string{
		"a": "3 2 4\n1 2 3\n5 2 3\n1 2 4\n2 2 1\n3 1 4\n",
		"b": "5 2 4\n1 2 3\n5 2 3\n1 7 4\n2 2 1\n3 1 4\n",
	} {
		os.Mkdir(folder, 0o777)
		if err := os.WriteFile(filepath.Join(folder, "set.txt"), []byte(numbers), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	loader := Loader{Options: instances.Options{Jobs: 3, Problem: models.Single, Layout: "blocks"}}
	all, err := loader.Load(t.Context(), "a/set.txt", "a/set.txt:2", "b/set.txt:1")
	var names []string
	for _, in := range all {
		names = append(names, in.Name)
	}
	if err != nil || !slices.Equal(names, []string{"set:1", "set:2", "b/set.txt:1"}) {
		t.Fatalf("got %v, %v", names, err)
	}
	if reference := all[0].Reference; reference.Kind != models.Optimal || reference.Value != 13 { // jobs 2, 3, 1: 0 + 3×3 + 1×4
		t.Errorf("the reference is %+v", reference)
	}
}

func TestSeeds(t *testing.T) {
	for list, want := range map[string][]uint64{"3": {1, 2, 3}, "7,": {7}, "0,4..5, 9-10": {0, 4, 5, 9, 10}} {
		if got, err := Seeds(list); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, %v", list, got, err)
		}
	}
	for _, list := range []string{"0", "", "-1", "x", "5..1", "1.5", "99999999999"} {
		if _, err := Seeds(list); err == nil {
			t.Errorf("%q was accepted", list)
		}
	}
}

func TestSettingsGoToTheMethodsThatHaveThem(t *testing.T) {
	all, err := Loader{}.Load(t.Context(), "ta001")
	if err != nil {
		t.Fatal(err)
	}
	problem := all[0].Problem
	lists := []string{"anneal,tabu:tenure=min(n,5)", "tabu"}
	contenders, err := Contenders(lists, engine.Settings{"tenure": "9"}, experiment.Budget{}, problem)
	if err != nil {
		t.Fatal(err)
	}
	factors, err := Factors([]string{"cooling=0.8,0.9"}, contenders, problem)
	got := map[string]engine.Settings{}
	for _, c := range Cross(contenders, factors, problem) {
		got[c.Name] = c.Settings
	}
	want := map[string]engine.Settings{
		"anneal cooling=0.8": {"cooling": "0.8"}, "anneal cooling=0.9": {"cooling": "0.9"},
		"tabu tenure=min(n,5)": {"tenure": "min(n,5)"}, "tabu": {"tenure": "9"},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	_, err = Contenders([]string{"anneal,tabu"}, engine.Settings{"tenur": "9"}, experiment.Budget{}, problem)
	if err == nil || !strings.Contains(err.Error(), "did you mean tenure") {
		t.Errorf("a setting that no method has: %v", err)
	}
}
