package anyshop

import (
	"sync"

	"tabuloom/models"
)

// shop is a problem in flat arrays. It never changes.
//
// Operations are numbered job by job, each along its route. Numbers past them
// stand for dummies: none, which ends at 0, and then one a job, which precedes
// its first operation and ends at its release.
type shop struct {
	costs
	in            *models.Instance
	namesMachines bool // in the entries of a solution's sequence
	hasChoices    bool

	none     int
	first    []int // of each job, and then none
	job      []int
	previous []int // in its job
	next     []int
	options  [][]option
	eligible [][]int // for each machine, the operations that may take it

	// setups[machine][1+a][b] leads from group a to b, and row 0 from nothing. It is nil for a machine without.
	setups [][][]int64
	group  []int // of NoJob, and then of each job

	// durations[machine][operation] is made for parallel machines only.
	durations func() [][]int64
}

type option struct {
	machine  int
	duration int64
}

// barred is the duration of an operation on a machine that it may not take.
const barred = -1

func newShop(plain *models.Plain) *shop {
	in := plain.Instance()
	s := &shop{
		costs: newCosts(plain), in: in, none: in.Operations(),
		namesMachines: in.Family().Routes == models.ChoiceOfMachines, hasChoices: in.HasChoices(),
		eligible: make([][]int, len(in.Machines)), group: []int{models.NoJob},
	}
	for j := range in.Jobs {
		s.addJob(j)
	}
	s.first = append(s.first, s.none)
	s.setups = setupRows(in)
	s.durations = sync.OnceValue(s.tabulateDurations)
	return s
}

func (s *shop) addJob(j int) {
	job := &s.in.Jobs[j]
	s.first = append(s.first, len(s.job))
	s.group = append(s.group, s.in.GroupOf(j))
	for k := range job.Operations {
		x := len(s.job)
		var options []option
		for _, choice := range job.Options(k) {
			options = append(options, option{choice.Machine, choice.Duration[models.Modal]})
			s.eligible[choice.Machine] = append(s.eligible[choice.Machine], x)
		}
		s.job = append(s.job, j)
		s.options = append(s.options, options)
		s.previous = append(s.previous, x-1)
		s.next = append(s.next, x+1)
	}
	s.previous[s.first[j]] = s.none + 1 + j
	s.next[len(s.next)-1] = s.none
}

func setupRows(in *models.Instance) [][][]int64 {
	rows := make([][][]int64, len(in.Machines))
	for m := range rows {
		if table := in.SetupsOf(m); table != nil {
			first := make([]int64, len(table.Between))
			copy(first, table.First)
			rows[m] = append([][]int64{first}, table.Between...)
		}
	}
	return rows
}

func (s *shop) tabulateDurations() [][]int64 {
	table := make([][]int64, s.machines())
	for m := range table {
		table[m] = make([]int64, s.size())
		for x := range table[m] {
			table[m][x] = barred
		}
	}
	for x, options := range s.options {
		for _, o := range options {
			table[o.machine][x] = o.duration
		}
	}
	return table
}

func (s *shop) size() int          { return s.none }
func (s *shop) jobs() int          { return len(s.first) - 1 }
func (s *shop) machines() int      { return len(s.eligible) }
func (s *shop) lastOf(job int) int { return s.first[job+1] - 1 }
func (s *shop) isParallel() bool   { return s.namesMachines && s.size() == s.jobs() }

// setup is the time that a machine needs between two jobs. The one before may be NoJob.
func (s *shop) setup(machine, before, job int) int64 {
	rows := s.setups[machine]
	if rows == nil {
		return 0
	}
	return rows[1+s.group[1+before]][s.group[1+job]]
}

// jobOf is NoJob for none.
func (s *shop) jobOf(x int) int {
	if x == s.none {
		return models.NoJob
	}
	return s.job[x]
}

func (s *shop) durationOn(machine, x int) int64 {
	for _, o := range s.options[x] {
		if o.machine == machine {
			return o.duration
		}
	}
	return barred
}

// entry is what a sequence holds for the job's operation on that machine.
func (s *shop) entry(job, machine int) int {
	if s.namesMachines {
		return models.Assigned(job, machine)
	}
	return job
}

// newTimes has room for a time for each operation and dummy, the releases filled in.
func (s *shop) newTimes() []int64 {
	times := make([]int64, s.size()+1+s.jobs())
	for j := range s.in.Jobs {
		times[s.none+1+j] = s.in.Jobs[j].Release
	}
	return times
}

func (s *shop) shortest(x int) int64 {
	return s.in.Jobs[s.job[x]].Operations[x-s.first[s.job[x]]].Duration[models.Modal]
}

// newTails gives, for each operation, the least work that its job has after it.
func (s *shop) newTails() []int64 {
	tails := make([]int64, s.size())
	for x := s.size() - 1; x >= 0; x-- {
		if next := s.next[x]; next != s.none {
			tails[x] = s.shortest(next) + tails[next]
		}
	}
	return tails
}
