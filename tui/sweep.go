package tui

import "tabuloom/tui/internal/dialog"

// openSweep answers the key w.
func openSweep(h dialog.Host) { h.Notice("Use tabuloom bench --vary.") }
