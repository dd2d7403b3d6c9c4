package experiment

import (
	"cmp"
	"maps"
	"reflect"
	"slices"

	"tabuloom/engine/experiment/internal/journal"
)

// Results are the runs of one or more plans, each run once.
type Results struct {
	Instances  []InstanceInfo
	Contenders []ContenderInfo
	// Runs are in order of instance, contender and seed, however they were done.
	Runs []Result

	headers                 []header
	instanceAt, contenderAt map[string]int
	done                    map[key]bool
}

func newResults() *Results {
	return &Results{instanceAt: map[string]int{}, contenderAt: map[string]int{}, done: map[key]bool{}}
}

// Read merges results files, such as those of a plan's shards. A last line that
// was cut short is left out. Of a run that is there twice, the first counts.
func Read(paths ...string) (*Results, error) {
	results := newResults()
	for _, path := range paths {
		if err := journal.Read(path, kind, results.addLine); err != nil {
			return nil, err
		}
	}
	results.sort()
	return results, nil
}

func (r *Results) addRun(run Result) {
	if !r.done[run.key()] {
		r.done[run.key()] = true
		r.Runs = append(r.Runs, run)
	}
}

// addHeader takes in a plan, provided that its names mean what they did before.
func (r *Results) addHeader(h header) (isNew bool, err error) {
	for _, in := range h.Instances {
		if at, known := r.instanceAt[in.Name]; !known {
			r.instanceAt[in.Name] = len(r.Instances)
			r.Instances = append(r.Instances, in)
		} else if err := in.clash(r.Instances[at]); err != nil {
			return false, err
		} else {
			r.Instances[at] = in // a later plan may know a better reference
		}
	}
	for _, c := range h.Contenders {
		if at, known := r.contenderAt[c.Name]; !known {
			r.contenderAt[c.Name] = len(r.Contenders)
			r.Contenders = append(r.Contenders, c)
		} else if err := c.clash(r.Contenders[at]); err != nil {
			return false, err
		}
	}
	if slices.ContainsFunc(r.headers, func(known header) bool { return known.Shard == h.Shard && known.samePlan(h) }) {
		return false, nil
	}
	r.headers = append(r.headers, h)
	return true, nil
}

func (h header) samePlan(other header) bool {
	return h.Shard.Count == other.Shard.Count && slices.Equal(h.Seeds, other.Seeds) && reflect.DeepEqual(h.Instances, other.Instances) &&
		slices.EqualFunc(h.Contenders, other.Contenders, func(a, b ContenderInfo) bool { return a.Name == b.Name })
}

func (h header) key(t task) key {
	return key{h.Instances[t.instance].Name, h.Contenders[t.contender].Name, h.Seeds[t.seed]}
}

// of picks out the runs of one plan.
func (r *Results) of(h header) *Results {
	picked := newResults()
	seeds := map[uint64]bool{}
	picked.addHeader(h) // nothing to clash with
	for _, seed := range h.Seeds {
		seeds[seed] = true
	}
	for _, run := range r.Runs {
		if picked.knows(run) && seeds[run.Seed] {
			picked.addRun(run)
		}
	}
	picked.sort()
	return picked
}

func (r *Results) knows(run Result) bool {
	_, instanceKnown := r.instanceAt[run.Instance]
	_, contenderKnown := r.contenderAt[run.Contender]
	return instanceKnown && contenderKnown
}

func (r *Results) sort() {
	slices.SortFunc(r.Runs, func(a, b Result) int {
		return cmp.Or(
			r.instanceAt[a.Instance]-r.instanceAt[b.Instance],
			r.contenderAt[a.Contender]-r.contenderAt[b.Contender],
			cmp.Compare(a.Seed, b.Seed),
		)
	})
}

// Gap is a shard, or a whole plan, that lacks some of its runs.
type Gap struct {
	Shard            Shard
	Missing, Planned int
}

// Gaps lists what was planned and is not among the runs.
func (r *Results) Gaps() []Gap {
	var gaps []Gap
	for i, h := range r.headers {
		if slices.ContainsFunc(r.headers[:i], h.samePlan) {
			continue
		}
		missing, planned := map[int]int{}, map[int]int{}
		for t, shard := range tasks(len(h.Instances), len(h.Contenders), len(h.Seeds), h.Shard.Count) {
			planned[shard]++
			if !r.done[h.key(t)] {
				missing[shard]++
			}
		}
		for _, shard := range slices.Sorted(maps.Keys(missing)) {
			gaps = append(gaps, Gap{Shard{min(shard, h.Shard.Count), h.Shard.Count}, missing[shard], planned[shard]})
		}
	}
	return gaps
}
