package flowline

import (
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// profile keeps, for a sequence that may be partial, what each prefix leaves
// behind and what each suffix needs. Entry i of each table is for i jobs.
type profile struct {
	problem  *problem
	sequence models.Sequence
	fronts   []int64
	heads    []tally
	rests    []rest
	tails    []int64 // for the makespan alone
	front    []int64 // scratch
}

// rest describes a suffix.
type rest struct {
	late, tardy int64 // its first job's lateness, and what a unit of tardiness costs that job
	tardiness   int64 // what the tardiness of all of it costs
	linear      int64 // what else a unit of delay of all of it costs
	peaks       onemachine.Peaks
	lastRelease int64
	released    int64 // the makespan that its releases force, for the makespan alone
}

func (p *problem) newProfile() *profile {
	f := &profile{
		problem:  p,
		sequence: make(models.Sequence, 0, p.jobs),
		fronts:   make([]int64, (p.jobs+1)*p.machines),
		heads:    make([]tally, p.jobs+1),
		rests:    make([]rest, p.jobs+1),
		front:    make([]int64, p.machines),
	}
	if p.makespanAlone {
		f.tails = make([]int64, len(f.fronts))
	}
	return f
}

func (f *profile) clone() *profile {
	return &profile{
		problem:  f.problem,
		sequence: append(make(models.Sequence, 0, f.problem.jobs), f.sequence...),
		fronts:   slices.Clone(f.fronts),
		heads:    slices.Clone(f.heads),
		rests:    slices.Clone(f.rests),
		tails:    slices.Clone(f.tails),
		front:    slices.Clone(f.front),
	}
}

// set copies a sequence in, and keeps what it shares with the last one at either end.
func (f *profile) set(sequence models.Sequence) {
	p, old := f.problem, f.sequence
	shorter := min(len(old), len(sequence))
	prefix, suffix := 0, 0
	for prefix < shorter && old[prefix] == sequence[prefix] {
		prefix++
	}
	for suffix < shorter && old[len(old)-1-suffix] == sequence[len(sequence)-1-suffix] {
		suffix++
	}
	f.sequence = append(old[:0], sequence...)
	for at := prefix; at < len(sequence); at++ {
		end := p.extend(p.row(f.fronts, at+1), p.row(f.fronts, at), jobAt(f.sequence, at-1), f.sequence[at])
		f.heads[at+1] = f.heads[at]
		p.add(&f.heads[at+1], f.sequence[at], end)
	}
	if p.makespanAlone {
		f.setTails(suffix)
	} else {
		f.setRests()
	}
}

func (f *profile) setTails(kept int) {
	p, n := f.problem, len(f.sequence)
	for length := kept + 1; length <= n; length++ {
		job, tail := f.sequence[n-length], p.row(f.tails, length)
		p.prepend(tail, p.row(f.tails, length-1), job, jobAt(f.sequence, n-length+1))
		f.rests[length].released = max(f.rests[length-1].released, p.releases[job]+tail[0])
	}
}

func (f *profile) setRests() {
	n := len(f.sequence)
	for length := 1; length <= n; length++ {
		job, end := &f.problem.costs.Jobs[f.sequence[n-length]], f.end(n-length+1)
		r, next := &f.rests[length], &f.rests[length-1]
		r.late, r.tardy = end-job.Due, job.Tardy
		r.tardiness = next.tardiness + job.Tardy*max(r.late, 0)
		r.linear = next.linear + job.Linear
		r.peaks = next.peaks.With(job, end)
		r.lastRelease = max(next.lastRelease, job.Release)
	}
}

// end is when a prefix of that length is done.
func (f *profile) end(length int) int64 { return f.fronts[(length+1)*f.problem.machines-1] }

func (f *profile) value() models.Value {
	return f.problem.value(&f.heads[len(f.sequence)], f.end(len(f.sequence)))
}

// splice is the value of the sequence with the positions from first up to beyond
// replaced by one job or more.
func (f *profile) splice(first, beyond int, jobs models.Sequence) models.Value {
	p := f.problem
	t, front, before := f.heads[first], p.row(f.fronts, first), jobAt(f.sequence, first-1)
	for _, job := range jobs {
		if end := p.extend(f.front, front, before, job); !p.makespanAlone {
			p.add(&t, job, end)
		}
		front, before = f.front, job
	}
	if length := len(f.sequence) - beyond; p.makespanAlone && length > 0 {
		// The acceleration of Taillard (1990).
		makespan := p.join(front, p.row(f.tails, length), before, f.sequence[beyond])
		return p.costs.Factors[models.Cmax] * max(makespan, f.rests[length].released)
	}
	for at := beyond; at < len(f.sequence); at++ {
		job := f.sequence[at]
		p.add(&t, job, p.extend(front, front, before, job))
		before = job
		if shift, isEven := f.evenShift(front, at+1); isEven {
			return f.shifted(t, at+1, shift)
		}
	}
	return p.value(&t, front[p.machines-1])
}

// evenShift reports whether all jobs after a prefix end the same time later, if the
// prefix leaves another front: every machine is out by that time, and no release is felt.
func (f *profile) evenShift(front []int64, length int) (shift int64, isEven bool) {
	old := f.problem.row(f.fronts, length)
	shift = front[0] - old[0]
	for k := len(front) - 1; k > 0; k-- {
		if front[k]-old[k] != shift {
			return 0, false
		}
	}
	return shift, shift == 0 || f.rests[len(f.sequence)-length].lastRelease <= min(front[0], old[0])
}

// shifted is the value if the jobs before a position come to t, and all others end so much later.
func (f *profile) shifted(t tally, at int, shift int64) models.Value {
	p, n := f.problem, len(f.sequence)
	suffix := &f.rests[n-at]
	switch {
	case shift == 0:
		t.sum += f.heads[n].sum - f.heads[at].sum
		t.peaks = t.peaks.Max(suffix.peaks)
	case p.convex:
		sum := f.heads[n].sum - f.heads[at].sum + shift*suffix.linear - suffix.tardiness
		if p.countsTardiness {
			rests := f.rests[1 : n-at+1]
			for i := range rests {
				sum += rests[i].tardy * max(rests[i].late+shift, 0)
			}
		}
		t.sum += sum
	default:
		for ; at < n; at++ {
			p.add(&t, f.sequence[at], f.end(at+1)+shift)
		}
	}
	return p.value(&t, f.end(n)+shift)
}
