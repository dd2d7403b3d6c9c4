package experiment_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func instance(t *testing.T, name string, seed uint64, n int) experiment.Instance {
	jobs := onemachinetest.Shape{Longest: 100, Tardiness: 0.6, Range: 0.4}.Draw(rand.New(rand.NewPCG(seed, 0)), n)
	return experiment.Instance{Name: name, Problem: onemachinetest.Problem(t, jobs, "sumWT")}
}

func contender(t *testing.T, name string) experiment.Contender {
	method, err := methods.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return experiment.Contender{Name: name, Method: method, Budget: experiment.Budget{Evaluations: "10*n"}}
}

// smallPlan has 12 runs.
func smallPlan(t *testing.T) experiment.Plan {
	return experiment.Plan{
		Instances:  []experiment.Instance{instance(t, "a", 1, 15), instance(t, "b", 2, 20)},
		Contenders: []experiment.Contender{contender(t, "anneal"), contender(t, "tabu")},
		Seeds:      []uint64{1, 2, 3},
	}
}

func run(t *testing.T, plan experiment.Plan, options experiment.Options) *experiment.Results {
	t.Helper()
	results, err := plan.Run(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func read(t *testing.T, paths ...string) *experiment.Results {
	t.Helper()
	results, err := experiment.Read(paths...)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func sameRuns(t *testing.T, what string, got, want *experiment.Results) {
	t.Helper()
	untimed := func(results *experiment.Results) []experiment.Result {
		runs := slices.Clone(results.Runs)
		for i := range runs {
			runs[i].Seconds, runs[i].CPUSeconds = 0, 0
		}
		return runs
	}
	if !reflect.DeepEqual(untimed(got), untimed(want)) {
		t.Fatalf("%s: the runs differ:\n%v\nwant\n%v", what, got.Runs, want.Runs)
	}
}

func contents(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestARunIsTheEnginesOwn(t *testing.T) {
	plan := smallPlan(t)
	last := run(t, plan, experiment.Options{KeepSequences: true}).Runs[11]
	problem := plan.Instances[1].Problem
	spec := engine.Spec{Problem: problem, Method: plan.Contenders[1].Method, Seed: 3, Limits: engine.Limits{Evaluations: 200}}
	end, err := engine.Solve(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	sameEnd := last.Value == models.Units(problem, end.BestValue) && last.Steps == end.Steps
	sameFirstJob := last.Sequence[0] == int(end.Best[0])+1
	curveEnd := last.Curve[len(last.Curve)-1][1]
	if !sameEnd || !sameFirstJob || curveEnd != last.Value {
		t.Errorf("got %+v, but the engine reaches %v in %d steps", last, end.BestValue, end.Steps)
	}
}

func TestWorkersAndShardsChangeNothing(t *testing.T) {
	plan := smallPlan(t)
	want := run(t, plan, experiment.Options{Workers: 1})
	sameRuns(t, "five workers", run(t, plan, experiment.Options{Workers: 5}), want)
	for _, count := range []int{2, 5, 13} {
		var files []string
		for index := 1; index <= count; index++ {
			files = append(files, filepath.Join(t.TempDir(), "shard"))
			part := run(t, plan, experiment.Options{File: files[index-1], Shard: experiment.Shard{Index: index, Count: count}})
			if size := len(part.Runs); size < 12/count || size > 12/count+1 {
				t.Errorf("shard %d/%d has %d runs", index, count, size)
			}
			byAnother := func(r experiment.Result) bool { return r.Contender != part.Runs[0].Contender }
			if count == 2 && !slices.ContainsFunc(part.Runs, byAnother) {
				t.Errorf("shard %d/2 has only one contender", index)
			}
		}
		merged := read(t, append(files, files[0])...)
		sameRuns(t, fmt.Sprint(count, " shards"), merged, want)
		if merged.Gaps() != nil {
			t.Errorf("complete shards have gaps %v", merged.Gaps())
		}
		gaps := read(t, slices.Delete(files, 1, 2)...).Gaps()
		if len(gaps) != 1 || gaps[0].Shard != (experiment.Shard{Index: 2, Count: count}) || gaps[0].Missing != gaps[0].Planned {
			t.Errorf("without shard 2/%d the gaps are %v", count, gaps)
		}
	}
}

func TestResumesAfterAnInterruption(t *testing.T) {
	plan := smallPlan(t)
	file := filepath.Join(t.TempDir(), "results")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := plan.Run(ctx, experiment.Options{File: file, Workers: 2, Watch: func(p experiment.Progress) {
		if p.Done == 4 {
			cancel()
		}
	}})
	kept := read(t, file)
	aborted := errors.Is(err, experiment.ErrAborted) && errors.Is(err, context.Canceled)
	if !aborted || len(kept.Runs) < 4 || kept.Gaps()[0].Missing != 12-len(kept.Runs) {
		t.Fatalf("interrupted: %v, with %d runs and gaps %v", err, len(kept.Runs), kept.Gaps())
	}
	done := 0
	resumed := run(t, plan, experiment.Options{File: file, Watch: func(p experiment.Progress) {
		if p.Last != nil {
			done++
		}
	}})
	sameRuns(t, "resumed", resumed, run(t, plan, experiment.Options{}))
	if done != 12-len(kept.Runs) {
		t.Errorf("%d runs were done after %d", done, len(kept.Runs))
	}
}

func TestResumesWhereverTheFileWasCut(t *testing.T) {
	plan := smallPlan(t)
	file := filepath.Join(t.TempDir(), "results")
	want := run(t, plan, experiment.Options{File: file})
	whole := contents(t, file)
	firstEnd := bytes.IndexByte(whole, '\n')
	for _, cut := range []int{0, 5, 60, firstEnd, firstEnd + 1, firstEnd + 9, len(whole) / 2, len(whole) - 1, len(whole)} {
		write(t, file, whole[:cut])
		withNext := whole[:min(cut+1, len(whole))] // a line is whole without its newline
		if got, lines := len(read(t, file).Runs), bytes.Count(withNext, []byte("\n")); got != max(lines-1, 0) {
			t.Errorf("cut at %d: %d runs read from %d whole lines", cut, got, lines)
		}
		run(t, plan, experiment.Options{File: file})
		sameRuns(t, fmt.Sprint("cut at ", cut), read(t, file), want)
		if lines := bytes.Count(contents(t, file), []byte("\n")); lines != 13 {
			t.Errorf("cut at %d: the file ends with %d lines", cut, lines)
		}
	}
}

func TestAPlanMayGrowButNotChange(t *testing.T) {
	file := filepath.Join(t.TempDir(), "results")
	run(t, smallPlan(t), experiment.Options{File: file})
	grown := smallPlan(t)
	grown.Seeds = []uint64{3, 4}
	if got := len(run(t, grown, experiment.Options{File: file}).Runs); got != 8 || len(read(t, file).Runs) != 16 {
		t.Errorf("the grown plan has %d runs, and the file %d", got, len(read(t, file).Runs))
	}
	before := contents(t, file)
	for want, change := range map[string]func(*experiment.Plan){
		"999 evaluations":   func(p *experiment.Plan) { p.Contenders[0].Budget.Evaluations = "999" },
		"tenure=3":          func(p *experiment.Plan) { p.Contenders[1].Settings = engine.Settings{"tenure": "3"} },
		"different numbers": func(p *experiment.Plan) { p.Instances[0] = instance(t, "a", 9, 15) },
		"revision 99": func(p *experiment.Plan) {
			revised := *p.Contenders[0].Method
			revised.Revision = 99
			p.Contenders[0].Method = &revised
		},
	} {
		plan := smallPlan(t)
		change(&plan)
		if _, err := plan.Run(t.Context(), experiment.Options{File: file}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal with %q", err, want)
		}
	}
	if !bytes.Equal(contents(t, file), before) {
		t.Error("a refused plan changed the file")
	}
}

func TestBadFilesAreRefusedAndKept(t *testing.T) {
	plan := smallPlan(t)
	file := filepath.Join(t.TempDir(), "results")
	run(t, plan, experiment.Options{File: file})
	good := string(contents(t, file))
	for want, data := range map[string]string{
		"not a results file":      "my notes, with no newline",
		"end in CR alone":         strings.ReplaceAll(good, "\n", "\r"),
		"format 3":                strings.Replace(good, `"format":1`, `"format":3`, 1),
		":2: the line is damaged": strings.Replace(good, `{"instance"`, `{"inst`, 1),
	} {
		write(t, file, []byte(data))
		_, err := plan.Run(t.Context(), experiment.Options{File: file})
		if err == nil || !strings.Contains(err.Error(), want) || string(contents(t, file)) != data {
			t.Errorf("got %v, want %q and the file as it was", err, want)
		}
	}
}

func TestTwoWritersAreRefused(t *testing.T) {
	plan := smallPlan(t)
	file := filepath.Join(t.TempDir(), "results")
	run(t, plan, experiment.Options{File: file, Watch: func(p experiment.Progress) {
		if p.Done != 1 {
			return
		}
		_, err := plan.Run(t.Context(), experiment.Options{File: file})
		if err == nil || !strings.Contains(err.Error(), "another process") {
			t.Errorf("a second writer got %v", err)
		}
	}})
}

func TestBudgets(t *testing.T) {
	in := instance(t, "a", 1, 15)
	c := contender(t, "anneal")
	for budget, want := range map[experiment.Budget]engine.Limits{
		{Time: "2m"}:                            {Time: 2 * time.Minute},
		{Time: "30*m*n ms"}:                     {Time: 450 * time.Millisecond},
		{Time: "n/10*s"}:                        {Time: 1500 * time.Millisecond},
		{Steps: "2n", Evaluations: "1e3*n*n/2"}: {Steps: 30, Evaluations: 112500},
	} {
		c.Budget = budget
		if spec, err := c.Spec(in, 1); err != nil || spec.Limits != want {
			t.Errorf("%v gives %+v, %v", budget, spec.Limits, err)
		}
	}
	for _, budget := range []experiment.Budget{
		{Time: "30*m*n"}, {Time: "5"}, {Time: "-1s"},
		{Steps: "0"}, {Evaluations: "k"}, {Evaluations: "1e30"},
		{ToReference: true},
	} {
		c.Budget = budget
		if _, err := c.Spec(in, 1); err == nil {
			t.Errorf("%+v was accepted", budget)
		}
	}
	// A target that is never reached must not mean a run that never ends.
	endless := *c.Method
	endless.Finishes = false
	c.Method = &endless
	c.Budget = experiment.Budget{ToReference: true}
	in.Reference = &models.Reference{Value: 7, Kind: models.Optimal}
	if spec, err := c.Spec(in, 1); err != nil || *spec.Limits.Target != 7 || spec.Limits.Time != engine.DefaultTime {
		t.Errorf("a target alone gives %+v, %v", spec.Limits, err)
	}
}

func TestTimeLeftIsKnownFromTimeBudgets(t *testing.T) {
	plan := smallPlan(t)
	for i := range plan.Contenders {
		plan.Contenders[i].Budget = experiment.Budget{Time: "n s"}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var left time.Duration
	plan.Run(ctx, experiment.Options{Workers: 2, Watch: func(p experiment.Progress) { left = p.Left }})
	if want := (15 + 20) * 6 / 2 * time.Second; left != want {
		t.Errorf("%v left, want %v", left, want)
	}
}

func TestCross(t *testing.T) {
	base := experiment.Contender{Name: "tabu", Settings: engine.Settings{"start": "edd"}}
	crossed := base.Cross(
		experiment.Factor{Name: "a", Levels: []string{"1", "2"}},
		experiment.Factor{Name: "b", Levels: []string{"x", "y", "z"}},
	)
	if len(crossed) != 6 || crossed[4].Name != "tabu a=2 b=y" || len(base.Settings) != 1 ||
		!reflect.DeepEqual(crossed[4].Settings, engine.Settings{"start": "edd", "a": "2", "b": "y"}) {
		t.Errorf("got %v", crossed)
	}
}

// The file was written by the first release, and must always open.
func TestFormat1Opens(t *testing.T) {
	results := read(t, filepath.Join("testdata", "format1.jsonl"))
	gaps := results.Gaps()
	if len(results.Runs) != 4 || results.Runs[0].Value != 1297 {
		t.Errorf("got the runs %+v", results.Runs)
	}
	if results.Instances[0].Jobs != 20 || results.Contenders[1].Budget.Evaluations != "100*n" {
		t.Errorf("got the instances %+v and the contenders %+v", results.Instances, results.Contenders)
	}
	if len(gaps) != 1 || gaps[0].Shard.String() != "2/2" {
		t.Errorf("got the gaps %v", gaps)
	}
}

func FuzzRead(f *testing.F) {
	sample, _ := os.ReadFile(filepath.Join("testdata", "format1.jsonl"))
	f.Add(sample)
	f.Fuzz(func(t *testing.T, data []byte) {
		file := filepath.Join(t.TempDir(), "results")
		write(t, file, data)
		if results, err := experiment.Read(file); err == nil {
			for _, gap := range results.Gaps() {
				if gap.Missing > gap.Planned {
					t.Errorf("gap %+v", gap)
				}
			}
		}
	})
}
