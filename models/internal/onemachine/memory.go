package onemachine

import "slices"

// memory holds prefixes that have been explored. When full it starts afresh,
// which costs time but never the optimum.
type memory struct {
	newest  []int32 // by set; entries count from 1
	entries []remembered
}

type remembered struct {
	Prefix
	older int32 // the entry before it with the same set
}

const (
	mostRemembered  = 1 << 18
	rememberedBytes = 64
)

func newMemory(jobs int) memory { return memory{newest: make([]int32, 1<<jobs)} }

func (m *memory) clone() memory { return memory{slices.Clone(m.newest), slices.Clone(m.entries)} }

func (m *memory) bytes() int { return 4*len(m.newest) + rememberedBytes*len(m.entries) }

// admit remembers the prefix, unless it holds one that is as good.
func (m *memory) admit(c *Costs, p *Prefix) bool {
	for at := m.newest[p.Set]; at != 0; at = m.entries[at-1].older {
		old := &m.entries[at-1].Prefix
		if c.handicap(old, p) <= 0 {
			return false
		}
		if c.handicap(p, old) <= 0 {
			*old = *p
			return true
		}
	}
	if len(m.entries) == mostRemembered {
		clear(m.newest)
		m.entries = m.entries[:0]
	}
	m.entries = append(m.entries, remembered{*p, m.newest[p.Set]})
	m.newest[p.Set] = int32(len(m.entries))
	return true
}
