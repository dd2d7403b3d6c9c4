package tui

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// How hard exact may try to prove an optimum: briefly at first, so that there
// soon is a line on the chart, and then for longer.
const briefProof, longProof = 1_000_000, 50_000_000

// references finds what the runs are judged by. Both maps go by an objective's text.
type references struct {
	known    map[string]*models.Reference
	searches map[string]context.CancelFunc // those under way
}

type referenceMsg struct {
	problem   models.Problem
	reference models.Reference
	// next, if any, goes on looking for a better one.
	next tea.Cmd
}

// forget makes ready for another instance.
func (r *references) forget() {
	for _, stop := range r.searches {
		stop()
	}
	*r = references{known: map[string]*models.Reference{}, searches: map[string]context.CancelFunc{}}
}

func (r *references) adopt(problem models.Problem, reference *models.Reference) {
	r.known[problem.Objective().String()] = reference
}

// keep looks for a reference for each objective in use, and for no other. It
// returns the searches that are to begin.
func (r *references) keep(ctx context.Context, lanes []*engine.Snapshot) (begun []tea.Cmd) {
	for objective, stop := range r.searches {
		uses := func(run *engine.Snapshot) bool { return run.Problem.Objective().String() == objective }
		if !slices.ContainsFunc(lanes, uses) {
			stop()
			delete(r.searches, objective)
			delete(r.known, objective)
		}
	}
	for _, run := range lanes {
		objective := run.Problem.Objective().String()
		if r.known[objective] != nil || r.searches[objective] != nil {
			continue
		}
		search, stop := context.WithCancel(ctx)
		r.searches[objective] = stop
		begun = append(begun, lookFor(search, run.Problem, briefProof))
	}
	return begun
}

// found takes in a reference, if it is still wanted for the instance that is open.
// It returns the search for a better one, if any.
func (r *references) found(msg referenceMsg, open *models.Instance) tea.Cmd {
	objective := msg.problem.Objective().String()
	stop := r.searches[objective]
	if stop == nil || msg.problem.Instance() != open {
		return nil
	}
	r.known[objective] = &msg.reference
	if msg.next == nil {
		stop()
		delete(r.searches, objective)
	}
	return msg.next
}

func lookFor(ctx context.Context, problem models.Problem, evaluations int64) tea.Cmd {
	return func() tea.Msg {
		msg := referenceMsg{problem: problem}
		published, known := instances.Reference(problem.Instance(), problem.Objective())
		msg.reference = published
		if known && published.Kind != models.LowerBound {
			return msg
		}
		if own := methods.Reference(ctx, problem, evaluations); !known || own.Value >= published.Value {
			msg.reference = own
		}
		if ctx.Err() != nil {
			return nil
		}
		if msg.reference.Kind != models.Optimal && evaluations < longProof {
			msg.next = lookFor(ctx, problem, longProof)
		}
		return msg
	}
}
