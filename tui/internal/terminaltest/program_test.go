//go:build unix

package terminaltest

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
)

const right, left = "\x1b[C", "\x1b[D"

func TestStartPauseStepChangeResizeQuitAndResume(t *testing.T) {
	home := t.TempDir()
	tm := start(t, command(t, home))
	tm.expect(`joinery.*anneal.*step [2-9]`)
	tm.send(" ")
	step, _ := strconv.Atoi(tm.expect(`PAUSED +step (\d+) `)[1])
	tm.send(right + right + left)
	stepped := fmt.Sprintf("PAUSED +step %d ", step+1)
	tm.expect(stepped)
	tm.send("\r250\r")
	tm.expect(`temperature \S+ → 250`)
	tm.resize(160, 45)
	tm.expect(`(?s)Pseudo-code ──.*start anew`)
	tm.resize(60, 10)
	tm.expect(`needs 80×24`)
	tm.send("q")
	tm.ends(0)

	tm = start(t, command(t, home, "--resume"))
	tm.expect(stepped)
	tm.expect(`→ 250`)
	tm.send("\x03")
	tm.ends(0)
}

// A query to a terminal that does not answer stalls for five seconds, and
// swallows what is typed meanwhile.
func TestTheTerminalIsAskedNothing(t *testing.T) {
	tm := start(t, command(t, t.TempDir(), "--paused"))
	tm.send("b")
	tm.expect(`PAUSED`)
	tm.send(right)
	tm.expect(`Schedule: best`)
	tm.send("m")
	tm.expect(`Find:`)
	tm.until("no query", func(_, output string) bool {
		if strings.Contains(output, "\x1b]11;?") || strings.Contains(output, ansi.RequestCursorPositionReport) {
			t.Error("the terminal was asked for its background")
		}
		return true
	})
}

func TestASignalPutsTheTerminalBackAndKeepsTheRun(t *testing.T) {
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		home := t.TempDir()
		tm := start(t, command(t, home, "print-shop", "--speed", "100"))
		tm.expect(`step [1-9]`)
		if err := tm.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		tm.ends(0)
		start(t, command(t, home, "--resume")).expect(`print-shop.*PAUSED +step [1-9]`)
	}
}

func TestASignalKeepsEveryLaneOfARace(t *testing.T) {
	home := t.TempDir()
	tm := start(t, command(t, home, "--race", "anneal,tabu,genetic", "--speed", "100"))
	tm.expect(`step [1-9]`)
	tm.send("2")
	tm.expect(`(?s)tabu · seed 1.*Parameters of lane 2`)
	if err := tm.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	tm.ends(0)
	tm = start(t, command(t, home, "--resume"))
	tm.expect(`(?s)tabu · seed 1.*PAUSED.*Parameters of lane 2`)
	tm.send("3")
	tm.expect(`(?s)genetic · seed 1.*Parameters of lane 3`)
}

func TestAPanicPutsTheTerminalBack(t *testing.T) {
	for method, message := range map[string]string{"faulty-solver": "a faulty method", "faulty-screen": "index out of range"} {
		cmd := exec.Command(os.Args[0], "--method", method)
		cmd.Env = []string{"HOME=" + t.TempDir(), "TERM=xterm-256color", faultVariable + "=1"}
		tm := start(t, cmd)
		tm.ends(1)
		tm.until(message, func(_, output string) bool {
			return strings.Contains(output[strings.LastIndex(output, ansi.ResetModeAltScreenSaveCursor):], message)
		})
	}
}

func TestEastAsianWidthsCutNothingOff(t *testing.T) {
	cmd := command(t, t.TempDir(), "--paused")
	cmd.Env = append(cmd.Env, "RUNEWIDTH_EASTASIAN=1")
	start(t, cmd).expect(`Parameters ─+╮`)
}

func TestAnInstanceMayComeDownAPipe(t *testing.T) {
	cmd := command(t, t.TempDir(), "-", "--paused", "--workers", "2")
	piped := `{"format": 1, "name": "piped", "problem": "single", ` +
		`"jobs": [{"due": 1, "operations": [{"machine": 1, "duration": 3}]}]}`
	cmd.Stdin = strings.NewReader(piped)
	tm := start(t, cmd)
	tm.expect(`(?s)piped.*worker=2`)
	tm.send("q")
	tm.ends(0)
}

// BenchmarkPaused reports the share of a core that a paused screen takes.
func BenchmarkPaused(b *testing.B) {
	const span = 10 * time.Second
	used := func(span time.Duration) time.Duration {
		tm := start(b, command(b, b.TempDir(), "--paused"))
		tm.expect(`optimum`)
		time.Sleep(span)
		tm.send("q")
		tm.ends(0)
		return tm.cmd.ProcessState.UserTime() + tm.cmd.ProcessState.SystemTime()
	}
	for b.Loop() {
		b.ReportMetric(100*float64(used(span)-used(0))/float64(span), "%-of-a-core")
	}
}
