// Package suite turns what a user types for an experiment into its parts: names,
// ranges and globs into instances, and lists and ranges into seeds.
package suite

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"tabuloom/engine/experiment"
	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// Loader reads the instances of an experiment.
type Loader struct {
	Options   instances.Options
	Objective string
	// Prove takes as long as it needs to find the optimum of a small instance.
	Prove bool
	// Note hears, once each, what had to be assumed about a file.
	Note func(name, note string)
}

// Load reads all that the patterns name, each instance once. A file with several
// instances stands for all of them.
func (l Loader) Load(ctx context.Context, patterns ...string) ([]experiment.Instance, error) {
	var all []experiment.Instance
	digests := map[string]string{}
	noted := map[string]bool{}
	for _, pattern := range patterns {
		names, err := expand(pattern)
		if err != nil {
			return nil, err
		}
		for len(names) > 0 && ctx.Err() == nil {
			name := names[0]
			names = names[1:]
			loaded, err := instances.Load(name, l.Options)
			if err != nil {
				return nil, err
			}
			if loaded.Count > 1 && !namesPart(name, loaded) {
				if name == "-" {
					return nil, fmt.Errorf("standard input holds %d instances: save it as a file to use them all", loaded.Count)
				}
				names = append(numbered(name+":", 1, loaded.Count, 0, ""), names...)
				continue
			}
			for _, note := range loaded.Notes {
				if l.Note != nil && !noted[note] {
					noted[note] = true
					l.Note(name, note)
				}
			}
			in, err := l.judged(ctx, loaded.Instance)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			digest := in.Info().Digest
			if earlier, taken := digests[in.Name]; in.Name == "" || taken && earlier != digest {
				in.Name = name
			}
			if digests[in.Name] != digest {
				digests[in.Name] = digest
				all = append(all, in)
			}
		}
	}
	return all, ctx.Err()
}

// namesPart reports whether the name ends in the loaded instance's number or name.
func namesPart(name string, loaded *instances.Loaded) bool {
	part := name[strings.LastIndexByte(name, ':')+1:]
	number, _ := strconv.Atoi(part)
	return part != name && number == loaded.Index || strings.EqualFold(part, loaded.Names[loaded.Index-1])
}

// proofEvaluations is enough to prove the optimum of a teaching instance, and
// little enough to try on every instance of a plan.
const proofEvaluations = 200_000

// judged makes an instance's problem, with its published value or else what can
// quickly be proved.
func (l Loader) judged(ctx context.Context, in *models.Instance) (experiment.Instance, error) {
	problem, err := models.NewProblem(in, l.Objective)
	if err != nil {
		return experiment.Instance{}, err
	}
	reference, published := instances.Reference(in, problem.Objective())
	if !published {
		evaluations := int64(proofEvaluations)
		if l.Prove {
			evaluations = math.MaxInt64 / 2
		}
		reference = methods.Reference(ctx, problem, evaluations)
	}
	return experiment.Instance{Name: in.Name, Problem: problem, Reference: &reference}, nil
}
