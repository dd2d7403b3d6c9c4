package lesson

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"tabuloom/engine/methods"
	"tabuloom/instances"
	"tabuloom/models"
)

// proofEvaluations is what exact may spend on an instance's optimum.
const proofEvaluations = 5_000_000

// stage is a problem with the value to judge its runs by.
type stage struct {
	problem   models.Problem
	reference models.Reference
}

type stageKey struct {
	source    *source
	objective string
}

// stage reads the instance, once for all the pages that share it.
func (r *rehearsal) stage(ctx context.Context, s *setup) (stage, error) {
	key := stageKey{s.source, s.objective.text}
	if staged, ok := r.stages[key]; ok {
		return staged, nil
	}
	in, err := s.source.read(r.folder)
	if err != nil {
		return stage{}, r.mistake(s.source.name.line, err)
	}
	problem, err := models.NewProblem(in, s.objective.text)
	if err != nil {
		return stage{}, r.mistake(max(s.objective.line, s.source.name.line), err)
	}
	reference, published := instances.Reference(in, problem.Objective())
	if !published {
		reference = methods.Reference(ctx, problem, proofEvaluations)
	}
	r.stages[key] = stage{problem, reference}
	return r.stages[key], nil
}

func (s *source) read(folder string) (*models.Instance, error) {
	if s.generated {
		return s.generate()
	}
	if s.inline != nil {
		loaded, err := instances.Read(bytes.NewReader(s.inline), instances.Options{})
		if err != nil {
			return nil, fmt.Errorf("the instance below: %w", err)
		}
		loaded.Instance.Name = s.name.text
		return loaded.Instance, nil
	}
	name := s.name.text
	file, _, _ := strings.Cut(name, ":")
	if _, err := os.Stat(filepath.Join(folder, file)); err == nil && !filepath.IsAbs(name) {
		name = filepath.Join(folder, name)
	}
	loaded, err := instances.Load(name, instances.Options{})
	if err != nil {
		return nil, err
	}
	return loaded.Instance, nil
}

func (s *source) generate() (*models.Instance, error) {
	seed := int64(1)
	values := map[string]float64{}
	for name, typed := range s.parameters {
		var err error
		if name == "seed" {
			seed, err = parseWhole(typed, 0, mostSeed)
		} else {
			values[name], err = parseNumber(name, typed)
		}
		if err != nil {
			return nil, err
		}
	}
	return instances.Generate(s.name.text, uint64(seed), values)
}

func parseNumber(name, typed string) (float64, error) {
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil {
		return 0, fmt.Errorf("%s=%s is not allowed: give a number", name, typed)
	}
	return value, nil
}
