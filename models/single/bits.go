package single

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tabuloom/models"
	"tabuloom/models/internal/onemachine"
)

// coding is what the binary representation of Crauwels, Potts and Van Wassenhove
// (1996) knows about an instance. Bit i stands for the i-th job in SWPT order.
type coding struct {
	jobs   []tardyJob // as listed
	jobOf  []int
	bitOf  []int
	byBit  []codedJob
	edd    []int   // the bits in EDD order
	spread float64 // the paper's R
	// chances are those of equation 1, and evenChance is 1 − TF.
	chances    []float64
	evenChance float64
}

type codedJob struct {
	tardyJob
	ratio float64 // p/w
}

func newCoding(jobs []onemachine.Job) *coding {
	n := len(jobs)
	c := &coding{
		jobs:    make([]tardyJob, n),
		bitOf:   make([]int, n),
		byBit:   make([]codedJob, n),
		chances: make([]float64, n),
	}
	for j, job := range jobs {
		c.jobs[j] = tardyJob{job.Work, job.Due, job.Tardy}
	}
	c.jobOf = onemachine.SWPTOrder(jobs, func(j int) int64 { return jobs[j].Tardy })
	var ratio, ratios float64
	for bit, j := range c.jobOf {
		// Jobs without weight come last, and share the largest ratio of the others.
		if jobs[j].Tardy > 0 {
			ratio = float64(jobs[j].Work) / float64(jobs[j].Tardy)
		}
		c.bitOf[j] = bit
		c.byBit[bit] = codedJob{c.jobs[j], ratio}
		ratios += ratio
	}
	if ratios == 0 {
		ratios = 1
	}
	c.edd = onemachine.Ordered(n, func(a, b int) int { return cmp.Compare(c.byBit[a].due, c.byBit[b].due) })
	c.spread = 2 * float64(n) * ratio / ratios
	factor := tardinessFactor(jobs)
	c.evenChance = 1 - factor
	for bit := range c.chances {
		c.chances[bit] = 1 - max(0.01, min(0.99, float64(n)*factor*c.byBit[bit].ratio/ratios))
	}
	return c
}

// tardinessFactor is the paper's TF. A job without a due date counts as due
// when all work is done.
func tardinessFactor(jobs []onemachine.Job) float64 {
	work := totalWork(jobs)
	if work == 0 {
		return 0
	}
	var dues float64
	for _, job := range jobs {
		if job.Due == onemachine.Never {
			job.Due = work
		}
		dues += float64(job.Due)
	}
	return max(1-dues/float64(len(jobs))/float64(work), 0)
}

func totalWork(jobs []onemachine.Job) (work int64) {
	for j := range jobs {
		work += jobs[j].Work
	}
	return work
}

func (s *tardySolution) BitJobs() []int { return slices.Clip(s.problem.coding.jobOf) }

func (s *tardySolution) Bits() []bool {
	if !s.coded {
		for k, j := range s.sequence {
			s.bits[s.problem.coding.bitOf[j]] = s.slots[k].late <= 0
		}
		s.coded = true
	}
	return s.bits
}

func (s *tardySolution) DrawBits(bits []bool, random *rand.Rand, uniform bool) {
	for bit, chance := range s.problem.coding.chances {
		if uniform {
			chance = s.problem.coding.evenChance
		}
		bits[bit] = random.Float64() < chance
	}
}

func (s *tardySolution) Decode(bits []bool) {
	copy(s.bits, bits)
	s.decode()
	s.adoptDecoded()
}

func (s *tardySolution) decode() {
	if s.decoder == nil {
		s.decoder = newDecoder(s.problem.coding)
	}
	s.decoder.decode(s.bits)
}

func (s *tardySolution) adoptDecoded() {
	for k, bit := range s.decoder.order {
		s.sequence[k] = s.problem.coding.jobOf[bit]
	}
	s.retime(0, len(s.sequence))
	s.coded = true
}

func (s *tardySolution) flip(bit int) models.Move {
	job := s.problem.coding.jobOf[bit]
	move := models.Move{Kind: models.Flip, From: bit, To: 1, Job: job, Other: job}
	if s.Bits()[bit] {
		move.To = 0
	}
	return move
}

func (s *tardySolution) tryFlip(bit int) models.Value {
	if s.tried != bit {
		bits := s.Bits()
		bits[bit] = !bits[bit]
		s.decode()
		bits[bit] = !bits[bit]
		s.tried = bit
	}
	return s.decoder.value
}

func (s *tardySolution) applyFlip(bit int) {
	s.tryFlip(bit)
	s.bits[bit] = !s.bits[bit]
	s.adoptDecoded()
}
