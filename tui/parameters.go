package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/theme"
)

// parameters chooses and sets those of the lane in focus.
type parameters struct {
	runs   *runs
	board  *panel.Board
	notice *notice

	chosen int
	input  *textinput.Model // its value, while that is being typed
}

func (p *parameters) all() []engine.ParamValue { return panel.Params(p.runs.current()) }

// keep keeps the choice on a parameter that is there.
func (p *parameters) keep() { p.chosen = max(min(p.chosen, len(p.all())-1), 0) }

func (p *parameters) choose(name string) {
	if at := slices.IndexFunc(p.all(), func(param engine.ParamValue) bool { return param.Name == name }); at >= 0 {
		p.chosen = at
	}
}

// reveal brings the chosen parameter into view, and returns it. It reports false
// if the method has none.
func (p *parameters) reveal() (engine.ParamValue, bool) {
	params := p.all()
	if len(params) == 0 {
		p.notice.say(p.runs.current().Method.Name + " has no parameters.")
		return engine.ParamValue{}, false
	}
	p.board.Raise(panel.Parameters)
	return params[min(p.chosen, len(params)-1)], true
}

func (p *parameters) move(sign int) {
	if _, ok := p.reveal(); ok {
		count := len(p.all())
		p.chosen = (p.chosen + sign + count) % count
	}
}

func (p *parameters) nudge(sign int) {
	if param, ok := p.reveal(); ok {
		p.runs.send(func(live *engine.Live) engine.Ticket { return live.Nudge(p.runs.lane, param.Name, sign) })
	}
}

func (p *parameters) set(name, value string) {
	p.runs.apply(engine.Change{Kind: engine.ParameterChange, Name: name, Value: value})
}

func (p *parameters) beginTyping() {
	if param, ok := p.reveal(); ok {
		input := theme.NewInput()
		input.Placeholder = param.String()
		input.CharLimit = 80
		p.input = &input
		p.board.Zoomed = p.board.Zoomed && p.board.Focus() == panel.Parameters
	}
}

func (p *parameters) typeValue(msg tea.KeyMsg) {
	input := p.input
	switch msg.Type {
	case tea.KeyEsc:
		p.input = nil
	case tea.KeyEnter:
		p.input = nil
		if param, ok := p.reveal(); ok && strings.TrimSpace(input.Value()) != "" {
			p.set(param.Name, strings.TrimSpace(input.Value()))
		}
	default:
		*input, _ = input.Update(msg)
	}
}
