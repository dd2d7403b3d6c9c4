package help

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/models"
	"tabuloom/tui/internal/about"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/keys"
	"tabuloom/tui/internal/panel"
	"tabuloom/tui/internal/theme"
)

// explainer says what a panel shows, what is being solved, and what the chosen parameter does.
type explainer struct {
	board *panel.Board
	scene func() *panel.Scene
	panel string
	scroller
}

// Explain returns the dialog, at the panel in focus.
func Explain(board *panel.Board, scene func() *panel.Scene) dialog.Dialog {
	return &explainer{board: board, scene: scene, panel: board.Focus()}
}

var otherPanel = keys.Bind("←→", "other panels", "right", "left", "tab", "shift+tab")

func (*explainer) Title() string { return "What it means" }

func (*explainer) Keys() []key.Binding {
	return []key.Binding{otherPanel, scroll, page, keys.Brief(keys.Help, "keys"), keys.Back}
}

func (e *explainer) Update(h dialog.Host, msg tea.Msg) tea.Cmd {
	e.scroller.update(msg)
	pressed, isKey := msg.(tea.KeyMsg)
	switch {
	case !isKey:
	case key.Matches(pressed, otherPanel):
		names := e.board.Present(e.scene())
		e.panel = names[(slices.Index(names, e.panel)+keys.Sign(otherPanel, pressed.String())+len(names))%len(names)]
		e.top = 0
	case key.Matches(pressed, keys.Back, keys.Explain):
		h.Close()
	case key.Matches(pressed, keys.Help):
		h.Show(&Dialog{})
	case key.Matches(pressed, keys.Quit):
		return tea.Quit
	}
	return nil
}

func (e *explainer) Draw(h dialog.Host, c canvas.Canvas) {
	const textWidth, leastPanel, tallestPanel = 74, 44, 26
	s := e.scene()
	if !e.board.Has(s, e.panel) { // the run goes on behind the dialog
		e.panel = panel.Schedule
	}
	if c.W >= textWidth+leastPanel {
		e.board.DrawAlone(s, e.panel, c.Sub(0, 0, c.W-textWidth-2, min(c.H, tallestPanel)))
		c = c.Sub(c.W-textWidth, 0, textWidth, c.H)
	}
	shown := panelSection(s.Theme, e.board.Explain(s, e.panel), c.W)
	problem := problemSection(s.Theme, s.Run().Problem, c.W)
	parameter := parameterSection(s, c.W)
	sections := [][]line{shown, problem, parameter}
	switch e.panel {
	case panel.Schedule: // where the focus is at first
		sections = [][]line{problem, shown, parameter}
	case panel.Parameters:
		sections = [][]line{parameter, shown, problem}
	}
	var lines []line
	for _, section := range sections {
		if lines != nil && section != nil {
			lines = append(lines, nil)
		}
		lines = append(lines, section...)
	}
	e.draw(s.Theme, c, [][]line{lines}, c.W)
}

func panelSection(th *theme.Theme, explanation panel.Explanation, width int) []line {
	section := append(heading(th, explanation.Title), entry(th, "", explanation.Summary, 0, width)...)
	return append(section, terms(th, explanation.Terms, width)...)
}

func terms(th *theme.Theme, terms []panel.Term, width int) (lines []line) {
	indent := 0
	for _, term := range terms {
		indent = max(indent, canvas.Width(th.Words(term.Shown))+2)
	}
	for _, term := range terms {
		lines = append(lines, entry(th, th.Words(term.Shown), term.Means, indent, width)...)
	}
	return lines
}

func problemSection(th *theme.Theme, problem models.Problem, width int) []line {
	var parts []panel.Term
	for _, term := range problem.Objective() {
		parts = append(parts, panel.Term{Shown: term.Criterion.String(), Means: about.Criterion(term.Criterion).Rule})
	}
	for _, feature := range about.Features(problem) {
		parts = append(parts, panel.Term{Shown: feature.Name, Means: feature.Means})
	}
	section := append(heading(th, "The problem"), entry(th, "", about.Problem(problem)[0]+".", 0, width)...)
	return append(section, terms(th, parts, width)...)
}

func parameterSection(s *panel.Scene, width int) []line {
	params := panel.Params(s.Run())
	if len(params) == 0 {
		return nil
	}
	chosen := params[s.Param]
	words := chosen.Help + " It takes " + chosen.Allowed() + "."
	if len(chosen.Options) > 0 {
		words = chosen.Help + " It is one of " + strings.Join(chosen.Options, ", ") + "."
	}
	if chosen.Unused {
		words += " With the other settings as they are, it is unused."
	}
	title := "The chosen parameter: " + chosen.Name + " = " + chosen.String()
	return append(heading(s.Theme, title), entry(s.Theme, "", words, 0, width)...)
}
