package tui

import "github.com/charmbracelet/bubbletea"

// waiting is what is to be done once the runs have carried out all that they were
// sent. Keys typed meanwhile wait too, so that they meet the state that the user expects.
type waiting struct {
	tasks []func()
	keys  []tea.KeyMsg
}

func (w *waiting) busy() bool { return len(w.tasks) > 0 }

func (w *waiting) then(task func()) { w.tasks = append(w.tasks, task) }

// holdKeys makes keys wait, though there is nothing else to do.
func (w *waiting) holdKeys() { w.then(func() {}) }

// release does the tasks, and returns the keys.
func (w *waiting) release() []tea.KeyMsg {
	due := *w
	*w = waiting{}
	for _, task := range due.tasks {
		task()
	}
	return due.keys
}
