package anyshop

import (
	"fmt"
	"slices"
	"strings"

	"tabuloom/models"
)

// CriticalPaths implements models.Graphed. A path passes through the setups
// between its operations. There is none unless the objective names the makespan.
func (p *Problem) CriticalPaths(sequence models.Sequence) [3][]int {
	if !p.shop.counts(models.Cmax) {
		return [3][]int{}
	}
	g := p.shop.newGraph(sequence)
	job := 0
	for g.end[g.lastOf(job)] < g.total.makespan {
		job++
	}
	var path []int
	for x := g.lastOf(job); x != g.none; x = g.waitsFor(x) {
		path = append(path, g.position[x])
	}
	slices.Reverse(path)
	return [3][]int{path, path, path}
}

// Rearrange implements models.Rearrangeable.
func (p *Problem) Rearrange(sequence models.Sequence, machine, from, to int) (models.Sequence, error) {
	g, err := p.graphToEdit(sequence, machine)
	if err != nil {
		return nil, err
	}
	if from < 0 || from >= len(g.lines[machine]) {
		return nil, fmt.Errorf("%s has no operation at position %d", g.in.MachineLabel(machine), from+1)
	}
	return g.edit(placement{g.lines[machine][from], machine, to})
}

// Reassign implements ability.Reassigner.
func (p *Problem) Reassign(sequence models.Sequence, job, operation, machine, position int) (models.Sequence, error) {
	g, err := p.graphToEdit(sequence, machine)
	if err != nil {
		return nil, err
	}
	if job < 0 || job >= g.jobs() {
		return nil, fmt.Errorf("there is no job %d: choose one from 1 to %d", job+1, g.jobs())
	}
	if count := len(g.in.Jobs[job].Operations); operation < 0 || operation >= count {
		return nil, fmt.Errorf("job %s has no operation %d: choose one from 1 to %d", g.in.JobLabel(job), operation+1, count)
	}
	x := g.first[job] + operation
	if g.durationOn(machine, x) == barred {
		return nil, g.cannotRun(x, machine)
	}
	return g.edit(placement{x, machine, position})
}

func (p *Problem) graphToEdit(sequence models.Sequence, machine int) (*graph, error) {
	if err := models.CheckSequence(p, sequence); err != nil {
		return nil, err
	}
	if machine < 0 || machine >= p.shop.machines() {
		return nil, fmt.Errorf("there is no machine %d: choose one from 1 to %d", machine+1, p.shop.machines())
	}
	return p.shop.newGraph(sequence), nil
}

func (g *graph) edit(p placement) (models.Sequence, error) {
	others := len(g.lines[p.machine])
	if p.machine == g.machine[p.operation] {
		others--
	}
	if p.place < 0 || p.place > others {
		return nil, fmt.Errorf("%s has no such position: choose one from 1 to %d", g.in.MachineLabel(p.machine), others+1)
	}
	from := g.relocate(p)
	later := from == g.position[p.operation]
	if chain := g.cycle(later); chain != nil {
		return nil, g.refusal(chain, later)
	}
	g.settle(from)
	return g.sequence, nil
}

// cycle is nil unless a relocation has carried along an operation that it was to
// pass. It is then a chain between the two, in which each waits for the one before.
func (g *graph) cycle(later bool) []int {
	x := g.carried[0]
	at := slices.IndexFunc(g.carried[1:], func(y int) bool { return g.machine[y] == g.machine[x] })
	if at < 0 {
		return nil
	}
	inJob, onMachine := g.next, g.after
	if later {
		inJob, onMachine = g.previous, g.before
	}
	chain := []int{g.carried[1+at]}
	for y := chain[0]; y != x; chain = append(chain, y) {
		if slices.Contains(g.carried, inJob[y]) {
			y = inJob[y]
		} else {
			y = onMachine[y]
		}
	}
	if later {
		slices.Reverse(chain)
	}
	return chain
}

func (g *graph) refusal(chain []int, later bool) error {
	slots := make([]models.Slot, len(chain))
	for i, x := range chain {
		slots[i] = models.Slot{Job: g.job[x], Machine: g.machine[x]}
	}
	return Refusal(g.in, slots, later)
}

// Refusal explains a chain of operations whose two ends are on one machine, and
// would change places: the first by going later, or else the last by going earlier.
func Refusal(in *models.Instance, chain []models.Slot, later bool) error {
	moved, passed, side := chain[0], chain[len(chain)-1], "after"
	if !later {
		moved, passed, side = passed, moved, "before"
	}
	job, machine := in.JobLabel(moved.Job), in.MachineLabel(moved.Machine)
	if moved.Job == passed.Job {
		return fmt.Errorf("job %s visits %s more than once, and its route fixes the order of those visits", job, machine)
	}
	var stops []string
	for i, slot := range chain {
		// Within a stretch along one job or machine, its ends say enough.
		if i > 0 && i < len(chain)-1 && (chain[i-1].Job == chain[i+1].Job || chain[i-1].Machine == chain[i+1].Machine) {
			continue
		}
		stops = append(stops, in.JobLabel(slot.Job)+" on "+in.MachineLabel(slot.Machine))
	}
	return fmt.Errorf("job %s cannot go %s job %s on %s, since each of these waits for the one before: %s",
		job, side, in.JobLabel(passed.Job), machine, strings.Join(stops, ", "))
}

func (s *shop) cannotRun(x, machine int) error {
	job := s.job[x]
	what := "job " + s.in.JobLabel(job)
	if s.first[job] < s.lastOf(job) {
		what = fmt.Sprintf("operation %d of %s", x-s.first[job]+1, what)
	}
	var names []string
	for _, o := range s.options[x] {
		names = append(names, s.in.MachineLabel(o.machine))
	}
	where := names[len(names)-1]
	if len(names) > 1 {
		where = strings.Join(names[:len(names)-1], ", ") + " or " + where
	}
	return fmt.Errorf("%s cannot run on %s, only on %s", what, s.in.MachineLabel(machine), where)
}
