package engine_test

import (
	"flag"
	"fmt"
	"hash/crc32"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/models"
)

var update = flag.Bool("update", false, "record the steps of new methods and revisions")

// behindAuto are the methods that may give up a revision, to be faster or stronger.
var behindAuto = []string{"auto", "dynasearch", "focused-search", "beam", "path-relinking"}

// playable lists a method as it is, and as of every earlier revision that it keeps.
func playable(method *engine.Definition) []*engine.Definition {
	earlier := method.AsOf(method.Revision - 1)
	if earlier.Revision == method.Revision {
		return []*engine.Definition{method}
	}
	return append(playable(earlier), method)
}

// A saved run replays only while its method takes the same steps. So a change to
// a method, or to a model under it, has to come with a new Revision, and with
// the defaults under which it still takes the old steps.
func TestAMethodKeepsItsStepsWithinARevision(t *testing.T) {
	const path = "testdata/revisions.txt"
	content, _ := os.ReadFile(path)
	recorded := map[string]string{}
	for line := range strings.Lines(string(content)) {
		key, sum, _ := strings.Cut(strings.TrimSpace(line), " ")
		recorded[key] = sum
	}
	sums := map[string]uint32{}
	everyPair(t, func(t *testing.T, spec engine.Spec) {
		spec.Limits.Steps = 1000
		for _, method := range playable(must(spec.Method.For(spec.Problem))) {
			spec.Method = method
			end := solve(spec)
			key := fmt.Sprintf("%s@%d:%s", end.Method.Name, end.Method.Revision, end.Problem.Instance().Problem)
			if isLater(spec.Problem) {
				key += ":later"
			}
			sums[key] += crc32.ChecksumIEEE(fmt.Append(nil, end.Steps, end.Evaluations, end.Current, end.Curve.Bests))
		}
	})
	for _, key := range slices.Sorted(maps.Keys(recorded)) {
		name, _, _ := strings.Cut(key, "@")
		if _, played := sums[key]; !played && !slices.Contains(behindAuto, name) {
			t.Errorf("%s can no longer be played: give its defaults in Definition.Earlier", key)
		}
	}
	var lines strings.Builder
	for _, key := range slices.Sorted(maps.Keys(sums)) {
		sum, known := recorded[key]
		if known && sum != fmt.Sprint(sums[key]) {
			t.Errorf("%s takes other steps than before: raise its Revision, keep this one in Earlier, and run this test with -update. "+
				"If no release has those steps, delete their line in %s instead", key, path)
		} else if !known && !*update {
			t.Errorf("%s is new: run this test with -update", key)
		}
		fmt.Fprintln(&lines, key, sums[key])
	}
	if *update && !t.Failed() {
		if err := os.WriteFile(path, []byte(lines.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAMethodGoesBackToItsEarlierDefaults(t *testing.T) {
	tabu := *must(methods.Find("tabu"))
	tabu.Revision = 4
	tabu.Defaults = engine.Settings{"tenure": "9", "starts": "3"}
	tabu.Earlier = map[int]engine.Settings{3: {"tenure": "8"}, 2: {"tenure": "7", "starts": "1"}, 0: {"tenure": "6"}}
	preset := tabu.Preset("paper", "", "", engine.Settings{"tenure": "5"})
	chooser := &engine.Definition{Name: "chooser", Revision: 10, Variants: []*engine.Definition{&tabu}}
	problem := problemNamed("workshop", "", 100)
	for _, c := range []struct {
		method   *engine.Definition
		revision int
		want     string // revision, tenure and starts
	}{
		{&tabu, 3, "3 8 3"},
		{&tabu, 2, "2 7 1"},
		{&tabu, 0, "2 7 1"}, // revision 1 is missing
		{&tabu, 4, "4 9 3"},
		{&tabu, 5, "4 9 3"},
		{preset, 2, "2 5 1"},
		{chooser, 13, "13 8 3"},
		{must(chooser.For(problem)), 13, "13 8 3"},
		{chooser, 14, "14 9 3"},
	} {
		then := must(c.method.AsOf(c.revision).For(problem))
		got := fmt.Sprintf("%d %s %s", then.Revision, then.Default(then.Param("tenure")), then.Default(then.Param("starts")))
		if got != c.want {
			t.Errorf("%s as of revision %d is %s, want %s", c.method.Name, c.revision, got, c.want)
		}
	}
}

// The recorded steps are those of small instances, which no case applies to.
func TestACaseGivesWayToPresetsAndEarlierDefaults(t *testing.T) {
	tabu := must(methods.Find("tabu"))
	small, large := problemNamed("orders", "", 100), problemNamed("ta031", "", 100)
	for _, c := range []struct {
		method  *engine.Definition
		problem models.Problem
		want    string // tenure, grow and improvement
	}{
		{tabu, small, "7 false best"},
		{tabu, large, "2 true first"},
		{tabu.AsOf(1), large, "7 false best"},
		{tabu.Preset("mine", "", "", engine.Settings{"tenure": "9"}), large, "9 true first"},
	} {
		end := solve(engine.Spec{Problem: c.problem, Method: c.method, Limits: engine.Limits{Steps: 1}})
		values := map[string]string{}
		for _, value := range end.Params {
			values[value.Name] = value.String()
		}
		if got := values["tenure"] + " " + values["grow"] + " " + values["improvement"]; got != c.want {
			t.Errorf("%s@%d on %s has %s, want %s", c.method.Name, c.method.Revision, c.problem.Instance().Name, got, c.want)
		}
	}
}
