// Package manual describes the methods from their declarations, for the
// methods command, shell completion and the reference page.
package manual

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"tabuloom/engine"
	"tabuloom/instances"
	"tabuloom/models"
)

// Method is what a user needs to know of a method or preset.
type Method struct {
	Name       string      `json:"name"`
	Summary    string      `json:"summary"`
	Source     string      `json:"source,omitempty"`
	Revision   int         `json:"revision"`
	Problems   []string    `json:"problems"`
	Stops      string      `json:"stops"`
	Parameters []Parameter `json:"parameters"`
	Counters   []string    `json:"counters,omitempty"`
	// Limit says why a variant leaves some cases of its problems to the next.
	Limit string `json:"limit,omitempty"`
	// Variants are the methods among which it chooses by problem.
	Variants []Method `json:"variants,omitempty"`
}

// Parameter is one of a method's parameters.
type Parameter struct {
	Name    string           `json:"name"`
	Kind    engine.ParamKind `json:"kind"`
	Default string           `json:"default"`
	Min     *float64         `json:"min,omitempty"`
	Max     *float64         `json:"max,omitempty"`
	Choices []string         `json:"choices,omitempty"`
	Allowed string           `json:"allowed"`
	Help    string           `json:"help"`
	// Cases are its other defaults on some problems.
	Cases []Case `json:"cases,omitempty"`
}

// Case is a parameter's default on some problems.
type Case struct {
	On      string `json:"on"`
	Default string `json:"default"`
}

// CaseSentences tells of the Cases, each after a space.
func (p Parameter) CaseSentences() (sentences string) {
	for _, c := range p.Cases {
		sentences += fmt.Sprintf(" The default is %s on %s.", c.Default, c.On)
	}
	return sentences
}

// samples are small problems of every kind, on which methods are tried.
var samples = sync.OnceValue(func() (problems []models.Problem) {
	for _, sample := range [][2]string{
		{"workshop", ""}, {"deliveries", ""}, {"bakery", ""}, {"print-shop", ""}, {"print-shop", "Cmax"}, {"garage", ""},
		{"paint", ""}, {"paint", "Cmax"}, {"canteen", ""}, {"canteen", "sumT"}, {"canteen", "Tmax"},
	} {
		loaded, err := instances.Load(sample[0], instances.Options{})
		if err != nil {
			continue // a file of that name in the working folder stands in its way
		}
		if problem, err := models.NewProblem(loaded.Instance, sample[1]); err == nil {
			problems = append(problems, problem)
		}
	}
	return problems
})

// Describe tells of a method.
func Describe(method *engine.Definition) Method { return describe(method, samples()) }

func describe(method *engine.Definition, problems []models.Problem) Method {
	entry := Method{Name: method.Name, Summary: method.Summary, Source: method.Source, Revision: method.Revision,
		Stops: stops(method), Parameters: []Parameter{}}
	problems = slices.DeleteFunc(slices.Clone(problems), func(problem models.Problem) bool { return !suits(method, problem) })
	for _, problem := range problems {
		entry.Problems = appendNew(entry.Problems, problem.Instance().Problem)
	}
	if len(entry.Problems) == 0 {
		entry.Problems = []string{"others"}
	}
	for _, p := range method.Params {
		entry.Parameters = append(entry.Parameters, parameter(method, p, problems))
	}
	for _, counter := range method.Counters {
		entry.Counters = append(entry.Counters, counter.Name)
	}
	for _, variant := range method.Variants {
		described := describe(variant, problems)
		problems = slices.DeleteFunc(problems, func(problem models.Problem) bool { return suits(variant, problem) })
		described.Limit = limit(variant, described.Problems, problems)
		entry.Variants = append(entry.Variants, described)
	}
	return entry
}

// limit is a variant's reason for refusing a problem of one of its own families, or "".
func limit(variant *engine.Definition, families []string, refused []models.Problem) string {
	for _, problem := range refused {
		if variant.Suits != nil && slices.Contains(families, problem.Instance().Problem) {
			if err := variant.Suits(problem); err != nil {
				reason, _, _ := strings.Cut(err.Error(), "; use ")
				return reason
			}
		}
	}
	return ""
}

// LimitSentence is Limit as a sentence after a space, or "".
func (m Method) LimitSentence() string {
	if m.Limit == "" {
		return ""
	}
	return " It leaves some cases to the next, because " + m.Limit + "."
}

func suits(method *engine.Definition, problem models.Problem) bool {
	_, err := method.For(problem)
	return err == nil
}

func parameter(method *engine.Definition, p *engine.Param, problems []models.Problem) Parameter {
	entry := Parameter{Name: p.Name, Kind: p.Kind, Default: method.Default(p), Choices: p.Choices, Allowed: p.Allowed(), Help: p.Help}
	_, fixed := method.Defaults[p.Name]
	for _, c := range method.Cases {
		if other, ok := c.Defaults[p.Name]; ok && !fixed {
			entry.Cases = append(entry.Cases, Case{c.On, other})
		}
	}
	switch {
	case p.Kind == engine.IntKind || p.Kind == engine.RealKind:
		entry.Min, entry.Max = &p.Min, &p.Max
	case p.Choices == nil:
		var firsts []string
		for _, problem := range problems {
			choices := p.ChoicesFor(problem)
			firsts = appendNew(firsts, choices[0])
			entry.Choices = appendNew(entry.Choices, choices...)
		}
		entry.Default = cmp.Or(entry.Default, strings.Join(firsts, "|"))
		entry.Allowed = strings.TrimPrefix(strings.Join(entry.Choices, ", ")+", as the problem offers", ", ")
	}
	return entry
}

func stops(method *engine.Definition) string {
	switch {
	case method.New == nil:
		return "as its variant for the problem does"
	case method.Finishes:
		return "by its own rule"
	case method.Limits == nil:
		return fmt.Sprint("after ", engine.DefaultTime)
	}
	const jobs, machines = 20, 5
	limits := method.Limits(&models.Instance{Jobs: make([]models.Job, jobs), Machines: make([]string, machines)})
	if limits.Time > 0 {
		return fmt.Sprintf("at its own time limit (%v for %d jobs on %d machines)", limits.Time, jobs, machines)
	}
	return "at its own limit"
}

func appendNew(words []string, more ...string) []string {
	for _, word := range more {
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}
