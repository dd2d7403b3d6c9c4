package methods

import (
	"cmp"
	"fmt"
	"slices"

	"tabuloom/engine"
	"tabuloom/internal/onemachine"
	"tabuloom/internal/text"
	"tabuloom/models"
)

var (
	prefixesExplored  = engine.NewCounter("explored")
	prefixesBounded   = engine.NewCounter("bounded")
	prefixesDominated = engine.NewCounter("dominated")

	prefixTabled = &engine.StepKind{Name: "tabled", Line: "table",
		Say: "For {a} of the {b} sets of jobs, the least that the others can add is now known."}
	prefixRetabled = &engine.StepKind{Name: "tabled", Line: "retable",
		Say: "The first {c} jobs have taken long to settle, so they get a sharper table of their own: {a} of {b} sets."}
	prefixExtended = &engine.StepKind{Name: "branched", Line: "extend",
		Say: "Job {job} in position {to}: the result could be as low as {after}, so look further."}
	prefixBounded = &engine.StepKind{Name: "pruned", Line: "bound",
		Say: "Job {job} in position {to} leads to at least {after}, and no other job there to less. That cannot beat {before}: go back."}
	prefixDominated = &engine.StepKind{Name: "dominated", Line: "dominate",
		Say: "Job {job} in position {to}: another order of the same {to} jobs is as good, whatever follows. Skip it."}
	prefixCompleted = &engine.StepKind{Name: "completed", Line: "complete", Verdict: engine.Taken,
		Say: "Job {job} completes a sequence at {after}, the best so far."}
	prefixProved = &engine.StepKind{Name: "proved", Line: "proved",
		Say: "Every sequence is accounted for: {best} is optimal."}
)

var oneMachineExact = &engine.Definition{
	Name:     "exact",
	Summary:  "Branch and bound over the first jobs, with a table of what any set of jobs leaves to pay.",
	Source:   "Held and Karp (1962) for the table",
	Revision: 1,
	Params:   focusedMethod.Params,
	Counters: []*engine.Counter{prefixesExplored, prefixesBounded, prefixesDominated},
	Finishes: true,
	Code: `
take the best schedule of the rules                  # start
for each set of jobs: table the least the rest adds  # table
extend the prefix by the job of lowest bound:        # extend
  if the bound reaches the best: go back             # bound
  if another order of it is as good: skip it         # dominate
  if it is complete: it is the new best              # complete
  if the tree grows large: search locally once       # move rest keep leave undo press kick
  if it takes long: table anew for this prefix       # retable
with no prefix left, the best is optimal             # proved
`,
	Suits: func(problem models.Problem) error {
		costs, err := oneMachineCosts(problem)
		if err == nil && len(costs.Jobs) > onemachine.MostJobs {
			return fmt.Errorf("it takes up to %d jobs on one machine, and here are %d: use auto", onemachine.MostJobs, len(costs.Jobs))
		}
		return err
	},
	New: func() engine.Method { return new(prefixSearch) },
}

// prefixSearch is depth first. It has a level for each position being filled.
type prefixSearch struct {
	rules    ruleTrial
	costs    *onemachine.Costs
	memory   onemachine.Memory
	levels   []prefixLevel
	sequence models.Sequence
	explored int
	// filling is an outlook in the making, for the level fillingFor.
	filling    *onemachine.Outlook
	fillingFor int
	helper     focusedSearch
}

// prefixLevel holds the ways to extend a prefix, the lowest bound first.
type prefixLevel struct {
	prefix      onemachine.Prefix
	outlook     *onemachine.Outlook
	outlookFor  int // the level that it was made for
	reachedAt   int // how many prefixes had been explored before
	branches    [onemachine.MostJobs]prefixBranch
	next, count int
}

type prefixBranch struct {
	job    int
	bound  models.Value
	prefix onemachine.Prefix
}

func (m *prefixSearch) Iterate(s *engine.Search) {
	switch {
	case !m.rules.done:
		m.rules.next(s)
	case m.costs == nil:
		m.begin(s)
		fallthrough
	case m.filling != nil || m.sharpen(s):
		m.fill(s)
	case len(m.levels) == 0:
		best, value := s.Best()
		s.Restore(best)
		s.Prove(engine.Step{Kind: prefixProved, After: value})
	case m.needsHelp(s):
		m.helper.Iterate(s)
	default:
		m.explore(s)
	}
}

func (m *prefixSearch) begin(s *engine.Search) {
	m.costs, _ = oneMachineCosts(s.Problem)
	n, root := len(m.costs.Jobs), onemachine.Prefix{Threat: onemachine.Never}
	_, best := s.Best()
	m.filling, m.memory = onemachine.NewOutlook(m.costs, best), onemachine.NewMemory(n)
	m.levels, m.sequence = make([]prefixLevel, 0, n), make(models.Sequence, n)
	m.branch(s, prefixLevel{prefix: root})
}

// sharpen starts a new outlook for a prefix whose search has cost as much as
// that will, and reports whether there is one.
func (m *prefixSearch) sharpen(s *engine.Search) bool {
	const setsPerPrefix, fewestPrefixes = 32, 32
	for depth := range m.levels {
		level := &m.levels[depth]
		if spent := m.explored - level.reachedAt; level.outlookFor < depth && spent >= max(1<<(len(m.sequence)-depth)/setsPerPrefix, fewestPrefixes) {
			_, best := s.Best()
			m.filling, m.fillingFor = level.outlook.Sharpen(level.prefix, best), depth
			return true
		}
	}
	return false
}

func (m *prefixSearch) fill(s *engine.Search) {
	const setsPerStep = 4096
	s.Count(m.filling.Fill(setsPerStep))
	done, all := m.filling.Sets()
	if done == all {
		for depth := m.fillingFor; depth < len(m.levels) && m.levels[depth].outlookFor <= m.fillingFor; depth++ {
			level := &m.levels[depth]
			level.outlook, level.outlookFor = m.filling, m.fillingFor
			level.rank(s)
		}
		m.filling = nil
	}
	step := engine.Step{Kind: prefixTabled, A: float64(done), B: float64(all), C: float64(m.fillingFor)}
	if m.fillingFor > 0 {
		step.Kind = prefixRetabled
	}
	s.Report(step)
}

// needsHelp reports whether the tree has grown so large that a better schedule to
// beat is worth a short local search.
func (m *prefixSearch) needsHelp(s *engine.Search) bool {
	const largeTree, kicks = 3000, 2000
	if m.helper.costs == nil && m.explored >= largeTree {
		m.helper.Resume(s)
	}
	return m.helper.costs != nil && m.helper.kicks() < kicks
}

func (m *prefixSearch) explore(s *engine.Search) {
	depth := len(m.levels) - 1
	level := &m.levels[depth]
	branch := &level.branches[level.next]
	level.next++
	m.sequence[depth] = branch.job
	_, best := s.Best()
	step := engine.Step{Move: models.Move{Job: branch.job, To: depth}, Before: best, After: branch.bound}
	switch {
	case branch.bound >= best:
		prefixesBounded.Add(s, level.count-level.next+1)
		step.Kind, level.next = prefixBounded, level.count
	case depth == len(m.sequence)-1:
		step.Kind = prefixCompleted
		s.Restore(m.sequence)
	case m.betterSwapped(depth) || !m.memory.Admit(m.costs, &branch.prefix):
		step.Kind = prefixDominated
		prefixesDominated.Add(s, 1)
	default:
		step.Kind = prefixExtended
		m.branch(s, prefixLevel{prefix: branch.prefix, outlook: level.outlook, outlookFor: level.outlookFor})
		m.levels[depth+1].rank(s)
	}
	for last := len(m.levels) - 1; last >= 0 && m.levels[last].next == m.levels[last].count; last-- {
		m.levels = m.levels[:last]
	}
	s.ReportPartial(step, m.sequence[:depth+1])
}

// betterSwapped reports whether the last two jobs do strictly better the other way round.
func (m *prefixSearch) betterSwapped(depth int) bool {
	if depth == 0 {
		return false
	}
	asIs := m.costs.Extend(&m.levels[depth].prefix, m.sequence[depth])
	swapped := m.costs.Extend(&m.levels[depth-1].prefix, m.sequence[depth])
	swapped = m.costs.Extend(&swapped, m.sequence[depth-1])
	return m.costs.Handicap(&swapped, &asIs) < 0
}

// branch adds a level, with every job that is worth putting next.
func (m *prefixSearch) branch(s *engine.Search, level prefixLevel) {
	lastRelease := m.costs.LastRelease(&level.prefix)
	for k := range m.sequence {
		job := (k + s.Worker) % len(m.sequence) // workers break ties differently
		if !level.prefix.Has(job) && m.costs.Jobs[job].Release <= lastRelease {
			level.branches[level.count] = prefixBranch{job: job, prefix: m.costs.Extend(&level.prefix, job)}
			level.count++
		}
	}
	level.reachedAt = m.explored
	m.levels = append(m.levels, level)
	m.explored++
	prefixesExplored.Add(s, 1)
}

// rank bounds the branches still to be explored, and sorts them.
func (l *prefixLevel) rank(s *engine.Search) {
	open := l.branches[l.next:l.count]
	for i := range open {
		open[i].bound = max(open[i].bound, l.outlook.Bound(&open[i].prefix))
	}
	slices.SortStableFunc(open, func(a, b prefixBranch) int { return cmp.Compare(a.bound, b.bound) })
	s.Count(len(open))
}

func (m *prefixSearch) Clone() engine.Method {
	twin := *m
	twin.levels = append(make([]prefixLevel, 0, cap(m.levels)), m.levels...)
	twin.memory, twin.sequence, twin.helper = m.memory.Clone(), slices.Clone(m.sequence), *m.helper.Clone().(*focusedSearch)
	if m.filling != nil {
		twin.filling = m.filling.Clone()
	}
	return &twin
}

// Bytes leaves out the first outlook, which all copies share.
func (m *prefixSearch) Bytes() int {
	bytes := m.memory.Bytes()
	if m.filling != nil {
		bytes += m.filling.Bytes()
	}
	for depth := 1; depth < len(m.levels); depth++ {
		if m.levels[depth].outlookFor == depth {
			bytes += m.levels[depth].outlook.Bytes()
		}
	}
	return bytes
}

func (m *prefixSearch) Inspect(s *engine.Search, view *engine.View) {
	view.Bars = &engine.Bars{Title: "Bounds"}
	if len(m.levels) == 0 || m.levels[0].outlook == nil {
		return
	}
	level := &m.levels[len(m.levels)-1]
	view.Bars.Title = fmt.Sprintf("Bounds, by the job in position %d", len(m.levels))
	for i, branch := range level.branches[:level.count] {
		view.Bars.Bars = append(view.Bars.Bars, engine.Bar{
			Label: s.Problem.Instance().JobLabel(branch.job), Value: s.Units(branch.bound), Marked: i == level.next,
		})
	}
	view.Facts = []engine.Fact{{Label: "prefixes remembered", Text: text.Count(int64(m.memory.Len()))}}
}
