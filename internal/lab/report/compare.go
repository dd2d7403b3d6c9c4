package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tabuloom/internal/export/document"
	"tabuloom/internal/lab/stats"
)

// Comparison is the contenders on paired runs: a block is an instance and a seed
// that all of them had.
type Comparison struct {
	Names  []string
	Blocks [][]float64 // RPD, a column for each name
	ANOVA  stats.ANOVA
	// Order lists the columns from the lowest mean to the highest.
	Order []int
}

// Compare pairs the runs. It gives nil without two contenders and two blocks.
func (r *Report) Compare() *Comparison {
	c := &Comparison{}
	column := map[string]int{}
	for i, contender := range r.contenders {
		c.Names = append(c.Names, contender.Name)
		c.Order = append(c.Order, i)
		column[contender.Name] = i
	}
	names, blocks := r.Runs.Split(func(run Run) string { return fmt.Sprint(run.Seed, " ", run.Instance) })
	for _, name := range names {
		if len(blocks[name]) == len(c.Names) {
			block := make([]float64, len(c.Names))
			for _, run := range blocks[name] {
				block[column[run.Contender]] = run.RPD
			}
			c.Blocks = append(c.Blocks, block)
		}
	}
	if len(c.Names) < 2 || len(c.Blocks) < 2 {
		return nil
	}
	c.ANOVA = stats.Analyse(c.Blocks)
	slices.SortStableFunc(c.Order, func(a, b int) int { return cmp.Compare(c.ANOVA.Means[a], c.ANOVA.Means[b]) })
	return c
}

// Intervals are Tukey's, for each name: two overlap unless their means differ.
func (c *Comparison) Intervals() []stats.Interval {
	reach := c.ANOVA.HSD(len(c.Names)) / 2
	intervals := make([]stats.Interval, len(c.Names))
	for i, mean := range c.ANOVA.Means {
		intervals[i] = stats.Around(mean, reach)
	}
	return intervals
}

// Pair is two contenders, the one with the lower mean first.
type Pair struct {
	First, Second int
	Difference    float64
	Wins, Losses  int
	// The p-values are adjusted for all the pairs there are.
	Tukey, Wilcoxon float64
	// FirstRanksBetter is the side that Wilcoxon's statistic leans to.
	FirstRanksBetter bool
}

// mostForAllPairs is the most contenders whose pairs are all shown. Of more, the
// best is held against each of the others.
const mostForAllPairs = 6

// Pairs tests the differences.
func (c *Comparison) Pairs() []Pair {
	var pairs []Pair
	var p []float64
	differences := make([]float64, len(c.Blocks))
	for place, first := range c.Order {
		for _, second := range c.Order[place+1:] {
			pair := Pair{First: first, Second: second, Difference: c.ANOVA.Means[second] - c.ANOVA.Means[first]}
			for i, block := range c.Blocks {
				differences[i] = block[second] - block[first]
				if differences[i] > 0 {
					pair.Wins++
				} else if differences[i] < 0 {
					pair.Losses++
				}
			}
			test := stats.Wilcoxon(differences)
			n := float64(pair.Wins + pair.Losses)
			pair.FirstRanksBetter = test.Statistic > n*(n+1)/4
			pairs = append(pairs, pair)
			p = append(p, test.P)
		}
	}
	if len(c.Names) > mostForAllPairs {
		pairs = pairs[:len(c.Names)-1]
	}
	p = stats.Holm(p)
	for i := range pairs {
		pairs[i].Wilcoxon = p[i]
		pairs[i].Tukey = c.ANOVA.TukeyP(pairs[i].Difference)
	}
	return pairs
}

// Verdict is what the two tests say of a pair.
type Verdict string

// The verdicts.
const (
	Real     Verdict = "real"
	ByMeans  Verdict = "by means only"
	ByRanks  Verdict = "by ranks only"
	Reversed Verdict = "ranks disagree"
	Chance   Verdict = "may be chance"
)

// Verdict calls a difference real if both tests do.
func (p Pair) Verdict() Verdict {
	means, ranks := p.Tukey < stats.Alpha, p.Wilcoxon < stats.Alpha
	switch {
	case ranks && !p.FirstRanksBetter:
		return Reversed
	case means && ranks:
		return Real
	case means:
		return ByMeans
	case ranks:
		return ByRanks
	}
	return Chance
}

// test adds the tests on paired runs, and says which differences are real.
func (r *Report) test(d *document.Document) {
	c := r.Compare()
	if c == nil {
		if len(r.contenders) > 1 {
			d.Say("Nothing can be tested: that takes at least two runs of each method on the same instances and seeds.")
		}
		return
	}
	friedman, ranks := stats.Friedman(c.Blocks)
	title := fmt.Sprintf("Means of %s each, with Tukey's 95%% intervals", Several(len(c.Blocks), "paired run"))
	means := d.Table(title, "Method", "ARPD", "From", "To", "Mean rank")
	intervals := c.Intervals()
	for _, i := range c.Order {
		row := append([]document.Cell{document.Words(c.Names[i])}, IntervalCells(intervals[i])...)
		means.Row(append(row, document.Number(ranks[i], 2))...)
	}
	effect := c.ANOVA.Treatment
	d.Say("ANOVA with a block for each instance and seed: F(%.0f, %.0f) = %.4g, p %s. Friedman: chi-squared(%.0f) = %.4g, p %s.",
		effect.Freedom, c.ANOVA.Residual.Freedom, effect.F, Relation(effect.P), effect.Freedom, friedman.Statistic, Relation(friedman.P))

	pairs := c.Pairs()
	table := d.Table("Pairs: p-values adjusted for their number, Wilcoxon's by Holm's rule",
		"Method", "Against", "Gain", "Won", "Lost", "Tukey", "Wilcoxon", "Difference")
	for _, pair := range pairs {
		table.Row(document.Words(c.Names[pair.First]), document.Words(c.Names[pair.Second]), percent(pair.Difference),
			document.Count(pair.Wins), document.Count(pair.Losses),
			PValue(pair.Tukey), PValue(pair.Wilcoxon), document.Words(string(pair.Verdict())))
	}
	d.Say("%s", c.Conclusion(pairs))
}

// Conclusion says in plain words which differences are real.
func (c *Comparison) Conclusion(pairs []Pair) string {
	var sentences []string
	said := 0
	for _, wording := range []struct {
		verdict        Verdict
		opening, links string
	}{
		{Real, "On these instances, both tests find at the 5% level that", "is better than"},
		{ByMeans, "By the means, though not by the ranks,", "is better than"},
		{ByRanks, "The means are too close to call, but more often than chance would have it", "beats"},
		{Reversed, "In spite of a better mean, more often than chance would have it", "loses to"},
	} {
		var clauses []string
		for _, first := range c.Order {
			var others []string
			for _, pair := range pairs {
				if pair.First == first && pair.Verdict() == wording.verdict {
					others = append(others, c.Names[pair.Second])
				}
			}
			said += len(others)
			if others != nil {
				clauses = append(clauses, c.Names[first]+" "+wording.links+" "+List(others))
			}
		}
		if clauses != nil {
			sentences = append(sentences, wording.opening+" "+strings.Join(clauses, "; ")+".")
		}
	}
	switch {
	case said == 0:
		return "No difference is shown to be real: chance can explain what was seen. More seeds or instances may tell."
	case said < len(pairs):
		sentences = append(sentences, "Chance can explain the other differences in the table.")
	}
	return strings.Join(sentences, " ")
}

const leastShownP = 0.0001

// PValue is a cell with a p-value.
func PValue(p float64) document.Cell {
	return document.Shown(p, strings.NewReplacer("= ", "", " ", "").Replace(Relation(p)))
}

// Relation writes a p-value as it follows the letter p.
func Relation(p float64) string {
	if p < leastShownP {
		return fmt.Sprintf("< %.4f", leastShownP)
	}
	return fmt.Sprintf("= %.4f", p)
}

// IntervalCells are a mean deviation and the two ends of its interval.
func IntervalCells(i stats.Interval) []document.Cell {
	return []document.Cell{percent(i.Mean), percent(i.Low), percent(i.High)}
}
