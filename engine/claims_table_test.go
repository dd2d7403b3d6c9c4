package engine_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

// claims says, for words of a kind's sentence, what must then be so. The checks
// use the problem's Evaluate and enumeration, and none of the method's own numbers.
var claims = []struct {
	words string
	holds func(*told) bool
}{
	{"{move}", (*told).moveIsPricedRight},
	{"Taken", (*told).standsAtAfter},
	{": taken.", (*told).standsAtAfter},
	{"Refused", (*told).isNoGain},
	{": refused.", func(s *told) bool { return s.after.CurrentValue == s.Before && s.After > s.Before }},
	{"exp(−", (*told).drawDecides},
	{"within the threshold", func(s *told) bool { return s.shown(`worse by N`) <= s.shown(`threshold of N`) }},
	{"beyond the threshold", func(s *told) bool { return s.shown(`worse by N`) > s.shown(`threshold of N`) }},
	{"no change at", func(s *told) bool { return s.After == s.Before }},
	{"the best of {a} neighbours", func(s *told) bool { return int(s.A) == s.from.Size && s.After == least(s.from, nil) }},
	{"None of the {a} neighbours", func(s *told) bool { return int(s.A) == s.to.Size && least(s.to, nil) >= s.after.CurrentValue }},
	{"the best allowed of", (*told).isBestAllowed},
	{"Discarded without", func(s *told) bool { return s.After >= s.Before && s.After <= s.tried() }},

	{"any number of jobs at once", (*told).relaxationGivesAfter},
	{"would add {delta}", (*told).trialIsShown},
	{"adds more than", func(s *told) bool { return s.noMachineCosts(+1) }},
	{"adds less than", func(s *told) bool { return s.noMachineCosts(-1) }},
	{"first free machine", (*told).earlierMachinesAreFixed},
	{"Fixing its order gives", (*told).relaxationGivesAfter},
	{"order it again: {change}", func(s *told) bool { return s.After < s.Before && s.relaxationGivesAfter() }},
	{"order it again: nothing", func(s *told) bool { return s.After == s.Before && s.relaxationGivesAfter() }},

	{"which gives {after}", (*told).standsAtAfter},
	{"rule gives {after}", (*told).standsAtAfter},
	{"schedule, at {after}", (*told).standsAtAfter},
	{"string decodes to {after}.", (*told).standsAtAfter},
	{"best schedule of the rules", func(s *told) bool { return s.After == s.after.BestValue && s.standsAtAfter() }},
	{"LR sequences gives", (*told).standsAtAfter},
	{"which starts with job {job}", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"goes on from where it was", func(s *told) bool { return s.Before == s.before.CurrentValue && s.standsAtAfter() }},
	{"The best found is", func(s *told) bool { return s.shown(`found is N`) == s.units(s.problem.Evaluate(s.after.Best)) }},

	{"No swap or insertion", func(s *told) bool { return s.bestWithin(s.A, s.A) >= s.after.CurrentValue }},
	{"no swap within", func(s *told) bool { return s.bestWithin(s.A, s.C) >= s.after.CurrentValue }},
	{"the best set of moves that", func(s *told) bool { return s.After < s.Before && s.After <= s.bestWithin(s.A, s.A) }},
	{"and swaps within", func(s *told) bool { return s.After < s.Before && s.After <= s.bestWithin(s.A, s.C) }},
	{"due date order", func(s *told) bool { return s.Before == s.before.CurrentValue && s.standsAtAfter() }},
	{"A local optimum at {after}", func(s *told) bool { return s.After == s.before.CurrentValue }},
	{"moves of job {job} helps", func(s *told) bool { return !s.triedAllOf(2) || s.bestPlace(s.after.Current) >= s.after.CurrentValue }},
	{"All jobs rest", (*told).standsAtAfter},
	{"The kick led to", func(s *told) bool { return s.After > s.Before && s.after.CurrentValue == s.Before }},

	{"The block of {a} from job", (*told).blockHasMoved},
	{"moves of blocks that", func(s *told) bool { return s.bestPlace(s.after.Current) >= s.after.CurrentValue }},

	{"positions is better for job", (*told).noPlaceGains},
	{"is best at position", func(s *told) bool { return s.after.Current[s.Move.To] == s.Move.Job && s.standsAtAfter() }},
	{"swaps of job {job} is better", (*told).noSwapOfJobGains},
	{"Lift job", func(s *told) bool { return count(s.after.Partial, s.Move.Job) < count(s.problem.Order(), s.Move.Job) }},
	{"costs least", (*told).reinsertionCostsLeast},
	{"out of the schedule", (*told).jobIsOutWhole},
	{"is cheapest", (*told).placeIsCheapest},
	{"is best in place", func(s *told) bool { return s.Before == s.before.CurrentValue && s.placeIsCheapest() }},
	{"places on its machines is better", func(s *told) bool { return s.After == s.before.CurrentValue && s.placeIsCheapest() }},
	{"must now stay on", (*told).jobChangedMachines},
	{"going back to", (*told).jobChangedMachines},
	{"The descent ends at", (*told).standsAtAfter},
	{"The round ends at {after}", func(s *told) bool { return s.After == s.before.CurrentValue }},
	{"Tournament by value", func(s *told) bool { return s.After <= s.Before }},
	{"Tournament by age", func(s *told) bool { return s.A <= s.B }},
	{"no better than the worst", func(s *told) bool { return s.After >= s.Before }},
	{"replaces the worst", func(s *told) bool { return s.After < s.Before }},
	{"diversity would fall", func(s *told) bool { return s.After < s.Before && s.shown(`from N`) > s.shown(`to N`) }},

	{"up a rung", (*told).rungIsExhausted},
	{"on every rung", (*told).ladderIsExhausted},
	{"rung. Taken", func(s *told) bool { return s.After < s.Before }},
	{"beats the kept", func(s *told) bool { return s.After < s.Before && s.standsAtAfter() }},
	{"level with the kept", func(s *told) bool { return s.After == s.Before && s.standsAtAfter() }},
	{"above the kept", func(s *told) bool { return s.After > s.Before && s.problem.Evaluate(s.after.Current) == s.Before }},
	{"rounds have gained nothing", func(s *told) bool { return s.After > s.Before && s.standsAtAfter() }},
	{"jobs cost at most", (*told).drawIsFromTheList},
	{"pheromone gave it", func(s *told) bool { return s.jobIsInItsPlace() && s.A > 0 && s.A <= 1 }},
	{"lays more on", func(s *told) bool { return s.After >= s.after.BestValue && s.After <= s.after.CurrentValue }},

	{"Member {a} comes from", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"have a child at", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"with one random change", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"below the mean of {a}:", func(s *told) bool { return s.shown(`decodes to N`) < s.shown(`mean of N`) }},
	{"not below both", func(s *told) bool { return s.shown(`decodes to N`) >= min(s.shown(`mean of N`), s.shown(`worst, N`)) }},
	{"Generation {a}", (*told).sumsUpThePopulation},
	{"survive:", func(s *told) bool { return s.units(min(s.Before, s.After)) <= min(s.A, s.B) }},

	{"is optimal", (*told).bestIsOptimal},
	{"The round's best sequence", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"the best so far.", func(s *told) bool { return s.After == s.after.BestValue }},
	{"Nothing that starts like this", func(s *told) bool { return s.After >= s.after.BestValue && s.prefixReaches() >= s.After }},
	{"The bound here is", func(s *told) bool { return s.prefixReaches() >= s.After }},
	{"could be as low as", func(s *told) bool { return s.prefixReaches() >= s.After }},
	{"leads to at least", func(s *told) bool { return s.After >= s.Before && s.prefixReaches() >= s.After }},
	{"can end before", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"No schedule is below", func(s *told) bool { return s.prefixReaches() >= s.After }},
	{": the bound is", func(s *told) bool { return s.prefixReaches() >= s.After }},
	{"as the next start", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"orders forced", func(s *told) bool { return s.After < s.after.BestValue }},
	{"meets its bound", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"The tabu search ends after", func(s *told) bool { return s.After >= s.after.BestValue }},
	{"Set out from the elite", (*told).standsAtAfter},
}

// claimsNothing has the kinds that speak only of the method's own work and memory.
var claimsNothing = []string{
	"gives each operation its machine",
	"rule places job", "Looking through", "is known for", "Round {a} starts", "more children scored", "children stay",
	"Seeding by", "Decoding:", "a new population", "The climb has tried", "sets of jobs", "a sharper table", "waits for an entry",
	"another order of the same", "no child's bound is below", "made even again",
}

func (s *told) units(value models.Value) float64 { return models.Units(s.problem, value) }

// shown reads from the sentence the number that stands for N.
func (s *told) shown(around string) float64 {
	pattern := strings.Replace(regexp.QuoteMeta(around), "N", `([0-9](?:[0-9,.]*[0-9])?(?:e[-+][0-9]+)?)`, 1)
	if compiled[pattern] == nil {
		compiled[pattern] = regexp.MustCompile(pattern)
	}
	found := compiled[pattern].FindStringSubmatch(s.sentence)
	if found == nil {
		return math.NaN()
	}
	return must(strconv.ParseFloat(strings.ReplaceAll(found[1], ",", ""), 64))
}

var compiled = map[string]*regexp.Regexp{}

func (s *told) standsAtAfter() bool { return s.problem.Evaluate(s.after.Current) == s.After }

// isNoGain leaves the verdicts of a population to claims of their own.
func (s *told) isNoGain() bool {
	return s.Move.Kind == models.NoMove || s.After >= s.Before && s.after.CurrentValue == s.Before
}

// tried is the value of the step's move from the schedule before it.
func (s *told) tried() models.Value {
	return s.problem.Evaluate(s.from.After(s.Move))
}

func (s *told) moveIsPricedRight() bool {
	if s.Move.Kind == models.NoMove || !strings.Contains(s.Kind.Say, "{change}") {
		return true
	}
	return s.Before == s.before.CurrentValue && s.After == s.tried()
}

func (s *told) drawDecides() bool {
	chance, drawn := s.shown(`) = N`), s.shown(`drew N`)
	exact := math.Exp(-s.units(s.After-s.Before) / s.A)
	return (drawn < chance) == (s.Kind.Verdict == engine.Taken) && math.Abs(chance-exact) <= exact/200+1e-300
}

func least(survey *engine.Survey, skip func(engine.Neighbour) bool) models.Value {
	lowest := models.Value(math.MaxInt64)
	for _, neighbour := range survey.Neighbours {
		if skip == nil || !skip(neighbour) {
			lowest = min(lowest, neighbour.Value)
		}
	}
	return lowest
}

// isBestAllowed can be checked only where the whole neighbourhood was tried.
func (s *told) isBestAllowed() bool {
	sampled := slices.ContainsFunc(s.after.Params, func(v engine.ParamValue) bool { return v.Name == "sample" && v.Value > 0 })
	if sampled || int(s.A) != s.from.Size || len(s.from.Neighbours) < s.from.Size {
		return true
	}
	return s.After == least(s.from, func(neighbour engine.Neighbour) bool { return neighbour.Mark == engine.Tabu })
}

func (s *told) afterMove(sequence models.Sequence, kind models.MoveKind, from, to int) models.Value {
	moved := slices.Clone(sequence)
	moved.Apply(moved.Between(kind, from, to))
	return s.problem.Evaluate(moved)
}

func (s *told) bestWithin(insertions, swaps float64) models.Value {
	lowest := models.Value(math.MaxInt64)
	for from := range s.after.Current {
		for to := range s.after.Current {
			if distance := math.Abs(float64(from - to)); distance <= insertions {
				lowest = min(lowest, s.afterMove(s.after.Current, models.Insert, from, to))
			}
			if to > from && float64(to-from) <= swaps {
				lowest = min(lowest, s.afterMove(s.after.Current, models.Swap, from, to))
			}
		}
	}
	return lowest
}

// triedAllOf reports whether the step counts so many moves for every other position, or nearly.
func (s *told) triedAllOf(kinds int) bool { return int(s.A) >= kinds*(len(s.after.Current)-2)+1 }

// place is where the step's job stands.
func (s *told) place() int {
	if models.JobOf(s.after.Current[s.Move.From]) == s.Move.Job {
		return s.Move.From
	}
	return slices.Index(s.after.Current.Jobs(), s.Move.Job)
}

func (s *told) bestPlace(sequence models.Sequence) models.Value {
	lowest := models.Value(math.MaxInt64)
	for to := range sequence {
		lowest = min(lowest, s.afterMove(sequence, models.Insert, s.place(), to))
	}
	return lowest
}

// noPlaceGains can be checked only where every position was tried, the job's own too.
func (s *told) noPlaceGains() bool {
	return int(s.A) < len(s.after.Current) || s.bestPlace(s.after.Current) >= s.after.CurrentValue
}

func (s *told) noSwapOfJobGains() bool {
	for to := range s.after.Current {
		if s.triedAllOf(1) && s.afterMove(s.after.Current, models.Swap, s.place(), to) < s.after.CurrentValue {
			return false
		}
	}
	return true
}

func count(sequence models.Sequence, job int) (times int) {
	for _, entry := range sequence {
		if models.JobOf(entry) == job {
			times++
		}
	}
	return times
}

func (s *told) reinsertionCostsLeast() bool {
	sequence := s.shownSequence()
	for to := range sequence {
		if int(s.A) == len(sequence) && s.afterMove(sequence, models.Insert, s.Move.To, to) < s.After {
			return false
		}
	}
	return sequence[s.Move.To] == s.Move.Job && s.problem.Evaluate(sequence) == s.After
}

func (s *told) sumsUpThePopulation() bool {
	members := s.after.View.Population.Members
	lowest, total := members[0].Value, 0.0
	for _, member := range members {
		lowest = min(lowest, member.Value)
		total += s.units(member.Value)
	}
	mean := total / float64(len(members))
	return s.After == lowest && math.Abs(s.shown(`mean at N`)-mean) <= mean/200 && s.shown(`mean at N`) >= s.units(lowest)
}

// mostEnumerated is the longest sequence whose orders are all tried.
const mostEnumerated = 9

func (s *told) bestIsOptimal() bool {
	in := s.problem.Instance()
	switch {
	case len(s.after.Best) > mostEnumerated:
		return true
	case in.Problem == models.JobShop && s.problem.Objective().Is(models.Cmax):
		return s.after.BestValue == jobtest.Optimum(in)
	}
	return s.after.BestValue == bestCompletion(s.problem, nil)
}

// prefixReaches is the least value of any sequence that starts like the one shown.
func (s *told) prefixReaches() models.Value {
	if len(s.after.Current) > mostEnumerated {
		return math.MaxInt64
	}
	return bestCompletion(s.problem, s.after.Partial)
}

func bestCompletion(problem models.Problem, prefix models.Sequence) models.Value {
	in := problem.Instance()
	order := problem.Order()
	if len(prefix) == len(order) {
		return problem.Evaluate(prefix)
	}
	lowest := models.Value(math.MaxInt64)
	for job := range in.Jobs {
		placed := count(prefix, job)
		if placed == count(order, job) {
			continue
		}
		for _, option := range in.Jobs[job].Options(placed) {
			entry := job
			if in.HasChoices() {
				entry = models.Assigned(job, option.Machine)
			}
			lowest = min(lowest, bestCompletion(problem, append(slices.Clip(prefix), entry)))
		}
	}
	return lowest
}
