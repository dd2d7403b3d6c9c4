package task

import (
	"fmt"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// NewChallenge returns the dialog with the task of a challenge.
func NewChallenge(entry *challenge.Entry) dialog.Dialog {
	return &sheet{rules: entry.Rules, entry: entry}
}

// challengeTerms puts those of a challenge in the place of some of an assignment's.
func challengeTerms(entry *challenge.Entry, terms [][2]string) [][2]string {
	r, standing := entry.Rules, entry.Standing()
	budget := text.Count(r.Evaluations) + " evaluations a run, in as many runs as there is time for (r)"
	switch tries := standing.Tries; tries {
	case challenge.AnyTries:
	case 1:
		budget = text.Count(r.Evaluations) + " evaluations in one run, and no second try"
	default:
		budget = fmt.Sprintf("%d tries (r) of %s evaluations each", tries, text.Count(r.Evaluations))
	}
	if standing.Tries != challenge.AnyTries {
		budget += ". A try begins with its first step, so set it up before. You may look back, but not change the past"
	}
	effort := "evaluations"
	if r.HandsOnly() {
		effort = "edits"
	}
	own := map[string][2]string{
		"Student": {"You are", r.Student + ", or " + entry.Alias + " while the board hides names"},
		"Budget":  {"Budget", budget},
		"Hand in": {"Score", "your best, which is kept for you. Fewer " + effort + " break a tie"},
	}
	for i, term := range terms {
		if replacement, found := own[term[0]]; found {
			terms[i] = replacement
		}
	}
	return append(terms, [2]string{"Clock", challenge.Clock(standing.Left) + " left. Nothing after the bell counts: press enter to begin"})
}

// item is a part of the band. Those that matter least are left out of a narrow one.
type item struct {
	weight int
	spans  []canvas.Span
}

// DrawChallengeBand fills a line with the clock, how the student stands, and what is left of the run's budget.
func DrawChallengeBand(th *theme.Theme, line canvas.Canvas, entry *challenge.Entry, s challenge.Standing, run *engine.Snapshot) {
	const lastMinute, gap = time.Minute, 2
	line.Tint(th.Chosen.Bg)
	clock := th.Accent
	if s.Left <= lastMinute {
		clock = th.Bad
	}
	x := line.Text(0, 0, " "+challenge.Clock(s.Left)+" ", th.Badge(clock.Fg))
	edge := line.Right(line.W, 0, " task ", th.Muted)
	edge = line.Right(edge, 0, keys.Task.Help().Key, th.Accent.Strong())
	items := bandItems(th, entry, s, run)
	for width(items, gap) > edge-x-1 && len(items) > 1 {
		least := slices.MinFunc(items, func(a, b item) int { return a.weight - b.weight })
		items = slices.DeleteFunc(items, func(i item) bool { return i.weight == least.weight })
	}
	x++
	for _, item := range items {
		x = line.Spans(x, 0, item.spans...) + gap
	}
}

func width(items []item, gap int) (cells int) {
	for _, item := range items {
		cells += canvas.SpansWidth(item.spans...) + gap
	}
	return cells
}

func bandItems(th *theme.Theme, entry *challenge.Entry, s challenge.Standing, run *engine.Snapshot) (items []item) {
	r := entry.Rules
	add := func(weight int, before, figure, after string, style canvas.Style) {
		items = append(items, item{weight, []canvas.Span{
			{Text: before, Style: th.Muted}, {Text: figure, Style: style.Strong()}, {Text: after, Style: th.Muted},
		}})
	}
	addLeft := func(weight int, left int64, what string) {
		style := th.Good
		if left <= 0 {
			style = th.Warn
		}
		add(weight, "", text.Count(max(left, 0)), " "+plural(left, what)+" left", style)
	}
	add(2, "", entry.Alias, "", th.Text)
	if s.Score == nil {
		add(6, "no score yet", "", "", th.Text)
	} else {
		add(7, "rank ", fmt.Sprint(s.Rank), fmt.Sprint("/", s.Entrants), th.Text)
		add(6, "best ", run.Decimal(s.Score.Value), "", th.Text)
	}
	if s.Lead != nil && s.Rank != 1 {
		add(1, "to beat ", run.Decimal(s.Lead.Value), "", th.Text)
	}
	if try := s.Tried; s.Tries != challenge.AnyTries {
		if !challenge.Begun(run) {
			try = min(try+1, s.Tries)
		}
		add(4, "try ", fmt.Sprint(try), fmt.Sprint("/", s.Tries), th.Text)
	}
	if !r.HandsOnly() {
		addLeft(5, r.Evaluations-run.Timeline.Evaluations, "evaluation")
	}
	if r.Edits > 0 {
		addLeft(3, int64(r.Edits-r.EditsIn(assignment.Past(run))), "edit")
	}
	return items
}
