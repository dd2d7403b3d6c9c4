// Package app is the whole tabuloom program, screen and commands. Another
// module registers its own methods and problems and then calls Main.
package app

import (
	"os"

	"tabuloom/internal/cli"
	"tabuloom/tui/app/internal/quietstart"
)

// Main carries out the process's command line, and exits.
func Main() {
	quietstart.Restore()
	work, patience := watchSignals()
	os.Exit(cli.Run(work, os.Args[1:], os.Stdin, output(patience, os.Stdout), output(patience, os.Stderr)))
}
