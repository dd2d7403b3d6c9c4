// Package quietstart keeps Bubble Tea from asking the terminal for its
// background colour while the program is loading. A terminal that does not
// answer would stall every command for five seconds and lose typed keys.
//
// It also hides RUNEWIDTH_EASTASIAN, with which Bubble Tea would count each line
// of a border as two cells, and cut off the right of the screen.
//
// Go initialises a package as soon as its imports are ready. This one imports
// only syscall, so it comes before Bubble Tea, which needs os.
package quietstart

import "syscall"

var (
	restoreTerminal = override("TERM", "dumb")
	restoreWidths   = override("RUNEWIDTH_EASTASIAN", "0")
)

func override(name, value string) (restore func()) {
	before, wasSet := syscall.Getenv(name)
	_ = syscall.Setenv(name, value)
	if wasSet {
		return func() { _ = syscall.Setenv(name, before) }
	}
	return func() { _ = syscall.Unsetenv(name) }
}

// Restore puts the variables back. Call it first thing in main.
func Restore() {
	restoreTerminal()
	restoreWidths()
}
