package tui

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/lab/rules"
	"tabuloom/models"
)

// rulePatience is how long the table waits for one rule.
const rulePatience = 2 * time.Second

// ruleTable builds every rule's schedule in the background, while that panel is in view.
type ruleTable struct {
	shown     *rules.Table
	comparing *errand
	of        models.Problem
}

func (r *ruleTable) busy() bool { return r.comparing != nil }

func (r *ruleTable) keep(ctx context.Context, problem models.Problem, inView bool) tea.Cmd {
	if problem != r.of || !inView && r.busy() {
		callOff(&r.comparing)
		*r = ruleTable{}
	}
	if !inView || r.of != nil {
		return nil
	}
	r.of = problem
	return send(ctx, &r.comparing, func(ctx context.Context) func() {
		table, _ := rules.Compare(ctx, problem, rulePatience) // fails only if it has been called off
		return func() { r.shown = table }
	})
}
