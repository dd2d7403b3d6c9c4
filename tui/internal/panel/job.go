package panel

import (
	"fmt"
	"slices"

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
			return 2, 4
		},
		draw: drawJob,
	}
}

// drawJob shows the selected job's data and its cost, and how an edit is doing.
func drawJob(s *Scene, b box) {
	th := s.Theme
	in := s.instance()
	plan := s.Plan()
	selected := *s.Charts.Selected
	job := &in.Jobs[selected.Job]
	var figures [][]canvas.Span
	add := func(label, figure string, style canvas.Style) {
		figures = append(figures, []canvas.Span{span(label+" ", th.Muted), span(figure, style.Strong())})
	}
	operation := job.Operations[selected.Index]
	if len(job.Operations) > 1 {
		add(fmt.Sprintf("operation %d of %d on", selected.Index+1, len(job.Operations)), in.MachineLabel(operation.Machine), th.Text)
	}
	add("takes", fuzzyText(s, operation.Duration), th.Text)
	if s.traits().Releases {
		add("ready", timeText(s, job.Release), th.Text)
	}
	if job.HasDue {
		add("due", timeText(s, job.Due), th.Text)
	}
	if s.traits().OneMachine {
		add("weight", text.Grouped(models.Decimal(job.Weight, in.WeightScale)), th.Text)
	}
	slot := plan.Find(selected)
	last := plan.Find(gantt.Operation{Job: selected.Job, Index: len(job.Operations) - 1})
	if slot < 0 || last < 0 {
		add("is", "not in the schedule yet", th.Warn)
		flow(b.Canvas, 0, 2, figures...)
		return
	}
	add("starts", fuzzyText(s, plan.Schedule[slot].Start), th.Text)
	add("ends", fuzzyText(s, plan.Schedule[slot].End), th.Text)
	done := plan.Schedule[last].End[models.Modal]
	switch {
	case job.HasDue && done > job.Due:
		add("late by", timeText(s, done-job.Due), th.Bad)
	case job.HasDue:
		add("early by", timeText(s, job.Due-done), th.Good)
	}
	if paths := plan.CriticalPaths(); slices.Contains(paths[s.Charts.Scenario.Component()], slot) {
		add("is", "critical", th.Warn)
	}
	for _, term := range plan.Problem.Objective() {
		share := term.Criterion.Of(job, done)
		switch written := text.Grouped(models.Decimal(share, in.CriterionScale(term.Criterion))); {
		case term.Criterion == models.Cmax:
			add("job done at", fuzzyText(s, plan.Schedule[last].End), th.Text)
		case len(plan.Problem.Objective()) == 1 && !term.Criterion.IsMax():
			add("costs", written, th.Warn)
		case term.Criterion.IsMax():
			add("for "+term.Criterion.String(), written, th.Warn)
		default:
			add("adds to "+term.Criterion.String(), written, th.Warn)
		}
	}
	flow(b.Canvas, 0, 2, figures...)
	if s.Edit != nil {
		drawEdit(s, b)
	}
}

func drawEdit(s *Scene, b box) {
	run := s.Run()
	value := s.Plan().Value()
	change := value - s.Edit.Began
	moves := fmt.Sprintf("after %d moves by hand", len(s.Edit.History)-1)
	if len(s.Edit.History) == 2 {
		moves = "after 1 move by hand"
	}
	b.legend(
		chart.Entry{Sample: run.Decimal(s.Edit.Began) + " → " + run.Decimal(value), Style: s.Theme.Text.Strong(), Label: moves},
		chart.Entry{Sample: signed(run, change), Style: changeStyle(s, change).Strong(), Label: "in all"},
	)
}
