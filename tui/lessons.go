package tui

import (
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/guide"
)

// openLessons answers the key l.
func openLessons(h dialog.Host) { guide.ShowList(h) }

// startLesson begins the lesson of that name, or in that file. It is rehearsed
// before the screen opens, so that a mistake stays readable in the terminal.
func startLesson(h dialog.Host, name string) error {
	l, err := lesson.Open(name)
	if err != nil {
		return err
	}
	scenes, err := l.Rehearse(h.Context())
	if err == nil {
		guide.Begin(h, l, scenes)
	}
	return err
}
