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
)

var update = flag.Bool("update", false, "record the steps of new methods and revisions")

// A saved run replays only while its method takes the same steps. So a change to
// a method, or to a model under it, has to come with a new Revision.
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
		end := solve(spec)
		key := fmt.Sprintf("%s@%d:%s", end.Method.Name, end.Method.Revision, end.Problem.Instance().Problem)
		sums[key] += crc32.ChecksumIEEE(fmt.Append(nil, end.Steps, end.Evaluations, end.Current, end.Curve.Bests))
	})
	var lines strings.Builder
	for _, key := range slices.Sorted(maps.Keys(sums)) {
		sum, known := recorded[key]
		if known && sum != fmt.Sprint(sums[key]) {
			t.Errorf("%s takes other steps than before: raise its Revision, and run this test with -update", key)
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
