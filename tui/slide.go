package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/gantt"
)

// slide moves the bars of a new schedule to their places.
type slide struct {
	// The bars have come a share of the way from one plan, if any, to the other.
	from, to *gantt.Plan
	share    float64
	began    time.Time
	ticking  bool // whether a slideMsg is on its way
}

type slideMsg struct{}

const (
	mostSliding = 500 // bars
	slideTick   = time.Second / 40
)

// follow moves on towards a plan, and returns the command for the next tick, if one is needed.
func (s *slide) follow(plan *gantt.Plan, duration time.Duration, now time.Time) tea.Cmd {
	if plan != s.to {
		s.from, s.to = s.to, plan
		s.began = now.Add(-slideTick)
	}
	elapsed := now.Sub(s.began)
	if s.from == nil || elapsed >= duration || len(plan.Schedule) > mostSliding || s.from.Problem.Instance() != plan.Problem.Instance() {
		s.stop()
		return nil
	}
	gone := float64(elapsed) / float64(duration)
	s.share = gone * (2 - gone) // slows down towards the end
	if s.ticking {
		return nil
	}
	s.ticking = true
	return tea.Tick(slideTick, func(time.Time) tea.Msg { return slideMsg{} })
}

func (s *slide) stop() { s.from = nil }
