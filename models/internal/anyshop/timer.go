package anyshop

import "tabuloom/models"

// timer is models.Earliest without the schedule: it takes the entries of a
// sequence one by one, and keeps only what the next one needs.
type timer struct {
	*shop
	progress []progress // of each job
	stations []station  // of each machine
	tally    tally
}

type progress struct {
	operation   int // the next one
	ready, work int64
}

type station struct {
	last int // job
	free int64
}

// booking is an operation's place in time.
type booking struct {
	operation, machine int
	start, end         int64
}

func (s *shop) newTimer() *timer {
	t := &timer{shop: s, progress: make([]progress, s.jobs()), stations: make([]station, s.machines())}
	t.rewind()
	return t
}

func (t *timer) rewind() {
	for j := range t.progress {
		t.progress[j] = progress{operation: t.first[j], ready: t.in.Jobs[j].Release}
	}
	for m := range t.stations {
		t.stations[m] = station{last: models.NoJob}
	}
	t.tally = tally{}
}

func (t *timer) copyFrom(other *timer) {
	copy(t.progress, other.progress)
	copy(t.stations, other.stations)
	t.tally = other.tally
}

// offer is when the job's next operation would run, if it took that option now.
func (t *timer) offer(job int, o option) booking {
	p, at := &t.progress[job], &t.stations[o.machine]
	start := max(p.ready, at.free+t.setup(o.machine, at.last, job))
	return booking{p.operation, o.machine, start, start + o.duration}
}

// candidates are the options that an entry leaves: the one that it names, or else all.
func (t *timer) candidates(entry int) []option {
	options := t.options[t.progress[models.JobOf(entry)].operation]
	if named := models.MachineOf(entry); named != models.AnyMachine {
		for i := range options {
			if options[i].machine == named {
				return options[i : i+1]
			}
		}
	}
	return options
}

// choose is the first of the entry's candidates to end it soonest.
func (t *timer) choose(entry int) booking {
	job, options := models.JobOf(entry), t.candidates(entry)
	chosen := t.offer(job, options[0])
	for _, o := range options[1:] {
		if b := t.offer(job, o); b.end < chosen.end {
			chosen = b
		}
	}
	return chosen
}

func (t *timer) book(b booking) {
	job := t.job[b.operation]
	p := &t.progress[job]
	*p = progress{operation: t.next[b.operation], ready: b.end, work: p.work + b.end - b.start}
	t.stations[b.machine] = station{last: job, free: b.end}
	t.tally.makespan = max(t.tally.makespan, b.end)
	if p.operation == t.none {
		t.charge(&t.tally, job, b.end, p.work)
	}
}

func (t *timer) run(entries models.Sequence) {
	for _, entry := range entries {
		t.book(t.choose(entry))
	}
}

func (t *timer) evaluate(sequence models.Sequence) models.Value {
	t.rewind()
	t.run(sequence)
	return t.valueOf(&t.tally)
}
