package instances

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/taillard"
	"tabuloom/internal/text"
	"tabuloom/models"
)

// Generator is a family of random instances.
type Generator struct {
	Name       string
	Help       string
	Parameters []Parameter // the first is "jobs"

	draw func(values map[string]float64, draw taillard.Draw) *models.Instance
}

// Parameter is a number that shapes a generator's instances.
type Parameter struct {
	Name, Help              string
	Min, Max, Default, Step float64 // Step suits a slider
	Whole                   bool
}

const defaultSpread = 0.15

func jobsParameter(usual float64) Parameter {
	return Parameter{"jobs", "number of jobs", 1, draft.MostJobs, usual, 1, true}
}

func machinesParameter(usual float64) Parameter {
	return Parameter{"machines", "number of machines", 1, draft.MostMachines, usual, 1, true}
}

// Generators lists the families that Generate knows.
func Generators() []Generator {
	tf := Parameter{"tf", "tardiness factor: the higher, the earlier the due dates", 0, 1, 0.6, 0.1, false}
	rdd := Parameter{"rdd", "relative range of the due dates", 0, 2, 0.6, 0.1, false}
	alpha := Parameter{"alpha", "range of the release dates, as a share of the total work", 0, 2, 0.5, 0.125, false}
	spread := Parameter{"spread", "the most by which a duration may run under or over, as a share of it", 0, 1, defaultSpread, 0.05, false}
	setups := Parameter{"setups", "the mean setup, as a share of the mean duration", 0, 5, 0.5, 0.05, false}
	allowance := Parameter{"allowance", "a job's due date, as a multiple of its work", 0, 100, 1.5, 0.1, false}
	stages := Parameter{"stages", "number of stages", 1, draft.MostMachines, 3, 1, true}
	operations := Parameter{"operations", "number of operations of each job", 1, draft.MostOperations, 5, 1, true}
	choices := Parameter{"choices", "the highest number of machines that an operation may choose from", 1, draft.MostMachines, 3, 1, true}
	return []Generator{
		{"crauwels", "one machine, sumWT: durations 1 to 100, weights 1 to 10", []Parameter{jobsParameter(40), tf, rdd}, drawCrauwels},
		{"al-nuaimi", "one machine, sumC+Tmax+Vmax: durations 1 to 10", []Parameter{jobsParameter(50), tf, rdd}, drawAlNuaimi},
		{
			"al-zuwaini", "one machine, sumF+Emax: durations 1 to 10, release dates",
			[]Parameter{jobsParameter(50), tf, rdd, alpha}, drawAlZuwaini,
		},
		{"flowshop", "flow shop: durations 1 to 99", []Parameter{jobsParameter(20), machinesParameter(5)}, drawFlowShop},
		{"jobshop", "job shop: durations 1 to 99, random routes", []Parameter{jobsParameter(10), machinesParameter(5)}, drawJobShop},
		{"fuzzy", "job shop with symmetric triangular durations", []Parameter{jobsParameter(10), machinesParameter(5), spread}, drawFuzzy},
		{
			"parallel", "identical parallel machines, sumWT: durations 1 to 100",
			[]Parameter{jobsParameter(20), machinesParameter(3), tf, rdd}, drawParallel,
		},
		{
			"unrelated", "unrelated parallel machines: durations 1 to 100",
			[]Parameter{jobsParameter(20), machinesParameter(3)}, drawUnrelated,
		},
		{
			"flexible-flowshop", "flow shop with identical machines at each stage",
			[]Parameter{jobsParameter(10), machinesParameter(2), stages}, drawFlexibleFlowShop,
		},
		{
			"flexible", "flexible job shop: durations 1 to 20",
			[]Parameter{jobsParameter(10), machinesParameter(6), operations, choices}, drawFlexible,
		},
		{"single-setups", "one machine with setups, sumWT", []Parameter{jobsParameter(20), tf, rdd, setups}, drawSingleSetups},
		{
			"flowshop-setups", "flow shop with setups, Cmax",
			[]Parameter{jobsParameter(20), machinesParameter(5), setups}, drawFlowShopSetups,
		},
		{"flowshop-due", "flow shop with due dates, sumWT", []Parameter{jobsParameter(20), machinesParameter(5), tf, rdd}, drawFlowShopDue},
		{"jobshop-due", "job shop with due dates, sumWT", []Parameter{jobsParameter(10), machinesParameter(5), allowance}, drawJobShopDue},
	}
}

// Generate makes a random instance, the same for the same arguments. Parameters
// that values leaves out take their defaults.
func Generate(family string, seed uint64, values map[string]float64) (*models.Instance, error) {
	var names []string
	for _, generator := range Generators() {
		names = append(names, generator.Name)
		if generator.Name != family {
			continue
		}
		complete, err := generator.complete(values)
		if err != nil {
			return nil, err
		}
		in := generator.draw(complete, newRandom(seed))
		in.Name = generator.instanceName(complete, seed)
		return in, in.Validate()
	}
	return nil, text.Unknown("family", family, names)
}

// complete checks the values and adds the defaults.
func (g Generator) complete(values map[string]float64) (map[string]float64, error) {
	complete := map[string]float64{}
	var names []string
	for _, p := range g.Parameters {
		value, given := values[p.Name]
		if !given {
			value = p.Default
		}
		if !(value >= p.Min && value <= p.Max) || p.Whole && value != math.Trunc(value) {
			kind := draft.If(p.Whole, "whole number", "number")
			return nil, fmt.Errorf("%s cannot be %s: give a %s from %s to %s",
				p.Name, text.Full(value), kind, text.Full(p.Min), text.Grouped(text.Full(p.Max)))
		}
		complete[p.Name] = value
		names = append(names, p.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(names, name) {
			return nil, text.Unknown(g.Name+" parameter", name, names)
		}
	}
	return complete, checkGeneratedSize(complete)
}

// checkGeneratedSize counts each choice of a machine as an operation.
func checkGeneratedSize(values map[string]float64) error {
	jobs := int64(values["jobs"])
	machines := int64(max(values["machines"], 1) * max(values["stages"], 1))
	perJob := machines
	if operations, ok := values["operations"]; ok {
		perJob = int64(operations) * min(int64(values["choices"]), machines)
	}
	if err := draft.CheckSize(jobs, machines, jobs*perJob); err != nil {
		return err
	}
	if _, ok := values["setups"]; ok {
		return draft.CheckSetups(jobs * jobs * machines)
	}
	return nil
}

// instanceName tells the size, the parameters that are not the default, and the seed.
func (g Generator) instanceName(values map[string]float64, seed uint64) string {
	name := g.Name + "-" + text.Full(values["jobs"])
	for _, p := range g.Parameters[1:] {
		if p.Name == "machines" {
			name += "x" + text.Full(values[p.Name])
		} else if values[p.Name] != p.Default {
			name += "-" + p.Name + text.Full(values[p.Name])
		}
	}
	return fmt.Sprintf("%s-seed%d", name, seed)
}

func newRandom(seed uint64) taillard.Draw {
	// Not the stream of a run, so that an instance and a run with one seed are unrelated.
	const stream = 0x696e7374616e6365
	random := rand.New(rand.NewPCG(seed, stream))
	return func(low, high int64) int64 { return low + random.Int64N(high-low+1) }
}
