package instances

import (
	"bytes"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/extended"
	"tabuloom/instances/internal/numeric"
	"tabuloom/models"
)

// textLayout is a format of the benchmark files.
type textLayout struct {
	name     string
	problems []string
	holds    features
	write    func(*bytes.Buffer, *models.Instance) draft.Hints
}

// features are what an instance may have, and a layout may have no place for.
type features uint

const (
	dates features = 1 << iota
	releases
	someDueDates
	noDueDates
	dueAtMinusOne
	unequalJobs
	fuzzyDurations
	choices
	unlikeMachines
	setups
	firstSetups
)

var featureWords = []string{
	"dates or weights", "release dates", "due dates for only some jobs", "jobs without due dates", "a due date of -1",
	"jobs of unequal length", "fuzzy durations", "a choice of machines", "machines that differ",
	"setups", "a setup before a machine's first job",
}

const (
	inLists = dates | releases | noDueDates | dueAtMinusOne | unequalJobs | choices
	inShops = noDueDates | unlikeMachines
)

var (
	jobLists = []string{models.Single, models.Parallel}
	shops    = []string{models.FlowShop, models.JobShop}
)

var textLayouts = []textLayout{
	{"orlib", jobLists, inLists, numeric.WriteBlocks},
	{"rows", jobLists, inLists, numeric.WriteRows},
	{"lists", jobLists, inLists, numeric.WriteLists},
	{"pairs", shops, inShops | fuzzyDurations | unequalJobs, numeric.WritePairs},
	{"taillard", shops, inShops | fuzzyDurations, numeric.WriteTaillard},
	{"fuzzy", []string{models.JobShop}, inShops | fuzzyDurations, numeric.WriteFuzzy},
	{"fjs", append(shops, models.Parallel, models.Flexible), inShops | unequalJobs | choices | setups, extended.WriteFJS},
	{"cicirello", []string{models.Single}, dates | dueAtMinusOne | setups | firstSetups, extended.WriteCicirello},
	{"naderi", []string{models.FlowShop}, inShops | setups, extended.WriteNaderi},
	{"ruiz", append(shops, models.Parallel), inShops | dates | releases | someDueDates | choices | setups, extended.WriteRuiz},
}

func featuresOf(in *models.Instance) (has features) {
	add := func(feature features, present bool) {
		if present {
			has |= feature
		}
	}
	for _, job := range in.Jobs {
		add(dates, job.HasDue || job.Release != 0 || job.Weight != in.WeightScale)
		add(releases, job.Release != 0)
		add(someDueDates, job.HasDue != in.Jobs[0].HasDue)
		add(noDueDates, !job.HasDue)
		add(dueAtMinusOne, job.HasDue && job.Due == -in.TimeScale)
		add(unequalJobs, len(job.Operations) != len(in.Machines) && in.Problem != models.Parallel)
	}
	for _, table := range in.Setups {
		add(firstSetups, slices.ContainsFunc(table.First, func(time int64) bool { return time > 0 }))
	}
	add(fuzzyDurations, in.IsFuzzy())
	add(choices, in.HasChoices())
	add(unlikeMachines, !identicalMachines(in))
	add(setups, in.HasSetups())
	return has
}

// beyond names the first feature that is not among those held, or is "".
func (has features) beyond(held features) string {
	for i, words := range featureWords {
		if has&^held&(1<<i) != 0 {
			return words
		}
	}
	return ""
}

// lacks names what the instance has and the layout has no place for, or is "".
func (l textLayout) lacks(in *models.Instance, has features) string {
	rows := int64(draft.If(l.name == "fjs", in.Operations(), len(in.Jobs))) + 1
	switch lack := has.beyond(l.holds); {
	case !slices.Contains(l.problems, in.Problem):
		return "the problem " + in.Problem
	case lack != "":
		return lack
	case l.name == "ruiz" && draft.CheckSize(0, 0, int64(len(in.Jobs))*int64(len(in.Machines))) != nil:
		return "so many jobs on so many machines"
	case (l.name == "cicirello" || in.HasSetups()) && draft.CheckSetups(rows*rows*int64(len(in.Machines))) != nil:
		return "the setups of so many jobs"
	}
	return ""
}
