package tui

import (
	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/picker"
)

// openInstances answers the key i.
func openInstances(h dialog.Host) { picker.Show(h) }

// askReading asks at the start how a doubtful file is to be read, and gives the answer to open.
func askReading(h dialog.Host, doubt *instances.AmbiguousError, open func(*models.Instance) error) error {
	picker.Ask(h, doubt, open)
	return nil
}
