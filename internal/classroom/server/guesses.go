package server

import (
	"maps"
	"net/netip"
	"sync"
	"time"
)

// guesses slows the codes from an address that has sent wrong ones. Right ones wait
// too, or a guesser would take silence for a no. Nobody waits long and nobody is shut
// out, since a whole class may be behind that address.
type guesses struct {
	pause time.Duration

	mutex     sync.Mutex
	byAddress map[netip.Addr]record
}

type record struct {
	wrong int
	last  time.Time
}

const (
	remembered = 10 * time.Minute
	// Each wrong code adds a quarter of the pause to the wait, up to twice the pause.
	wrongPerPause, mostCounted = 4, 8
)

// wait is how long a code from an address lies unread.
func (g *guesses) wait(address netip.Addr) time.Duration {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	r := g.byAddress[address]
	if time.Since(r.last) > remembered {
		return 0
	}
	return g.pause * time.Duration(min(r.wrong, mostCounted)) / wrongPerPause
}

// wrong counts a wrong code, and says how long its answer is to wait.
func (g *guesses) wrong(address netip.Addr) time.Duration {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.byAddress == nil {
		g.byAddress = map[netip.Addr]record{}
	}
	maps.DeleteFunc(g.byAddress, func(_ netip.Addr, r record) bool { return time.Since(r.last) > remembered })
	g.byAddress[address] = record{g.byAddress[address].wrong + 1, time.Now()}
	return g.pause
}

// originOf is the address, or in IPv6 the network, that one person may be taken to have.
func originOf(remote string) netip.Addr {
	parsed, _ := netip.ParseAddrPort(remote)
	address := parsed.Addr().Unmap()
	if network, err := address.Prefix(64); err == nil {
		return network.Addr()
	}
	return address
}
