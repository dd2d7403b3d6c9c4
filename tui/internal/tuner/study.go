package tuner

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/chart"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/saver"
	"tabuloom/tui/internal/theme"
)

// study is a sweep or a race of settings, with its screen.
type study interface {
	dialog.Dialog
	card() *studyCard
	status() status
}

// status is a study in the list.
type status struct {
	going bool
	share float64
	// stands has a word or two, subject the parameters, and finding a sentence or more.
	stands, subject, finding string
}

// studyCard is what all studies have.
type studyCard struct {
	shelf       *Shelf
	kind, title string
	number      int
	// run is the live run as it stood when the study was set up.
	run         *engine.Snapshot
	evaluations int64
	cancel      context.CancelFunc // of the work in hand

	onScreen, unseen, removed bool
}

func (c *studyCard) card() *studyCard { return c }

// Close implements dialog.Closer. The work goes on.
func (c *studyCard) Close() { c.onScreen = false }

func show(host dialog.Host, it study) {
	host.Show(it)
	it.card().onScreen, it.card().unseen = true, false
}

// name is such as "Sweep of tabu on ta001".
func (c *studyCard) name() string {
	name := strings.ToUpper(c.title[:1]) + c.title[1:]
	if instance := c.run.Problem.Instance().Name; instance != "" {
		name += " on " + canvas.Fit(instance, 16)
	}
	return name
}

// ended tells a user who is looking at something else.
func (c *studyCard) ended(host dialog.Host) {
	if c.onScreen || c.removed {
		return
	}
	c.unseen = true
	if !c.shelf.lobby.onScreen {
		host.Notice("The " + c.title + " has ended: w shows it.")
	}
}

// with is the run's settings with some changes.
func (c *studyCard) with(changes engine.Settings) engine.Settings {
	settings := engine.Settings{}
	maps.Copy(settings, c.run.Settings)
	maps.Copy(settings, changes)
	return settings
}

// coolsToBudget reports whether the runs stretch their cooling over the budget, when these parameters are varied.
// Their early part then says nothing of a shorter run.
func coolsToBudget(run *engine.Snapshot, varied []string) bool {
	is := func(name, value string) bool {
		return slices.ContainsFunc(run.Given, func(p engine.ParamValue) bool { return p.Name == name && p.String() == value })
	}
	return is("fit", "true") && (!is("schedule", "constant") || slices.Contains(varied, "schedule"))
}

func inWords(settings engine.Settings) string {
	var words []string
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		words = append(words, name+"="+settings[name])
	}
	return strings.Join(words, " ")
}

// apply changes the lane in focus where it stands.
func (c *studyCard) apply(host dialog.Host, changes engine.Settings) {
	live, lane := host.Snapshot(), host.Lane()
	if live.Method.Name != c.run.Method.Name {
		host.Warn(fmt.Errorf("the live run is now %s: press r to restart with %s and this setting", live.Method.Name, c.run.Method.Name))
		return
	}
	names := slices.Sorted(maps.Keys(changes))
	host.Close()
	host.Choose(names[0])
	if live.Stopped != "" {
		host.Notice("The live run now has " + inWords(changes) + ". It has ended: r starts it again.")
	} else {
		host.Notice("The live run now has " + inWords(changes) + ".")
	}
	for _, name := range names {
		change := engine.Change{Kind: engine.ParameterChange, Name: name, Value: changes[name]}
		host.Send(func(live *engine.Live) engine.Ticket { return live.Apply(lane, change) })
	}
}

// restart opens the run that was tuned again, with some changes. A method that would end by a rule of
// its own gets the budget as its limit: that overruled the rule in the tuning, and the settings rest on it.
func (c *studyCard) restart(host dialog.Host, changes engine.Settings) {
	spec := c.run.Again()
	spec.Settings = c.with(changes)
	words := "Restarted with "
	if limits := &spec.Limits; spec.Method.Finishes && limits.Steps == 0 && limits.Evaluations == 0 && limits.Time == 0 {
		limits.Evaluations = c.evaluations
		words = "Restarted for " + text.Count(c.evaluations) + " evaluations, with "
	}
	if err := host.Open(spec); err != nil {
		host.Warn(err)
		return
	}
	host.Close()
	host.Send((*engine.Live).Resume)
	host.Notice(words + inWords(changes) + ".")
}

// save offers the study's files, and comes back to it.
func save(host dialog.Host, it study, offer saver.Offer) {
	c := it.card()
	offer.Title = "Save or export the " + c.kind
	offer.Suffix = fmt.Sprintf("-%s-%d", strings.ReplaceAll(c.kind, " ", "-"), c.number)
	offer.Run, offer.Evaluations = *c.run, c.evaluations
	offer.Back = func(host dialog.Host) { show(host, it) }
	saver.ShowOffer(host, offer)
}

// drawProgress writes a bar and some words on a line.
func drawProgress(th *theme.Theme, line canvas.Canvas, share float64, words ...canvas.Span) {
	bar := line.Sub(0, 0, line.W/6, 1)
	chart.Track(bar, share, th.Accent, th.Faint)
	line.Spans(bar.W+2, 0, words...)
}

func span(text string, style canvas.Style) canvas.Span { return canvas.Span{Text: text, Style: style} }

func timeLeft(left time.Duration) string { return ", " + report.Span(max(left, time.Second)) + " left" }

// drawLastLines writes paragraphs that end on the canvas's last line, and returns what is above them.
func drawLastLines(c canvas.Canvas, paragraphs ...canvas.Span) canvas.Canvas {
	top := c.H
	for _, paragraph := range slices.Backward(paragraphs) {
		if paragraph.Text != "" {
			top -= len(canvas.Wrap(paragraph.Text, c.W))
			c.Paragraph(top, paragraph.Text, paragraph.Style)
		}
	}
	return c.Sub(0, 0, c.W, top)
}
