package reproduce

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/text"
)

var alZuwainiMethods = []string{"SA", "DM", "APIM", "GA"}

const (
	alZuwainiProved  = 50   // the most jobs for which the paper has optima
	alZuwainiGenetic = 1500 // the most that its GA solved in 600 seconds
	alZuwainiLargest = 23000
	// The paper lists five values of α, but the values in its tables fit the least throughout.
	alZuwainiAlpha = 0.125
	// About what a problem takes here: seconds for each job, and for its optimum.
	alZuwainiSeconds, alZuwainiOptimumSeconds = 0.0009, 1.0
)

func alZuwaini(_ context.Context, scale Scale) (*Study, error) {
	const quickJobs = 500
	study := &Study{title: "Al-Zuwaini and Husein (2014), flow time and earliness with release dates"}
	seeds := study.howMany("seeds", scale.Seeds, 1, 1, scale)
	each := study.howMany("problems of each size", scale.Instances, 5, 10, scale)
	searches := experiment.Plan{Seeds: firstSeeds(seeds)}
	for _, name := range alZuwainiMethods {
		searches.Contenders = append(searches.Contenders, contender(name, "al-zuwaini-"+strings.ToLower(name), nil))
	}
	// The paper's optima are from a branch and bound that it does not describe.
	exact, auto := contender("exact", "exact", nil), contender("auto", "auto", nil)
	auto.Budget.Evaluations = "200000*n"
	optimumSeconds := alZuwainiOptimumSeconds
	if scale.Quick {
		auto.Name = "auto, briefly"
		auto.Budget.Evaluations = "10000*n"
		optimumSeconds = optimumSeconds / 5
		study.leftOut = append(study.leftOut, "95% of the search for optima that cannot be proved")
	}
	proofs := experiment.Plan{Contenders: []experiment.Contender{exact}, Seeds: firstSeeds(1)}
	guesses := experiment.Plan{Contenders: []experiment.Contender{auto}, Seeds: firstSeeds(1)}
	for _, row := range published("al-zuwaini") {
		jobs := int(numbers(row)[0])
		if !study.admits(jobs, quickJobs, scale) {
			break
		}
		problems, err := generated("al-zuwaini", jobs, each, map[string]float64{"alpha": alZuwainiAlpha})
		if err != nil {
			return nil, err
		}
		searches.Instances = append(searches.Instances, problems...)
		study.Work += duration(alZuwainiSeconds * float64(jobs*len(problems)*seeds))
		if jobs > alZuwainiProved {
			continue
		}
		study.Work += duration(optimumSeconds * float64(len(problems)))
		for _, in := range problems {
			if _, err := exact.Method.For(in.Problem); err == nil {
				proofs.Instances = append(proofs.Instances, in)
			} else {
				guesses.Instances = append(guesses.Instances, in)
			}
		}
	}
	isEmpty := func(p experiment.Plan) bool { return len(p.Instances) == 0 }
	study.Plans = slices.DeleteFunc([]experiment.Plan{searches, proofs, guesses}, isEmpty)
	study.write = func(d *document.Document, results []*experiment.Results) []claim {
		return alZuwainiTables(d, judged(results, report.Found), seeds, min(each, 10))
	}
	return study, nil
}

func alZuwainiTables(d *document.Document, runs report.Runs, seeds, each int) []claim {
	within := func(least, most int) report.Runs {
		return runs.Where(func(run report.Run) bool { return run.Info.Jobs >= least && run.Info.Jobs <= most })
	}
	small := within(0, alZuwainiProved)
	middling := againstBestOf(within(alZuwainiProved+1, alZuwainiGenetic), alZuwainiMethods...)
	large := againstBestOf(within(alZuwainiGenetic+1, alZuwainiLargest), alZuwainiMethods[:3]...)
	rows := published("al-zuwaini")
	of := fmt.Sprintf(", of 10 problems in the paper and %d here", each)
	alZuwainiCounts(d.Table("Table 3: optima found"+of, "Jobs"), rows[:10], small, seeds)
	proved := small.Where(func(run report.Run) bool { return run.Contender == "exact" && run.Stopped == engine.StopOptimal })
	d.Say("The paper's instances are not published; ours come from its generator. "+
		"It does not say how α, TF and RDD are combined: here α is %g throughout, which fits its values, and %s. "+
		"The optimum is proved for %d of them. "+
		"For the other %d the best value of auto and the four methods stands in, so those counts may be too high.",
		alZuwainiAlpha, dueDateDesign, len(proved), len(small.Of("SA"))/seeds-len(proved))
	alZuwainiCounts(d.Table("Table 4: times best"+of, "Jobs"), rows[10:], slices.Concat(middling, large), seeds)
	d.Say("Above %d jobs the best is that of SA, DM and APIM, as in the paper, "+
		"and GA counts where it matches or beats them.", alZuwainiGenetic)

	const limit = 600
	table := d.Table(fmt.Sprintf("Table 5: the most jobs solved within %d seconds, and the mean seconds there", limit), "Method")
	table.Span("Paper", "Jobs", "Seconds")
	table.Span("Here", "Jobs", "Seconds")
	reach := make([]float64, len(alZuwainiMethods))
	for i, name := range alZuwainiMethods {
		for _, run := range runs.Of(name) {
			if seconds(run) <= limit {
				reach[i] = max(reach[i], float64(run.Info.Jobs))
			}
		}
		paperJobs := []float64{alZuwainiLargest, alZuwainiLargest, alZuwainiLargest, alZuwainiGenetic}
		paperSeconds := []float64{578.65, 574.70, 573.10, 455.35}
		atReach := ofSize(runs.Of(name), int(reach[i]))
		addRow(table, name, cells(0, paperJobs[i]), cells(2, paperSeconds[i]),
			cells(0, reach[i]), cells(2, meanSeconds(atReach)))
	}

	hits := byMethod(slices.Concat(small, middling), alZuwainiMethods, hitsOver(seeds))
	times := byMethod(runs, alZuwainiMethods, meanSeconds)
	claims := []claim{
		claimBelow("The others trail GA up to 1,500 jobs", "times best", slices.Max(hits[:3]), hits[3]),
		claimBelow("The others are quicker than GA", "seconds", slices.Max(times[:3]), times[3]),
	}
	if large != nil {
		hits = byMethod(large, alZuwainiMethods, hitsOver(seeds))
		leastReach := slices.Min(reach[:3])
		claims = append(claims,
			claimBelow("DM and APIM trail SA on larger ones", "times best", max(hits[1], hits[2]), hits[0]),
			claim{"SA, DM and APIM solve 23,000 jobs", holdsIf(leastReach == alZuwainiLargest), text.Rounded(leastReach) + " jobs"},
			claim{"GA stops at 1,500 jobs", holdsIf(reach[3] <= alZuwainiGenetic), text.Rounded(reach[3]) + " jobs"})
	}
	return claims
}

func alZuwainiCounts(table *document.Table, rows [][]string, runs report.Runs, seeds int) {
	table.Span("Paper", alZuwainiMethods...)
	table.Span("Here", alZuwainiMethods...)
	ours := func(runs report.Runs) []document.Cell {
		if len(runs) == 0 {
			return nil
		}
		return cells(countPlaces(seeds), byMethod(runs, alZuwainiMethods, hitsOver(seeds))...)
	}
	paperSum := make([]float64, len(alZuwainiMethods))
	for _, row := range rows {
		x := numbers(row)
		addRow(table, row[0], cells(0, x[1:]...), ours(ofSize(runs, int(x[0]))))
		if last := len(x) - 1; math.IsNaN(x[last]) {
			x[last] = 0
		}
		floats.Add(paperSum, x[1:])
	}
	addRow(table, "Sum", cells(0, paperSum...), ours(runs))
}
