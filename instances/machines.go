package instances

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"tabuloom/instances/internal/draft"
	"tabuloom/instances/internal/known"
	"tabuloom/models"
)

// parallelName matches the names of Pessoa et al. (2010), whose files do not count their machines.
var parallelName = regexp.MustCompile(`(?i)^wt\d+[-_]([1-9]\d{0,3})m[-_]\d+$`)

func (o Options) leavesMachinesOpen() bool {
	return o.Machines == 0 && (o.Problem == "" || readAs(o.Problem) == models.Parallel)
}

// readAsNamed reads a file of bare numbers whose name, such as wt40-2m-1, tells
// its machines. For any other it returns nil.
func (r request) readAsNamed() *Loaded {
	match := parallelName.FindStringSubmatch(r.stem)
	if match == nil || !r.options.leavesMachinesOpen() || bytes.ContainsFunc(r.data, func(c rune) bool { return c > '9' && c <= 'z' }) {
		return nil
	}
	r.options.Machines, _ = strconv.Atoi(match[1])
	r.options.Columns = cmp.Or(r.options.Columns, "p,w,d")
	loaded, err := r.read()
	if err != nil {
		return nil
	}
	loaded.noteMachines("as the file's name says")
	return loaded
}

// findMachines gives a list of jobs the parallel machines on which it is a known benchmark.
func (l *Loaded) findMachines(options Options) error {
	if l.Instance.Problem != models.Single || !options.leavesMachinesOpen() {
		return nil
	}
	benchmark, ok := knownOnParallelMachines(l.Instance)
	if !ok {
		return nil
	}
	err := shareMachines(l.Instance, benchmark.Machines, models.Parallel)
	l.noteMachines("which gives the benchmark " + benchmark.Name)
	return err
}

func (l *Loaded) noteMachines(reason string) {
	machines := len(l.Instance.Machines)
	l.Notes = append(l.Notes, fmt.Sprintf("assumed %d identical machines, %s; --machines gives another number", machines, reason))
}

func knownOnParallelMachines(list *models.Instance) (known.Benchmark, bool) {
	var tried []int
	for _, b := range known.All() {
		if b.Problem != models.Parallel || b.Jobs != len(list.Jobs) || slices.Contains(tried, b.Machines) {
			continue
		}
		tried = append(tried, b.Machines)
		in := *list
		in.Jobs = slices.Clone(list.Jobs)
		if shareMachines(&in, b.Machines, models.Parallel) != nil {
			continue
		}
		if benchmark, ok := known.Find(&in, known.Fingerprint); ok {
			return benchmark, true
		}
	}
	return known.Benchmark{}, false
}

// shareMachines puts identical machines in the place of a list's one machine, or,
// if the problem is flexible, in the place of each machine of a shop.
func shareMachines(in *models.Instance, machines int, problem string) error {
	switch {
	case identicalMachines(in):
		if len(in.Machines) != machines {
			onOneMachine(in)
			break
		}
		in.Problem = draft.If(problem == models.Flexible, problem, models.Parallel)
		return nil
	case problem == models.Flexible && !in.HasChoices() && !in.IsFuzzy():
	case len(in.Machines) == machines:
		return nil
	case in.HasChoices() || in.IsFuzzy():
		return fmt.Errorf("the instance has %s of its own: leave out --machines, which is for a list of jobs",
			draft.Counted(len(in.Machines), "machine"))
	default:
		return fmt.Errorf("the instance is a shop of %s, and --machines is for a list of jobs: "+
			"leave it out, or add --problem flexible for %d machines in the place of each",
			draft.Counted(len(in.Machines), "machine"), machines)
	}
	in.Problem = draft.If(problem == models.Flexible, problem, models.Parallel)
	if err := draft.Spread(in, machines); err != nil {
		return err
	}
	return in.Validate()
}

// identicalMachines reports whether each job is one operation, and no machine differs from another.
func identicalMachines(in *models.Instance) bool {
	for _, job := range in.Jobs {
		options := job.Options(0)
		differs := func(option models.Operation) bool { return option.Duration != options[0].Duration }
		if len(job.Operations) > 1 || len(options) != len(in.Machines) || slices.ContainsFunc(options, differs) {
			return false
		}
	}
	return !in.HasSetups() || len(in.Machines) == 1 || in.Setups[0].Machine == models.AnyMachine
}

func onOneMachine(in *models.Instance) {
	if len(in.Machines) == 1 {
		return
	}
	in.Machines = []string{""}
	for j, job := range in.Jobs {
		draft.SetChoices(&in.Jobs[j], [][]models.Operation{{{Duration: job.Operations[0].Duration}}})
	}
}

// makeParallel turns a table of jobs by machines, which was read as a flow shop, into unrelated machines.
func (l *Loaded) makeParallel() error {
	in := l.Instance
	switch {
	case in.Problem == models.Parallel:
	case len(in.Machines) == 1:
		return errors.New("it has one machine: say how many there are, as with --machines 2")
	case in.Problem == models.FlowShop:
		for j, job := range in.Jobs {
			draft.SetChoices(&in.Jobs[j], [][]models.Operation{job.Operations})
		}
		in.Problem = models.Parallel
		l.Notes = append(l.Notes, fmt.Sprintf("each job takes just one of the %d machines, for its time there; "+
			"--machines N reads a list of jobs for N identical machines", len(in.Machines)))
	}
	return nil
}
