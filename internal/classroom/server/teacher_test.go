package server_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/crypto/ssh"

	"tabuloom/engine"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/server"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
	"tabuloom/tui"
)

const switchView, down, end = "\x14", "\x1b[B", "\x1b[F"

const ownLesson = `tabuloom lesson 2
title: Hot
# Uphill
instance: workshop
method: anneal schedule=constant temperature=100000
speed: 100
It is very hot.
ask: Which moves are taken?
wrong: None
right: Nearly all
wrong: Better ones
press: right
until: elapsed >= 1
times: 4
then: That took {elapsed} steps.

# The end
That is all.
`

// lectern is the teacher's terminal, of 80×24 cells.
type lectern struct {
	*screen
	ended chan struct{}
}

func (c *class) teach(spec engine.Spec) lectern {
	l := lectern{newScreen(c.t, 80, 24), make(chan struct{})}
	typed, keys := io.Pipe()
	l.keys = keys
	c.Lessons.Add(must(lesson.Parse("own", []byte(ownLesson))))
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		defer close(l.ended)
		options := tui.Options{Runs: []engine.Spec{spec}, Paused: true, Speed: 100}
		room := tui.Classroom{Class: c.Class, Command: "ssh NAME@here", Folder: c.folder}
		if err := tui.Teach(ctx, options, room, tea.WithInput(typed), tea.WithOutput(l.screen)); err != nil {
			c.t.Error(err)
		}
	}()
	c.t.Cleanup(func() {
		stop()
		<-l.ended
		keys.Close()
		typed.Close()
	})
	l.sees(c.Fingerprint)
	return l
}

func (c *class) run(name string) *engine.Snapshot { return c.state(name).Frame.Lanes[0] }

// settled waits for a student's run to stand at a step by itself, with no other standing in for it.
func (c *class) settled(name string, step int64) *engine.Snapshot {
	c.t.Helper()
	eventually(c.t, fmt.Sprint(name, " stood at step ", step), func() bool {
		frame := c.state(name).Frame
		return frame.Paused && !frame.Seeking && frame.Lanes[0].Steps == step
	})
	return c.run(name)
}

// kept waits for one of a student's files to have a run at a step.
func (c *class) kept(name, file string, step int64) (run *runfile.File) {
	c.t.Helper()
	eventually(c.t, fmt.Sprint(file, " had step ", step), func() bool {
		run, _ = runfile.Open(c.file(name, file))
		return run != nil && run.Snapshot.Steps == step
	})
	return run
}

func TestTheTeacherSendsAnInstanceAndALesson(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("workshop")), c.join("ada")
	ada.types(right+right, "step 2")
	teacher.sees("ada · joinery · anneal · best " + c.run("ada").Decimal(c.run("ada").BestValue))
	teacher.types("s\r", "Sent workshop to 1 student")
	ada.sees("sent you workshop")
	bob := c.join("bob")
	bob.sees("sent you workshop")
	if run := c.kept("ada", "kept/earlier-1.run.json", 2); run.Snapshot.Problem.Instance().Name != "joinery" {
		t.Error("her earlier run is not kept")
	}
	ada.types("B", "joinery")
	ada.sees("step 2")

	// Whoever has had it once keeps what they have made of it.
	bob.types(right, "step 1")
	bob.types("q", "Write down")
	check(t, bob.Wait())
	c.rejoin("bob", bob.code).types(right, "step 2")

	teacher.types("s"+down+"\r", "Instance")
	teacher.types("bakery", "bakery")
	teacher.types("\r", "Instance  bakery")
	teacher.types("\r", "Sent bakery")
	ada.sees("sent you bakery")

	teacher.types("s"+end+"\r", "Sent own")
	ada.sees("1/2")
	c.join("cy").sees("1/2")
	teacher.sees("ada · p1/2 own")

	// The lesson's settings are told of, and stay with its instance.
	teacher.types("s", "temperature=100000")
	teacher.types(down+"\r", "type a name")
	teacher.types("garage\r", "Each gets garage")
	teacher.types("\r", "Sent garage")
	ada.sees("sent you garage")
	ada.sees("geometric")
}

func TestAnInstanceTooLargeForTheClassIsNeitherSentNorFollowed(t *testing.T) {
	c := serve(t, func(l *server.Limits) { l.Instance.Operations = 50 })
	teacher := c.teach(specOf("ta001"))
	teacher.types("s\r", "at most 50 operations")
	teacher.types(escape, "Nobody has joined")
	teacher.types("f", "at most 50 operations")
	ada := c.join("ada")
	ada.types(right, "step 1")
	ada.sees("joinery")
}

func TestScreensFollowAndEachCarriesOnFromTheSameStep(t *testing.T) {
	c := serve(t, nil)
	spec := specOf("workshop")
	teacher, ada := c.teach(spec), c.join("ada")
	ada.types(right+right+right, "step 3")
	teacher.types("f", "All screens follow yours")
	ada.sees("workshop")
	teacher.types(strings.Repeat(right, 7)+"]"+strings.Repeat(right, 4)+"p", "step 11")
	ada.sees("step 11")
	ada.sees("Pseudo-code ━")
	bob := c.join("bob")
	bob.sees("step 11")
	ada.types(right+" m", "have to wait while you follow")

	// They see it move, though no run of theirs does.
	teacher.types(" ", "pause")
	eventually(t, "she saw it run", func() bool {
		return !strings.Contains(ada.text(), "step 11 ") && !strings.Contains(ada.text(), "PAUSED")
	})
	if own := c.settled("ada", 3); own.Problem.Instance().Name != "joinery" || c.run("bob").Steps != 0 {
		t.Error("a follower's own run has changed")
	}

	teacher.types(switchView, "ALL FOLLOW YOU")
	teacher.types("f", "You have let go")
	ada.sees("Your turn")
	step := c.run("ada").Steps
	teacher.types(switchView, fmt.Sprint("step ", text.Count(step), " "))
	cy := c.join("cy")
	cy.sees("Your turn")
	for _, name := range []string{"bob", "cy"} {
		if run := c.settled(name, step); !slices.Equal(run.Current, c.run("ada").Current) || len(run.Spec.Changes) != 1 {
			t.Errorf("%s has another run", name)
		}
	}

	ada.types("["+right+right, fmt.Sprint("step ", text.Count(step+2), " "))
	ada.types("smine\r", "Saved")
	saved := c.kept("ada", "mine.run.json", step+2).Snapshot
	replay := must(engine.NewRun(saved.Spec))
	defer replay.Close()
	check(t, replay.Advance(engine.AtStep(saved.Steps)))
	if again := replay.Snapshot(); !slices.Equal(again.Current, saved.Current) || again.Evaluations != saved.Evaluations {
		t.Error("her run does not replay")
	}
	if len(saved.Spec.Changes) != 2 || len(c.settled("bob", step).Spec.Changes) != 1 {
		t.Error("her change is to be in her run, and in no other")
	}
	ada.types("B", "joinery")
	c.settled("ada", 3)
}

func TestFollowersCanBeSentBackToTheirOwnWork(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("workshop")), c.join("ada")
	ada.types(right, "step 1")
	teacher.types("f", "All screens follow yours")
	ada.sees("workshop")
	teacher.types("sclassified", "classified") // a dialog shows the teacher's own disk
	teacher.types(escape, "Parameters")
	teacher.types(right+right, "step 2")
	ada.sees("step 2")
	ada.types(right, "have to wait")
	teacher.types(switchView+"b", "back at their own work")
	ada.sees("no longer following")
	ada.sees("joinery")
	ada.sees("step 1")
	if strings.Contains(ada.all(), "classified") {
		t.Error("a follower has seen the teacher's dialog")
	}
}

func TestAnswersAreChartedBeforeTheRightOneIsRevealed(t *testing.T) {
	c := serve(t, nil)
	teacher, ada, bob, cy := c.teach(specOf("workshop")), c.join("ada"), c.join("bob"), c.join("cy")
	teacher.types("a", "Nobody is in a lesson")
	c.Send("cy", guest.Lesson{Name: "tabu", Page: 1})
	cy.sees(" · 2/")
	teacher.types("s"+end+"o", "Which moves")
	teacher.types(switchView+"f", "All screens follow yours")
	for _, s := range []*screen{ada, bob, cy} {
		s.sees("Which moves")
	}
	ada.types("b", "▸(b)")
	bob.types("c", "▸(c)")
	bob.types("b", "first answer is the one")
	teacher.types(switchView+"a", "2 of 3 answered")
	shown := teacher.text()
	if strings.Count(shown, "1 (50%)") != 2 || strings.Contains(shown, "✓") || strings.Contains(shown, "That took") {
		t.Errorf("before the reveal:\n%s", shown)
	}
	teacher.types(" ", "Nearly all  ✓ right")
	teacher.sees("2 of 3 answered · 1 right")

	// They are let go in the middle of the page, finish it by themselves, and are judged by their own answers.
	teacher.types(escape, "ada ·")
	teacher.types("a", "2 of 3 answered · 1 right")
	teacher.types(escape, "ada ·")
	teacher.types(switchView+"a"+right+right, "step 3")
	cy.sees("step 3")
	cy.types("b", "have to wait")
	teacher.types(switchView+"f", "You have let go")
	for s, verdict := range map[*screen]string{ada: "✓ Right", bob: "✗ The answer was", cy: "The answer: "} {
		s.sees("Your turn")
		s.types(right+right, verdict)
		s.sees("That took 4 steps")
	}
	ada.types("\r", "2/2")
	cy.types("B", "Tabu")
	eventually(t, "his answer was kept", func() bool {
		progress, _ := os.ReadFile(c.file("bob", "kept", "progress.json"))
		return strings.Contains(string(progress), `"own":{"0":2}`)
	})
}

func TestTheProjectorShowsARunAsTextAndNoPersonalCode(t *testing.T) {
	c := serve(t, nil)
	teacher, ada, bob := c.teach(specOf("workshop")), c.join("ada"), c.join("bob")
	teacher.sees("2 students here")
	teacher.types("p", "Parameters")
	ada.types(right+right, "step 2")
	teacher.sees("step 2")
	teacher.types(right, "step 0")
	const hostile = `{"format": 1, "name": "x\u001b]0;title\u0007", "problem": "single", "jobs": [
		{"name": "\u001b[5mAnvil", "due": 1, "operations": [{"machine": 1, "duration": 30}]},
		{"name": "Bell", "due": 2, "operations": [{"machine": 1, "duration": 2}]}]}`
	bob.types(pasted(hostile), "Anvil")
	bob.types("\r", "Kept as")
	teacher.sees("Anvil")
	teacher.types(escape, "bob · x")
	teacher.types("/ad\rp", "step 2")
	teacher.types("o", "a copy of ada's run")
	teacher.types(right, "step 3")
	c.settled("ada", 2)
	for _, unwanted := range []string{ada.code, bob.code, "\x1b]0;", "\x1b[5m", "\a"} {
		if strings.Contains(teacher.all(), unwanted) {
			t.Errorf("the teacher's terminal has been sent %q", unwanted)
		}
	}
}

func TestAProjectedRunThatPanicsDoesNotEndTheTeachersScreen(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("joinery")), c.join("ada")
	spec := specOf("workshop")
	problem := faulty{spec.Problem, new(atomic.Bool), new(atomic.Bool)}
	spec.Problem = problem
	c.Send("ada", guest.Runs{spec})
	ada.sees("workshop")
	teacher.sees("ada · workshop")
	problem.drawing.Store(true)
	teacher.types("p", "cannot be drawn")
	problem.drawing.Store(false)
	teacher.sees("Parameters")
}

func TestTheTeacherIsAskedBeforeAResetARemovalAndTheEnd(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("workshop")), c.join("ada")
	teacher.sees("1 student here")
	teacher.types("x", "Remove ada?")
	teacher.types("\rnr", "Reset ada?")
	ada.types(right, "step 1")
	teacher.types("y", "••••-••••-••••")
	ada.sees("reset your name")
	if personalCode.MatchString(teacher.text()) {
		t.Fatal("the new code is shown unasked")
	}
	teacher.types(" ", "It is not kept")
	eventually(t, "the code was shown", func() bool { return personalCode.MatchString(teacher.text()) })
	back := c.sit("ada", "", ssh.Password(personalCode.FindString(teacher.text())))
	back.sees("step 1")
	teacher.types(escape, "ada ·")
	teacher.types("xy", "ada has been removed")
	back.sees("removed your name")

	teacher.types(switchView+"\x1a", "would stop the whole class")
	teacher.types("q", "End the class?")
	teacher.types("n", "Nobody has joined")
	teacher.types("\x03", "End the class?")
	must(io.WriteString(teacher.keys, "y"))
	<-teacher.ended
}

func TestFollowersSeeThePanelsThatTheTeacherWorksOut(t *testing.T) {
	c := serve(t, nil)
	teacher, ada, bob := c.teach(specOf("joinery")), c.join("ada"), c.join("bob")
	check(t, bob.WindowChange(24, 80))
	teacher.types("f", "All screens follow yours")
	for _, panel := range [][2]string{{" Vz", "valleys under"}, {"Tz", "chance"}, {"dz", "edd"}, {"e", "by hand"}} {
		must(io.WriteString(teacher.keys, panel[0]))
		ada.sees(panel[1])
		bob.sees(panel[1])
		must(io.WriteString(teacher.keys, "z"))
	}
}
