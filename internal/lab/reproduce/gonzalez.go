package reproduce

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/instances"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/suite"
)

// gonzalezVariants switch the paper's three improvements on, one by one.
var gonzalezVariants = [...]struct{ name, reschedule, neighbourhood, bound string }{
	{"GVPV08", "full", "full", "false"},
	{"MA", "incremental", "full", "false"},
	{"MA(R)", "incremental", "reduced", "false"},
	{"MA(LB)", "incremental", "full", "true"},
	{"MA(R+LB)", "incremental", "reduced", "true"},
}

// gonzalezCost is what each variant spends on a problem.
type gonzalezCost struct {
	neighbours, seconds [len(gonzalezVariants)]float64
}

func gonzalezPublished(row []string) gonzalezCost {
	x := numbers(row[2:])
	return gonzalezCost{[...]float64{x[1], x[1], x[3], x[5], x[7]}, [...]float64{x[0], x[2], x[4], x[6], x[8]}}
}

// reductions are in percent: of time by rescheduling, and then of neighbours and
// of time by R, LB and both.
func (c gonzalezCost) reductions() []float64 {
	saved := func(after, before float64) float64 { return 100 * (1 - after/before) }
	reductions := []float64{saved(c.seconds[1], c.seconds[0])}
	for _, cost := range [][]float64{c.neighbours[1:], c.seconds[1:]} {
		reductions = append(reductions, saved(cost[1], cost[0]), saved(cost[2], cost[0]), saved(cost[3], cost[0]))
	}
	return reductions
}

const (
	gonzalezSeeds = 30
	// gonzalezSpeedUp is about how much faster a run is here than on the paper's machine.
	gonzalezSpeedUp = 12
)

func gonzalez(ctx context.Context, scale Scale) (*Study, error) {
	const quickJobs = 10
	study := &Study{title: "González Rodríguez et al. (2009), the fuzzy job shop"}
	seeds := study.howMany("seeds", scale.Seeds, 1, gonzalezSeeds, scale)
	versions := study.howMany("fuzzy versions of each problem", scale.Instances, 1, 10, scale)
	leftOut := func(row []string) bool { return !study.admits(int(numbers(row)[1]), quickJobs, scale) }
	rows := slices.DeleteFunc(published("gonzalez"), leftOut)
	plan := experiment.Plan{Seeds: firstSeeds(seeds)}
	for _, row := range rows {
		// The first version is the public one. The others keep its modal durations.
		for version := range versions {
			shops, err := suite.Loader{Options: instances.Options{Fuzzify: version > 0, FuzzySeed: uint64(version)}}.Load(ctx, row[0]+"_F")
			if err != nil {
				return nil, err
			}
			shops[0].Group = row[0]
			plan.Instances = append(plan.Instances, shops[0])
		}
		paper := gonzalezPublished(row)
		study.Work += duration(floats.Sum(paper.seconds[:]) / gonzalezSeeds / gonzalezSpeedUp * float64(seeds*versions))
	}
	for _, v := range gonzalezVariants {
		settings := engine.Settings{"reschedule": v.reschedule, "neighbourhood": v.neighbourhood, "bound": v.bound}
		plan.Contenders = append(plan.Contenders, contender(v.name, "gonzalez-ma", settings))
	}
	study.Plans = []experiment.Plan{plan}
	study.write = func(d *document.Document, results []*experiment.Results) []claim {
		return gonzalezTables(d, rows, judged(results, report.Known))
	}
	return study, nil
}

func gonzalezTables(d *document.Document, rows [][]string, runs report.Runs) []claim {
	rescheduling := d.Table("Table 1: seconds a run, and the percentage saved by incremental rescheduling", "Problem")
	neighbours := d.Table("Table 2: millions of neighbours that a run of MA evaluates, and the percentage saved", "Problem")
	times := d.Table("Table 2: the percentage of MA's time saved", "Problem")
	for _, side := range []string{"Paper", "Here"} {
		rescheduling.Span(side, "GVPV08", "MA", "Saved")
		neighbours.Span(side, "MA", "R", "LB", "R+LB")
		times.Span(side, "R", "LB", "R+LB")
	}
	add := func(name string, paper, ours gonzalezCost, saved, savedHere []float64) {
		addRow(rescheduling, name,
			cells(2, paper.seconds[:2]...), cells(1, saved[0]),
			cells(2, ours.seconds[:2]...), cells(1, savedHere[0]))
		addRow(neighbours, name,
			cells(2, paper.neighbours[1]/1e6), cells(1, saved[1:4]...),
			cells(2, ours.neighbours[1]/1e6), cells(1, savedHere[1:4]...))
		addRow(times, name, cells(1, saved[4:]...), cells(1, savedHere[4:]...))
	}
	var paperMean, ourMean gonzalezCost
	saved, savedHere := make([]float64, 7), make([]float64, 7)
	var rescheduled []float64
	share := 1 / float64(len(rows))
	for _, row := range rows {
		paper := gonzalezPublished(row)
		ours := gonzalezCost{}
		for i, variant := range gonzalezVariants {
			own := runs.In(row[0]).Of(variant.name)
			ours.neighbours[i] = own.Mean(func(run report.Run) float64 { return float64(run.Counters["evaluated"]) })
			ours.seconds[i] = own.Mean(seconds)
			paper.neighbours[i] /= gonzalezSeeds
			paper.seconds[i] /= gonzalezSeeds
			paperMean.neighbours[i] += share * paper.neighbours[i]
			paperMean.seconds[i] += share * paper.seconds[i]
			ourMean.neighbours[i] += share * ours.neighbours[i]
			ourMean.seconds[i] += share * ours.seconds[i]
		}
		add(row[0], paper, ours, paper.reductions(), ours.reductions())
		floats.AddScaled(saved, share, paper.reductions())
		floats.AddScaled(savedHere, share, ours.reductions())
		rescheduled = append(rescheduled, ours.reductions()[0])
	}
	add("Mean", paperMean, ourMean, saved, savedHere)
	d.Say("R is the reduced neighbourhood and LB the lower bound. The paper's totals for 30 runs are divided by 30. " +
		"Its fuzzy instances are not published: " +
		"these are the public versions of the same problems, and further ones made from them.")

	blocks, paired := runs.Split(func(run report.Run) string { return fmt.Sprint(run.Seed, run.Instance) })
	differing := slices.DeleteFunc(slices.Clone(blocks), func(block string) bool {
		values := paired[block].Each(value)
		return slices.Min(values) == slices.Max(values)
	})
	percents := func(figures ...float64) string {
		words := make([]string, len(figures))
		for i, figure := range figures {
			words[i] = fmt.Sprintf("%.0f%%", figure)
		}
		return strings.Join(words, ", ")
	}
	agreement := fmt.Sprintf("in %d of %d runs", len(blocks)-len(differing), len(blocks))
	leastSaved, meanSaved := slices.Min(rescheduled), stat.Mean(rescheduled, nil)
	return []claim{
		{"All five end at the same makespan", holdsIf(len(differing) == 0), agreement},
		{"Rescheduling always saves time", holdsIf(leastSaved > 0), "least, mean: " + percents(leastSaved, meanSaved)},
		{"LB saves more neighbours than R", holdsIf(savedHere[2] > savedHere[1]), percents(savedHere[2], savedHere[1])},
		{"Together they save more than either", holdsIf(savedHere[3] > max(savedHere[1], savedHere[2])), percents(savedHere[3])},
		{"R, LB and both save time", holdsIf(slices.Min(savedHere[4:]) > 0), percents(savedHere[4:]...)},
	}
}
