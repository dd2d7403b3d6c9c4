package bottleneck

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Inspect shows what each machine would cost, and the schedule as far as it is settled.
func (b *shiftingBottleneck) Inspect(s *engine.Search, view *engine.View) {
	view.Bars = &engine.Bars{
		Title: "Cost by machine",
		Help: "How much worse the schedule gets when a machine has to take its jobs one at a time. " +
			"The machine that costs most is the bottleneck, and its order is fixed first.",
	}
	view.Relaxation = &engine.Relaxation{}
	if b.graph == nil {
		return
	}
	for machine, trial := range b.trials {
		if len(b.graph.onMachine[machine]) == 0 {
			continue
		}
		bar := engine.Bar{Label: s.Problem.Instance().MachineLabel(machine), Text: "?", Marked: machine == b.atHand}
		if trial.fresh {
			bar.Value = s.Units(trial.cost)
			bar.Text = "+" + text.Grouped(models.Decimal(trial.cost, s.Problem.Scale()))
		} else if rank := slices.Index(b.fixed, machine); rank >= 0 {
			bar.Text = "fixed in round " + text.Count(int64(rank+1))
		}
		view.Bars.Bars = append(view.Bars.Bars, bar)
	}
	if len(b.graph.openMachines()) > 0 {
		view.Relaxation = b.relaxation()
	}
}

// relaxation has a machine that is being judged in the order found for it.
func (b *shiftingBottleneck) relaxation() *engine.Relaxation {
	shown := b.graph.clone()
	if b.atHand != models.AnyMachine && shown.orders[b.atHand] == nil {
		shown.setOrder(b.atHand, b.trials[b.atHand].order)
	}
	open := make([]bool, len(shown.orders))
	for _, machine := range shown.openMachines() {
		open[machine] = true
	}
	return &engine.Relaxation{Schedule: shown.schedule(), Open: open}
}
