package cli

import (
	"fmt"
	"strings"

	"tabuloom/engine"
	"tabuloom/internal/store/result"
	"tabuloom/internal/text"
)

// methodsInWords gives the method and settings with which the run began, and each that took over.
func methodsInWords(run *engine.Snapshot, history result.History) string {
	turns := []string{run.Spec.Method.Name + pairs(run.Spec.Net().Settings)}
	for _, change := range history.Changes {
		if change.Kind == engine.MethodChange {
			turns = append(turns, change.Method+pairs(change.Settings))
		}
	}
	return strings.Join(turns, ", then ")
}

func changeInWords(change result.Change) string {
	words := string(change.Kind)
	switch change.Kind {
	case engine.ParameterChange:
		words = fmt.Sprintf("%s went from %s to %s", change.Name, change.Was, change.Value)
	case engine.ScheduleChange:
		words = "the schedule was edited by hand"
	case engine.MethodChange:
		words = fmt.Sprintf("%s took over from %s", change.Method+pairs(change.Settings), change.Was)
	case engine.ContinueChange:
		words = "the run was continued, without limits"
	}
	return fmt.Sprintf("at step %s, %s", text.Count(change.Step), words)
}

// steeringInWords is what the word "verified" must not hide. It is empty for a run that was left alone.
func steeringInWords(run *engine.Snapshot) string {
	history := result.HistoryOf(run)
	var parts []string
	edits := history.Edits
	if from := run.Spec.From; len(from) > 0 {
		parts = append(parts, "started from the given order "+sequenceInWords(run.Problem.Instance(), from))
		edits--
	}
	if len(history.Changes) > 0 {
		parts = append(parts, fmt.Sprintf("methods: %s; changes: %d; schedules put in by hand: %d",
			strings.Join(history.Methods, ", "), len(history.Changes), edits))
	}
	if parts == nil {
		return ""
	}
	return text.Plain(" (" + strings.Join(parts, "; ") + ")")
}

// stopInWords does not call a run interrupted that was merely saved on its way.
func stopInWords(run *engine.Snapshot, fromFile bool) string {
	if fromFile && (run.Stopped == "" || run.Stopped == engine.StopInterrupted) {
		return "where it was saved"
	}
	return string(run.Stopped)
}
