package challenge

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
)

// Entry is one student's part in a challenge. Any goroutine may use it.
type Entry struct {
	// Rules have the student's name.
	Rules *assignment.Rules
	// Alias stands for that name while names are hidden.
	Alias string

	referee   *Referee
	challenge *challenge
	tried     int
	told      bool // of the result
	score     *Score
	best      *engine.Snapshot
	unkept    bool // that run
}

// Standing is how a student stands at one moment.
type Standing struct {
	// Left is in whole seconds, rounded up.
	Left time.Duration
	Over bool
	// Tried is how many of their Tries they have begun.
	Tried, Tries int
	// Score is that of their best run, and Lead the class's best. Either may be nil.
	Score, Lead *Score
	// Rank counts from 1 among all the Entrants, and is 0 without a score.
	Rank, Entrants int
}

// MayTry reports whether there is a try left.
func (s Standing) MayTry() bool { return s.Tries == AnyTries || s.Tried < s.Tries }

// Standing does not wait for anything slow.
func (e *Entry) Standing() Standing {
	e.referee.lock.Lock()
	defer e.referee.lock.Unlock()
	return e.standing()
}

func (e *Entry) standing() Standing {
	c := e.challenge
	left := (c.left(e.referee.now()) + time.Second - 1).Truncate(time.Second)
	s := Standing{Left: left, Over: c.over, Tried: e.tried, Tries: c.Tries, Score: e.score, Entrants: len(c.entries)}
	if e.score != nil {
		s.Rank = 1
	}
	for _, other := range c.entries {
		if e.score != nil && compare(other.score, e.score) < 0 {
			s.Rank++
		}
		if compare(other.score, s.Lead) < 0 {
			s.Lead = other.score
		}
	}
	return s
}

// Begun reports whether a run has come to be a try. Until then it can be set up for nothing.
func Begun(run *engine.Snapshot) bool {
	isEdit := func(change engine.Change) bool { return change.Kind == engine.ScheduleChange }
	return run.Steps > 0 || run.Spec.Reached > 0 || slices.ContainsFunc(run.Spec.Changes, isEdit)
}

// Try uses up a try, and reports whether there was one.
func (e *Entry) Try() bool {
	e.referee.lock.Lock()
	defer e.referee.lock.Unlock()
	if s := e.standing(); s.Over || !s.MayTry() {
		return false
	}
	e.tried++
	e.challenge.unkept = true
	e.referee.wakeKeeper()
	return true
}

// Offer takes a run as the student's best if it is that, keeps to the rules, and comes before the bell.
func (e *Entry) Offer(run *engine.Snapshot) {
	if len(e.Rules.Broken(run.Evaluations, assignment.Past(run))) > 0 {
		return
	}
	score := scoreOf(e.Rules, run)
	e.referee.lock.Lock()
	defer e.referee.lock.Unlock()
	if score == nil || e.challenge.left(e.referee.now()) == 0 {
		return
	}
	order := compare(score, e.score)
	if order > 0 || order == 0 && score.Spent <= e.score.Spent {
		return
	}
	e.score = score
	e.best = run
	if order < 0 || run.Stopped != "" {
		e.unkept = true
		e.referee.wakeKeeper()
	}
}

// Tell reports, once only, that the student is yet to be told the result.
func (e *Entry) Tell() bool {
	e.referee.lock.Lock()
	defer e.referee.lock.Unlock()
	if e.told || !e.challenge.over {
		return false
	}
	e.told = true
	e.challenge.unkept = true
	return true
}

// Board is that of the entry's challenge.
func (e *Entry) Board() *Board {
	e.referee.lock.Lock()
	defer e.referee.lock.Unlock()
	return e.referee.boardOf(e.challenge)
}

var animals = strings.Fields(`
	Alpaca Badger Beaver Bison Bobcat Camel Cheetah Condor Cougar Coyote Crane Dingo Dolphin Eagle Egret Elk Falcon Ferret
	Finch Fox Gazelle Gecko Heron Ibex Ibis Iguana Impala Jaguar Kestrel Kiwi Koala Lark Lemur Leopard Llama Lynx Magpie
	Marmot Marten Meerkat Moose Narwhal Ocelot Orca Oriole Osprey Otter Owl Panda Panther Pelican Penguin Puffin Puma Raven
	Robin Salmon Seal Swift Tapir Tiger Toucan Wombat Zebra`)

// freshAlias is drawn by lot, so it tells nothing of a name or of who came first.
func (c *challenge) freshAlias() string {
	for round := 1; ; round++ {
		for _, i := range rand.Perm(len(animals)) {
			alias := animals[i]
			if round > 1 {
				alias += " " + strconv.Itoa(round)
			}
			if !slices.ContainsFunc(c.entries, func(e *Entry) bool { return e.Alias == alias }) {
				return alias
			}
		}
	}
}
