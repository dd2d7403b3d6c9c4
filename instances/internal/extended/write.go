package extended

import (
	"bytes"
	"fmt"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// Each writer returns the hints that read its output back beyond doubt.

// WriteFJS writes a shop with its machines counted from 1, and its setups by operation, as the public files have them.
func WriteFJS(out *bytes.Buffer, in *models.Instance) draft.Hints {
	var rows bytes.Buffer
	var jobOf []int
	var choices int64
	for j, job := range in.Jobs {
		fmt.Fprint(&rows, len(job.Operations))
		for k := range job.Operations {
			jobOf = append(jobOf, j)
			fmt.Fprint(&rows, " ", len(job.Options(k)))
			for _, option := range job.Options(k) {
				fmt.Fprint(&rows, " ", option.Machine+1, " ", duration(in, option))
				choices++
			}
		}
		rows.WriteByte('\n')
	}
	fmt.Fprintln(out, len(in.Jobs), len(in.Machines), models.Decimal(100*choices/int64(len(jobOf)), 100))
	out.Write(rows.Bytes())
	if in.HasSetups() {
		out.WriteByte('\n')
		for m := range in.Machines {
			writeMatrix(out, in, m, jobOf)
		}
	}
	return draft.Hints{Layout: draft.FJS}
}

// WriteNaderi writes a flow shop's times, a row a job, and then each machine's setups.
func WriteNaderi(out *bytes.Buffer, in *models.Instance) draft.Hints {
	fmt.Fprintf(out, "%d\n%d\n", len(in.Jobs), len(in.Machines))
	for _, job := range in.Jobs {
		draft.WriteRow(out, len(job.Operations), func(k int) string { return duration(in, job.Operations[k]) })
	}
	for m := 0; in.HasSetups() && m < len(in.Machines); m++ {
		writeMatrix(out, in, m, everyJob(in))
	}
	return draft.Hints{Layout: draft.Sections}
}

// WriteRuiz writes a shop's pairs, and then the sections SSD and Reldue if it has anything for them.
// Parallel machines are one stage, as Vallada and Ruiz (2011) write them.
func WriteRuiz(out *bytes.Buffer, in *models.Instance) draft.Hints {
	isStage := in.Problem == models.Parallel
	if isStage {
		fmt.Fprintf(out, "%d %d 1\n%[2]d\n", len(in.Jobs), len(in.Machines))
	} else {
		fmt.Fprintln(out, len(in.Jobs), len(in.Machines))
	}
	isDated := false
	for _, job := range in.Jobs {
		isDated = isDated || job.HasDue || job.Release != 0 || job.Weight != in.WeightScale
		pairs := make([]string, len(in.Machines))
		for k := range pairs {
			pairs[k] = fmt.Sprint(k, " ", none)
		}
		for k, visit := range draft.If(isStage, job.Options(0), job.Operations) {
			pairs[draft.If(isStage, visit.Machine, k)] = fmt.Sprint(visit.Machine, " ", duration(in, visit))
		}
		fmt.Fprintln(out, strings.Join(pairs, " "))
	}
	if in.HasSetups() {
		out.WriteString("SSD\n")
		for m := range in.Machines {
			fmt.Fprintf(out, "M%d\n", m)
			writeMatrix(out, in, m, everyJob(in))
		}
	}
	if isDated {
		out.WriteString("Reldue\n")
		for _, job := range in.Jobs {
			release := draft.If(job.Release != 0, models.Decimal(job.Release, in.TimeScale), none.String())
			due := draft.If(job.HasDue, models.Decimal(job.Due, in.TimeScale), none.String())
			fmt.Fprintln(out, release, due, none, models.Decimal(job.Weight, in.WeightScale))
		}
	}
	return draft.Hints{Layout: draft.Sections}
}

// WriteCicirello writes one machine's jobs, which all have due dates, and every setup between them.
func WriteCicirello(out *bytes.Buffer, in *models.Instance) draft.Hints {
	fmt.Fprintf(out, "Problem Instance: 1\nProblem Size: %d\n", len(in.Jobs))
	out.WriteString("Begin Generator Parameters\nEnd Generator Parameters\nBegin Problem Specification\nProcess Times:\n")
	for _, job := range in.Jobs {
		fmt.Fprintln(out, duration(in, job.Operations[0]))
	}
	out.WriteString("Weights:\n")
	for _, job := range in.Jobs {
		fmt.Fprintln(out, models.Decimal(job.Weight, in.WeightScale))
	}
	out.WriteString("Duedates:\n")
	for _, job := range in.Jobs {
		fmt.Fprintln(out, models.Decimal(job.Due, in.TimeScale))
	}
	out.WriteString("Setup Times:\n")
	for from := models.NoJob; from < len(in.Jobs); from++ {
		for to := range in.Jobs {
			if to != from {
				fmt.Fprintf(out, "%d\t%d\t%s\n", from, to, models.Decimal(in.Setup(0, from, to), in.TimeScale))
			}
		}
	}
	out.WriteString("End Problem Specification\n")
	return draft.Hints{Layout: draft.Cicirello}
}

func duration(in *models.Instance, operation models.Operation) string {
	return models.Decimal(operation.Duration[models.Modal], in.TimeScale)
}

func everyJob(in *models.Instance) []int {
	jobs := make([]int, len(in.Jobs))
	for j := range jobs {
		jobs[j] = j
	}
	return jobs
}

// writeMatrix writes a row and a column for each of the jobs, which may repeat.
func writeMatrix(out *bytes.Buffer, in *models.Instance, machine int, jobs []int) {
	onceEach := in.Family().Lists == models.ListsJobs
	for _, from := range jobs {
		draft.WriteRow(out, len(jobs), func(i int) string {
			if onceEach && jobs[i] == from {
				return "0"
			}
			return models.Decimal(in.Setup(machine, from, jobs[i]), in.TimeScale)
		})
	}
}
