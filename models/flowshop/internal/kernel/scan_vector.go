package kernel

import "tabuloom/models"

const (
	lanes        = 8
	jobsPerRound = 4 // that scanFlowtimeAVX2 appends at a time
)

// vectorScanner gives each position a lane. It is a Profile turned on its side:
// its tables have a row for each machine and a column for each position, with
// room for lanes that run past the end.
type vectorScanner struct {
	shop     *Shop
	stride   int
	sequence []int
	heads    []int32

	// For the flowtime.
	times   []int32 // the first row has the releases
	sums    []int64
	present []int32 // all ones in the first Jobs columns, then zeros
	fronts  []int32 // scratch

	// For the makespan. The sequence's end is in column Jobs, whatever its length.
	tails  []int32
	floors []int64
}

func newVectorScanner(shop *Shop) *vectorScanner {
	n, m := shop.Jobs, shop.Machines
	// An odd number of cache lines spreads a column over the cache.
	stride := 16 * ((n+lanes+jobsPerRound)/16 + 1 | 1)
	v := &vectorScanner{shop: shop, stride: stride, sequence: make([]int, 0, n), heads: make([]int32, m*stride)}
	if shop.Makespan {
		v.tails = make([]int32, m*stride)
		v.floors = make([]int64, n+1)
		return v
	}
	v.times = make([]int32, (m+1)*stride)
	v.sums = make([]int64, n+1)
	v.present = make([]int32, stride)
	v.fronts = make([]int32, m*lanes)
	for i := range n {
		v.present[i] = -1
	}
	return v
}

func (v *vectorScanner) Scan(partial models.Sequence, job, first int, values []models.Value) {
	s := v.shop
	v.set(partial)
	times := &s.Times(job)[0]
	release := int32(s.Releases[job])
	var laneValues [lanes]int32
	for at := first; len(values) > 0; at += lanes {
		count := min(lanes, len(values))
		after := len(partial) - at
		if s.Makespan {
			scanMakespanAVX2(&v.heads[at], &v.tails[s.Jobs-after], times, release, v.stride, s.Machines, &laneValues)
			for i := range count {
				values[i] = max(int64(laneValues[i]), v.floors[s.Jobs-after+i])
			}
		} else {
			rounds := max((after+jobsPerRound-1)/jobsPerRound, 1)
			scanFlowtimeAVX2(&v.heads[at], &v.times[at], &v.present[s.Jobs-after], times, release,
				v.stride, s.Machines, rounds, &v.fronts[0], &laneValues)
			for i := range count {
				values[i] = v.sums[at+i] + int64(laneValues[i])
			}
		}
		values = values[count:]
	}
}

func (v *vectorScanner) set(sequence []int) {
	s := v.shop
	n := len(sequence)
	for i := sharedHead(v.sequence, sequence); i < n; i++ {
		job := sequence[i]
		end := appendColumn(v.heads, i, 1, v.stride, s.Times(job), int32(s.Releases[job]))
		if !s.Makespan {
			v.sums[i+1] = v.sums[i] + int64(end)
			v.times[i] = int32(s.Releases[job])
			setColumn(v.times[v.stride+i:], v.stride, s.Times(job))
		}
	}
	if s.Makespan {
		for i := sharedTail(v.sequence, sequence); i < n; i++ {
			job := sequence[n-1-i]
			column := s.Jobs - i
			length := appendColumn(v.tails, (s.Machines-1)*v.stride+column, -1, -v.stride, s.mirrored(job), 0)
			v.floors[column-1] = max(v.floors[column], s.Releases[job]+int64(length))
		}
	}
	v.sequence = append(v.sequence[:0], sequence...)
}

// appendColumn is Append from the column that starts at one index to a neighbouring one.
func appendColumn(table []int32, at, across, down int, times []int64, end int32) int32 {
	for _, time := range times {
		end = max(end, table[at]) + int32(time)
		table[at+across] = end
		at += down
	}
	return end
}

func setColumn(table []int32, down int, times []int64) {
	for k, time := range times {
		table[k*down] = int32(time)
	}
}
