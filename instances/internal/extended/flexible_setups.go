package extended

import (
	"slices"

	"tabuloom/instances/internal/draft"
)

// flexibleSetups reads a matrix for each machine, with a row for each operation or for each job.
func (r *reader) flexibleSetups(h header, operations int) error {
	first, ok := r.peek()
	size := first.width()
	if !ok || first.isText() || size != operations && size != h.jobs {
		return r.end("the last job")
	}
	if err := draft.CheckSetups(int64(size) * int64(size) * int64(h.machines)); err != nil {
		return draft.At(first.number, err)
	}
	d := r.draft
	for m := range h.machines {
		between, err := r.matrix(size, m)
		if err != nil {
			return err
		}
		if size != h.jobs {
			between = r.betweenJobs(between, m)
		}
		d.Setups = append(d.Setups, draft.SetupTable{Machine: m, Between: between})
	}
	d.Layout += ", a matrix of setups a machine"
	if size == h.jobs {
		r.noteDiagonal()
	}
	return r.end("the setups of the last machine")
}

// betweenJobs turns a machine's setups between operations into those between jobs. Where a
// job's operations differ it takes the longest, so that every schedule can be carried out.
func (r *reader) betweenJobs(setups [][]draft.Number, machine int) [][]draft.Number {
	jobs := r.draft.Jobs
	starts := make([]int, len(jobs)+1)
	var mayTake []bool
	for j, job := range jobs {
		starts[j+1] = starts[j] + len(job.Operations)
		for _, operation := range job.Operations {
			mayTake = append(mayTake, slices.ContainsFunc(operation.Choices, func(o draft.Operation) bool { return o.Machine == machine }))
		}
	}
	between := make([][]draft.Number, len(jobs))
	var all, possible []draft.Number
	var differ, unused bool
	for a := range jobs {
		between[a] = make([]draft.Number, len(jobs))
		for b := range jobs {
			all, possible = all[:0], possible[:0]
			for from := starts[a]; from < starts[a+1]; from++ {
				all = append(all, setups[from][starts[b]:starts[b+1]]...)
				for to := starts[b]; to < starts[b+1]; to++ {
					if mayTake[from] && mayTake[to] && (a != b || from < to) {
						possible = append(possible, setups[from][to])
					}
				}
			}
			longest, allEqual := longestOf(possible)
			differ = differ || !allEqual
			// A time for a change that cannot occur is kept only if it is the pair's one time, and not a mark such as 1000000.
			if only, isOne := longestOf(all); isOne && (len(possible) > 0 || only.Float() < impossible) {
				longest = only
			} else if len(possible) < len(all) {
				unused = true
			}
			between[a][b] = longest
		}
	}
	if differ {
		r.draft.LeaveOut("the setups differ between the operations of a job, and are held by job: " +
			"the longest is taken, so every schedule is valid but may be longer than it need be")
	}
	if unused {
		r.draft.Note("ignored the setups between operations that cannot follow each other on a machine")
	}
	return between
}

// impossible is the setup that the public files give where an operation cannot take the machine.
const impossible = 1_000_000

func longestOf(times []draft.Number) (longest draft.Number, allEqual bool) {
	allEqual = true
	for _, time := range times {
		allEqual = allEqual && time == times[0]
		if time.Float() > longest.Float() {
			longest = time
		}
	}
	return longest, allEqual
}
