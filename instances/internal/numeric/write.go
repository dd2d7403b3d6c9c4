package numeric

import (
	"bytes"
	"fmt"
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/heading"
	"tabuloom/models"
)

// Each writer returns the hints that read its output back beyond doubt.

func durationText(in *models.Instance, t models.Time, fuzzy bool) string {
	decimal := func(component int) string { return models.Decimal(t[component], in.TimeScale) }
	if fuzzy {
		return "(" + decimal(models.Low) + "," + decimal(models.Modal) + "," + decimal(models.High) + ")"
	}
	return decimal(models.Modal)
}

func singleRoles(in *models.Instance) []heading.Role {
	roles := []heading.Role{heading.Duration, heading.Weight}
	if in.Jobs[0].HasDue {
		roles = append(roles, heading.Due)
	}
	if in.HasReleases() {
		roles = append(roles, heading.Release)
	}
	return roles
}

func fieldText(in *models.Instance, job *models.Job, role heading.Role) string {
	switch role {
	case heading.Weight:
		return models.Decimal(job.Weight, in.WeightScale)
	case heading.Due:
		return models.Decimal(job.Due, in.TimeScale)
	case heading.Release:
		return models.Decimal(job.Release, in.TimeScale)
	}
	return models.Decimal(job.Work(), in.TimeScale)
}

// WriteBlocks writes one machine's jobs as OR-Library does, twenty numbers a line.
func WriteBlocks(out *bytes.Buffer, in *models.Instance) draft.Hints {
	const perLine = 20
	roles := singleRoles(in)
	for _, role := range roles {
		for first := 0; first < len(in.Jobs); first += perLine {
			draft.WriteRow(out, min(perLine, len(in.Jobs)-first), func(i int) string { return fieldText(in, &in.Jobs[first+i], role) })
		}
	}
	return draft.Hints{Layout: draft.Blocks, Jobs: len(in.Jobs), Columns: heading.List(roles)}
}

// WriteRows writes the count of one machine's jobs, and then a row a job.
func WriteRows(out *bytes.Buffer, in *models.Instance) draft.Hints {
	roles := singleRoles(in)
	fmt.Fprintln(out, len(in.Jobs))
	for j := range in.Jobs {
		draft.WriteRow(out, len(roles), func(k int) string { return fieldText(in, &in.Jobs[j], roles[k]) })
	}
	return draft.Hints{Layout: draft.JobRows, Columns: heading.List(roles)}
}

// WriteLists writes the count of the jobs, and then a line a field, as Pessoa et al. (2010) do.
func WriteLists(out *bytes.Buffer, in *models.Instance) draft.Hints {
	roles := singleRoles(in)
	fmt.Fprintln(out, len(in.Jobs))
	for _, role := range roles {
		draft.WriteRow(out, len(in.Jobs), func(j int) string { return fieldText(in, &in.Jobs[j], role) })
	}
	return draft.Hints{Layout: draft.FieldRows, Columns: heading.List(roles)}
}

// WritePairs writes a shop as machine/time pairs, the machines counted from 0.
func WritePairs(out *bytes.Buffer, in *models.Instance) draft.Hints {
	fuzzy := in.IsFuzzy()
	fmt.Fprintln(out, len(in.Jobs), len(in.Machines))
	for _, job := range in.Jobs {
		draft.WriteRow(out, len(job.Operations), func(k int) string {
			return strconv.Itoa(job.Operations[k].Machine) + " " + durationText(in, job.Operations[k].Duration, fuzzy)
		})
	}
	return draft.Hints{Layout: draft.Pairs}
}

// WriteTaillard writes a flow shop with a row a machine, and a job shop as a
// matrix of times and one of machines, counted from 1.
func WriteTaillard(out *bytes.Buffer, in *models.Instance) draft.Hints {
	fmt.Fprintf(out, "number of jobs, number of machines :\n%d %d\n", len(in.Jobs), len(in.Machines))
	if in.Problem == models.FlowShop {
		out.WriteString("processing times :\n")
		for i := range in.Machines {
			draft.WriteRow(out, len(in.Jobs), func(j int) string { return durationText(in, in.Jobs[j].Operations[i].Duration, false) })
		}
		return draft.Hints{Layout: draft.MachineRows}
	}
	writeTimes(out, in, "Times", in.IsFuzzy())
	writeMachines(out, in, "Machines", 1)
	return draft.Hints{Layout: draft.TimesMachines}
}

// WriteFuzzy writes a job shop as the public fuzzy instances are written.
func WriteFuzzy(out *bytes.Buffer, in *models.Instance) draft.Hints {
	fmt.Fprintf(out, "NUMBER OF JOBS\n%d\nNUMBER OF RESOURCES\n%d\n", len(in.Jobs), len(in.Machines))
	writeMachines(out, in, "RESOURCE SEQUENCE", 0)
	writeTimes(out, in, "PROCESSING TIMES", true)
	return draft.Hints{Layout: draft.MachinesTimes}
}

func writeTimes(out *bytes.Buffer, in *models.Instance, title string, fuzzy bool) {
	fmt.Fprintln(out, title)
	for _, job := range in.Jobs {
		draft.WriteRow(out, len(job.Operations), func(k int) string { return durationText(in, job.Operations[k].Duration, fuzzy) })
	}
}

func writeMachines(out *bytes.Buffer, in *models.Instance, title string, first int) {
	fmt.Fprintln(out, title)
	for _, job := range in.Jobs {
		draft.WriteRow(out, len(job.Operations), func(k int) string { return strconv.Itoa(job.Operations[k].Machine + first) })
	}
}
