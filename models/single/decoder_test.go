package single

import (
	"slices"
	"testing"

	"tabuloom/internal/onemachine/onemachinetest"
	"tabuloom/models"
)

func paperExample(t *testing.T) *problem {
	job := onemachinetest.Job
	jobs := []models.Job{job(10, 10, 22, 0), job(7, 6, 30, 0), job(9, 5, 8, 0), job(5, 3, 17, 0), job(6, 3, 0, 0)}
	return onemachinetest.Problem(t, jobs, "").(*problem)
}

func TestDecoderFollowsThePapersExample(t *testing.T) {
	p := paperExample(t)
	bits := make([]bool, 5)
	bits[p.coding.bitOf[1]], bits[p.coding.bitOf[3]] = true, true
	d := newDecoder(p.coding)
	d.split(bits)
	if !slices.Equal(d.latestStart[:2], []int64{12, 23}) || int(d.spread*100+0.5) != 262 {
		t.Errorf("latest starts %v and R = %v, want 12, 23 and 2.62", d.latestStart, d.spread)
	}
	d.interleave()
	var built models.Sequence
	for _, bit := range d.order {
		built = append(built, d.jobOf[bit])
	}
	if !slices.Equal(built, models.Sequence{2, 3, 1, 0, 4}) || p.Plain.Evaluate(built) != 206 {
		t.Errorf("step 8 gives %v at %d, want 206", built, p.Plain.Evaluate(built))
	}
	s := p.NewSolution(p.Order())
	s.(models.BitCoded).Decode(bits)
	if !slices.Equal(s.Sequence(), models.Sequence{2, 3, 0, 1, 4}) || s.Value() != 142 {
		t.Errorf("step 9 gives %v at %d, want 142", s.Sequence(), s.Value())
	}
}
