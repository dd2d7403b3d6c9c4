package tuner

import (
	"slices"
	"strconv"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/lab/racing"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/theme"
)

// steering is a small form over a race of settings, which waits meanwhile.
type steering struct {
	race        *settingsRace
	wasPaused   bool
	title, verb string
	form        menu.Form
	changed     func(*menu.Field)
	// read gives the changes that the form stands for, and what to do with them.
	read    func() (engine.Settings, func(*racing.Race) error)
	problem error
}

func newSteering(r *settingsRace, title, verb string) *steering {
	s := &steering{race: r, wasPaused: r.paused, title: title, verb: verb, changed: func(*menu.Field) {}}
	r.pause()
	return s
}

// valueField steps as the parameters' panel does.
func valueField(label, help string, param engine.ParamValue, value string) *menu.Field {
	field := menu.NewField(label, help, value)
	if len(param.Options) > 0 {
		field.Choices = param.Options
		return field
	}
	field.Step = func(value string, direction int) string {
		if number, err := strconv.ParseFloat(value, 64); err == nil {
			param.Value = number
		}
		return param.Nudged(direction)
	}
	return field
}

// newOwnForm begins with the leader's values.
func newOwnForm(r *settingsRace, now racing.Chronicle) *steering {
	s := newSteering(r, "Add a setting of your own", "add it")
	for i, param := range now.Tuned {
		field := valueField(param.Name, param.Help, param, now.Value(now.Last().Entrants[0].Entry, i))
		if pinned := now.Pinned[param.Name]; pinned != "" {
			field = menu.NewField(param.Name, "It is pinned. To try another value, free it first with p.", pinned)
			field.Choices = []string{pinned}
		}
		s.form.Fields = append(s.form.Fields, field)
	}
	s.read = func() (engine.Settings, func(*racing.Race) error) {
		changes := engine.Settings{}
		for i, field := range s.form.Fields {
			if field.Value() != now.Tuned[i].String() {
				changes[field.Label] = field.Value()
			}
		}
		return changes, func(race *racing.Race) error { return race.Add(changes) }
	}
	return s
}

// newPinForm begins with the parameter that has the cursor, at the leader's value.
func newPinForm(r *settingsRace, now racing.Chronicle) *steering {
	const pin, free = "pinned", "free"
	s := newSteering(r, "Pin a parameter", "do it")
	const help = "The leaders begin a new round with this value, and all later settings keep it."
	name := menu.NewField("Parameter", help, now.Tuned[r.view.param].Name)
	for _, param := range now.Tuned {
		name.Choices = append(name.Choices, param.Name)
	}
	held := menu.NewField("From now on", "Once it is free, later rounds vary it again.", pin)
	held.Choices = []string{pin, free}
	s.changed = func(field *menu.Field) {
		if field != name {
			return
		}
		r.view.param = slices.Index(name.Choices, name.Value())
		value := now.Value(now.Last().Entrants[0].Entry, r.view.param)
		s.form.Fields = []*menu.Field{name, valueField("Value", help, now.Tuned[r.view.param], value)}
		held.Set(pin)
		if now.Pinned[name.Value()] != "" {
			s.form.Fields = append(s.form.Fields, held)
			held.Set(free)
		}
	}
	s.changed(name)
	s.read = func() (engine.Settings, func(*racing.Race) error) {
		param, value := name.Value(), s.form.Fields[1].Value()
		if held.Value() == pin {
			return engine.Settings{param: value}, func(race *racing.Race) error { return race.Pin(param, value) }
		}
		return nil, func(race *racing.Race) error {
			race.Unpin(param)
			return nil
		}
	}
	return s
}

func (s *steering) Keys() []key.Binding {
	hint := keys.Hint
	return []key.Binding{hint("↑ ↓", "field"), hint("← →", "change"), hint("type", "a value"), hint("enter", s.verb), keys.Back}
}

// Update reports whether the form is done with.
func (s *steering) Update(host dialog.Host, msg tea.Msg) (done bool) {
	switch menu.Pressed(msg) {
	case "enter":
		changes, order := s.read()
		spec := s.race.run.Again()
		spec.Settings = s.race.with(changes)
		s.problem = spec.Check()
		if s.problem != nil {
			return false
		}
		s.race.order(host, order)
	case "esc":
	default:
		if field := s.form.Update(msg); field != nil {
			s.problem = nil
			s.changed(field)
		}
		return false
	}
	if !s.wasPaused {
		s.race.resume(host)
	}
	return true
}

func (s *steering) Draw(th *theme.Theme, c canvas.Canvas) {
	width, height := 64, min(len(s.form.Fields)+6, c.H)
	box := c.Sub((c.W-width)/2, (c.H-height)/2, width, height)
	box.Fill(' ', th.Base)
	inside := th.Box(box, s.title, true)
	s.form.Draw(th, inside)
	if s.problem != nil {
		message := inside.Sub(2, inside.H-3, inside.W-2, 3)
		message.Fill(' ', th.Base)
		message.Paragraph(0, s.problem.Error(), th.Bad)
	}
}
