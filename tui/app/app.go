// Package app is the whole tabuloom program, screen and commands. Another
// module registers its own methods and problems and then calls Main.
package app

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"tabuloom/internal/cli"
	"tabuloom/tui/app/internal/quietstart"
)

// Main carries out the process's command line, and exits.
func Main() {
	quietstart.Restore()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	// The first signal asks for an orderly end; a second one kills.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
