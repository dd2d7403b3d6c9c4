package server

import (
	"context"
	"net"
	"net/netip"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/ssh"
	"golang.org/x/time/rate"

	"tabuloom/internal/classroom/roster"
)

const (
	// The bytes a second in and out of one connection, which may each come a megabyte ahead.
	readRate, writeRate, byteBurst = 500_000, 4_000_000, 1 << 20
	// acceptRate is the connections a second, as each costs a key exchange.
	acceptRate = 100
	// partingTime is what a connection that is sent away gets to read why.
	partingTime = 3 * time.Second
)

// identity is whom a connection has logged in as. Unless enrolled, the name is yet to be taken.
type identity struct {
	student  roster.Student
	enrolled bool
}

// connection is a client's, from before it has logged in.
type connection struct {
	net.Conn
	all     *connections
	address netip.Addr
	in, out *rate.Limiter
	// ctx ends, with the reason, when it is sent away or closed.
	ctx    context.Context
	cancel context.CancelCauseFunc
	expiry *time.Timer // of the time to log in, and then of the idle time

	identity     atomic.Pointer[identity]
	guessedWrong atomic.Bool
	hasScreen    atomic.Bool
	sessions     atomic.Int32
}

type connectionKey struct{}

func rememberConnection(ctx ssh.Context, conn net.Conn) net.Conn {
	ctx.SetValue(connectionKey{}, conn)
	return conn
}

func connectionOf(ctx context.Context) *connection { return ctx.Value(connectionKey{}).(*connection) }

func (c *connection) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	time.Sleep(c.in.ReserveN(time.Now(), min(n, byteBurst)).Delay())
	return n, err
}

func (c *connection) Write(p []byte) (int, error) {
	time.Sleep(c.out.ReserveN(time.Now(), min(len(p), byteBurst)).Delay())
	return c.Conn.Write(p)
}

func (c *connection) Close() error {
	c.cancel(net.ErrClosed)
	c.all.forget(c)
	return c.Conn.Close()
}

// dismiss ends its sessions, which tell why, and then closes it.
func (c *connection) dismiss(why error) {
	c.cancel(why)
	if c.sessions.Load() == 0 {
		go c.Close()
	} else {
		time.AfterFunc(partingTime, func() { c.Close() })
	}
}

// sleep reports false if the connection ends meanwhile.
func (c *connection) sleep(pause time.Duration) bool {
	select {
	case <-time.After(pause):
	case <-c.ctx.Done():
	}
	return c.ctx.Err() == nil
}

// name is "" until the connection is a student's.
func (c *connection) name() string {
	if who := c.identity.Load(); who != nil && who.enrolled {
		return who.student.Name
	}
	return ""
}

// connections keeps them within the limits.
type connections struct {
	limits Limits

	mutex  sync.Mutex
	open   []*connection // oldest first
	closed bool
	gone   sync.WaitGroup
}

type listener struct {
	net.Listener
	all  *connections
	pace *rate.Limiter
}

func (all *connections) accept(from net.Listener) net.Listener {
	return listener{from, all, rate.NewLimiter(acceptRate, all.limits.Arriving)}
}

func (l listener) Accept() (net.Conn, error) {
	time.Sleep(l.pace.Reserve().Delay())
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return l.all.add(conn)
}

func (all *connections) add(conn net.Conn) (net.Conn, error) {
	c := &connection{
		Conn: conn, all: all, address: originOf(conn.RemoteAddr().String()),
		in: rate.NewLimiter(readRate, byteBurst), out: rate.NewLimiter(writeRate, byteBurst),
	}
	c.ctx, c.cancel = context.WithCancelCause(context.Background())
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if all.closed {
		conn.Close()
		return nil, ssh.ErrServerClosed
	}
	c.expiry = time.AfterFunc(all.limits.Login, func() { c.dismiss(errIdle) })
	if arriving := all.named(""); len(arriving) >= all.limits.Arriving {
		leastDeserving(arriving).dismiss(errTooMany)
	}
	all.open = append(all.open, c)
	all.gone.Add(1)
	return c, nil
}

// leastDeserving is the oldest of those that have guessed wrong, or else of those from the
// busiest address. To refuse the newest would let anyone who holds connections open shut the door.
func leastDeserving(arriving []*connection) *connection {
	if at := slices.IndexFunc(arriving, func(c *connection) bool { return c.guessedWrong.Load() }); at >= 0 {
		return arriving[at]
	}
	counts := map[netip.Addr]int{}
	for _, c := range arriving {
		counts[c.address]++
	}
	return slices.MaxFunc(arriving, func(a, b *connection) int { return counts[a.address] - counts[b.address] })
}

// named lists a student's connections that have not been sent away. The mutex is held.
func (all *connections) named(name string) []*connection {
	return slices.DeleteFunc(slices.Clone(all.open), func(c *connection) bool { return c.name() != name || c.ctx.Err() != nil })
}

// admit makes a connection a student's. If they have too many, the oldest without a screen goes.
func (all *connections) admit(c *connection, student roster.Student) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if own := all.named(student.Name); len(own) >= all.limits.Connections {
		own[max(slices.IndexFunc(own, func(c *connection) bool { return !c.hasScreen.Load() }), 0)].dismiss(errTooMany)
	}
	c.identity.Store(&identity{student: student, enrolled: true})
	c.expiry.Reset(all.limits.Idle)
}

func (all *connections) forget(c *connection) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if at := slices.Index(all.open, c); at >= 0 {
		c.expiry.Stop()
		all.open = slices.Delete(all.open, at, at+1)
		all.gone.Done()
	}
}

func (all *connections) dismiss(name string, why error) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	for _, c := range all.named(name) {
		c.dismiss(why)
	}
}

// close sends all away and takes no more. await then waits until they have gone.
func (all *connections) close() {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	all.closed = true
	for _, c := range all.open {
		c.dismiss(errClosing)
	}
}

func (all *connections) await() { all.gone.Wait() }
