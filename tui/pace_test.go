package tui

import (
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/tui/internal/course"
)

// scouted lets the runs go until their course is known, and pauses.
func scouted(d *Driver) {
	d.Press("space")
	d.Until(func() bool {
		speed := d.model.pace.scout.course.Speed([]*engine.Snapshot{{Steps: 1 << 40, Evaluations: 1 << 40}})
		return speed > course.First && speed != engine.Unlimited
	})
	d.model.runs.send((*engine.Live).Pause)
	d.Send(nil)
}

func TestTheSpeedFollowsTheRunUntilItIsFixed(t *testing.T) {
	d := pausedAt(t, "joinery", 0, "anneal")
	speedAt := func(step int64) float64 {
		d.GoTo(step)
		d.Resize(120, 36)
		return d.Frame().Speed
	}
	scouted(d)
	wantText(t, d, "auto speed")
	speeds := []float64{speedAt(0), speedAt(100), speedAt(2000), speedAt(4000), speedAt(100)}
	if speeds[0] != course.First || !slices.IsSorted(speeds[:4]) || speeds[3] < 120 || speeds[3] > 180 || speeds[4] != speeds[1] {
		t.Errorf("the speeds are %v", speeds)
	}
	speedAt(4000)
	d.Press("r")
	if d.Frame().Speed != course.First {
		t.Errorf("a restart begins at %v steps a second", d.Frame().Speed)
	}

	d.Press("+", "+", "r")
	wantText(t, d, "fixed 10/s")
	if speedAt(4000) != 10 {
		t.Errorf("the fixed speed has become %v", d.Frame().Speed)
	}
	d.Press("S")
	scouted(d)
	if speedAt(4000) != speeds[3] {
		t.Errorf("the speed is %v, where it was %v", d.Frame().Speed, speeds[3])
	}
}

func TestALongerRunIsShownFaster(t *testing.T) {
	d := pausedAt(t, "joinery", 0, "anneal")
	scouted(d)
	d.GoTo(3000)
	d.model.runs.apply(engine.Change{Kind: engine.ParameterChange, Name: "levels", Value: "2000"})
	d.Press("space")
	d.Until(func() bool { return d.Frame().Speed > 500 })
}

func TestThePaceChangesNoRun(t *testing.T) {
	paced := pausedAt(t, "joinery", 0, "anneal")
	scouted(paced)
	paced.GoTo(4480)
	paced.Press("space")
	paced.Until(func() bool { return paced.Snapshot().Stopped != "" })
	got, want := paced.Snapshot(), pausedAt(t, "joinery", 1e6, "anneal").Snapshot()
	if got.Steps != want.Steps || !slices.Equal(got.Curve.Buckets, want.Curve.Buckets) || len(got.Spec.Changes) > 0 {
		t.Errorf("the paced run ends at step %d with the changes %v, and the other at %d", got.Steps, got.Spec.Changes, want.Steps)
	}
}

func TestALessonGivesTheSpeedBack(t *testing.T) {
	c := newClassroom(t, Options{Lesson: "temperature"})
	c.want("fixed")
	host{c.model}.Dock(nil)
	c.Resize(80, 24)
	c.want("auto speed")
}
