package reproduce

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
)

var alNuaimiMethods = []string{"DM", "SA", "GA"}

// alNuaimiAdjacent has DM and SA with adjacent swaps only. That is not what the
// paper describes, but it comes closer to the paper's figures.
var alNuaimiAdjacent = []string{"DM, adjacent", "SA, adjacent", "GA"}

const (
	// alNuaimiSeconds is about what all methods take here, for each job.
	alNuaimiSeconds = 0.0005
	// alNuaimiCloseTimes is our reading, as a ratio, of the paper's word that two times are close.
	alNuaimiCloseTimes = 1.5
)

func alNuaimi(_ context.Context, scale Scale) (*Study, error) {
	study := &Study{title: "Al-Nuaimi (2015), completion time, tardiness and late work"}
	seeds := study.howMany("seeds", scale.Seeds, 1, 1, scale)
	each := study.howMany("problems of each size", scale.Instances, 10, 10, scale)
	plan := experiment.Plan{Seeds: firstSeeds(seeds)}
	sizes := slices.DeleteFunc([]int{50, 100, 200, 300}, func(jobs int) bool { return !study.admits(jobs, 0, scale) })
	for _, jobs := range sizes {
		problems, err := generated("al-nuaimi", jobs, each, nil)
		if err != nil {
			return nil, err
		}
		plan.Instances = append(plan.Instances, problems...)
		study.Work += duration(alNuaimiSeconds * float64(jobs*len(problems)*seeds))
	}
	for _, name := range alNuaimiMethods {
		plan.Contenders = append(plan.Contenders, contender(name, "al-nuaimi-"+strings.ToLower(name), nil))
	}
	for i, name := range alNuaimiAdjacent[:2] {
		preset := "al-nuaimi-" + strings.ToLower(alNuaimiMethods[i])
		plan.Contenders = append(plan.Contenders, contender(name, preset, engine.Settings{"neighbourhood": "adjacent"}))
	}
	study.Plans = []experiment.Plan{plan}
	study.write = func(d *document.Document, results []*experiment.Results) []claim {
		ours := againstBestOf(judged(results, report.Found), alNuaimiMethods...)
		paper := alNuaimiPublished()
		for i, jobs := range sizes {
			alNuaimiTable(d.Table(fmt.Sprintf("Table 4.%d: %d jobs", i+1, jobs), "Example"), ofSize(paper, jobs), ofSize(ours, jobs), seeds)
		}
		d.Say("The paper's instances are not published. "+
			"Ours come from its generator, where %s. So values do not compare across the two halves; the last three rows do. "+
			"Percent is the mean deviation from the best of the three.", dueDateDesign)
		alNuaimiCauses(d, ours, seeds)
		hits := byMethod(ours, alNuaimiMethods, hitsOver(seeds))
		times := byMethod(ours, alNuaimiMethods, meanSeconds)
		return []claim{
			claimBelow("DM and SA are best less often than GA", "times best", max(hits[0], hits[1]), hits[2]),
			claimBelow("DM and SA take less time than GA", "seconds", max(times[0], times[1]), times[2]),
			claimWithin("DM and SA take about the same time", "ratio", max(times[0]/times[1], times[1]/times[0]), alNuaimiCloseTimes),
		}
	}
	return study, nil
}

// alNuaimiCauses shows two things on which the paper's ranking of the methods depends.
func alNuaimiCauses(d *document.Document, runs report.Runs, seeds int) {
	adjacent := againstBestOf(runs, alNuaimiAdjacent...)
	table := d.Table("Not in the paper: the budgets, and DM and SA with adjacent swaps only", "All sizes")
	table.Span("As described", alNuaimiMethods...)
	table.Span("Adjacent swaps", alNuaimiMethods...)
	add := func(name string, places int, figure func(report.Runs) float64) {
		addRow(table, name,
			cells(places, byMethod(runs, alNuaimiMethods, figure)...),
			cells(places, byMethod(adjacent, alNuaimiAdjacent, figure)...))
	}
	add("Evaluations", 0, meanEvaluations)
	add("Times best", countPlaces(seeds), hitsOver(seeds))
	add("Percent", 2, meanRPD)
	d.Say("The budgets are unequal: the paper fixes moves and generations, and GA's population is our choice. " +
		"GA's runs are the same in both halves.")
}

// alNuaimiPublished gives the paper's tables as runs.
func alNuaimiPublished() report.Runs {
	var runs report.Runs
	for _, row := range published("al-nuaimi") {
		x := numbers(row)
		for i, name := range alNuaimiMethods {
			result := experiment.Result{Instance: row[0] + ":" + row[1], Contender: name, Value: x[2+2*i], Seconds: x[3+2*i]}
			runs = append(runs, report.Run{Result: result, Info: &experiment.InstanceInfo{Jobs: int(x[0])}})
		}
	}
	return againstBestOf(runs, alNuaimiMethods...)
}

func alNuaimiTable(table *document.Table, paper, ours report.Runs, seeds int) {
	table.Span("Paper", alNuaimiMethods...)
	table.Span("Here", alNuaimiMethods...)
	meanValue := func(runs report.Runs) float64 { return runs.Mean(value) }
	theirNames, theirs := paper.Split(report.ByInstance)
	ourNames, own := ours.Split(report.ByInstance)
	examples := spread(len(ourNames), len(theirNames))
	for i, name := range theirNames {
		var here report.Runs
		if at := slices.Index(examples, i+1); at >= 0 {
			here = own[ourNames[at]]
		}
		addRow(table, strconv.Itoa(i+1),
			cells(0, byMethod(theirs[name], alNuaimiMethods, meanValue)...),
			cells(0, byMethod(here, alNuaimiMethods, meanValue)...))
	}
	addRow(table, "Times best",
		cells(0, byMethod(paper, alNuaimiMethods, hitsOver(1))...),
		cells(countPlaces(seeds), byMethod(ours, alNuaimiMethods, hitsOver(seeds))...))
	addRow(table, "Percent",
		cells(2, byMethod(paper, alNuaimiMethods, meanRPD)...),
		cells(2, byMethod(ours, alNuaimiMethods, meanRPD)...))
	addRow(table, "Seconds",
		cells(2, byMethod(paper, alNuaimiMethods, meanSeconds)...),
		cells(4, byMethod(ours, alNuaimiMethods, meanSeconds)...))
}
