package relinking

// order says that one operation precedes another on their machine.
type order struct{ first, second int32 }

func (o order) reversed() order { return order{o.second, o.first} }

const (
	slotBits      = 12
	tabuListBytes = 16 << slotBits
)

// tabuList remembers until which move an order may not come back. It is a hash
// table in which a new entry overwrites whatever shares its slot, so it takes the
// same room in any shop.
type tabuList [1 << slotBits]tabuEntry

type tabuEntry struct {
	order order
	until int
}

func (l *tabuList) add(o order, until int) { l[slotOf(o)] = tabuEntry{order: o, until: until} }

// has reports whether an order is still tabu after so many moves.
func (l *tabuList) has(o order, moves int) bool {
	entry := &l[slotOf(o)]
	return entry.until > moves && entry.order == o
}

// slotOf scatters the orders by two large odd factors, and keeps the top bits.
func slotOf(o order) uint64 {
	return (uint64(o.first)*0x9e3779b97f4a7c15 + uint64(o.second)*0xc2b2ae3d27d4eb4f) >> (64 - slotBits)
}
