package ladder

import (
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/engine/methods/internal/part/neighbours"
	"tabuloom/internal/ability"
	"tabuloom/internal/text"
	"tabuloom/models"
)

const mostRungs = 8

// A method with a Ladder lists Rungs and neighbours.Improvement, and Descend if it can do without.
var (
	Rungs = engine.Int("rungs", engine.Auto, 1, mostRungs,
		"How many neighbourhoods the descent uses, from the smallest. Auto is all.").Slider(1, 4)
	Descend = engine.Switch("descend", true, "Improve what has been built, by variable neighbourhood descent.")
)

// The method's pseudo-code needs lines labelled pick, take and climb.
var (
	improved = &engine.StepKind{Name: "improved", Line: "take", Verdict: engine.Taken,
		Say: "{move}: {change}, on the {word} rung. Taken; back to rung 1."}
	exhausted = &engine.StepKind{Name: "exhausted", Line: "climb",
		Say: "No {word} neighbour is better than {current}, of {a} tried: up a rung."}
)

// kindsOf lists a problem's rungs: the built-in ones by size, then its family's own.
func kindsOf(problem models.Problem) []models.MoveKind {
	kinds := []models.MoveKind{models.Adjacent, models.Swap, models.Insert}
	if problem.Instance().HasSetups() { // a swap changes four setups, and an insertion only three
		kinds = []models.MoveKind{models.Adjacent, models.Insert, models.Swap}
	}
	if neighbours.Offered(problem, models.Block) {
		kinds = []models.MoveKind{models.Reduced, models.Block}
	}
	if reorder, offered := neighbours.Named(problem, ability.Reorder); offered {
		reassign, _ := neighbours.Named(problem, ability.Reassign)
		largest, isShop := neighbours.Named(problem, ability.Anywhere)
		if !isShop {
			largest = models.Swap
		}
		kinds = []models.MoveKind{reorder, reassign, largest}
	}
	kinds = slices.Concat(kinds, problem.Instance().Family().Moves)
	kinds = slices.DeleteFunc(kinds, func(kind models.MoveKind) bool { return !neighbours.Offered(problem, kind) })
	if len(kinds) == 0 {
		kinds = problem.Neighbourhoods()
	}
	return kinds[:min(len(kinds), mostRungs)]
}

const help = "Each rung is a kind of move, and its bar counts the gains that it has brought. The marked rung is next. " +
	"The search goes on to the next rung when one has nothing better, and back to rung 1 after a gain."

// Bars shows the gains of each rung, and if descending, marks the one to be searched next.
func (l *Ladder) Bars(s *engine.Search, descending bool) *engine.Bars {
	bars := &engine.Bars{Title: "Ladder: gains by rung", Help: help}
	for rung, kind := range l.kinds[:l.height(s)] {
		bars.Bars = append(bars.Bars, engine.Bar{
			Label:  fmt.Sprintf("%d %s", rung+1, kind),
			Value:  float64(l.gains[rung]),
			Text:   text.Count(int64(l.gains[rung])),
			Marked: descending && rung == l.rung,
		})
	}
	return bars
}
