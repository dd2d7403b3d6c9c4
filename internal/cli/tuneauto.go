package cli

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/racing"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/tuning"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
)

// A race counts evaluations unless it is told otherwise, so that it ends alike on any machine.
const raceEvaluations, raceRuns = "2000*n", 600

// race is tune --auto.
func (f *tuneFlags) race(cmd *cobra.Command, design tuning.Factorial) error {
	task := racing.Task{Start: design.Base, Tuned: design.Factors, Train: design.Train, Test: design.Test, Runs: f.runs, Seed: f.seed}
	if task.Runs == 0 {
		task.Runs = raceRuns
	}
	if len(task.Test) == 0 {
		task.Test = task.Train
	} else if err := design.CheckApart(); err != nil {
		return err
	}
	race, err := racing.New(task)
	if err != nil {
		return err
	}
	if f.save != "" {
		if err := presets.Check(disk.Own, f.save, f.force); err != nil {
			return orForce(err)
		}
	}
	log := cmd.ErrOrStderr()
	fmt.Fprintf(log, "A race of up to %s, %d at a time, into %s\n", report.Several(task.Runs, "run"), f.runner.cores(), f.runner.fileName())
	if file, err := os.Stat(f.runner.options.File); err == nil && file.Size() > 0 {
		fmt.Fprintln(log, "The runs that it has already are not done again")
	}
	run := func(plan experiment.Plan) (*experiment.Results, error) { return f.runner.runQuietly(cmd, plan, nil) }
	for !race.Over() {
		if err := race.Step(run); err != nil {
			return err
		}
		if state := race.State(); state.Heat == 0 {
			fmt.Fprintf(log, "round %d: %d runs, %d settings tried; leading: %s\n",
				state.Round, state.Used, len(state.Entries), changesInWords(state.Entries[0]))
		}
	}
	fmt.Fprintln(log, "Judging the winner on fresh trials")
	verdict, err := race.Judge(run)
	if err != nil {
		return err
	}
	d := raceDocument(task, race.State(), verdict, len(design.Test) > 0)
	best := verdict.Winner
	if !verdict.Gain.Sure() && verdict.Gain.Mean <= 0 {
		best = task.Start
	}
	use, err := f.keep(best, task.Train[0].Problem)
	sayHowToUse(d, use, best.Budget)
	return failed(errors.Join(d.Write(cmd.OutOrStdout(), f.format), err))
}

func changesInWords(entry racing.Entry) string {
	if len(entry.Changes) == 0 {
		return "the starting settings"
	}
	var words []string
	for _, name := range slices.Sorted(maps.Keys(entry.Changes)) {
		words = append(words, name+"="+entry.Changes[name])
	}
	return strings.Join(words, " ")
}

// tableOfLast gives each of the last settings a column, since a row of all its changes would be wider than a terminal.
func tableOfLast(d *document.Document, state *racing.State) {
	last := state.Entries[:min(len(state.Entries), 4)]
	table := d.Table("The last in the race", []string{"Parameter", "Start", "Winner", "Second", "Third", "Fourth"}[:2+len(last)]...)
	row := func(name, start string, cell func(racing.Entry) document.Cell) {
		cells := []document.Cell{document.Words(name), document.Words(start)}
		for _, entry := range last {
			cells = append(cells, cell(entry))
		}
		table.Row(cells...)
	}
	for i, param := range state.Tuned {
		if slices.ContainsFunc(last, func(e racing.Entry) bool { return e.Changes[param.Name] != "" }) {
			row(param.Name, param.String(), func(e racing.Entry) document.Cell { return document.Words(state.Value(e, i)) })
		}
	}
	row("Trials", "", func(e racing.Entry) document.Cell { return document.Words(strconv.Itoa(e.Trials)) })
	row("Behind", "", func(e racing.Entry) document.Cell { return document.Words(racing.Percent(100 * e.Gap)) })
}

func raceDocument(task racing.Task, state *racing.State, verdict *racing.Verdict, judgedOnOthers bool) *document.Document {
	var d document.Document
	var tuned []string
	for _, param := range state.Tuned {
		tuned = append(tuned, param.Name)
	}
	d.Say("%s of %s raced on %s, in %s of %s. They differ in %s.",
		report.Several(len(state.Entries), "setting"), task.Start.Name, report.Several(len(task.Train), "instance"),
		report.Several(state.Used, "run"), task.Start.Budget, report.List(tuned))
	tableOfLast(&d, state)
	if judgedOnOthers {
		d.Say("A fresh trial is a new seed on one of %s that had no part in the race.", report.Several(len(task.Test), "instance"))
	} else {
		d.Say("A fresh trial is a new seed on the same instance, so the verdict says nothing of others: give several to know that.")
	}
	d.Say("%s", verdict.Conclusion())
	if len(verdict.Effects) == 0 {
		return &d
	}
	table := d.Table("What is lost, in percent, when one change is undone", "Change", "Loss", "From", "To", "p")
	for _, effect := range verdict.Effects {
		row := append([]document.Cell{document.Words(effect.Name + "=" + effect.Value)}, report.IntervalCells(effect.Loss.Interval)...)
		table.Row(append(row, report.PValue(effect.Loss.P))...)
	}
	d.Say("%s", verdict.WhatMattered())
	return &d
}
