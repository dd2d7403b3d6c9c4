package server_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/marking"
	"tabuloom/internal/store/runfile"
	"tabuloom/internal/text"
)

// toTheEnd runs at unlimited speed.
const toTheEnd = "++++++++++++ "

const up = "\x1b[A"

func (c *class) challenge(instance string, tries int, terms assignment.Terms) {
	terms.Title = "Challenge"
	terms.Task = "Beat the others."
	plan := challenge.Plan{Assignment: must(assignment.New(terms, specOf(instance).Problem)), Tries: tries, Time: 5 * time.Minute}
	check(c.t, c.Referee.Start(c.t.Context(), plan))
}

func (c *class) pass(d time.Duration) { c.passed.Add(int64(d)) }

func (c *class) row(name string) challenge.Row {
	for _, row := range c.Referee.Board().Rows {
		if row.Name == name {
			return row
		}
	}
	return challenge.Row{}
}

// seated is a student who has joined before, so that no greeting stands in for the workbench's messages.
func (c *class) seated(name string) *screen {
	first := c.join(name)
	s := c.rejoin(name, first.code)
	s.code = first.code
	first.sees("somewhere else")
	return s
}

func (s *screen) begins() *screen {
	s.t.Helper()
	s.sees("Beat the others.")
	s.types("\r", "no score yet")
	return s
}

// refuses waits for one refusal to go before the next is asked for.
func (s *screen) refuses(keys, words string) {
	s.t.Helper()
	s.types(keys, words)
	must(io.WriteString(s.keys, "b"))
	eventually(s.t, "the refusal went", func() bool { return !strings.Contains(s.text(), "Refused") })
}

func TestAChallengeFromItsStartToItsMarks(t *testing.T) {
	c := serve(t, nil)
	ada := c.seated("ada")
	ada.types(right+right, "step 2")
	c.challenge("ta001", 2, assignment.Terms{Evaluations: 2000})
	ada.sees("5:00 left")
	ada.sees("ada, or " + c.row("ada").Alias)
	ada.begins().types(toTheEnd, " 0 evaluations left")
	best := text.Count(c.state("ada").Frame.Lanes[0].BestValue)
	ada.sees("rank 1/1  best " + best)

	c.pass(3 * time.Minute)
	c.Referee.AddTime(time.Minute)
	late := c.join("bob").begins()
	late.sees(" 3:00 ")
	late.types(right, "rank 2/2")
	c.Referee.Hide(true)
	first := c.row("bob").Score

	c.pass(3 * time.Minute)
	must(io.WriteString(late.keys, toTheEnd))
	late.sees("your rank among 2")
	shown := late.text()
	if strings.Contains(shown, "ada") || !strings.Contains(shown, c.row("ada").Alias) || !strings.Contains(shown, best) {
		t.Errorf("with hidden names the result is\n%s", shown)
	}
	ada.sees("Time is up")
	ada.types(escape, "Parameters")
	ada.types("B", "step 2")
	c.Close()

	marks := must(marking.Mark(t.Context(), marking.Find([]string{filepath.Join(c.folder, "challenges", "1")}), marking.Options{}))
	results := string(must(os.ReadFile(filepath.Join(c.folder, "challenges", "1.csv"))))
	for i, value := range []string{best, text.Count(first.Value)} {
		mark := marks[i]
		row := mark.Student + "," + c.row(mark.Student).Alias + "," + mark.Value.String() + ","
		if !mark.Verified || len(mark.Problems) > 0 || text.Grouped(mark.Value.String()) != value || !strings.Contains(results, row) {
			t.Errorf("%s is marked %+v, and the results are\n%s", value, mark, results)
		}
	}
}

func TestTheBudgetOfAChallengeCannotBeDodged(t *testing.T) {
	c := serve(t, nil)
	c.challenge("ta001", 2, assignment.Terms{Evaluations: 600})
	ada := c.seated("ada").begins()
	for _, door := range []string{"f", "M", "w", "W", "i", "l", "B", "F", "e"} {
		ada.refuses(door, "Refused")
	}
	ada.types("rR]r", "try 1/2") // setting up is free
	ada.types(toTheEnd, " 0 evaluations left")
	ada.refuses(" ", "is spent")
	ada.types("\x1b[H", "step 0")
	ada.refuses("]", "a change in the past")
	c.Send("ada", guest.Runs{specOf("garage")})
	c.Send("ada", guest.Notice("Still on."))
	ada.sees("Still on.")
	ada.types("R", "try 2/2")
	ada.types(right+right, "step 2")
	ada.refuses("R", "no other run may begin")

	ada.types("q", "Your work is kept")
	back := c.rejoin("ada", ada.code)
	back.sees("try 2/2")
	back.sees("step 2")
	back.refuses("r", "no other run may begin")
	back.types("H", "Beat the others.")
	back.types("\x18\r", "try 2/2") // ctrl+x leaves an assignment of one's own
	back.types(toTheEnd, " 0 evaluations left")
	if row := c.row("ada"); row.Tried != 2 || row.Score.Value > c.state("ada").Frame.Lanes[0].BestValue {
		t.Errorf("she has %+v with %+v", row, row.Score)
	}
}

func TestHandsOnlyGetsNoHelp(t *testing.T) {
	c := serve(t, nil)
	c.challenge("joinery", challenge.AnyTries, assignment.Terms{Edits: assignment.AnyEdits})
	ada := c.seated("ada").begins()
	for _, door := range []string{" ", "m", "F", "w"} {
		ada.refuses(door, "Refused")
	}
	for _, view := range []string{"v", "V", "d"} {
		ada.refuses(view, "works out schedules")
	}
	ada.types("e]]", "997 edits left")
	ada.sees("rank 1/1")
	c.Referee.End()
	ada.sees("Time is up")
	ada.types("H", "Parameters")
	ada.types("ibakery\r", "anneal · seed") // and not the method that stands in for hands
	if limits := c.run("ada").Spec.Limits; limits.Evaluations != 0 {
		t.Errorf("her own next run has the challenge's %+v", limits)
	}
	c.Close()
	mark := must(marking.Mark(t.Context(), marking.Find([]string{c.Referee.Board().Folder}), marking.Options{}))[0]
	if !mark.Verified || len(mark.Problems) > 0 || mark.Edits != 2 || len(mark.Methods) > 0 ||
		mark.Value.String() != text.Full(float64(c.row("ada").Score.Value)) {
		t.Errorf("%+v is marked %+v", c.row("ada").Score, mark)
	}
}

func TestAChallengeSurvivesAKill(t *testing.T) {
	c := serve(t, nil)
	c.challenge("ta001", 2, assignment.Terms{Evaluations: 600})
	ada, bob := c.seated("ada").begins(), c.seated("bob").begins()
	bob.types(right, "rank 1/2")
	ada.types(toTheEnd, " 0 evaluations left")
	ada.sees("Press r for another try")
	ada.types("R", "try 2/2")
	c.pass(time.Minute)
	ada.types(right+right+right, "step 3")
	ada.client.Close()
	eventually(t, "all was kept", func() bool {
		last, lastErr := runfile.Open(c.file("ada", "kept", "last.run.json"))
		best, bestErr := runfile.Open(filepath.Join(c.folder, "challenges", "1", "ada.run.json"))
		state, _ := os.ReadFile(filepath.Join(c.folder, "server", "challenge.json"))
		return lastErr == nil && bestErr == nil && last.Snapshot.Steps == 3 &&
			best.Snapshot.BestValue == c.row("ada").Score.Value && strings.Contains(string(state), `"tried":2`)
	})
	// A copy of the folder is what a kill at this moment would leave.
	left := filepath.Join(t.TempDir(), "class")
	eventually(t, "the folder was copied", func() bool { return os.RemoveAll(left) == nil && os.CopyFS(left, os.DirFS(c.folder)) == nil })
	again := serveFolder(t, left, classCode, nil)
	back := again.rejoin("ada", ada.code)
	back.sees("4:00  " + c.row("ada").Alias + "  rank 1/2  best " + text.Count(c.row("ada").Score.Value) + "  try 2/2")
	back.sees("step 3")
	back.refuses("r", "no other run may begin")
	again.pass(4 * time.Minute)
	back.sees("your rank among 2")
	again.rejoin("bob", bob.code).sees("your rank among 2") // who was away at the bell
}

func TestARemovedNameLeavesTheChallengeWithItsRun(t *testing.T) {
	c := serve(t, nil)
	c.challenge("ta001", 1, assignment.Terms{Evaluations: 600})
	c.join("rude").begins().types(right, "rank 1/1")
	check(t, c.Remove("rude"))
	moved, _ := filepath.Glob(filepath.Join(c.folder, "removed", "*", "challenge-1.run.json"))
	if board := c.Referee.Board(); len(board.Rows) > 0 || len(must(os.ReadDir(board.Folder))) > 0 || len(moved) != 1 {
		t.Errorf("the board has %+v, and %q were moved", board.Rows, moved)
	}
	c.sit("rude", "", ssh.Password(c.Code)).begins().types(right, "rank 1/1")
}

func TestTheTeacherHoldsAChallengeFromTheirScreen(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("workshop")), c.seated("ada")
	teacher.types("f", "All screens follow")
	ada.sees("FOLLOWING")
	teacher.types(switchView+"c", "workshop: ")
	teacher.types(down+"soon\r", `the minutes cannot be "soon"`)
	teacher.types(up+down+"2"+down+down+"500"+down+down+"tabuu\r", "did you mean tabu")
	teacher.types("\x7f\r", "challenge 2:00")
	ada.sees("3 tries (r) of 500 evaluations")
	ada.sees("only tabu")
	ada.types("\r"+toTheEnd, " 0 evaluations left")
	teacher.sees("1  ada     " + text.Count(c.run("ada").BestValue))
	teacher.types("n", c.row("ada").Alias)
	teacher.types("+", "challenge 3:00")
	ada.sees(" 3:00 ")
	teacher.types("s", "The results are in")
	must(os.Stat(filepath.Join(c.folder, "challenges", "1.csv")))
	teacher.types("ey", "Time is up")
	ada.sees("your rank among 1")
	teacher.types("c", "‹ hidden ›")
	teacher.types(escape, "Time is up")

	path := filepath.Join(t.TempDir(), "own.assignment")
	const head = "tabuloom assignment 1\ntitle: Bread\nbudget: hands only\nBake it.\n"
	check(t, os.WriteFile(path, []byte(head+"generate: flowshop\n"), 0o666))
	teacher.types("c"+down+pasted(path)+"\r", "one instance for all")
	check(t, os.WriteFile(path, []byte(head+"instance: bakery\n"), 0o666))
	teacher.types("\r", "Bread · bakery")
	ada.sees("Bake it.")
	teacher.types(escape, "Students")
	teacher.types("s\r", "End the challenge first?")
	teacher.types("y", "Sent workshop")
	ada.sees("sent you workshop")
}
