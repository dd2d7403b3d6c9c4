package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/charmbracelet/ssh"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/roster"
	"tabuloom/internal/reuse/turn"
)

const (
	errNoCommands farewell = "A tabuloom class runs no commands. Connect with plain ssh, or fetch your files with scp or sftp."
	errNoTerminal farewell = "The workbench needs a terminal: connect from one, or add -t."
	errNoFiles    farewell = "This name has no files yet: connect with plain ssh first."
	errNameGone   farewell = "Someone has just taken this name: connect with another."
	errClassFull  farewell = "The class is full: tell your teacher."
)

// session is one use of a connection: a screen or a transfer.
type session struct {
	ssh.Session
	conn    *connection
	ctx     context.Context
	resizes <-chan guest.Size
	writing sync.Mutex // a screen's last write may still hang when the farewell is due
}

// Read starts the idle time anew.
func (s *session) Read(p []byte) (int, error) {
	n, err := s.Session.Read(p)
	if n > 0 && s.conn.name() != "" {
		s.conn.expiry.Reset(s.conn.all.limits.Idle)
	}
	return n, err
}

// Write ends the connection if that has stalled.
func (s *session) Write(p []byte) (int, error) {
	s.writing.Lock()
	defer s.writing.Unlock()
	defer time.AfterFunc(s.conn.all.limits.Stall, func() { s.conn.Close() }).Stop()
	return s.Session.Write(p)
}

// guarded keeps a panic to its session, and tells the client no more than a farewell.
func (c *Class) guarded(serve func(*session) (parting string, err error)) ssh.Handler {
	return func(plain ssh.Session) {
		channel := plain.Context().(channelContext).channel
		s := &session{Session: plain, conn: connectionOf(plain.Context()), ctx: channel.ended, resizes: channel.resizes}
		var parting string
		var err, fault error
		func() {
			defer turn.Survive(&fault)
			parting, err = serve(s)
		}()
		if fault != nil {
			c.log(s.conn.name(), "had a session that failed", fault)
			err = errFault
		}
		defer time.AfterFunc(partingTime, func() { s.conn.Close() }).Stop()
		if parting != "" {
			fmt.Fprintln(s, parting)
		}
		var told io.Writer = s.Stderr()
		if _, _, hasTerminal := s.Pty(); hasTerminal {
			told = s // standard error may overtake the screen's last write, which would then wipe the words out
		}
		if words, ok := errors.AsType[farewell](err); ok {
			fmt.Fprintln(told, words)
		}
		if err != nil {
			_ = s.Exit(1)
		}
	}
}

func (c *Class) shellOrCommand(s *session) (parting string, err error) {
	if s.RawCommand() != "" {
		return "", c.serveSCP(s)
	}
	pty, _, hasTerminal := s.Pty()
	if !hasTerminal {
		return "", errNoTerminal
	}
	student, greeting, err := c.enrol(s.conn)
	if err != nil {
		return "", err
	}
	s.conn.hasScreen.Store(true)
	defer s.conn.hasScreen.Store(false)
	err = c.attend(s.ctx, student, guest.Terminal{
		ReadWriter: s, Environ: s.Environ(), Greeting: greeting,
		Size: guest.Size{Width: pty.Window.Width, Height: pty.Window.Height}, Resizes: s.resizes,
	})
	if !c.roster.Holds(student) { // the code in the greeting opens nothing now
		return "", err
	} else if err == nil && greeting == "" {
		return "Your work is kept: connect again to go on.", nil
	}
	return greeting, err
}

// enrol takes the connection's name, if that is yet to be done. The greeting then has its personal code.
func (c *Class) enrol(conn *connection) (student roster.Student, greeting string, err error) {
	who := conn.identity.Load()
	if who.enrolled {
		return who.student, "", nil
	}
	student, code, err := c.roster.Take(who.student.Name, who.student.Key)
	switch {
	case errors.Is(err, roster.ErrTaken):
		return student, "", errNameGone
	case errors.Is(err, roster.ErrFull):
		return student, "", errClassFull
	case err != nil:
		c.log(who.student.Name, "could not be put on the roster", err)
		return student, "", errFault
	}
	c.connections.admit(conn, student)
	use := "it is your password from now on"
	if student.Key != "" {
		use = "it is your password wherever you lack your SSH key"
	}
	return student, fmt.Sprintf("Welcome, %s. Write down your personal code, %s: %s.", student.Name, code, use), nil
}
