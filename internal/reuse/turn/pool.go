// Package turn lets the members of a class take turns at the processor. Go has no
// priorities, so sixty busy goroutines would keep a key waiting for sixty time
// slices. Here only a few work at once, and whoever has had least goes next.
//
// A context says whose work it is. For any other context, nothing waits.
package turn

import (
	"slices"
	"sync"
	"time"
)

// Length is how long a turn is meant to last.
const Length = 4 * time.Millisecond

// overdue is when a turn that has not ended no longer holds up the others.
const overdue = 50 * time.Millisecond

// Pool is the cores that are shared.
type Pool struct {
	queue chan struct{}

	mutex   sync.Mutex
	free    int
	waiting []*request
	// floor is the most that a party had used when it was given a turn. One that has
	// been resting starts just below, so it goes first but has saved nothing up.
	floor time.Duration
}

// NewPool lets so many parties work at once.
func NewPool(cores int) *Pool { return &Pool{free: max(cores, 1), queue: make(chan struct{}, 1)} }

// Party gets an equal part of the pool with every other that wants one, and at most one core.
type Party struct {
	pool *Pool
	used time.Duration
	busy bool
}

type request struct {
	party   *Party
	granted chan struct{}
}

// Take waits for a turn, unless it is called off. The turn must be ended.
func (p *Party) Take(callOff <-chan struct{}) (end func(), taken bool) {
	pool := p.pool
	r := &request{p, make(chan struct{})}
	pool.mutex.Lock()
	p.used = max(p.used, pool.floor-Length)
	pool.waiting = append(pool.waiting, r)
	pool.grant()
	pool.mutex.Unlock()
	select {
	case <-r.granted:
	case <-callOff:
		if pool.withdraw(r) {
			return nil, false
		}
	}
	began := time.Now()
	release := sync.OnceFunc(func() { pool.release(p, time.Since(began)) })
	timer := time.AfterFunc(overdue, release)
	return func() {
		timer.Stop()
		release()
	}, true
}

// grant hands out the free cores. The mutex is held.
func (pool *Pool) grant() {
	for pool.free > 0 {
		next := -1
		for i, r := range pool.waiting {
			if !r.party.busy && (next < 0 || r.party.used < pool.waiting[next].party.used) {
				next = i
			}
		}
		if next < 0 {
			return
		}
		r := pool.waiting[next]
		pool.waiting = slices.Delete(pool.waiting, next, next+1)
		pool.free--
		pool.floor = max(pool.floor, r.party.used)
		r.party.busy = true
		close(r.granted)
	}
}

// withdraw reports false if the request has been granted meanwhile.
func (pool *Pool) withdraw(r *request) bool {
	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	at := slices.Index(pool.waiting, r)
	if at >= 0 {
		pool.waiting = slices.Delete(pool.waiting, at, at+1)
	}
	return at >= 0
}

func (pool *Pool) release(p *Party, took time.Duration) {
	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	p.used += took
	p.busy = false
	pool.free++
	pool.grant()
}
