package anyshop

import (
	"math/rand/v2"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/priority"
)

// mostUnasked is the number of jobs above which most rules run only on request.
// Each takes time in the square of that number.
const mostUnasked = 3000

// alwaysOffered has a good start for each kind of objective.
var alwaysOffered = []string{"lpt", "atcs", "mwkr"}

// Rules implements models.Problem.
func (p *Problem) Rules() []models.Rule { return p.rules() }

func (p *Problem) newRules() []models.Rule {
	return slices.Insert(p.Plain.Rules(), 1, DispatchingRules(p.Plain)...)
}

// DispatchingRules choose a job whenever a machine is free and jobs wait for it.
// On parallel machines that is list scheduling.
func DispatchingRules(plain *models.Plain) (rules []models.Rule) {
	in := plain.Instance()
	add := func(name, winner string, index func(waiting) float64) {
		build := func(_ *rand.Rand, placed func(models.Sequence, int)) models.Sequence {
			return newShop(plain).dispatch(index, placed)
		}
		slow := len(in.Jobs) > mostUnasked && !slices.Contains(alwaysOffered, name)
		rules = append(rules, models.Rule{Name: name, Help: "a free machine takes " + winner, Build: build, OnRequest: slow})
	}
	by := func(index priority.Index) func(waiting) float64 {
		return func(w waiting) float64 { return index(w.Candidate) }
	}
	means := priority.MeansOf(in)
	meanWork := max(means.Duration*float64(in.Operations())/float64(len(in.Jobs)), 1)
	urgency := priority.ApparentCost{SlackScale: 2 * meanWork}

	add("spt", "the shortest operation", by(priority.Shortest))
	add("lpt", "the longest operation", by(priority.Longest))
	add("swpt", "the smallest ratio of duration to weight (WSPT)", by(priority.WeightedShortest))
	add("edd", "the job that is due first", by(priority.EarliestDue))
	add("srt", "the job that was released first (FCFS)", by(priority.FirstReleased))
	add("mst", "the job with least slack: due date less work left", by(priority.LeastSlack))
	add("cr", "the least ratio of time until due to work left", by(priority.CriticalRatio))
	add("au", "the heaviest, shortest and most urgent (ATC)", by(urgency.ATC))
	add("atcs", "what au would, but also minds the setup", by(priority.NewApparentCost(in, means).ATCS))
	if in.HasSetups() {
		add("sst", "the job with the shortest setup", by(priority.ShortestSetup))
	}
	if in.Operations() > len(in.Jobs) {
		add("mwkr", "the job with most work left", func(w waiting) float64 { return -float64(w.WorkLeft) })
		add("lwkr", "the job with least work left", func(w waiting) float64 { return float64(w.WorkLeft) })
		add("mopnr", "the job with most operations left", func(w waiting) float64 { return -float64(w.operationsLeft) })
	}
	return rules
}
