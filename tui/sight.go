package tui

import (
	"maps"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/guide"
	"tabuloom/tui/internal/panel"
)

// sight is a guest.Sight. Another workbench draws it at its own size and in its own colours,
// from the same snapshots, and so needs no solver for that.
type sight struct {
	scene       panel.Scene
	arrangement panel.Arrangement
	pace        panel.Pace
	page        *guide.Page // nil outside a lesson
	runs        Saved
}

func (s *sight) Lanes() []*engine.Snapshot { return s.runs.All().Lanes }

func (s *sight) Place() *lesson.Place {
	if s.page == nil {
		return nil
	}
	return new(s.page.Place())
}

// sight shares nothing that the workbench will change.
func (m *model) sight() *sight {
	s := &sight{
		scene: *m.scene(), arrangement: m.board.Arrangement(), page: guide.PageOf(m.overlays.guide), runs: m.onScreen(),
		pace: panel.Pace{Speed: m.pace.speed, Automatic: m.pace.automatic()},
	}
	scene := &s.scene
	scene.Theme, scene.Input, scene.Schedules, scene.Before = nil, nil, nil, nil
	scene.References = maps.Clone(scene.References)
	scene.Terrain.Trails = slices.Clone(scene.Terrain.Trails)
	if edit := scene.Edit; edit != nil {
		scene.Edit = &panel.Edit{History: slices.Clone(edit.History), Dragged: slices.Clone(edit.Dragged), Began: edit.Began}
	}
	s.runs.Rules = nil
	return s
}

// mirror draws sights.
type mirror struct {
	board     *panel.Board
	schedules panel.Schedules
	onlooker  guide.Onlooker
}

// draw fills all but the last line of a screen that is not too small. A run that makes
// a panel panic is someone else's, and is not to end this screen too.
func (r *mirror) draw(on *screen, c canvas.Canvas, s *sight) {
	if err := surviving(func() error {
		r.drawPanels(on, c, s)
		return nil
	}); err != nil {
		r.board, r.schedules = nil, nil
		c.Reset(on.theme.Base)
		c.Centre("This run cannot be drawn, by a fault in tabuloom.", on.theme.Bad)
	}
}

func (r *mirror) drawPanels(on *screen, c canvas.Canvas, s *sight) {
	if r.board == nil {
		r.board = panel.NewBoard()
	}
	r.board.Arrange(s.arrangement)
	scene := s.scene
	scene.Theme, scene.Schedules = on.theme, r.schedules
	r.schedules = panel.SchedulesOf(&scene, r.board.ListOf(scene.Focus))
	scene.Schedules = r.schedules
	scene.ProblemSaid = panel.DrawStatus(&scene, c.Row(0), s.pace)
	top := 1
	if s.page != nil {
		top += on.boxHeight(s.page.Height)
		r.onlooker.Draw(on.theme, on.theme.Box(c.Sub(0, 1, c.W, top-1), s.page.Title(), true), s.page)
	}
	var spots panel.Spots
	r.board.Draw(&scene, c.Sub(0, top, c.W, c.H-2-top), &spots)
	panel.DrawTimeline(&scene, c.Row(c.H-2), &spots)
}

// inherit opens someone else's runs by their checkpoints, so that a class does not replay a long one sixty times.
func (m *model) inherit(lanes []*engine.Snapshot) error {
	if err := m.reopen(lesson.Position(lanes).Specs()...); err != nil {
		return err
	}
	m.runs.send(func(live *engine.Live) engine.Ticket { return live.Inherit(lanes) })
	m.seekEach(lanes)
	return nil
}

// takeOver makes the runs of a sight the workbench's own, paused at the same step and seen in the same way.
// In a lesson the user has these answers, by page.
func (m *model) takeOver(s *sight, answers map[int]int) (err error) {
	h := host{m}
	lanes := s.Lanes()
	h.Close()
	h.Dock(nil)
	inLesson := s.page != nil && s.runs.Stale == nil
	if s.runs.Stale != nil {
		err = m.restore(s.runs)
	} else {
		err = m.inherit(lanes)
	}
	if err != nil {
		return err
	}
	m.runs.lane = s.scene.Lane
	m.aside.handed, m.aside.lessons = lanes, inLesson
	maps.Copy(m.references.known, s.scene.References) // so that a class does not prove one optimum sixty times
	arrange := func() {
		m.board.Arrange(s.arrangement)
		m.charts = s.scene.Charts
		m.parameters.chosen = s.scene.Param
	}
	if inLesson {
		guide.TakeOver(h, s.page, answers, arrange)
	} else {
		arrange()
	}
	return nil
}
