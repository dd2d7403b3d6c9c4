package gantt

import (
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
)

// Map says what a drawn chart shows where.
type Map struct {
	// Area is where the bars are, on the screen.
	Area   canvas.Rect
	Legend []chart.Entry
	// Grouped says that machines share lines, and Crowded that jobs share cells.
	Grouped, Crowded bool

	plan      *Plan
	low, high float64
	component int
	rows      []row // one for each line of Area
}

// row is the line of the machines from one to before another, or if job is not -1 that job's.
type row struct{ machine, end, job int }

var noRow = row{job: -1}

func machineRow(machine int) row { return row{machine, machine + 1, -1} }

// MachinesAt gives the machines that a line of the screen shows, from the first to before the end.
func (m Map) MachinesAt(y int) (first, end int) {
	if !m.Area.Contains(m.Area.X, y) {
		return 0, 0
	}
	return m.rows[y-m.Area.Y].machine, m.rows[y-m.Area.Y].end
}

// TimeAt is the time in the middle of a column of the screen.
func (m Map) TimeAt(x int) float64 {
	return m.low + (float64(x-m.Area.X)+0.5)/float64(m.Area.W)*(m.high-m.low)
}

// At is the operation under the mouse, or None.
func (m Map) At(x, y int) Operation {
	if !m.Area.Contains(x, y) || m.rows[y-m.Area.Y] == noRow {
		return None
	}
	r := m.rows[y-m.Area.Y]
	time := m.TimeAt(x)
	slack := (m.high - m.low) / float64(m.Area.W) / 2
	if r.job >= 0 {
		operation := Operation{Job: r.job}
		for _, slot := range m.plan.Courses()[r.job].Slots {
			if time+slack >= float64(m.plan.Schedule[slot].Start[m.component]) {
				operation = m.plan.OperationOf(slot)
			}
		}
		return operation
	}
	if at := m.plan.Nearest(r.machine, time, m.component); at >= 0 {
		slot := m.plan.Machines[r.machine][at]
		if s := m.plan.Schedule[slot]; time+slack >= float64(s.Start[m.component]) && time-slack <= float64(s.End[m.component]) {
			return m.plan.OperationOf(slot)
		}
	}
	return None
}
