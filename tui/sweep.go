package tui

import (
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/sweeper"
)

// openSweep answers the key w.
func openSweep(h dialog.Host) { sweeper.Show(h) }
