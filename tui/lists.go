package tui

import (
	"tabuloom/engine"
	"tabuloom/models"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
)

// listActions take the parameters' keys while the neighbours or the trade-offs
// have the focus.
func (m *model) listActions() []action {
	switch m.scene.Focus {
	case panel.Neighbours:
		return []action{{keys.Choose, m.moveRow}, {keys.Enter, m.takeNeighbour}}
	case panel.TradeOffs:
		return []action{{keys.Choose, m.moveRow}, {keys.Enter, m.takeTradeOff}}
	}
	return nil
}

func (m *model) moveRow(sign int) {
	rows := len(m.Snapshot().TradeOffs)
	if m.scene.Focus == panel.Neighbours {
		rows = len(m.scene.Ranked())
	}
	m.scene.Row = max(min(min(m.scene.Row, rows-1)+sign, rows-1), 0)
}

func (m *model) setSchedule(sequence models.Sequence) {
	m.apply(engine.Change{Kind: engine.ScheduleChange, Sequence: sequence})
}

func (m *model) takeNeighbour(int) {
	m.then(func() {
		neighbour, ok := m.scene.Neighbour()
		if !ok {
			m.Notice("There is no move to apply. Pause with space to see the moves.")
			return
		}
		m.setSchedule(m.Snapshot().Survey.After(neighbour.Move))
		m.scene.Row = 0
	})
}

// takeTradeOff makes the chosen point the current schedule. One of a large
// instance is not kept, so the run goes back to where it was met.
func (m *model) takeTradeOff(int) {
	switch point, ok := m.scene.TradeOff(); {
	case !ok:
		m.Notice("There is no trade-off yet. Press space to run.")
	case point.Sequence == nil:
		m.seek(point.Steps)
	default:
		m.Send((*engine.Live).Pause)
		m.setSchedule(point.Sequence)
	}
}
