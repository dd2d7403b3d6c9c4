package tui

import (
	"strings"
	"testing"
)

func TestTheKeysThatANoteOnUnusedDueDatesNamesPutThemToUse(t *testing.T) {
	const note = "due dates, which Cmax ignores"
	open := func(name string) *Driver {
		return drive(t, Options{Runs: specsOf(t, problemNamed(t, name), "tabu"), Paused: true}, 120, 30)
	}
	if screen := open("ta001 Cmax").Text(); strings.Contains(screen, "due dates") {
		t.Errorf("a benchmark without due dates opens with:\n%s", screen)
	}
	for _, name := range []string{"canteen", "paint"} {
		d := open(name + " Cmax")
		if !strings.Contains(d.Text(), note) || !strings.Contains(d.Text(), "press i, then ctrl+o, and choose sumWT") {
			t.Fatalf("%s opens with:\n%s", name, d.Text())
		}
		for _, key := range []string{"i", "ctrl+o", "s", "u", "m", "W", "T", "enter"} {
			d.Press(key)
			d.Until(func() bool { return !strings.Contains(d.Text(), "Reading…") })
		}
		if objective := d.Snapshot().Problem.Objective().String(); objective != "sumWT" || strings.Contains(d.Text(), "ignores") {
			t.Errorf("%s is then under %s:\n%s", name, objective, d.Text())
		}
	}
}
