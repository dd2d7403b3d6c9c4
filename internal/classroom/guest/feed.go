package guest

import (
	"sync"

	"tabuloom/engine"
	"tabuloom/internal/classroom/lesson"
)

// Sight is what a workbench shows at one moment, without its dialogs and notices. It never
// changes. Only a workbench can make or draw one.
type Sight interface {
	Lanes() []*engine.Snapshot
	// Place is nil outside a lesson.
	Place() *lesson.Place
}

// Feed has the sight that all screens follow. Any goroutine may use it, and the nil Feed never has one.
type Feed struct {
	mutex   sync.Mutex
	sight   Sight
	changed chan struct{}
}

// Set replaces the sight. With nil, nobody follows any longer.
func (f *Feed) Set(sight Sight) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.sight = sight
	if f.changed != nil {
		close(f.changed)
		f.changed = nil
	}
}

// Latest is the sight, or nil, and a channel that is closed when there is another.
func (f *Feed) Latest() (Sight, <-chan struct{}) {
	if f == nil {
		return nil, nil
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.changed == nil {
		f.changed = make(chan struct{})
	}
	return f.sight, f.changed
}
