package experiment

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tabuloom/engine"
	"tabuloom/models"
)

const (
	// A plan has the first format unless it has a limit that older programs would overlook.
	firstFormat = 1
	format      = 2
	kind        = "results"
)

// header is a plan as a results file holds it. A file starts with one, and gets
// another whenever a different plan adds to it.
type header struct {
	Kind       string          `json:"kind"`
	Format     int             `json:"format"`
	Instances  []InstanceInfo  `json:"instances"`
	Contenders []ContenderInfo `json:"methods"`
	Seeds      []uint64        `json:"seeds"`
	Shard      Shard           `json:"shard,omitzero"`
}

// InstanceInfo is what a results file says of an Instance.
type InstanceInfo struct {
	Name      string            `json:"name"`
	Group     string            `json:"group"`
	Problem   string            `json:"problem"`
	Objective string            `json:"objective"`
	Jobs      int               `json:"jobs"`
	Machines  int               `json:"machines"`
	Reference *models.Reference `json:"reference"`
	// Digest differs between instances whose numbers differ.
	Digest string `json:"digest"`
}

// ContenderInfo is what a results file says of a Contender.
type ContenderInfo struct {
	Name   string `json:"name"`
	Method string `json:"method"`
	// Revisions has the method's revision on each kind of problem.
	Revisions map[string]int  `json:"revisions"`
	Settings  engine.Settings `json:"settings,omitempty"`
	Budget    Budget          `json:"budget"`
}

func (p Plan) header(shard Shard) header {
	h := header{Kind: kind, Format: firstFormat, Seeds: p.Seeds, Shard: shard}
	for _, in := range p.Instances {
		h.Instances = append(h.Instances, in.Info())
	}
	for _, c := range p.Contenders {
		info := ContenderInfo{c.Name, c.Method.Name, map[string]int{}, c.Settings, c.Budget}
		for _, in := range p.Instances {
			if method, err := c.Method.For(in.Problem); err == nil {
				info.Revisions[in.Problem.Instance().Problem+" "+in.Problem.Objective().String()] = method.Revision
			}
		}
		h.Contenders = append(h.Contenders, info)
		if c.Budget.Stall != "" {
			h.Format = format
		}
	}
	return h
}

// Info describes the instance.
func (in Instance) Info() InstanceInfo {
	data := in.Problem.Instance()
	size := fmt.Sprintf("%dx%d", len(data.Jobs), len(data.Machines))
	if len(data.Machines) <= 1 {
		size = fmt.Sprintf("n=%d", len(data.Jobs))
	}
	return InstanceInfo{
		in.Name, cmp.Or(in.Group, size), data.Problem, in.Problem.Objective().String(),
		len(data.Jobs), len(data.Machines), in.Reference, digest(data),
	}
}

func digest(in *models.Instance) string {
	var numbers []byte
	add := func(values ...int64) {
		for _, value := range values {
			numbers = binary.AppendVarint(numbers, value)
		}
	}
	add(in.TimeScale, in.WeightScale)
	for _, job := range in.Jobs {
		add(job.Release, job.Weight, int64(len(job.Operations)))
		if job.HasDue {
			add(job.Due)
		}
		for _, operation := range job.Operations {
			add(int64(operation.Machine))
			add(operation.Duration[:]...)
		}
	}
	// These add nothing to an instance without choices and setups, whose digest older results files hold.
	for j, job := range in.Jobs {
		for k, choices := range job.Choices {
			add(int64(j), int64(k), int64(len(choices)))
			for _, choice := range choices {
				add(int64(choice.Machine), choice.Duration[models.Modal])
			}
		}
		if in.HasSetups() {
			add(int64(in.GroupOf(j)))
		}
	}
	for _, table := range in.Setups {
		add(int64(table.Machine), int64(len(table.First)), int64(len(table.Between)))
		add(table.First...)
		for _, row := range table.Between {
			add(row...)
		}
	}
	sum := sha256.Sum256(numbers)
	return fmt.Sprintf("%x", sum[:8])
}

// clash says how two instances of one name differ, if they do.
func (in InstanceInfo) clash(earlier InstanceInfo) error {
	switch {
	case in.Problem != earlier.Problem || in.Objective != earlier.Objective:
		return fmt.Errorf("%s is both %s %s and %s %s", in.Name, earlier.Problem, earlier.Objective, in.Problem, in.Objective)
	case in.Digest != earlier.Digest:
		return fmt.Errorf("%s names two instances with different numbers", in.Name)
	}
	return nil
}

// clash says how two contenders of one name differ, if they do.
func (c ContenderInfo) clash(earlier ContenderInfo) error {
	if c.String() != earlier.String() {
		return fmt.Errorf("%s is both (%s) and (%s)", c.Name, earlier, c)
	}
	for problem, revision := range c.Revisions {
		if was, ok := earlier.Revisions[problem]; ok && was != revision {
			return fmt.Errorf("%s is both revision %d and revision %d of its method", c.Name, was, revision)
		}
	}
	return nil
}

// String gives the method, its settings and its budget.
func (c ContenderInfo) String() string {
	words := []string{c.Method}
	for _, name := range slices.Sorted(maps.Keys(c.Settings)) {
		words = append(words, name+"="+c.Settings[name])
	}
	return strings.Join(words, " ") + ", until " + c.Budget.String()
}
