package server_test

import (
	"net"
	"sync/atomic"
	"testing"

	"golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/guest"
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
	byDoor := *c
	byDoor.address = door.Addr().String()
	ada, bob := c.join("ada"), byDoor.join("bob")
	door.jammed.Store(true)
	must(bob.keys.Write([]byte(right)))
	eventually(t, "a write hung", door.stuck.Load)
	ada.types(right, "step 1")
	c.Send("bob", guest.Runs{specOf("workshop")})
	eventually(t, "his workbench obeyed", func() bool { return c.state("bob").Frame.Lanes[0].Problem.Instance().Name == "workshop" })
	c.sit("bob", "", ssh.Password(bob.code)).sees("workshop")
}
