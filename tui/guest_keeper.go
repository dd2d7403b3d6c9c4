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
	"tabuloom/internal/reuse/turn"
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
	progress, unkept := k.progress, k.unkept
	moved := own != nil && own.Stale == nil && !slices.Equal(own.All().Lanes, k.lanes)
	if !moved && !unkept {
		return nil
	}
	k.unkept = false
	if moved {
		k.lanes = own.All().Lanes
	}
	return func() error {
		err := d.MkdirAll(filepath.Dir(guest.LastRun(d)))
		if err == nil && unkept {
			err = progress.Keep(d)
		}
		if err == nil && moved {
			all := own.All()
			err = own.Rules.HandIn().Save(d.WithReserve(), guest.LastRun(d), true, all.Lanes, all.References, all.Focus)
		}
		return err
	}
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
