package stats

import (
	"math"
	"testing"
)

// The expected figures are R 4.2.2's, from the calls in the comments.

// y has 7 blocks b of 6 treatments t, which cross f (3 levels) with g (2).
var y = [][]float64{
	{1.2, 1.9, 1.4, 2.8, 1.5, 2.2},
	{0.4, 0.9, 0.4, 1.1, 0.8, 1.7},
	{3.1, 3.3, 2.7, 4.9, 3.6, 3.9},
	{0, 0, 0.3, 0.6, 0.2, 0.6},
	{2.2, 2.9, 2.5, 2.4, 2.6, 3.8},
	{1.7, 1.5, 1.1, 2.6, 2.3, 2.1},
	{0.9, 1.6, 1.3, 1.8, 0.7, 2.4},
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-5*math.Abs(want)) {
		t.Errorf("%s = %.10g, want %.10g", what, got, want)
	}
}

func nearEffect(t *testing.T, what string, got, want Effect) {
	t.Helper()
	near(t, what+" squares", got.Squares, want.Squares)
	near(t, what+" freedom", got.Freedom, want.Freedom)
	near(t, what+" F", got.F, want.F)
	near(t, what+" p", got.P, want.P)
}

func TestMeanOf(t *testing.T) {
	mean := MeanOf([]float64{1.2, 0.4, 3.1, 0, 2.2, 1.7, 0.9}) // t.test(x)$conf.int
	near(t, "low", mean.Low, 0.368441164051)
	near(t, "high", mean.High, 2.345844550234)
	if got := MeanOf([]float64{3}); got != (Interval{3, 3, 3}) {
		t.Errorf("one value gives %v", got)
	}
}

func TestBlockDesign(t *testing.T) {
	a := Analyse(y) // a <- aov(y ~ b + t); summary(a); TukeyHSD(a, "t")
	nearEffect(t, "treatment", a.Treatment, Effect{6.97642857143, 5, 9.55986949429, 1.55823148743e-05})
	nearEffect(t, "residual", a.Residual, Effect{Squares: 4.37857142857, Freedom: 30})
	near(t, "HSD", a.HSD(6), 0.992544760204-0.3714285714286)
	for i, want := range []float64{0.469451793498485, 0.999991643704245, 0.000734810140824, 0.642818002678865, 0.000280134957630} {
		near(t, "Tukey's p", a.TukeyP(a.Means[i+1]-a.Means[0]), want)
	}
}

func TestFactorialDesign(t *testing.T) {
	a := Analyse(y) // a <- aov(y ~ b + f*g); summary(a); TukeyHSD(a, "f")
	f := func(t int) int { return t / 2 }
	g := func(t int) int { return t % 2 }
	effect, means := a.Factor(3, f)
	nearEffect(t, "f", effect, Effect{1.69, 2, 5.78955954323, 7.47634892141e-03})
	near(t, "f3 − f1", means[2]-means[0], 0.485714285714)
	near(t, "HSD of f", a.HSD(3), 0.841690751154-0.485714285714)
	effect, _ = a.Factor(2, g)
	nearEffect(t, "g", effect, Effect{4.733571428571, 1, 32.43230016313, 3.27985338242e-06})
	nearEffect(t, "f:g", a.Interaction(3, f, 2, g), Effect{0.552857142857, 2, 1.89396411093, 1.68033307971e-01})
}

func TestStudentizedRange(t *testing.T) {
	for _, c := range []struct {
		k                      int
		freedom, quantile, cdf float64 // qtukey(0.95, k, freedom); ptukey(3.5, k, freedom)
	}{
		{3, 10, 3.876776749192, 0.922896689161},
		{4, 30, 3.845401353128, 0.915330983052},
		{12, 1500, 4.629025996315, 0.643359018438},
		{100, 99, 6.31491799746, 3.96771782498e-03},
		{2, 1e5, 2.77180764902, 0.986671671219},
	} {
		if got := rangeQuantile(0.95, c.k, c.freedom); math.Abs(got-c.quantile) > 1e-4 {
			t.Errorf("quantile(%d, %v) = %v, want %v", c.k, c.freedom, got, c.quantile)
		}
		if got := rangeCDF(3.5, c.k, c.freedom); math.Abs(got-c.cdf) > 1e-5 {
			t.Errorf("cdf(%d, %v) = %v, want %v", c.k, c.freedom, got, c.cdf)
		}
	}
	// For two means it is sqrt(2)*qt(0.975, freedom), which is exact where qtukey is not.
	near(t, "one degree of freedom", rangeQuantile(0.95, 2, 1), 17.9692870642)
	near(t, "two degrees of freedom", rangeQuantile(0.95, 2, 2), 6.08486984459)
}

func TestFriedman(t *testing.T) {
	test, ranks := Friedman(y) // friedman.test(y)
	near(t, "statistic", test.Statistic, 21.9214876033)
	near(t, "p", test.P, 5.41900509031e-04)
	near(t, "first mean rank", ranks[0], (1+1.5+2+1.5+1+3+2)/7)
}

func TestOnlyWhatLagsInEveryBlockIsBehind(t *testing.T) {
	blocks := [][]float64{{1, 2, 9}, {20, 10, 90}, {3, 4, 5}, {7, 6, 8}}
	if got := Behind(blocks); got[0] || got[1] || !got[2] {
		t.Error(got)
	}
	if got := Behind(blocks[:2]); got[2] {
		t.Error("two blocks of three cannot pass Friedman's test")
	}
}

func TestWilcoxon(t *testing.T) {
	many := make([]float64, 60)
	for i := range many {
		many[i] = float64(i + 1)
		if (i+1)%3 == 0 {
			many[i] *= -1
		}
	}
	for _, c := range []struct {
		name        string
		differences []float64
		want        Test // wilcox.test(differences)
	}{
		{"exact, upper tail", []float64{1.5, -0.3, 2.2, 4.1, -1.1, 0.7, 3.3, 2.9, -0.2, 5}, Test{48, 0.037109375}},
		{"exact, lower tail", []float64{-1, -2, -3, 4, -5, -6}, Test{4, 0.21875}},
		{"in the middle", []float64{1, 2, -3}, Test{3, 1}},
		{"ties and zeros", []float64{1, 0, 2, 2, -1, 3, 0, 4, -2, 5, 1}, Test{38, 0.0735102017266}},
		{"a zero", []float64{0, 1, 2, 3, 4, 5}, Test{15, 0.0590582290905}},
		{"many", many, Test{1200, 0.0362264941788}},
	} {
		got := Wilcoxon(c.differences)
		near(t, c.name+": V", got.Statistic, c.want.Statistic)
		near(t, c.name+": p", got.P, c.want.P)
	}
}

func TestHolm(t *testing.T) {
	got := Holm([]float64{0.01, 0.04, 0.03, 0.005, 0.6}) // p.adjust(p, "holm")
	for i, want := range []float64{0.04, 0.09, 0.09, 0.025, 0.6} {
		near(t, "p", got[i], want)
	}
}

// Methods that all find the optimum are common, and leave no variance at all.
func TestDataWithoutVariance(t *testing.T) {
	for _, tied := range [][][]float64{{{0, 0, 0}, {0, 0, 0}}, {{0.1, 0.1, 0.1}, {0.7, 0.7, 0.7}, {1e6 / 3, 1e6 / 3, 1e6 / 3}}} {
		a := Analyse(tied)
		friedman, _ := Friedman(tied)
		for name, p := range map[string]float64{
			"ANOVA":    a.Treatment.P,
			"Tukey":    a.TukeyP(a.Means[1] - a.Means[0]),
			"Friedman": friedman.P,
			"Wilcoxon": Wilcoxon([]float64{0, 0}).P,
		} {
			if !(p > 0.99) {
				t.Errorf("%s finds ties different: p = %v", name, p)
			}
		}
	}
	a := Analyse([][]float64{{1, 2}, {1, 2}, {1, 2}})
	if !(a.Treatment.P < 1e-9 && a.TukeyP(1) < 1e-9 && a.HSD(2) < 1e-9) {
		t.Errorf("a constant difference is not found: %+v", a)
	}
}
