// Package tuner has the screens on which the live run's parameters are tuned: by
// a sweep of one or two, or by a race of settings. Both go on in the background,
// and are kept on a shelf until the program ends.
package tuner

import (
	"fmt"
	"slices"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"tabuloom/internal/reuse/turn"
	"tabuloom/tui/internal/canvas"
	"tabuloom/tui/internal/dialog"
	"tabuloom/tui/internal/theme"
)

// Shelf keeps the sweeps and the races of settings. The zero Shelf is empty.
type Shelf struct {
	kept    []study
	made    int
	working sync.WaitGroup
	lobby   *lobby // as it was left
}

// News is a message from the background. The workbench is to call it, whatever is on the screen.
type News func(dialog.Host)

// mostShared is how many a student keeps, since a class shares its memory.
const mostShared = 4

// Show opens the list of what is kept or, if nothing is, the form for a sweep.
// Foreseen is the evaluations at which the live run will end, or 0 if that is not known.
func (s *Shelf) Show(host dialog.Host, foreseen int64) {
	if len(s.kept) == 0 {
		s.openLobby(host, sweepTab, foreseen)
	} else {
		s.openLobby(host, listTab, foreseen)
	}
}

// ShowRaceForm opens the form for a race of settings.
func (s *Shelf) ShowRaceForm(host dialog.Host, foreseen int64) { s.openLobby(host, raceTab, foreseen) }

// Wait returns when all work has stopped, as it does once the host's context has ended.
func (s *Shelf) Wait() { s.working.Wait() }

func (s *Shelf) checkRoom(host dialog.Host) error {
	if turn.Shared(host.Context()) && len(s.kept) >= mostShared {
		return fmt.Errorf("in a class you can keep %d sweeps and races of settings: remove one from the list with x", mostShared)
	}
	return nil
}

// keep numbers a new study, and shows it.
func (s *Shelf) keep(host dialog.Host, it study) {
	s.made++
	it.card().number = s.made
	s.kept = append(s.kept, it)
	show(host, it)
}

func (s *Shelf) remove(it study) {
	it.card().removed = true
	it.card().cancel()
	s.kept = slices.DeleteFunc(s.kept, func(other study) bool { return other == it })
}

// inBackground does some work, and has what it tells taken on the screen's goroutine. A word may
// replace the one before, so the last is always heard.
func inBackground[T any](s *Shelf, host dialog.Host, work func(tell func(T)), take func(dialog.Host, T)) {
	newest := make(chan T, 1)
	s.working.Go(func() {
		defer close(newest)
		work(func(word T) {
			select {
			case <-newest:
			default:
			}
			newest <- word
		})
	})
	var listen tea.Cmd
	listen = func() tea.Msg {
		word, open := <-newest
		if !open {
			return nil
		}
		return News(func(host dialog.Host) {
			take(host, word)
			host.Go(listen)
		})
	}
	host.Go(listen)
}

// DrawBadge says, at the end of a line, what is going on or has ended unseen. It returns the column where that begins.
func (s *Shelf) DrawBadge(th *theme.Theme, line canvas.Canvas) int {
	var words string
	going, colour := 0, th.Accent.Fg
	for _, it := range s.kept {
		if status := it.status(); status.going {
			going++
			words = fmt.Sprintf("%s %.0f%%", it.card().kind, 100*status.share)
		}
	}
	if going > 1 {
		words = fmt.Sprintf("%d tunings under way", going)
	}
	if at := slices.IndexFunc(s.kept, func(it study) bool { return it.card().unseen }); at >= 0 && going == 0 {
		words, colour = s.kept[at].card().kind+" ended", th.Good.Fg
	}
	if words == "" {
		return line.W
	}
	return line.Right(line.W, 0, " w "+words+" ", th.Badge(colour)) - 1
}
