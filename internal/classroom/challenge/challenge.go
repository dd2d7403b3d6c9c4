// Package challenge holds a class to one assignment against the clock, and ranks what each has reached.
// The assignment's rules say which runs count, as they do on the screen and for the marker.
package challenge

import (
	"errors"
	"fmt"
	"time"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/models"
)

// AnyTries is the number of tries that sets no limit.
const AnyTries = 0

// mostEdits stands in for any number. It is more than anyone makes and, being a limit,
// keeps out a typed order, which a solver elsewhere may have found.
const mostEdits = 999

// Longest is the most time that the clock can have.
const Longest = 10 * time.Hour

// Plan is what the teacher sets.
type Plan struct {
	Assignment *assignment.Assignment
	// Tries is how many runs each student may make, each with the whole budget.
	Tries int
	Time  time.Duration
	// Hidden has the board show aliases in the place of names.
	Hidden bool
}

// settle checks the plan, gives its edits a limit, and returns its problem.
func (p *Plan) settle() (models.Problem, error) {
	switch {
	case p.Assignment.Personal():
		return nil, errors.New(`a challenge has one instance for all, and this makes one for each: change "generate:" to "instance:"`)
	case p.Tries < 0:
		return nil, errors.New("the tries cannot be negative: give a number from 1")
	case p.Time <= 0 || p.Time > Longest:
		return nil, fmt.Errorf("the clock needs some time, and at most %.0f minutes", Longest.Minutes())
	}
	rules, err := p.Assignment.For("anyone")
	if err != nil {
		return nil, err
	}
	if rules.Edits == assignment.AnyEdits {
		rules.Edits = mostEdits
		p.Assignment, err = assignment.New(rules.Terms, rules.Problem)
	}
	return rules.Problem, err
}

// challenge is one that has begun. The referee's lock guards it.
type challenge struct {
	Plan
	number    int
	problem   models.Problem
	reference *models.Reference
	bell      time.Time
	// over stays set, whatever the clock says later.
	over    bool
	entries []*Entry
	// unkept says that more than the clock has changed since it was written, and unexported that the results are yet to be.
	unkept, unexported bool
}

// left is the time on the clock. It rings the bell if that is due.
func (c *challenge) left(now time.Time) time.Duration {
	if !c.over && !now.Before(c.bell) {
		c.finish()
	}
	if c.over {
		return 0
	}
	return c.bell.Sub(now)
}

func (c *challenge) finish() {
	c.over = true
	c.unkept = true
	c.unexported = true
	for _, e := range c.entries {
		e.unkept = e.best != nil // a run may have gone on since its last new best
	}
}

// Clock writes the time that is left. It shows 0:00 only when there is none.
func Clock(left time.Duration) string {
	seconds := int64((left + time.Second - 1) / time.Second)
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}
