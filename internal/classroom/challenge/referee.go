package challenge

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"tabuloom/internal/classroom/marking"
)

// Referee holds the challenges of a class folder, one at a time. Any goroutine may use it.
type Referee struct {
	folder folder
	now    func() time.Time

	lock    sync.Mutex
	current *challenge // nil before the first
	news    chan struct{}
	trouble error

	keeping    sync.Mutex // held while files are written, and taken before lock
	wake       chan struct{}
	quit, done chan struct{}
	closing    sync.Once
}

// Open takes up the folder's last challenge, with the time that it had left. It must be closed.
// The clock is time.Now if nil.
func Open(classFolder string, now func() time.Time) (*Referee, error) {
	if now == nil {
		now = time.Now
	}
	r := &Referee{
		folder: folder(classFolder), now: now, news: make(chan struct{}),
		wake: make(chan struct{}, 1), quit: make(chan struct{}), done: make(chan struct{}),
	}
	if err := r.load(); err != nil {
		return nil, err
	}
	go r.keepUp()
	return r, nil
}

// Close stops the clock, and writes what is yet to be.
func (r *Referee) Close() error {
	r.closing.Do(func() { close(r.quit) })
	<-r.done
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.trouble
}

// Start begins a challenge. It may take some seconds to find the value that gaps are measured from.
func (r *Referee) Start(ctx context.Context, plan Plan) error {
	problem, err := plan.settle()
	if err != nil {
		return err
	}
	reference, err := marking.Reference(ctx, problem)
	if err != nil {
		return err
	}
	r.keeping.Lock()
	defer r.keeping.Unlock()
	if r.Running() {
		return errors.New("a challenge is under way: end it first")
	} else if err := r.keep(false); err != nil {
		return err
	}
	number, err := r.folder.addChallenge()
	if err != nil {
		return err
	}
	r.lock.Lock()
	defer r.lock.Unlock()
	r.current = &challenge{Plan: plan, number: number, problem: problem, reference: reference, bell: r.now().Add(plan.Time)}
	r.announce()
	return nil
}

// Running reports whether a challenge is under way.
func (r *Referee) Running() bool {
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.running()
}

func (r *Referee) running() bool { return r.current != nil && r.current.left(r.now()) > 0 }

// announce has everyone look again, the keeper too.
func (r *Referee) announce() {
	r.current.unkept = true
	r.wakeKeeper()
	close(r.news)
	r.news = make(chan struct{})
}

// News is closed when the teacher next does something to a challenge.
func (r *Referee) News() <-chan struct{} {
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.news
}

// AddTime puts the bell off. One that has rung stays rung, since the students have been free since.
func (r *Referee) AddTime(more time.Duration) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if c := r.current; r.running() && c.Time+more <= Longest {
		c.bell = c.bell.Add(more)
		c.Time += more
		r.announce()
	}
}

// End rings the bell now.
func (r *Referee) End() {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.running() {
		r.current.finish()
		r.announce()
	}
}

// Hide says whether the board shows aliases in the place of names.
func (r *Referee) Hide(hidden bool) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.current != nil {
		r.current.Hidden = hidden
		r.announce()
	}
}

// Board is that of the last challenge, or nil if there has been none.
func (r *Referee) Board() *Board {
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.current == nil {
		return nil
	}
	return r.boardOf(r.current)
}

// Export writes the results as they stand. At the bell that happens by itself.
func (r *Referee) Export() error {
	r.keeping.Lock()
	defer r.keeping.Unlock()
	r.lock.Lock()
	if r.current != nil {
		r.current.unexported = true
	}
	r.lock.Unlock()
	return r.keep(true)
}

// Enter gives a student's entry in the last challenge, which is made if that is under way. Otherwise it may be nil.
func (r *Referee) Enter(name string) (entry *Entry, isNew bool) {
	r.lock.Lock()
	defer r.lock.Unlock()
	entry = r.entryOf(name)
	if entry != nil || !r.running() {
		return entry, false
	}
	entry, err := r.add(r.current, name, r.current.freshAlias())
	if err != nil {
		return nil, false // no name of the roster is refused
	}
	r.current.unkept = true
	r.wakeKeeper()
	return entry, true
}

func (r *Referee) add(c *challenge, name, alias string) (*Entry, error) {
	rules, err := c.Assignment.For(name)
	if err != nil {
		return nil, err
	}
	entry := &Entry{Rules: rules, Alias: alias, referee: r, challenge: c}
	c.entries = append(c.entries, entry)
	return entry, nil
}

func (r *Referee) entryOf(name string) *Entry {
	if r.current == nil {
		return nil
	}
	for _, e := range r.current.entries {
		if e.Rules.Student == name {
			return e
		}
	}
	return nil
}

// Withdraw takes a student out of a challenge that is under way, and moves their best run into a folder.
func (r *Referee) Withdraw(name, to string) error {
	r.keeping.Lock()
	defer r.keeping.Unlock()
	_ = r.keep(false) // the board tells of any trouble
	r.lock.Lock()
	defer r.lock.Unlock()
	entry := r.entryOf(name)
	if entry == nil || !r.running() {
		return nil
	}
	if err := r.folder.moveRun(r.current.number, name, to); err != nil {
		return err
	}
	r.current.entries = slices.DeleteFunc(r.current.entries, func(e *Entry) bool { return e == entry })
	r.announce()
	return nil
}
