package jsonfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tabuloom/models"
)

// Write writes the instance, one line a job.
func Write(out *bytes.Buffer, in *models.Instance) {
	fmt.Fprintf(out, `{"format": %d`, version)
	for _, field := range [][2]string{{"name", in.Name}, {"problem", in.Problem}, {"objective", in.Objective}} {
		if field[1] != "" {
			fmt.Fprintf(out, `, "%s": %s`, field[0], quote(field[1]))
		}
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
	out.WriteString("\n ]}\n")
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
	out.WriteString(`"operations": [`)
	for k, operation := range job.Operations {
		if k > 0 {
			out.WriteString(", ")
		}
		p := operation.Duration
		duration := time(p[models.Modal])
		if !p.IsCrisp() {
			duration = "[" + time(p[models.Low]) + ", " + duration + ", " + time(p[models.High]) + "]"
		}
		fmt.Fprintf(out, `{"machine": %d, "duration": %s}`, operation.Machine+1, duration)
	}
	out.WriteString("]}")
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
