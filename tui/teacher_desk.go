package tui

import (
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/picker"
)

// desk is the teacher's workbench as the room sees it. Its methods are explained at lectern.Desk.
type desk struct{ *teacher }

func (d desk) Work()                { d.working = true }
func (d desk) Place() *lesson.Place { return d.workbench.place() }
func (d desk) Sight() guest.Sight   { return d.workbench.sight() }

func (d desk) ChooseInstance(then func()) {
	d.workbench.release() // an assignment there would refuse any other instance
	picker.Show(host{d.workbench})
	d.working = true
	d.afterDialog = then
}

func (d desk) PauseThen(do func()) {
	d.workbench.pauseIfLive()
	d.workbench.waiting.then(do)
}

func (d desk) Project(c canvas.Canvas, seen guest.Sight) {
	d.projector.draw(&d.workbench.screen, c, seen.(*sight))
}

func (d desk) TakeOver(seen guest.Sight, notice string) {
	m := d.workbench
	m.makeWay("")
	m.release()
	if err := m.takeOver(seen.(*sight), nil); err != nil {
		m.notice.warn(err)
		return
	}
	m.notice.say(notice + m.wayBack())
	d.working = true
}
