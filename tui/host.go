package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/export/trace"
	"tabuloom/internal/store/disk"
	"tabuloom/models"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

// host is the workbench as dialogs and guides see it. Its methods are explained
// at dialog.Host.
type host struct{ m *model }

func (h host) Context() context.Context     { return h.m.ctx }
func (h host) Disk() disk.Disk              { return h.m.guest.Disk }
func (h host) Admit(bulk guest.Bulk) error  { return h.m.guest.Admit(bulk) }
func (h host) Lessons() *lesson.Library     { return h.m.guest.Lessons }
func (h host) Rules() *assignment.Rules     { return h.m.homework.rules }
func (h host) CountsTries() bool            { return h.m.contest.countsTries() }
func (h host) Theme() *theme.Theme          { return h.m.screen.theme }
func (h host) Size() (width, height int)    { return h.m.screen.width, h.m.screen.height }
func (h host) Frame() *engine.Frame         { return h.m.runs.frame }
func (h host) Lane() int                    { return h.m.runs.lane }
func (h host) Snapshot() *engine.Snapshot   { return h.m.runs.current() }
func (h host) Reference() *models.Reference { return h.m.scene().Reference(h.Snapshot()) }
func (h host) Scales() trace.Scales         { return h.m.charts.Scales }
func (h host) Settled() bool                { return h.m.runs.settled() }

func (h host) Open(specs ...engine.Spec) error               { return h.m.open(specs...) }
func (h host) Send(command func(*engine.Live) engine.Ticket) { h.m.runs.send(command) }

func (h host) SetLane(lane int)              { h.m.lanes.choose(lane) }
func (h host) Choose(parameter string)       { h.m.parameters.choose(parameter) }
func (h host) Press(name string)             { h.m.act(keyNamed(name)) }
func (h host) Reveal(name string, zoom bool) { h.m.focus.reveal(name, zoom) }
func (h host) ShowOnly(panels ...string)     { h.m.focus.showOnly(panels...) }
func (h host) Notice(message string)         { h.m.notice.say(message) }
func (h host) Warn(err error)                { h.m.notice.warn(err) }

func (h host) Go(command tea.Cmd) { h.m.commands.add(command) }
func (h host) Close()             { h.m.overlays.show(nil) }

func (h host) Reopen(specs ...engine.Spec) error {
	h.m.setAside()
	return h.m.reopen(specs...)
}

func (h host) HasAside() bool { return h.m.aside.runs != nil }

func (h host) Lent() bool { return h.m.aside.lessons || h.m.homework.released }

func (h host) SetSpeed(speed float64) {
	h.m.pace.lesson = speed
	h.m.pace.send()
}

func (h host) Dock(guide dialog.Guide) {
	h.m.overlays.dock(guide)
	if guide == nil {
		h.m.pace.lesson = 0
	}
	h.m.board.SetPage()
}

func (h host) Show(d dialog.Dialog) {
	h.m.overlays.show(d)
	h.m.mouse.drag = drag{}
}

func (h host) References() (references []*models.Reference) {
	scene := h.m.scene()
	for _, run := range h.Frame().Lanes {
		references = append(references, scene.Reference(run))
	}
	return references
}
