package anyshop_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/internal/testkit/jobtest"
	"tabuloom/models"
	_ "tabuloom/models/flexible"
	_ "tabuloom/models/jobshop"
)

// eachProblem runs a check on seeded problems of every shape, with their plain twins.
func eachProblem(t *testing.T, count, operations int, check func(*rand.Rand, models.Problem, models.Problem)) {
	t.Helper()
	for seed := range count {
		random := rand.New(rand.NewPCG(uint64(seed), 14))
		problem := jobtest.AnyShop(t, random, operations)
		check(random, problem, jobtest.PlainTwin(t, problem))
		if t.Failed() {
			t.Fatalf("seed %d, %s: %+v", seed, problem.Objective(), *problem.Instance())
		}
	}
}

// mixedSequence has plain entries, and entries that name any machine, allowed or not.
func mixedSequence(random *rand.Rand, problem models.Problem) models.Sequence {
	sequence, in := problem.Order(), problem.Instance()
	sequence.Shuffle(random)
	for i, job := range sequence {
		if in.Family().Routes == models.ChoiceOfMachines && random.IntN(3) > 0 {
			sequence[i] = models.Assigned(job, random.IntN(len(in.Machines)))
		}
	}
	return sequence
}

type visit struct{ job, operation int }

func linesOf(problem models.Problem, sequence models.Sequence) [][]visit {
	lines := make([][]visit, len(problem.Instance().Machines))
	for _, slot := range problem.Schedule(sequence) {
		lines[slot.Machine] = append(lines[slot.Machine], visit{slot.Job, slot.Operation})
	}
	return lines
}

func checkAgainstPlain(t *testing.T, plain models.Problem, solution models.Solution) {
	t.Helper()
	in, sequence := plain.Instance(), solution.Sequence()
	if err := models.CheckSequence(plain, sequence); err != nil || solution.Value() != plain.Evaluate(sequence) {
		t.Errorf("%v is worth %d, not %d; %v", sequence, plain.Evaluate(sequence), solution.Value(), err)
	}
	schedule := plain.Schedule(sequence)
	for i, slot := range schedule {
		if in.Family().Routes == models.ChoiceOfMachines && models.MachineOf(sequence[i]) != slot.Machine {
			t.Errorf("entry %d does not name its machine", i)
		}
	}
	for _, term := range plain.Objective() {
		if got, want := solution.(models.Measured).Criteria(), models.Measure(in, schedule); got[term.Criterion] != want[term.Criterion] {
			t.Errorf("the criteria are %v, want %v", got, want)
		}
	}
}

func TestSolutionsEqualThePlainTwinAlongAWalk(t *testing.T) {
	eachProblem(t, 600, 14, func(random *rand.Rand, problem, plain models.Problem) {
		start := mixedSequence(random, problem)
		solution, kinds := problem.NewSolution(start), problem.Neighbourhoods()
		if !slices.Equal(plain.Schedule(start), plain.Schedule(solution.Sequence())) || problem.Evaluate(start) != plain.Evaluate(start) {
			t.Errorf("%v is read as %v", start, solution.Sequence())
		}
		for range 25 {
			kind, n := kinds[random.IntN(len(kinds))], len(start)
			onSequence := []models.MoveKind{models.Insert, models.Swap}[random.IntN(2)]
			move := solution.Sequence().Between(onSequence, random.IntN(n), random.IntN(n))
			if size := solution.Moves(kind); size > 0 && random.IntN(5) > 0 {
				k := random.IntN(size)
				move = solution.Move(kind, k)
				if twin := solution.Clone(); twin.Moves(kind) != size || twin.Move(kind, k) != move {
					t.Errorf("a clone has other %s moves", kind)
				}
			}
			tried := solution.Try(move)
			checkAgainstPlain(t, plain, solution)
			solution.Apply(move)
			if solution.Value() != tried {
				t.Errorf("%+v was tried as %d, and gives %d", move, tried, solution.Value())
			}
			checkAgainstPlain(t, plain, solution)
		}
	})
}

// linesAfter carries a move out by its fields alone, and checks the jobs and machines that they name.
func linesAfter(t *testing.T, problem models.Problem, sequence models.Sequence, move models.Move) [][]visit {
	lines, schedule := linesOf(problem, sequence), problem.Schedule(sequence)
	if line := lines[move.Machine]; move.Kind.OnMachine() {
		moved := line[move.From]
		if moved.job != move.Job || line[move.To].job != move.Other {
			t.Errorf("%+v names other jobs than %v has", move, line)
		}
		lines[move.Machine] = slices.Insert(slices.Delete(line, move.From, move.From+1), move.To, moved)
		return lines
	}
	own, other := schedule[move.From], schedule[move.To]
	if own.Job != move.Job || other.Job != move.Other || own.Machine != int(move.Origin) {
		t.Errorf("%+v names other jobs or machines than %v", move, schedule)
	}
	moved, met := visit{own.Job, own.Operation}, visit{other.Job, other.Operation}
	from, to := slices.Index(lines[own.Machine], moved), slices.Index(lines[move.Machine], met)
	if move.Kind.String() == "exchange" {
		lines[own.Machine][from], lines[move.Machine][to] = met, moved
		return lines
	}
	if moved == met {
		to = len(lines[move.Machine])
	}
	lines[own.Machine] = slices.Delete(lines[own.Machine], from, from+1)
	lines[move.Machine] = slices.Insert(lines[move.Machine], to, moved)
	return lines
}

func TestEveryMoveDoesWhatItSaysAndLeadsSomewhereNew(t *testing.T) {
	eachProblem(t, 300, 10, func(random *rand.Rand, problem, _ models.Problem) {
		solution := problem.NewSolution(mixedSequence(random, problem))
		for _, kind := range problem.Neighbourhoods() {
			seen := map[string]bool{fmt.Sprint(linesOf(problem, solution.Sequence())): true}
			for k := range solution.Moves(kind) {
				move, next := solution.Move(kind, k), solution.Clone()
				if move.Kind <= models.Mixed {
					break
				}
				next.Apply(move)
				got, want := fmt.Sprint(linesOf(problem, next.Sequence())), fmt.Sprint(linesAfter(t, problem, solution.Sequence(), move))
				// A swap of neighbours is an insertion too.
				if got != want || seen[got] && kind != models.Mixed {
					t.Errorf("%s move %+v gives %s, want %s; seen before: %v", kind, move, got, want, seen[got])
				}
				seen[got] = true
			}
		}
	})
}

func TestScannerEqualsThePlainTwin(t *testing.T) {
	eachProblem(t, 1500, 12, func(random *rand.Rand, problem, plain models.Problem) {
		scanner := models.NewScanner(problem)
		sequences := []models.Sequence{mixedSequence(random, problem), problem.NewSolution(mixedSequence(random, problem)).Sequence()}
		for _, sequence := range sequences {
			size := 1 + random.IntN(len(sequence))
			partial, entry, first := sequence[:size-1], sequence[size-1], random.IntN(size)
			for _, entry := range []int{entry, models.JobOf(entry)} {
				got, want := make([]models.Value, size-first), make([]models.Value, size-first)
				scanner.Scan(partial, entry, first, got)
				models.NewScanner(plain).Scan(partial, entry, first, want)
				if !slices.Equal(got, want) {
					t.Errorf("%d in %v from %d gives %v, want %v", entry, partial, first, got, want)
				}
			}
		}
	})
}

func TestAWarmSolutionDoesNotAllocate(t *testing.T) {
	eachProblem(t, 30, 20, func(random *rand.Rand, problem, _ models.Problem) {
		start, values := mixedSequence(random, problem), make([]models.Value, len(problem.Order()))
		solution, scanner := problem.NewSolution(start), models.NewScanner(problem)
		walk := func() {
			solution.Reset(start)
			for _, kind := range problem.Neighbourhoods() {
				if size := solution.Moves(kind); size > 0 {
					solution.Try(solution.Move(kind, size-1))
					solution.Apply(solution.Move(kind, size/2))
				}
			}
			scanner.Scan(solution.Sequence()[1:], models.JobOf(solution.Sequence()[0]), 0, values)
		}
		if allocations := testing.AllocsPerRun(3, walk); allocations > 0 {
			t.Errorf("a walk allocates %v times", allocations)
		}
	})
}
