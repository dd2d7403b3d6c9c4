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
	index   map[string]int
	keys    []string
	names   []string            // from a column of their own
	lists   map[string][]string // the cells that name a choice of machines
	respelt [2]string           // a name in two spellings
}

// identity is the same for two ways to write one name or number, such as 1 and 1.0.
func identity(cell string) string {
	if n, err := draft.ParseNumber(norm.NFKC.String(cell)); err == nil {
		return n.String()
	}
	return norm.NFC.String(cell)
}

// folded is the same for two spellings of one name, too, such as "Saw 1" and "saw1.".
func folded(cell string) string {
	if draft.IsDigits(cell) && !strings.HasPrefix(cell, "0") {
		return cell
	}
	return strings.ToLower(strings.TrimSuffix(strings.ReplaceAll(norm.NFKC.String(identity(cell)), " ", ""), "."))
}

func (m *machineList) add(cell, name string) int {
	key := identity(cell)
	at, seen := m.index[folded(key)]
	if seen && m.keys[at] != key {
		m.respelt = [2]string{m.keys[at], key}
	}
	if !seen {
		if m.index == nil {
			m.index = map[string]int{}
		}
		at = len(m.keys)
		m.index[folded(key)] = at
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

// numberMachines gives the draft its machines, and its operations their final machine
// numbers. Numbers are kept, and names such as M1, M2, … are put in their order.
func (t *table) numberMachines(m *machineList) {
	d := &t.draft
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
			o := &job.Operations[k]
			o.Machine = place[o.Machine]
			for i := range o.Choices {
				o.Choices[i].Machine = place[o.Choices[i].Machine]
			}
		}
	}
	for i := range t.setups {
		t.setups[i].machine = place[t.setups[i].machine]
	}
	for i, key := range m.keys {
		t.knowMachine(key, place[i])
	}
	if m.respelt[0] != "" {
		d.Note("took names such as %s and %s for one machine", draft.Quote(m.respelt[0]), draft.Quote(m.respelt[1]))
	}
}

// knowMachine lets a block of setups name the machine, as the table does or by its number.
func (t *table) knowMachine(label string, machine int) {
	if t.machines == nil {
		t.machines = map[string]int{}
	}
	if label != "" {
		t.machines[folded(label)] = machine
	}
	_, n := trailingNumber(label)
	number := strconv.Itoa(draft.If(n < 0, machine+1, n))
	if _, taken := t.machines[number]; !taken {
		t.machines[number] = machine
	}
}
