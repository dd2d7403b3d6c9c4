package report

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/models"
)

// rows calls row for each contender in each part of the runs, and then in all.
func (r *Report) rows(partOf func(Run) string, row func(part, contender document.Cell, runs Runs)) {
	add := func(part string, runs Runs) {
		_, of := runs.Split(ByContender)
		for _, c := range r.contenders {
			if of[c.Name] != nil {
				row(document.Words(part), document.Words(c.Name), of[c.Name])
			}
		}
	}
	names, parts := r.Runs.Split(partOf)
	for _, name := range names {
		add(name, parts[name])
	}
	if len(names) > 1 {
		add("all", r.Runs)
	}
}

// Summarise adds the main table, with a row for each contender in each part.
func (r *Report) Summarise(d *document.Document, partOf func(Run) string) {
	table := d.Table("Deviation from the reference, in percent",
		"Set", "Method", "Runs", "ARPD", "±95%", "MRPD", "Optima", "Seconds", "Evaluations")
	r.rows(partOf, func(part, contender document.Cell, runs Runs) {
		arpd := runs.ARPD()
		reach := arpd.High - arpd.Mean
		if len(runs) < 2 {
			reach = math.NaN()
		}
		table.Row(part, contender, document.Count(len(runs)), percent(arpd.Mean), percent(reach), percent(runs.MRPD()),
			document.Count(runs.Hits()), Seconds(runs.Mean(seconds)), document.Number(runs.Mean(evaluations), 0))
	})
	d.Say("ARPD is the mean deviation, ±95%% its confidence interval and MRPD the largest. "+
		"Optima counts the runs that met the reference. Seconds and evaluations are means. %s", r.references())
	r.noteRecords(d)
}

func percent(x float64) document.Cell { return document.Number(x, 3) }

// Seconds is a cell with a time.
func Seconds(x float64) document.Cell { return document.Number(x, 4) }

// references says what the deviations are from.
func (r *Report) references() string {
	kindOf := func(run Run) string {
		switch {
		case !r.knows(run.Info):
			return "the best value of these runs"
		case run.Info.Reference.Kind == models.Optimal:
			return "the optimum"
		case run.Info.Reference.Kind == models.LowerBound:
			return "a lower bound"
		}
		return "the best known value"
	}
	kinds, parts := r.Runs.Split(kindOf)
	if len(kinds) > 1 {
		for i, kind := range kinds {
			instances, _ := parts[kind].Split(ByInstance)
			kinds[i] += " on " + Several(len(instances), "instance")
		}
	}
	sentence := "The reference is " + List(kinds) + "."
	if zeros := r.Runs.Where(func(run Run) bool { return run.Reference == 0 }); zeros != nil {
		sentence += fmt.Sprintf(" %s That applies to %s, of which %d missed.",
			ZeroRule, Several(len(zeros), "run"), len(zeros)-zeros.Hits())
	}
	return sentence
}

func (r *Report) noteRecords(d *document.Document) {
	instances, records := r.Runs.Where(func(run Run) bool { return run.Value < run.Reference }).Split(ByInstance)
	for i, name := range instances {
		record := slices.Min(records[name].Each(func(run Run) float64 { return run.Value }))
		instances[i] = fmt.Sprintf("%s (%v for %v)", name, record, records[name][0].Reference)
	}
	if instances != nil {
		d.Say("Runs beat the reference on %s. Their sequences are in the results file.", List(instances))
	}
}

// allHaveTargets reports whether every run was to stop at a target.
func (r *Report) allHaveTargets() bool {
	aimless := func(c experiment.ContenderInfo) bool { return c.Budget.Target == nil && !c.Budget.ToReference }
	return !slices.ContainsFunc(r.contenders, aimless)
}

// reached reports whether a run that had a target met it.
func (r *Report) reached(run Run) bool {
	at := slices.IndexFunc(r.contenders, func(c experiment.ContenderInfo) bool { return c.Name == run.Contender })
	if budget := r.contenders[at].Budget; !budget.ToReference {
		return run.Value <= *budget.Target
	}
	return run.Stopped == engine.StopTarget || run.Info.Reference != nil && run.Value <= run.Info.Reference.Value
}

// timeToTarget adds a table of times, if the runs were to stop at a target.
func (r *Report) timeToTarget(d *document.Document, partOf func(Run) string) {
	if !r.allHaveTargets() {
		return
	}
	table := d.Table("Time to target, in seconds", "Set", "Method", "Runs", "Reached", "Median", "Mean", "Longest", "Expected")
	r.rows(partOf, func(part, contender document.Cell, runs Runs) {
		reached := runs.Where(r.reached)
		row := []document.Cell{part, contender, document.Count(len(runs)), document.Count(len(reached))}
		if times := slices.Sorted(slices.Values(reached.Each(seconds))); len(times) > 0 {
			median := (times[(len(times)-1)/2] + times[len(times)/2]) / 2
			longest := times[len(times)-1]
			expected := floats.Sum(runs.Each(seconds)) / float64(len(times))
			row = append(row, Seconds(median), Seconds(reached.Mean(seconds)), Seconds(longest), Seconds(expected))
		}
		table.Row(row...)
	})
	d.Say("Median, mean and longest are of the runs that reached the target. " +
		"Expected is the time of all runs divided by their number: what it takes with restarts.")
}

// EachRun is a table with a row for each run.
func (r *Report) EachRun() *document.Document {
	d := new(document.Document)
	table := d.Table("Runs",
		"Instance", "Group", "Method", "Seed", "Value", "Reference", "RPD", "Steps", "Evaluations", "Seconds", "Stopped")
	for _, run := range r.Runs {
		table.Row(document.Words(run.Instance), document.Words(run.Info.Group), document.Words(run.Contender), document.Count(run.Seed),
			document.Number(run.Value, -1), document.Number(run.Reference, -1), percent(run.RPD),
			document.Count(run.Steps), document.Count(run.Evaluations), Seconds(run.Seconds), document.Words(string(run.Stopped)))
	}
	return d
}

// Document is the whole report: the tables, the tests and what they show. For
// CSV it is the main table alone, since programs expect one table a file.
func (r *Report) Document(partOf func(Run) string, format document.Format) *document.Document {
	d := new(document.Document)
	r.Summarise(d, partOf)
	if format != document.CSV {
		r.timeToTarget(d, partOf)
		r.test(d)
	}
	return d
}
