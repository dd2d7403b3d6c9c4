package tui

import (
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/panel"
)

// selection moves among the operations of the schedule on the screen.
type selection struct {
	charts *panel.Charts // has the selected one
	board  *panel.Board
	plan   func() *gantt.Plan
}

// selectSlot selects an operation of the schedule on the screen, and brings it into view.
func (s *selection) selectSlot(slot int) {
	plan := s.plan()
	s.charts.Selected = new(plan.OperationOf(slot))
	s.charts.Time = s.charts.Time.Showing(float64(plan.Schedule[slot].Start[models.Modal]) / plan.Horizon())
	s.board.Raise(panel.Job)
}

// nextJob goes through the jobs in the order in which they start.
func (s *selection) nextJob(sign int) {
	plan := s.plan()
	count := len(plan.Schedule)
	slot := min(-sign, 0)
	if s.charts.Selected != nil {
		slot = plan.Find(gantt.Operation{Job: s.charts.Selected.Job})
	}
	for range count {
		slot = (slot + sign + 2*count) % count
		if plan.Schedule[slot].Operation == 0 {
			s.selectSlot(slot)
			return
		}
	}
}

func (s *selection) along(sign int) {
	plan := s.plan()
	machine, position := plan.Place(plan.Find(*s.charts.Selected))
	slots := plan.Machines[machine]
	s.selectSlot(slots[(position+sign+len(slots))%len(slots)])
}

// across takes what the next machine is doing at the same time. On one
// machine, whose jobs have a row each, it takes the next row's job.
func (s *selection) across(sign int) {
	plan := s.plan()
	machines := len(plan.Machines)
	if jobs := len(plan.Problem.Instance().Jobs); machines == 1 {
		s.selectSlot(plan.Find(gantt.Operation{Job: (s.charts.Selected.Job + sign + jobs) % jobs}))
		return
	}
	slot := plan.Schedule[plan.Find(*s.charts.Selected)]
	time := float64(slot.Start[models.Modal]+slot.End[models.Modal]) / 2
	for machine := (slot.Machine + sign + machines) % machines; ; machine = (machine + sign + machines) % machines {
		if position := plan.Nearest(machine, time, models.Modal); position >= 0 {
			s.selectSlot(plan.Machines[machine][position])
			return
		}
	}
}
