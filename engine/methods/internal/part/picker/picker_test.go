package picker

import (
	"testing"

	"tabuloom/engine"
	"tabuloom/internal/testkit/runtest"
	"tabuloom/models"
)

// withPicker tests on the 29 adjacent swaps of 30 jobs.
func withPicker(t *testing.T, picking string, test func(*engine.Search, *Picker)) {
	params := []*engine.Param{Picking, engine.Neighbourhood}
	runtest.Within(t, "orders", params, []string{"picking=" + picking, "neighbourhood=adjacent"}, func(s *engine.Search) {
		var p Picker
		p.Follow(s)
		test(s, &p)
	})
}

func TestAScanGoesRoundInTurn(t *testing.T) {
	withPicker(t, "scan", func(s *engine.Search, p *Picker) {
		for k := range 70 {
			if got, want := p.Next(s), s.Current.Move(models.Adjacent, k%29); got != want || p.Follow(s) {
				t.Errorf("pick %d is %+v, want %+v", k, got, want)
			}
		}
		if p.Round(s) != 29 {
			t.Errorf("a round has %d moves", p.Round(s))
		}
	})
}

func TestAScanOfAnotherNeighbourhoodBeginsAtTheTop(t *testing.T) {
	withPicker(t, "scan", func(s *engine.Search, p *Picker) {
		p.Next(s)
		engine.Neighbourhood.Set(s, float64((engine.Neighbourhood.Int(s)+1)%len(s.Problem.Neighbourhoods())))
		if !p.Follow(s) || p.Next(s) != s.Current.Move(s.Neighbourhood(), 0) {
			t.Errorf("the picker is at %+v", *p)
		}
	})
}

func TestRandomPicksAreEven(t *testing.T) {
	withPicker(t, "random", func(s *engine.Search, p *Picker) {
		picks := map[models.Move]int{}
		for range 29 * 400 {
			picks[p.Next(s)]++
		}
		for k := range 29 {
			if count := picks[s.Current.Move(models.Adjacent, k)]; count < 320 || count > 480 {
				t.Errorf("neighbour %d came %d times, where 400 are expected", k, count)
			}
		}
		if p.Round(s) != 5*30 {
			t.Errorf("a round has %d moves", p.Round(s))
		}
	})
}

func TestBestTriesEachNeighbourOnce(t *testing.T) {
	withPicker(t, "scan", func(s *engine.Search, p *Picker) {
		best, value := p.Best(s)
		if s.Evaluations() != 29 || s.Try(best) != value {
			t.Errorf("%+v is given as %d, after %d tries", best, value, s.Evaluations())
		}
		for k := range 29 {
			if move := s.Current.Move(models.Adjacent, k); s.Try(move) < value {
				t.Errorf("%+v is better than %+v", move, best)
			}
		}
	})
}
