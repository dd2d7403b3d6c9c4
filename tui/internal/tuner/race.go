package tuner

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/ledger"
	"tabuloom/internal/lab/racing"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
	"tabuloom/tui/internal/dialog"
)

// settingsRace takes a race on step by step, no faster than it can be followed. Its screen is in race_screen.go.
type settingsRace struct {
	studyCard
	task racing.Task
	// race belongs to the background while busy is set. Orders wait for the end of the step.
	race   *racing.Race
	busy   bool
	orders []func(*racing.Race) error

	story   []racing.Chronicle // after each step
	ledger  ledger.Ledger
	over    bool
	trials  int // that the verdict is to have
	verdict *racing.Verdict
	stages  []ledger.Stage // of the start and the winner, on the verdict's seeds
	edge    *racing.Edge
	failure error

	paused bool
	pace   int // an index of paces
	// rests counts the rests begun or called off, so that only the latest leads to a step.
	rests int
	view  raceView
}

// paces has how long a step is shown. One at which settings come or go gets more, and those late in a round less.
var paces = [...]time.Duration{time.Second, 450 * time.Millisecond, 120 * time.Millisecond, 0}

func startRace(shelf *Shelf, host dialog.Host, run *engine.Snapshot, task racing.Task, own ...engine.Settings) (*settingsRace, error) {
	if err := shelf.checkRoom(host); err != nil {
		return nil, err
	}
	race, err := racing.New(task)
	for _, changes := range own {
		if err == nil {
			err = race.Add(changes)
		}
	}
	if err != nil {
		return nil, err
	}
	r := &settingsRace{task: task, race: race, trials: racing.VerdictTrials, pace: 1}
	evaluations, _ := parseCount(task.Start.Budget.Evaluations)
	title := "race of settings for " + run.Method.Name
	r.studyCard = studyCard{shelf: shelf, kind: "race of settings", title: title, run: run, evaluations: evaluations}
	r.advance(host)
	shelf.keep(host, r)
	return r, nil
}

// judged reports whether there is nothing left to do.
func (r *settingsRace) judged() bool {
	return r.verdict != nil && (r.verdict.Trials >= r.trials || len(r.verdict.Changes) == 0)
}

// halted reports a race that was stopped before it had a leader, or has failed.
func (r *settingsRace) halted() bool { return r.failure != nil || r.over && len(r.story) == 0 }

// stride is word from the background: of the runs so far, or of the end of the work.
type stride struct {
	ledger  ledger.Ledger
	ended   bool
	state   *racing.State
	verdict *racing.Verdict
	err     error
}

// advance carries out any orders, and begins the next step or the verdict.
func (r *settingsRace) advance(host dialog.Host) {
	if r.busy || r.removed {
		return
	}
	r.rests++
	for _, order := range r.orders {
		if err := order(r.race); err != nil {
			host.Warn(err)
		}
	}
	r.orders = nil
	r.over = r.race.Over()
	if r.judged() || r.halted() {
		return
	}
	ctx, cancel := context.WithCancel(host.Context())
	r.cancel, r.busy = cancel, true
	race, runs, trials, began := r.race, r.ledger, r.trials, time.Now()
	inBackground(r.shelf, host, func(tell func(stride)) { work(ctx, race, runs, trials, tell) },
		func(host dialog.Host, word stride) { r.take(host, word, time.Since(began)) })
}

func work(ctx context.Context, race *racing.Race, runs ledger.Ledger, trials int, tell func(stride)) {
	last := stride{ended: true}
	defer func() {
		last.ledger, last.err = runs, turn.Discreet(ctx, last.err)
		tell(last)
	}()
	defer turn.Survive(&last.err)
	told := time.Now()
	run := func(plan experiment.Plan) (*experiment.Results, error) {
		return runs.Run(ctx, plan, func(experiment.Progress) {
			if time.Since(told) >= 200*time.Millisecond {
				tell(stride{ledger: runs})
				told = time.Now()
			}
		})
	}
	if race.Over() {
		last.verdict, last.err = race.JudgeOn(run, trials)
		return
	}
	last.err = race.Step(run)
	if last.err == nil {
		last.state = race.State()
	}
}

func (r *settingsRace) take(host dialog.Host, word stride, took time.Duration) {
	r.ledger = word.ledger
	if !word.ended {
		return
	}
	r.cancel()
	r.busy = false
	switch {
	case word.state != nil:
		r.story = append(r.story, r.latest().After(word.state))
		r.over = word.state.Over
	case word.verdict != nil:
		r.conclude(word.verdict)
	case !errors.Is(word.err, context.Canceled):
		r.failure = word.err
	}
	switch {
	case r.judged() || r.failure != nil:
		r.ended(host)
	case len(r.orders) > 0 || word.state == nil && !r.paused:
		r.advance(host)
	case !r.paused:
		r.rest(host, took)
	}
}

// latest is the zero Chronicle before the first step.
func (r *settingsRace) latest() racing.Chronicle {
	if len(r.story) == 0 {
		return racing.Chronicle{}
	}
	return r.story[len(r.story)-1]
}

func (r *settingsRace) conclude(verdict *racing.Verdict) {
	if r.verdict == nil && r.view.step == 0 {
		r.view.verdict = true
		r.view.param = r.latest().ByWeight(verdict)[0]
	}
	r.verdict, r.edge = verdict, r.latest().Edge(verdict)
	raced := func(run experiment.Result) bool { return !r.task.IsFresh(run.Seed) }
	fresh := ledger.Ledger{Runs: slices.DeleteFunc(slices.Clone(r.ledger.Runs), raced)}
	r.stages = fresh.Stages([]string{r.task.Start.Name, verdict.Winner.Name}, r.evaluations)
}

// rest leaves the last step on show for what remains of its time, and then goes on.
func (r *settingsRace) rest(host dialog.Host, took time.Duration) {
	length := paces[r.pace]
	if now := r.latest(); now.Last().Fallen() > 0 || now.Heat <= 1 {
		length *= 3
	} else if now.Heat > 6 {
		length /= 2
	}
	r.rests++
	rest, done := r.rests, host.Context().Done()
	host.Go(func() tea.Msg {
		select {
		case <-done:
			return nil
		case <-time.After(length - took):
		}
		return News(func(host dialog.Host) {
			if r.rests == rest {
				r.advance(host)
			}
		})
	})
}

// pause lets a step in hand end, but cuts the verdict's runs short: those that are done are kept.
func (r *settingsRace) pause() {
	r.paused = true
	r.rests++
	if r.over {
		r.cancel()
	}
}

func (r *settingsRace) resume(host dialog.Host) {
	r.paused = false
	r.view.step = 0
	r.advance(host)
}

// order has something done to the race as soon as it can be. A step follows even while it is paused, to show the outcome.
func (r *settingsRace) order(host dialog.Host, order func(*racing.Race) error) {
	r.orders = append(r.orders, order)
	r.view.step = 0
	r.advance(host)
}

// stop makes the present leader the winner.
func (r *settingsRace) stop(host dialog.Host) {
	r.paused = false
	r.cancel()
	r.orders = nil
	r.order(host, func(race *racing.Race) error {
		race.Stop()
		return nil
	})
}

func (r *settingsRace) addSeeds(host dialog.Host) {
	most := 4 * racing.VerdictTrials
	if !turn.Shared(host.Context()) {
		most *= 8
	}
	switch {
	case len(r.verdict.Changes) == 0:
		host.Notice("The starting settings won, so there is no gain to check on more seeds.")
	case r.trials >= most:
		host.Warn(fmt.Errorf("a winner is checked on at most %s seeds here", text.Count(int64(most))))
	default:
		r.trials *= 2
		r.resume(host)
	}
}

// widen begins another race, with the winner in it.
func (r *settingsRace) widen(host dialog.Host) {
	task := r.task
	task.Ranges = map[string][2]float64{}
	maps.Copy(task.Ranges, r.task.Ranges)
	task.Ranges[r.edge.Name] = r.edge.Wider
	task.Seed += uint64(r.trials + task.Runs) // so that its verdict has fresh seeds too
	next, err := startRace(r.shelf, host, r.run, task, r.verdict.Changes)
	if err != nil {
		host.Warn(err)
		return
	}
	next.pace = r.pace
}
