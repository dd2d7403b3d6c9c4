package tui

import (
	"errors"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
)

const ordersWithDates = "Order,Duration (days),Due date\nAxle,3,10/03/2026\nBolt,2,06/03/2026\n"

func TestCalendarDatesAreAskedAbout(t *testing.T) {
	var c classroom
	answer := func() {
		c.await("Which date is time 0?")
		c.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("2026-02-28")})
		c.Press("backspace")
		c.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("7")})
		c.Press("right", "right")
		c.await("could be swapped")
		c.Press("enter")
		c.await("is 10 March 2026")
		c.Press("enter")
		c.Until(func() bool { return c.model.overlays.dialog == nil })
		if in := c.Snapshot().Problem.Instance(); in.Jobs[0].Due != 9 || in.Jobs[1].Due != 5 {
			t.Errorf("opened as %+v", in.Jobs)
		}
		c.await("time 01/03/2026")
	}
	_, err := instances.Read(strings.NewReader(ordersWithDates), instances.Options{})
	undated, _ := errors.AsType[*instances.UndatedError](err)
	c = newClassroom(t, Options{Undated: undated, RunsOn: func(in *models.Instance) ([]engine.Spec, error) {
		spec := c.Snapshot().Again()
		spec.Problem, err = models.NewProblem(in, "")
		return []engine.Spec{spec}, err
	}})
	answer()

	c = newClassroom(t, Options{})
	os.WriteFile("orders.csv", []byte(ordersWithDates), 0o600)
	c.Press("i", "tab", "enter")
	answer()

	c = newClassroom(t, Options{})
	c.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(ordersWithDates), Paste: true})
	c.Press("enter")
	answer()
}

func TestThePreviewHasTheNotesAndTheUsersTimes(t *testing.T) {
	c := newClassroom(t, Options{})
	jobs := "Job,Duration,Due,after\nAxle,1:30,1:00,\nBolt,0:45,9:00,Axle\nTotal,2:15\n"
	c.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(jobs), Paste: true})
	for _, words := range []string{"left out the totals", "gives precedences", "counted all times"} {
		c.await(words)
	}
	c.Press("enter")
	c.await("time 0:00")
}
