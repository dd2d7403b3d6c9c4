package single

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/onemachinetest"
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

// decodeLiterally is steps 1 to 8 as the paper words them, on bits.
func decodeLiterally(c *coding, bits []bool) (sequence []int) {
	p := func(j int) int64 { return c.byBit[j].work }
	w := func(j int) int64 { return c.byBit[j].weight }
	d := func(j int) int64 { return c.byBit[j].due }
	var early, l0, l []int
	var t int64
	for _, j := range c.edd {
		if !bits[j] {
			l0 = append(l0, j)
		} else if t+p(j) > d(j) {
			l = append(l, j)
		} else {
			early = append(early, j)
			t += p(j)
		}
	}
	slices.Sort(l0)
	slices.Sort(l)
	s := map[int]int64{}
	next := int64(math.MaxInt64)
	for _, e := range slices.Backward(early) {
		s[e] = min(next, d(e)) - p(e)
		next = s[e]
	}
	for t = 0; len(early) > 0; {
		if len(l) == 0 {
			l, l0 = l0, nil
		}
		e := early[0]
		h := e
		at := slices.IndexFunc(l, func(j int) bool {
			return t+p(j) > d(j) && c.byBit[j].ratio <= c.spread*c.byBit[l[0]].ratio
		})
		if s[e] != t && at >= 0 {
			j := l[at]
			if t+p(j) <= s[e] {
				h = j
			}
			if found := slices.IndexFunc(l[at+1:], func(k int) bool {
				kej := w(k)*(t+p(k)-d(k)) + w(j)*(t+p(k)+p(e)+p(j)-d(j))
				jek := w(j)*(t+p(j)-d(j)) + w(k)*(t+p(j)+p(e)+p(k)-d(k))
				ejk := w(j)*(t+p(e)+p(j)-d(j)) + w(k)*(t+p(e)+p(j)+p(k)-d(k))
				both := t+p(j)+p(k) <= s[e]
				step5 := both && w(k)*(t+p(k)-d(k)) > w(j)*(t+p(j)-d(j)) || !both && kej <= jek
				return t+p(k) > d(k) && t+p(k) <= s[e] && (h == j && step5 || h == e && kej < ejk)
			}); found >= 0 {
				h = l[at+1+found]
			}
		}
		isPlaced := func(j int) bool { return j == h }
		sequence = append(sequence, h)
		t += p(h)
		l = slices.DeleteFunc(l, isPlaced)
		early = slices.DeleteFunc(early, isPlaced)
	}
	return append(sequence, slices.Sorted(slices.Values(append(l, l0...)))...)
}

func TestDecoderAgreesWithThePapersWording(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 500 {
		shape := onemachinetest.Shape{Longest: 100, Tardiness: random.Float64(), Range: random.Float64()}
		p := onemachinetest.Problem(t, shape.Draw(random, 30), "sumWT").(*problem)
		s := p.NewSolution(p.Order()).(*tardySolution)
		bits := make([]bool, 30)
		d := newDecoder(p.coding)
		s.DrawBits(bits, random, random.IntN(2) == 0)
		d.split(bits)
		d.interleave()
		if !slices.Equal(d.order, decodeLiterally(p.coding, bits)) {
			t.Fatalf("got %v, want %v", d.order, decodeLiterally(p.coding, bits))
		}
		s.Decode(bits)
		for k := range s.Moves(models.Adjacent) {
			move := s.Move(models.Adjacent, k)
			outOfDueOrder := p.costs.Jobs[move.Other].Due < p.costs.Jobs[move.Job].Due
			if value := s.Try(move); value < s.Value() || value == s.Value() && outOfDueOrder {
				t.Fatalf("step 9 has left the swap at %d", k)
			}
		}
	}
}

func TestAFlipKeepsItsStringAndAnyOtherMoveReadsItOff(t *testing.T) {
	p := paperExample(t)
	s := p.NewSolution(p.Order()).(*tardySolution)
	s.Decode(make([]bool, 5))
	move := s.Move(models.Flip, 2)
	s.Try(s.Move(models.Flip, 1))
	s.Apply(move)
	if move.To != 1 || move.Job != s.BitJobs()[2] || !slices.Equal(s.Bits(), []bool{false, false, true, false, false}) {
		t.Errorf("%+v leads to %v", move, s.Bits())
	}
	// In SWPT order the jobs are 1, 2, 4, 3, 5, and as listed only 1 and 2 are on time.
	s.Reset(p.Order())
	if !slices.Equal(s.BitJobs(), []int{0, 1, 3, 2, 4}) || !slices.Equal(s.Bits(), []bool{true, true, false, false, false}) {
		t.Errorf("jobs %v have bits %v", s.BitJobs(), s.Bits())
	}
}

func TestBitsAreDrawnByEquationOne(t *testing.T) {
	p := paperExample(t)
	s := p.NewSolution(p.Order()).(models.BitCoded)
	bits := make([]bool, 5)
	const draws, factor = 20000, 1 - 77.0/5/37
	for bit, ratio := range []float64{1, 7.0 / 6, 5.0 / 3, 1.8, 2} {
		for uniform, want := range map[bool]float64{false: 1 - 5*factor*ratio/7.6333, true: 1 - factor} {
			random := rand.New(rand.NewPCG(7, 7))
			early := 0.0
			for range draws {
				s.DrawBits(bits, random, uniform)
				if bits[bit] {
					early++
				}
			}
			if math.Abs(early/draws-want) > 0.015 {
				t.Errorf("bit %d, uniform %v: early %.3f of the time, want %.3f", bit, uniform, early/draws, want)
			}
		}
	}
}
