package antcolony

import (
	"slices"

	"tabuloom/engine"
	"tabuloom/models"
)

// ceiling is the most pheromone that a cell holds, and what all begin with.
const ceiling = 1.0

// trail is the pheromone matrix. It has a column for each place in the sequence,
// and a row for each job, or in a job shop for each operation.
type trail struct {
	places    int
	firstRow  []int // of each job, and then the number of rows; never written
	pheromone []float64
	nextRow   []int // scratch
}

func newTrail(problem models.Problem) trail {
	order := problem.Order()
	t := trail{places: len(order), firstRow: make([]int, len(problem.Instance().Jobs)+1)}
	for _, job := range order {
		t.firstRow[job+1]++
	}
	for job := range t.jobs() {
		t.firstRow[job+1] += t.firstRow[job]
	}
	t.pheromone = make([]float64, t.places*t.places)
	t.refill()
	return t
}

func (t *trail) isEmpty() bool             { return t.pheromone == nil }
func (t *trail) jobs() int                 { return len(t.firstRow) - 1 }
func (t *trail) row(row int) []float64     { return t.pheromone[row*t.places:][:t.places] }
func (t *trail) belongs(row, job int) bool { return row < t.firstRow[job+1] }

func (t *trail) refill() {
	for i := range t.pheromone {
		t.pheromone[i] = ceiling
	}
}

// floor is the least pheromone that a cell holds. On a trail that is fully formed, each job that is
// not yet due pulls with one floor for each place so far. Over a whole schedule that comes to about
// jobs·places²/6 floors, against one ceiling at each place.
func (t *trail) floor(s *engine.Search) float64 {
	return min(6*straying.Real(s)/float64(t.jobs()*t.places*t.places), ceiling)
}

func (t *trail) evaporate(share, floor float64) {
	for i, pheromone := range t.pheromone {
		t.pheromone[i] = max(pheromone*(1-share), floor)
	}
}

// reinforce adds pheromone to each job in the place that it has in the order.
func (t *trail) reinforce(order models.Sequence, amount float64) {
	t.nextRow = append(t.nextRow[:0], t.firstRow...)
	for place, entry := range order {
		job := models.JobOf(entry)
		row := t.row(t.nextRow[job])
		row[place] = min(row[place]+amount, ceiling)
		t.nextRow[job]++
	}
}

func (t *trail) clone() trail {
	return trail{places: t.places, firstRow: t.firstRow, pheromone: slices.Clone(t.pheromone)}
}

// view lists the rows in the leader's order, so that agreement with it shows as a diagonal.
func (t *trail) view(leader models.Sequence) *engine.Pheromone {
	const mostCells = 100
	size := min(len(leader), mostCells)
	view := &engine.Pheromone{Jobs: leader.Jobs(), Cells: make([][]float64, size)}
	for i := range view.Cells {
		view.Cells[i] = make([]float64, size)
	}
	nextRow := slices.Clone(t.firstRow)
	for rank, job := range view.Jobs {
		row := t.row(nextRow[job])
		nextRow[job]++
		cells := view.Cells[rank*size/t.places]
		for i := range cells {
			from, to := (i*t.places+size-1)/size, ((i+1)*t.places+size-1)/size
			cells[i] = max(cells[i], slices.Max(row[from:to]))
		}
	}
	return view
}
