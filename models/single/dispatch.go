package single

import (
	"cmp"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// jobDate picks a time out of a job.
type jobDate = func(*onemachine.Job) int64

// priority compares two jobs, given how far off each one's date is, or 0 once
// that has come. It must not mind if both dates are brought nearer by the same time.
type priority = func(a, b int, offA, offB int64) int

// dispatch always places the job that compare puts first among those that have
// entered, in O(n log n). The jobs whose date is pending keep one order, those
// whose date has passed keep another, and only the two leaders are compared anew.
func dispatch(jobs []onemachine.Job, entry, date jobDate, placed watcher, compare priority) models.Sequence {
	var t int64
	compareNow := func(a, b int) int {
		return cmp.Or(compare(a, b, max(date(&jobs[a])-t, 0), max(date(&jobs[b])-t, 0)), a-b)
	}
	pending := &onemachine.Queue{Compare: func(a, b int) int { return cmp.Or(compare(a, b, date(&jobs[a]), date(&jobs[b])), a-b) }}
	passed := &onemachine.Queue{Compare: func(a, b int) int { return cmp.Or(compare(a, b, 0, 0), a-b) }}
	byEntry := onemachine.OrderedBy(jobs, entry)
	byDate := onemachine.OrderedBy(jobs, func(j *onemachine.Job) int64 { return max(date(j), entry(j)) })
	gone := make([]bool, len(jobs)) // is placed, or in passed; pending drops it when it comes to the top
	sequence := make(models.Sequence, 0, len(jobs))
	for len(sequence) < len(jobs) {
		for ; len(byDate) > 0 && max(date(&jobs[byDate[0]]), entry(&jobs[byDate[0]])) <= t; byDate = byDate[1:] {
			if j := byDate[0]; !gone[j] {
				gone[j] = true
				passed.Add(j)
			}
		}
		for ; len(byEntry) > 0 && entry(&jobs[byEntry[0]]) <= t; byEntry = byEntry[1:] {
			if j := byEntry[0]; !gone[j] {
				pending.Add(j)
			}
		}
		for pending.Len() > 0 && gone[pending.First()] {
			pending.Take()
		}
		leader := pending
		if pending.Len() == 0 || passed.Len() > 0 && compareNow(passed.First(), pending.First()) < 0 {
			leader = passed
		}
		if leader.Len() == 0 {
			t = entry(&jobs[byEntry[0]])
			continue
		}
		next := leader.Take()
		gone[next] = true
		sequence = append(sequence, next)
		t = jobs[next].End(t)
		placed(sequence, next)
	}
	return sequence
}
