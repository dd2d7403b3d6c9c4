package tui

import (
	"os"
	"slices"
	"strconv"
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
			c.want("Lessons, about five minutes each")
		})
	}
}

func (c classroom) play(scene *lesson.Scene) {
	c.t.Helper()
	c.want(scene.Heading)
	if scene.Select != "" {
		c.want("▸" + scene.Select)
	} else if scene.Show != "" && !c.model.focus.inView(scene.Show) {
		c.t.Fatalf("the panel %s is not in view:\n%s", scene.Show, c.Text())
	}
	for paragraph := range strings.SplitSeq(scene.Text, "\n") {
		c.read(paragraph)
	}
	if scene.Question != "" {
		c.read(scene.Question)
		c.Press(strconv.Itoa(scene.Right + 1))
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
}

func TestALessonPutsTheRunBack(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("l", "down", "enter")
	c.await("One move at a time")
	c.Press("pgdown")
	c.want("so it was kept")
	shown := c.Snapshot()
	c.Press("right", "right", "]", "R", "enter")
	c.want("Downhill all the way")
	if now := c.Snapshot(); now.Steps != shown.Steps || !slices.Equal(now.Current, shown.Current) || len(now.Spec.Changes) > 0 {
		t.Errorf("the page opens at step %d, not %d", now.Steps, shown.Steps)
	}
	c.Press("1", "pgdown")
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
