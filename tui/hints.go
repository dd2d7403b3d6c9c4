package tui

import (
	"github.com/charmbracelet/bubbles/key"

	"tabuloom/tui/internal/keys"
)

// hints are the keys for the last line: those of whatever has the keyboard.
func hints(m *model) []key.Binding {
	hint, brief := keys.Hint, keys.Brief
	pause := brief(keys.Pause, "pause")
	if m.runs.frame.Paused {
		pause = brief(keys.Pause, "run")
	}
	step, speed := hint("←→", "step"), hint("+-", "speed")
	explain, carryOn := brief(keys.Explain, "explain"), brief(keys.CarryOn, "carry on")
	carryOn.SetEnabled(!m.homework.handsOnly())
	switch {
	case m.overlays.dialog != nil:
		return m.overlays.dialog.Keys()
	case m.parameters.input != nil:
		return []key.Binding{brief(keys.Enter, "set the value"), brief(keys.Back, "leave it as it is")}
	case m.editor.editing() && m.scene().Plan().Traits.Choices:
		return []key.Binding{
			hint("←→↑↓", "select"), brief(keys.Shift, "earlier, later"), brief(keys.Assign, "machine"), brief(keys.Undo, "undo"),
			brief(keys.Back, "done"), carryOn, hint("drag", "a job"), keys.Help,
		}
	case m.editor.editing():
		return []key.Binding{
			hint("←→↑↓", "select"), brief(keys.Shift, "move earlier, later"), brief(keys.Undo, "undo"),
			carryOn, brief(keys.Back, "done"), hint("drag", "a job"), keys.Help,
		}
	case m.overlays.guide != nil:
		return m.overlays.guide.Keys()
	case m.rows.list() != nil:
		return append(m.rows.list().Hints(), explain, pause, brief(keys.Zoom, "zoom"), keys.Back, keys.Help)
	case m.board.Zoomed:
		return []key.Binding{
			brief(keys.Zoom, "all panels"), brief(keys.Focus, "next panel"), pause, step, explain, speed,
			hint("{}", "zoom axis"), hint("<>", "pan"), keys.Help,
		}
	case m.homework.rules != nil:
		return m.homework.hints(pause, m.contest.underway)
	}
	// Those that do not fit are left out, so a newcomer's come first.
	return []key.Binding{
		pause, step, brief(keys.Lessons, "lesson"), explain, brief(keys.Landscape, "valleys"), brief(keys.Table, "table"),
		brief(keys.Method, "method"), brief(keys.Instance, "instance"), speed, hint("↑↓ []", "tune"),
		brief(keys.Focus, "panel"), brief(keys.Zoom, "zoom"), brief(keys.Save, "save"), hint("q", "quit"),
		brief(keys.Edit, "edit"), brief(keys.Fork, "fork"), brief(keys.Neighbours, "neighbours"), brief(keys.Rules, "rules"), keys.Help,
	}
}
