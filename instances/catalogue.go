package instances

import (
	"cmp"
	"strings"

	"tabuloom/instances/internal/known"
	"tabuloom/models"
)

// Entry is an instance that has a name.
type Entry struct {
	Name     string `json:"name"`
	Problem  string `json:"problem"`
	Jobs     int    `json:"jobs"`
	Machines int    `json:"machines"`
	About    string `json:"about,omitempty"`
	// Set is "teaching" or "taillard", which are built in, or the set that
	// `tabuloom fetch` downloads it with.
	Set string `json:"set"`
	// Available says whether Load finds it on this computer.
	Available bool `json:"available"`
	// Objective is the default one, and Reference its published value, or nil.
	Objective string            `json:"objective"`
	Reference *models.Reference `json:"reference"`
}

// Catalogue lists the teaching instances, and then the public benchmarks.
func Catalogue() []Entry {
	files := dataFiles()
	all := entries()
	for i, benchmark := range known.All() {
		entry := &all[len(teaching)+i]
		onDisk := files[strings.ToLower(benchmark.Name)] != "" || files[strings.ToLower(benchmark.File)] != ""
		entry.Available = benchmark.Set == "" || onDisk
	}
	return all
}

// entries is the catalogue before the disk is looked at.
func entries() []Entry {
	var all []Entry
	for _, t := range teaching {
		in := teachingInstance(t.name)
		all = append(all, Entry{
			Name: t.name, Problem: in.Problem, Jobs: len(in.Jobs), Machines: len(in.Machines),
			About: t.about, Set: "teaching", Available: true, Objective: in.Objective,
		})
	}
	for _, b := range known.All() {
		entry := Entry{Name: b.Name, Problem: b.Problem, Jobs: b.Jobs, Machines: b.Machines, Set: cmp.Or(b.Set, "taillard")}
		blank := &models.Instance{Problem: b.Problem}
		entry.Objective = blank.Family().Objective(blank)
		if len(b.Values) > 0 {
			entry.Objective, entry.Reference = b.Values[0].Criterion, new(reference(b.Values[0]))
		}
		all = append(all, entry)
	}
	return all
}
