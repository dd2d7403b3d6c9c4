// Package arena is the teacher's page for challenges: the form that sets one up, and then its leaderboard.
package arena

import (
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text/shell"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/leaderboard"
	"tabuloom/tui/internal/lectern"
)

var (
	startKey  = keys.Brief(keys.Enter, "start the clock")
	namesKey  = keys.Bind("n", "hide names", "n")
	timeKey   = keys.Bind("+", "a minute", "+", "=")
	endKey    = keys.Bind("e", "end now", "e")
	exportKey = keys.Bind("s", "save CSV", "s")
	newKey    = keys.Bind("c", "new challenge", "c")
)

// Door leads from the roll to the page.
func Door() lectern.Door { return lectern.Door{Key: keys.Bind("c", "challenge", "c"), Page: &page{}} }

// page shows the last challenge, or the form if there is none or the teacher has asked for it.
type page struct {
	board   *challenge.Board
	view    leaderboard.View
	form    *form // kept from one challenge to the next
	setting bool
	// starting gives the outcome of a start that is under way.
	starting chan error
}

func (p *page) showsForm() bool { return p.setting || p.board == nil }

func (p *page) Tick(r *lectern.Room) {
	if r.Referee == nil {
		return
	}
	select {
	case err := <-p.starting:
		p.starting = nil
		p.form.refusal = err
		p.setting = err != nil
		if err == nil {
			r.Class.Feed().Set(nil) // nobody who follows the teacher could take part
		}
		p.view = leaderboard.View{}
	default:
	}
	before := p.board
	p.board = r.Referee.Board()
	switch b := p.board; {
	case before == nil:
	case b.Trouble != nil && before.Trouble == nil:
		r.Workbench.Warn(b.Trouble)
	case b.Over && !before.Over:
		p.view.Top = 0
	}
}

func (p *page) Underway(*lectern.Room) string {
	if p.board == nil || p.board.Over {
		return ""
	}
	return "challenge " + challenge.Clock(p.board.Left)
}

func (p *page) Title() string {
	if p.showsForm() {
		return "A new challenge"
	}
	return leaderboard.Title(p.board)
}

func (p *page) Keys() []key.Binding {
	if p.showsForm() {
		return []key.Binding{keys.Hint("↑↓", "choose"), keys.Hint("←→", "change, or type"), startKey, keys.Back}
	}
	names := namesKey
	if p.board.Hidden {
		names = keys.Brief(names, "show names")
	}
	if p.board.Over {
		return []key.Binding{names, leaderboard.PartsKey, exportKey, newKey, keys.Back}
	}
	return []key.Binding{names, leaderboard.PartsKey, timeKey, endKey, exportKey, keys.Back}
}

func (p *page) Key(r *lectern.Room, msg tea.KeyMsg) {
	if p.showsForm() {
		p.formKey(r, msg)
	} else {
		p.boardKey(r, msg)
	}
	p.Tick(r)
}

func (p *page) formKey(r *lectern.Room, msg tea.KeyMsg) {
	switch {
	case key.Matches(msg, keys.Back) && p.board == nil:
		r.Home()
	case p.starting != nil:
	case key.Matches(msg, keys.Back):
		p.setting = false
	case key.Matches(msg, startKey):
		p.start(r)
	default:
		p.theForm().key(r.Workbench.Disk(), msg)
	}
}

func (p *page) theForm() *form {
	if p.form == nil {
		p.form = newForm()
	}
	return p.form
}

func (p *page) start(r *lectern.Room) {
	plan, err := p.theForm().plan(r)
	p.form.refusal = err
	if err != nil {
		return
	}
	starting, ctx := make(chan error, 1), r.Workbench.Context()
	p.starting = starting
	go func() {
		var err error
		defer func() { starting <- err }()
		defer turn.Survive(&err)
		err = r.Referee.Start(ctx, plan)
	}()
}

func (p *page) boardKey(r *lectern.Room, msg tea.KeyMsg) {
	switch b := p.board; {
	case key.Matches(msg, keys.Back):
		r.Home()
	case key.Matches(msg, keys.Theme):
		r.Workbench.Press(msg.String())
	case key.Matches(msg, namesKey):
		r.Referee.Hide(!b.Hidden)
	case key.Matches(msg, exportKey):
		export(r, b)
	case key.Matches(msg, timeKey, endKey) && b.Over:
		r.Workbench.Notice("The bell has rung. Press c for a new challenge.")
	case key.Matches(msg, timeKey):
		r.Referee.AddTime(time.Minute)
	case key.Matches(msg, endKey):
		r.Confirm("Ring the bell now?", "Nothing counts after it, and no time can be added.", r.Referee.End)
	case key.Matches(msg, newKey) && b.Over:
		p.setting = true
		p.theForm().hide(b.Hidden)
	case key.Matches(msg, newKey):
		r.Workbench.Notice("This challenge is under way. Press e to end it first.")
	default:
		p.view.Key(msg)
	}
}

func export(r *lectern.Room, b *challenge.Board) {
	if err := r.Referee.Export(); err != nil {
		r.Workbench.Warn(err)
	} else {
		r.Workbench.Notice("The results are in " + b.Results + ". To replay the runs: tabuloom mark " + shell.Quote(b.Folder))
	}
}

func (p *page) Draw(r *lectern.Room, c canvas.Canvas) {
	switch th := r.Workbench.Theme(); {
	case p.starting != nil:
		c.Centre("Finding the value to beat…", th.Muted)
	case p.showsForm():
		p.theForm().draw(r, c)
	default:
		p.view.Draw(th, c, p.board)
	}
}
