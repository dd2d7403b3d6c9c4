// Package steps is the iteration table of a textbook: a row for each step of a
// run, with its candidates, its move, its cost and the method's state. The rows
// come from making the run again, and serve the screen and the exports alike.
package steps

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/ability"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Row is one step in words. It never changes.
type Row struct {
	Number  int64
	Step    engine.Step
	Problem models.Problem
	// Iteration is 0 at a start, and empty if the method counts none.
	Iteration string

	Candidates []Candidate
	// Move is what the step did or tried, and BriefMove the same in less room.
	Move, BriefMove string
	// Change is what that did to the cost, or would have done.
	Change string

	// Sequence is the one after the step, unless that is too long to keep. If it is
	// Unfinished, it has no Cost.
	Sequence   models.Sequence
	Unfinished bool
	// Orders is the Sequence as people read it.
	Orders     []models.Sequence
	Cost, Best string
	NewBest    bool

	State []Figure
	// Note tells of a change that the user made just before the step, of a cycle, or of meeting the lower bound.
	Note, BriefNote string
	// Sentence says what the step did and why.
	Sentence string
}

// Candidate is a neighbour that a step tried.
type Candidate struct {
	// Name is the jobs of its move, as in "(1,4)", or the position tried, as in "@3" or "2@3".
	Name, Cost   string
	Tabu, Chosen bool
}

// The longest sequence that a row keeps, and the most positions that are listed as candidates.
const longestSequence, mostPositions = 2000, 12

// rowOf copies all that it keeps of the step.
func rowOf(step *engine.Retraced, state *stateReader) Row {
	in := step.Problem.Instance()
	view := state.view(step)
	row := Row{
		Number: step.Number, Step: step.Step, Problem: step.Problem,
		Candidates: candidatesOf(step, view),
		Move:       moveOf(step),
		Change:     text.Grouped(changeOf(step)),
		Unfinished: step.Partial != nil,
		NewBest:    step.NewBest,
		State:      stateOf(step, view),
	}
	row.Iteration = row.Figure(iteration).Text
	if step.Iteration >= 0 {
		row.Iteration = strconv.FormatInt(step.Iteration, 10)
	}
	row.State = slices.DeleteFunc(row.State, func(figure Figure) bool { return figure.Name == iteration })
	row.BriefMove = row.Move
	if step.Step.Move.Kind != models.NoMove {
		row.BriefMove = MoveName(in, step.Step.Move)
	}
	if row.Change != "" && step.Step.After > step.Step.Before {
		row.Change = "+" + row.Change
	}
	sequence := step.Partial
	if step.Begun && !row.Unfinished {
		sequence = step.Current
		row.Cost = shownValue(step, step.CurrentValue)
	}
	if len(sequence) > 0 && len(sequence) <= longestSequence {
		row.Sequence = slices.Clone(sequence)
		row.Orders = Orders(step.Problem, row.Sequence)
	}
	if step.HasBest {
		row.Best = shownValue(step, step.BestValue)
	}
	row.Note, row.BriefNote = notesOf(step)
	return row
}

// Count is a number of steps in words.
func Count(steps int64) string {
	if steps == 1 {
		return "1 step"
	}
	return text.Count(steps) + " steps"
}

func exactValue(step *engine.Retraced, value models.Value) string {
	return models.Decimal(value, step.Problem.Scale())
}

func shownValue(step *engine.Retraced, value models.Value) string {
	return text.Grouped(exactValue(step, value))
}

// moveOf names the kind of a step that has no move.
func moveOf(step *engine.Retraced) string {
	in := step.Problem.Instance()
	made := step.Step
	if made.Move.Kind != models.NoMove {
		return MoveWords(in, made.Move)
	}
	words := text.Plain(strings.ReplaceAll(cmp.Or(made.Kind.Name, made.Kind.Line), "-", " "))
	if made.Kind.AboutJob {
		words += ": " + in.JobLabel(made.Move.Job)
	}
	return words
}

// changeOf is empty for a step whose sentence does not compare two values, since
// its Before and After may then stand for anything.
func changeOf(step *engine.Retraced) string {
	say := step.Step.Kind.Say
	if !strings.Contains(say, "change") && !strings.Contains(say, "{delta}") || step.Step.Kind.Verdict == engine.NoVerdict {
		return ""
	}
	return exactValue(step, step.Step.After-step.Step.Before)
}

// MoveWords describes a move, with a swap's jobs in the order in which a tabu list names them.
func MoveWords(in *models.Instance, move models.Move) string {
	if (move.Kind == models.Swap || move.Kind == models.Adjacent) && move.Other < move.Job {
		move.Job, move.Other = move.Other, move.Job
		move.From, move.To = move.To, move.From
	}
	return text.Plain(move.Describe(in))
}

// MoveName is a move in little room: a pair, always in the order of the jobs, or a job and its new place or machine.
func MoveName(in *models.Instance, move models.Move) string {
	name := "(" + in.JobLabel(min(move.Job, move.Other)) + "," + in.JobLabel(max(move.Job, move.Other)) + ")"
	isFar := max(move.To-move.From, move.From-move.To) > 1
	switch {
	case ability.ChangesMachine(&move) && !ability.Exchanges(&move):
		name = in.JobLabel(move.Job) + " to " + in.MachineLabel(move.Machine)
	case move.Kind == models.Flip:
		name = "(" + in.JobLabel(move.Job) + ")"
	case isFar && (move.Kind == models.Insert || move.Kind.OnMachine()):
		name = in.JobLabel(move.Job) + "@" + strconv.Itoa(move.To+1)
	}
	if move.Kind.OnMachine() {
		return name + " on " + in.MachineLabel(move.Machine)
	}
	return name
}

// candidatesOf lists them from left to right, whatever order they were tried in. A
// lone one is no choice, and is the row's move anyway.
func candidatesOf(step *engine.Retraced, view *engine.View) []Candidate {
	if len(step.Candidates) < 2 {
		return positionsTried(step, view.Insertion)
	}
	byPlace := func(a, b engine.Neighbour) int {
		return cmp.Or(cmp.Compare(a.Move.Machine, b.Move.Machine), cmp.Compare(a.Move.From, b.Move.From),
			cmp.Compare(a.Move.To, b.Move.To), cmp.Compare(a.Move.Kind, b.Move.Kind))
	}
	var candidates []Candidate
	for _, neighbour := range slices.Compact(slices.SortedFunc(slices.Values(step.Candidates), byPlace)) {
		candidates = append(candidates, Candidate{
			Name:   MoveName(step.Problem.Instance(), neighbour.Move),
			Cost:   shownValue(step, neighbour.Value),
			Tabu:   neighbour.Mark == engine.Tabu || neighbour.Mark == engine.Aspiring,
			Chosen: neighbour.Move == step.Step.Move && step.Step.Kind.Verdict != engine.Refused,
		})
	}
	return candidates
}

// positionsTried are the candidates of a step that has tried its job at every position.
func positionsTried(step *engine.Retraced, scan *engine.Insertion) []Candidate {
	if scan == nil || len(scan.Values) > mostPositions || !slices.Contains(step.Step.Jobs(), scan.Job) {
		return nil
	}
	var candidates []Candidate
	for i, value := range scan.Values {
		position := scan.First + i
		name := "@" + strconv.Itoa(position+1)
		if scan.Places != nil {
			name = "@" + strconv.Itoa(scan.Places[i].Position+1) + " on " + step.Problem.Instance().MachineLabel(scan.Places[i].Machine)
		}
		candidates = append(candidates, Candidate{Name: name, Cost: shownValue(step, value), Chosen: position == scan.Chosen})
	}
	return candidates
}

func hasOwnOrders(in *models.Instance) bool {
	return in.Family().Lists == models.ListsOperations || in.Family().Routes == models.ChoiceOfMachines
}

// Orders is a sequence as people read it: where each machine has an order of its own, those.
func Orders(problem models.Problem, sequence models.Sequence) []models.Sequence {
	in := problem.Instance()
	if !hasOwnOrders(in) {
		return []models.Sequence{sequence}
	}
	orders := make([]models.Sequence, len(in.Machines))
	for _, slot := range problem.Schedule(sequence) {
		orders[slot.Machine] = append(orders[slot.Machine], slot.Job)
	}
	return orders
}

func notesOf(step *engine.Retraced) (note, brief string) {
	var labels []string
	for _, change := range step.Changes {
		if label := change.Label(); label != "" {
			labels = append(labels, label)
		}
	}
	if len(labels) > 0 {
		return strings.Join(labels, "; "), "changed"
	}
	if step.Cycle.Length > 0 {
		earlier := text.Count(step.Cycle.BackAt)
		return "back at the schedule of step " + earlier, "as step " + earlier
	}
	if step.NewBest && step.AtBound {
		return "meets the lower bound", "optimal"
	}
	return "", ""
}
