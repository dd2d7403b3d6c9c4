package server

import (
	"context"
	"slices"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/guest"
)

const mostSessions = 4 // on one connection

// colourVariables are all that a client may set.
var colourVariables = []string{"COLORTERM", "COLORFGBG", "NO_COLOR"}

// channel is a session's, with only the requests that a class has use for. The library by
// itself grants agent forwarding, keeps any number of variables, and hangs on an unread resize.
type channel struct {
	gossh.NewChannel
	// ended ends with the session or its connection.
	ended   context.Context
	resizes chan guest.Size // has only the newest
}

// channelContext is how a session's handler comes by its channel.
type channelContext struct {
	ssh.Context
	*channel
}

func handleSession(server *ssh.Server, serverConn *gossh.ServerConn, asked gossh.NewChannel, ctx ssh.Context) {
	conn := connectionOf(ctx)
	defer func() {
		if conn.sessions.Add(-1) == 0 && conn.ctx.Err() != nil {
			time.AfterFunc(partingTime/10, func() { conn.Close() }) // a client mostly does so first
		}
	}()
	if conn.sessions.Add(1) > mostSessions {
		_ = asked.Reject(gossh.ResourceShortage, "too many sessions on one connection")
		return
	}
	ended, end := context.WithCancel(conn.ctx)
	defer end()
	c := &channel{NewChannel: asked, ended: ended, resizes: make(chan guest.Size, 1)}
	ssh.DefaultSessionHandler(server, serverConn, c, channelContext{ctx, c})
}

func (c *channel) Accept() (gossh.Channel, <-chan *gossh.Request, error) {
	accepted, requests, err := c.NewChannel.Accept()
	if err != nil {
		return nil, nil, err
	}
	allowed := make(chan *gossh.Request)
	go c.sift(requests, allowed)
	return accepted, allowed, nil
}

func (c *channel) sift(requests <-chan *gossh.Request, allowed chan<- *gossh.Request) {
	const longestRequest = 4096
	defer close(allowed)
	unset := slices.Clone(colourVariables)
	for request := range requests {
		var variable struct{ Name, Value string }
		var window struct{ Columns, Rows, Width, Height uint32 }
		switch kind := request.Type; {
		case len(request.Payload) > longestRequest:
			_ = request.Reply(false, nil)
		case kind == "pty-req" || kind == "shell" || kind == "exec" || kind == "subsystem":
			allowed <- request
		case kind == "env" && gossh.Unmarshal(request.Payload, &variable) == nil && slices.Contains(unset, variable.Name):
			unset = slices.DeleteFunc(unset, func(name string) bool { return name == variable.Name })
			allowed <- request
		case kind == "window-change" && gossh.Unmarshal(request.Payload, &window) == nil:
			select {
			case <-c.resizes:
			default:
			}
			c.resizes <- guest.Size{Width: int(window.Columns), Height: int(window.Rows)}
			_ = request.Reply(true, nil)
		default:
			_ = request.Reply(false, nil)
		}
	}
}
