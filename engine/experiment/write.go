package experiment

import (
	"encoding/json"
	"io"
)

// Write makes a results file of runs that were done without one. Each must belong to one of the plans.
func Write(w io.Writer, plans []Plan, runs []Result) error {
	lines := json.NewEncoder(w)
	for _, plan := range plans {
		if err := lines.Encode(plan.header(Shard{})); err != nil {
			return err
		}
	}
	for _, run := range runs {
		if err := lines.Encode(run); err != nil {
			return err
		}
	}
	return nil
}
