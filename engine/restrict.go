package engine

import "slices"

// apply makes a change to a run, unless the Live is restricted from that.
func (d *driver) apply(r *Run, change Change) error {
	if err := d.permits(r, change); err != nil {
		return err
	}
	return r.Apply(change)
}

// permits checks the lanes as they would be with a change to one, which may be nil, and with any that are added.
func (d *driver) permits(changed *Run, change Change, added ...Spec) error {
	if d.check == nil {
		return nil
	}
	var lanes []Spec
	for _, r := range d.runs {
		spec := r.spec
		if s := r.search; r == changed {
			change.Step = s.steps
			change.Evaluations = s.evaluations
			change.Was = s.replacedBy(change)
			spec.Changes = append(slices.Clip(spec.Changes[:s.changes]), change)
		}
		lanes = append(lanes, spec)
	}
	return d.check(append(lanes, added...)...)
}
