// Package course plans the speed at which a run is shown: slow at first, then
// ever faster, and then steady, so that it ends after about 45 seconds.
//
// The speed follows from the step that the run is at, and never from the clock.
// So a pause uses up no time, and going back or restarting slows down again.
package course

import (
	"math"
	"slices"

	"tabuloom/engine"
)

const (
	// First is the steps a second with which a run begins, unless it is too short for that.
	First = 2

	seconds   = 45
	gathering = 20 // of those seconds
)

// Course is the plan for the lanes on the screen. The zero Course stays at First.
type Course struct {
	steady  float64 // steps a second
	tooLong bool
	// Only a race has these.
	lanes []Extent
	race  []stretch
}

// For plans the course of lanes that go so far.
func For(lanes []Extent) Course {
	c := Course{tooLong: slices.ContainsFunc(lanes, func(lane Extent) bool { return lane.TooLong })}
	if len(lanes) == 1 {
		c.steady = steadySpeed(lanes[0].Steps)
		return c
	}
	var furthest float64
	for _, lane := range lanes {
		furthest = max(furthest, lane.Evaluations)
	}
	lanes = slices.Clone(lanes)
	for i, lane := range lanes {
		// A lane without an end goes on for as long as any other.
		if lane.Endless && lane.Evaluations > 0 {
			lanes[i].Steps *= furthest / lane.Evaluations
			lanes[i].Evaluations = furthest
		}
	}
	c.lanes = lanes
	c.race = stretches(lanes)
	c.steady = steadySpeed(raceSteps(c.race, furthest))
	return c
}

// Speed is the steps a second, or engine.Unlimited, for lanes that have come so far.
func (c Course) Speed(lanes []*engine.Snapshot) float64 {
	if c.steady == 0 {
		return First
	}
	// A speed that grows by the same factor each second grows by the same amount each step.
	speed := First + growth(c.steady)*c.covered(lanes)
	switch {
	case c.steady > First && speed < c.steady:
		// Ten speeds to each power of ten, so that the figure on the screen can be read.
		return twoDigits(min(math.Pow(10, math.Round(10*math.Log10(speed))/10), c.steady))
	case c.tooLong:
		return engine.Unlimited
	}
	return twoDigits(c.steady)
}

// covered is the steps of the screen that the lanes have made.
func (c Course) covered(lanes []*engine.Snapshot) float64 {
	if c.race == nil {
		return float64(lanes[0].Steps)
	}
	var evaluations float64
	for i, run := range lanes[:min(len(lanes), len(c.lanes))] {
		// A dear first step must not count as many, or the slow beginning would be skipped.
		usual := float64(run.Steps) * c.lanes[i].Evaluations / max(c.lanes[i].Steps, 1)
		evaluations = max(evaluations, min(float64(run.Evaluations), usual))
	}
	return raceSteps(c.race, evaluations)
}

// growth is the rate a second at which the speed must grow to become steady in time.
func growth(steady float64) float64 { return math.Log(steady/First) / gathering }

// steadySpeed is the one with which a distance is covered in time.
func steadySpeed(distance float64) float64 {
	if distance <= First*seconds {
		return max(distance/seconds, 1)
	}
	low, high := distance/seconds, distance/(seconds-gathering)
	for range 20 {
		steady := (low + high) / 2
		if (steady-First)/growth(steady)+steady*(seconds-gathering) < distance {
			low = steady
		} else {
			high = steady
		}
	}
	return high
}

func twoDigits(x float64) float64 {
	if x < 10 {
		return math.Round(10*x) / 10
	}
	unit := math.Pow10(int(math.Log10(x)) - 1)
	return math.Round(x/unit) * unit
}
