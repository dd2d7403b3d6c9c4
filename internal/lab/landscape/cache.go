package landscape

import (
	"context"
	"slices"
	"sync"

	"tabuloom/models"
)

// cache has the last few landscapes, for the screen, the lessons and the exports alike.
var cache struct {
	sync.Mutex
	kept []*Landscape
}

const mostKept = 12

// Of gives a landscape: exact if it can be, and else a sample, which is the same
// every time. It fails only if the context ends.
func Of(ctx context.Context, problem models.Problem, kind models.MoveKind) (*Landscape, error) {
	if l := Known(problem, kind); l != nil {
		return l, nil
	}
	return workOut(ctx, problem, kind)
}

// keep caches a landscape, unless there was an error in its place.
func keep(l *Landscape, err error) (*Landscape, error) {
	if err != nil {
		return nil, err
	}
	cache.Lock()
	defer cache.Unlock()
	cache.kept = append(cache.kept, l)
	cache.kept = slices.Delete(cache.kept, 0, max(len(cache.kept)-mostKept, 0))
	return l, nil
}

// Known is what Of would give at once, or else nil.
func Known(problem models.Problem, kind models.MoveKind) *Landscape {
	cache.Lock()
	defer cache.Unlock()
	for _, l := range cache.kept {
		if l.Is(problem, kind) {
			return l
		}
	}
	return nil
}

// Is reports whether a landscape, which may be nil, is that of a problem and a neighbourhood.
func (l *Landscape) Is(problem models.Problem, kind models.MoveKind) bool {
	return l != nil && l.Kind == kind && Same(l.Problem, problem)
}

// Same reports whether two problems are one instance under one objective.
func Same(a, b models.Problem) bool {
	return a.Instance() == b.Instance() && slices.Equal(a.Objective(), b.Objective())
}
