package engine

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"tabuloom/internal/text"
	"tabuloom/models"
)

// figure writes one of a step's numbers A, B and C. It is rounded, but only so
// far that the sentence stays true: "worse by 333, beyond the threshold of 332.7".
func (s *Snapshot) figure(step Step, x float64) string {
	const usual, most = 3, 17
	digits := usual
	for digits < most && !s.keepsOrder(step, digits) {
		digits++
	}
	shown := s.rounded(x, digits)
	if size := math.Abs(shown); size != 0 && (size < 1e-4 || size >= 1e15) {
		return strconv.FormatFloat(shown, 'g', -1, 64)
	}
	return text.Grouped(text.Full(shown))
}

// rounded leaves alone what could be a value of the objective.
func (s *Snapshot) rounded(x float64, digits int) float64 {
	scale := float64(s.Problem.Scale())
	if math.Round(x*scale)/scale == x {
		return x
	}
	if math.Abs(x) >= math.Pow10(digits-1) {
		return math.Round(x)
	}
	shorter, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return shorter
}

// keepsOrder reports whether, with so many digits, the numbers of the step's
// sentence compare with each other as they really do. A chance must not turn into 1.
func (s *Snapshot) keepsOrder(step Step, digits int) bool {
	if step.Kind == nil {
		return true
	}
	type number struct{ real, shown float64 }
	exact := func(value models.Value) number {
		units := models.Units(s.Problem, value)
		return number{units, units}
	}
	rounded := func(x float64) number { return number{x, s.rounded(x, digits)} }
	delta := exact(max(step.After-step.Before, step.Before-step.After))
	numbers := []number{{1, 1}}
	for _, field := range []struct {
		name string
		number
	}{
		{"{a}", rounded(step.A)}, {"{b}", rounded(step.B)}, {"{c}", rounded(step.C)},
		{"{before}", exact(step.Before)}, {"{after}", exact(step.After)}, {"{delta}", delta}, {"{change}", delta},
	} {
		if strings.Contains(step.Kind.Say, field.name) {
			numbers = append(numbers, field.number)
		}
	}
	for i, x := range numbers {
		for _, y := range numbers[:i] {
			if cmp.Compare(x.real, y.real) != cmp.Compare(x.shown, y.shown) {
				return false
			}
		}
	}
	return true
}
