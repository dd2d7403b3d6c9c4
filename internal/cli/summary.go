package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"tabuloom/engine"
	"tabuloom/internal/export/steps"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/lab/advice"
	"tabuloom/internal/store/result"
	"tabuloom/internal/text"
	"tabuloom/models"
	"tabuloom/tui"
)

func (f *outputFlags) print(cmd *cobra.Command, end *engine.Snapshot, reference *models.Reference) error {
	out := cmd.OutOrStdout()
	if f.json {
		return result.Write(out, end, reference)
	}
	width, look := chartRoom(cmd, f.ascii)
	chart, err := tui.Gantt(end.Problem, end.Best, width, look)
	_, unwritten := fmt.Fprintf(out, "%s\n%s\n", summary(end, reference, f.fromFile), strings.TrimRight(chart, "\n"))
	return errors.Join(err, unwritten)
}

// chartRoom is how wide a printed chart is, and how it looks.
func chartRoom(cmd *cobra.Command, ascii bool) (width int, look tui.Options) {
	width = 80
	look.ASCII = ascii
	if screen, ok := cmd.OutOrStdout().(*os.File); ok && hasTerminal(cmd) {
		look.Environ = os.Environ()
		if columns, _, err := term.GetSize(screen.Fd()); err == nil && columns >= 40 {
			width = min(columns, 160)
		}
	}
	return width, look
}

func summary(end *engine.Snapshot, reference *models.Reference, fromFile bool) string {
	var lines strings.Builder
	row := func(label, value string) {
		if value != "" {
			fmt.Fprintf(&lines, "%-10s %s\n", label, text.Plain(value))
		}
	}
	in := end.Problem.Instance()
	row("instance", fmt.Sprintf("%s (%s, %s x %d)", in.Name, in.Problem, text.Count(int64(len(in.Jobs))), len(in.Machines)))
	history := result.HistoryOf(end)
	row("method", fmt.Sprintf("%s, seed %d", methodsInWords(end, history), end.Spec.Seed))
	if len(end.Spec.From) > 0 {
		row("start", "an order that was given: "+sequenceInWords(in, end.Spec.From))
	}
	for _, change := range history.Changes {
		row("change", changeInWords(change))
	}
	row("value", fmt.Sprintf("%s %s%s", end.Problem.Objective(), end.Decimal(end.BestValue)+trace.ValueUnit(end.Problem), breakdown(end)))
	row("reference", comparison(end, reference))
	row("stopped", fmt.Sprintf("%s, after %s steps and %s evaluations in %.3f s",
		stopInWords(end, fromFile), text.Count(end.Steps), text.Count(end.Evaluations), end.Elapsed.Seconds()))
	if wasted := advice.For(end, reference); wasted != nil {
		row("advice", wasted.String())
	} else {
		row("cycle", cycleInWords(end))
	}
	counts := map[string]string{}
	for name, count := range end.Counters {
		counts[name] = text.Count(count)
	}
	row("counters", strings.TrimSpace(pairs(counts)))
	row("sequence", sequenceInWords(in, end.Best))
	row("machines", machinesInWords(end.Problem, end.Best))
	return lines.String()
}

// cycleInWords tells of a cycle that lasted to the end of the run.
func cycleInWords(end *engine.Snapshot) string {
	if end.Winner != nil {
		end = end.Winner
	}
	if end.Cycle.Length == 0 {
		return ""
	}
	return fmt.Sprintf("it ended back at the schedule of step %s, going round a cycle of %s",
		text.Count(end.Cycle.BackAt), steps.Count(end.Cycle.Length))
}

func pairs(values map[string]string) (joined string) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		joined += " " + name + "=" + values[name]
	}
	return joined
}

// breakdown gives the criteria of a sum, or the triangle of a fuzzy makespan.
func breakdown(end *engine.Snapshot) string {
	in := end.Problem.Instance()
	objective := end.Problem.Objective()
	schedule := end.Problem.Schedule(end.Best)
	var parts []string
	if in.IsFuzzy() {
		for i, component := range schedule.Makespan() {
			parts = append(parts, []string{"low ", "modal ", "high "}[i]+models.Decimal(component, in.TimeScale))
		}
	} else if len(objective) > 1 {
		measured := models.Measure(in, schedule)
		for _, term := range objective {
			c := term.Criterion
			parts = append(parts, c.String()+" "+text.Grouped(models.Decimal(measured[c], in.CriterionScale(c))))
		}
	}
	if parts == nil {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

func comparison(end *engine.Snapshot, reference *models.Reference) string {
	if reference == nil {
		return ""
	}
	words := text.Grouped(reference.Decimal()) + " " + string(reference.Kind)
	switch gap := reference.Gap(end.Problem, end.BestValue); {
	case gap == 0:
		words += ", reached"
	case reference.Value > 0:
		words += ", gap " + text.SignedPercent(100*gap/reference.Value, 3)
	}
	if reference.Source != "" {
		words += " (" + reference.Source + ")"
	}
	return words
}

// mostListed is the longest sequence that is printed whole.
const mostListed = 100

// machinesInWords gives each machine's jobs, where the sequence alone does not tell them.
func machinesInWords(problem models.Problem, sequence models.Sequence) string {
	in := problem.Instance()
	if in.Family().Routes != models.ChoiceOfMachines || len(sequence) > mostListed {
		return ""
	}
	var machines []string
	for machine, order := range steps.Orders(problem, sequence) {
		machines = append(machines, in.MachineLabel(machine)+": "+cmp.Or(sequenceInWords(in, order), "idle"))
	}
	return strings.Join(machines, "; ")
}

func sequenceInWords(in *models.Instance, sequence models.Sequence) string {
	var labels []string
	for _, job := range sequence[:min(len(sequence), mostListed)].Jobs() {
		labels = append(labels, in.JobLabel(job))
	}
	if len(sequence) > mostListed {
		labels = append(labels, fmt.Sprintf("and %s more (--json has all)", text.Count(int64(len(sequence)-mostListed))))
	}
	separator := " "
	if slices.ContainsFunc(in.Jobs, func(job models.Job) bool { return strings.Contains(job.Name, " ") }) {
		separator = ", "
	}
	return strings.Join(labels, separator)
}
