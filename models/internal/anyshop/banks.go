package anyshop

import (
	"cmp"
	"math"
	"slices"

	"tabuloom/models"
)

// bank is a set of machines, with the operations that can go nowhere else.
type bank struct{ machines, operations []int }

// newBanks takes all the machines, each on its own, and the sets that most operations choose from.
func (s *shop) newBanks() (banks []bank) {
	const mostSets = 32
	all, alone := bank{machines: make([]int, s.machines())}, make([]bank, s.machines())
	for m := range alone {
		all.machines[m], alone[m].machines = m, []int{m}
	}
	var sets [][]int
	for x, options := range s.options {
		all.operations = append(all.operations, x)
		if only := &alone[options[0].machine]; len(options) == 1 {
			only.operations = append(only.operations, x)
		} else if len(options) < s.machines() {
			var set []int
			for _, o := range options {
				set = append(set, o.machine)
			}
			sets = append(sets, slices.Sorted(slices.Values(set)))
		}
	}
	banks = slices.DeleteFunc(alone, func(only bank) bool { return len(only.operations) < 2 })
	if s.hasChoices {
		banks = append(banks, all)
	}
	for _, set := range commonest(sets, mostSets) {
		leaves := func(o option) bool { return !slices.Contains(set, o.machine) }
		confined := slices.DeleteFunc(slices.Clone(all.operations), func(x int) bool { return slices.ContainsFunc(s.options[x], leaves) })
		if len(confined) > len(set) {
			banks = append(banks, bank{set, confined})
		}
	}
	return banks
}

func commonest(sets [][]int, most int) (distinct [][]int) {
	slices.SortFunc(sets, slices.Compare)
	var runs [][][]int
	for from, to := 0, 1; to <= len(sets); to++ {
		if to == len(sets) || !slices.Equal(sets[from], sets[to]) {
			runs, from = append(runs, sets[from:to]), to
		}
	}
	slices.SortStableFunc(runs, func(a, b [][]int) int { return cmp.Compare(len(b), len(a)) })
	for _, run := range runs[:min(most, len(runs))] {
		distinct = append(distinct, run[0])
	}
	return distinct
}

// setupLimits is what a bound may count on, whatever the order.
type setupLimits struct {
	leastSetups [][]int64 // of each operation on each of its options, after any other operation
	headStart   []int64   // of each machine: the most by which its first setup may be shorter than that

	// Of each operation, over its options:
	leads   []int64 // the longest of those setups
	loads   []int64 // the least that setup and work take together
	longest []int64 // the most that they can take
}

func (s *shop) newSetupLimits() setupLimits {
	n := s.size()
	l := setupLimits{make([][]int64, n), make([]int64, s.machines()), make([]int64, n), make([]int64, n), make([]int64, n)}
	least, most := make([][]int64, s.machines()), make([][]int64, s.machines())
	for m := range least {
		least[m], most[m] = s.setupRange(m)
	}
	for x, options := range s.options {
		l.loads[x] = math.MaxInt64
		for _, o := range options {
			var low, high int64
			if group := s.group[1+s.job[x]]; least[o.machine] != nil {
				low, high = least[o.machine][group], most[o.machine][group]
			}
			first := s.setup(o.machine, models.NoJob, s.job[x])
			l.leastSetups[x] = append(l.leastSetups[x], low)
			l.headStart[o.machine] = max(l.headStart[o.machine], low-first)
			l.leads[x] = max(l.leads[x], low)
			l.loads[x] = min(l.loads[x], low+o.duration)
			l.longest[x] = max(l.longest[x], max(high, first)+o.duration)
		}
	}
	return l
}

// setupRange gives the shortest and longest setup of a machine from another of its operations into each group.
func (s *shop) setupRange(machine int) (least, most []int64) {
	if s.setups[machine] == nil || len(s.eligible[machine]) < 2 {
		return nil, nil
	}
	between := s.setups[machine][1:]
	members := make([]int, len(between))
	for _, x := range s.eligible[machine] {
		members[s.group[1+s.job[x]]]++
	}
	least, most = slices.Repeat([]int64{math.MaxInt64}, len(between)), make([]int64, len(between))
	for from, row := range between {
		for to, setup := range row {
			if members[from] > 1 || members[from] == 1 && from != to {
				least[to], most[to] = min(least[to], setup), max(most[to], setup)
			}
		}
	}
	return least, most
}
