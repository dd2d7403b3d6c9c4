package server_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/crypto/ssh"

	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/server"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

const jobList = "job\tduration\tdue\rAnvil\t3\t4\rBell\t5\t6\rChain\t2\t3\r"

func (c *class) file(name string, path ...string) string {
	return filepath.Join(c.folder, "students", name, filepath.Join(path...))
}

func TestEachHasAWorkbenchInTheirOwnColoursAndSize(t *testing.T) {
	c := serve(t, nil)
	ada, bob := c.join("ada"), c.sit("bob", "xterm-direct", ssh.Password(classCode)).welcomed()
	ada.types(right+right, "step 2")
	bob.types(right, "step 1")
	if strings.Contains(ada.all(), "38;2;") || !strings.Contains(ada.all(), "38;5;") || !strings.Contains(bob.all(), "38;2;") {
		t.Error("the colours are not each terminal's own")
	}
	check(t, ada.WindowChange(20, 60))
	ada.sees("60×20")
	bob.types("q", "Write down your personal code")
	check(t, bob.Wait())
}

func TestAStudentComesBackAndASecondConnectionTakesOver(t *testing.T) {
	c := serve(t, nil)
	first := c.join("ada")
	first.types(right+right+right, "step 3")
	second := c.rejoin("ada", first.code)
	second.sees("step 3")
	first.sees("somewhere else")
	must(io.WriteString(second.keys, " "))
	eventually(t, "it ran", func() bool { return c.state("ada").Frame.Lanes[0].Steps > 3 })
	second.client.Close()
	eventually(t, "it paused", func() bool { return c.state("ada").Frame.Paused && !c.Students()[0].Present })
	c.rejoin("ada", first.code).sees(fmt.Sprint("step ", c.state("ada").Frame.Lanes[0].Steps))
}

func TestAllSurvivesAKill(t *testing.T) {
	t.Parallel()
	c := serveFolder(t, filepath.Join(t.TempDir(), "class"), "", nil)
	ada := c.join("ada")
	ada.types(pasted(jobList), "Chain")
	ada.types("\r", "Kept as pasted")
	ada.types(" ", "PAUSED")
	ada.types("\x1b[H", "step 0")
	ada.types(right+right, "step 2")
	c.Send("ada", guest.Lesson{Name: "gantt", Page: 1})
	ada.sees("(c) 34")
	ada.types("c\r", "3/5")
	eventually(t, "all was kept", func() bool {
		run, err := runfile.Open(c.file("ada", "kept", "last.run.json"))
		progress, _ := os.ReadFile(c.file("ada", "kept", "progress.json"))
		return err == nil && run.Snapshot.Steps == 2 && strings.Contains(string(progress), `"page":2`)
	})
	// A copy of the folder is what a kill at this moment would leave.
	left := filepath.Join(t.TempDir(), "class")
	eventually(t, "the folder was copied", func() bool { return os.RemoveAll(left) == nil && os.CopyFS(left, os.DirFS(c.folder)) == nil })
	again := serveFolder(t, left, "", nil)
	if again.Code != c.Code || again.Fingerprint != c.Fingerprint || again.letsIn("ada", ssh.Password(c.Code)) {
		t.Fatal("the code, the host key or the roster is lost")
	}
	back := again.rejoin("ada", ada.code)
	back.sees("3/5")
	if place := again.state("ada").Place; place.Answers[1] != 2 {
		t.Errorf("her place is %+v", place)
	}
	back.types("LB", "step 2")
	back.sees("Chain")
	back.types("i", "your own")
}

func TestADamagedRunIsSetAside(t *testing.T) {
	c := serve(t, nil)
	check(t, os.MkdirAll(c.file("ada", "kept"), 0o777))
	check(t, os.WriteFile(c.file("ada", "kept", "last.run.json"), []byte(`{"kind": "run", "form`), 0o666))
	c.rejoin("ada", classCode).sees("set aside")
	must(os.Stat(c.file("ada", "kept", "unopened.run.json")))
}

func TestNoDialogLeadsOutOfTheFolder(t *testing.T) {
	c := serve(t, nil)
	secret := filepath.Join(c.folder, "secret.csv")
	check(t, os.WriteFile(secret, []byte("job,duration\nClassified,3\nOther,4\n"), 0o666))
	const lesson = "tabuloom lesson 2\ntitle: Classified\n# A\ninstance: joinery\nText\n"
	check(t, os.WriteFile(filepath.Join(c.folder, "own.lesson"), []byte(lesson), 0o666))
	ada := c.join("ada")
	for _, path := range []string{"../../secret.csv", "~/../../secret.csv", "/../../secret.csv:1", secret} {
		ada.types("i"+pasted(path), "there is no file")
		ada.types(escape, "Parameters")
	}
	ada.types("i\t\x1b[D\x1b[D", "[Files]")
	ada.types(pasted("../../secret.csv"), "there is no file")
	ada.types(escape, "Parameters")
	c.Send("ada", guest.Lesson{Name: filepath.Join("..", "..", "own.lesson")})
	ada.sees("unknown lesson")
	ada.types("s"+pasted("../../out.csv")+"\r", "Saved")
	ada.types("s"+pasted("~/../bob/out")+"\r", "there is no folder")
	ada.types(escape, "Parameters")
	ada.types("s"+pasted("kept/scores.json")+"\r", "tabuloom's own")
	ada.types(escape, "Parameters")
	ada.types("smine\x1b[A\r", "--method mine")
	must(os.Stat(c.file("ada", "out.csv")))
	must(os.Stat(c.file("ada", "kept", "presets", "mine.json")))
	if strings.Contains(ada.all(), "Classified") || strings.Contains(ada.all(), "students") {
		t.Error("the screen has shown what lies outside the folder")
	}
}

func TestTheLimitsOnInstancesAndStorage(t *testing.T) {
	c := serve(t, func(l *server.Limits) { l.Instance.Operations, l.Storage.Files = 10, 3 })
	ada := c.join("ada")
	ada.types(pasted("duration\r"+strings.Repeat("3\r", 11)), "at most 10 operations")
	ada.types(escape, "Parameters")
	ada.types("i\t\t", "at most 10 operations")
	ada.types(escape, "Parameters")
	ada.types(pasted(strings.Repeat("1,2\r", 80_000)), "250 kB")
	c.Send("ada", guest.Runs{specOf("ta001")})
	ada.sees("this has 100")
	for _, name := range []string{"a", "b", "c"} {
		check(t, os.WriteFile(c.file("ada", name), nil, 0o666))
	}
	ada.types("s\r", "your folder holds at most")
}

func TestAStudentTunesIntoTheirOwnFolderAndKeepsOnlyAFew(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	const up = "\x1b[A"
	ada.types("W"+up+"40"+up+"200\r++", "Ended")
	ada.types("sr.jsonl\r", "Saved")
	if results, err := experiment.Read(c.file("ada", "r.jsonl")); err != nil || len(results.Runs) < 30 {
		t.Errorf("the results are %+v, %v", results, err)
	}
	for range 4 {
		ada.types("w\t\r", "weep")
	}
	ada.sees("you can keep 4")
}

func TestOneStudentDoesNotDisturbAnother(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	c.join("sweeper").types("w\r", "Sweep of anneal")
	c.join("racer").types(strings.Repeat("+", 12)+"f ", "copy of 1")
	c.join("surveyor").types(right+"V", "valleys under")
	c.join("sleeper").types("\x1a", "no shell here")
	c.join("filmer").types(right+"sa.gif\r", "Saved")
	giant := c.join("giant")
	check(t, giant.WindowChange(1<<31-1, 1<<31-1))
	giant.types("\x03", "Write down")

	// This one reads nothing, and sends pieces of escape sequences.
	noisy := must(must(c.dial("noisy", ssh.Password(classCode))).NewSession())
	must(noisy.StdoutPipe())
	keys := must(noisy.StdinPipe())
	check(t, noisy.RequestPty("xterm", 80, 250, nil))
	check(t, noisy.Shell())
	noise := make([]byte, 300)
	for i, random := 0, rand.New(rand.NewPCG(1, 2)); i < len(noise); i++ {
		noise[i] = "\x1b\x1b[[<;;0129MmO~\xff\xc3\x00"[random.IntN(18)]
	}
	must(keys.Write(noise))
	ada.types(right, "step 1")
}

func TestARunThatTakesTooMuchMemoryIsStopped(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	spec := specOf("ta091-5")
	spec.Method = must(methods.Find("genetic"))
	spec.Settings = map[string]string{"population": "100000"}
	c.Send("ada", guest.Runs{spec})
	ada.sees("genetic")
	ada.types(strings.Repeat("+", 12)+" ", "more memory")
	ada.types("mtabu\r", "tabu · seed")
}

// faulty is a problem that panics once it is told to.
type faulty struct {
	models.Problem
	drawing, solving *atomic.Bool
}

func (f faulty) Schedule(sequence models.Sequence) models.Schedule {
	if f.drawing.Load() {
		panic("a planted fault")
	}
	return f.Problem.Schedule(sequence)
}

func (f faulty) NewSolution(sequence models.Sequence) models.Solution {
	if f.solving.Load() {
		panic("a planted fault")
	}
	return f.Problem.NewSolution(sequence)
}

func TestAPanicEndsOneWorkbenchAtMost(t *testing.T) {
	c := serve(t, nil)
	ada, bob := c.join("ada"), c.join("bob")
	spec := specOf("workshop")
	problem := faulty{spec.Problem, new(atomic.Bool), new(atomic.Bool)}
	spec.Problem = problem
	c.Send("bob", guest.Runs{spec})
	bob.sees("workshop")
	eventually(t, "there was a bound", func() bool { return c.state("bob").Reference != nil })
	bob.types("w", "Sweep anneal")
	problem.solving.Store(true)
	bob.types("\r", "planted fault")
	problem.solving.Store(false)
	bob.types(escape, "Sweeps and races")
	bob.types(escape, "Parameters")
	problem.drawing.Store(true)
	bob.types(" ", "workbench has failed")
	if err := <-c.failures; !strings.Contains(err.Error(), "planted fault") {
		t.Errorf("the teacher is told %v", err)
	}
	if strings.Contains(bob.all(), "goroutine") {
		t.Error("the student has been shown a stack trace")
	}
	ada.types(right, "step 1")
	c.rejoin("bob", bob.code).sees("PAUSED")
}
