package methods

import (
	"fmt"
	"math"
	"strconv"

	"tabuloom/engine"
	"tabuloom/internal/flowkernel"
	"tabuloom/models"
)

var (
	beamWidth = engine.Int("width", "1", 1, 10_000_000,
		"How many partial sequences each level keeps. It grows from round to round.").Slider(1, 10_000)
	beamGrowth = engine.Real("growth", "2", 1, 100,
		"What the width is multiplied by after each round.").Slider(1, 8)
	beamNoise = engine.Real("noise", "0.2", 0, 2,
		"How far each round bends the guide at random, so that rounds, seeds and workers differ.").Slider(0, 1)
	beamMemory = engine.Int("memory", "16", 1, 2048,
		"The megabytes that the beam may fill, which limits its width.").Slider(1, 64)

	beamRounds = engine.NewCounter("rounds")
)

const beamCode = `
repeat:
  beam ← the empty sequence                   # round
  until the sequences are complete:
    score each with each job that it lacks    # score
    beam ← the best {width} of those          # level
  keep the best; widen {growth} times         # complete`

var beamMethod = &engine.Definition{
	Name:     "beam",
	Summary:  "Iterative beam search: extend many partial sequences side by side, in ever wider rounds.",
	Source:   "Libralesso, Focke, Secardin and Jost, 2022",
	Revision: 1,
	Params:   []*engine.Param{beamWidth, beamGrowth, beamNoise, beamMemory},
	Counters: []*engine.Counter{beamRounds},
	Code:     beamCode,
	Suits:    needsFlowShop("it judges a partial sequence by the idle time of a flow shop's machines; use auto"),
	New:      func() engine.Method { return &beamSearch{} },
}

var (
	beamStarted = &engine.StepKind{Name: "round", Line: "round", Say: "Round {a} starts from the empty sequence, with a width of {b}."}
	beamScored  = &engine.StepKind{Name: "scored", Line: "score", Say: "Level {a}: {b} more children scored; {c} sequences are still to extend."}
	beamLevel   = &engine.StepKind{Name: "level", Line: "level",
		Say: "Level {a}: {b} of {c} children stay. The most promising adds job {job}, and stands at {after}."}
	beamComplete = &engine.StepKind{Name: "complete", Line: "complete", Say: "The round's best sequence gives {after}. The best of all is {best}."}
	beamEmpty    = &engine.StepKind{Name: "complete", Line: "complete", Say: "At level {a} no child's bound is below {best}, so the round ends."}
)

// beamSearch takes a level an iteration, or part of one if the beam is wide.
type beamSearch struct {
	beam     *flowkernel.Beam
	running  bool // a round is under way
	children int  // scored at this level

	// The last round's width, and the run's progress at its start.
	width int
	began float64
}

func (m *beamSearch) Iterate(s *engine.Search) {
	if !m.running {
		m.start(s)
	} else if m.step(s) {
		m.finish(s, true)
	}
}

func (m *beamSearch) start(s *engine.Search) {
	if m.beam == nil {
		m.beam = flowShopOf(s.Problem).NewBeam()
	}
	m.beam.Start(s.Rand, beamNoise.Real(s))
	m.fitWidth(s)
	m.running, m.children = true, 0
	beamRounds.Add(s, 1)
	s.ReportPartial(engine.Step{Kind: beamStarted, A: float64(beamRounds.Count(s)), B: float64(m.width)}, models.Sequence{})
}

// fitWidth gives all that is left of a limited run to this round, if no wider
// one could follow it.
func (m *beamSearch) fitWidth(s *engine.Search) {
	const measurable, margin = 0.03, 0.9
	width, progress := float64(beamWidth.Int(s)), s.Progress()
	if last, growth := progress-m.began, beamGrowth.Real(s); m.width > 0 && last > measurable && growth > 1 {
		if affordable := margin * float64(m.width) * (1 - progress) / last; affordable < width*(1+growth/2) {
			width = affordable
		}
	}
	m.width, m.began = max(min(int(width), m.widest(s)), 1), progress
	beamWidth.Set(s, float64(m.width))
}

func (m *beamSearch) widest(s *engine.Search) int {
	return min(m.beam.Widest(beamMemory.Int(s)<<20), int(beamWidth.Max))
}

// beamHurry is the share of a limited run after which the beam narrows, so that its round gets done.
const beamHurry = 0.9

func (m *beamSearch) levelWidth(s *engine.Search) int {
	const end = 0.975
	share := min((end-s.Progress())/(end-beamHurry), 1)
	return max(int(share*float64(min(beamWidth.Int(s), m.widest(s)))), 1)
}

// step reports whether the round is over, and if so has reported nothing.
func (m *beamSearch) step(s *engine.Search) (over bool) {
	beam := m.beam
	if beam.Size() == 0 || beam.Depth() == len(s.Current.Sequence()) {
		return true
	}
	if m.children == 0 {
		beam.Open(m.levelWidth(s))
	}
	_, best := s.Best()
	scored := beam.Expand(best)
	s.Count(scored)
	m.children += scored
	if beam.Waiting() > 0 {
		s.ReportPartial(engine.Step{Kind: beamScored, A: float64(beam.Depth() + 1), B: float64(scored), C: float64(beam.Waiting())}, beam.Leader())
		return false
	}
	if beam.Advance(); beam.Size() == 0 {
		return true
	}
	step := engine.Step{Kind: beamLevel, Move: models.Move{Job: beam.Last(0)}, After: beam.Value(0), A: float64(beam.Depth()), B: float64(beam.Size()), C: float64(m.children)}
	m.children = 0
	s.ReportPartial(step, beam.Leader())
	return false
}

// finish makes the round's best sequence Current if it is the best of all, or
// if always is set. It reports whether it did.
func (m *beamSearch) finish(s *engine.Search, always bool) (adopted bool) {
	m.running, m.width = false, beamWidth.Int(s)
	beamWidth.Set(s, float64(min(int(math.Ceil(float64(m.width)*beamGrowth.Real(s))), m.widest(s))))
	if m.beam.Size() == 0 {
		s.Report(engine.Step{Kind: beamEmpty, A: float64(m.beam.Depth())})
		return false
	}
	_, best := s.Best()
	value := s.Problem.Evaluate(m.beam.Leader())
	if adopted = always || value < best; adopted {
		s.Restore(m.beam.Leader())
	}
	s.Report(engine.Step{Kind: beamComplete, After: value})
	return adopted
}

// Resume has nothing to do: an edit can only lower the value to beat.
func (m *beamSearch) Resume(*engine.Search) {}

func (m *beamSearch) Clone() engine.Method { return m.clone() }

func (m *beamSearch) clone() *beamSearch {
	twin := *m
	if m.beam != nil {
		twin.beam = m.beam.Clone()
	}
	return &twin
}

func (m *beamSearch) Bytes() int {
	if m.beam == nil {
		return 0
	}
	return m.beam.Bytes()
}

func (m *beamSearch) Inspect(s *engine.Search, view *engine.View) {
	const shown = 24
	view.Bars = &engine.Bars{Title: "Beam: last job, flowtime so far"}
	if flowShopOf(s.Problem).Makespan {
		view.Bars.Title = "Beam: last job, bound"
	}
	if m.beam == nil || m.beam.Depth() == 0 {
		return
	}
	for i := range min(m.beam.Size(), shown) {
		view.Bars.Bars = append(view.Bars.Bars, engine.Bar{Label: s.Problem.Instance().JobLabel(m.beam.Last(i)), Value: s.Units(m.beam.Value(i)), Marked: i == 0})
	}
	view.Facts = append(view.Facts,
		engine.Fact{Label: "level", Text: fmt.Sprintf("%d of %d", m.beam.Depth(), len(s.Current.Sequence()))},
		engine.Fact{Label: "sequences", Text: strconv.Itoa(m.beam.Size())})
}
