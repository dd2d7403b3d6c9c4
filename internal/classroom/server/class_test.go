package server_test

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"io"
	"net"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"golang.org/x/crypto/ssh"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/server"
	"tabuloom/models"
	"tabuloom/tui"
)

const classCode = "open-sesame"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// happens waits for a condition, for as long as a busy machine may need.
func happens(condition func() bool) bool {
	for deadline := time.Now().Add(40 * time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	if !happens(condition) {
		t.Fatal("it never came about that " + what)
	}
}

func specOf(instance string) engine.Spec {
	problem := must(models.NewProblem(must(instances.Load(instance, instances.Options{})).Instance, ""))
	return engine.Spec{Problem: problem, Method: must(methods.Find("anneal")), Seed: 1}
}

// class is a server on loopback.
type class struct {
	*server.Class
	t               *testing.T
	folder, address string
	failures        chan error
	// passed moves the clock of challenges, which otherwise stands.
	passed atomic.Int64
	// member is the context of the last workbench that was opened.
	member atomic.Pointer[context.Context]
}

func serve(t *testing.T, change func(*server.Limits)) *class {
	t.Parallel()
	return serveFolder(t, filepath.Join(t.TempDir(), "class"), classCode, change)
}

func serveFolder(t *testing.T, folder, code string, change func(*server.Limits)) *class {
	limits := server.DefaultLimits
	limits.Guess = time.Millisecond
	if change != nil {
		change(&limits)
	}
	c := &class{t: t, folder: folder, failures: make(chan error, 100)}
	open := tui.ForGuests(tui.Options{Runs: []engine.Spec{specOf("joinery")}, Paused: true})
	c.Class = must(server.Open(server.Options{
		Folder: folder, Code: code, Limits: limits, Now: func() time.Time { return time.Unix(1e9, c.passed.Load()) },
		Open: func(ctx context.Context, g guest.Guest) (guest.Workbench, error) {
			c.member.Store(&ctx)
			return open(ctx, g)
		},
		Log: func(e server.Event) {
			if e.Err != nil {
				c.failures <- e.Err
			}
		},
	}))
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	c.address = listener.Addr().String()
	go c.Serve(listener)
	t.Cleanup(func() {
		c.Close()
		if len(c.failures) > 0 {
			t.Error(<-c.failures)
		}
	})
	return c
}

func newKey() ssh.Signer {
	_, key, _ := ed25519.GenerateKey(nil)
	return must(ssh.NewSignerFromKey(key))
}

func (c *class) dial(name string, ways ...ssh.AuthMethod) (*ssh.Client, error) {
	client, err := ssh.Dial("tcp", c.address, &ssh.ClientConfig{
		User: name, Auth: ways,
		HostKeyCallback: func(_ string, _ net.Addr, key ssh.PublicKey) error {
			if ssh.FingerprintSHA256(key) != c.Fingerprint {
				c.t.Error("the host key is not the one that is shown")
			}
			return nil
		},
	})
	if err == nil {
		c.t.Cleanup(func() { client.Close() })
	}
	return client, err
}

func (c *class) letsIn(name string, ways ...ssh.AuthMethod) bool {
	_, err := c.dial(name, ways...)
	return err == nil
}

func (c *class) state(name string) *guest.State {
	for _, s := range c.Students() {
		if s.Name == name {
			return s.State
		}
	}
	return nil
}

// screen is a student's terminal.
type screen struct {
	t      *testing.T
	client *ssh.Client
	*ssh.Session
	keys io.Writer
	code string

	mutex    sync.Mutex
	terminal *vt.Emulator
	raw      strings.Builder
}

func newScreen(t *testing.T, width, height int) *screen {
	return &screen{t: t, terminal: vt.NewEmulator(width, height)}
}

func (s *screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.raw.Write(p)
	return s.terminal.Write(p)
}

func (s *screen) text() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.terminal.String()
}

func (s *screen) all() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.raw.String()
}

func (s *screen) sees(words string) {
	s.t.Helper()
	if !happens(func() bool { return strings.Contains(s.text(), words) }) {
		s.t.Fatalf("%q never came on\n%s", words, s.text())
	}
}

// types sends keys, and waits for some words.
func (s *screen) types(keys, words string) {
	s.t.Helper()
	must(io.WriteString(s.keys, keys))
	s.sees(words)
}

var personalCode = regexp.MustCompile(`\w{4}-\w{4}-\w{4}`)

func (s *screen) welcomed() *screen {
	s.t.Helper()
	s.sees("personal code")
	eventually(s.t, "the code was whole", func() bool {
		s.code = personalCode.FindString(s.text())
		return s.code != ""
	})
	return s
}

func (c *class) sit(name, term string, ways ...ssh.AuthMethod) *screen {
	s := newScreen(c.t, 100, 30)
	s.client = must(c.dial(name, ways...))
	s.Session = must(s.client.NewSession())
	s.Stdout, s.Stderr = s, s
	s.keys = must(s.StdinPipe())
	check(c.t, s.RequestPty(cmp.Or(term, "xterm-256color"), 30, 100, nil))
	check(c.t, s.Shell())
	return s
}

func (c *class) join(name string) *screen { return c.sit(name, "", ssh.Password(c.Code)).welcomed() }

func (c *class) rejoin(name, code string) *screen { return c.sit(name, "", ssh.Password(code)) }

const right, escape = "\x1b[C", "\x1b"

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }
