package lectern

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/keys"
)

// Switch is the key between the class and the teacher's workbench.
var Switch = keys.Bind("ctrl+t", "go to your own workbench, and back", "ctrl+t")

// The keys of the roll.
var (
	sendKey    = keys.Bind("s", "send everyone an instance or a lesson", "s")
	followKey  = keys.Bind("f", "have all screens follow yours; then let go, and each carries on", "f")
	backKey    = keys.Bind("b", "end the following, and send each back to their own work", "b")
	answersKey = keys.Bind("a", "the answers to a lesson's question", "a")
	projectKey = keys.Bind("p enter", "put the chosen student's run on this screen", "p", "enter")
	chooseKey  = keys.Bind("↑↓←→", "choose a student; pgup and pgdown turn the pages", "down", "up")
	acrossKey  = keys.Bind("", "", "right", "left")
	findKey    = keys.Bind("/", "find a student by name", "/")
	resetKey   = keys.Bind("r", "reset the chosen name, for a student who has lost the code", "r")
	removeKey  = keys.Bind("x", "remove the chosen name", "x")
	posterKey  = keys.Bind("j", "how to join, on the whole screen", "j")
	endKey     = keys.Bind("q ctrl+c", "end the class", "q")
)

func (r *Room) doorKeys() (all []key.Binding) {
	for _, door := range r.doors {
		all = append(all, door.Key)
	}
	return all
}

// rollHints begin with those that a narrow screen is to keep.
func (r *Room) rollHints() []key.Binding {
	brief, hint := keys.Brief, keys.Hint
	steering := []key.Binding{brief(sendKey, "send"), brief(followKey, "follow")}
	if r.Leading() {
		steering = []key.Binding{brief(followKey, "let go"), brief(backKey, "back to their own")}
	}
	return slices.Concat(
		[]key.Binding{brief(Switch, "workbench")}, steering, []key.Binding{brief(answersKey, "answers")}, r.doorKeys(),
		[]key.Binding{
			hint("p", "project"), brief(resetKey, "reset"), brief(removeKey, "remove"), brief(findKey, "find"),
			brief(posterKey, "how to join"), hint("q", "end the class"), brief(keys.Help, "keys"),
		})
}

// keyList says what the roll's keys do.
type keyList struct{}

func (keyList) Title() string             { return "The teacher's keys" }
func (keyList) Keys() []key.Binding       { return []key.Binding{keys.Back} }
func (keyList) Key(r *Room, _ tea.KeyMsg) { r.Home() }

func (keyList) Draw(r *Room, c canvas.Canvas) {
	th := r.Workbench.Theme()
	y := 1
	for _, group := range [][]key.Binding{
		append([]key.Binding{Switch, sendKey, followKey, backKey, answersKey}, r.doorKeys()...),
		{chooseKey, findKey, projectKey, resetKey, removeKey},
		{posterKey, keys.Theme, endKey},
	} {
		for _, binding := range group {
			c.Right(9, y, binding.Help().Key, th.Accent.Strong())
			c.Text(11, y, binding.Help().Desc, th.Text)
			y++
		}
		y++
	}
}
