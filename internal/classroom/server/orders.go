package server

import "tabuloom/internal/classroom/guest"

// order is a message for the whole class.
type order struct{ message guest.Message }

// Feed is what every workbench follows.
func (c *Class) Feed() *guest.Feed { return &c.feed }

// SendAll passes a message to every workbench, without waiting, and ends any following. Until the
// next one, it is also passed to whoever comes and has not had it.
func (c *Class) SendAll(message guest.Message) {
	c.ordering.Lock()
	c.order = &order{message}
	c.ordering.Unlock()
	for _, s := range c.seats.Range {
		c.catchUp(s.(*seat))
	}
	c.feed.Set(nil)
}

// catchUp gives a seat's workbench the class's order, if it is open and that is due.
func (c *Class) catchUp(s *seat) {
	c.ordering.Lock()
	defer c.ordering.Unlock()
	if open := s.open.Load(); open != nil && s.obeyed != c.order && open.Send(c.order.message) {
		s.obeyed = c.order
	}
}

// Admit refuses an instance that is too large for the students.
func (c *Class) Admit(bulk guest.Bulk) error {
	return guest.Guest{Largest: c.options.Limits.Instance}.Admit(bulk)
}
