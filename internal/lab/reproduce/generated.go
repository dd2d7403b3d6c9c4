package reproduce

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"tabuloom/engine/experiment"
	"tabuloom/instances"
	"tabuloom/internal/lab/report"
	"tabuloom/models"
)

// dueDateDesign puts into words how generated combines the parameters of the due dates.
const dueDateDesign = "TF = RDD is 0.2, 0.4, 0.6, 0.8 and 1 for two of ten problems each"

// generated draws some of a paper's ten problems of one size. All share the fixed parameters.
func generated(family string, jobs, count int, fixed map[string]float64) ([]experiment.Instance, error) {
	var problems []experiment.Instance
	for _, example := range spread(count, 10) {
		level := (example - 1) / 2
		share := float64(level+1) / 5
		values := map[string]float64{"jobs": float64(jobs), "tf": share, "rdd": share}
		maps.Copy(values, fixed)
		in, err := instances.Generate(family, uint64(100*jobs+example), values)
		if err != nil {
			return nil, err
		}
		problem, err := models.NewProblem(in, "")
		if err != nil {
			return nil, err
		}
		problems = append(problems, experiment.Instance{Name: in.Name, Problem: problem})
	}
	return problems, nil
}

func ofSize(runs report.Runs, jobs int) report.Runs {
	return runs.Where(func(run report.Run) bool { return run.Info.Jobs == jobs })
}

// againstBestOf judges each run by the best that some contenders reached with the
// same instance and seed.
func againstBestOf(runs report.Runs, contenders ...string) report.Runs {
	block := func(run report.Run) string { return fmt.Sprint(run.Seed, " ", run.Instance) }
	_, blocks := runs.Split(block)
	rejudged := slices.Clone(runs)
	for i, run := range runs {
		best := math.Inf(1)
		for _, rival := range blocks[block(run)] {
			if slices.Contains(contenders, rival.Contender) {
				best = min(best, rival.Value)
			}
		}
		rejudged[i].Reference = best
		rejudged[i].RPD = report.RPD(run.Value, best)
	}
	return rejudged
}

// byMethod works out a figure for each contender's runs.
func byMethod(runs report.Runs, contenders []string, figure func(report.Runs) float64) []float64 {
	figures := make([]float64, len(contenders))
	for i, name := range contenders {
		figures[i] = figure(runs.Of(name))
	}
	return figures
}

func meanSeconds(runs report.Runs) float64 { return runs.Mean(seconds) }
func meanRPD(runs report.Runs) float64 {
	return runs.Mean(func(run report.Run) float64 { return run.RPD })
}

func meanEvaluations(runs report.Runs) float64 {
	return runs.Mean(func(run report.Run) float64 { return float64(run.Evaluations) })
}

func hitsOver(seeds int) func(report.Runs) float64 {
	return func(runs report.Runs) float64 { return float64(runs.Hits()) / float64(seeds) }
}
