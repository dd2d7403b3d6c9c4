package suite

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/engine/experiment"
	"tabuloom/internal/lab/sweep"
	"tabuloom/internal/store/presets"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// splitList splits at the commas that are not within brackets, as in min(n,5).
func splitList(list string) []string {
	var items []string
	depth, start := 0, 0
	for at, r := range list + "," {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ',' && depth <= 0 || at == len(list):
			items = append(items, strings.TrimSpace(list[start:at]))
			start = at + 1
		}
	}
	return items
}

// Contenders reads lists of methods or presets, each perhaps with settings of
// its own, as in "anneal,tabu:tenure=5:start=edd". The shared settings go to
// every method that has the parameter.
func Contenders(lists []string, shared engine.Settings, budget experiment.Budget, problem models.Problem) ([]experiment.Contender, error) {
	var contenders []experiment.Contender
	for _, item := range splitList(strings.Join(lists, ",")) {
		name, pairs := item, []string(nil)
		if equals := strings.IndexByte(item, '='); equals >= 0 {
			colon := strings.LastIndexByte(item[:equals], ':')
			if colon < 0 {
				return nil, fmt.Errorf("%s is a setting, not a method: join it to one with a colon, as in tabu:tenure=5", item)
			}
			name, pairs = item[:colon], strings.Split(item[colon+1:], ":")
		}
		method, settings, err := presets.Find(name)
		if err != nil {
			return nil, err
		}
		own, err := engine.ParseSettings(pairs)
		if err != nil {
			return nil, err
		}
		title := strings.Join(append([]string{name}, pairs...), " ")
		contender := experiment.Contender{Name: title, Method: method, Settings: settings, Budget: budget}
		params, err := Params(contender, problem)
		if err != nil {
			return nil, err
		}
		for _, param := range params {
			if value, given := shared[param.Name]; given {
				settings[param.Name] = value
			}
		}
		maps.Copy(settings, own)
		contenders = append(contenders, contender)
	}
	for _, name := range slices.Sorted(maps.Keys(shared)) {
		if _, err := findParam(contenders, name, problem); err != nil {
			return nil, err
		}
	}
	return contenders, nil
}

// Params are a contender's parameters as they stand at the start of a run.
func Params(c experiment.Contender, problem models.Problem) ([]engine.ParamValue, error) {
	run, err := engine.NewRun(engine.Spec{Problem: problem, Method: c.Method, Settings: c.Settings, Limits: engine.Limits{Steps: 1}})
	if err != nil {
		return nil, err
	}
	defer run.Close()
	return run.Snapshot().Given, nil
}

// findParam takes a parameter from the first contender that has it.
func findParam(contenders []experiment.Contender, name string, problem models.Problem) (engine.ParamValue, error) {
	var names []string
	for _, contender := range contenders {
		params, err := Params(contender, problem)
		if err != nil {
			return engine.ParamValue{}, err
		}
		for _, param := range params {
			if param.Name == name {
				return param, nil
			}
			if !slices.Contains(names, param.Name) {
				names = append(names, param.Name)
			}
		}
	}
	return engine.ParamValue{}, text.Unknown("parameter", name, names)
}

const (
	declaredLevels = 4
	mostSettings   = 100_000
)

// Factors reads "tenure=3,7,15", or a bare name, whose levels then come from the
// parameter's declaration.
func Factors(varied []string, contenders []experiment.Contender, problem models.Problem) ([]experiment.Factor, error) {
	var factors []experiment.Factor
	settings := 1
	for _, item := range varied {
		name, levels, listed := strings.Cut(item, "=")
		param, err := findParam(contenders, strings.TrimSpace(name), problem)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(factors, func(f experiment.Factor) bool { return f.Name == param.Name }) {
			return nil, fmt.Errorf("%s is varied twice: list all its values at once, as in %[1]s=1,2,3", param.Name)
		}
		factor := sweep.AxisOf(param, declaredLevels)
		if listed {
			factor.Levels = splitList(levels)
		}
		settings *= len(factor.Levels)
		if settings > mostSettings {
			return nil, fmt.Errorf("these values make more than %d settings: "+
				"vary fewer, or let irace choose with tune --irace", mostSettings)
		}
		factors = append(factors, factor)
	}
	return factors, nil
}

// Cross gives each contender every level of those factors that it has.
func Cross(contenders []experiment.Contender, factors []experiment.Factor, problem models.Problem) []experiment.Contender {
	var crossed []experiment.Contender
	for i, contender := range contenders {
		crossed = append(crossed, contender.Cross(slices.DeleteFunc(slices.Clone(factors), func(f experiment.Factor) bool {
			_, err := findParam(contenders[i:i+1], f.Name, problem)
			return err != nil
		})...)...)
	}
	return crossed
}
