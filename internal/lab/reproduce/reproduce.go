// Package reproduce holds the five papers' experiments: their plans, their
// published figures, and the tables that put ours beside them.
package reproduce

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/text"
)

// Scale makes an experiment smaller or larger. A zero field keeps the paper's.
type Scale struct {
	// Quick fills the zero fields so that the whole takes under a minute.
	Quick bool
	Seeds int
	// Instances is how many to take of each size.
	Instances int
	// Jobs leaves out the instances with more.
	Jobs int
	// Rho is Pan and Ruiz's limit of time, in milliseconds a job and machine.
	Rho float64
}

// Study is a paper's experiment at some scale.
type Study struct {
	Plans []experiment.Plan
	// Work is about how long all runs take on one core.
	Work time.Duration

	title   string
	leftOut []string
	write   func(*document.Document, []*experiment.Results) []claim
}

var papers = map[string]func(context.Context, Scale) (*Study, error){
	"crauwels": crauwels, "pan-ruiz": panRuiz, "gonzalez": gonzalez, "al-nuaimi": alNuaimi, "al-zuwaini": alZuwaini,
}

// Papers lists the names that New takes.
func Papers() []string { return slices.Sorted(maps.Keys(papers)) }

// New loads or generates a paper's instances, and plans its runs.
func New(ctx context.Context, paper string, scale Scale) (*Study, error) {
	plan, known := papers[paper]
	switch {
	case !known:
		return nil, text.Unknown("paper", paper, Papers())
	case scale.Rho != 0 && paper != "pan-ruiz":
		return nil, errors.New("--rho is for pan-ruiz alone: the other papers' methods stop by rules of their own")
	}
	study, err := plan(ctx, scale)
	if err == nil && (len(study.Plans) == 0 || len(study.Plans[0].Instances) == 0) {
		return nil, fmt.Errorf("--jobs %d leaves none of the paper's instances: allow more", scale.Jobs)
	}
	return study, err
}

// Scale says how the study falls short of the paper's.
func (s *Study) Scale() string {
	if len(s.leftOut) == 0 {
		return "Nothing of the paper's experiment is left out."
	}
	return "Left out: " + strings.Join(s.leftOut, "; ") + "."
}

// Document puts the results, one for each plan, beside the paper's.
func (s *Study) Document(results []*experiment.Results) *document.Document {
	d := new(document.Document)
	d.Say("%s. %s", s.title, s.Scale())
	claims := s.write(d, results)
	table := d.Table("The paper's conclusions, on these runs", "Conclusion", "Holds", "Figures")
	for _, c := range claims {
		table.Row(document.Words(c.says), document.Words(string(c.verdict)), document.Words(c.figures))
	}
	return d
}

// claim is one of a paper's conclusions, put to the test.
type claim struct {
	says    string
	verdict verdict
	figures string
}

type verdict string

const (
	holds         verdict = "yes"
	fails         verdict = "no"
	tie           verdict = "a tie"
	notComparable verdict = "not comparable"
)

func holdsIf(condition bool) verdict {
	if condition {
		return holds
	}
	return fails
}

// claimBelow is the claim that one figure is below another.
func claimBelow(says, what string, low, high float64) claim {
	figures := fmt.Sprintf("%s: %s against %s", what, text.Rounded(low), text.Rounded(high))
	if low == high {
		return claim{says, tie, figures}
	}
	return claim{says, holdsIf(low < high), figures}
}

// claimWithin is a claim for which the paper has only words, so that the threshold is our own.
func claimWithin(says, what string, figure, threshold float64) claim {
	figures := fmt.Sprintf("%s: %s; our own threshold: %s", what, text.Rounded(figure), text.Rounded(threshold))
	return claim{says, holdsIf(figure < threshold), figures}
}

// howMany decides how many to use of something that the paper had so many of.
func (s *Study) howMany(what string, asked, quick, papers int, scale Scale) int {
	if scale.Quick {
		asked = cmp.Or(asked, quick)
	}
	asked = cmp.Or(asked, papers)
	if asked < papers {
		s.leftOut = append(s.leftOut, fmt.Sprintf("%d of the %d %s", papers-asked, papers, what))
	}
	return asked
}

// admits reports whether the study has instances with so many jobs.
func (s *Study) admits(jobs, quick int, scale Scale) bool {
	most := scale.Jobs
	if scale.Quick {
		most = cmp.Or(most, quick)
	}
	if most == 0 || jobs <= most {
		return true
	}
	if note := fmt.Sprintf("the instances with over %s jobs", text.Count(int64(most))); !slices.Contains(s.leftOut, note) {
		s.leftOut = append(s.leftOut, note)
	}
	return false
}

func firstSeeds(count int) []uint64 {
	seeds := make([]uint64, count)
	for i := range seeds {
		seeds[i] = uint64(i + 1)
	}
	return seeds
}

// spread picks count of the numbers from 1 to total, evenly.
func spread(count, total int) []int {
	picked := make([]int, min(count, total))
	for i := range picked {
		picked[i] = 1 + i*total/len(picked)
	}
	return picked
}

// contender is a built-in method under the paper's name for it.
func contender(name, method string, settings engine.Settings) experiment.Contender {
	definition, err := methods.Find(method)
	if err != nil {
		panic(err) // the names are this package's own, and its tests try them all
	}
	return experiment.Contender{Name: name, Method: definition, Settings: settings}
}

// judged puts the runs of several plans together.
func judged(results []*experiment.Results, basis report.Basis) report.Runs {
	var all experiment.Results
	for _, part := range results {
		all.Instances = append(all.Instances, part.Instances...)
		all.Runs = append(all.Runs, part.Runs...)
	}
	return report.New(&all, basis).Runs
}

// seconds is processor time where that is known, since other work disturbs it less.
func seconds(run report.Run) float64 { return cmp.Or(run.CPUSeconds, run.Seconds) }

func value(run report.Run) float64 { return run.Value }

func duration(seconds float64) time.Duration {
	return time.Duration(min(seconds, 9e9) * float64(time.Second))
}

//go:embed tables
var tables embed.FS

// published reads a paper's table, as rows of words.
func published(paper string) [][]string {
	data, err := tables.ReadFile("tables/" + paper + ".txt")
	if err != nil {
		panic(err)
	}
	var rows [][]string
	for line := range strings.Lines(string(data)) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Fields(line))
		}
	}
	return rows
}

// numbers reads published figures. A dash gives NaN.
func numbers(words []string) []float64 {
	figures := make([]float64, len(words))
	for i, word := range words {
		figure, err := strconv.ParseFloat(word, 64)
		if err != nil {
			figure = math.NaN()
		}
		figures[i] = figure
	}
	return figures
}

func cells(places int, figures ...float64) []document.Cell {
	row := make([]document.Cell, len(figures))
	for i, figure := range figures {
		row[i] = document.Number(figure, places)
	}
	return row
}

// addRow adds a row that begins with its name.
func addRow(table *document.Table, name string, groups ...[]document.Cell) {
	table.Row(append([]document.Cell{document.Words(name)}, slices.Concat(groups...)...)...)
}

// countPlaces is the decimal places of a count that is a mean over the seeds.
func countPlaces(seeds int) int { return min(seeds-1, 1) }
