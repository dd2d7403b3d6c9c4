package instances

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/jsonfile"
	"tabuloom/instances/internal/numeric"
	"tabuloom/instances/internal/sheet"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// JSON is the format that holds everything about an instance.
const JSON = "json"

// textLayout is a format of the benchmark files.
type textLayout struct {
	name     string
	problems []string
	square   bool // every job has as many operations as there are machines
	write    func(*bytes.Buffer, *models.Instance) draft.Hints
}

var textLayouts = []textLayout{
	{"orlib", []string{models.Single}, false, numeric.WriteBlocks},
	{"rows", []string{models.Single}, false, numeric.WriteRows},
	{"pairs", []string{models.FlowShop, models.JobShop}, false, numeric.WritePairs},
	{"taillard", []string{models.FlowShop, models.JobShop}, true, numeric.WriteTaillard},
	{"fuzzy", []string{models.JobShop}, true, numeric.WriteFuzzy},
}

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
	return !slices.ContainsFunc(textLayouts, func(layout textLayout) bool { return layout.name == format })
}

// Write writes the instance in one of the Formats, so that Read gives the same
// problem, objective and numbers. If the format cannot hold them, it writes
// nothing and says which can.
func Write(w io.Writer, in *models.Instance, format string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	var out bytes.Buffer
	switch at := slices.IndexFunc(textLayouts, func(layout textLayout) bool { return layout.name == format }); {
	case format == JSON:
		jsonfile.Write(&out, in)
	case slices.Contains(Formats(), format) && (in.HasChoices() || in.HasSetups()):
		return fmt.Errorf("the %s layout cannot hold %s: use --to json", format, draft.If(in.HasSetups(), "setups", "a choice of machines"))
	case format == "csv":
		sheet.Write(&out, in, ',')
	case format == "tsv":
		sheet.Write(&out, in, '\t')
	case at < 0:
		return text.Unknown("format", format, Formats())
	default:
		if lack := textLayouts[at].lacks(in); lack != "" {
			return fmt.Errorf("the %s layout cannot hold %s: use --to %s", format, lack, formatsFor(in))
		}
		textLayouts[at].writeFaithfully(&out, in)
	}
	_, err := out.WriteTo(w)
	return err
}

// lacks names what the instance has and the layout has no place for, or is "".
func (l textLayout) lacks(in *models.Instance) string {
	if !slices.Contains(l.problems, in.Problem) {
		return "the problem " + in.Problem
	}
	for _, job := range in.Jobs {
		switch {
		case job.HasDue != in.Jobs[0].HasDue:
			return "due dates for only some jobs"
		case in.Problem != models.Single && (job.HasDue || job.Release != 0 || job.Weight != in.WeightScale):
			return "dates or weights"
		case l.square && len(job.Operations) != len(in.Machines):
			return "jobs of unequal length"
		}
	}
	return ""
}

func formatsFor(in *models.Instance) string {
	formats := "json, csv"
	for _, layout := range textLayouts {
		if layout.lacks(in) == "" {
			formats += ", " + layout.name
		}
	}
	return formats + " or tsv"
}

// writeFaithfully writes the bare layout, as other programs expect it, and puts
// a directive above it only if it would be read back as something else.
func (l textLayout) writeFaithfully(out *bytes.Buffer, in *models.Instance) {
	var bare bytes.Buffer
	hints := l.write(&bare, in)
	objective := ""
	if in.Objective != in.Family().Objective(in) {
		objective = in.Objective
	}
	back, err := request{data: bare.Bytes()}.read()
	if err != nil || back.Count > 1 || objective != "" || !sameNumbers(back.Instance, in) {
		hints.Problem = in.Problem
		if in.TimeScale > 1 || in.WeightScale > 1 {
			hints.Decimal = draft.Point
		}
		out.WriteString(numeric.Directive(hints, objective))
	}
	out.Write(bare.Bytes())
}

func sameNumbers(a, b *models.Instance) bool {
	sameScales := a.TimeScale == b.TimeScale && a.WeightScale == b.WeightScale
	return a.Problem == b.Problem && sameScales && len(a.Machines) == len(b.Machines) &&
		slices.EqualFunc(a.Jobs, b.Jobs, sameJobNumbers)
}

func sameJobNumbers(a, b models.Job) bool {
	sameDates := a.Release == b.Release && a.HasDue == b.HasDue && a.Due == b.Due
	return sameDates && a.Weight == b.Weight && slices.Equal(a.Operations, b.Operations)
}
