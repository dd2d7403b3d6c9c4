package arena

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/challenge"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/store/disk"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/lectern"
	"tabuloom/tui/internal/menu"
	"tabuloom/tui/internal/sketch"
)

const ownInstance, handsOnly, anyNumber = "my workbench's", "hands only", "any"

// form sets a challenge up.
type form struct {
	menu.Form
	instance, minutes, names, budget, tries, methods *menu.Field

	refusal error
	sketch  sketch.Sketch
}

func newForm() *form {
	f := &form{
		instance: stepping("Instance", "That of your own workbench, with its objective. Or type a name such as ta011, "+
			"an instance's file, or an assignment's file, which brings its own task and rules.", ownInstance, ownInstance),
		minutes: stepping("Minutes", "You can add time, or end early.", "5", "1", "2", "3", "5", "10", "15", "20", "30", "45", "60"),
		names:   menu.NewField("Names", "Hidden names are animals on the board. Each student is told their own.", "shown"),
		budget: stepping("Budget", "The evaluations of one run, with no edits by hand. With hands only, no method runs.",
			"10,000", handsOnly, "1,000", "3,000", "10,000", "30,000", "100,000", "1,000,000"),
		tries: stepping("Tries", "How many runs each student may make. The best counts.", "3", "1", "2", "3", "5", "10", anyNumber),
		methods: stepping("Methods", "Any but exact, or those that you type. Students begin with the first.",
			anyNumber, anyNumber, "anneal", "tabu", "anneal threshold tabu genetic"),
	}
	f.names.Choices = []string{"shown", "hidden"}
	f.Fields = []*menu.Field{f.instance, f.minutes, f.names, f.budget, f.tries, f.methods}
	return f
}

// stepping is a field in which ← and → go through some usual values, and any other can be typed.
func stepping(label, help, value string, usual ...string) *menu.Field {
	field := menu.NewField(label, help, value)
	field.Step = func(value string, direction int) string {
		at := slices.Index(usual, value)
		if at < 0 {
			return usual[0]
		}
		return usual[min(max(at+direction, 0), len(usual)-1)]
	}
	return field
}

func (f *form) hide(names bool) {
	f.names.Set("shown")
	if names {
		f.names.Set("hidden")
	}
}

func (f *form) isOwn() bool { return f.instance.Value() == ownInstance || f.instance.Value() == "" }

func (f *form) path(d disk.Disk) string { return d.ExpandHome(f.instance.Value()) }

// key also leaves out the fields that have no say.
func (f *form) key(d disk.Disk, msg tea.KeyMsg) {
	if f.Update(msg) == nil {
		return
	}
	f.refusal = nil
	f.Fields = []*menu.Field{f.instance, f.minutes, f.names}
	switch {
	case assignment.Is(d, f.path(d)):
		f.Fields = append(f.Fields, f.tries)
	case strings.EqualFold(f.budget.Value(), handsOnly):
		f.Fields = append(f.Fields, f.budget)
	default:
		f.Fields = append(f.Fields, f.budget, f.tries, f.methods)
	}
}

func (f *form) plan(r *lectern.Room) (plan challenge.Plan, err error) {
	plan.Hidden = f.names.Value() == "hidden"
	minutes, err := strconv.ParseFloat(f.minutes.Value(), 64)
	if most := challenge.Longest.Minutes(); err != nil || !(minutes >= 0.1 && minutes <= most) {
		return plan, fmt.Errorf("the minutes cannot be %q: give a number from 0.1 to %.0f", f.minutes.Value(), most)
	}
	plan.Time = time.Duration(minutes * float64(time.Minute))
	if typed := f.tries.Value(); slices.Contains(f.Fields, f.tries) && !strings.EqualFold(typed, anyNumber) {
		plan.Tries, err = strconv.Atoi(typed)
		if err != nil || plan.Tries < 1 {
			return plan, fmt.Errorf("the tries cannot be %q: give a whole number from 1, or %q", typed, anyNumber)
		}
	}
	plan.Assignment, err = f.assignment(r)
	if err != nil {
		return plan, err
	}
	rules, err := plan.Assignment.For("anyone")
	if err != nil {
		return plan, err
	}
	return plan, r.Class.Admit(guest.BulkOf(rules.Problem.Instance()))
}

func (f *form) assignment(r *lectern.Room) (*assignment.Assignment, error) {
	d := r.Workbench.Disk()
	if assignment.Is(d, f.path(d)) {
		return assignment.Open(d, f.path(d))
	}
	methods := anyNumber
	if slices.Contains(f.Fields, f.methods) {
		methods = f.methods.Value()
	}
	terms, err := assignment.TypedTerms(f.budget.Value(), methods)
	if err != nil {
		return nil, err
	}
	problem := r.Workbench.Snapshot().Problem
	if !f.isOwn() {
		problem, err = assignment.TypedProblem(d, f.path(d))
		if err != nil {
			return nil, err
		}
	}
	terms.Title = "Challenge"
	terms.Task = "Find the best schedule that you can before the bell. Choose a method, tune it (↑ ↓ [ ]), and run it (space; + is faster)."
	if terms.HandsOnly() {
		terms.Edits = assignment.AnyEdits
		terms.Task = "Find the best schedule that you can before the bell, by hand. Press e, choose a job with the arrows, " +
			"and move it with [ and ]. Or drag it."
	}
	return assignment.New(terms, problem)
}

func (f *form) draw(r *lectern.Room, c canvas.Canvas) {
	const width, belowHelp, leastSketch, tallestSketch = 76, 11, 40, 26
	th := r.Workbench.Theme()
	own := r.Workbench.Snapshot().Problem
	if f.isOwn() && c.W >= width+4+leastSketch {
		f.sketch.Draw(th, c.Sub(width+4, 0, c.W, min(c.H, tallestSketch)), "The jobs as listed", own, own.Order())
	}
	c = c.Sub(0, 1, width, c.H)
	f.Draw(th, c)
	c = c.Sub(2, belowHelp, width-2, c.H)
	switch {
	case f.refusal != nil:
		c.Paragraph(0, f.refusal.Error(), th.Bad.Strong())
	case f.isOwn():
		y := c.Paragraph(0, own.Instance().Name+": "+about.Problem(own)[0]+".", th.Text)
		c.Paragraph(y+1, "For another, press "+lectern.Switch.Help().Key+" and then i, or type its name above.", th.Muted)
	}
}
