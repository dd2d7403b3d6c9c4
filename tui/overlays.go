package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/tui/internal/dialog"
)

// overlays are the screens that are plugged in. Either may be nil.
type overlays struct {
	dialog dialog.Dialog
	guide  dialog.Guide
}

// show puts a dialog, or none, in place of the last.
func (o *overlays) show(next dialog.Dialog) {
	closer, closes := o.dialog.(dialog.Closer)
	o.dialog = next
	if closes {
		closer.Close()
	}
}

// dock does the same with a guide.
func (o *overlays) dock(next dialog.Guide) {
	closer, closes := o.guide.(dialog.Closer)
	o.guide = next
	if closes {
		closer.Close()
	}
}

// update gives a message to both.
func (o *overlays) update(h dialog.Host, msg tea.Msg) {
	if o.guide != nil {
		h.Go(o.guide.Update(h, msg))
	}
	if o.dialog != nil {
		h.Go(o.dialog.Update(h, msg))
	}
}
