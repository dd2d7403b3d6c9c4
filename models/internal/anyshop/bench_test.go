package anyshop_test

import (
	"math/rand/v2"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
)

// eachTwin runs a benchmark on a large problem of each family, and on its plain twin.
func eachTwin(b *testing.B, run func(b *testing.B, problem models.Problem, solution models.Solution)) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, family := range []string{models.Parallel, models.Flexible, models.JobShop} {
		problem := jobtest.AnyShop(b, random, 200)
		for problem.Instance().Problem != family || len(problem.Instance().Machines) < 3 {
			problem = jobtest.AnyShop(b, random, 200)
		}
		start, plain := problem.NewSolution(mixedSequence(random, problem)).Sequence(), jobtest.PlainTwin(b, problem)
		b.Run(family, func(b *testing.B) { run(b, problem, problem.NewSolution(start)) })
		b.Run(family+"-plain", func(b *testing.B) { run(b, plain, plain.NewSolution(start)) })
	}
}

func BenchmarkTry(b *testing.B) {
	eachTwin(b, func(b *testing.B, problem models.Problem, solution models.Solution) {
		random, kind := rand.New(rand.NewPCG(1, 1)), problem.Neighbourhoods()[0]
		for b.Loop() {
			solution.Try(solution.Move(kind, random.IntN(solution.Moves(kind))))
		}
	})
}

func BenchmarkScan(b *testing.B) {
	eachTwin(b, func(b *testing.B, problem models.Problem, solution models.Solution) {
		scanner, sequence := models.NewScanner(problem), solution.Sequence()
		values := make([]models.Value, len(sequence))
		for b.Loop() {
			scanner.Scan(sequence[1:], models.JobOf(sequence[0]), 0, values)
		}
	})
}
