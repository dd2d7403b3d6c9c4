// Package result writes the outcome of a run as JSON.
package result

import (
	"encoding/json"
	"io"
	"math"
	"strconv"

	"tabuloom/engine"
	"tabuloom/models"
)

type document struct {
	Format      int                        `json:"format"`
	Instance    string                     `json:"instance"`
	Problem     string                     `json:"problem"`
	Objective   string                     `json:"objective"`
	Method      string                     `json:"method"`
	Parameters  map[string]json.RawMessage `json:"parameters"`
	Seed        uint64                     `json:"seed"`
	Value       json.Number                `json:"value"`
	Sequence    []int                      `json:"sequence"`
	Schedule    []slot                     `json:"schedule"`
	Reference   *models.Reference          `json:"reference"`
	Steps       int64                      `json:"steps"`
	Evaluations int64                      `json:"evaluations"`
	Counters    map[string]int64           `json:"counters"`
	Seconds     float64                    `json:"seconds"`
	Stopped     engine.StopReason          `json:"stopped"`
	History
}

type slot struct {
	Job     int             `json:"job"`
	Machine int             `json:"machine"`
	Start   json.RawMessage `json:"start"`
	End     json.RawMessage `json:"end"`
}

// Write writes a run's best schedule and figures. The reference may be nil.
func Write(w io.Writer, run *engine.Snapshot, reference *models.Reference) error {
	in := run.Problem.Instance()
	doc := document{
		Format: 1, Instance: in.Name, Problem: in.Problem, Objective: run.Problem.Objective().String(),
		Method: run.Method.Name, Parameters: map[string]json.RawMessage{}, Seed: run.Spec.Seed,
		Value: Decimal(run.BestValue, run.Problem.Scale()), Sequence: FromOne(run.Best), Reference: reference,
		Steps: run.Steps, Evaluations: run.Evaluations, Counters: run.Counters, Seconds: run.Elapsed.Seconds(), Stopped: run.Stopped,
	}
	doc.History = HistoryOf(run)
	for _, value := range run.Given {
		doc.Parameters[value.Name] = parameter(value)
	}
	fuzzy := in.IsFuzzy()
	for _, s := range run.Problem.Schedule(run.Best) {
		start, end := moment(s.Start, in.TimeScale, fuzzy), moment(s.End, in.TimeScale, fuzzy)
		doc.Schedule = append(doc.Schedule, slot{s.Job + 1, s.Machine + 1, start, end})
	}
	return json.NewEncoder(w).Encode(doc)
}

// parameter writes a number as a number, a switch as a boolean, and a word as a string.
func parameter(value engine.ParamValue) json.RawMessage {
	switch {
	case value.Kind == engine.SwitchKind:
		return json.RawMessage(value.String())
	case value.Kind == engine.ChoiceKind || math.IsNaN(value.Value):
		return json.RawMessage(strconv.Quote(value.String()))
	}
	number, _ := json.Marshal(value.Value) // fails only for NaN and infinity
	return number
}

func moment(t models.Time, scale int64, fuzzy bool) json.RawMessage {
	if !fuzzy {
		return json.RawMessage(Decimal(t[models.Modal], scale))
	}
	low, modal, high := Decimal(t[models.Low], scale), Decimal(t[models.Modal], scale), Decimal(t[models.High], scale)
	return json.RawMessage("[" + low + "," + modal + "," + high + "]")
}

// Decimal is a scaled number in the user's units, exactly.
func Decimal(scaled, scale int64) json.Number { return json.Number(models.Decimal(scaled, scale)) }
