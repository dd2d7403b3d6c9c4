package tui

import (
	"fmt"
	"strings"
	"testing"

	"tabuloom/engine"
	"tabuloom/models"
)

func TestFreeMachinesShowTheirClashesUntilAllHaveAnOrder(t *testing.T) {
	runs := specsOf(t, problemNamed(t, "garage"), "shifting-bottleneck")
	d := drive(t, Options{Runs: runs, Paused: true, Speed: engine.Unlimited}, 80, 24)
	d.GoTo(6)
	wantText(t, d, "no order yet", "jobs clash", "it is the bottleneck", "fix the order of the dearest one")
	wantText(t, d, "▏Coup▏Taxi░▏Bu▏Jee▏░Van")
	d.Press(" ")
	d.Until(func() bool { return d.Snapshot().Stopped != "" })
	if text := d.Text(); strings.Contains(text, "no order yet") || strings.Contains(text, "××") {
		t.Errorf("the finished schedule still has clashes:\n%s", text)
	}
}

func TestTheShiftingBottleneckLeavesEachMachineALineOnASmallScreen(t *testing.T) {
	d := drive(t, Options{Runs: specsOf(t, problemNamed(t, "laundry"), "shifting-bottleneck"), Paused: true}, 80, 24)
	d.GoTo(8)
	wantText(t, d, "no order yet", "jobs clash", "fix the order of the dearest one")
	if text := d.Text(); strings.Contains(text, "two machines a line") || strings.Contains(text, "blocks") {
		t.Errorf("the chart is squeezed:\n%s", text)
	}
}

func TestTheChartOfFreeMachinesHasItsMakespan(t *testing.T) {
	for _, name := range []string{"garage", "laundry"} {
		d := pausedAt(t, name, 2, "shifting-bottleneck")
		for d.Snapshot().View.Relaxation.Schedule != nil {
			wantText(t, d, fmt.Sprintf(" Cmax %d ", d.model.plan().Makespan[models.Modal]))
			d.Press("right")
		}
		if d.Snapshot().Steps < 10 {
			t.Errorf("%s had free machines for only %d steps", name, d.Snapshot().Steps)
		}
	}
}
