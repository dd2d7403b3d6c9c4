package lesson

import (
	"context"
	"maps"
	"slices"
	"sync"

	"tabuloom/internal/reuse/turn"
	"tabuloom/internal/text"
)

// Place is where someone stands in a lesson.
type Place struct {
	Lesson string `json:"lesson"`
	// Page counts from 0.
	Page int `json:"page"`
	// Answers has the first answer on each page that has had one, by the page: the index
	// of a choice, or the number of choices if the question was skipped.
	Answers map[int]int `json:"answers"`
}

// Equal takes nil for either.
func (p *Place) Equal(other *Place) bool {
	if p == nil || other == nil {
		return p == other
	}
	return p.Lesson == other.Lesson && p.Page == other.Page && maps.Equal(p.Answers, other.Answers)
}

// Library has the lessons of a class: those built in, and those that its teacher adds.
// Each is rehearsed once. A name in it never leads to a file.
type Library struct {
	ctx   context.Context
	mutex sync.Mutex
	held  map[string]*holding
	names []string // in the order in which they were added
}

type holding struct {
	lesson *Lesson
	begin  sync.Once
	done   chan struct{}
	scenes []*Scene
	err    error
}

// NewLibrary rehearses under the context.
func NewLibrary(ctx context.Context) (*Library, error) {
	library := &Library{ctx: ctx, held: map[string]*holding{}}
	all, err := All()
	for _, l := range all {
		library.Add(l)
	}
	return library, err
}

// Add replaces any lesson of the same name.
func (library *Library) Add(l *Lesson) {
	library.mutex.Lock()
	defer library.mutex.Unlock()
	if library.held[l.Name] == nil {
		library.names = append(library.names, l.Name)
	}
	library.held[l.Name] = &holding{lesson: l, done: make(chan struct{})}
}

func (library *Library) holding(name string) (*holding, error) {
	library.mutex.Lock()
	defer library.mutex.Unlock()
	if h := library.held[name]; h != nil {
		return h, nil
	}
	return nil, text.Unknown("lesson", name, slices.Sorted(maps.Keys(library.held)))
}

// Find gives the lesson of a name.
func (library *Library) Find(name string) (*Lesson, error) {
	h, err := library.holding(name)
	if err != nil {
		return nil, err
	}
	return h.lesson, nil
}

// All lists the lessons in the order in which they were added.
func (library *Library) All() (all []*Lesson) {
	library.mutex.Lock()
	defer library.mutex.Unlock()
	for _, name := range library.names {
		all = append(all, library.held[name].lesson)
	}
	return all
}

// Rehearsed does not wait: it has no scenes of a lesson that nobody has begun.
func (library *Library) Rehearsed(name string) []*Scene {
	h, err := library.holding(name)
	if err != nil {
		return nil
	}
	select {
	case <-h.done:
		return h.scenes
	default:
		return nil
	}
}

// Rehearse waits for the scenes that all share. Without a library it is the lesson's own Rehearse.
func (library *Library) Rehearse(ctx context.Context, l *Lesson) ([]*Scene, error) {
	if library == nil {
		return l.Rehearse(ctx)
	}
	h, err := library.holding(l.Name)
	if err != nil {
		return nil, err
	}
	h.begin.Do(func() { go library.rehearse(h) })
	select {
	case <-h.done:
		return h.scenes, turn.Discreet(ctx, h.err)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (library *Library) rehearse(h *holding) {
	defer close(h.done)
	defer turn.Survive(&h.err)
	h.scenes, h.err = h.lesson.Rehearse(library.ctx)
	if h.err != nil { // a page may only have run out of time on a busy server
		library.Add(h.lesson)
	}
}
