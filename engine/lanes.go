package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"
)

// This file moves a driver's runs together: one by its steps, several by equal
// evaluations.

func (d *driver) allStopped() bool {
	return !slices.ContainsFunc(d.runs, (*Run).canGoOn)
}

func (r *Run) canGoOn() bool { return r.search.budget.stopped == "" && r.failure == nil }

// pause lets a race that was cut off in mid-stride draw level.
func (d *driver) pause() {
	if !d.frame.Paused && len(d.runs) > 1 && d.fewestEvaluations() < d.level {
		d.seekAll(AtEvaluations(d.level))
	}
	d.halt()
}

// halt pauses, and calls off any hurry to a new best.
func (d *driver) halt() {
	d.frame.Paused = true
	d.hurried = nil
}

func (d *driver) resume() error {
	if d.allStopped() {
		for _, r := range d.runs {
			if err := d.apply(r, Change{Kind: ContinueChange}); err != nil {
				return err
			}
		}
	}
	d.frame.Paused = false
	d.owed = 1
	d.paidUntil = time.Now()
	d.published = time.Now()
	d.publishedSteps = d.runs[0].search.steps
	return nil
}

// fewestEvaluations looks at the runs that can go on.
func (d *driver) fewestEvaluations() int64 {
	least := int64(math.MaxInt64 - 1<<40)
	for _, r := range d.runs {
		if r.canGoOn() {
			least = min(least, r.search.reported)
		}
	}
	return least
}

// forward makes some steps, unless it is interrupted or a condition holds.
func (d *driver) forward(steps int64) {
	if len(d.runs) == 1 && steps > 0 {
		d.advanceAll(AtStep(d.runs[0].search.steps+steps), false)
		return
	}
	for range steps {
		d.level = d.fewestEvaluations() + 1
		if !d.advanceAll(AtEvaluations(d.level), false) || d.live.interrupt.Load() || d.allStopped() {
			return
		}
	}
}

// sprint runs at full speed until it is interrupted. A race goes in strides
// short enough that no run is seen far ahead.
func (d *driver) sprint() {
	if len(d.runs) == 1 {
		d.advanceAll(End(), false)
		return
	}
	for going := true; going && !d.live.interrupt.Load() && !d.allStopped(); {
		began := time.Now()
		if least := d.fewestEvaluations(); least >= d.level || least+d.stride < d.level {
			d.level = least + d.stride
		}
		going = d.advanceAll(AtEvaluations(d.level), d.party == nil)
		if took := time.Since(began); took > frameTime/4 {
			d.stride = max(d.stride/2, 1)
		} else if going && took < frameTime/10 {
			d.stride = min(d.stride*2, 1<<32)
		}
	}
}

// advanceAll reports whether every run arrived, with no condition met on the way.
func (d *driver) advanceAll(goal Goal, inParallel bool) bool {
	d.changed = true
	var arrived, hit [MostLanes]bool
	var wait sync.WaitGroup
	for i, r := range d.runs {
		own := goal
		if hurried, watched := r == d.hurried, r == d.watched && d.condition != nil; hurried || watched {
			own.when = func(moment Moment) bool {
				hit[i] = watched && d.condition(moment)
				return hit[i] || hurried && moment.NewBest
			}
		}
		if inParallel {
			wait.Go(func() { arrived[i] = r.advance(own) })
		} else {
			arrived[i] = r.advance(own)
		}
	}
	wait.Wait()
	if slices.Contains(hit[:], true) {
		d.condition = nil
		d.frame.Hits++
	}
	if lane := slices.IndexFunc(d.runs, func(r *Run) bool { return r.conditionHeld }); lane >= 0 {
		d.seekStep(lane, d.runs[lane].search.steps)
		return false
	}
	return !slices.Contains(arrived[:len(d.runs)], false)
}

func (d *driver) step(direction int) {
	s := d.runs[0].search
	d.halt()
	switch {
	case direction > 0:
		// One step is short, and is not to be lost to the next command.
		goal := AtStep(s.steps + 1)
		if len(d.runs) > 1 {
			goal = AtEvaluations(d.fewestEvaluations() + 1)
		}
		d.live.interrupt.Store(false)
		if !d.advanceAll(goal, false) && d.seeks == nil {
			d.seekAll(goal)
		}
	case len(d.runs) > 1:
		var previous int64
		for _, r := range d.runs {
			previous = max(previous, r.search.prior)
		}
		d.seekAll(AtEvaluations(previous))
	case d.seeks != nil:
		d.seekStep(0, max(min(d.seeks[0].steps, d.runs[0].spec.Reached)-1, 0))
	default:
		d.seekStep(0, max(s.steps-1, 0))
	}
}

func (d *driver) seekAll(goal Goal) {
	d.seeks = slices.Repeat([]Goal{goal}, len(d.runs))
	d.leader = nil
}

func (d *driver) seekStep(lane int, step int64) {
	d.halt()
	d.stayAll()
	d.seeks[lane] = AtStep(step)
	d.leader = d.runs[lane]
}

func (d *driver) stayAll() {
	d.seekAll(Goal{})
	for i, r := range d.runs {
		d.seeks[i] = AtStep(r.search.steps)
	}
}

func (d *driver) continueSeek() {
	d.changed = true
	for i, r := range d.runs {
		if !r.seek(d.seeks[i]) {
			return
		}
	}
	if leader := d.leader; leader != nil && len(d.runs) > 1 {
		d.seekAll(AtEvaluations(leader.search.reported))
		d.seeks[slices.Index(d.runs, leader)] = AtStep(leader.search.steps)
		return
	}
	d.seeks = nil
	d.leader = nil
	d.level = 0
}

// sought is how far the least advanced seek is.
func (d *driver) sought() float64 {
	share := 1.0
	for i, goal := range d.seeks {
		s := d.runs[i].search
		share = min(share, max(float64(s.steps+1)/(float64(goal.steps)+1), float64(s.reported+1)/(float64(goal.evaluations)+1)))
	}
	return share
}

func (d *driver) fork(lane int) error {
	if len(d.runs) >= MostLanes {
		return fmt.Errorf("at most %d runs go side by side: close one first", MostLanes)
	}
	if err := d.permits(nil, Change{}, d.runs[lane].spec); err != nil {
		return err
	}
	d.halt()
	d.stayAll()
	d.runs = append(d.runs, d.runs[lane].fork())
	d.seeks = append(d.seeks, d.seeks[lane])
	return nil
}

func (d *driver) drop(lane int) error {
	if len(d.runs) == 1 {
		return errors.New("this is the only run")
	}
	d.runs[lane].Close()
	if d.hurried == d.runs[lane] {
		d.hurried = nil
	}
	d.runs = slices.Delete(d.runs, lane, lane+1)
	d.surveyed = -1
	return nil
}
