package tui

import "tabuloom/tui/internal/dialog"

// openSave answers the key s.
func openSave(h dialog.Host) { h.Notice("Quitting keeps the run for --resume.") }
