package instances

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/jsonfile"
	"tabuloom/instances/internal/numeric"
	"tabuloom/instances/internal/sheet"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// JSON is the format that holds everything about an instance.
const JSON = "json"

// Formats lists what Write can write.
func Formats() []string {
	formats := []string{JSON, "csv", "tsv"}
	for _, layout := range textLayouts {
		formats = append(formats, layout.name)
	}
	return formats
}

// KeepsNames reports whether the format holds the names of jobs and machines.
func KeepsNames(format string) bool {
	_, isLayout := findLayout(format)
	return !isLayout
}

// Write writes the instance in one of the Formats, so that Read gives the same
// problem, objective and numbers. If the format cannot hold them, it writes
// nothing and says which can.
func Write(w io.Writer, in *models.Instance, format string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	if !slices.Contains(Formats(), format) {
		return text.Unknown("format", format, Formats())
	}
	has := featuresOf(in)
	if lack := lacks(format, in, has); lack != "" {
		return fmt.Errorf("the %s layout cannot hold %s: use --to %s", format, lack, formatsFor(in, has))
	}
	var out bytes.Buffer
	switch format {
	case JSON:
		jsonfile.Write(&out, in)
	case "csv", "tsv":
		sheet.Write(&out, in, draft.If(format == "csv", ',', '\t'))
		if (in.HasChoices() || in.HasSetups()) && !readsBack(out.Bytes(), in) {
			return fmt.Errorf("the %s layout cannot hold these setups or choices of machines: use --to json", format)
		}
	default:
		layout, _ := findLayout(format)
		layout.writeFaithfully(&out, in)
	}
	_, err := out.WriteTo(w)
	return err
}

func readsBack(data []byte, in *models.Instance) bool {
	back, err := request{data: data}.read()
	return err == nil && sameNumbers(back.Instance, in)
}

func findLayout(format string) (textLayout, bool) {
	if at := slices.IndexFunc(textLayouts, func(layout textLayout) bool { return layout.name == format }); at >= 0 {
		return textLayouts[at], true
	}
	return textLayout{}, false
}

// lacks names what the instance has and the format has no place for, or is "".
func lacks(format string, in *models.Instance, has features) string {
	if layout, ok := findLayout(format); ok {
		return layout.lacks(in, has)
	}
	return ""
}

func formatsFor(in *models.Instance, has features) string {
	formats := slices.DeleteFunc(Formats(), func(format string) bool { return lacks(format, in, has) != "" })
	last := len(formats) - 1
	if last == 0 {
		return formats[0]
	}
	return strings.Join(formats[:last], ", ") + " or " + formats[last]
}

// writeFaithfully writes the bare layout, as other programs expect it, and puts
// a directive above it only if it would be read back as something else.
func (l textLayout) writeFaithfully(out *bytes.Buffer, in *models.Instance) {
	var bare bytes.Buffer
	hints := l.write(&bare, in)
	back, err := request{data: bare.Bytes()}.read()
	if err != nil || back.Count > 1 || !sameNumbers(back.Instance, in) || objectiveOf(back.Instance) != objectiveOf(in) {
		hints.Problem = in.Problem
		if in.TimeScale > 1 || in.WeightScale > 1 {
			hints.Decimal = draft.Point
		}
		if l.holds&unlikeMachines == 0 && len(in.Machines) > 1 {
			hints.Machines = len(in.Machines)
		}
		// A file with sections has an objective of its own.
		isImplied := objectiveOf(in) == in.Family().Objective(in) && hints.Layout != draft.Sections
		out.WriteString(numeric.Directive(hints, draft.If(isImplied, "", objectiveOf(in))))
	}
	out.Write(bare.Bytes())
}

func objectiveOf(in *models.Instance) string { return cmp.Or(in.Objective, in.Family().Objective(in)) }

func sameNumbers(a, b *models.Instance) bool {
	sameScales := a.TimeScale == b.TimeScale && a.WeightScale == b.WeightScale
	return a.Problem == b.Problem && sameScales && len(a.Machines) == len(b.Machines) &&
		slices.EqualFunc(a.Jobs, b.Jobs, sameJobNumbers) && sameSetups(a, b)
}

func sameJobNumbers(a, b models.Job) bool {
	same := a.Release == b.Release && a.HasDue == b.HasDue && a.Due == b.Due && a.Weight == b.Weight
	if a.Choices == nil && b.Choices == nil || len(a.Operations) != len(b.Operations) {
		return same && slices.Equal(a.Operations, b.Operations)
	}
	byMachine := func(options []models.Operation) []models.Operation {
		return slices.SortedFunc(slices.Values(options), func(x, y models.Operation) int { return x.Machine - y.Machine })
	}
	for k := range a.Operations {
		same = same && slices.Equal(byMachine(a.Options(k)), byMachine(b.Options(k)))
	}
	return same
}

// sameSetups compares the times between jobs, however they are put in groups and tables.
func sameSetups(a, b *models.Instance) bool {
	if !a.HasSetups() && !b.HasSetups() {
		return true
	}
	// Two jobs stand for all that share their groups.
	type groups [2]int
	var jobs []int
	counts := map[groups]int{}
	for j := range a.Jobs {
		key := groups{a.GroupOf(j), b.GroupOf(j)}
		counts[key]++
		if counts[key] <= 2 {
			jobs = append(jobs, j)
		}
	}
	onceEach := a.Family().Lists == models.ListsJobs
	for m := range a.Machines {
		for _, from := range append(jobs, models.NoJob) {
			differs := func(to int) bool { return !(onceEach && to == from) && a.Setup(m, from, to) != b.Setup(m, from, to) }
			if slices.ContainsFunc(jobs, differs) {
				return false
			}
		}
	}
	return true
}
