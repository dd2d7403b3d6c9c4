package tui

import "testing"

func TestSweepAppliesTheBestSetting(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(3)
	c.Press("w")
	for range c.Snapshot().Params {
		if !c.shows("‹ sample ›") {
			c.Press("right")
		}
	}
	c.Press("down")
	c.Type("1 -30")
	c.Press("enter")
	c.want("sample=-30 is not allowed")
	c.Press("left", "left", "backspace", "enter")
	c.await("40 of 40 runs")
	c.want("sample=30 is better than every other setting") // one neighbour an iteration is a random walk
	c.Press("enter")
	if run := c.Snapshot(); run.Settings["sample"] != "30" || run.Steps != 3 {
		t.Errorf("the live run has %v at step %d", run.Settings, run.Steps)
	}
}

func TestSweepOfTwoParametersIsAHeatMap(t *testing.T) {
	c := newClassroom(t, Options{})
	c.Press("w", "down", "down", "right")
	c.Press("enter")
	c.want("two different ones")
	c.Press("right", "up", "up", "up", "3", "enter")
	c.await("81 of 81 runs")
	c.want("best entry none")
	c.Press("down", "right", "r")
	if run := c.Snapshot(); len(run.Spec.Settings) != 2 {
		t.Errorf("restarted with %v", run.Spec.Settings)
	}
}
