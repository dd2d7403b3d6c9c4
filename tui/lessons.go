package tui

import (
	"fmt"

	"tabuloom/tui/internal/dialog"
)

// openLessons answers the key l.
func openLessons(h dialog.Host) { h.Notice("There are no lessons.") }

// startLesson begins the lesson of that name, or in that file.
func startLesson(_ dialog.Host, name string) error { return fmt.Errorf("there is no lesson %q", name) }
