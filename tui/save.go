package tui

import (
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/saver"
)

// openSave answers the key s.
func openSave(h dialog.Host) { saver.Show(h) }
