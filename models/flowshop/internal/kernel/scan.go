package kernel

import (
	"math"

	"tabuloom/models"
)

// NewScanner implements models.Scannable.
func (s *Shop) NewScanner() models.Scanner {
	if s.Vector && (s.Makespan || s.horizon*int64(s.Jobs) <= math.MaxInt32) {
		return newVectorScanner(s)
	}
	return &plainScanner{s.NewProfile(), make([]int64, s.Machines)}
}

// plainScanner reuses the unchanged head, and for the makespan the tail too,
// which is Taillard's (1990) acceleration.
type plainScanner struct {
	profile *Profile
	front   []int64
}

func (s *plainScanner) Scan(partial models.Sequence, job, first int, values []models.Value) {
	s.profile.Set(partial)
	for i := range values {
		values[i] = s.profile.Splice(first+i, first+i, []int{job}, s.front)
	}
}
