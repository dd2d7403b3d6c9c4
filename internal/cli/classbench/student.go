package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/ssh"
)

const (
	width, height = 100, 30
	// keyEvery is the mean time between timed keys. One that has not shown within patience is lost.
	keyEvery, patience = 2 * time.Second, 5 * time.Second
)

// student keeps a run going. The key that is timed is space, which has shown when the
// screen says PAUSED: that takes the way to the solver and back.
type student struct {
	client *ssh.Client
	keys   io.Writer
	// paused has the times at which the screen said so.
	paused        chan time.Time
	received, got atomic.Int64 // bytes and reads

	// These are its figures, once it has worked.
	delays       []time.Duration
	lost         int
	bytes, reads int64
}

func join(address, name string, unlimited bool) (*student, error) {
	// The server is this program's own child, on loopback.
	config := &ssh.ClientConfig{User: name, Auth: []ssh.AuthMethod{ssh.Password(code)}, HostKeyCallback: ssh.InsecureIgnoreHostKey()}
	client, err := ssh.Dial("tcp", address, config)
	if err != nil {
		return nil, err
	}
	session, err := client.NewSession()
	if err != nil {
		return nil, err
	}
	keys, inErr := session.StdinPipe()
	screen, outErr := session.StdoutPipe()
	if err := errors.Join(inErr, outErr, session.RequestPty(*term, height, width, nil), session.Shell()); err != nil {
		return nil, err
	}
	s := &student{client: client, keys: keys, paused: make(chan time.Time, 1)}
	go s.watch(screen)
	if unlimited {
		s.press(strings.Repeat("+", 12))
	}
	return s, nil
}

func (s *student) press(keys string) { _, _ = io.WriteString(s.keys, keys) } // a key that is lost is counted

// watch goes on from every pause at once, also from the one at a run's end.
func (s *student) watch(screen io.Reader) {
	buffer := make([]byte, 1<<16)
	for {
		n, err := screen.Read(buffer)
		if err != nil {
			return
		}
		s.received.Add(int64(n))
		s.got.Add(1)
		if bytes.Contains(buffer[:n], []byte("PAUSED")) {
			select {
			case s.paused <- time.Now():
			default:
			}
			s.press(" ")
		}
	}
}

func (s *student) work(ctx context.Context) {
	bytes, reads := s.received.Load(), s.got.Load()
	for {
		select {
		case <-ctx.Done():
			s.bytes, s.reads = s.received.Load()-bytes, s.got.Load()-reads
			return
		case <-time.After(keyEvery/2 + rand.N(keyEvery)):
			s.timeKey()
		}
	}
}

func (s *student) timeKey() {
	select {
	case <-s.paused:
	default:
	}
	pressed := time.Now()
	s.press(" ")
	select {
	case shown := <-s.paused:
		s.delays = append(s.delays, max(shown.Sub(pressed), 0))
	case <-time.After(patience):
		s.delays = append(s.delays, patience)
		s.lost++
		s.press(" ")
	}
}
