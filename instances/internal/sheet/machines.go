package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tabuloom/instances/internal/draft"
	"tabuloom/internal/text/csvtext"
)

// machineList collects the machines that cells name, in the order of their first mention.
type machineList struct {
	index map[string]int
	keys  []string
	names []string // from a column of their own
}

// identity is the same for two ways to write one name or number, such as 1 and 1.0.
func identity(cell string) string {
	if n, err := draft.ParseNumber(norm.NFKC.String(cell)); err == nil {
		return n.String()
	}
	return norm.NFC.String(cell)
}

func (m *machineList) add(cell, name string) int {
	key := identity(cell)
	at, seen := m.index[key]
	if !seen {
		if m.index == nil {
			m.index = map[string]int{}
		}
		at = len(m.keys)
		m.index[key] = at
		m.keys = append(m.keys, key)
		m.names = append(m.names, name)
	}
	return at
}

// trailingNumber splits "M12" into "M" and 12; the number is -1 if there is none.
func trailingNumber(key string) (string, int) {
	prefix := strings.TrimRight(key, "0123456789")
	n, err := strconv.Atoi(key[len(prefix):])
	if err != nil {
		return key, -1
	}
	return prefix, n
}

// number gives the draft its machines, and its operations their final machine
// numbers. Numbers are kept, and names such as M1, M2, … are put in their order.
func (m *machineList) number(d *draft.Draft) {
	order := make([]int, len(m.keys))
	numbers := make([]int, len(m.keys))
	prefix, _ := trailingNumber(m.keys[0])
	numbered := true
	for i, key := range m.keys {
		own, n := trailingNumber(key)
		order[i] = i
		numbers[i] = n
		numbered = numbered && own == prefix && n >= 0
	}
	if numbered {
		slices.SortFunc(order, func(a, b int) int { return numbers[a] - numbers[b] })
	}
	place := make([]int, len(m.keys))
	// Numbers far apart, such as 101 and 205, are names.
	if lowest, highest := slices.Min(numbers), slices.Max(numbers); numbered && prefix == "" && highest <= 2*len(m.keys)+2 {
		first := min(lowest, 1)
		d.Machines = make([]string, highest+1-first)
		for i, n := range numbers {
			place[i] = n - first
			d.Machines[n-first] = csvtext.Unguard(m.names[i])
		}
	} else {
		for _, i := range order {
			place[i] = len(d.Machines)
			d.Machines = append(d.Machines, csvtext.Unguard(cmp.Or(m.names[i], m.keys[i])))
		}
	}
	for _, job := range d.Jobs {
		for k := range job.Operations {
			job.Operations[k].Machine = place[job.Operations[k].Machine]
		}
	}
	m.noteLookalikes(d)
}

func (m *machineList) noteLookalikes(d *draft.Draft) {
	seen := map[string]string{}
	for _, key := range m.keys {
		plain := strings.ToLower(strings.ReplaceAll(key, " ", ""))
		if other, ok := seen[plain]; ok {
			d.Note("took %s and %s for two machines; spell them alike if they are one", draft.Quote(other), draft.Quote(key))
			return
		}
		seen[plain] = key
	}
}
