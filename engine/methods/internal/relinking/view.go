package relinking

import (
	"fmt"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/breed"
	"tabuloom/engine/methods/internal/part/show"
	"tabuloom/models"
)

func (r *relinking) Mark(s *engine.Search, move models.Move, value models.Value) engine.Mark {
	graph := graphOf(s)
	switch {
	case !r.tabu.active || !r.tabu.forbids(graph, graph.ShiftOf(move)):
		return engine.Open
	case value < r.tabu.bestValue:
		return engine.Aspiring
	}
	return engine.Tabu
}

func (r *relinking) Inspect(s *engine.Search, view *engine.View) {
	view.Population = r.eliteView(s)
	view.Tabu = &engine.TabuList{Tenure: 2 * tenure.Int(s)}
	if t := &r.tabu; t.active {
		view.Tabu.Entries = show.OnceEach(t.entries(s.Problem.Instance()))
		view.Tabu.Rulings = t.rulings.NewestFirst()
		view.Facts = append(view.Facts,
			engine.Fact{Label: "this search's best", Text: models.Decimal(t.bestValue, s.Problem.Scale())},
			show.Count("moves since", min(t.sinceBest, t.moves), patience.Int(s)))
	}
}

// eliteView shows the elite as a population, and the path's two ends as parents.
func (r *relinking) eliteView(s *engine.Search) *engine.Population {
	generation := int(searches.Count(s))
	view := &engine.Population{Generation: generation, Operator: "path relinking", Child: r.path.end}
	for _, m := range r.elite.members {
		onPath := m == r.path.origin || m == r.path.guide
		view.Members = append(view.Members, engine.Member{Value: m.value, Age: generation - m.born, Parent: onPath})
	}
	if r.path.end != nil {
		view.Parents = [][]int{breed.Shown(r.path.origin.sequence), breed.Shown(r.path.guide.sequence)}
	}
	return view
}

// recentMove is a move that the panel may list as tabu.
type recentMove struct {
	move  models.Move
	until int
}

// entries lists the recent moves that may not be undone yet, the newest first.
func (t *tabuSearch) entries(in *models.Instance) []engine.TabuEntry {
	var entries []engine.TabuEntry
	for number := t.moves; number > max(t.moves-len(t.recent), 0); number-- {
		made := t.recent[number%len(t.recent)]
		if remaining := made.until - t.moves; remaining > 0 {
			entries = append(entries, engine.TabuEntry{Label: oldOrder(in, made.move), Remaining: remaining, Aspiration: t.bestValue})
		}
	}
	return entries
}

// oldOrder words what a move has reversed, as in "3 before 5 (+2) on M1".
func oldOrder(in *models.Instance, move models.Move) string {
	side := "before"
	if move.To < move.From {
		side = "after"
	}
	passed := in.JobLabel(move.Other)
	if more := max(move.To-move.From, move.From-move.To) - 1; more > 0 {
		passed += fmt.Sprintf(" (+%d)", more)
	}
	return fmt.Sprintf("%s %s %s on %s", in.JobLabel(move.Job), side, passed, in.MachineLabel(move.Machine))
}
