package experiment

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// object is a line of a results file, or a part of one. It tells a field that is missing from one that is 0.
type object map[string]json.RawMessage

func (o object) require(fields ...string) error {
	for _, field := range fields {
		if o[field] == nil || string(o[field]) == "null" {
			return fmt.Errorf("it has no %q", field)
		}
	}
	return nil
}

func (r *Results) addLine(line []byte) error {
	var fields object
	err := json.Unmarshal(line, &fields)
	if string(fields["kind"]) == `"`+kind+`"` {
		return r.addPlanLine(line, fields)
	}
	if err == nil {
		err = r.addRunLine(line, fields)
	}
	if err != nil {
		return fmt.Errorf("the line is damaged (%w): delete it, and the same bench command will do its run again", plainly(err))
	}
	return nil
}

func (r *Results) addRunLine(line []byte, fields object) error {
	if err := fields.require("instance", "method", "seed", "value", "steps", "evaluations", "seconds", "curve"); err != nil {
		return err
	}
	var run Result
	if err := json.Unmarshal(line, &run); err != nil {
		return err
	}
	if !r.knows(run) {
		return fmt.Errorf("no plan above it has %q on %q", run.Contender, run.Instance)
	}
	var points [][]*float64
	json.Unmarshal(fields["curve"], &points) // it was read above
	broken := func(point []*float64) bool { return len(point) != 2 || slices.Contains(point, nil) }
	if len(points) == 0 || slices.ContainsFunc(points, broken) {
		return errors.New("its curve is not pairs of numbers")
	}
	r.addRun(run)
	return nil
}

func (r *Results) addPlanLine(line []byte, fields object) error {
	var h header
	err := json.Unmarshal(line, &h)
	if h.Format > format {
		return fmt.Errorf("these results have format %d, and this tabuloom reads up to %d: install a newer one", h.Format, format)
	}
	if err == nil {
		err = checkPlanLine(h, fields)
	}
	if err != nil {
		return fmt.Errorf("the plan on this line is damaged (%w): restore the file, or start a new one", plainly(err))
	}
	if _, err := r.addHeader(h); err != nil {
		return fmt.Errorf("%w: report on these files apart", err)
	}
	return nil
}

func checkPlanLine(h header, fields object) error {
	if err := fields.require("format", "instances", "methods", "seeds"); err != nil {
		return err
	}
	var instances []struct{ Reference object }
	json.Unmarshal(fields["instances"], &instances) // they were read as part of h
	for i, in := range instances {
		if in.Reference != nil && in.Reference.require("value", "kind") != nil {
			return fmt.Errorf("the reference of %q lacks its value or its kind", h.Instances[i].Name)
		}
	}
	switch {
	case h.Format < 1:
		return fmt.Errorf("there is no format %d", h.Format)
	case float64(len(h.Instances))*float64(len(h.Contenders))*float64(len(h.Seeds)) > mostRuns:
		return errors.New("it has too many runs")
	}
	return h.Shard.check()
}

// plainly leaves Go's types out of an error of package json.
func plainly(err error) error {
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case !ok:
		return err
	case wrong.Field == "":
		return errors.New("it is not a JSON object")
	}
	return fmt.Errorf("%q cannot be this %s", wrong.Field, wrong.Value)
}
