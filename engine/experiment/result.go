package experiment

import (
	"math"

	"tabuloom/engine"
	"tabuloom/internal/ability/portable"
	"tabuloom/models"
)

// Result is one finished run: a line of a results file.
type Result struct {
	Instance  string `json:"instance"`
	Contender string `json:"method"`
	Seed      uint64 `json:"seed"`

	Value       float64           `json:"value"`
	Steps       int64             `json:"steps"`
	Evaluations int64             `json:"evaluations"`
	Counters    map[string]int64  `json:"counters,omitempty"`
	Stopped     engine.StopReason `json:"stopped"`

	// Seconds is by the clock. CPUSeconds is known only if runs went one at a time.
	Seconds    float64 `json:"seconds"`
	CPUSeconds float64 `json:"cpuSeconds,omitempty"`

	// Curve has pairs of evaluations and best value: the first, the last, and at
	// most 20 for each tenfold of evaluations between them.
	Curve [][2]float64 `json:"curve"`
	// Sequence, with jobs from 1, is kept on request or if it beats the reference.
	Sequence []int `json:"sequence,omitempty"`
	// Machines has, where there is a choice, the machine of each of its entries, from 1.
	Machines []int `json:"machines,omitempty"`
}

// key is what no two runs of an experiment share.
type key struct {
	instance, contender string
	seed                uint64
}

func (r Result) key() key { return key{r.Instance, r.Contender, r.Seed} }

func newResult(in Instance, contender string, end *engine.Snapshot, keepSequence bool) Result {
	result := Result{
		Instance: in.Name, Contender: contender, Seed: end.Spec.Seed,
		Value: models.Units(end.Problem, end.BestValue), Steps: end.Steps, Evaluations: end.Evaluations,
		Stopped: end.Stopped, Seconds: end.Elapsed.Seconds(), Curve: thinned(end.Curve.Bests),
	}
	if len(end.Counters) > 0 {
		result.Counters = end.Counters
	}
	if len(result.Curve) == 0 { // stopped before its first schedule was complete
		result.Curve = [][2]float64{{float64(result.Evaluations), result.Value}}
	}
	if keepSequence || in.Reference != nil && result.Value < in.Reference.Value {
		for _, entry := range end.Best {
			result.Sequence = append(result.Sequence, models.JobOf(entry)+1)
			if machine := models.MachineOf(entry); machine != models.AnyMachine {
				result.Machines = append(result.Machines, machine+1)
			}
		}
	}
	return result
}

func thinned(bests []engine.Point) [][2]float64 {
	const perTenfold = 20
	stretch := func(p engine.Point) float64 {
		return math.Ceil(perTenfold * portable.Log10(float64(max(p.Evaluations, 1))))
	}
	var curve [][2]float64
	for i, point := range bests {
		if i == 0 || i == len(bests)-1 || stretch(point) != stretch(bests[i+1]) {
			curve = append(curve, [2]float64{float64(point.Evaluations), point.Value})
		}
	}
	return curve
}
