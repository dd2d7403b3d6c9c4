package lesson

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"tabuloom/engine"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func rehearse(t *testing.T, name string) (*Lesson, []*Scene) {
	t.Helper()
	l, err := Open(name)
	if err != nil {
		t.Fatal(err)
	}
	scenes, err := l.Check(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return l, scenes
}

// Check fails on any claim that does not come true.
func TestEveryLessonDoesWhatItClaims(t *testing.T) {
	if len(Names()) < 11 {
		t.Errorf("there are only %d lessons", len(Names()))
	}
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			l, scenes := rehearse(t, name)
			var questions, presses int
			for _, scene := range scenes {
				questions += min(len(scene.Choices), 1)
				presses += min(len(scene.Press), 1)
				if scene.Question != "" && len(scene.checks) == 0 {
					t.Errorf("%q has a right answer that nothing checks", scene.Heading)
				}
				// Whoever sits before the screen has to wait for this.
				var steps int64
				for lane, opening := range scene.opening {
					steps += scene.ending[lane].Steps - opening.Steps
				}
				if len(scene.opening) > 1 { // lanes with equal evaluations step together
					steps = min(steps, scene.ending[0].Evaluations-scene.opening[0].Evaluations)
				}
				if seconds := float64(steps) / scene.Speed; scene.Press == Run && seconds > 25 || scene.Press == Step && steps > 10 {
					t.Errorf("%q takes %d steps at %v a second", scene.Heading, steps, scene.Speed)
				}
			}
			if len(scenes) < 5 || questions < 3 || presses < 2 || l.Summary == "" || len(l.Recap) < 3 {
				t.Errorf("%d pages, %d questions and %d keys to press make a thin lesson", len(scenes), questions, presses)
			}
		})
	}
}

// The file was written for format 1, and is not to be changed.
func TestFormat1StillPlays(t *testing.T) {
	notes := Transcript(rehearse(t, filepath.Join("testdata", "format1.lesson")))
	for _, want := range []string{
		"EDD costs 11 on 3 jobs.\nA second paragraph: text.", "b) Yes (right)", "From 11 to 6.",
		"There are 2 lanes", "Claims checked and true: 5.",
	} {
		if !strings.Contains(notes, want) {
			t.Errorf("%q is missing from:\n%s", want, notes)
		}
	}
}

// The files are the first release's lessons, which teachers have copied. They are not to be changed.
func TestTheReleasedLessonsStillDoWhatTheyClaim(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "released", "*.lesson"))
	if len(paths) != 13 {
		t.Errorf("there are %d lessons, and were 13", len(paths))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { rehearse(t, path) })
	}
}

func TestTheManualIsRight(t *testing.T) {
	content, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", "lessons.md"))
	if err != nil {
		t.Fatal(err)
	}
	manual := strings.ReplaceAll(string(content), "\r\n", "\n")
	for _, word := range slices.Concat(Names(), Panels, momentNames, slices.Collect(maps.Keys(directives))) {
		if !regexp.MustCompile("`" + word + "[`:]").MatchString(manual) {
			t.Errorf("%s is not explained", word)
		}
	}
	_, example, _ := strings.Cut(manual, "```text\n")
	example, _, _ = strings.Cut(example, "```")
	l, err := Parse("the example", []byte(example))
	if err == nil {
		_, err = l.Check(t.Context())
	}
	if err != nil {
		t.Error(err)
	}
}

const head = "tabuloom lesson 1\ntitle: T\n# One\ninstance: crauwels-example\nmethod: descent\nText.\n" // 6 lines

func TestMistakesAreReportedByLine(t *testing.T) {
	for _, c := range []struct {
		content string
		line    int
		words   string
	}{
		{"hello", 1, "first line"},
		{head + "panels: objective landskape", 7, "did you mean landscape"},
		{head + "panels: why why", 7, "named twice"},
		{head + "panels: why code tabu job", 7, "1 to 3 panels"},
		{head + "reveal: why", 3, `name the first ones with "panels:"`},
		{head + "panels: why\nzoom: code", 3, `remove "show:" or "zoom:"`},
		{head + "recap: Too late.", 7, "above the first page"},
		{"tabuloom lesson 3\n", 1, "install a newer"},
		{"tabuloom lesson 1\n# One\n", 2, "no title"},
		{"tabuloom lesson 1\ntitle: T\n# One\nText.\n", 3, "must start a run"},
		{head + "untill: stopped", 7, "did you mean until?"},
		{head + "press: q", 7, "unknown key"},
		{head + "press: space", 3, "go together"},
		{head + "seed: 1\nseed: 2", 8, "twice"},
		{head + "speed: fast", 7, "or unlimited"},
		{head + "show: gant", 7, "unknown panel"},
		{head + "ask: Why?\nwrong: No\n# Two", 3, `one "right:"`},
		{head + "then: Nothing went\nwrong: it stopped.", 8, "begin it with a space"},
		{head + "It is {best.", 7, "brace"},
		{head + "\nIt is {bset}.", 8, "did you mean best?"},
		{head + "check: best >", 7, "no condition"},
		{head + "check: best2 > 0", 7, "lane 2"},
		{head + "check: step > 0", 7, "compares a word"},
		{head + "check: jobs = 4", 7, "claims jobs = 4, which here is 5 = 4"},
		{head + "set: tenure=3", 7, `unknown parameter "tenure"`},
		{head + "set: lane 2 neutral=true", 7, "no lane 2"},
		{head + "select: tenure", 7, `unknown parameter "tenure"`},
		{head + "objective: sumX", 7, "unknown criterion"},
		{head + "press: space\nuntil: best < 0", 8, "has not happened"},
		{head + "press: ]\nselect: neutral\nuntil: best < 0", 9, "does not lead to"},
		{head + "press: e\nuntil: best < 0\nsolution: 1 2", 9, "each job"},
		{head + "# Two\nText.\nmethod: tabbu", 9, "did you mean tabu?"},
		{head + "switch: tabu@99", 7, "not 99"},
		{head + "# Two\nText.\ninstance: nowhere.txt", 9, "nowhere.txt"},
		{head + "# Two\nText.\ngenerate: flowshop jobs=0", 9, "jobs cannot be 0"},
	} {
		l, err := Parse("x", []byte(c.content))
		if err == nil {
			_, err = l.Check(t.Context())
		}
		if err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf("x:%d: ", c.line)) || !strings.Contains(err.Error(), c.words) {
			t.Errorf("%q:\n got %v\nwant line %d and %q", strings.TrimPrefix(c.content, head), err, c.line, c.words)
		}
	}
}

func TestAFalseClaimSpoilsOnlyItsPage(t *testing.T) {
	for claim, warning := range map[string]string{
		"check: jobs = 4":                            "claims jobs = 4, which here is 5 = 4",
		"press: space\nuntil: best < 0":              "has not happened",
		"press: ]\nselect: neutral\nuntil: best < 0": "does not lead to",
		"press: ]\nselect: neutral\nuntil: best > 0": "holds before",
	} {
		l, err := Parse("x", []byte(head+claim+"\nkeep: count = jobs\n# Two\nThere are {count}.\ncheck: count = 5"))
		if err != nil {
			t.Fatal(err)
		}
		scenes, err := l.Rehearse(t.Context())
		if err != nil {
			t.Fatalf("%q: %v", claim, err)
		}
		if !strings.Contains(scenes[0].Warning(), warning) || scenes[1].Warning() != "" || scenes[1].Text != "There are 5." {
			t.Errorf("%q: the pages warn %q and %q", claim, scenes[0].Warning(), scenes[1].Warning())
		}
		if _, err := l.Check(t.Context()); err == nil || !strings.Contains(err.Error(), warning) {
			t.Errorf("%q: the check gives %v", claim, err)
		}
	}
}

func TestWindowsTextAndEscapesAreHarmless(t *testing.T) {
	l, err := Parse("x", []byte("\uFEFF"+strings.ReplaceAll(head+"\x1b[2Jred\n", "\n", "\r\n")))
	if err != nil {
		t.Fatal(err)
	}
	if scenes, err := l.Rehearse(t.Context()); err != nil || scenes[0].Text != "Text. \uFFFD[2Jred" {
		t.Errorf("%+v, %v", scenes, err)
	}
}

func TestRehearsalCanBeCancelled(t *testing.T) {
	l, _ := Parse("x", []byte(head+"method: tabu iterations=1000000000\npress: space\nuntil: best < 0"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := l.Rehearse(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// A user who changes the run must not be told what did not happen.
func TestATakeNoticesAChangedRun(t *testing.T) {
	l, _ := Parse("x", []byte(head+"press: space\nuntil: elapsed >= 3\ncheck: starts = 1\nthen: {steps} steps, {starts} start."))
	scenes, err := l.Rehearse(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for starts, strayed := range map[string]bool{"1": false, "2": true} {
		live, _ := engine.NewLive(scenes[0].Opening().Specs()...)
		take := scenes[0].Play()
		live.Seek(0, scenes[0].Opening()[0].Steps)
		take.Arm(live)
		live.Apply(0, engine.Change{Kind: engine.ParameterChange, Name: "starts", Value: starts})
		for resumed := live.Resume(); !take.Done; {
			if frame := <-live.Frames(); frame.Handled >= resumed {
				take.Observe(frame)
			}
		}
		live.Close()
		if take.Strayed != strayed || take.Outcome != "4 steps, 1 start." {
			t.Errorf("with %s starts: %+v", starts, take)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range Names() {
		content, _ := Source(name)
		f.Add(content)
	}
	content, _ := os.ReadFile(filepath.Join("testdata", "format1.lesson"))
	f.Add(content)
	byLine := regexp.MustCompile(`^x:[1-9][0-9]*: `)
	f.Fuzz(func(t *testing.T, content []byte) {
		l, err := Parse("x", content)
		if err != nil && len(content) <= mostBytes && !byLine.MatchString(err.Error()) {
			t.Errorf("no line in: %v", err)
		}
		if err == nil && (l.Title == "" || l.Pages[0].setup == nil) {
			t.Error("a lesson without a title or a first run was let through")
		}
	})
}
