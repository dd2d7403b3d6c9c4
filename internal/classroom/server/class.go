// Package server serves a class over SSH: each student gets a workbench and a folder,
// and nothing else. Its host steers it through a Class.
package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"
	gossh "golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/roster"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/store/disk"
)

// Limits are what a class may use.
type Limits struct {
	Students int
	// Arriving is the connections that have not logged in yet, and Connections those of one student.
	Arriving, Connections int
	// Login is the time to log in, Idle that without input, and Away how long a workbench
	// waits in memory for a student who has dropped off.
	Login, Idle, Away time.Duration
	// Guess is the pause after a wrong code, and Stall how long a connection may take no output.
	Guess, Stall time.Duration
	Instance     guest.Bulk
	Storage      disk.Quota
}

// DefaultLimits are those that docs/class-server.md states.
var DefaultLimits = Limits{
	Students: 250, Arriving: 300, Connections: 4,
	Login: 2 * time.Minute, Idle: 2 * time.Hour, Away: 5 * time.Minute, Guess: time.Second, Stall: 30 * time.Second,
	Instance: guest.Bulk{Operations: 2000, Setups: 50_000}, Storage: disk.Quota{Bytes: 20e6, Files: 200},
}

// Options say what class is served.
type Options struct {
	Folder string
	// Code lets a student take a name. If "", it is the folder's own random one.
	Code string
	Open guest.Opener
	// Limits are DefaultLimits if zero.
	Limits Limits
	// Log is told who comes and goes, and what fails. Any goroutine may call it. It must not wait.
	Log func(Event)
	// Now is the clock of challenges, in the place of time.Now.
	Now func() time.Time
}

// Event is something that has happened to a student.
type Event struct {
	Name, What string
	// Err, if any, is for the teacher only: it may have paths and a stack trace.
	Err error
}

// Class is a server with its students. Any goroutine may use it.
type Class struct {
	// Code is the class's, and Fingerprint that of the host key.
	Code, Fingerprint string
	// Lessons has those that students can take. The host may add to it.
	Lessons *lesson.Library
	Referee *challenge.Referee

	options     Options
	folder      folder
	claim       io.Closer // of the folder
	roster      *roster.Roster
	ssh         *ssh.Server
	cores       *turn.Pool
	guesses     guesses
	connections connections
	crowd       atomic.Int64 // the screens being shown
	ctx         context.Context
	cancel      context.CancelFunc

	seats   sync.Map   // a *seat by its student's name
	hosting sync.Mutex // held through a reset or removal

	feed   guest.Feed
	orders orders
}

// Open readies the class in a folder, which it makes if need be. It must be closed.
func Open(options Options) (_ *Class, err error) {
	options.Limits = cmp.Or(options.Limits, DefaultLimits)
	c := &Class{options: options, folder: folder(options.Folder), cores: turn.NewPool(runtime.GOMAXPROCS(0) - 1)}
	c.guesses.pause = options.Limits.Guess
	c.connections.limits = options.Limits
	c.claim, err = c.folder.claim()
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			c.claim.Close()
		}
	}()
	c.orders.last, err = c.folder.lastSent()
	if err != nil {
		return nil, err
	}
	hostKey, err := c.folder.hostKey()
	if err != nil {
		return nil, err
	}
	c.Fingerprint = gossh.FingerprintSHA256(hostKey.PublicKey())
	c.Code, err = c.folder.code(options.Code)
	if err != nil {
		return nil, err
	}
	c.roster, err = roster.Open(c.folder.roster(), options.Limits.Students)
	if err != nil {
		return nil, err
	}
	for _, s := range c.roster.All() {
		c.seat(s).answers.Store(new(c.folder.answers(s)))
	}
	c.ssh, err = wish.NewServer(func(s *ssh.Server) error {
		s.AddHostKey(hostKey)
		s.ConnCallback = rememberConnection
		s.ServerConfigCallback = c.logins
		s.Handler = c.guarded(c.shellOrCommand)
		// What is not named here is refused, and so is all forwarding.
		s.ChannelHandlers = map[string]ssh.ChannelHandler{"session": handleSession}
		s.RequestHandlers = map[string]ssh.RequestHandler{}
		s.SubsystemHandlers = map[string]ssh.SubsystemHandler{"sftp": ssh.SubsystemHandler(c.guarded(c.serveSFTP))}
		return nil
	}, ssh.EmulatePty())
	if err != nil {
		return nil, err
	}
	c.Referee, err = challenge.Open(options.Folder, options.Now)
	if err != nil {
		return nil, err
	}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	c.orders.changed, c.orders.kept = make(chan struct{}, 1), make(chan struct{})
	go c.keepOrders()
	c.Lessons, err = lesson.NewLibrary(c.cores.Join(c.ctx))
	return c, err
}

// Serve takes connections until the class is closed.
func (c *Class) Serve(listener net.Listener) error {
	defer context.AfterFunc(c.ctx, func() { listener.Close() })()
	err := c.ssh.Serve(c.connections.accept(listener))
	if errors.Is(err, ssh.ErrServerClosed) || c.ctx.Err() != nil {
		return nil
	}
	return err
}

// Close sends everyone away, and keeps their work.
func (c *Class) Close() {
	c.connections.close()
	var closing sync.WaitGroup
	for _, s := range c.seats.Range {
		closing.Go(func() { c.vacate(s.(*seat), errClosing) })
	}
	closing.Wait()
	if err := c.Referee.Close(); err != nil {
		c.log("The challenge", "could not be kept", err)
	}
	c.cancel()
	c.connections.await()
	<-c.orders.kept
	c.claim.Close()
}

func (c *Class) log(name, what string, err error) {
	if c.options.Log != nil {
		c.options.Log(Event{name, what, err})
	}
}

// Student is a name on the roster, at one moment.
type Student struct {
	Name string
	// Folder is the path of their files.
	Folder string
	// Present says that they are at their workbench.
	Present bool
	// State is nil unless that is open, as it also is for a while after they drop off.
	State *guest.State
	// Answers are as in guest.Progress, also while it is closed.
	Answers map[string]map[int]int
}

// Students lists the roster by name. It does not wait for any workbench.
func (c *Class) Students() (all []Student) {
	for _, s := range c.roster.All() {
		student := Student{Name: s.Name, Folder: c.folder.of(s)}
		seat := c.seat(s)
		if open := seat.open.Load(); open != nil {
			student.Present = open.shown.Load()
			student.State = new(open.State())
			student.Answers = student.State.Answers
		} else if answers := seat.answers.Load(); answers != nil {
			student.Answers = *answers
		}
		all = append(all, student)
	}
	return all
}

func (c *Class) find(name string) (roster.Student, error) {
	s, found := c.roster.Find(name)
	if !found {
		return s, fmt.Errorf("nobody in the class is called %q", name)
	}
	return s, nil
}

// Send passes a message to a student's workbench without waiting, and reports whether that is open to take it.
func (c *Class) Send(name string, message guest.Message) bool {
	s, found := c.roster.Find(name)
	if !found {
		return false
	}
	open := c.seat(s).open.Load()
	return open != nil && open.Send(message)
}

// Reset shuts out whoever has a name, and returns a new personal code for its rightful owner. The files stay.
func (c *Class) Reset(name string) (code string, err error) {
	c.hosting.Lock()
	defer c.hosting.Unlock()
	s, err := c.find(name)
	if err != nil {
		return "", err
	}
	return c.shutOut(s, errReset)
}

// Remove frees a name, and moves its files to the folder "removed".
func (c *Class) Remove(name string) error {
	c.hosting.Lock()
	defer c.hosting.Unlock()
	s, err := c.find(name)
	if err != nil {
		return err
	}
	// The name is freed last, so that nobody takes it with the files.
	if _, err := c.shutOut(s, errRemoved); err != nil {
		return err
	}
	if err := c.Referee.Withdraw(s.Name, c.folder.of(s)); err != nil {
		return err
	}
	if err := c.folder.retire(s); err != nil {
		return err
	}
	c.seats.Delete(s.Name)
	c.orders.forget(s.Name)
	return c.roster.Remove(s)
}

func (c *Class) shutOut(s roster.Student, why error) (code string, err error) {
	code, err = c.roster.Reset(s)
	if err != nil {
		return "", err
	}
	c.connections.dismiss(s.Name, why)
	c.vacate(c.seat(s), why)
	return code, nil
}
