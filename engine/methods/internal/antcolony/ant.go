package antcolony

import (
	"tabuloom/engine"
	"tabuloom/internal/reuse"
	"tabuloom/models"
)

// ant is a schedule being built, from the first place to the last.
type ant struct {
	order models.Sequence
	next  []int     // each job's next row of the trail
	pull  []float64 // how strongly that row draws the ant; 0 once the job is done
}

func (a *ant) setOut(t *trail) {
	a.order = a.order[:0]
	a.next = append(a.next[:0], t.firstRow[:t.jobs()]...)
	a.pull = reuse.Resized(a.pull, t.jobs())
	clear(a.pull)
}

// chooseJob fills the next place. Each job's chance is in proportion to its pheromone in this
// place and all before it, so that a job which was passed over is soon taken (Merkle and Middendorf, 2000).
func (a *ant) chooseJob(s *engine.Search, t *trail) (job int, chance float64) {
	place := len(a.order)
	total := 0.0
	for job, row := range a.next {
		if t.belongs(row, job) {
			a.pull[job] += t.row(row)[place]
			total += a.pull[job]
		}
	}
	job = spinWheel(a.pull, float64(s.Rand.Float64()*total))
	chance = a.pull[job] / total

	a.order = append(a.order, job)
	a.next[job]++
	a.pull[job] = 0
	if t.belongs(a.next[job], job) {
		for _, pheromone := range t.row(a.next[job])[:place+1] {
			a.pull[job] += pheromone
		}
	}
	return job, chance
}

// spinWheel lays the weights end to end, and returns the one that the point falls in.
func spinWheel(weights []float64, point float64) (chosen int) {
	for i, weight := range weights {
		if weight > 0 && point >= 0 {
			chosen = i
			point -= weight
		}
	}
	return chosen
}
