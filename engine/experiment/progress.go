package experiment

import "time"

// Progress is how far a plan, or its shard, has come.
type Progress struct {
	// Done counts the runs that were in the file too.
	Done, Total int
	// Left is an estimate, and 0 while there is nothing to base one on.
	Left time.Duration
	// Last is the run just finished, or nil before the first.
	Last *Result
}

// forecast estimates the time left from runs like those to come: of the same
// contender, on instances of the same size.
type forecast struct {
	kinds   []runKind
	kindOf  func(task) *runKind
	workers int

	estimate    time.Duration
	estimatedAt time.Time
}

type runKind struct {
	size, limit       float64 // jobs times machines; seconds, if a limit of time holds
	pending, finished float64
	seconds           float64 // of those finished
}

func (e *execution) newForecast(pending []task) *forecast {
	sizeAt := map[[2]int]int{}
	sizeOf := make([]int, len(e.plan.Instances))
	f := &forecast{workers: e.options.Workers}
	for i, info := range e.header.Instances {
		size := [2]int{info.Jobs, info.Machines}
		if _, known := sizeAt[size]; !known {
			sizeAt[size] = len(f.kinds)
			for _, contender := range e.plan.Contenders {
				spec, _ := contender.Spec(e.plan.Instances[i], 0) // the plan has been checked
				f.kinds = append(f.kinds, runKind{size: float64(info.Jobs * max(info.Machines, 1)), limit: spec.Limits.Time.Seconds()})
			}
		}
		sizeOf[i] = sizeAt[size]
	}
	f.kindOf = func(t task) *runKind { return &f.kinds[sizeOf[t.instance]+t.contender] }
	for _, t := range pending {
		f.kindOf(t).pending++
	}
	return f
}

func (f *forecast) finish(t task, seconds float64) {
	k := f.kindOf(t)
	k.pending--
	k.finished++
	k.seconds += seconds
}

func (f *forecast) left() time.Duration {
	const cheapKinds = 1000
	if len(f.kinds) > cheapKinds && time.Since(f.estimatedAt) < time.Second {
		return f.estimate
	}
	var seconds, size, left, pending float64
	for _, k := range f.kinds {
		seconds += k.seconds
		size += float64(k.finished * k.size)
	}
	for _, k := range f.kinds {
		pending += k.pending
		switch {
		case k.finished > 0:
			left += k.pending * k.seconds / k.finished
		case k.limit > 0:
			left += float64(k.pending * k.limit)
		case size > 0:
			left += k.pending * k.size * seconds / size
		}
	}
	const longest = 9e9 // seconds that a Duration holds
	left = min(left/max(min(float64(f.workers), pending), 1), longest)
	f.estimate = time.Duration(left * float64(time.Second))
	f.estimatedAt = time.Now()
	return f.estimate
}
