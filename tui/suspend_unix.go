//go:build unix

package tui

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
)

// suspender hands the terminal back before the process stops, be it for ctrl+z or
// for a signal, and takes it again afterwards. It stands in for Bubble Tea's own
// way, which cannot stop a process that listens for SIGTSTP.
type suspender struct {
	ctx      context.Context
	program  *tea.Program
	signals  chan os.Signal
	released bool
}

type jobControlMsg struct{ signal os.Signal }

// watch passes the signals of job control to the program, until stop is called.
func (s *suspender) watch(program *tea.Program) (stop func()) {
	s.program = program
	s.signals = make(chan os.Signal, 2)
	signal.Notify(s.signals, syscall.SIGTSTP, syscall.SIGCONT)
	go func() {
		for received := range s.signals {
			program.Send(jobControlMsg{received})
		}
	}()
	return func() {
		signal.Stop(s.signals)
		close(s.signals)
	}
}

// filter sees each message before the program does, on its goroutine.
func (s *suspender) filter(_ tea.Model, msg tea.Msg) tea.Msg {
	switch msg := msg.(type) {
	case tea.SuspendMsg:
		s.release()
		// As ctrl+z does elsewhere, it stops the rest of the job too: a script, or go run.
		signal.Ignore(syscall.SIGTSTP)
		_ = syscall.Kill(0, syscall.SIGTSTP)
		signal.Notify(s.signals, syscall.SIGTSTP)
	case jobControlMsg:
		if msg.signal == syscall.SIGCONT {
			return s.resume()
		}
		s.release()
	default:
		return msg
	}
	_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
	return nil
}

func (s *suspender) release() {
	// The shell may have the terminal already, and putting it in order must not stop us halfway.
	signal.Ignore(syscall.SIGTTOU)
	if !s.released {
		_ = s.program.ReleaseTerminal() // fails only if the terminal is gone
		s.released = true
	}
}

// resume draws all anew, even after a SIGSTOP that gave no chance to prepare.
func (s *suspender) resume() tea.Msg {
	s.release()
	// A shell sends no signal when it brings a running job to the foreground.
	for inBackground() && s.ctx.Err() == nil {
		time.Sleep(50 * time.Millisecond)
	}
	if s.ctx.Err() != nil {
		return nil
	}
	if err := s.program.RestoreTerminal(); err != nil {
		return tea.QuitMsg{}
	}
	s.released = false
	return tea.ResumeMsg{}
}

func inBackground() bool {
	foreground, err := unix.IoctlGetInt(int(os.Stdout.Fd()), unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0)
	return err == nil && foreground != own
}
