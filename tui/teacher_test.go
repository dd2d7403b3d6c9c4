package tui

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/server"
	"tabuloom/tui/internal/lectern"
)

const pollLesson = `tabuloom lesson 2
title: A poll
# Very hot
instance: workshop
method: anneal
The temperature is high.
ask: Where will the search be after 400 steps?
wrong: Near the optimum
right: Anywhere
wrong: Where it is now
then: With nothing to hold it in a valley, this is a random walk.
`

// stillClass is a class in which nothing moves. The real one is tried in package server.
type stillClass struct {
	lectern.Class
	students []server.Student
	feed     guest.Feed
}

func (c *stillClass) Students() []server.Student { return c.students }
func (c *stillClass) Feed() *guest.Feed          { return &c.feed }

func classOf(t *testing.T, size int) *stillClass {
	var sights []*sight
	for _, run := range [][2]string{{"workshop", "anneal"}, {"ta001", "iterated-greedy"}, {"garage", "tabu"}} {
		d := pausedAt(t, run[0], 40, run[1])
		d.Reference()
		sights = append(sights, d.model.sight())
	}
	names := strings.Fields("ada bartholomew.featherstonehaugh chen Dvořák emil 美咲 grace")
	c := &stillClass{}
	for i := range size {
		s := server.Student{Name: fmt.Sprint(names[i%len(names)], i/len(names)+1), Present: i%9 != 4}
		if seen := sights[i%len(sights)]; s.Present {
			s.State = &guest.State{Frame: seen.scene.Frame, Sight: seen}
		}
		if s.Present && i%4 != 1 {
			s.Answers = map[string]map[int]int{"poll": {0: i * i % 11 % 4}}
		}
		if s.Present && i%4 == 3 {
			s.State.Place = &lesson.Place{Lesson: "poll"}
		}
		c.students = append(c.students, s)
	}
	return c
}

func teacherOf(t *testing.T, class *stillClass, options Options) *teacher {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	library, err := lesson.NewLibrary(t.Context())
	check(err)
	poll, err := lesson.Parse("poll", []byte(pollLesson))
	check(err)
	library.Add(poll)
	_, err = library.Rehearse(t.Context(), poll)
	check(err)
	referee, err := challenge.Open(t.TempDir(), nil)
	check(err)
	options.Runs, options.Paused = specsOf(t, problemNamed(t, "workshop"), "anneal"), true
	m, err := newModelFor(t.Context(), options, guest.Guest{Lessons: library})
	check(err)
	t.Cleanup(func() {
		m.shutDown()
		check(referee.Close())
	})
	return newTeacher(m, &lectern.Room{Class: class, Referee: referee, Invitation: lectern.Invitation{
		Command: "ssh -p 2222 NAME@192.0.2.7", Code: "6kz1-2mtc", Fingerprint: "SHA256:Pl0lAUANI0DgbKMKidALUoQds7OR+YtwApm7NmPieRc",
	}})
}

func (t *teacher) screenAt(width, height int) string {
	t.Update(tea.WindowSizeMsg{Width: width, Height: height})
	return ansi.Strip(t.View())
}

func TestGoldenScreensOfTheTeacher(t *testing.T) {
	for _, screen := range []struct {
		name     string
		students int
		keys     string
	}{
		{"5", 5, "down"}, {"25", 25, ""}, {"60", 60, "right"}, {"250", 250, "/ c h e n 3 0 enter"},
		{"answers", 60, "a"}, {"revealed", 60, "a space"}, {"projector", 5, "p"},
	} {
		t.Run(screen.name, func(t *testing.T) {
			teacher := teacherOf(t, classOf(t, screen.students), Options{})
			teacher.View()
			for _, name := range strings.Fields(screen.keys) {
				teacher.Update(keyNamed(name))
			}
			got := teacher.screenAt(80, 24) + "\n\n" + teacher.screenAt(160, 45) + "\n"
			timeless := func(s string) string { return fmt.Sprintf("%-*s", len(s), "solver time") }
			got = solverTime.ReplaceAllStringFunc(got, timeless)
			compareGolden(t, filepath.Join("testdata", "screens", "class-"+screen.name+".txt"), got)
		})
	}
}

func TestTheTeachersPagesFitEveryScreen(t *testing.T) {
	for _, students := range []int{0, 1, 33, 250} {
		teacher := teacherOf(t, classOf(t, students), Options{ASCII: students == 33})
		for _, pressed := range strings.Fields("end pgup left j esc ? esc s esc a right space esc p left esc x n q n") {
			teacher.Update(keyNamed(pressed))
			for _, size := range [][2]int{{80, 24}, {97, 31}, {250, 24}, {80, 70}, {30, 5}, {1, 1}} {
				shown := teacher.screenAt(size[0], size[1])
				if err := misfit(shown, size[0], size[1]); err != nil {
					t.Fatalf("%d students, after %s: %v", students, pressed, err)
				}
			}
		}
	}
}

func TestEveryStudentIsOnSomePageOfTheRoll(t *testing.T) {
	class := classOf(t, 250)
	for i := range class.students {
		class.students[i].Name = fmt.Sprintf("n%03d", i)
	}
	teacher := teacherOf(t, class, Options{})
	var pages string
	for range 4 {
		pages += teacher.screenAt(80, 24)
		teacher.Update(keyNamed("pgdown"))
	}
	for _, s := range class.students {
		if !strings.Contains(pages, s.Name) {
			t.Fatalf("%s is on none of\n%s", s.Name, pages)
		}
	}
}
