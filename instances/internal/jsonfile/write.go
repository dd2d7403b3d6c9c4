package jsonfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// Write writes the instance, one line a job.
func Write(out *bytes.Buffer, in *models.Instance) {
	fmt.Fprintf(out, `{"format": %d`, draft.If(in.HasChoices() || in.HasSetups(), newest, 1))
	for _, field := range [][2]string{{"name", in.Name}, {"problem", in.Problem}, {"objective", in.Objective}} {
		if field[1] != "" {
			fmt.Fprintf(out, `, "%s": %s`, field[0], quote(field[1]))
		}
	}
	if in.Partial {
		out.WriteString(`, "partial": true`)
	}
	if in.Clock != (models.Clock{}) {
		clock, _ := json.Marshal(in.Clock) // strings always marshal
		fmt.Fprintf(out, `, "clock": %s`, clock)
	}
	if needsMachines(in) {
		names := make([]string, len(in.Machines))
		for i, name := range in.Machines {
			names[i] = quote(name)
		}
		fmt.Fprintf(out, ",\n \"machines\": [%s]", strings.Join(names, ", "))
	}
	out.WriteString(",\n \"jobs\": [")
	for j := range in.Jobs {
		if j > 0 {
			out.WriteByte(',')
		}
		writeJob(out, in, &in.Jobs[j])
	}
	out.WriteString("\n ]")
	if in.HasSetups() {
		writeSetups(out, in)
	}
	out.WriteString("}\n")
}

// needsMachines reports whether the operations leave something about the
// machines unsaid: a name, or a last one that no job visits.
func needsMachines(in *models.Instance) bool {
	visitsLast := func(job models.Job) bool {
		return slices.ContainsFunc(job.Operations, func(o models.Operation) bool { return o.Machine == len(in.Machines)-1 })
	}
	return strings.Join(in.Machines, "") != "" || !slices.ContainsFunc(in.Jobs, visitsLast)
}

func writeJob(out *bytes.Buffer, in *models.Instance, job *models.Job) {
	time := func(t int64) string { return models.Decimal(t, in.TimeScale) }
	oneMachine := in.Family().Routes == models.OneMachine
	out.WriteString("\n  {")
	if job.Name != "" {
		fmt.Fprintf(out, `"name": %s, `, quote(job.Name))
	}
	if job.Release != 0 || oneMachine {
		fmt.Fprintf(out, `"release": %s, `, time(job.Release))
	}
	if job.HasDue {
		fmt.Fprintf(out, `"due": %s, `, time(job.Due))
	}
	if job.Weight != in.WeightScale || oneMachine {
		fmt.Fprintf(out, `"weight": %s, `, models.Decimal(job.Weight, in.WeightScale))
	}
	if job.Group > 0 && in.HasSetups() {
		fmt.Fprintf(out, `"group": %d, `, job.Group)
	}
	out.WriteString(`"operations": [`)
	for k := range job.Operations {
		options := job.Options(k)
		out.WriteString(draft.If(k > 0, ", ", ""))
		out.WriteString(draft.If(len(options) > 1, `{"choices": [`, ""))
		for i, option := range options {
			out.WriteString(draft.If(i > 0, ", ", ""))
			writeOperation(out, option, in.TimeScale)
		}
		out.WriteString(draft.If(len(options) > 1, "]}", ""))
	}
	out.WriteString("]}")
}

func writeOperation(out *bytes.Buffer, operation models.Operation, scale int64) {
	p := operation.Duration
	fmt.Fprintf(out, `{"machine": %d, "duration": `, operation.Machine+1)
	if p.IsCrisp() {
		out.WriteString(models.Decimal(p[models.Modal], scale))
	} else {
		writeTimes(out, p[:], scale)
	}
	out.WriteByte('}')
}

// quote also escapes the control characters that JSON allows but a terminal acts on.
func quote(s string) string {
	quoted, _ := json.Marshal(s) // a string always marshals
	var safe strings.Builder
	for _, r := range string(quoted) {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
