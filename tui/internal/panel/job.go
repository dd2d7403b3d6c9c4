package panel

import (
	"fmt"
	"slices"

	"tabuloom/internal/export/trace"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/gantt"
)

func jobPanel() *panel {
	return &panel{
		name:    Job,
		zone:    wordsZone,
		title:   func(s *Scene) string { return "Job " + canvas.Fit(s.instance().JobLabel(s.Charts.Selected.Job), 24) },
		applies: func(s *Scene) bool { return s.Charts.Selected != nil },
		heights: func(s *Scene, _ int) (least, best int) {
			if s.traits().Fuzzy {
				return 3, 4 // each time is three numbers
			}
			if s.traits().Choices && (s.traits().Due || len(s.instance().Machines) > 3) {
				return 3, 4 // for the machines that it may take
			}
			return 2, 4
		},
		draw: drawJob,
	}
}

// jobFigures collects what is said of the selected job.
type jobFigures struct {
	*Scene
	selected gantt.Operation
	job      *models.Job
	groups   [][]canvas.Span
}

func (f *jobFigures) add(label, figure string, style canvas.Style) {
	f.groups = append(f.groups, []canvas.Span{span(label+" ", f.Theme.Muted), span(figure, style.Strong())})
}

// drawJob shows the selected job's data and its cost, and how an edit is doing.
func drawJob(s *Scene, b box) {
	selected := *s.Charts.Selected
	f := &jobFigures{Scene: s, selected: selected, job: &s.instance().Jobs[selected.Job]}
	slot := s.Plan().Find(selected)
	last := s.Plan().Find(gantt.Operation{Job: selected.Job, Index: len(f.job.Operations) - 1})
	f.data(slot)
	if last < 0 {
		f.add("is", "not in the schedule yet", s.Theme.Warn)
	} else {
		f.times(slot, last)
		f.costs(last)
		f.changeover(slot)
	}
	f.choices()
	flow(b.Canvas, 0, 2, f.groups...)
	if s.Edit != nil {
		drawEdit(s, b)
	}
}

// data is what the instance says, for the machine that the slot has. The slot may be -1.
func (f *jobFigures) data(slot int) {
	th, in, job := f.Theme, f.instance(), f.job
	operation := job.Operations[f.selected.Index]
	for _, option := range job.Options(f.selected.Index) {
		if slot >= 0 && option.Machine == f.Plan().Schedule[slot].Machine {
			operation = option
		}
	}
	machine := in.MachineLabel(operation.Machine)
	known := slot >= 0 || len(job.Options(f.selected.Index)) == 1
	switch step := fmt.Sprintf("%d of %d", f.selected.Index+1, len(job.Operations)); {
	case len(job.Operations) > 1 && known:
		f.add("operation "+step+" on", machine, th.Text)
	case len(job.Operations) > 1:
		f.add("operation", step, th.Text)
	case f.traits().Choices && known:
		f.add("on", machine, th.Text)
	}
	if known {
		f.add("takes", fuzzyText(f.Scene, operation.Duration), th.Text)
	}
	if f.traits().Releases {
		f.add("ready", trace.Moment(in, job.Release), th.Text)
	}
	if job.HasDue {
		f.add("due", trace.Moment(in, job.Due), th.Text)
	}
	if f.traits().OneMachine || trace.Counts(f.Run().Problem.Objective(), models.SumWC, models.SumWT) {
		f.add("weight", text.Grouped(models.Decimal(job.Weight, in.WeightScale)), th.Text)
	}
}

func (f *jobFigures) times(slot, last int) {
	th, plan, job := f.Theme, f.Plan(), f.job
	f.add("starts", momentText(f.Scene, plan.Schedule[slot].Start), th.Text)
	f.add("ends", momentText(f.Scene, plan.Schedule[slot].End), th.Text)
	switch done := plan.Schedule[last].End[models.Modal]; {
	case job.HasDue && done > job.Due:
		f.add("late by", timeText(f.Scene, done-job.Due), th.Bad)
	case job.HasDue:
		f.add("early by", timeText(f.Scene, job.Due-done), th.Good)
	}
	if paths := plan.CriticalPaths(); slices.Contains(paths[f.Charts.Scenario.Component()], slot) {
		f.add("is", "critical", th.Warn)
	}
}

func (f *jobFigures) costs(last int) {
	th, plan := f.Theme, f.Plan()
	for _, term := range plan.Problem.Objective() {
		share := plan.Courses()[f.selected.Job].Share(f.job, term.Criterion)
		switch written := text.Grouped(models.Decimal(share, f.instance().CriterionScale(term.Criterion))); {
		case term.Criterion == models.Cmax && f.traits().Parallel: // that is when it ends
		case term.Criterion == models.Cmax:
			f.add("job done at", momentText(f.Scene, plan.Schedule[last].End), th.Text)
		case len(plan.Problem.Objective()) == 1 && !term.Criterion.IsMax():
			f.add("costs", written, th.Warn)
		case term.Criterion.IsMax():
			f.add("for "+term.Criterion.String(), written, th.Warn)
		default:
			f.add("adds to "+term.Criterion.String(), written, th.Warn)
		}
	}
}

// changeover says from what the machine is set up for the slot, and for how long.
func (f *jobFigures) changeover(slot int) {
	plan := f.Plan()
	if plan.Setups == nil {
		return
	}
	from := "at the start"
	if machine, position := plan.Place(slot); position > 0 {
		from = "after " + canvas.Fit(f.instance().JobLabel(plan.Schedule[plan.Machines[machine][position-1]].Job), 24)
	}
	length := span(timeText(f.Scene, plan.Setups[slot]), f.Theme.Text.Strong())
	f.groups = append(f.groups, []canvas.Span{span("setup ", f.Theme.Muted), length, span(" "+from, f.Theme.Muted)})
}

// choices lists the machines that the operation may take, with its duration on each.
func (f *jobFigures) choices() {
	options, in := f.job.Options(f.selected.Index), f.instance()
	differs := func(option models.Operation) bool { return option.Duration != options[0].Duration }
	switch {
	case !f.traits().Choices:
	case len(options) == 1:
		f.add("may take", "no other machine", f.Theme.Text)
	case len(options) == len(in.Machines) && !slices.ContainsFunc(options, differs):
		f.add("may take any machine, for", fuzzyText(f.Scene, options[0].Duration), f.Theme.Text)
	default:
		lead := "may take "
		for _, option := range options {
			f.groups = append(f.groups, []canvas.Span{
				span(lead, f.Theme.Muted), span(in.MachineLabel(option.Machine), f.Theme.Accent),
				span(" for ", f.Theme.Muted), span(fuzzyText(f.Scene, option.Duration), f.Theme.Text.Strong()),
			})
			lead = ""
		}
	}
}

func drawEdit(s *Scene, b box) {
	run := s.Run()
	value := s.Plan().Value()
	change := value - s.Edit.Began
	moves := fmt.Sprintf("after %d moves by hand", len(s.Edit.History)-1)
	switch {
	case s.Edit.Dragged != nil:
		moves = "if you let go here"
	case len(s.Edit.History) == 2:
		moves = "after 1 move by hand"
	}
	b.legend(
		chart.Entry{Sample: run.Decimal(s.Edit.Began) + " → " + run.Decimal(value), Style: s.Theme.Text.Strong(), Label: moves},
		chart.Entry{Sample: signed(run, change), Style: changeStyle(s, change).Strong(), Label: "in all"},
	)
}
