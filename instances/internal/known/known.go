// Package known holds the table of public benchmark instances: their
// fingerprints, where to get them, and the values published for them.
//
// The test TestBenchmarkTable of package instances derives benchmarks.tsv from
// the public files, and rewrites it when given -update.
package known

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"tabuloom/models"
)

// Benchmark is a public instance.
type Benchmark struct {
	Name           string
	Problem        string
	Jobs, Machines int
	Set            string // what `fetch` gets it with; "" if it is built in
	File           string // the name, without extension, of the file of that set which holds it
	Fingerprint    string
	Values         []Value
}

// Value is what is known of the optimum of a criterion.
type Value struct {
	Criterion    string
	Lower, Upper int64 // 0 for no such bound; they are equal if the optimum is proven
	Source       string
}

// PanRuiz is the source of the values in Pan and Ruiz's table.
const PanRuiz = "pan-ruiz"

// Sources credits the values, by the key that the table gives.
var Sources = map[string]string{
	"orlib":      "OR-Library; proven by Tanaka, Fujikuma and Araki (2009)",
	"tanaka":     "Tanaka, Fujikuma and Araki (2009)",
	"geiger":     "optima published with the instances of Geiger (2010)",
	"libralesso": "Libralesso, Focke, Secardin and Jost (2022)",
	"earlier":    "earlier literature, as tabulated by Libralesso, Focke, Secardin and Jost (2022)",
	"zenodo":     "Zenodo record 17028980, as tabulated in timefold-solver-benchmarks",
	PanRuiz:      "Pan and Ruiz (2012), Table 4",
	"bks":        "ScheduleOpt/benchmarks, August 2026 (CC BY-SA 4.0)",
	"araki":      "Tanaka and Araki (2013), as tabulated in parallelschedulingsolver",
	"naderi":     "results of Naderi, Ruiz and Roshanaei, September 2021",
	"pessoa":     "Pessoa et al. (2010), as tabulated in Kowalczyk's PM",
	"oliveira":   "Oliveira and Pessoa, as tabulated in Kowalczyk's PM",
	"gmys":       "Gmys, as tabulated in dogs-pfsp, July 2021",
	"shopsolver": "as tabulated in shopschedulingsolver, June 2026",
}

var (
	//go:embed benchmarks.tsv
	table string
	//go:embed pan-ruiz.tsv
	panRuizTable string
)

// All lists the benchmarks, each with its best value for a criterion first. The list is shared.
var All = sync.OnceValue(func() (all []Benchmark) {
	panRuiz := map[string]int64{}
	for _, f := range rows(panRuizTable) {
		panRuiz[f[0]] = number(f[1])
	}
	for _, f := range rows(table) {
		b := Benchmark{
			Name: f[0], Problem: f[1], Jobs: int(number(f[2])), Machines: int(number(f[3])),
			Set: f[4], File: f[5], Fingerprint: f[6],
		}
		for _, value := range f[7:] {
			v := strings.Fields(value)
			b.Values = append(b.Values, Value{v[0], number(v[1]), number(v[2]), v[3]})
		}
		if value, ok := panRuiz[b.Name]; ok {
			b.Values = append(b.Values, Value{"sumC", 0, value, PanRuiz})
		}
		all = append(all, b)
	}
	return all
})

func rows(table string) (rows [][]string) {
	for line := range strings.Lines(table) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
		}
	}
	return rows
}

func number(s string) int64 {
	n, _ := strconv.ParseInt(s, 10, 64)
	return n
}

func find(match func(Benchmark) bool) (Benchmark, bool) {
	if at := slices.IndexFunc(All(), match); at >= 0 {
		return All()[at], true
	}
	return Benchmark{}, false
}

// Named finds a benchmark by its name, in any case.
func Named(name string) (Benchmark, bool) {
	return find(func(b Benchmark) bool { return strings.EqualFold(b.Name, name) })
}

// InFile finds the first benchmark of the file with that name, in any case.
func InFile(name string) (Benchmark, bool) {
	return find(func(b Benchmark) bool { return b.File != "" && strings.EqualFold(b.File, name) })
}

// Find finds the benchmark that has the instance's numbers, as fingerprint sees them.
func Find(in *models.Instance, fingerprint func(*models.Instance) string) (Benchmark, bool) {
	if _, ok := find(func(b Benchmark) bool { return b.Jobs == len(in.Jobs) && b.Machines == len(in.Machines) }); !ok {
		return Benchmark{}, false
	}
	wanted := fingerprint(in)
	return find(func(b Benchmark) bool { return b.Fingerprint == wanted })
}
