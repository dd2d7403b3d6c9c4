// Package keys declares the workbench's keys, once for the program, its hints,
// its help and the docs.
package keys

import "github.com/charmbracelet/bubbles/key"

// Group is the keys of one topic.
type Group struct {
	Title string
	Keys  []key.Binding
}

// Bind declares keys, by Bubble Tea's names, with how they are shown and what they do.
func Bind(shown, does string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, does))
}

// Hint is a binding that is only for the line of hints.
func Hint(shown, does string) key.Binding { return Bind(shown, does, shown) }

// Brief is the binding with a word for the line of hints.
func Brief(binding key.Binding, does string) key.Binding {
	binding.SetHelp(binding.Help().Key, does)
	return binding
}

// Sign is +1 if the key pressed is the first of a pair, or stands in for it, and
// −1 if the second. The keys of a pair alternate in its binding.
func Sign(pair key.Binding, pressed string) int {
	for i, name := range pair.Keys() {
		if name == pressed && i%2 == 1 {
			return -1
		}
	}
	return 1
}

// The keys of the run.
var (
	Pause     = Bind("space", "pause, resume, or go on past the end", " ")
	Step      = Bind("→ ←", "one step on, back", "right", "left")
	Best      = Bind("n N", "next, previous new best", "n", "N")
	Speed     = Bind("+ -", "faster, slower; it then stays fixed", "+", "-", "=", "_")
	AutoSpeed = Bind("S", "auto speed: slow, then faster, to end in 45 s", "S")
	Restart   = Bind("r R", "restart with the same, a new seed", "r", "R")
	From      = Bind("F", "restart from an order that you type", "F")
)

// The keys of the timeline.
var (
	Scrub      = Bind(". ,", "scrub on, back", ".", ",", "pgdown", "pgup")
	Ends       = Bind("end home", "furthest step, first step", "end", "home")
	ToChange   = Bind("c C", "next, previous change", "c", "C")
	ToNewStart = Bind("a A", "next, previous fresh start", "a", "A")
)

// The keys of the parameters, and of the list in a panel that has the focus.
var (
	Choose = Bind("↑ ↓", "choose a parameter", "down", "up")
	Nudge  = Bind("[ ]", "lower, raise it", "]", "[")
	Enter  = Bind("enter", "type its value", "enter")
	Page   = Bind("pgdown pgup", "a page on, back", "pgdown", "pgup")
)

// The keys that choose what runs.
var (
	Method   = Bind("m", "choose a method", "m")
	Instance = Bind("i", "choose an instance, or type one in", "i")
	Lessons  = Bind("l", "take a lesson", "l")
	Task     = Bind("H", "the assignment's task and rules", "H")
	OwnRun   = Bind("B", "back to the run from before a lesson", "B")
	Sweep    = Bind("w", "sweep; list sweeps and races of settings", "w")
	Tune     = Bind("W", "tune by a race of settings", "W")
	Save     = Bind("s", "save or export", "s")
)

// The keys of races and forks.
var (
	Race = Bind("M", "race against another method", "M")
	Fork = Bind("f", "fork the run here", "f")
	Lane = Bind("1-4", "steer that lane", "1", "2", "3", "4")
	Drop = Bind("x", "close the lane", "x")
)

// The keys of the panels.
var (
	Focus      = Bind("tab", "next panel; shift+tab goes back", "tab", "shift+tab")
	Zoom       = Bind("z", "zoom the panel to the full screen", "z")
	Code       = Bind("p", "pseudo-code", "p")
	Neighbours = Bind("v", "neighbours: ↑ ↓ preview, enter applies", "v")
	TradeOffs  = Bind("o", "trade-offs: ↑ ↓ show, enter adopts", "o")
	Landscape  = Bind("V", "valleys: ↓ ↑ show one, enter adopts", "V")
	Table      = Bind("T", "table of steps: ↑ ↓ show, enter goes there", "T")
	Rules      = Bind("d", "dispatching rules: ↑ ↓ show, enter adopts", "d")
	Theme      = Bind("t", "next theme", "t")
)

// The keys of the charts.
var (
	ShowBest = Bind("b", "show the best or the current schedule", "b")
	Job      = Bind("j J", "select the next, previous job", "j", "J")
	Rows     = Bind("g", "one machine: a row a job, or one row", "g")
	Scenario = Bind("u", "fuzzy times: all, low, modal, high", "u")
	Magnify  = Bind("} {", "zoom the time or step axis in, out", "}", "{")
	Pan      = Bind("> <", "pan right, left", ">", "<")
	Log      = Bind("y Y", "log or linear axis of values, of steps", "y", "Y")
	Whole    = Bind("0", "whole axes, on the scales that suit", "0")
)

// The keys for editing by hand. All but the first work only while editing.
var (
	Edit    = Bind("e", "edit the schedule, or stop editing", "e")
	Along   = Bind("← →", "select along the machine", "right", "left")
	Across  = Bind("↑ ↓", "select on another machine", "down", "up")
	Shift   = Bind("[ ]", "move it earlier, later (or shift+← →)", "]", "[", "shift+right", "shift+left")
	Assign  = Bind("a A", "move it to another machine (or shift+↓ ↑)", "a", "A", "shift+down", "shift+up")
	Undo    = Bind("u", "undo", "u", "backspace")
	CarryOn = Bind("space", "let the method carry on from here", " ")
)

// The keys of the program.
var (
	Explain = Bind("h", "explain the panel in focus, and the problem", "h")
	Help    = Bind("?", "help", "?")
	Back    = Bind("esc", "back", "esc")
	Suspend = Bind("ctrl+z", "suspend", "ctrl+z")
	Quit    = Bind("q ctrl+c", "quit; --resume brings the run back", "q", "ctrl+c")
)

// Groups lists every key.
func Groups() []Group {
	return []Group{
		{"Run", []key.Binding{Pause, Step, Best, Speed, AutoSpeed, Restart, From}},
		{"Parameters", []key.Binding{Choose, Nudge, Enter}},
		{"Open and save", []key.Binding{Method, Instance, Lessons, Task, OwnRun, Sweep, Tune, Save}},
		{"Program", []key.Binding{Explain, Help, Back, Suspend, Quit}},
		{"Panels", []key.Binding{Focus, Zoom, Code, Neighbours, Landscape, Table, Rules, TradeOffs, Theme}},
		{"Timeline", []key.Binding{Scrub, Ends, ToChange, ToNewStart}},
		{"Race and fork", []key.Binding{Race, Fork, Lane, Drop}},
		{"Charts", []key.Binding{ShowBest, Job, Rows, Scenario, Magnify, Pan, Log, Whole}},
		{"By hand", []key.Binding{Edit, Along, Across, Shift, Assign, Undo, CarryOn}},
		{"Mouse", []key.Binding{
			Bind("click", "focus a panel; choose a tab, row or job"),
			Bind("drag", "a slider, the timeline, a job; pan a chart"),
			Bind("wheel", "zoom a chart; move through a list"),
		}},
	}
}
