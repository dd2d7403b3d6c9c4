package server_test

import (
	"net"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/server"
)

// jammable gives out connections whose writes hang once it is jammed, as when a network's buffers are full.
type jammable struct {
	net.Listener
	jammed, stuck atomic.Bool
}

type jammableConn struct {
	net.Conn
	from   *jammable
	closed chan struct{}
	once   atomic.Bool
}

func (l *jammable) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	return &jammableConn{Conn: conn, from: l, closed: make(chan struct{})}, err
}

func (c *jammableConn) Write(p []byte) (int, error) {
	if c.from.jammed.Load() {
		c.from.stuck.Store(true)
		<-c.closed
	}
	return c.Conn.Write(p)
}

func (c *jammableConn) Close() error {
	if !c.once.Swap(true) {
		close(c.closed)
	}
	return c.Conn.Close()
}

func TestAStalledConnectionHoldsUpNobody(t *testing.T) {
	c := serve(t, nil)
	door := &jammable{Listener: must(net.Listen("tcp", "127.0.0.1:0"))}
	go c.Serve(door)
	byDoor := &class{Class: c.Class, t: t, address: door.Addr().String()}
	ada, bob := c.join("ada"), byDoor.join("bob")
	door.jammed.Store(true)
	must(bob.keys.Write([]byte(right)))
	eventually(t, "a write hung", door.stuck.Load)
	ada.types(right, "step 1")
	c.Send("bob", guest.Runs{specOf("workshop")})
	eventually(t, "his workbench obeyed", func() bool { return c.state("bob").Frame.Lanes[0].Problem.Instance().Name == "workshop" })
	c.sit("bob", "", ssh.Password(bob.code)).sees("workshop")
}

func TestAConnectionThatTakesNoOutputIsEnded(t *testing.T) {
	c := serve(t, func(l *server.Limits) { l.Stall = time.Millisecond })
	door := &jammable{Listener: must(net.Listen("tcp", "127.0.0.1:0"))}
	go c.Serve(door)
	c.address = door.Addr().String()
	client := must(c.dial("bob", ssh.Password(classCode)))
	session := must(client.NewSession())
	check(t, session.RequestPty("xterm", 24, 80, nil))
	door.jammed.Store(true)
	must(session.SendRequest("shell", false, nil)) // without an answer, so that the screen's is the first write
	var ended atomic.Bool
	go func() { ended.Store(client.Wait() != nil) }()
	eventually(t, "the connection was ended", ended.Load)
	eventually(t, "he was away", func() bool { return !c.Students()[0].Present })
}
