package tuning

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/instances"
	"tabuloom/internal/lab/suite"
	"tabuloom/internal/store/atomicfile"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/text"
	"tabuloom/internal/text/shell"
)

// Irace is a tuning task for the R package irace. A factor without levels gets
// its declared range. With no factors, all that Base does not set are tuned.
type Irace struct {
	Factorial
	// Runner is the path of this program.
	Runner string
	// Runs is irace's budget; 0 gives it enough for the number of parameters.
	Runs, Workers int
}

// Write puts the scenario in a folder, with a copy of each instance.
func (t Irace) Write(folder string, overwrite bool) error {
	listed := slices.DeleteFunc(slices.Clone(t.Factors), func(f experiment.Factor) bool { return f.Levels == nil })
	if err := t.checkRuns(listed); err != nil {
		return err
	}
	parameters, err := t.parameters()
	if err != nil {
		return err
	}
	files := map[string]string{"parameters.txt": strings.Join(parameters, ""), "scenario.txt": t.scenario(len(parameters))}
	for list, set := range map[string][]experiment.Instance{"train": t.Train, "test": t.Test} {
		for i, in := range set {
			// irace hands a line of the list to a shell, and cuts it at a #.
			name := fmt.Sprintf("instances/%s-%d-%s.json", list, i+1, unsafeInName.ReplaceAllString(fmt.Sprintf("%.40s", in.Name), "_"))
			var data strings.Builder
			if err := instances.Write(&data, in.Problem.Instance(), instances.JSON); err != nil {
				return err
			}
			files[name] = data.String()
			files[list+".txt"] += shell.Quote(append([]string{name}, t.fixedFlags(in)...)...) + "\n"
		}
	}
	if err := os.MkdirAll(filepath.Join(folder, "instances"), 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for irace: %w", err)
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range slices.Backward(names) {
		if err := atomicfile.Check(filepath.Join(folder, name), overwrite); err != nil {
			return err
		}
	}
	for _, name := range names {
		if err := atomicfile.Write(filepath.Join(folder, name), overwrite, func(w io.Writer) error {
			_, err := io.WriteString(w, files[name])
			return err
		}); err != nil {
			return err
		}
	}
	return nil
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_-]`)

// fixedFlags are those of a run that irace does not choose.
func (t Irace) fixedFlags(in experiment.Instance) []string {
	flags := []string{"--method", t.Base.Method.Name, "--objective", in.Problem.Objective().String()}
	settings := presets.OldDefaults(t.Base.Method, in.Problem)
	maps.Copy(settings, t.Base.Settings)
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		flags = append(flags, "--set", name+"="+strings.Join(strings.Fields(settings[name]), ""))
	}
	spec, _ := t.Base.Spec(in, 0) // checked
	if steps := spec.Limits.Steps; steps > 0 {
		flags = append(flags, "--steps", fmt.Sprint(steps))
	}
	if evaluations := spec.Limits.Evaluations; evaluations > 0 {
		flags = append(flags, "--evaluations", fmt.Sprint(evaluations))
	}
	if stall := spec.Limits.Stall; stall > 0 {
		flags = append(flags, "--stall", fmt.Sprint(stall))
	}
	if span := spec.Limits.Time; span > 0 {
		flags = append(flags, "--time", text.Full(span.Seconds())+"s")
	}
	return flags
}

func (t Irace) scenario(parameters int) string {
	const runsEach, fewest = 150, 300
	runs := t.Runs
	if runs == 0 {
		runs = max(runsEach*parameters, fewest)
	}
	scenario := fmt.Sprintf(`# Run irace in this folder.
targetRunner = %s
parameterFile = "parameters.txt"
trainInstancesDir = ""
trainInstancesFile = "train.txt"
maxExperiments = %d
parallel = %d
# Nine decimal places, which irace 3 and 4 take in different ways.
if (utils::packageVersion("irace") < "4.0") {
  digits = 9
} else {
  parameters = irace::readParameters(parameterFile, digits = 9)
}
`, strconv.Quote(filepath.ToSlash(t.Runner)), runs, t.Workers)
	if len(t.Test) > 0 {
		scenario += "testInstancesDir = \"\"\ntestInstancesFile = \"test.txt\"\n"
	}
	return scenario
}

// parameters gives the lines of the parameter file.
func (t Irace) parameters() ([]string, error) {
	params, err := suite.Params(t.Base, t.Train[0].Problem)
	if err != nil {
		return nil, err
	}
	for i, p := range params {
		for _, in := range slices.Concat(t.Train, t.Test) { // a choice must be open on every instance
			closed := func(option string) bool { return !slices.Contains(p.ChoicesFor(in.Problem), option) }
			params[i].Options = slices.DeleteFunc(slices.Clone(params[i].Options), closed)
		}
	}
	levels := map[string][]string{}
	for _, factor := range t.Factors {
		levels[factor.Name] = factor.Levels
	}
	tuned := slices.DeleteFunc(params, func(p engine.ParamValue) bool {
		_, named := levels[p.Name]
		_, fixed := t.Base.Settings[p.Name]
		return !named && (len(t.Factors) > 0 || fixed || len(p.Options) == 1)
	})
	var lines []string
	for _, p := range tuned {
		condition := t.condition(p, tuned, levels)
		if p.Unused && condition == "" && len(t.Factors) == 0 {
			continue
		}
		line := fmt.Sprintf("%-16s %-28q %s%s\n", iraceName(p.Name), "--set "+p.Name+"=", domain(p, levels[p.Name]), condition)
		lines = append(lines, line)
	}
	if lines == nil {
		return nil, errors.New("there is no parameter to tune: choose another method, or fix fewer with --set")
	}
	return lines, nil
}

func iraceName(name string) string { return strings.ReplaceAll(name, "-", "_") }

func domain(p engine.ParamValue, levels []string) string {
	kind := "r"
	switch {
	case len(p.Options) > 0 && levels == nil:
		return "c (" + quotedList(p.Options) + ")"
	case len(p.Options) > 0:
		return "c (" + quotedList(levels) + ")"
	case levels != nil:
		return "o (" + quotedList(levels) + ")"
	case p.Kind == engine.IntKind:
		kind = "i"
	}
	low, high := p.Low, p.High
	if !math.IsNaN(p.Value) {
		low, high = min(low, p.Value), max(high, p.Value)
	}
	if p.Logarithmic() && low > 0 {
		kind += ",log"
	}
	return fmt.Sprintf("%s (%s, %s)", kind, text.Full(low), text.Full(high))
}

func quotedList(values []string) string {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = strconv.Quote(value)
	}
	return strings.Join(quoted, ", ")
}

// condition finds the first tuned choice whose value decides whether p has any
// effect, by trying each value.
func (t Irace) condition(p engine.ParamValue, tuned []engine.ParamValue, levels map[string][]string) string {
	for _, choice := range tuned {
		options := choice.Options
		if len(options) == 0 || choice.Unused || choice.Name == p.Name {
			continue
		} else if levels[choice.Name] != nil {
			options = levels[choice.Name]
		}
		var used []string
		for i, probe := range t.Base.Cross(experiment.Factor{Name: choice.Name, Levels: options}) {
			params, _ := suite.Params(probe, t.Train[0].Problem)
			if slices.ContainsFunc(params, func(q engine.ParamValue) bool { return q.Name == p.Name && !q.Unused }) {
				used = append(used, options[i])
			}
		}
		if len(used) > 0 && len(used) < len(options) {
			return fmt.Sprintf(" | %s %%in%% c(%s)", iraceName(choice.Name), quotedList(used))
		}
	}
	return ""
}
