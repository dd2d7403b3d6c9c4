package single

import (
	"sort"

	"tabuloom/internal/ability"
	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// What the methods for one machine ask of the problem and of its solutions.
var (
	_ ability.OneMachine = (*problem)(nil)
	_ ability.CutOff     = (*solution)(nil)
	_ ability.CutOff     = (*tardySolution)(nil)
	_ ability.Peaked     = (*solution)(nil)
)

func (p *problem) HasReleases() bool { return p.costs.HasReleases }
func (p *problem) HasPeaks() bool    { return p.costs.HasPeaks }

func (p *problem) NewDynasearch() ability.Dynasearch { return onemachine.NewDynasearch(p.costs) }

func (p *problem) NewPrefixTree(toBeat models.Value) ability.PrefixTree {
	return onemachine.NewTree(p.costs, toBeat)
}

func (s *solution) Peak(c models.Criterion) (position int, height int64) {
	line := s.timeline()
	upTo := line.heads[1:]
	position = sort.Search(len(upTo)-1, func(k int) bool { return upTo[k].Of(c) >= s.criteria[c] })
	slot := &line.slots[position]
	return position, onemachine.Peaks{}.With(&slot.Job, slot.end).Of(c)
}

func (s *solution) NearestUnder(c models.Criterion, position int, ceiling int64) int {
	slots := s.timeline().slots
	job := &slots[position].Job
	if c == models.Emax {
		lateEnough := func(k int) bool { return job.Wanted-slots[position+k].end <= ceiling }
		return position + sort.Search(len(slots)-1-position, lateEnough)
	}
	tooLateAfter := func(k int) bool { return job.End(slots[k].end)-job.Due > ceiling }
	return sort.Search(position, tooLateAfter)
}

func (s *solution) Makespan() int64 { return s.timeline().start(len(s.sequence)) }
