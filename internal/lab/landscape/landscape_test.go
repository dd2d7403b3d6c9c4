package landscape

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tabuloom/engine"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

var positionKinds = []models.MoveKind{models.Adjacent, models.Swap, models.Insert, models.Mixed}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func generated(family, objective string, jobs int, seed uint64) models.Problem {
	return must(models.NewProblem(must(instances.Generate(family, seed, map[string]float64{"jobs": float64(jobs)})), objective))
}

func named(name, family string) models.Problem {
	return must(models.NewProblem(must(instances.Load(name, instances.Options{Problem: family})).Instance, ""))
}

// smallProblems have ties and plateaus: sumU and Tmax take few values, and Cmax on one machine only one.
func smallProblems(jobs int) (problems []models.Problem) {
	seed := uint64(jobs)
	for _, objective := range []string{"sumWT", "sumU", "Tmax", "Cmax", "sumV+0.5*Emax"} {
		problems = append(problems, generated("al-nuaimi", objective, jobs, seed))
	}
	problems = append(problems, generated("flowshop", "Cmax", jobs, seed), generated("flowshop", "sumC", jobs, seed))
	return problems
}

// graph is the plain twin: every order that moves lead to, with its value and its neighbours.
type graph struct {
	orders []models.Sequence
	values []float64
	next   [][]int
	index  map[string]int
}

func explore(problem models.Problem, kind models.MoveKind) *graph {
	g := &graph{orders: []models.Sequence{problem.Order()}, index: map[string]int{fmt.Sprint(problem.Order()): 0}}
	for i := 0; i < len(g.orders); i++ {
		order := g.orders[i]
		g.values = append(g.values, models.Units(problem, problem.Evaluate(order)))
		g.next = append(g.next, nil)
		for k := range order.Moves(kind) {
			moved := slices.Clone(order)
			moved.Apply(order.Move(kind, k))
			key := fmt.Sprint(moved)
			if _, met := g.index[key]; !met {
				g.index[key] = len(g.orders)
				g.orders = append(g.orders, moved)
			}
			g.next[i] = append(g.next[i], g.index[key])
		}
	}
	return g
}

// climbs gives, for every order, the least height that a way to it from one must reach.
func (g *graph) climbs(from int) []float64 {
	climbs := slices.Repeat([]float64{math.Inf(1)}, len(g.orders))
	climbs[from] = g.values[from]
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, other := range g.next[queue[0]] {
			if climb := max(climbs[queue[0]], g.values[other]); climb < climbs[other] {
				climbs[other] = climb
				queue = append(queue, other)
			}
		}
	}
	return climbs
}

// floors has the value of each set of equal orders that leads to nothing lower without a climb.
func (g *graph) floors() (floors []float64) {
	seen := make([]bool, len(g.orders))
	for first, level := range g.values {
		isFloor := !seen[first]
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if at := queue[0]; g.values[at] < level {
				isFloor = false
			} else if g.values[at] == level && !seen[at] {
				seen[at] = true
				queue = append(queue, g.next[at]...)
			}
		}
		if isFloor {
			floors = append(floors, level)
		}
	}
	slices.Sort(floors)
	return floors
}

func checkAgainstTwin(t *testing.T, problem models.Problem, kind models.MoveKind) {
	t.Helper()
	l, g := must(workOut(t.Context(), problem, kind)), explore(problem, kind)
	name := fmt.Sprint(problem.Instance().Name, " ", problem.Objective(), " ", kind)
	var floors []float64
	var climbs [][]float64
	for _, valley := range l.Valleys {
		floors = append(floors, valley.Floor)
		climbs = append(climbs, g.climbs(g.index[fmt.Sprint(valley.Sequence)]))
	}
	if !l.Exact || l.Schedules != len(g.orders) || !slices.Equal(floors, g.floors()) || l.Worst != slices.Max(g.values) {
		t.Fatalf("%s: %d schedules with floors %v, want %d with %v", name, l.Schedules, floors, len(g.orders), g.floors())
	}
	between := func(a, b int) float64 { return climbs[a][g.index[fmt.Sprint(l.Valleys[b].Sequence)]] }
	basins := make([]int, len(l.Valleys))
	for i, order := range g.orders {
		basins[l.ValleyOf(order)]++
		if climbs[l.ValleyOf(order)][i] != g.values[i] {
			t.Fatalf("%s: %v cannot reach its valley without climbing", name, order)
		}
	}
	var passes []float64
	for v, valley := range l.Valleys {
		pass, escape := math.Inf(1), math.Inf(1)
		for other := range l.Valleys {
			if other != v {
				pass = min(pass, between(v, other))
			}
			if other < v {
				escape = min(escape, between(v, other))
			}
		}
		if valley.Pass != pass || valley.Escape != escape || valley.Basin != basins[v] {
			t.Fatalf("%s: %+v, want pass %v, escape %v and basin %d", name, valley, pass, escape, basins[v])
		}
		passes = append(passes, escape)
	}
	if want := slices.Sorted(slices.Values(passes[1:])); !slices.Equal(l.Passes, want) {
		t.Fatalf("%s: passes %v, want %v", name, l.Passes, want)
	}
	for _, columns := range []int{5, 44, 400} {
		checkSkyline(t, name, l.Skyline(columns, 3, len(l.Valleys)-1), between)
	}
}

func checkSkyline(t *testing.T, name string, s *Skyline, between func(a, b int) float64) {
	t.Helper()
	for i, dip := range s.Dips {
		if floor := s.Valleys[dip.Valley].Floor; s.Ground[dip.Floor] != floor || slices.Min(s.Ground[dip.Left:dip.Right+1]) != floor {
			t.Fatalf("%s: %+v does not have its floor at %v", name, dip, floor)
		}
		for _, other := range s.Dips[:i] {
			if ridge, want := slices.Max(s.Ground[other.Floor:dip.Floor]), between(other.Valley, dip.Valley); ridge != want {
				t.Fatalf("%s: the ridge between %+v and %+v is at %v, want %v", name, other, dip, ridge, want)
			}
		}
	}
	for v, valley := range s.Valleys {
		for _, height := range []float64{valley.Floor, (valley.Floor + s.Rim) / 2, s.Worst} {
			column, dip := s.Column(v, height), s.DipOf(v)
			if height >= valley.Floor && (s.Ground[column] > height || column <= dip.Left || column >= dip.Right) {
				t.Fatalf("%s: a ball at %v in valley %d is at column %d, out of %+v or underground", name, height, v, column, dip)
			}
		}
	}
}

func TestFloodingAgreesWithAPlainSearch(t *testing.T) {
	for _, jobs := range []int{1, 2, 4, 5, 6} {
		for _, problem := range smallProblems(jobs) {
			for _, kind := range positionKinds {
				checkAgainstTwin(t, problem, kind)
			}
		}
	}
}

func registered(name string, count func(models.Sequence) int, apply func(models.Sequence, models.Move)) (models.Problem, models.MoveKind) {
	positions := func(_ models.Sequence, k int) (from, to int) { return 0, k + 1 }
	kind := models.RegisterMove(models.MoveDefinition{Name: name, Count: count, Positions: positions, Apply: apply})
	models.Register(models.Family{Name: name, Like: models.Single, Moves: []models.MoveKind{kind}})
	return named("crauwels-example", name), kind
}

func TestRegisteredMovesAreExactIfTheyMakeALandscape(t *testing.T) {
	all := func(s models.Sequence) int { return len(s) - 1 }
	reverse := func(s models.Sequence, move models.Move) { slices.Reverse(s[:move.To+1]) }
	problem, kind := registered("pancake", all, reverse)
	checkAgainstTwin(t, problem, kind)

	problem, kind = registered("one-way", all, func(s models.Sequence, move models.Move) { s.Shift(move.From, move.To) })
	if must(Of(t.Context(), problem, kind)).Exact {
		t.Error("moves that cannot be undone were flooded")
	}
	problem, kind = registered("apart", func(models.Sequence) int { return 1 }, reverse)
	if must(Of(t.Context(), problem, kind)).Exact {
		t.Error("moves that do not lead everywhere were flooded")
	}
}

func TestWidthFollowsTheBasinAndTheChosenValleyIsDrawn(t *testing.T) {
	l := must(Of(t.Context(), named("hills", ""), models.Swap))
	wide := l.Skyline(1001, 3)
	if l.Title() != "31 valleys under swaps" || wide.Merged() != 0 {
		t.Fatalf("%s, %d merged", l.Title(), wide.Merged())
	}
	for v := range l.Valleys {
		dip := wide.DipOf(v)
		if want := 3 + l.Share(v)/100*(1000-3*31); math.Abs(float64(dip.Right-dip.Left)-want) > 1 {
			t.Errorf("valley %d has %d columns, want %.1f", v, dip.Right-dip.Left, want)
		}
		if narrow := l.Skyline(42, 3, v); narrow.DipOf(v).Valley != v || narrow.Merged() == 0 {
			t.Errorf("valley %d is not kept among %v", v, narrow.Dips)
		}
	}
}

func TestASampleIsOfLocalOptimaAndAlwaysTheSame(t *testing.T) {
	for name, kind := range map[string]models.MoveKind{"workshop": models.Swap, "garage": models.Block, "crauwels-example": models.Flip} {
		problem := named(name, "")
		l, again := must(workOut(t.Context(), problem, kind)), must(workOut(t.Context(), problem, kind))
		if l.Exact || l.Starts != mostDescents || fmt.Sprint(l.Valleys) != fmt.Sprint(again.Valleys) {
			t.Fatalf("%s: %s from %d starts, and then %s", name, l.Title(), l.Starts, again.Title())
		}
		for _, valley := range l.Valleys {
			if l.Height(valley.Sequence) != valley.Floor || valley.Floor < l.Valleys[0].Floor {
				t.Fatalf("%s: %+v has the value %v", name, valley, l.Height(valley.Sequence))
			}
			// A sequence does not tell which bit string it came from.
			solution := problem.NewSolution(valley.Sequence)
			for k := 0; kind != models.Flip && k < solution.Moves(kind); k++ {
				if solution.Try(solution.Move(kind, k)) < solution.Value() {
					t.Fatalf("%s: %v has a better neighbour", name, valley.Sequence)
				}
			}
		}
	}
}

func TestDistanceCountsReversedPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"workshop", "garage"} {
		problem := named(name, "")
		queues := func(sequence models.Sequence) [][]int {
			in := problem.Instance()
			queues, met := make([][]int, len(in.Machines)), make([]int, len(in.Jobs))
			for _, job := range sequence {
				machine := in.Jobs[job].Operations[met[job]].Machine
				queues[machine] = append(queues[machine], job)
				met[job]++
			}
			return queues
		}
		a, b := problem.Order(), problem.Order()
		for range 20 {
			a.Shuffle(random)
			b.Shuffle(random)
			want := 0
			for machine, queue := range queues(a) {
				other := queues(b)[machine]
				for i, job := range queue {
					for _, earlier := range queue[:i] {
						want += min(max(slices.Index(other, earlier)-slices.Index(other, job), 0), 1)
					}
				}
			}
			if got := (&Landscape{Problem: problem}).RulerFrom(a).Distance(b); got != want {
				t.Fatalf("%v is %d from %v, want %d", b, got, a, want)
			}
		}
	}
}

func TestWorkThatIsCalledOffIsNotKept(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, problem := range []models.Problem{named("hills", ""), named("workshop", "")} {
		if _, err := Of(ctx, problem, models.Swap); !errors.Is(err, context.Canceled) || Known(problem, models.Swap) != nil {
			t.Errorf("got %v", err)
		}
		if l := must(Of(t.Context(), problem, models.Swap)); Known(problem, models.Swap) != l || Known(problem, models.Insert) != nil {
			t.Error("the landscape is not kept under its neighbourhood alone")
		}
	}
}

func TestATrailHasOnlyWhereTheRunStood(t *testing.T) {
	run := must(engine.NewRun(engine.Spec{Problem: named("workshop", ""), Method: must(methods.Find("anneal")), Seed: 1}))
	defer run.Close()
	var watched Trail
	stood := map[int64]*engine.Snapshot{}
	for step := int64(1); step <= 600; step++ {
		if err := run.Advance(engine.AtStep(step)); err != nil {
			t.Fatal(err)
		}
		stood[step] = run.Snapshot()
		watched = watched.To(stood[step])
	}
	for end, trail := range map[int64]Trail{600: watched, 300: watched.To(stood[300]), 450: must(Retrace(t.Context(), stood[450]))} {
		last := trail[len(trail)-1]
		if len(trail) < Recent || len(trail) > mostVisits || trail[0].Step != 1 || !slices.Equal(last.Sequence, stood[end].Current) {
			t.Fatalf("the trail to step %d is %v", end, trail)
		}
		for _, visit := range trail {
			if visit.Step > end || !slices.Equal(visit.Sequence, stood[visit.Step].Current) {
				t.Fatalf("the trail to step %d has %v", end, visit)
			}
		}
	}
}

// BenchmarkNineJobs has few ties in the flow shop, and little else under sumU.
func BenchmarkNineJobs(b *testing.B) {
	for _, problem := range []models.Problem{generated("flowshop", "sumC", 9, 1), generated("crauwels", "sumU", 9, 1)} {
		for _, kind := range positionKinds {
			b.Run(fmt.Sprint(problem.Objective(), "/", kind), func(b *testing.B) {
				for b.Loop() {
					must(workOut(b.Context(), problem, kind))
				}
			})
		}
	}
}
