package tui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/marking"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/store/runfile"
)

const usualTerms = "generate: crauwels jobs=12\nmethods: anneal tabu descent\nbudget: 2000\nedits: 2"

func writeAssignment(t *testing.T, directives string) *assignment.Assignment {
	t.Helper()
	content := "tabuloom assignment 1\ntitle: Week 3: the queue\nMake it cheap.\n" + directives
	if err := os.WriteFile("week3.assignment", []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	a, err := assignment.Open(disk.Own, "week3.assignment")
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// atWork has Ada before the first step of an assignment.
func atWork(t *testing.T, directives string) (classroom, *assignment.Assignment) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	a := writeAssignment(t, directives)
	c := classroom{drive(t, Options{Assignment: a, Student: "Ada"}, 80, 24), t}
	c.Press("enter")
	return c, a
}

func (c classroom) spendBudget() { c.GoTo(1e6) }

// marked saves the run as it stands, and marks it.
func (c classroom) marked(a *assignment.Assignment) marking.Row {
	c.t.Helper()
	saved := c.model.onScreen()
	all := saved.All()
	if err := saved.Rules.HandIn().Save(disk.Own, "now.run.json", true, all.Lanes, all.References, 0); err != nil {
		c.t.Fatal(err)
	}
	return markOf(c.t, a, "now.run.json")
}

func markOf(t *testing.T, a *assignment.Assignment, path string) marking.Row {
	t.Helper()
	rows, err := marking.Mark(t.Context(), marking.Find([]string{path}), marking.Options{Assignment: a, Patience: patience})
	if err != nil || !rows[0].Verified || len(rows[0].Problems) > 0 {
		t.Fatalf("it is marked as %+v, %v", rows, err)
	}
	return rows[0]
}

func TestAStudentGoesFromTheFileToAHandInAndBack(t *testing.T) {
	c := newClassroom(t, Options{})
	a := writeAssignment(t, usualTerms)
	c.Press("i", "tab")
	c.Type("week3")
	c.await("an assignment")
	c.Press("enter", "enter")
	c.want("a name needs a letter")
	c.Type("Ada Lovelace")
	c.Press("enter")
	c.want("Make it cheap.")
	c.want("2,000 evaluations in one run")
	c.Press("enter")
	c.want("2,000 evaluations left 2 edits left")
	c.GoTo(500)
	c.Press("m", "tab")
	c.Type("tabu")
	c.Press("enter")
	c.spendBudget()
	c.want("The budget is spent")
	c.Press("e", "]", "esc", "s", "enter")
	const name = "ada-lovelace-week-3.run.json"
	c.await("Saved " + name)

	row := markOf(t, a, name)
	if row.Student != "Ada Lovelace" || row.Edits != 1 || row.Changes != 1 || !slices.Equal(row.Methods, []string{"anneal", "tabu"}) ||
		row.Value.String() != fmt.Sprint(c.Snapshot().BestValue) {
		t.Errorf("it is marked as %+v", row)
	}
	file, err := runfile.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	rules, _ := assignment.Carried(file)
	again := classroom{drive(t, Options{Saved: &Saved{Snapshot: file.Snapshot, Rules: rules}}, 80, 24), t}
	again.want("0 evaluations left 1 edit left")
	again.Press("space")
	again.want("Refused: the budget of 2,000 evaluations is spent")
}

func TestEveryWayRoundTheRulesIsRefusedWithAReason(t *testing.T) {
	c, a := atWork(t, usualTerms)
	c.spendBudget()
	before := c.Snapshot()
	for pressed, reason := range map[string]string{
		"f": "budget is for one run", "M": "budget is for one run", "w": "budget is for one run", "W": "budget is for one run",
		"i": "its own instance", "l": "its own instance", "B": "its own instance",
		"V": "the landscape works out", "v": "the list of neighbours works out", "d": "the table of dispatching rules works out",
		"F": "a typed order moves every job", "space": "is spent", "right": "is spent", "n": "is spent",
	} {
		c.Press(pressed)
		c.want("Refused:")
		c.want(reason)
	}
	c.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("job,duration\nA,1\nB,2"), Paste: true})
	c.want("its own instance")
	for range 20 {
		c.Press("tab")
		if c.model.homework.closed[c.model.board.Focus()] != nil {
			t.Errorf("tab leads to the %s", c.model.board.Focus())
		}
	}
	c.Press("s")
	wantNone(t, c.Driver, "landscape")
	c.Press("esc")
	if row := c.marked(a); row.Evaluations != before.Evaluations || len(c.Snapshot().Spec.Changes) > 0 {
		t.Errorf("the run has changed, to %+v", row)
	}
}

func TestOnlyAllowedMethodsAndTheirPresetsAreOffered(t *testing.T) {
	c, a := atWork(t, usualTerms)
	for name, spec := range map[string]string{"my-tabu": "tabu tenure=3", "my-genetic": "genetic population=10"} {
		run := specsOf(t, c.Snapshot().Problem, spec)[0]
		if _, err := presets.Save(disk.Own, name, run.Method, run.Settings, true); err != nil {
			t.Fatal(err)
		}
	}
	c.Press("m")
	c.want("2 of 4")
	wantNone(t, c.Driver, "genetic", "crauwels-", "race")
	c.Type("my-tabu")
	c.Press("enter")
	c.spendBudget()
	if row := c.marked(a); row.Settings["tenure"] != "3" {
		t.Errorf("it is marked as %+v", row)
	}

	// The run itself refuses what no dialog offers.
	genetic := specsOf(t, c.Snapshot().Problem, "genetic")[0]
	c.model.runs.apply(engine.Change{Kind: engine.MethodChange, Method: genetic.Method})
	c.Send(nil)
	c.want("allows anneal, tabu and descent, not genetic")
	if c.model.open(genetic) == nil {
		t.Error("another method has opened")
	}
}

func TestSteppingBackGivesBackOnlyWhatItUndoes(t *testing.T) {
	c, a := atWork(t, usualTerms)
	c.GoTo(100)
	c.Press("e", "]", "]", "]")
	c.want("allows 2 edits, not 3")
	c.spendBudget()
	c.Press("e")
	c.want("allows 2 edits, not 3")
	c.GoTo(50)
	c.want(fmt.Sprintf("1,%d evaluations left 2 edits left", 1000-c.Snapshot().Evaluations))
	c.Press("s")
	c.want("later steps do not count. The end key goes on.")
	c.Press("esc")
	if row := c.marked(a); row.Edits != 0 || row.Value.String() != fmt.Sprint(c.Snapshot().BestValue) {
		t.Errorf("at step 50 it is marked as %+v", row)
	}
	c.Press("e", "]", "esc")
	c.spendBudget()
	if row := c.marked(a); row.Edits != 1 {
		t.Errorf("with a new future it is marked as %+v", row)
	}
}

func TestTheObjectiveStaysAndATradeOffIsNoSingleEdit(t *testing.T) {
	c, a := atWork(t, "instance: bakery\nbudget: 500\nedits: 1")
	c.spendBudget()
	c.model.parameters.choose("Tmax")
	c.Press("]")
	c.want("the factor of Tmax may not change")
	c.Press("o", "enter")
	c.want("moves many jobs at once")
	c.marked(a)
}

func TestHandsOnlyShowsTheScheduleAndRunsNoMethod(t *testing.T) {
	c, a := atWork(t, "instance: workshop\nbudget: hands only")
	c.want("Hands only: press e")
	wantNone(t, c.Driver, "Parameters", "space")
	for _, pressed := range []string{"space", "m", "]", "enter"} {
		c.Press(pressed)
		c.want("no method may run")
	}
	c.Press("right", "e", "]", "]", "]")
	c.want("3 edits made")
	if row := c.marked(a); row.Edits != 3 || row.Evaluations > 1 {
		t.Errorf("it is marked as %+v", row)
	}
}

func TestWhatIsDoneAfterLeavingAnAssignmentIsNotBroughtBack(t *testing.T) {
	c, a := atWork(t, usualTerms)
	c.spendBudget()
	left := c.Snapshot().Steps
	c.Press("H", "ctrl+x", "space", "space")
	c.GoTo(left + 100)
	if c.model.onScreen().Rules != nil || c.Snapshot().Steps != left+100 {
		t.Fatalf("the rules still hold:\n%s", c.Text())
	}
	c.Press("B")
	c.want("0 evaluations left")
	c.marked(a)
	if c.Snapshot().Steps != left {
		t.Errorf("it is back at step %d, not %d", c.Snapshot().Steps, left)
	}
}

func TestAnAssignmentThatComesAgainLosesNoWorkAndNorDoesLeavingIt(t *testing.T) {
	c := newClassroom(t, Options{})
	c.GoTo(7)
	for range 2 {
		if err := c.model.assign(writeAssignment(t, usualTerms), "Ada"); err != nil {
			t.Fatal(err)
		}
		c.Press("enter", "right")
	}
	c.want("step 2")
	c.Press("H", "ctrl+x")
	c.want("workshop")
	c.want("step 7")
	c.Press("B")
	c.want("step 2")
	c.want("evaluations left")
}

func TestARunAtTheLowerBoundStopsThoughItHasNoNeighbourToSpendItsBudgetOn(t *testing.T) {
	c, a := atWork(t, "generate: jobshop jobs=12 machines=2\nmethods: tabu\nbudget: 100000")
	c.spendBudget()
	c.want("is proved optimal, so the run has stopped")
	c.marked(a)
}

// postbox is a class that keeps what it is sent.
type postbox struct {
	*stillClass
	sent []guest.Message
}

func (p *postbox) SendAll(message guest.Message) { p.sent = append(p.sent, message) }
func (p *postbox) Admit(guest.Bulk) error        { return nil }

func TestTheTeacherSendsTheAssignmentAndNotTheirOwnInstanceOfIt(t *testing.T) {
	t.Chdir(t.TempDir())
	a, class := writeAssignment(t, usualTerms), &postbox{stillClass: &stillClass{}}
	teacher := teacherOf(t, class.stillClass, Options{Assignment: a, Student: "Teacher"})
	teacher.room.Class = class
	teacher.Update(keyNamed("s"))
	teacher.Update(keyNamed("enter"))
	if !slices.Equal(class.sent, []guest.Message{guest.Assign{Assignment: a}}) {
		t.Errorf("the class gets %+v:\n%s", class.sent, teacher.screenAt(80, 24))
	}
}

// The screen and the marker agree: whatever a student can do is marked without a problem.
func TestRandomKeysUnderAnAssignmentBreakNoRule(t *testing.T) {
	away := []string{"H", "?", "h", "z", "r", "R", "space", " ", "n"}
	names := slices.DeleteFunc(monkeyKeys(), func(name string) bool { return slices.Contains(away, name) })
	for range 12 {
		names = append(names, "e", "]", "[", "down", "right", "a")
	}
	edits := 0
	for i, instance := range []string{"workshop", "bakery", "print-shop", "garage", "garage-fuzzy", "paint", "printers", "toolroom"} {
		for _, budget := range []string{"300", "hands only"} {
			t.Run(instance+" "+budget, func(t *testing.T) {
				random := rand.New(rand.NewPCG(*monkeySeed, uint64(i)))
				c, a := atWork(t, fmt.Sprintf("instance: %s\nbudget: %s\nedits: 6", instance, budget))
				for action := range 4 * *monkeyActions {
					switch draw := random.IntN(20); {
					case draw == 0:
						c.GoTo(random.Int64N(300))
					case draw < 4:
						c.Drag(random.IntN(50), 3+random.IntN(8), random.IntN(50), 3+random.IntN(8))
					default:
						c.Press(names[random.IntN(len(names))])
					}
					if action%40 == 39 {
						c.model.pauseIfLive()
						c.Send(nil)
						edits += c.marked(a).Edits
					}
				}
			})
		}
	}
	if edits < 20 {
		t.Errorf("only %d edits were marked", edits)
	}
}
