package lectern

import (
	"fmt"

	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/text"
)

// Leading reports whether all screens follow the teacher's.
func (r *Room) Leading() bool { return r.followed() != nil }

func (r *Room) followed() guest.Sight {
	sight, _ := r.Class.Feed().Latest()
	return sight
}

// Lead gives the followers the teacher's screen as it stands, unless its instance is too large for a class.
func (r *Room) Lead() error {
	if in := r.Workbench.Snapshot().Problem.Instance(); in != r.measured {
		r.measured, r.tooLarge = in, r.Class.Admit(guest.BulkOf(in))
	}
	if r.tooLarge == nil {
		r.Class.Feed().Set(r.Desk.Sight())
	}
	return r.tooLarge
}

func (r *Room) startLeading() {
	if err := r.Lead(); err != nil {
		r.Workbench.Warn(err)
		return
	}
	r.Desk.Work()
	r.Workbench.Notice("All screens follow yours. To let go, press ctrl+t and then f.")
}

// letGo pauses first, so that the teacher's run and the students' stand at one step.
func (r *Room) letGo() {
	r.Desk.PauseThen(func() {
		if !r.Leading() {
			return
		}
		if err := r.Lead(); err != nil {
			r.Workbench.Warn(fmt.Errorf("%w, or press b", err))
			return
		}
		r.Class.SendAll(guest.HandOver{Sight: r.followed()})
		r.Workbench.Notice("You have let go. Each student carries on from step " + text.Count(r.Workbench.Snapshot().Steps) + ".")
	})
}

func (r *Room) sendBack() {
	r.Class.Feed().Set(nil)
	r.Workbench.Notice("Each student is back at their own work.")
}

// Summary is a few words on the class, for the corner of the teacher's workbench.
func (r *Room) Summary() string {
	who := count(r.Present()) + " here"
	if r.Leading() && r.tooLarge != nil {
		return "too large to follow"
	} else if r.Leading() {
		who = count(r.Present()) + " following"
	}
	if place := r.Desk.Place(); place != nil {
		if q, asked := r.questionOn(place.Lesson, place.Page); asked {
			who += ", " + count(r.tally(q).answered) + " answered"
		}
	}
	return who
}
