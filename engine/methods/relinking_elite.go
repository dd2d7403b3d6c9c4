package methods

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/internal/jobkernel"
	"tabuloom/models"
)

// eliteSchedule is the best of one tabu search. It never changes, so copies of a run share it.
type eliteSchedule struct {
	sequence models.Sequence
	places   jobkernel.Places
	value    models.Value
	born     int // the number of that search
}

// elitePool keeps good schedules that lie apart: far apart early in a run, so
// that paths between them explore, and ever closer towards its end.
type elitePool struct {
	members []*eliteSchedule // the best first
	// size is how many are kept, settled when the parameter was at asked. Until then it is 0.
	size, asked int
	width       float64 // the members' mean distance from the best at that time
}

// wantsMore reports whether the next search is to start afresh. The first pool
// is cut short after a tenth of the run; a size set later is taken as it is.
func (p *elitePool) wantsMore(s *engine.Search, progress float64) bool {
	const fillingShare = 0.1
	count, asked := len(p.members), relinkSize.Int(s)
	switch {
	case p.size == 0 && count >= 2 && (count >= asked || progress >= fillingShare):
		p.size, p.asked = min(count, asked), asked
		for _, member := range p.members[1:] {
			p.width += float64(member.places.Distance(p.members[0].places)) / float64(count-1)
		}
	case p.size > 0 && asked != p.asked:
		p.size, p.asked = asked, asked
	}
	if p.size > 0 && count > p.size {
		p.members = p.members[:p.size]
	}
	return p.size == 0 || count < p.size
}

// admit adds a schedule, before its equals. If that makes one too many, it drops
// the worse of the two closest if they are too close, and otherwise the worst.
func (p *elitePool) admit(s *engine.Search, found *eliteSchedule, progress float64) (dropped *eliteSchedule, why string) {
	const twins = 4 // closer than two reversals is always too close
	at := 0
	for at < len(p.members) && p.members[at].value < found.value {
		at++
	}
	p.members = slices.Insert(p.members, at, found)
	if p.size == 0 || len(p.members) <= p.size {
		return nil, ""
	}
	least := max(int(p.width*relinkSpacing.Real(s)*(1-progress)), twins)
	at, why = len(p.members)-1, "it is the worst"
	for i, member := range p.members {
		for _, better := range p.members[:i] {
			if distance := member.places.Distance(better.places); distance < least {
				least, at, why = distance, i, "it is too like another that is as good"
			}
		}
	}
	dropped = p.members[at]
	p.members = slices.Delete(p.members, at, at+1)
	return dropped, why
}

// diversity is the mean share of operations that stand elsewhere than in the best.
func (p *elitePool) diversity() float64 {
	var total float64
	for _, member := range p.members[1:] {
		total += breed.Distance(member.places, p.members[0].places)
	}
	return total / float64(max(len(p.members)-1, 1))
}
