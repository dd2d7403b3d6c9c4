package guide

import (
	"tabuloom/internal/classroom/lesson"
	"tabuloom/tui/internal/dialog"
)

// Resume docks one of the class's lessons, at a place.
func Resume(host dialog.Host, place lesson.Place) error {
	l, err := host.Lessons().Find(place.Lesson)
	if err == nil {
		begin(host, l, nil, place)
	}
	return err
}

// PlaceOf is where a guide stands, or nil if it is not a lesson's.
func PlaceOf(docked dialog.Guide) *lesson.Place {
	g, ok := docked.(*guide)
	if !ok {
		return nil
	} else if g.scenes == nil {
		return new(g.from)
	}
	place := &lesson.Place{Lesson: g.lesson.Name, Page: g.page, Answers: map[int]int{}}
	for page, scene := range g.scenes {
		if answer, given := g.firstAnswers[scene]; given && scene.Question != "" {
			place.Answers[page] = answer
		}
	}
	return place
}

// takeUp opens the page to begin at, once there are scenes.
func (g *guide) takeUp(host dialog.Host, scenes []*lesson.Scene) {
	g.scenes = scenes
	g.remember(g.from.Answers)
	g.open(host, min(max(g.from.Page, 0), len(scenes)-1))
}

// remember takes the first answers from earlier ones, which go by page.
func (g *guide) remember(answers map[int]int) {
	g.firstAnswers = map[*lesson.Scene]int{}
	for page, scene := range g.scenes {
		if answer, given := answers[page]; given {
			g.firstAnswers[scene] = min(max(answer, 0), len(scene.Choices))
		}
	}
}
