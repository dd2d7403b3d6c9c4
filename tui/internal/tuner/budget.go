package tuner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/menu"
)

// budget is the evaluations of each run, for both forms.
type budget struct {
	*menu.Field
	run *engine.Snapshot
	// guess is the proposed figure if it rests on nothing, and else 0.
	guess int64
	// rate is in evaluations a second, and 0 until it is known.
	rate float64
}

// measuring is how long a run must have worked for its rate to be trusted. One that is watched step by step works for far less.
const measuring = 200 * time.Millisecond

// proposeBudget times a run of its own until the context ends, if the live one gives no rate.
func proposeBudget(ctx context.Context, shelf *Shelf, host dialog.Host, run *engine.Snapshot, foreseen int64) *budget {
	evaluations, source := proposal(run, foreseen)
	guessed := source == ""
	if guessed {
		source = "a guess, since the live run has used only " + text.Count(run.Evaluations)
	}
	help := "The budget of each run. Proposed: " + source + ". The best setting for a short run is seldom the best for a long one."
	b := &budget{Field: countField("Evaluations", help, evaluations), run: run}
	if guessed {
		b.guess = evaluations
	}
	if run.Elapsed >= measuring && run.Evaluations > 0 {
		b.rate = rateOf(run)
		return b
	}
	spec := run.Again()
	spec.Limits = engine.Limits{Evaluations: evaluations}
	inBackground(shelf, host, func(tell func(float64)) {
		defer turn.Survive(new(error)) // the real runs will report it
		if end, err := engine.Solve(ctx, spec); err == nil {
			tell(rateOf(end))
		}
	}, func(_ dialog.Host, rate float64) { b.rate = rate })
	return b
}

func rateOf(run *engine.Snapshot) float64 {
	return float64(run.Evaluations) / max(run.Elapsed.Seconds(), 1e-6)
}

// mostForeseen is the longest run that is proposed before the user has sat through it. Hundreds of longer ones would take too long.
const mostForeseen = 1_000_000

// proposal makes the runs as long as the live one, and says where the figure is from, unless it is a guess.
func proposal(run *engine.Snapshot, foreseen int64) (evaluations int64, source string) {
	limits := run.Spec.Limits
	perStep := float64(run.Evaluations) / float64(max(run.Steps, 1))
	// Some looks at every neighbour, and enough steps for a method whose steps are dear.
	length := float64(len(run.Current))
	least := chart.Stride(min(max(5*length*length, 100*perStep, 500), 200_000))
	switch {
	case limits.Evaluations >= max(run.Evaluations, 1) || limits.Evaluations > 0 && run.Stopped == engine.StopEvaluations:
		return limits.Evaluations, "the live run's limit"
	case limits.Steps > run.Steps && run.Evaluations > 0:
		return rounded(perStep * float64(limits.Steps)), "what the live run will use in its " + text.Count(limits.Steps) + " steps"
	case limits.Time > run.Elapsed && run.Elapsed >= measuring && run.Evaluations > 0:
		return rounded(rateOf(run) * limits.Time.Seconds()), "what the live run will use in its " + limits.Time.String()
	case run.Stopped == "" && foreseen > run.Evaluations && foreseen <= mostForeseen:
		return rounded(float64(foreseen)), "what the live run will have used when it ends"
	case float64(run.Evaluations) >= least || run.Stopped != "" && run.Evaluations > 0:
		return rounded(float64(run.Evaluations)), "what the live run has used"
	}
	return int64(least), ""
}

// rounded keeps three digits.
func rounded(count float64) int64 {
	count = min(count, mostCount)
	unit := math.Pow10(max(int(math.Log10(count))-2, 0))
	return int64(max(math.Round(count/unit), 1) * unit)
}

func (b *budget) evaluations() (int64, error) {
	count, ok := parseCount(b.Value())
	if !ok {
		return 0, errors.New("give the evaluations as a whole number, 1 or more")
	}
	return count, nil
}

// cost says how long some runs will take.
func (b *budget) cost(ctx context.Context, runs int) string {
	cores := turn.Cores(ctx)
	evaluations, _ := b.evaluations()
	if b.rate == 0 {
		return fmt.Sprintf("%d at a time.", cores)
	}
	seconds := min(float64(runs)*float64(evaluations)/b.rate/float64(cores), 1e9)
	return fmt.Sprintf("about %s on %s, at this run's %s evaluations a second.",
		report.Span(max(time.Duration(seconds*float64(time.Second)), time.Second)), report.Several(cores, "core"), chart.Short(b.rate))
}

// warning is for a budget that is a guess, or well below what the live run has had, or else "".
func (b *budget) warning() string {
	switch evaluations, err := b.evaluations(); {
	case err != nil:
	case evaluations == b.guess:
		return "The evaluations are a guess: give as many as you mean to run with."
	case evaluations < b.run.Evaluations/2:
		return "The live run has used " + text.Count(b.run.Evaluations) + " evaluations: a shorter budget may favour other settings."
	}
	return ""
}

const mostCount = 1e15

func countField(label, help string, count int64) *menu.Field {
	field := menu.NewField(label, help, text.Count(count))
	field.Step = func(value string, direction int) string {
		count, _ := parseCount(value)
		if direction < 0 {
			return text.Count(int64(math.Ceil(chart.Stride(float64(max(count, 1)) * 0.35))))
		}
		return text.Count(int64(chart.Stride(min(float64(count)+1, mostCount))))
	}
	return field
}

func parseCount(typed string) (int64, bool) {
	count, err := strconv.ParseInt(strings.ReplaceAll(typed, ",", ""), 10, 64)
	return count, err == nil && count > 0
}
