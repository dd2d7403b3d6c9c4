package tui

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"time"

	"tabuloom/engine"
	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/store/disk"
	"tabuloom/internal/store/runfile"
	"tabuloom/tui/internal/guide"
)

// keepEvery is the most of a run that a guest loses when the server is killed.
const keepEvery = 5 * time.Second

const welcomeBack = "Welcome back. All is as you left it."

// keeper writes a guest's run and progress in the background, one write at a time.
type keeper struct {
	progress guest.Progress
	unkept   bool // the progress
	lanes    []*engine.Snapshot
	aside    *Saved     // the last that was seen to be set aside
	earlier  []*Saved   // those of them that are yet to be written
	due      time.Time  // when to look at the runs again
	writing  chan error // nil unless a write is under way
}

// restore opens the workbench where the guest left it, or else as for a new one.
func (v *visit) restore(ctx context.Context, g guest.Guest) (err error) {
	unopened := surviving(func() error { return v.reopen(ctx, g) })
	if unopened == nil {
		return nil
	}
	if v.model != nil {
		v.model.shutDown()
	}
	guest.SetAside(g.Disk)
	err = v.reopen(ctx, g)
	if err == nil {
		const words = "what you left cannot be opened, and is set aside in the folder kept: %w"
		v.model.notice.warn(fmt.Errorf(words, turn.Discreet(ctx, unopened)))
	}
	return err
}

func (v *visit) reopen(ctx context.Context, g guest.Guest) (err error) {
	options := v.options
	v.keeper.progress, err = guest.LoadProgress(g.Disk)
	if err != nil {
		return err
	}
	if _, absent := g.Disk.Stat(guest.LastRun(g.Disk)); !errors.Is(absent, fs.ErrNotExist) {
		file, err := runfile.OpenOn(g.Disk, guest.LastRun(g.Disk))
		if err != nil {
			return err
		}
		all := SavedRace{Focus: file.Focus}
		all.Lanes, all.References = file.Runs()
		options.Saved = &Saved{Stale: file.Stale, Race: &all}
		options.Saved.Rules, err = assignment.Carried(file)
		if err != nil {
			return err
		}
	}
	place := v.keeper.progress.Place
	options.Paused = options.Paused || place != nil
	v.model, err = newModelFor(ctx, options, g)
	if err != nil {
		return err
	}
	if options.Saved != nil || place != nil {
		v.model.notice.say(welcomeBack)
	}
	if place != nil {
		if err := guide.Resume(host{v.model}, *place); err != nil {
			v.model.notice.warn(err) // the teacher's own lesson may be gone, which is no reason to lose the run
		}
	}
	return nil
}

// follow begins a write if one is due. That of a student who is away is due at once.
func (k *keeper) follow(m *model, away bool) {
	var changed bool
	k.progress, changed = k.progress.At(m.place())
	if aside := m.aside.runs; aside != nil && aside != k.aside && aside.Stale == nil {
		k.aside, changed = aside, true
		k.earlier = append(k.earlier[max(len(k.earlier)+1-guest.EarlierRuns, 0):], aside)
	}
	k.unkept = k.unkept || changed
	now := time.Now()
	if k.writing != nil || !k.unkept && now.Before(k.due) && !(away && m.runs.frame.Paused) {
		return
	}
	k.due = now.Add(keepEvery)
	if write := k.news(m); write != nil {
		writing := make(chan error, 1)
		k.writing = writing
		go func() { writing <- surviving(write) }()
	}
}

// news is the write of all that has changed, or nil.
func (k *keeper) news(m *model) func() error {
	d := m.guest.Disk
	own := new(m.onScreen())
	if m.overlays.guide != nil && m.aside.lessons {
		own = m.aside.runs
	}
	progress, unkept, earlier := k.progress, k.unkept, k.earlier
	moved := own != nil && own.Stale == nil && !slices.Equal(own.All().Lanes, k.lanes)
	if !moved && !unkept {
		return nil
	}
	k.unkept, k.earlier = false, nil
	if moved {
		k.lanes = own.All().Lanes
	}
	return func() error {
		err := d.MkdirAll(filepath.Dir(guest.LastRun(d)))
		if err == nil && unkept {
			err = progress.Keep(d)
		}
		for _, run := range earlier {
			err = errors.Join(err, keepRun(d, guest.NextEarlierRun(d), run))
		}
		if err == nil && moved {
			err = keepRun(d, guest.LastRun(d), own)
		}
		return err
	}
}

func keepRun(d disk.Disk, path string, run *Saved) error {
	all := run.All()
	return run.Rules.HandIn().Save(d.WithReserve(), path, true, all.Lanes, all.References, all.Focus)
}

// answer takes a follower's choice, of so many. It reports false if they have made another before.
func (k *keeper) answer(at lesson.Place, choice, choices int) bool {
	if first, given := k.progress.Answers[at.Lesson][at.Page]; given && first < choices {
		return first == choice
	}
	k.progress = k.progress.With(at.Lesson, at.Page, choice)
	k.unkept = true
	return true
}

func (k *keeper) written(m *model, err error) {
	k.writing = nil
	if err != nil {
		m.notice.warn(errors.New("the server cannot keep your work just now: tell your teacher"))
	}
}

func (k *keeper) wait() {
	if k.writing != nil {
		<-k.writing
		k.writing = nil
	}
}

// keepNow is the last write, which trusts none before it.
func (k *keeper) keepNow(m *model) error {
	k.progress, _ = k.progress.At(m.place())
	k.lanes = nil
	k.unkept = true
	return k.news(m)()
}
