package jobshop

import (
	"fmt"
	"slices"
	"strings"

	"tabuloom/models"
	"tabuloom/models/jobshop/internal/kernel"
)

// Rearrange implements models.Rearrangeable.
func (p *problem) Rearrange(sequence models.Sequence, machine, from, to int) (models.Sequence, error) {
	in := p.Instance()
	if err := models.CheckSequence(p, sequence); err != nil {
		return nil, err
	}
	if machine < 0 || machine >= len(in.Machines) {
		return nil, fmt.Errorf("there is no machine %d: choose one from 1 to %d", machine+1, len(in.Machines))
	}
	if load := p.shop.Load(machine); min(from, to) < 0 || max(from, to) >= load {
		return nil, fmt.Errorf("%s has no such position: it has %d operations", in.MachineLabel(machine), load)
	}
	if from == to {
		return slices.Clone(sequence), nil
	}
	graph := p.shop.NewGraph(sequence)
	shift := graph.ShiftOf(machine, from, to)
	if chain := graph.Obstacle(shift); chain != nil {
		return nil, p.refusal(chain, from < to)
	}
	graph.Make(shift)
	return graph.Sequence(), nil
}

// refusal explains a chain whose two ends are on one machine, and would change places.
func (p *problem) refusal(chain []kernel.Op, later bool) error {
	in := p.Instance()
	job := func(x kernel.Op) string { return in.JobLabel(int(p.shop.Job[x])) }
	machine := func(x kernel.Op) string { return in.MachineLabel(int(p.shop.Machine[x])) }
	moved, passed := chain[0], chain[len(chain)-1]
	side := "after"
	if !later {
		moved, passed = passed, moved
		side = "before"
	}
	if p.shop.Job[moved] == p.shop.Job[passed] {
		return fmt.Errorf("job %s visits %s more than once, and its route fixes the order of those visits", job(moved), machine(moved))
	}
	inLine := func(x, y kernel.Op) bool {
		return p.shop.Job[x] == p.shop.Job[y] || p.shop.Machine[x] == p.shop.Machine[y]
	}
	var stops []string
	for i, x := range chain {
		// Within a stretch along one job or machine, its ends say enough.
		if i > 0 && i < len(chain)-1 && inLine(chain[i-1], chain[i+1]) {
			continue
		}
		stops = append(stops, job(x)+" on "+machine(x))
	}
	return fmt.Errorf("job %s cannot go %s job %s on %s, since each of these waits for the one before: %s",
		job(moved), side, job(passed), machine(moved), strings.Join(stops, ", "))
}
