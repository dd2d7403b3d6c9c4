// Package quietstart keeps Bubble Tea from asking the terminal for its
// background colour while the program is loading. A terminal that does not
// answer would stall every command for five seconds and lose typed keys.
//
// Go initialises a package as soon as its imports are ready. This one imports
// only syscall, so it comes before Bubble Tea, which needs os.
package quietstart

import "syscall"

var terminal, wasSet = syscall.Getenv("TERM")

func init() { _ = syscall.Setenv("TERM", "dumb") }

// Restore puts TERM back. Call it first thing in main.
func Restore() {
	if wasSet {
		_ = syscall.Setenv("TERM", terminal)
	} else {
		_ = syscall.Unsetenv("TERM")
	}
}
