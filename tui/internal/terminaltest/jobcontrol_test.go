//go:build unix

package terminaltest

import (
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
)

func (tm *terminal) signal(signal syscall.Signal) {
	tm.t.Helper()
	if err := tm.cmd.Process.Signal(signal); err != nil {
		tm.t.Fatal(err)
	}
}

func (tm *terminal) stops() {
	tm.t.Helper()
	defer time.AfterFunc(time.Minute, func() { tm.cmd.Process.Kill() }).Stop()
	var status syscall.WaitStatus
	// The status of a SIGSTOP reads differently from system to system, so only an end is ruled out.
	if _, err := syscall.Wait4(tm.cmd.Process.Pid, &status, syscall.WUNTRACED, nil); err != nil || status.Exited() || status.Signaled() {
		tm.t.Fatalf("it did not stop: %v, %v", status, err)
	}
}

// redraws waits for the screen to be set up for the given time, and drawn whole.
func (tm *terminal) redraws(time int) {
	tm.t.Helper()
	tm.until("the screen to be drawn anew", func(_, output string) bool {
		parts := strings.Split(output, ansi.SetModeAltScreenSaveCursor)
		last := parts[len(parts)-1]
		return len(parts) == time+1 && strings.Contains(last, "PAUSED") && strings.Contains(last, ansi.SetModeMouseButtonEvent)
	})
}

func TestAStopPutsTheTerminalBackAndGoingOnRedraws(t *testing.T) {
	tm := start(t, command(t, t.TempDir(), "--paused"))
	tm.expect(`PAUSED +step 0`)
	for i, stop := range []func(){
		func() { tm.signal(syscall.SIGTSTP) }, func() { tm.send("\x1a") }, func() { tm.signal(syscall.SIGTSTP) },
	} {
		stop()
		tm.stops()
		tm.isPutBack()
		tm.signal(syscall.SIGCONT)
		tm.redraws(i + 2)
	}
	tm.signal(syscall.SIGSTOP)
	tm.stops()
	tm.signal(syscall.SIGCONT)
	tm.redraws(5)
	tm.send(right)
	tm.expect(`PAUSED +step 1 `)
	tm.send("q")
	tm.ends(0)
}

// underBash types a command line into an interactive shell, which has job control.
func underBash(t *testing.T, home, arguments string) *terminal {
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Skip(err)
	}
	program := command(t, home)
	shell := exec.Command(bash, "--norc", "-i")
	shell.Env = append(program.Env, "PS1=ready>", "program="+program.Path)
	tm := start(t, shell)
	tm.expect(`ready>`)
	tm.send(`"$program" ` + arguments + "\r")
	return tm
}

// resumes waits for a run to be kept by a process that is not the test's own child.
func resumes(t *testing.T, home, pattern string) {
	t.Helper()
	for began := time.Now(); time.Since(began) < time.Minute; time.Sleep(20 * time.Millisecond) {
		if output, _ := command(t, home, "--resume").CombinedOutput(); strings.Contains(string(output), "needs a terminal") {
			start(t, command(t, home, "--resume")).expect(pattern)
			return
		}
	}
	t.Error("the run was not kept")
}

func TestAJobThatIsStoppedMayGoToTheBackgroundAndBeEndedThere(t *testing.T) {
	home := t.TempDir()
	tm := underBash(t, home, "print-shop --paused")
	tm.expect(`PAUSED +step 0`)
	tm.send("\x1a")
	tm.expect(`(?s)Stopped.*ready>`)
	tm.send("bg; fg\r")
	tm.redraws(2)
	tm.send(right)
	tm.expect(`PAUSED +step 1 `)
	tm.send("\x1a")
	tm.expect(`(?s)Stopped.*Stopped.*ready>`)
	tm.send("kill %1\r")
	resumes(t, home, `print-shop.*PAUSED +step 1 `)
}

func TestAHangUpFromShellAndTerminalKeepsTheRun(t *testing.T) {
	home := t.TempDir()
	tm := underBash(t, home, "print-shop --speed 100")
	tm.expect(`step [1-9]`)
	// Bash passes it on to its job, which gets another when bash has gone.
	tm.signal(syscall.SIGHUP)
	if _, err := tm.cmd.Process.Wait(); err != nil {
		t.Fatal(err)
	}
	resumes(t, home, `print-shop.*PAUSED +step [1-9]`)
}
