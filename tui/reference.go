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

// proofEvaluations is how hard exact may try, in the background, to prove an optimum.
const proofEvaluations = 50_000_000

// references has, for each objective whose reference is being looked for, the way to stop looking.
type references struct{ searches map[string]func() }

type referenceMsg struct {
	problem   models.Problem
	reference models.Reference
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
		}
	}
	for _, run := range lanes {
		problem, objective := run.Problem, run.Problem.Objective().String()
		if m.scene.References[objective] != nil || m.searches[objective] != nil {
			continue
		}
		ctx, stop := context.WithCancel(m.ctx)
		m.searches[objective] = stop
		m.Go(func() tea.Msg {
			reference := findReference(ctx, problem)
			if ctx.Err() != nil {
				return nil
			}
			return referenceMsg{problem, reference}
		})
	}
}

func findReference(ctx context.Context, problem models.Problem) models.Reference {
	published, known := instances.Reference(problem.Instance(), problem.Objective())
	if known && published.Kind != models.LowerBound {
		return published
	}
	if own := methods.Reference(ctx, problem, proofEvaluations); !known || own.Value >= published.Value {
		return own
	}
	return published
}

func (m *model) foundReference(msg referenceMsg) {
	objective := msg.problem.Objective().String()
	if stop := m.searches[objective]; stop != nil && msg.problem.Instance() == m.Snapshot().Problem.Instance() {
		stop()
		delete(m.searches, objective)
		m.scene.References[objective] = &msg.reference
	}
}
