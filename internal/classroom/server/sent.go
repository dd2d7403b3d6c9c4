package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
	"tabuloom/models"
)

const sentFormat = 1

// sent is an order as it is kept: a lesson's page, a homework, or runs, which have a run file beside it.
type sent struct {
	Format   int                    `json:"format"`
	Lesson   string                 `json:"lesson,omitempty"`
	Page     int                    `json:"page,omitempty"`
	Homework *assignment.Assignment `json:"homework,omitempty"`
	Runs     bool                   `json:"runs,omitempty"`
	Had      []string               `json:"had"`
}

func (f folder) sent() string     { return f.path("server", "sent.json") }
func (f folder) sentRuns() string { return f.path("server", "sent"+runfile.Extension) }

// keepSent keeps of a hand-over in a lesson only the page, which brings its own runs.
func (f folder) keepSent(message guest.Message, had []string) (err error) {
	defer turn.Survive(&err)
	s := sent{Format: sentFormat, Had: had}
	var lanes []*engine.Snapshot
	switch message := message.(type) {
	case guest.Lesson:
		s.Lesson, s.Page = message.Name, message.Page
	case guest.Assign:
		s.Homework = message.Assignment
	case guest.Runs:
		lanes, err = unbegun(message)
	case guest.SavedRuns:
		lanes = message
	case guest.HandOver:
		if place := message.Sight.Place(); place != nil {
			s.Lesson, s.Page = place.Lesson, place.Page
		} else {
			lanes = message.Sight.Lanes()
		}
	}
	s.Runs = lanes != nil
	if s.Runs {
		err = runfile.SaveLanes(disk.Own, f.sentRuns(), true, lanes, make([]*models.Reference, len(lanes)), 0)
	}
	if err != nil {
		return err
	}
	return atomicfile.Write(f.sent(), true, func(w io.Writer) error { return json.NewEncoder(w).Encode(s) })
}

func unbegun(specs []engine.Spec) (lanes []*engine.Snapshot, err error) {
	for _, spec := range specs {
		run, err := engine.NewRun(spec)
		if err != nil {
			return nil, err
		}
		lanes = append(lanes, run.Snapshot())
		run.Close()
	}
	return lanes, nil
}

// lastSent is nil if there is nothing that a late comer could be given.
func (f folder) lastSent() (*order, error) {
	content, err := os.ReadFile(f.sent())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var s sent
	err = json.Unmarshal(content, &s)
	if s.Format > sentFormat {
		const newer = "%s has format %d, and this tabuloom reads up to format %d: install a newer one"
		return nil, fmt.Errorf(newer, f.sent(), s.Format, sentFormat)
	}
	last := &order{had: map[string]bool{}}
	if err == nil {
		last.message, err = f.messageOf(s)
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged (%w): delete it, and send again what late comers are to get", f.sent(), err)
	} else if last.message == nil {
		return nil, nil
	}
	for _, name := range s.Had {
		last.had[name] = true
	}
	return last, nil
}

func (f folder) messageOf(s sent) (guest.Message, error) {
	switch {
	case s.Lesson != "":
		return guest.Lesson{Name: s.Lesson, Page: s.Page}, nil
	case s.Homework != nil:
		return guest.Assign{Assignment: s.Homework}, nil
	case !s.Runs:
		return nil, nil
	}
	file, err := runfile.Open(f.sentRuns())
	if err != nil || file.Stale != nil { // nobody could carry on from a stale run
		return nil, err
	}
	lanes, _ := file.Runs()
	return guest.SavedRuns(lanes), nil
}
