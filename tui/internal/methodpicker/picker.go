// Package methodpicker is the screen for choosing a method or preset: to start
// afresh, to take over the run, or to race against it.
package methodpicker

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/store/presets"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/theme"
)

// use is what becomes of the method that is chosen.
type use int

const (
	afresh use = iota
	takeOver
	race
	uses
)

func (u use) String() string {
	return [...]string{"start afresh", "take over from here", "join a race"}[u]
}

type choice struct {
	name, summary string
	method        *engine.Definition
	settings      engine.Settings
	// variant is the method as it runs on this problem, unless there is a refusal.
	variant *engine.Definition
	refusal error
}

type picker struct {
	all, found []choice
	chosen     int
	use        use
	filter     textinput.Model
	// The uses before this one are offered, and allowed says which methods an assignment leaves.
	offered use
	allowed string

	rows     []canvas.Rect // where each row was drawn, from found[first] on
	first    int
	useAreas [uses]canvas.Rect
}

// New lists the methods and the saved presets, those that suit the problem first.
func New(h dialog.Host, racing bool) dialog.Dialog {
	p := &picker{filter: theme.NewInput(), offered: uses}
	p.filter.Prompt = "Find: "
	p.filter.Placeholder = "type a name"
	if racing {
		p.use = race
	} else if len(h.Frame().Lanes) > 1 {
		p.use = takeOver
	}
	for _, method := range methods.All() {
		p.all = append(p.all, choice{name: method.Name, summary: method.Summary, method: method})
	}
	saved, err := presets.List(h.Disk())
	if err != nil {
		h.Warn(err)
	}
	for _, preset := range saved {
		if method, err := preset.Definition(); err == nil {
			p.all = slices.DeleteFunc(p.all, func(c choice) bool { return c.name == preset.Name }) // as for --method
			summary := "Your own settings of " + method.Name + "."
			p.all = append(p.all, choice{name: preset.Name, summary: summary, method: method, settings: preset.Settings})
		}
	}
	for i := range p.all {
		c := &p.all[i]
		c.variant, c.refusal = c.method.For(h.Snapshot().Problem)
	}
	if rules := h.Rules(); rules != nil {
		p.keepTo(rules)
	}
	slices.SortStableFunc(p.all, func(a, b choice) int { return cmp.Compare(a.rank(), b.rank()) })
	p.find()
	p.chosen = max(slices.IndexFunc(p.found, func(c choice) bool { return c.name == h.Snapshot().Method.Name }), 0)
	return p
}

// keepTo lists only what an assignment allows.
func (p *picker) keepTo(rules *assignment.Rules) {
	p.all = slices.DeleteFunc(p.all, func(c choice) bool { return rules.CheckMethod(c.method) != nil })
	p.offered = race
	p.allowed = "The assignment allows " + rules.MethodsInWords() + "."
}

// rank puts the general methods before the presets, which have defaults of their
// own and a paper's name, and last whatever does not suit.
func (c choice) rank() int {
	switch {
	case c.refusal != nil:
		return 2
	case c.settings != nil || strings.Contains(c.name, "-") && len(c.method.Defaults) > 0:
		return 1
	}
	return 0
}

// find keeps what matches the filter: a whole name first, then parts of names, then summaries.
func (p *picker) find() {
	wanted := strings.ToLower(strings.TrimSpace(p.filter.Value()))
	p.found = nil
	p.chosen = 0
	for _, matches := range []func(choice) bool{
		func(c choice) bool { return c.name == wanted },
		func(c choice) bool { return strings.HasPrefix(c.name, wanted) },
		func(c choice) bool { return strings.Contains(c.name, wanted) },
		func(c choice) bool { return strings.Contains(strings.ToLower(c.summary), wanted) },
	} {
		for _, c := range p.all {
			if matches(c) && !slices.ContainsFunc(p.found, func(other choice) bool { return other.name == c.name }) {
				p.found = append(p.found, c)
			}
		}
	}
}

var (
	move    = keys.Bind("↑↓", "choose", "down", "up")
	page    = keys.Bind("pgdown", "page", "pgdown", "pgup")
	nextUse = keys.Bind("tab", "what it is to do", "tab", "shift+tab")
)

func (*picker) Title() string { return "Method" }

func (p *picker) Keys() []key.Binding {
	return []key.Binding{move, keys.Brief(keys.Enter, p.use.String()), nextUse, keys.Back}
}

func (p *picker) Update(h dialog.Host, msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		p.mouse(h, msg)
	case tea.KeyMsg:
		switch {
		case key.Matches(msg, keys.Back):
			h.Close()
		case key.Matches(msg, keys.Enter):
			p.take(h)
		case key.Matches(msg, move):
			p.move(keys.Sign(move, msg.String()))
		case key.Matches(msg, page):
			p.move(len(p.rows) * keys.Sign(page, msg.String()))
		case key.Matches(msg, nextUse):
			p.use = (p.use + p.offered + use(keys.Sign(nextUse, msg.String()))) % p.offered
		default:
			before := p.filter.Value()
			p.filter, _ = p.filter.Update(msg)
			if p.filter.Value() != before {
				p.find()
			}
		}
	}
	return nil
}

func (p *picker) move(rows int) { p.chosen = max(min(p.chosen+rows, len(p.found)-1), 0) }

// mouse chooses a row at the first click, and takes it at the second.
func (p *picker) mouse(h dialog.Host, msg tea.MouseMsg) {
	p.move(dialog.Wheel(msg))
	if msg.Button != tea.MouseButtonLeft || msg.Action != tea.MouseActionPress {
		return
	}
	if at := slices.IndexFunc(p.useAreas[:], func(area canvas.Rect) bool { return area.Contains(msg.X, msg.Y) }); at >= 0 {
		p.use = use(at)
	}
	at := slices.IndexFunc(p.rows, func(area canvas.Rect) bool { return area.Contains(msg.X, msg.Y) })
	switch row := p.first + at; {
	case at < 0 || row >= len(p.found):
	case row == p.chosen:
		p.take(h)
	default:
		p.chosen = row
	}
}

func (p *picker) take(h dialog.Host) {
	if len(p.found) == 0 {
		return
	}
	if err := p.start(h, p.found[p.chosen]); err != nil {
		h.Warn(err)
		return
	}
	h.Close()
}

func (p *picker) start(h dialog.Host, c choice) error {
	spec := h.Snapshot().Again()
	spec.Method, spec.Settings = c.method, c.settings
	if err := spec.Check(); err != nil {
		return err
	}
	var specs []engine.Spec
	switch lanes := h.Frame().Lanes; {
	case p.use == takeOver:
		h.Send(func(live *engine.Live) engine.Ticket {
			return live.Apply(h.Lane(), engine.Change{Kind: engine.MethodChange, Method: c.method, Settings: c.settings})
		})
		return nil
	case p.use == race && len(lanes) == engine.MostLanes:
		return fmt.Errorf("a race has at most %d lanes: go back, and close one with x", engine.MostLanes)
	case p.use == race:
		for _, run := range lanes {
			specs = append(specs, run.Again())
		}
	}
	// A run that the user has set up, and not begun, is meant to be stepped.
	waits := h.Frame().Paused && h.Snapshot().Steps == 0 && p.use == afresh || h.CountsTries()
	if err := h.Open(append(specs, spec)...); err != nil {
		return err
	}
	h.SetLane(len(specs))
	if !waits {
		h.Send((*engine.Live).Resume)
	}
	return nil
}
