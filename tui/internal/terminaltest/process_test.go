//go:build unix

package terminaltest

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// These tests run commands without a screen. They wait for what a process says or
// does, never for a time.

// endless runs until it is told to stop, and says so once it has loaded.
const endless = "solve ta011 --method iterated-greedy --target 1 "

const endlessNote = "only the target ends this run"

// process is a command in a folder of its own, whose standard error can be followed.
type process struct {
	*exec.Cmd
	t      *testing.T
	stderr *bufio.Reader
}

func prepare(t *testing.T, folder, line string) *process {
	t.Helper()
	p := &process{Cmd: command(t, folder, strings.Fields(line)...), t: t}
	p.Dir = folder
	p.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return p
}

func (p *process) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p *process) start() *process {
	p.t.Helper()
	if p.Stderr == nil {
		stderr, err := p.StderrPipe()
		p.must(err)
		p.stderr = bufio.NewReader(stderr)
	}
	p.must(p.Start())
	watchdog := time.AfterFunc(time.Minute, func() { p.Process.Kill() })
	p.t.Cleanup(func() {
		watchdog.Stop()
		p.Process.Kill()
	})
	return p
}

func (p *process) says(words string) {
	p.t.Helper()
	for {
		line, err := p.stderr.ReadString('\n')
		if strings.Contains(line, words) {
			return
		} else if err != nil {
			p.t.Fatalf("it ended without saying %q", words)
		}
	}
}

// ends takes the words of os.ProcessState, such as "exit status 0".
func (p *process) ends(want string) {
	p.t.Helper()
	var rest []byte
	if p.stderr != nil {
		rest, _ = io.ReadAll(p.stderr)
	}
	_ = p.Wait()
	if got := p.ProcessState.String(); got != want {
		p.t.Errorf("%v ended with %s, not %s\n%s", p.Args[1:], got, want, rest)
	}
}

// pester repeats a signal for as long as the process is there.
func (p *process) pester(signal syscall.Signal, pause time.Duration) {
	go func() {
		for p.Process.Signal(signal) == nil {
			time.Sleep(pause)
		}
	}()
}

func (p *process) wrote(names ...string) {
	p.t.Helper()
	for _, name := range names {
		if info, err := os.Stat(filepath.Join(p.Dir, name)); err != nil || info.Size() == 0 {
			p.t.Errorf("%v did not write %s", p.Args[1:], name)
		}
	}
}

func newPipe(t *testing.T) (reader, writer *os.File) {
	t.Helper()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		reader.Close()
		writer.Close()
	})
	return reader, writer
}

func closedPipe(t *testing.T) *os.File {
	reader, writer := newPipe(t)
	reader.Close()
	return writer
}

func TestAClosedPipeLosesNoFile(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct{ line, files string }{
		{"solve ta111 --steps 10 --method anneal --json --save a.run.json --export a.csv", "a.run.json a.csv"},
		{"replay a.run.json --export b.csv", "b.csv"},
		{"bench ta001 ta002 --method anneal,tabu --steps 20 --seeds 2", "results.jsonl"},
		{"report --means means.svg --ioh curves.csv", "means.svg curves.csv"},
		{"tune ta001..ta004 --method tabu --vary tenure=3,9 --steps 5 --seeds 2 --save mine", "tune-tabu.jsonl"},
		{"solve ta001 --method mine --steps 5 --save mine.run.json", "mine.run.json"},
		{"reproduce al-nuaimi --instances 1 --seeds 1 --jobs 50", "reproduce-al-nuaimi.jsonl"},
		{"convert workshop --to orlib", ""},
		{"fetch --list all", ""},
	} {
		p := prepare(t, folder, c.line)
		p.Stdout = closedPipe(t)
		p.Stderr = p.Stdout
		p.start().ends("exit status 0")
		p.wrote(strings.Fields(c.files)...)
	}
}

func TestSignalsToEndLoseNothingHoweverOftenTheyCome(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		p := prepare(t, t.TempDir(), endless+"--save a.run.json --export a.png")
		p.Stdout = closedPipe(t)
		p.start().says(endlessNote)
		p.pester(signal, time.Millisecond)
		p.ends("exit status 0")
		p.wrote("a.run.json", "a.png")
	}
}

// stuck prints more than a pipe holds, into one that nobody reads.
func stuck(t *testing.T) *process {
	p := prepare(t, t.TempDir(), "solve ta111 --method anneal --steps 10 --json --save a.run.json --export a.csv")
	reader, writer := newPipe(t)
	p.Stdout = writer
	p.start()
	_, err := reader.Read(make([]byte, 1))
	p.must(err)
	return p
}

func TestAReaderThatTakesNothingDoesNotOutlastASignalToEnd(t *testing.T) {
	p := stuck(t)
	// One Ctrl-C does not kill, even as the second signal.
	p.must(p.Process.Signal(syscall.SIGTERM))
	p.must(p.Process.Signal(syscall.SIGINT))
	p.says("the output was cut short")
	p.ends("exit status 1")
	p.wrote("a.run.json", "a.csv")
}

func TestASecondCtrlCKills(t *testing.T) {
	p := stuck(t)
	p.pester(syscall.SIGINT, 50*time.Millisecond)
	_ = p.Wait()
	// A process that was started with interrupts ignored cannot die of one.
	if got := p.ProcessState.String(); got != "signal: interrupt" && got != "exit status 130" {
		t.Errorf("it ended with %s", got)
	}
	p.wrote("a.run.json")
}

func TestAnInterruptForBothProcessAndGroupCountsOnce(t *testing.T) {
	p := prepare(t, t.TempDir(), endless+"--save a.run.json --export a.png")
	p.Stdout = closedPipe(t) // as when Ctrl-C has ended tee
	p.start().says(endlessNote)
	p.must(p.Process.Signal(syscall.SIGINT))
	p.must(syscall.Kill(-p.Process.Pid, syscall.SIGINT))
	p.ends("exit status 0")
	p.wrote("a.run.json", "a.png")
}

func TestNohupProtectsBench(t *testing.T) {
	nohup, err := exec.LookPath("nohup")
	if err != nil {
		t.Skip(err)
	}
	p := prepare(t, t.TempDir(), "bench ta011 --method anneal --time 50ms --seeds 4 --workers 1")
	p.Path = nohup
	p.Args = append([]string{nohup}, p.Args...)
	p.start().says("4 runs")
	p.pester(syscall.SIGHUP, time.Millisecond)
	p.ends("exit status 0")
}

func TestOneCtrlCEndsTheWaitForInput(t *testing.T) {
	for _, line := range []string{
		"solve in", "convert in", "bench in", "replay in", "report in", "lesson in --check", "in",
		"solve workshop --from in", "solve workshop --method ./in",
	} {
		p := prepare(t, t.TempDir(), line)
		fifo := filepath.Join(p.Dir, "in")
		p.must(syscall.Mkfifo(fifo, 0o600))
		p.start()
		writer, err := os.OpenFile(fifo, os.O_WRONLY, 0) // returns once the process reads
		p.must(err)
		p.must(p.Process.Signal(syscall.SIGINT))
		p.says("interrupted")
		p.ends("exit status 1")
		writer.Close()
	}
}

func TestOneCtrlCEndsTheWaitForStandardInput(t *testing.T) {
	p := prepare(t, t.TempDir(), "solve -")
	reader, writer := newPipe(t)
	p.Stdin = reader
	p.start()
	_, err := writer.Write(make([]byte, 1<<20)) // more than a pipe holds, so it is being read
	p.must(err)
	p.must(p.Process.Signal(syscall.SIGINT))
	p.says("interrupted")
	p.ends("exit status 1")
}
