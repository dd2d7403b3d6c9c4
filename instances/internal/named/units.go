package named

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/instances/internal/timetext"
)

var endingComment = regexp.MustCompile(`(?:#|%|//|/\*)(.*)$`)

// unitOf is the seconds in the unit that a field's name gives, or else a comment at the end of its line, or 0.
func (r *reader) unitOf(f *field) int64 {
	unit := heading.Parse(f.name).Unit
	if at := int(f.line) - 1; unit == "" && at >= 0 && at < len(r.lines) {
		words := strings.Fields(draft.Spaced(endingComment.FindString(r.lines[at])))
		// "min" and "second" have other senses, so the unit must end the comment.
		if last := len(words) - 1; last >= 0 && heading.IsUnit(words[last]) && len(words[last]) > 1 {
			unit = heading.Parse(words[last]).Unit
		}
	}
	return timetext.SecondsIn(unit)
}

// settleUnits brings durations and dates that state different units to the finest, or says that it has not.
func (r *reader) settleUnits() error {
	units := map[meaning]int64{duration: r.unitOf(r.times)}
	stated := []int64{units[duration]}
	for _, f := range r.fields {
		if f.used && f != r.times && slices.Contains([]meaning{due, release, delivery, setup}, f.meaning) {
			units[f.meaning] = r.unitOf(f)
			stated = append(stated, units[f.meaning])
		}
	}
	stated = slices.DeleteFunc(stated, func(unit int64) bool { return unit == 0 })
	if len(stated) < 2 || slices.Min(stated) == slices.Max(stated) {
		return nil
	}
	finest, coarsest := slices.Min(stated), slices.Max(stated)
	if coarsest >= timetext.Day || r.draft.Setups != nil { // a day may have 8 hours or 24
		r.draft.LeaveOut("the file has times in %s and in %s, and their numbers are taken as they are: put them in one unit",
			timetext.UnitOf(finest), timetext.UnitOf(coarsest))
		return nil
	}
	r.draft.Note("turned all times into %s, the finest unit in the file", timetext.UnitOf(finest))
	var err error
	convert := func(n *draft.Number, unit int64) {
		product, tooLarge := n.Times(cmp.Or(unit, finest) / finest)
		*n, err = product, cmp.Or(err, tooLarge)
	}
	for j := range r.draft.Jobs {
		job := &r.draft.Jobs[j]
		convert(&job.Release, units[release])
		convert(&job.Due, cmp.Or(units[due], units[delivery]))
		eachDuration(job.Operations, func(n *draft.Number) { convert(n, units[duration]) })
	}
	if err != nil {
		return r.times.errorf("in %s, a time %w", timetext.UnitOf(finest), err)
	}
	return nil
}

func eachDuration(operations []draft.Operation, visit func(*draft.Number)) {
	for k := range operations {
		for i := range operations[k].Duration {
			visit(&operations[k].Duration[i])
		}
		eachDuration(operations[k].Choices, visit)
	}
}
