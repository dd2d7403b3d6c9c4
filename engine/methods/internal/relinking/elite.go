package relinking

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/ability"
	"tabuloom/models"
)

// member is the best schedule of one tabu search. It never changes, so copies of a run share it.
type member struct {
	sequence models.Sequence
	places   ability.Places
	value    models.Value
	born     int // the number of that search
}

// distance sums how far each operation stands from its place in the other
// schedule. That is from once to twice the swaps that lead there.
func distance(a, b *member) int {
	sum := 0
	other := b.places[:len(a.places)]
	for operation, place := range a.places {
		sum += int(max(place-other[operation], other[operation]-place))
	}
	return sum
}

// elite keeps good schedules that lie apart: far apart early in a run, so that
// paths between them explore, and ever closer towards its end.
type elite struct {
	members []*member // the best first
	size    int       // how many are kept; 0 while the first are being gathered
	asked   int       // the parameter population, when it was last read
	width   float64   // the first members' mean distance from their best
}

func (e *elite) gathering() bool { return e.size == 0 }
func (e *elite) tooFew() bool    { return e.gathering() || len(e.members) < e.size }
func (e *elite) tooMany() bool   { return !e.gathering() && len(e.members) > e.size }

// resize settles how many are kept. The gathering is cut short after a tenth of
// the run; a size that the user sets later is taken as it is.
func (e *elite) resize(s *engine.Search, progress float64) {
	const gatheringShare = 0.1
	count := len(e.members)
	asked := population.Int(s)
	gatheredEnough := count >= 2 && (count >= asked || progress >= gatheringShare)
	switch {
	case e.gathering() && gatheredEnough:
		e.size = min(count, asked)
		for _, m := range e.members[1:] {
			e.width += float64(distance(m, e.members[0])) / float64(count-1)
		}
	case !e.gathering() && asked != e.asked:
		e.size = asked
	}
	e.asked = asked
	if e.tooMany() {
		e.members = e.members[:e.size]
	}
}

// keepOnlyBest begins the gathering anew.
func (e *elite) keepOnlyBest() { *e = elite{members: e.members[:1]} }

// drawTwo draws two different members, each pair with the same chance.
func (e *elite) drawTwo(s *engine.Search) (first, second *member) {
	count := len(e.members)
	i := s.Rand.IntN(count)
	j := (i + 1 + s.Rand.IntN(count-1)) % count
	return e.members[i], e.members[j]
}

// add puts a schedule before its equals.
func (e *elite) add(found *member) {
	at := 0
	for at < len(e.members) && e.members[at].value < found.value {
		at++
	}
	e.members = slices.Insert(e.members, at, found)
}

// dropOne drops the worse of the two closest members if they are too close, and
// otherwise the worst of all.
func (e *elite) dropOne(s *engine.Search, progress float64) (loser *member, why string) {
	const twoSwaps = 4 // any closer is always too close
	least := max(int(e.width*spacing.Real(s)*(1-progress)), twoSwaps)
	at := len(e.members) - 1
	why = "it is the worst"
	for i, m := range e.members {
		for _, better := range e.members[:i] {
			if apart := distance(m, better); apart < least {
				least = apart
				at = i
				why = "it is too like another that is as good"
			}
		}
	}
	loser = e.members[at]
	e.members = slices.Delete(e.members, at, at+1)
	return loser, why
}

// diversity is the mean share of operations that stand elsewhere than in the best.
func (e *elite) diversity() float64 {
	var total float64
	for _, m := range e.members[1:] {
		total += breed.Distance(m.places, e.members[0].places)
	}
	return total / float64(max(len(e.members)-1, 1))
}
