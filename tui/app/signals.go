package app

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"tabuloom/internal/store/atomicfile"
)

// echoSpan is how soon an interrupt must follow the first to count as the same
// one. Programs such as timeout signal both a process and its group.
const echoSpan = 200 * time.Millisecond

// watchSignals turns signals into requests to end in order, however often they
// come. Only a second Ctrl-C kills. Any of them ends the context work, and
// those that come from no person also end the context patience.
func watchSignals() (work, patience context.Context) {
	// Go dies of a closed standard output unless SIGPIPE is asked for.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	endings := []os.Signal{syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		endings = append(endings, syscall.SIGHUP)
	}
	patience, _ = signal.NotifyContext(context.Background(), endings...)
	work, interrupt := context.WithCancel(patience)
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		<-interrupts
		first := time.Now()
		interrupt()
		for range interrupts {
			if time.Since(first) > echoSpan {
				die()
			}
		}
	}()
	return work, patience
}

// die ends the process by the interrupt itself where it can, so that a shell
// leaves the loop or the script that it is in.
func die() {
	const interruptedCode = 130
	atomicfile.Abandon()
	signal.Reset(os.Interrupt)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(os.Interrupt) == nil {
		time.Sleep(time.Second / 4) // in vain if the process was started with interrupts ignored
	}
	os.Exit(interruptedCode)
}
