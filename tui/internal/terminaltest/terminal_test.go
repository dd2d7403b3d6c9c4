//go:build unix

package terminaltest

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/tui/app"
)

// faultVariable makes the test binary be the program, with two faulty methods added.
const faultVariable = "TABULOOM_TEST_FAULTS"

type faulty struct{ onScreen bool }

func (f faulty) Clone() engine.Method { return f }

func (f faulty) Iterate(s *engine.Search) {
	s.Begin()
	if !f.onScreen {
		panic("a faulty method")
	}
}

// Inspect names a job that is not there, which the panel cannot draw.
func (f faulty) Inspect(s *engine.Search, view *engine.View) {
	if s.Steps() > 0 && f.onScreen {
		view.Insertion = &engine.Insertion{Lifted: []int{1000}}
	}
}

var folder string

func TestMain(m *testing.M) {
	if os.Getenv(faultVariable) != "" {
		methods.Register(&engine.Definition{Name: "faulty-solver", New: func() engine.Method { return faulty{} }},
			&engine.Definition{Name: "faulty-screen", New: func() engine.Method { return faulty{onScreen: true} }})
		app.Main()
	}
	var err error
	folder, err = os.MkdirTemp("", "tabuloom-terminal")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	path := filepath.Join(folder, "tabuloom")
	if output, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", path, "tabuloom").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
})

// command is the built program, with a home of its own.
func command(t testing.TB, home string, args ...string) *exec.Cmd {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(path, args...)
	cmd.Env = []string{"HOME=" + home, "TERM=xterm-256color"}
	return cmd
}

// terminal is a pseudo-terminal that never answers a query.
type terminal struct {
	t           testing.TB
	cmd         *exec.Cmd
	outer, tty  *os.File
	stateBefore *term.State
	changed     chan struct{}

	lock   sync.Mutex
	screen *vt.Emulator
	output strings.Builder
}

func start(t testing.TB, cmd *exec.Cmd) *terminal {
	t.Helper()
	tm := &terminal{t: t, cmd: cmd, screen: vt.NewEmulator(80, 24), changed: make(chan struct{}, 1)}
	var err error
	tm.outer, tm.tty, err = pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	tm.resize(80, 24)
	tm.stateBefore, err = term.GetState(tm.tty.Fd())
	if err != nil {
		t.Fatal(err)
	}
	cmd.Stdout = tm.tty
	cmd.Stderr = tm.tty
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	if cmd.Stdin == nil {
		cmd.Stdin = tm.tty
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		cmd.Process.Kill()
		tm.tty.Close()
		tm.outer.Close()
	})
	go io.Copy(io.Discard, tm.screen) // the emulator blocks until its answers are read
	go io.Copy(tm, tm.outer)
	return tm
}

// Write takes in the program's output.
func (tm *terminal) Write(output []byte) (int, error) {
	tm.lock.Lock()
	defer tm.lock.Unlock()
	tm.output.Write(output)
	select {
	case tm.changed <- struct{}{}:
	default:
	}
	return tm.screen.Write(output)
}

func (tm *terminal) resize(width, height int) {
	tm.lock.Lock()
	defer tm.lock.Unlock()
	tm.screen.Resize(width, height)
	if err := pty.Setsize(tm.outer, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		tm.t.Fatal(err)
	}
}

func (tm *terminal) send(keys string) {
	if _, err := tm.outer.WriteString(keys); err != nil {
		tm.t.Fatal(err)
	}
}

// until waits for the screen, and all output so far, to meet a condition.
func (tm *terminal) until(what string, condition func(screen, output string) bool) {
	tm.t.Helper()
	for timeout := time.After(time.Minute); ; {
		tm.lock.Lock()
		screen := tm.screen.String()
		output := tm.output.String()
		tm.lock.Unlock()
		if condition(screen, output) {
			return
		}
		select {
		case <-tm.changed:
		case <-timeout:
			tm.t.Fatalf("waited in vain for %s:\n%s", what, screen)
		}
	}
}

// expect waits for a pattern on the screen, and returns what its groups match.
func (tm *terminal) expect(pattern string) (match []string) {
	tm.t.Helper()
	expression := regexp.MustCompile(pattern)
	tm.until(pattern, func(screen, _ string) bool {
		match = expression.FindStringSubmatch(screen)
		return match != nil
	})
	return match
}

// ends waits for the program to exit with a code, and to have put the terminal back.
func (tm *terminal) ends(code int) {
	tm.t.Helper()
	defer time.AfterFunc(time.Minute, func() { tm.cmd.Process.Kill() }).Stop()
	if err := tm.cmd.Wait(); tm.cmd.ProcessState.ExitCode() != code {
		tm.t.Errorf("it ended with %v, want exit code %d", err, code)
	}
	tm.isPutBack()
}

func (tm *terminal) isPutBack() {
	tm.t.Helper()
	tm.until("the terminal to be put back", func(_, output string) bool {
		undone := func(set, reset string) bool { return strings.LastIndex(output, reset) > strings.LastIndex(output, set) }
		return undone(ansi.SetModeAltScreenSaveCursor, ansi.ResetModeAltScreenSaveCursor) && undone(ansi.HideCursor, ansi.ShowCursor) &&
			undone(ansi.SetModeMouseButtonEvent, ansi.ResetModeMouseButtonEvent)
	})
	if state, err := term.GetState(tm.outer.Fd()); err != nil || !reflect.DeepEqual(state, tm.stateBefore) {
		tm.t.Error(errors.Join(errors.New("the terminal is left raw"), err))
	}
}
