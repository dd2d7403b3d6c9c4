package advice

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/text"
)

const (
	// wastedShare of the steps have to be in vain, and leastWorse moves judged in them, before a run is called frozen.
	wastedShare = 0.8
	leastWorse  = 1000
	// A frozen run takes fewer than one in frozenOdds worse moves.
	frozenOdds = 1000
	// Whether a run ends hot is judged by endShare of its steps, with leastAtEnd worse moves among them.
	endShare   = 0.1
	leastAtEnd = 50
	// tabuShare of the moves in leastIterations make "nearly all".
	tabuShare       = 0.9
	leastIterations = 6
	// A population is one of copies below this diversity, once half the run and leastGenerations have gained nothing.
	copiesDiversity  = 0.1
	leastGenerations = 20
)

func raise(parameter, symptom string) *Advice {
	return &Advice{Symptom: symptom, Parameter: parameter, Raise: true}
}

func lower(parameter, symptom string) *Advice { return &Advice{Symptom: symptom, Parameter: parameter} }

func cycling(s stretch) *Advice {
	cycle := s.run.Cycle
	if cycle.Length == 0 || s.steps() == 0 {
		return nil
	}
	symptom := fmt.Sprintf("A cycle of %s, back at the schedule of step %s", steps.Count(cycle.Length), text.Count(cycle.BackAt))
	if tight := mostlyTabu(s); tight != nil { // the list leaves no choice, so a longer one would not help
		return lower(tight.Parameter, symptom)
	}
	return raise(s.inUse("tenure"), symptom)
}

func mostlyTabu(s stretch) *Advice {
	if s.run.View.Tabu == nil {
		return nil
	}
	var iterations int
	var tried, tabu float64
	for _, step := range s.run.Trail[:min(int64(len(s.run.Trail)), s.steps())] {
		if slices.Contains([]string{"moved", "aspired", "blocked"}, step.Kind.Name) {
			iterations++
			tried += step.A
			tabu += step.B
		}
	}
	if iterations < leastIterations || tried == 0 || tabu < tabuShare*tried {
		return nil
	}
	return lower(s.inUse("tenure"), fmt.Sprintf("%d%% of the last moves tried were tabu", int(100*tabu/tried)))
}

// heat names what makes a method take worse moves.
var heat = []string{"temperature", "threshold", "lambda"}

func frozen(s stretch) *Advice {
	tail := s.last(wastedShare)
	worse, taken := tail.uphill()
	if worse < leastWorse || taken*frozenOdds >= worse || tail.hasNewBest() || tail.hasRestart() {
		return nil
	}
	if _, before := s.uphill(); before-taken >= leastAtEnd && s.inUse("cooling") != "" {
		return raise("cooling", "Cooled too fast, and frozen for 80% of the steps")
	}
	if s.after > 0 {
		return raise(s.inUse(heat...), "Frozen for 80% of the steps since your change")
	}
	return raise(s.inUse(heat...), "Frozen for the last 80% of its steps")
}

func stillHot(s stretch) *Advice {
	end := s.last(endShare)
	if s.run.View.Cooling == nil { // its heat is constant, and it may judge a worse move only once a round
		end = s.last(wastedShare)
	}
	worse, taken := end.uphill()
	if worse < leastAtEnd || 2*taken <= worse || s.run.View.Tabu != nil || !staysAsHot(s.run) {
		return nil
	}
	symptom := fmt.Sprintf("Still taking %d%% of worse moves at the end", 100*taken/worse)
	if s.run.Stopped == "" {
		symptom = fmt.Sprintf("Taking %d%% of worse moves, and not cooling", 100*taken/worse)
	}
	return lower(s.inUse(heat...), symptom)
}

// staysAsHot reports whether a run has had its budget, or else is to get no cooler than it is.
func staysAsHot(run *engine.Snapshot) bool {
	if run.Stopped != "" {
		return run.Stopped != engine.StopInterrupted
	}
	if run.View.Cooling == nil {
		return true
	}
	plan := run.View.Cooling.Plan
	return len(plan) > 0 && plan[len(plan)-1].Value >= 0.9*run.Gauge
}

func copies(s stretch) *Advice {
	population := s.run.View.Population
	tail := s.last(0.5)
	buckets := tail.buckets()
	if population == nil || len(population.Members) < 2 || population.Generation < 2*leastGenerations || len(buckets) < leastGenerations {
		return nil
	}
	isVaried := func(bucket engine.Bucket) bool { return bucket.Gauge >= copiesDiversity }
	if tail.hasNewBest() || slices.ContainsFunc(buckets, isVaried) && !areAllEqual(population.Members) {
		return nil
	}
	return raise(s.inUse("mutation", "population"), "Nearly all members are copies of one schedule")
}

// areAllEqual catches copies that differ only where it costs nothing, as in the order of the early jobs.
func areAllEqual(members []engine.Member) bool {
	return !slices.ContainsFunc(members, func(member engine.Member) bool { return member.Value != members[0].Value })
}
