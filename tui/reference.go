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

// references has, for each objective whose reference is being looked for, the way to stop looking.
type references struct{ searches map[string]func() }

type referenceMsg struct {
	problem   models.Problem
	reference models.Reference
	// next, if any, goes on looking for a better one.
	next tea.Cmd
}

func (m *model) forgetReferences() {
	for _, stop := range m.searches {
		stop()
	}
	m.searches, m.scene.References = map[string]func(){}, map[string]*models.Reference{}
}

// adoptReference keeps a saved optimum. Anything less may have been improved on.
func (m *model) adoptReference(problem models.Problem, reference *models.Reference) {
	if reference != nil && (reference.Kind == models.Optimal || m.live == nil) {
		m.scene.References[problem.Objective().String()] = reference
	}
}

// keepReferences looks for a reference for each objective in use, and for no other.
func (m *model) keepReferences() {
	lanes := m.Frame().Lanes
	for objective, stop := range m.searches {
		if !slices.ContainsFunc(lanes, func(run *engine.Snapshot) bool { return run.Problem.Objective().String() == objective }) {
			stop()
			delete(m.searches, objective)
			delete(m.scene.References, objective)
		}
	}
	for _, run := range lanes {
		problem, objective := run.Problem, run.Problem.Objective().String()
		if m.scene.References[objective] != nil || m.searches[objective] != nil {
			continue
		}
		ctx, stop := context.WithCancel(m.ctx)
		m.searches[objective] = stop
		m.Go(lookFor(ctx, problem, briefProof))
	}
}

func lookFor(ctx context.Context, problem models.Problem, evaluations int64) tea.Cmd {
	return func() tea.Msg {
		msg := referenceMsg{problem: problem}
		published, known := instances.Reference(problem.Instance(), problem.Objective())
		if msg.reference = published; known && published.Kind != models.LowerBound {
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

func (m *model) foundReference(msg referenceMsg) {
	objective := msg.problem.Objective().String()
	stop := m.searches[objective]
	if stop == nil || msg.problem.Instance() != m.Snapshot().Problem.Instance() {
		return
	}
	m.scene.References[objective] = &msg.reference
	if m.Go(msg.next); msg.next == nil {
		stop()
		delete(m.searches, objective)
	}
}
