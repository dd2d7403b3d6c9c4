package tui

import (
	"errors"
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/gantt"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

func (m *model) editActions() []action {
	if m.scene.Edit == nil {
		return nil
	}
	return []action{{keys.Along, m.selectAlong}, {keys.Across, m.selectAcross}, {keys.Shift, m.shift}, {keys.Undo, m.undo},
		{keys.CarryOn, func(int) {
			m.stopEditing()
			m.Send((*engine.Live).Resume)
		}}}
}

func (m *model) toggleEditing(int) {
	if m.scene.Edit != nil {
		m.stopEditing()
		return
	}
	m.Send((*engine.Live).Pause)
	if m.live == nil {
		return
	}
	m.then(func() {
		s, run := &m.scene, m.Snapshot()
		sequence, value := run.Current, run.CurrentValue
		if s.ShowBest {
			sequence, value = run.Best, run.BestValue
		}
		s.Edit, m.editedAt = &panel.Edit{History: []models.Sequence{sequence}, Began: value}, run.Steps
		s.Zoomed = s.Zoomed && s.Focus == panel.Schedule
		m.lower(s.Focus)
		m.focus(panel.Schedule)
		if s.Refresh(); s.Selected == nil {
			m.selectSlot(0)
		}
	})
}

func (m *model) stopEditing() {
	if m.scene.Edit != nil {
		m.scene.Edit, m.scene.Selected = nil, nil
	}
}

// selectSlot selects an operation of the schedule on the screen, and brings it into view.
func (m *model) selectSlot(slot int) {
	s, plan := &m.scene, m.scene.Plan()
	s.Selected = new(plan.OperationOf(slot))
	s.Time = s.Time.Showing(float64(plan.Schedule[slot].Start[models.Modal]) / plan.Horizon())
	s.Raise(panel.Job)
}

// selectJob goes through the jobs in the order in which they start.
func (m *model) selectJob(sign int) {
	plan := m.scene.Plan()
	count, slot := len(plan.Schedule), min(-sign, 0)
	if m.scene.Selected != nil {
		slot = plan.Find(gantt.Operation{Job: m.scene.Selected.Job})
	}
	for range count {
		if slot = (slot + sign + 2*count) % count; plan.Schedule[slot].Operation == 0 {
			m.selectSlot(slot)
			return
		}
	}
}

func (m *model) selectAlong(sign int) {
	plan := m.scene.Plan()
	machine, position := plan.Place(plan.Find(*m.scene.Selected))
	slots := plan.Machines[machine]
	m.selectSlot(slots[(position+sign+len(slots))%len(slots)])
}

// selectAcross takes what the next machine is doing at the same time. On one
// machine, whose jobs have a row each, it takes the next row's job.
func (m *model) selectAcross(sign int) {
	plan := m.scene.Plan()
	machines := len(plan.Machines)
	if jobs := len(plan.Problem.Instance().Jobs); machines == 1 {
		m.selectSlot(plan.Find(gantt.Operation{Job: (m.scene.Selected.Job + sign + jobs) % jobs}))
		return
	}
	slot := plan.Schedule[plan.Find(*m.scene.Selected)]
	time := float64(slot.Start[models.Modal]+slot.End[models.Modal]) / 2
	for machine := (slot.Machine + sign + machines) % machines; ; machine = (machine + sign + machines) % machines {
		if position := plan.Nearest(machine, time, models.Modal); position >= 0 {
			m.selectSlot(plan.Machines[machine][position])
			return
		}
	}
}

// moved is the plan's sequence with a slot at another position on its machine.
func moved(plan *gantt.Plan, slot, to int) (models.Sequence, error) {
	machine, from := plan.Place(slot)
	switch {
	case to < 0:
		return nil, errors.New("it is the first on its machine already")
	case to >= len(plan.Machines[machine]):
		return nil, errors.New("it is the last on its machine already")
	}
	if problem, ok := plan.Problem.(models.Rearrangeable); ok {
		return problem.Rearrange(plan.Sequence, machine, from, to)
	}
	sequence := slices.Clone(plan.Sequence)
	sequence.Shift(slices.Index(sequence, plan.Schedule[slot].Job), slices.Index(sequence, plan.Schedule[plan.Machines[machine][to]].Job))
	return sequence, nil
}

func (m *model) shift(sign int) {
	plan := m.scene.Plan()
	slot := plan.Find(*m.scene.Selected)
	_, position := plan.Place(slot)
	if sequence, err := moved(plan, slot, position+sign); err != nil {
		m.refuseEdit(err)
	} else {
		m.commitEdit(sequence)
	}
}

// draggingJob shows, as the mouse moves, the schedule that letting go would make.
func (m *model) draggingJob(operation gantt.Operation, chart gantt.Map) drag {
	s := &m.scene
	var base *gantt.Plan // the schedule as it was when the drag began
	preview := func(x int) {
		if s.Edit == nil {
			return
		}
		if base == nil {
			base = gantt.NewPlan(m.Snapshot().Problem, s.Edit.Sequence())
		}
		slot := base.Find(operation)
		machine, from := base.Place(slot)
		var err error
		m.notice, s.Edit.Dragged = notice{}, nil
		if to := base.Nearest(machine, chart.TimeAt(x), s.Scenario.Component()); to != from {
			if s.Edit.Dragged, err = moved(base, slot, to); err != nil {
				m.refuseEdit(err)
			}
		}
	}
	return drag{
		move: func(x int) {
			if s.Edit == nil && m.afterwards == nil {
				m.toggleEditing(0)
			}
			m.then(func() { preview(x) })
		},
		end: func() {
			m.then(func() {
				if s.Edit != nil && s.Edit.Dragged != nil {
					m.commitEdit(s.Edit.Dragged)
				}
			})
		},
	}
}

func (m *model) refuseEdit(reason error) { m.Warn(errors.New("Refused: " + reason.Error() + ".")) }

func (m *model) commitEdit(sequence models.Sequence) {
	s := &m.scene
	s.Edit.History, s.Edit.Dragged = append(s.Edit.History, sequence), nil
	m.setSchedule(sequence)
	s.Refresh()
	m.selectSlot(s.Plan().Find(*s.Selected))
}

func (m *model) undo(int) {
	edit := m.scene.Edit
	if len(edit.History) == 1 {
		m.Notice("There is nothing to undo.")
		return
	}
	edit.History, edit.Dragged = edit.History[:len(edit.History)-1], nil
	m.setSchedule(edit.Sequence())
}
