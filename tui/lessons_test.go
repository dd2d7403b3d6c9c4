package tui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/panel"
)

// classroom is a paused workbench of the smallest size, in an empty folder.
type classroom struct {
	*Driver
	t *testing.T
}

func newClassroom(t *testing.T, options Options) classroom {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("TABULOOM_DATA", "")
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	options.Runs = specsOf(t, problemNamed(t, "workshop"), "tabu")
	options.Paused = true
	return classroom{drive(t, options, 80, 24), t}
}

// shows finds words on the screen, even if they run over several lines.
func (c classroom) shows(words string) bool {
	flat := func(s string) string { return strings.Join(strings.Fields(strings.ReplaceAll(s, "┃", " ")), " ") }
	return strings.Contains(flat(c.Text()), flat(words))
}

func (c classroom) await(words string) {
	c.t.Helper()
	if !c.Until(func() bool { return c.shows(words) }) {
		c.t.FailNow()
	}
}

func (c classroom) want(words string) {
	c.t.Helper()
	if !c.shows(words) {
		c.t.Fatalf("%q is not on the screen:\n%s", words, c.Text())
	}
}

// read presses enter until the words are on the screen.
func (c classroom) read(words string) {
	c.t.Helper()
	for cards := 0; cards < 3 && !c.shows(words); cards++ {
		c.Press("enter")
	}
	c.want(words)
}

func TestEveryLessonPlaysByItsKeys(t *testing.T) {
	for _, name := range lesson.Names() {
		t.Run(name, func(t *testing.T) {
			l, _ := lesson.Open(name)
			scenes, err := l.Rehearse(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			c := newClassroom(t, Options{Lesson: name})
			for _, scene := range scenes {
				c.play(scene)
				c.Press("enter")
			}
			for _, point := range l.Recap {
				c.want(point)
			}
			asked := len(slices.DeleteFunc(scenes, func(scene *lesson.Scene) bool { return scene.Question == "" }))
			score := fmt.Sprintf("%d of %d", asked, asked)
			c.want("Your score: " + score)
			c.Press("enter")
			c.want(fmt.Sprintf("✓ %d %s %s %s", slices.Index(lesson.Names(), name)+1, l.Title, name, score))
		})
	}
}

func (c classroom) play(scene *lesson.Scene) {
	c.t.Helper()
	c.want(scene.Heading)
	if scene.Select != "" {
		c.want("▸" + scene.Select)
	}
	c.wantOnly(scene.Panels)
	for paragraph := range strings.SplitSeq(scene.Text, "\n") {
		c.read(paragraph)
	}
	if scene.Question != "" {
		c.read(scene.Question)
		c.Press(string(lesson.Letter(scene.Right)))
	}
	if scene.Press != "" {
		c.read(scene.Prompt())
		c.model.pace.fix(engine.Unlimited)
		for presses := 0; presses < 20 && c.shows(scene.Prompt()); presses++ {
			if scene.Press == lesson.Edit {
				c.Press("e")
				c.model.runs.apply(engine.Change{Kind: engine.ScheduleChange, Sequence: scene.Ending()[0].Current})
			} else {
				c.Press(string(scene.Press))
			}
			c.Until(func() bool { return c.Frame().Paused })
		}
	}
	if scene.Question != "" {
		c.want("✓ Right: " + scene.Choices[scene.Right])
	}
	c.want(scene.Outcome)
	if scene.Revealed != nil {
		c.wantOnly(scene.Revealed)
	} else {
		c.wantOnly(scene.Panels)
	}
}

// wantOnly fails unless just these panels are in view, each at a size that can be read.
func (c classroom) wantOnly(panels []string) {
	c.t.Helper()
	for _, name := range panel.Names() {
		if name != panel.Parameters && c.model.focus.inView(name) != slices.Contains(panels, name) {
			c.t.Fatalf("the page is to show %v, and that is not so of %s:\n%s", panels, name, c.Text())
		}
	}
	if cramped := c.cramped(); len(panels) == 0 || cramped != nil {
		c.t.Errorf("of the page's panels %v, there is too little room for %v:\n%s", panels, cramped, c.Text())
	}
}

func (c classroom) cramped() []string {
	width, height := c.model.boardSize()
	return c.model.board.Cramped(c.model.scene(), width, height)
}

func openLesson(t *testing.T, pages string) classroom {
	t.Helper()
	path := t.TempDir() + "/mine.lesson"
	const head = "tabuloom lesson 2\ntitle: Mine\nrecap: The point.\n# One\ninstance: garage\nmethod: tabu\nText.\n"
	if err := os.WriteFile(path, []byte(head+pages), 0o600); err != nil {
		t.Fatal(err)
	}
	return newClassroom(t, Options{Lesson: path})
}

func TestAPanelWithTooLittleRoomIsNoticed(t *testing.T) {
	for panels, want := range map[string]string{
		"objective tabu":           "",
		"objective gauge":          "gauge", // tabu search has none
		"objective tabu code":      "objective tabu code",
		"schedule landscape table": "landscape table",
	} {
		cramped := openLesson(t, "panels: "+panels).cramped()
		lacks := func(name string) bool { return !slices.Contains(cramped, name) }
		if slices.ContainsFunc(strings.Fields(want), lacks) || want == "" && cramped != nil {
			t.Errorf("%s: got %v, want %s", panels, cramped, want)
		}
	}
}

func TestAnotherPanelBringsTheWholeWorkbenchAndEscThePage(t *testing.T) {
	c := openLesson(t, "panels: objective")
	c.Press("p")
	c.want("Parameters")
	c.Press("esc")
	c.wantOnly([]string{panel.Objective})
	c.Press("L")
	c.want("Parameters")
}

func TestOnlyTheFirstAnswerCountsAndADigitIsNoAnswer(t *testing.T) {
	c := openLesson(t, "ask: How many?\nwrong: 2\nright: 5\n# Two\nMore.\nask: Sure?\nwrong: No\nright: Yes\n")
	c.Press("2")
	c.want("Answer with a letter: a-b.")
	c.Press("a", "pgup", "b")
	c.want("✓ Right: 5")
	c.Press("enter", "2", "enter")
	c.want("• The point.")
	c.want("Your score: 1 of 2 right at the first try ✗ One: How many? 5. ✓ Two")
}

func TestThePagesKeyWaitsForAPrediction(t *testing.T) {
	c := openLesson(t, "ask: Sure?\nright: Yes\nwrong: No\npress: space\nuntil: elapsed >= 1\nthen: It ran.\n"+
		"# Two\nMore.\nask: And now?\nright: Yes\nwrong: No")
	c.Press("space")
	c.want("Predict first: press a-b")
	c.Press("enter", "space")
	c.await("It ran.")
	c.Press("enter")
	c.Press("a", "enter")
	c.want("1 of 2 right at the first try - One: skipped. ✓ Two")
}

func TestAPresentersRemoteLeadsALesson(t *testing.T) {
	c := openLesson(t, "ask: Sure?\nright: Yes\nwrong: No\nspeed: 1\npress: space\nuntil: elapsed >= 100\nthen: It ran.")
	c.Press("pgdown", "pgdown")
	c.want("It is running")
	c.Press("pgdown")
	c.want("It ran.")
	c.Press("pgdown", "pgdown")
	c.want("The lesson is done.")
	c.Press("pgup")
	c.want("Sure?")
}

func TestKeysInABurstMeetThePageAsTheLastOneLeftIt(t *testing.T) {
	c := openLesson(t, "press: right\nuntil: elapsed >= 2\n# Two\nThe next page.")
	for _, name := range []string{"right", "right", "enter"} {
		c.handle(keyNamed(name))
	}
	c.await("The next page.")
}

func TestTheUsersOwnRunOutlivesLessons(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(7)
	c.Press("]")
	own := c.Snapshot()
	for _, heading := range []string{"One press, six orders", "One press, six orders"} {
		c.Press("l", "enter")
		c.await(heading)
		c.Press("L")
		c.want("Press B to go back to your own.")
	}
	c.Press("B")
	if now := c.Snapshot(); now.Steps != own.Steps || !slices.Equal(now.Current, own.Current) || len(now.Spec.Changes) != 1 {
		t.Errorf("the run is at step %d of %s", now.Steps, now.Problem.Instance().Name)
	}
}

func TestAFormat1PageBringsItsPanelForward(t *testing.T) {
	c := openLesson(t, "show: code")
	if !c.model.focus.inView(panel.Code) {
		t.Errorf("the pseudo-code is not in view:\n%s", c.Text())
	}
	c.want("Parameters")
}

func TestALessonPutsTheRunBack(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("l", "down", "enter")
	c.await("One move at a time")
	c.Press("pgdown", "pgdown")
	c.want("so it was kept")
	shown := c.Snapshot()
	c.Press("right", "right", "]", "R", "enter")
	c.want("Downhill all the way")
	if now := c.Snapshot(); now.Steps != shown.Steps || !slices.Equal(now.Current, shown.Current) || len(now.Spec.Changes) > 0 {
		t.Errorf("the page opens at step %d, not %d", now.Steps, shown.Steps)
	}
	c.Press("a", "pgdown", "pgdown")
	c.want("✗ The answer was: Above the optimum")
	c.Press("pgup", "pgup")
	c.want("One move at a time")
	c.Press("L")
	if c.shows("One move at a time") {
		t.Error("the lesson was not left")
	}
}

func TestALessonFileIsCheckedBeforeItOpens(t *testing.T) {
	c := newClassroom(t, Options{})
	misspelt := "tabuloom lesson 1\ntitle: Mine\n# One\ninstance: garage\nmethod: tabu\nText.\ncheck: jbos = 0\n"
	os.WriteFile("mine.lesson", []byte(misspelt), 0o600)
	_, err := NewDriver(Options{Runs: []engine.Spec{c.Snapshot().Spec}, Lesson: "mine.lesson"}, 80, 24)
	if err == nil || !strings.HasPrefix(err.Error(), "mine.lesson:7: ") {
		t.Errorf("got %v", err)
	}
}

func TestALessonWithAFalseClaimOpensAndSaysSoOnThatPage(t *testing.T) {
	const source = `tabuloom lesson 1
title: Mine
# One
instance: garage
method: tabu
Text.
ask: Any jobs?
right: None
wrong: Some
check: jobs = 0
then: As promised.
# Two
All is well.
`
	path := t.TempDir() + "/mine.lesson"
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	const warning = "This page no longer holds: the lesson claims jobs = 0"
	c := newClassroom(t, Options{Lesson: path})
	c.want(warning)
	c.Press("1")
	c.want("As promised.")
	c.want(warning)
	if c.shows("✓ Right") {
		t.Error("a false answer is called right")
	}
	c.Press("enter")
	c.want("All is well.")
	if c.shows(warning) {
		t.Error("the next page has the warning too")
	}
}

func TestLessonsKnowEveryPanel(t *testing.T) {
	if !slices.Equal(lesson.Panels, panel.Names()) {
		t.Errorf("a lesson can show %q, and there are %q", lesson.Panels, panel.Names())
	}
}
