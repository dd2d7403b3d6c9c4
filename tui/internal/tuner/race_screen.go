package tuner

import (
	"cmp"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/racing"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/slides"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/saver"
)

// raceView is how a race of settings is being looked at.
type raceView struct {
	// step is an earlier one that is on show, from 1, or 0 for the latest.
	step int
	// verdict has the verdict shown, in place of the race if there is no room for both.
	verdict bool
	// param is the tuned parameter with the cursor.
	param int
	form  *steering
}

func (r *settingsRace) shown() racing.Chronicle {
	if r.view.step > 0 {
		return r.story[r.view.step-1]
	}
	return r.latest()
}

// runsLeft reckons with the most that the verdict can take.
func (r *settingsRace) runsLeft() int {
	now := r.latest()
	racing, changes := r.task.Runs, len(r.task.Tuned)
	if r.over && len(r.story) > 0 {
		racing, changes = now.Used, len(now.Last().Entrants[0].Changes)
	}
	return max(racing+r.trials*(2+changes)-len(r.ledger.Runs), 1)
}

func (r *settingsRace) status() status {
	var names []string
	for _, factor := range r.task.Tuned {
		names = append(names, factor.Name)
	}
	done := float64(len(r.ledger.Runs))
	status := status{share: done / (done + float64(r.runsLeft())), subject: strings.Join(names, ", "), finding: r.commentary(r.latest())}
	switch {
	case r.failure != nil:
		status.stands, status.finding = "failed", r.failure.Error()
	case r.halted():
		status.stands = "stopped"
	case r.judged():
		status.stands, status.share, status.finding = "ended", 1, r.conclusion()
	case r.paused:
		status.stands = "paused"
	default:
		status.stands, status.going = "under way", true
	}
	return status
}

// conclusion speaks of seeds, since on one instance that is what a trial is.
func (r *settingsRace) conclusion() string {
	return strings.ReplaceAll(r.verdict.Conclusion(), "fresh trials", "fresh seeds")
}

func (r *settingsRace) Title() string {
	return fmt.Sprintf("%s: %s evaluations a run", r.name(), text.Count(r.evaluations))
}

func (r *settingsRace) Keys() []key.Binding {
	hint := keys.Hint
	list, pause := hint("esc", "list"), hint("space", "pause")
	if r.paused {
		pause = hint("space", "go on")
	}
	switch {
	case r.view.form != nil:
		return r.view.form.Keys()
	case r.halted():
		return []key.Binding{list}
	case r.verdict != nil:
		apply, other := hint("enter", "apply"), hint("tab", "verdict")
		if r.view.verdict {
			other = hint("tab", "race")
		}
		if !r.verdict.Gain.Sure() {
			apply = hint("enter", "apply anyway")
		}
		again := hint("r", "restart")
		apply.SetEnabled(len(r.verdict.Changes) > 0)
		again.SetEnabled(apply.Enabled())
		pause.SetEnabled(!r.judged())
		return []key.Binding{
			apply, again, hint("s", "save"), other, pause, hint("m", "more seeds"), hint("←→", "replay"), list,
		}
	case r.over:
		return []key.Binding{pause, hint("←→", "replay"), hint("s", "save"), list}
	}
	return []key.Binding{
		pause, hint("+-", "speed"), hint("p", "pin"), hint("a", "add yours"), hint("x", "stop"), hint("←→", "step"),
		hint("↑↓", "parameter"), hint("s", "save"), list,
	}
}

func (r *settingsRace) Update(host dialog.Host, msg tea.Msg) tea.Cmd {
	if r.view.form != nil {
		if r.view.form.Update(host, msg) {
			r.view.form = nil
		}
		return nil
	}
	switch pressed := menu.Pressed(msg); {
	case pressed == "esc" || pressed == "w":
		r.shelf.showList(host, r)
	case pressed == " " && r.paused:
		r.resume(host)
	case pressed == " " && !r.judged():
		r.pause()
	case pressed == "+" || pressed == "=":
		r.pace = min(r.pace+1, len(paces)-1)
	case pressed == "-" || pressed == "_":
		r.pace = max(r.pace-1, 0)
	case pressed == "x" && !r.over:
		r.stop(host)
	case len(r.story) > 0 && r.failure == nil:
		r.look(host, pressed)
		r.act(host, pressed)
	}
	return nil
}

// look has the keys that change what is shown.
func (r *settingsRace) look(host dialog.Host, pressed string) {
	view, last := &r.view, len(r.story)
	step := cmp.Or(view.step, last)
	switch pressed {
	case "up":
		view.param = max(view.param-1, 0)
	case "down":
		view.param = min(view.param+1, len(r.latest().Tuned)-1)
	case "tab":
		view.verdict, view.step = !view.verdict && r.verdict != nil, 0
	case "left", "home", "right", "end":
		if !r.over {
			r.pause()
		}
		if pressed == "right" && step == last && !r.over {
			r.advance(host)
		}
		view.step = map[string]int{"left": max(step-1, 1), "home": 1, "right": min(step+1, last), "end": last}[pressed] % last
		view.verdict = r.verdict != nil && (pressed == "end" || pressed == "right" && step == last)
	}
}

// act has the keys that steer the race, or use its outcome.
func (r *settingsRace) act(host dialog.Host, pressed string) {
	now := r.latest()
	switch {
	case pressed == "s":
		changes := now.Last().Entrants[0].Changes
		if r.verdict != nil {
			changes = r.verdict.Changes
		}
		save(host, r, saver.Offer{Settings: r.with(changes), Results: r.ledger.Write, Picture: slides.Race(r.task, now, r.verdict)})
	case pressed == "p" && !r.over:
		r.view.form = newPinForm(r, now)
	case pressed == "a" && !r.over:
		r.view.form = newOwnForm(r, now)
	case r.verdict == nil:
		if pressed == "enter" && !r.over {
			host.Notice("There is no winner yet. Press x to end the race with the leader as its winner.")
		}
	case pressed == "m":
		r.addSeeds(host)
	case pressed == "e" && r.edge != nil:
		r.widen(host)
	case (pressed == "enter" || pressed == "r") && len(r.verdict.Changes) == 0:
		host.Notice("The starting settings won, so there is nothing to change.")
	case pressed == "enter":
		r.apply(host, r.winning(host.Snapshot()))
	case pressed == "r":
		r.restart(host, r.verdict.Changes)
	}
}

// winning is the winner's changes, and the starting value of any other tuned parameter that the live run has had changed since.
func (r *settingsRace) winning(live *engine.Snapshot) engine.Settings {
	changes := maps.Clone(r.verdict.Changes)
	for _, param := range r.latest().Tuned {
		if _, changed := changes[param.Name]; !changed && live.Settings[param.Name] != r.run.Settings[param.Name] {
			changes[param.Name] = cmp.Or(r.run.Settings[param.Name], r.run.Method.Default(param.Param))
		}
	}
	return changes
}

// commentary says in plain words what a step did.
func (r *settingsRace) commentary(now racing.Chronicle) string {
	if len(now.Rounds) == 0 {
		if r.over {
			return "Stopped before the first seed was done."
		}
		return "The settings are running on their first seed…"
	}
	round := now.Last()
	switch fallen := round.Fallen(); {
	case now.Over:
		return "The race of settings is over: the leader wins."
	case now.Heat == 0 && now.Racing == 1:
		return "The round is over: only the leader goes on to the next."
	case now.Heat == 0:
		return fmt.Sprintf("The round is over: the best %d go on to the next.", now.Racing)
	case fallen == 1:
		return "One setting is now clearly behind the leader, and falls out."
	case fallen > 1:
		return fmt.Sprintf("%d settings are now clearly behind the leader, and fall out.", fallen)
	case round.Heats == 1 && round.Final:
		return "The final: the survivors get the runs that are left."
	case round.Heats == 1 && now.Round == 1:
		return fmt.Sprintf("%d settings from all over the ranges run on the same seed.", now.Racing)
	case round.Heats == 1:
		return "New settings are drawn near the survivors, and race against them."
	}
	return "One more seed. Nobody falls out: the gaps could still be luck."
}

func (r *settingsRace) Draw(host dialog.Host, c canvas.Canvas) {
	th := host.Theme()
	now := r.shown()
	if r.failure != nil {
		c.Centre(r.failure.Error(), th.Bad)
		return
	}
	drawProgress(th, c, r.status().share, r.progress(host, now)...)
	body := c.Below(1)
	if len(r.story) == 0 {
		body.Centre(r.commentary(now), th.Muted)
		return
	}
	roomy := c.H >= 36
	if roomy {
		body = body.Below(1)
	}
	if r.view.verdict {
		ending := verdictPicture{th, r, now}
		height := min(ending.height(body.W), body.H)
		if body.H-height < 18 {
			ending.drawAlone(body)
			return
		}
		ending.draw(body.Sub(0, 0, body.W, height))
		body = body.Below(height)
		body.Row(0).Fill('─', th.Faint)
		body = body.Below(1)
	} else {
		words := r.commentary(now)
		switch {
		case len(r.orders) > 0:
			words = "Your change is made as soon as this seed is done…"
		case r.over && r.view.step == 0 && r.verdict == nil:
			words = "The winner may have been lucky, so it now meets the start on fresh seeds…"
		}
		body.Text(0, 0, words, th.Text.Strong())
		body = body.Below(1)
		if roomy {
			body = body.Below(1)
		}
	}
	left := body.W * 11 / 20
	drawField(th, body.Sub(0, 0, left, body.H), now)
	body.Sub(left+1, 0, 1, body.H).Fill('│', th.Faint)
	drawRanges(th, body.Sub(left+2, 0, body.W-left-2, body.H), now, r.view.param)
	if r.view.form != nil {
		r.view.form.Draw(th, c)
	}
}

// progress is the words beside the bar.
func (r *settingsRace) progress(host dialog.Host, now racing.Chronicle) []canvas.Span {
	th := host.Theme()
	place, figures := fmt.Sprintf("Round %d", max(now.Round, 1)), fmt.Sprintf(" · %d of %d runs", len(r.ledger.Runs), r.task.Runs)
	if now.Final {
		place = "Final"
	}
	switch {
	case r.view.step > 0:
		figures = fmt.Sprintf(" · %d of %d runs · looking back", now.Used, r.task.Runs)
	case r.judged():
		place, figures = "Ended", fmt.Sprintf(" · %s tried in %s", report.Several(now.Tried, "setting"), report.Several(now.Used, "run"))
	case r.over && !r.halted():
		place, figures = "Checking the winner", " · "+report.Several(len(r.ledger.Runs)-now.Used, "run")
	}
	status := r.status()
	if left := r.ledger.TimeFor(host.Context(), r.runsLeft()); status.going && r.view.step == 0 && left > 20*time.Second {
		figures += timeLeft(left)
	} else if status.going && !r.over {
		figures += " · " + [...]string{"slowed down most", "slowed down to be watched", "slowed down a little", "at full speed"}[r.pace]
	}
	words := []canvas.Span{span(place, th.Accent.Strong()), span(figures+" ", th.Muted)}
	if r.paused && !r.judged() {
		words = append(words, span(" TUNING PAUSED ", th.Badge(th.Warn.Fg)))
	}
	return words
}
