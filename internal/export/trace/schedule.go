package trace

import (
	"slices"

	"tabuloom/models"
)

// This file has what the Gantt charts of the screen and of the exports share.

// Counts reports whether the objective has any of the criteria.
func Counts(objective models.Objective, criteria ...models.Criterion) bool {
	return slices.ContainsFunc(objective, func(term models.Term) bool { return slices.Contains(criteria, term.Criterion) })
}

// GoesByDueDates reports whether due dates bear on the objective.
func GoesByDueDates(objective models.Objective) bool {
	return Counts(objective, models.SumT, models.SumWT, models.SumU, models.SumV, models.Tmax, models.Vmax, models.Emax)
}

// Course is a job's way through a schedule.
type Course struct {
	// Slots are indexes into the schedule.
	Slots []int
	// Done says that the job's last operation is among them.
	Done bool
	// The times are modal, and Work is that on the machines chosen.
	Start, End, Work int64
}

// Courses has one for each job.
func Courses(in *models.Instance, schedule models.Schedule) []Course {
	courses := make([]Course, len(in.Jobs))
	slots := make([]int, in.Operations())
	for j := range courses {
		count := len(in.Jobs[j].Operations)
		courses[j].Slots, slots = slots[:0:count], slots[count:]
	}
	for i, slot := range schedule {
		course := &courses[slot.Job]
		if slot.Operation == 0 {
			course.Start = slot.Start[models.Modal]
		}
		course.Slots = append(course.Slots, i)
		course.Done = len(course.Slots) == cap(course.Slots)
		course.End = slot.End[models.Modal]
		course.Work += course.End - slot.Start[models.Modal]
	}
	return courses
}

// Share is what the job adds to a criterion, or 0 until it is done.
func (c Course) Share(job *models.Job, criterion models.Criterion) int64 {
	if !c.Done {
		return 0
	}
	return criterion.OfWork(job, c.End, c.Work)
}
