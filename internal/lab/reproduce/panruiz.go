package reproduce

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"tabuloom/engine/experiment"
	"tabuloom/instances"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/suite"
)

// The limits of Tables 3 and 4, in milliseconds a job and machine.
const panRuizRho, panRuizLongRho = 90, 400

var panRuizMethods = []string{"IGA", "pIGA", "ILS", "pILS"}

// panRuizSets has the first instance of each ten, in the order of Table 3.
var panRuizSets = []struct {
	first, jobs int
	suffix      string
}{
	{1, 20, ""}, {11, 20, ""}, {21, 20, ""}, {31, 50, ""}, {41, 50, ""}, {51, 50, ""}, {61, 100, ""}, {71, 100, ""}, {81, 100, ""},
	{91, 200, "-5"}, {91, 200, ""}, {101, 200, ""}, {111, 500, "-5"}, {111, 500, "-10"}, {111, 500, ""},
}

func panRuiz(ctx context.Context, scale Scale) (*Study, error) {
	const quickRho, quickJobs = 0.4, 200
	study := &Study{title: "Pan and Ruiz (2012), total flowtime in a flow shop"}
	seeds := study.howMany("seeds", scale.Seeds, 1, 5, scale)
	each := study.howMany("instances of each size", scale.Instances, 1, 10, scale)
	if scale.Quick {
		scale.Rho = cmp.Or(scale.Rho, quickRho)
	}
	var names []string
	for _, set := range panRuizSets {
		for k := range min(each, 10) {
			if study.admits(set.jobs, quickJobs, scale) {
				names = append(names, fmt.Sprintf("ta%03d%s", set.first+k, set.suffix))
			}
		}
	}
	shops, err := suite.Loader{Objective: "sumC"}.Load(ctx, names...)
	if err != nil {
		return nil, err
	}
	rho := cmp.Or(scale.Rho, panRuizRho)
	study.Plans = []experiment.Plan{panRuizPlan(shops, rho, seeds)}
	if rho < panRuizRho {
		timeCut := fmt.Sprintf("%.1f%% of each run's time (ρ = %g for %d)", 100-100*rho/panRuizRho, rho, panRuizRho)
		study.leftOut = append(study.leftOut, timeCut)
	}
	if scale.Rho == 0 {
		study.Plans = append(study.Plans, panRuizPlan(shops, panRuizLongRho, 1))
	} else {
		study.leftOut = append(study.leftOut, fmt.Sprintf("the runs with ρ = %d for Table 4", panRuizLongRho))
	}
	for _, plan := range study.Plans {
		study.Work += plan.TimeLimit(1, 1)
	}
	study.write = func(d *document.Document, results []*experiment.Results) []claim {
		table4 := map[string]float64{}
		for _, shop := range shops {
			best, _ := instances.PanRuizValue(shop.Problem.Instance())
			table4[shop.Name] = float64(best)
		}
		compared := report.New(results[0], report.Known)
		for i := range compared.Runs {
			run := &compared.Runs[i]
			run.Reference = table4[run.Instance]
			run.RPD = report.RPD(run.Value, table4[run.Instance])
		}
		claims := panRuizTable3(d, compared, report.New(results[0], report.Found).Runs, study.Plans[0].Contenders, rho)
		panRuizTable4(d, judged(results, report.Known), table4)
		return claims
	}
	return study, nil
}

func panRuizPlan(shops []experiment.Instance, rho float64, seeds int) experiment.Plan {
	plan := experiment.Plan{Instances: shops, Seeds: firstSeeds(seeds)}
	for _, name := range panRuizMethods {
		c := contender(fmt.Sprintf("%s ρ=%g", name, rho), "pan-ruiz-"+strings.ToLower(name), nil)
		c.Budget.Time = fmt.Sprintf("%g*m*n ms", rho)
		plan.Contenders = append(plan.Contenders, c)
	}
	return plan
}

func panRuizTable3(
	d *document.Document, r *report.Report, fromOwnBest report.Runs, contenders []experiment.Contender, rho float64,
) []claim {
	var names []string
	for _, c := range contenders {
		names = append(names, c.Name)
	}
	means := panRuizDeviations(d, "the paper's Table 4", r.Runs, names, rho)
	meansFromOwnBest := panRuizDeviations(d, "the best of our own runs", fromOwnBest, names, rho)
	comparison := r.Compare()
	d.Say("Our copy of the paper lacks the page that says what its Table 3 is measured from, so here are both yardsticks. "+
		"Its calibration measures from the best value within the experiment. "+
		"The conclusions on order use the first yardstick, by which two of our averages differ by more than chance "+
		"if they are %.3f apart (Tukey, at a level of 5%%, our own choice). %s",
		comparison.ANOVA.HSD(len(means)), comparison.Conclusion(comparison.Pairs()))
	iga, piga, ils, pils := means[0], means[1], means[2], means[3]
	worst := fmt.Sprintf("ARPD: %.2f or %.2f, by yardstick", slices.Max(means), slices.Max(meansFromOwnBest))
	return []claim{
		claimBelow("IGA is the best of the four", "ARPD", iga, min(piga, ils, pils)),
		claimBelow("A population does not help IGA", "ARPD", iga, piga),
		claimBelow("A population does not help ILS", "ARPD", ils, pils),
		{"All four are within 0.5% on average", notComparable, worst},
	}
}

// panRuizDeviations writes Table 3 by one yardstick, and returns our averages.
func panRuizDeviations(d *document.Document, yardstick string, all report.Runs, names []string, rho float64) []float64 {
	table := d.Table("Table 3: mean deviation in percent, ours from "+yardstick, "Instances")
	table.Span(fmt.Sprintf("Paper, ρ=%d", panRuizRho), panRuizMethods...)
	table.Span(fmt.Sprintf("Here, ρ=%g", rho), panRuizMethods...)
	for _, row := range published("pan-ruiz") {
		runs := all
		if row[0] != "Average" {
			runs = runs.In(row[0])
		}
		addRow(table, row[0], cells(2, numbers(row[1:])...), cells(2, byMethod(runs, names, meanRPD)...))
	}
	return byMethod(all, names, meanRPD)
}

func panRuizTable4(d *document.Document, runs report.Runs, paper map[string]float64) {
	table := d.Table("Table 4: the best total flowtime", "Instance", "Paper", "Here", "Percent", "Best known today")
	names, on := runs.Split(report.ByInstance)
	outcomes := map[int]int{}
	for _, name := range names {
		best := slices.Min(on[name].Each(value))
		outcomes[cmp.Compare(best, paper[name])]++
		addRow(table, name, cells(0, paper[name], best), cells(2, report.RPD(best, paper[name])), cells(0, on[name][0].Reference))
	}
	d.Say("The best of our runs is below the paper's value on %s, equal to it on %d and above it on %d. "+
		"The paper's are the best of all methods then published.",
		report.Several(outcomes[-1], "instance"), outcomes[0], outcomes[1])
}
