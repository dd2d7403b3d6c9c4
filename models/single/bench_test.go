package single

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"tabuloom/internal/testkit/onemachinetest"
	"tabuloom/models"
)

func eachSize(b *testing.B, bench func(b *testing.B, p *problem, random *rand.Rand)) {
	for _, objective := range []string{"sumWT", "sumC+Tmax+Vmax", "sumF+Emax"} {
		for _, n := range []int{100, 23000} {
			b.Run(fmt.Sprint(objective, "/", n), func(b *testing.B) {
				random := rand.New(rand.NewPCG(1, 1))
				shape := onemachinetest.Shape{Longest: 10, Tardiness: 0.6, Range: 0.6}
				if objective == "sumF+Emax" {
					shape.Releases = 0.5
				}
				bench(b, onemachinetest.Problem(b, shape.Draw(random, n), objective).(*problem), random)
			})
		}
	}
}

func BenchmarkTrySwap(b *testing.B) {
	eachSize(b, func(b *testing.B, p *problem, random *rand.Rand) {
		s := p.NewSolution(build(p, "prtf"))
		for b.Loop() {
			s.Try(s.Move(models.Swap, random.IntN(s.Moves(models.Swap))))
		}
	})
}

func BenchmarkReset(b *testing.B) {
	eachSize(b, func(b *testing.B, p *problem, _ *rand.Rand) {
		order := build(p, "prtf")
		s := p.NewSolution(order)
		for b.Loop() {
			s.Reset(order)
		}
	})
}

func BenchmarkLowerBound(b *testing.B) {
	eachSize(b, func(b *testing.B, p *problem, _ *rand.Rand) {
		for b.Loop() {
			p.lowerBound()
		}
	})
}

func BenchmarkRules(b *testing.B) {
	shape := onemachinetest.Shape{Longest: 10, Tardiness: 0.6, Range: 0.6, Releases: 0.5}
	p := onemachinetest.Problem(b, shape.Draw(rand.New(rand.NewPCG(1, 1)), 23000), "")
	for _, rule := range p.Rules()[1:] {
		b.Run(rule.Name, func(b *testing.B) {
			for b.Loop() {
				build(p, rule.Name)
			}
		})
	}
}

func BenchmarkDecode(b *testing.B) {
	for _, n := range []int{40, 1000, 5000, 23000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			p := onemachinetest.Problem(b, onemachinetest.Shape{Longest: 100, Tardiness: 0.6, Range: 0.6}.Draw(random, n), "")
			s := p.NewSolution(p.Order()).(models.BitCoded)
			bits := make([]bool, n)
			for b.Loop() {
				s.DrawBits(bits, random, false)
				s.Decode(bits)
			}
		})
	}
}
