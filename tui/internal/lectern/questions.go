package lectern

import (
	"slices"

	"tabuloom/internal/classroom/lesson"
)

// question is a lesson's page that has one.
type question struct {
	lesson string
	page   int
	*lesson.Scene
}

// questionsOf has none until someone has begun the lesson.
func (r *Room) questionsOf(name string) (all []question) {
	for page, scene := range r.Workbench.Lessons().Rehearsed(name) {
		if scene.Question != "" {
			all = append(all, question{name, page, scene})
		}
	}
	return all
}

func (r *Room) questionOn(name string, page int) (q question, asked bool) {
	all := r.questionsOf(name)
	if at := slices.IndexFunc(all, func(q question) bool { return q.page == page }); at >= 0 {
		return all[at], true
	}
	return q, false
}

// questionInHand is the last that the class has come to: with the teacher if they lead, and else most of it by itself.
func (r *Room) questionInHand() (inHand question, found bool) {
	var places []*lesson.Place
	for _, s := range r.Students {
		if s.Present && s.State.Place != nil && !r.Leading() {
			places = append(places, s.State.Place)
		}
	}
	if own := r.Desk.Place(); places == nil && own != nil {
		places = append(places, own)
	}
	reached := map[question]int{}
	for _, place := range places {
		all := r.questionsOf(place.Lesson)
		if len(all) == 0 {
			continue
		}
		last := all[0]
		for _, q := range all {
			if q.page <= place.Page {
				last = q
			}
		}
		reached[last]++
		if reached[last] > reached[inHand] {
			inHand = last
		}
	}
	return inHand, len(reached) > 0
}

// tally is the first answers to a question.
type tally struct {
	// votes go by choice.
	votes []int
	// asked counts those who are here, and any others who have answered or skipped.
	answered, skipped, asked int
}

func (r *Room) tally(q question) tally {
	t := tally{votes: make([]int, len(q.Choices))}
	for _, s := range r.Students {
		answer, given := s.Answers[q.lesson][q.page]
		if given && answer >= 0 && answer < len(t.votes) {
			t.votes[answer]++
			t.answered++
		} else if given {
			t.skipped++
		}
		if given || s.Present {
			t.asked++
		}
	}
	return t
}
