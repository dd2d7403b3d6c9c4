// Package racing tunes a method by iterated racing (Birattari et al., 2002;
// López-Ibáñez et al., 2016). A round samples settings near the survivors of the
// last, runs them all on one trial after another, and drops those that fall
// clearly behind. The winner is then judged on trials that played no part.
//
// A race depends on its task alone, and not on how many runs go at a time.
package racing

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/stats"
)

// Step runs the settings in the race on one more trial, and drops the laggards.
// After an error the race is as it was.
func (r *Race) Step(run Runner) error {
	if r.trials == nil {
		r.beginRound()
	}
	if err := r.catchUp(run, r.heat+1); err != nil {
		return err
	}
	r.heat++
	r.dropLaggards()
	if r.roundIsOver() {
		r.endRound()
	}
	return nil
}

// Task is what to tune, and on what.
type Task struct {
	// Start is the method with its starting settings and each run's budget.
	Start experiment.Contender
	// Tuned names the parameters; none stands for all that Start does not set.
	// One that has Levels takes only those.
	Tuned []experiment.Factor
	// Ranges has, by name, the ends of any slider that is not to be the declared one.
	Ranges map[string][2]float64
	// Train has the instances of the race, and Test those of the verdict. They may be the same.
	Train, Test []experiment.Instance
	// Runs is the most that the race may use. The verdict takes more.
	Runs int
	// Seed is the first of the trials' seeds, and also decides the sampling.
	Seed uint64
}

// FewestRuns is the least with which a race can tell anything.
const FewestRuns = 40

// Runner carries a plan out.
type Runner func(experiment.Plan) (*experiment.Results, error)

// Race is a tuning in progress.
type Race struct {
	task   Task
	space  *space
	random *rand.Rand

	entries []*entry // all that have raced; the first has the starting settings
	field   []*entry // those in the race, the leader first
	used    int      // runs

	round, rounds int
	roundEnd      int   // the runs that may have been used when this round ends
	trials        []int // of this round, in their order; nil between rounds
	heat          int   // how many of them the field has had
	met           int   // trials that any round has had
	over          bool
}

// entry is a setting with its results.
type entry struct {
	settings engine.Settings
	name     string
	origin   Origin
	values   map[int]float64 // by trial
	// proven is how many trials it had when the round began. It cannot fall before the others have had as many.
	proven          int
	joined, dropped int       // the runs used by then; dropped is 0 while it races
	gap             float64   // behind the leader, when it last raced
	positions       []float64 // worked out when first shown
}

const (
	firstTest = 3 // trials before any setting is dropped
	survivors = 4 // that go on to the next round
)

// New checks the task, and returns the race before its first step.
func New(task Task) (*Race, error) {
	if task.Runs < FewestRuns {
		return nil, fmt.Errorf("a race of %d runs tells nothing: give at least %d", task.Runs, FewestRuns)
	}
	if len(task.Train) == 0 || len(task.Test) == 0 {
		return nil, errors.New("a race needs an instance to tune on, and one to judge on")
	}
	space, err := newSpace(task)
	if err != nil {
		return nil, err
	}
	r := &Race{task: task, space: space, random: rand.New(rand.NewPCG(task.Seed, 0x7ace))}
	r.task.Train = slices.Clone(task.Train)
	r.random.Shuffle(len(task.Train), func(i, j int) { r.task.Train[i], r.task.Train[j] = r.task.Train[j], r.task.Train[i] })
	r.rounds = min(2+int(math.Log2(float64(len(space.dimensions)))), task.Runs/FewestRuns)
	r.enter(task.Start.Settings, Starting)
	return r, nil
}

// Over reports whether the race has used its runs, or has one setting left and no others to try.
func (r *Race) Over() bool { return r.over }

// beginRound fills the field with new settings. The last tenth of the runs is
// kept for a final among the survivors.
func (r *Race) beginRound() {
	r.round++
	r.roundEnd = r.task.Runs
	left := r.task.Runs*9/10 - r.used
	share := left / max(r.rounds-r.round+1, 1)
	// Later settings are more alike, and need more trials to be told apart.
	newcomers := share / (firstTest + min(r.round, 4))
	if newcomers >= 2 {
		r.roundEnd = r.used + share
		r.sample(newcomers)
	}
	for _, e := range r.field {
		e.proven = len(e.values)
	}
	// A fresh trial comes first, so that the survivors cannot live on their luck alone.
	r.trials = append([]int{r.met}, r.random.Perm(r.met)...)
}

// sample adds new settings. It may find fewer, as when there are few to be had.
func (r *Race) sample(count int) {
	parents := slices.Clone(r.field)
	progress := float64(r.round-1) / float64(max(r.rounds-1, 1))
	for tries := 20 * count; count > 0 && tries > 0; tries-- {
		// The better of two survivors is the parent.
		parent := parents[min(r.random.IntN(len(parents)), r.random.IntN(len(parents)))]
		mate := parents[r.random.IntN(len(parents))]
		settings, err := r.space.tidy(r.space.near(r.random, parent.settings, mate.settings, progress))
		if err == nil && r.find(settings) == nil {
			r.enter(settings, Sampled)
			count--
		}
	}
}

func (r *Race) find(settings engine.Settings) *entry {
	name := r.space.name(settings)
	if at := slices.IndexFunc(r.entries, func(e *entry) bool { return e.name == name }); at >= 0 {
		return r.entries[at]
	}
	return nil
}

// enter puts a setting in the field, with any results that it has from before.
func (r *Race) enter(settings engine.Settings, origin Origin) {
	e := r.find(settings)
	if e == nil {
		e = &entry{settings: settings, name: r.space.name(settings), origin: origin, values: map[int]float64{}, joined: r.used}
		r.entries = append(r.entries, e)
	}
	if !slices.Contains(r.field, e) {
		e.dropped = 0
		r.field = append(r.field, e)
	}
}

// trial is the heat's number among all trials. Past those of the earlier rounds they are fresh.
func (r *Race) trial(heat int) int {
	if heat < len(r.trials) {
		return r.trials[heat]
	}
	return heat
}

// catchUp gives every setting in the field the round's first trials.
func (r *Race) catchUp(run Runner, heats int) error {
	for heat := range heats {
		trial := r.trial(heat)
		lacking := r.lacking(trial)
		if len(lacking) == 0 {
			continue
		}
		plan := experiment.Plan{
			Instances: []experiment.Instance{r.task.Train[trial%len(r.task.Train)]},
			Seeds:     []uint64{r.task.Seed + uint64(trial)},
		}
		for _, e := range lacking {
			plan.Contenders = append(plan.Contenders, r.space.contender(e.settings))
		}
		results, err := run(plan)
		if err != nil {
			return err
		}
		for _, result := range results.Runs {
			lacking[slices.IndexFunc(lacking, func(e *entry) bool { return e.name == result.Contender })].values[trial] = result.Value
		}
		r.used += len(lacking)
		r.met = max(r.met, trial+1)
	}
	return nil
}

func (r *Race) lacking(trial int) []*entry {
	return slices.DeleteFunc(slices.Clone(r.field), func(e *entry) bool {
		_, has := e.values[trial]
		return has
	})
}

// dropLaggards also sorts the field by mean rank.
func (r *Race) dropLaggards() {
	table := make([][]float64, r.heat)
	for heat := range table {
		for _, e := range r.field {
			table[heat] = append(table[heat], e.values[r.trial(heat)])
		}
	}
	_, means := stats.Friedman(table)
	behind := make([]bool, len(r.field))
	if r.heat >= firstTest && len(r.field) > 1 {
		behind = stats.Behind(table)
	}
	rank := map[*entry]float64{}
	for i, e := range r.field {
		rank[e] = means[i]
		if behind[i] && r.heat >= e.proven {
			e.dropped = r.used
		}
	}
	slices.SortStableFunc(r.field, func(a, b *entry) int {
		return cmp.Or(cmp.Compare(rank[a], rank[b]), len(a.settings)-len(b.settings))
	})
	for _, e := range r.field {
		e.gap = r.gap(e, r.field[0])
	}
	r.field = slices.DeleteFunc(r.field, func(e *entry) bool { return e.dropped > 0 })
}

// gap is the mean share by which a setting's values are above the leader's, in this round.
func (r *Race) gap(e, leader *entry) (sum float64) {
	for heat := range r.heat {
		own, lead := e.values[r.trial(heat)], leader.values[r.trial(heat)]
		if own != lead {
			sum += (own - lead) / cmp.Or(lead, own)
		}
	}
	return sum / float64(r.heat)
}

func (r *Race) isFinal() bool { return r.roundEnd == r.task.Runs }

func (r *Race) roundIsOver() bool {
	if r.used+len(r.lacking(r.trial(r.heat))) > r.roundEnd {
		return true
	}
	if r.isFinal() {
		return len(r.field) == 1
	}
	return len(r.field) <= survivors && r.heat >= max(len(r.trials), firstTest)
}

func (r *Race) endRound() {
	r.over = r.isFinal()
	r.keepOnly(r.field[:min(len(r.field), survivors)])
	r.over = r.over || r.used+len(r.field) > r.task.Runs
}

// keepOnly ends the round.
func (r *Race) keepOnly(kept []*entry) {
	for _, e := range r.field {
		if !slices.Contains(kept, e) {
			e.dropped = max(r.used, 1)
		}
	}
	r.field = slices.Clone(kept)
	r.trials, r.heat = nil, 0
}
