package tui

import (
	"tabuloom/instances"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
)

// openInstances answers the key i.
func openInstances(h dialog.Host) { h.Notice("Name an instance on the command line.") }

// askReading asks at the start how a doubtful file is to be read, and gives the answer to open.
func askReading(_ dialog.Host, doubt *instances.AmbiguousError, _ func(*models.Instance) error) error {
	return doubt
}
