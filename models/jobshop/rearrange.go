package jobshop

import (
	"fmt"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/anyshop"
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
	slots := make([]models.Slot, len(chain))
	for i, x := range chain {
		slots[i] = models.Slot{Job: int(p.shop.Job[x]), Machine: int(p.shop.Machine[x])}
	}
	return anyshop.Refusal(p.Instance(), slots, later)
}
