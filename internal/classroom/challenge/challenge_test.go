package challenge

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/marking"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// hall is a referee whose clock the test moves.
type hall struct {
	*Referee
	t      *testing.T
	passed atomic.Int64
}

func open(t *testing.T, folder string) *hall {
	h := &hall{t: t}
	h.Referee = must(Open(folder, func() time.Time { return time.Unix(1e9, h.passed.Load()) }))
	t.Cleanup(func() { h.Close() })
	return h
}

func (h *hall) pass(d time.Duration) { h.passed.Add(int64(d)) }

func planOf(instance string, terms assignment.Terms) Plan {
	terms.Title = "Challenge"
	return Plan{Assignment: must(assignment.New(terms, must(assignment.TypedProblem(disk.Own, instance)))), Tries: 2, Time: 5 * time.Minute}
}

func begin(t *testing.T, instance string, terms assignment.Terms) *hall {
	h := open(t, t.TempDir())
	check(t, h.Start(t.Context(), planOf(instance, terms)))
	return h
}

func (h *hall) entry(name string) *Entry {
	entry, _ := h.Enter(name)
	return entry
}

// runOf makes a run as the entry's own start does, but for a change to that.
func runOf(entry *Entry, goal engine.Goal, change func(*engine.Spec)) *engine.Snapshot {
	spec := must(entry.Rules.Start())
	if change != nil {
		change(&spec)
	}
	run := must(engine.NewRun(spec))
	defer run.Close()
	if err := run.Advance(goal); err != nil {
		panic(err)
	}
	return run.Snapshot()
}

func byHand(entry *Entry, orders ...models.Sequence) *engine.Snapshot {
	return runOf(entry, engine.AtStep(0), func(spec *engine.Spec) {
		for _, order := range orders {
			spec.Changes = append(spec.Changes, engine.Change{Kind: engine.ScheduleChange, Sequence: order})
		}
	})
}

func TestTheBoardTheFileAndTheMarkerAgree(t *testing.T) {
	h := begin(t, "ta001", assignment.Terms{Evaluations: 2000})
	want := map[string]models.Value{}
	for i, method := range []string{"anneal", "tabu", "genetic", "descent", "ils", "threshold"} {
		entry := h.entry(fmt.Sprint("=student", i))
		for seed := range uint64(3) {
			run := runOf(entry, engine.End(), func(spec *engine.Spec) { spec.Method, spec.Seed = must(methods.Find(method)), seed })
			entry.Offer(run)
			if best, known := want[entry.Rules.Student]; !known || run.BestValue < best {
				want[entry.Rules.Student] = entry.Rules.Problem.Evaluate(run.Best)
			}
		}
	}
	h.entry("idle")
	h.End()
	check(t, h.Close())
	board := h.Board()
	marks := must(marking.Mark(t.Context(), marking.Find([]string{board.Folder}), marking.Options{}))
	table := must(csv.NewReader(strings.NewReader(string(must(os.ReadFile(board.Results))))).ReadAll())
	if len(marks) != len(want) || len(table) != 2+len(want) || strings.Join(table[len(table)-1][:2], ",") != ",idle" {
		t.Fatalf("there are %d marks, and the table is %q", len(marks), table)
	}
	for i, row := range board.Scored() {
		mark := marks[slices.IndexFunc(marks, func(mark marking.Row) bool { return mark.Student == row.Name })]
		inOrder := i == 0 || want[board.Rows[i-1].Name] <= want[row.Name]
		if !mark.Verified || len(mark.Problems) > 0 || row.Score.Value != want[row.Name] || !inOrder {
			t.Errorf("%+v with %+v is marked %+v", row, row.Score, mark)
		}
		cells := []string{
			strconv.Itoa(i + 1), "'" + row.Name, row.Alias, mark.Value.String(), fmt.Sprintf("%.3f", *mark.Gap),
			fmt.Sprint(row.Score.FoundAt), fmt.Sprint(mark.Evaluations), "0", strings.Join(mark.Methods, " "), "0",
		}
		if !slices.Equal(table[1+i], cells) {
			t.Errorf("the file has %q, not %q", table[1+i], cells)
		}
	}
}

func TestTiesGoToWhoGotThereWithLess(t *testing.T) {
	h := begin(t, "joinery", assignment.Terms{Edits: 9})
	problem := h.Board().Problem
	good := must(engine.Solve(t.Context(), engine.Spec{Problem: problem, Method: must(methods.Find("exact"))})).Best
	poor := slices.Clone(good)
	slices.Reverse(poor)
	for name, orders := range map[string][]models.Sequence{
		"slow": {poor, poor, good}, "quick": {good, poor, poor, poor}, "twin": {good}, "poor": {poor}, "idle": nil,
	} {
		h.entry(name).Offer(byHand(h.entry(name), orders...))
	}
	var got []string
	for _, row := range h.Board().Rows {
		standing := h.entry(row.Name).Standing()
		if standing.Rank != row.Rank || standing.Entrants != 5 || standing.Lead.Value != problem.Evaluate(good) {
			t.Errorf("%+v is told %+v", row, standing)
		}
		got = append(got, fmt.Sprint(row.Rank, " ", row.Name))
	}
	if want := []string{"1 quick", "1 twin", "3 slow", "4 poor", "0 idle"}; !slices.Equal(got, want) {
		t.Errorf("the ranks are %q", got)
	}
	if found := h.entry("slow").Standing().Score.FoundAt; found != 3 {
		t.Errorf("the third edit counts as %d", found)
	}
}

func TestOnlyARunWithinTheRulesAndBeforeTheBellCounts(t *testing.T) {
	h := begin(t, "ta001", assignment.Terms{Evaluations: 500, Methods: []string{"anneal"}})
	ada := h.entry("ada")
	for what, change := range map[string]func(*engine.Spec){
		"another method":    func(spec *engine.Spec) { spec.Method = must(methods.Find("tabu")) },
		"more evaluations":  func(spec *engine.Spec) { spec.Limits.Evaluations = 5000 },
		"a typed start":     func(spec *engine.Spec) { spec.From = spec.Problem.Order() },
		"another instance":  func(spec *engine.Spec) { spec.Problem = must(assignment.TypedProblem(disk.Own, "ta002")) },
		"another objective": func(spec *engine.Spec) { spec.Problem = must(models.NewProblem(spec.Problem.Instance(), "Cmax")) },
	} {
		ada.Offer(runOf(ada, engine.End(), change))
		if ada.Standing().Score != nil {
			t.Fatal(what, "counts")
		}
	}
	early, whole := runOf(ada, engine.AtEvaluations(120), nil), runOf(ada, engine.End(), nil)
	h.pass(4 * time.Minute)
	h.AddTime(time.Minute)
	h.pass(2*time.Minute - time.Millisecond)
	ada.Offer(early)
	if left := Clock(ada.Standing().Left); left != "0:01" {
		t.Errorf("the clock shows %s", left)
	}
	h.pass(time.Millisecond)
	ada.Offer(whole)
	h.AddTime(time.Minute)
	s := ada.Standing()
	if !s.Over || s.Score.Value != early.BestValue || whole.BestValue >= early.BestValue || ada.Try() || h.entry("late") != nil {
		t.Errorf("after the bell she stands %+v with %+v", s, s.Score)
	}
}

func TestAllGoesOnAfterARestartWithTheClockStopped(t *testing.T) {
	h := begin(t, "toolroom", assignment.Terms{Evaluations: 300})
	ada := h.entry("Ada")
	ada.Try()
	ada.Offer(runOf(ada, engine.End(), nil))
	h.Hide(true)
	h.pass(time.Minute)
	check(t, h.Close())
	again := open(t, string(h.folder))
	again.pass(time.Second)
	back, isNew := again.Enter("Ada")
	before, now := ada.Standing(), back.Standing()
	if isNew || back.Alias != ada.Alias || !again.Board().Hidden || Clock(now.Left) != "3:59" || compare(before.Score, now.Score) != 0 {
		t.Errorf("she stood %+v, and stands %+v", before, now)
	}
	if !back.Try() || back.Try() {
		t.Error("she has not exactly one of two tries left")
	}
	if again.Start(t.Context(), h.Board().Plan) == nil {
		t.Error("two challenges run at once")
	}
	again.End()
	check(t, again.Start(t.Context(), h.Board().Plan))
	if board := again.Board(); board.Number != 2 || len(board.Rows) > 0 {
		t.Errorf("the next is %+v", board)
	}
	if results := must(os.ReadFile(h.Board().Results)); !strings.Contains(string(results), "1,Ada,") {
		t.Errorf("the first one's results are %s", results)
	}
}

func TestAliasesAreAllDifferent(t *testing.T) {
	h := begin(t, "joinery", assignment.Terms{Evaluations: 10})
	taken := map[string]bool{}
	for i := range 250 {
		taken[h.entry(fmt.Sprint("s", i)).Alias] = true
	}
	if len(taken) != 250 {
		t.Errorf("250 students have %d aliases", len(taken))
	}
}

func TestWhatCannotBeWrittenIsToldAndTriedAgain(t *testing.T) {
	h := begin(t, "joinery", assignment.Terms{Evaluations: 200})
	blocked := h.folder.run(1, "ada")
	check(t, os.MkdirAll(filepath.Join(blocked, "in the way"), 0o777))
	h.entry("ada").Offer(runOf(h.entry("ada"), engine.End(), nil))
	if h.Export() == nil || h.Board().Trouble == nil {
		t.Fatal("nobody is told")
	}
	check(t, os.RemoveAll(blocked))
	check(t, h.Export())
	if !must(os.Stat(blocked)).Mode().IsRegular() || h.Board().Trouble != nil {
		t.Error("it is not made good")
	}
}

func TestTheKeptFormatOpensAndOthersAreRefused(t *testing.T) {
	kept := string(must(os.ReadFile(filepath.Join("..", "..", "project", "testdata", "formats", "challenge-1.json"))))
	folderWith := func(content string) string {
		f := folder(t.TempDir())
		check(t, os.MkdirAll(filepath.Dir(f.state()), 0o777))
		check(t, os.WriteFile(f.state(), []byte(content), 0o666))
		return string(f)
	}
	b := open(t, folderWith(kept)).Board()
	got := fmt.Sprint(b.Number, b.Assignment.Terms, b.Tries, b.Time, b.Left, b.Hidden, b.Rows, b.Reference.Value, b.Problem.Objective())
	if want := "4 {Kept Do well. [tabu] 500 0} 3 5m0s 1m30s true [{ada Otter 0 <nil> 2}] 6 sumT"; got != want {
		t.Errorf("it opens as %s", got)
	}
	for content, words := range map[string]string{
		strings.Replace(kept, `"format": 1`, `"format": 99`, 1): "install a newer one", kept[:100]: "delete it", "{}": "delete it",
	} {
		if _, err := Open(folderWith(content), nil); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q is missing in: %v", words, err)
		}
	}
}
