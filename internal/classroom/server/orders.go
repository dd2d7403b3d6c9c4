package server

import (
	"maps"
	"slices"
	"sync"

	"tabuloom/internal/classroom/guest"
)

// order is a message for the whole class, and the names of those who have had it.
type order struct {
	message guest.Message
	had     map[string]bool
}

// orders has the last one, and keeps it in the folder.
type orders struct {
	mutex sync.Mutex
	last  *order // nil before the first
	// changed wakes the goroutine that keeps it, which closes kept when it has ended.
	changed, kept chan struct{}
}

func (o *orders) change() {
	select {
	case o.changed <- struct{}{}:
	default:
	}
}

// forget has the next student of a name count as a late comer.
func (o *orders) forget(name string) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.last != nil {
		delete(o.last.had, name)
		o.change()
	}
}

// Feed is what every workbench follows.
func (c *Class) Feed() *guest.Feed { return &c.feed }

// SendAll passes a message to every workbench, without waiting, and ends any following. Until the
// next one, it is also passed to whoever comes and has not had it, even after a restart.
func (c *Class) SendAll(message guest.Message) {
	c.orders.mutex.Lock()
	c.orders.last = &order{message, map[string]bool{}}
	c.orders.mutex.Unlock()
	for _, s := range c.seats.Range {
		c.catchUp(s.(*seat))
	}
	c.orders.change()
	c.feed.Set(nil)
}

// catchUp gives a seat's workbench the class's order, if it is open and that is due.
func (c *Class) catchUp(s *seat) {
	c.orders.mutex.Lock()
	defer c.orders.mutex.Unlock()
	last := c.orders.last
	if open := s.open.Load(); open != nil && last != nil && !last.had[s.name] && open.Send(last.message) {
		last.had[s.name] = true
		c.orders.change()
	}
}

// keepOrders writes each change in the background, until the class has ended.
func (c *Class) keepOrders() {
	defer close(c.orders.kept)
	for c.ctx.Err() == nil || len(c.orders.changed) > 0 {
		select {
		case <-c.orders.changed:
			c.keepOrder()
		case <-c.ctx.Done():
		}
	}
}

func (c *Class) keepOrder() {
	c.orders.mutex.Lock()
	message, had := c.orders.last.message, slices.Sorted(maps.Keys(c.orders.last.had))
	c.orders.mutex.Unlock()
	if err := c.folder.keepSent(message, had); err != nil {
		c.log("What you sent", "could not be kept", err)
	}
}

// Admit refuses an instance that is too large for the students.
func (c *Class) Admit(bulk guest.Bulk) error {
	return guest.Guest{Largest: c.options.Limits.Instance}.Admit(bulk)
}
