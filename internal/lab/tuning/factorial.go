// Package tuning chooses a method's settings: by a full factorial design that is
// then judged on other instances, or by handing the task to irace.
package tuning

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tabuloom/engine/experiment"
	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/report"
	"tabuloom/internal/lab/stats"
)

// Factorial is a calibration as in section 4 of Pan and Ruiz (2012).
type Factorial struct {
	Base        experiment.Contender
	Factors     []experiment.Factor
	Train, Test []experiment.Instance
	Seeds       []uint64
}

// Halve deals instances out in turn, to tune on and to judge on.
func Halve(all []experiment.Instance) (train, test []experiment.Instance) {
	for i, in := range all {
		if i%2 == 0 {
			train = append(train, in)
		} else {
			test = append(test, in)
		}
	}
	return train, test
}

// Check reports what would spoil the calibration.
func (f Factorial) Check() error {
	switch {
	case len(f.Test) == 0:
		return errors.New("tuning needs instances to be judged on, apart from those it tunes on: " +
			"give at least two instances, or name others with --test")
	case len(f.Seeds)*min(len(f.Train), len(f.Test)) < 2:
		return errors.New("one run of each setting tells nothing: give more seeds or instances")
	}
	for _, factor := range f.Factors {
		if len(factor.Levels) < 2 {
			return fmt.Errorf("%s has one value: give it at least two, as in --vary %[1]s=1,2, or fix it with --set", factor.Name)
		}
	}
	return f.checkRuns(f.Factors)
}

// checkRuns makes sure that every run can start, and that no instance is on both sides.
func (f Factorial) checkRuns(factors []experiment.Factor) error {
	if err := f.CheckApart(); err != nil {
		return err
	}
	return experiment.Plan{Instances: slices.Concat(f.Train, f.Test), Contenders: f.Base.Cross(factors...), Seeds: f.Seeds}.Check()
}

// CheckApart makes sure that no instance is both tuned on and judged on.
func (f Factorial) CheckApart() error {
	trained := map[string]string{}
	for _, in := range f.Train {
		trained[in.Info().Digest] = in.Name
	}
	for _, in := range f.Test {
		if name, ok := trained[in.Info().Digest]; ok {
			return fmt.Errorf("%s has the numbers of %s, which is tuned on, and would flatter the result: "+
				"judge on other instances", in.Name, name)
		}
	}
	return nil
}

// Run tries every setting on the training instances, and then the best against
// the base on the others. It returns the best, and tells the story in d.
func (f Factorial) Run(run func(experiment.Plan) (*experiment.Results, error), d *document.Document) (experiment.Contender, error) {
	settings := f.Base.Cross(f.Factors...)
	results, err := run(experiment.Plan{Instances: f.Train, Contenders: settings, Seeds: f.Seeds})
	if err != nil {
		return experiment.Contender{}, err
	}
	calibration := report.New(results, report.Found).Compare()
	best := settings[calibration.Order[0]]
	d.Say("%s of %s, each on %s with %s, until %s. Deviations are in percent from the best value that any setting found.",
		report.Several(len(settings), "setting"), f.Base.Name,
		report.Several(len(f.Train), "instance"), report.Several(len(f.Seeds), "seed"), f.Base.Budget)
	f.rank(d, calibration)
	f.analyse(d, calibration.ANOVA)

	results, err = run(experiment.Plan{Instances: f.Test, Contenders: []experiment.Contender{f.Base, best}, Seeds: f.Seeds})
	if err != nil {
		return experiment.Contender{}, err
	}
	trial := report.New(results, report.Known)
	d.Say("The best setting is %s. It is now judged against the untuned method on %s that it was not tuned on.",
		f.levels(best.Name), report.Several(len(f.Test), "instance"))
	trial.Summarise(d, report.ByGroup)
	comparison := trial.Compare()
	pairs := comparison.Pairs()
	d.Say("%s (Tukey: p %s. Wilcoxon: p %s.)",
		comparison.Conclusion(pairs), report.Relation(pairs[0].Tukey), report.Relation(pairs[0].Wilcoxon))
	return best, nil
}

func (f Factorial) levels(setting string) string {
	return strings.TrimPrefix(setting, f.Base.Name+" ")
}

func (f Factorial) rank(d *document.Document, c *report.Comparison) {
	const mostShown = 12
	title := "Settings, with Tukey's 95% intervals"
	if len(c.Order) > mostShown {
		title = fmt.Sprintf("The best %d settings, with Tukey's 95%% intervals", mostShown)
	}
	table := d.Table(title, "Setting", "ARPD", "From", "To")
	intervals := c.Intervals()
	for _, i := range c.Order[:min(len(c.Order), mostShown)] {
		table.Row(append([]document.Cell{document.Words(f.levels(c.Names[i]))}, report.IntervalCells(intervals[i])...)...)
	}
}

// levelOf gives a factor's level in each setting, in the order of Cross.
func (f Factorial) levelOf(factor int) func(setting int) int {
	stride := 1
	for _, later := range f.Factors[factor+1:] {
		stride *= len(later.Levels)
	}
	return func(setting int) int { return setting / stride % len(f.Factors[factor].Levels) }
}

func (f Factorial) analyse(d *document.Document, anova stats.ANOVA) {
	effects := d.Table("ANOVA, with a block for each instance and seed", "Source", "Df", "Sum of squares", "F", "p")
	levels := d.Table("Each parameter alone, with Tukey's 95% intervals", "Parameter", "Value", "ARPD", "From", "To")
	var matter, others []string
	add := func(name, inWords string, effect stats.Effect) bool {
		effects.Row(document.Words(name), document.Number(effect.Freedom, 0), document.Number(effect.Squares, 4),
			document.Number(effect.F, 2), report.PValue(effect.P))
		if effect.P < stats.Alpha {
			matter = append(matter, inWords)
		}
		return effect.P < stats.Alpha
	}
	for i, factor := range f.Factors {
		effect, means := anova.Factor(len(factor.Levels), f.levelOf(i))
		if !add(factor.Name, factor.Name, effect) {
			others = append(others, factor.Name)
		}
		reach := anova.HSD(len(means)) / 2
		for level, mean := range means {
			row := []document.Cell{document.Words(factor.Name), document.Words(factor.Levels[level])}
			levels.Row(append(row, report.IntervalCells(stats.Around(mean, reach))...)...)
		}
	}
	for i, first := range f.Factors {
		for j := i + 1; j < len(f.Factors); j++ {
			second := f.Factors[j]
			effect := anova.Interaction(len(first.Levels), f.levelOf(i), len(second.Levels), f.levelOf(j))
			add(first.Name+":"+second.Name, "the pairing of "+first.Name+" with "+second.Name, effect)
		}
	}
	effects.Row(document.Words("residual"), document.Number(anova.Residual.Freedom, 0), document.Number(anova.Residual.Squares, 4))
	var sentences []string
	if matter != nil {
		sentences = append(sentences, "At the 5% level, the result depends on "+report.List(matter)+".")
	}
	if others != nil {
		sentences = append(sentences, "Chance can explain the differences between these values of "+report.List(others)+".")
	}
	d.Say("%s", strings.Join(sentences, " "))
}
