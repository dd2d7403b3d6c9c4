package lekin

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"tabuloom/instances/internal/draft"
	"tabuloom/models"
)

// visit is an operation as LEKIN has it.
type visit struct {
	center *workcenter
	time   draft.Number
	status string
}

type reader struct {
	draft       draft.Draft
	shop        shop
	hasMachines bool
	isJobShop   bool
	visits      [][]visit // of each job
}

// Read reads the text of a .job file, with that of its .mch file or "".
func Read(jobs, machines string) (*draft.Draft, error) {
	if err := draft.CheckSize(int64(strings.Count(jobs, "Job:")), 0, int64(strings.Count(jobs, "Oper:"))); err != nil {
		return nil, err
	}
	r := reader{shop: shop{named: map[string]*workcenter{}}, hasMachines: machines != ""}
	d := &r.draft
	d.Layout = "LEKIN's jobs" + draft.If(r.hasMachines, " and machines", "")
	if err := r.shop.read(machines, d); err != nil {
		return nil, fmt.Errorf("in the .mch file, %w", err)
	}
	if err := eachEntry(jobs, r.readEntry); err != nil {
		return nil, err
	}
	if !r.hasMachines {
		d.Note("there is no .mch file of the same name beside it, so each workcenter is one machine, without setups")
	}
	r.shop.number(d)
	if err := r.makeOperations(); err != nil {
		return nil, err
	}
	return d, r.makeSetups()
}

func (r *reader) readEntry(e entry) (err error) {
	d := &r.draft
	switch {
	case e.key == "shop":
		r.isJobShop = strings.EqualFold(e.text, "job")
		return nil
	case e.key == "job":
		d.Jobs = append(d.Jobs, draft.Job{Name: e.text, Line: e.line})
		r.visits = append(r.visits, nil)
		return nil
	case len(d.Jobs) == 0 && e.key == "oper":
		return errors.New(`an operation comes before any job: put a line such as "Job: A" above it`)
	case len(d.Jobs) == 0:
		setAside(d, e)
		return nil
	}
	switch job := &d.Jobs[len(d.Jobs)-1]; e.key {
	case "release":
		job.Release, err = number(e.text)
	case "due":
		job.Due, err = number(e.text)
		job.HasDue = true
	case "weight":
		job.Weight, err = number(e.text)
		job.HasWeight = true
	case "oper":
		err = r.readVisit(e.text)
	default:
		setAside(d, e)
	}
	return err
}

func (r *reader) readVisit(text string) error {
	parts := append(strings.Split(text, ";"), "")
	if len(parts) < 3 || len(parts) > 4 {
		return fmt.Errorf("%s is not an operation: write its workcenter, time and status, as in W1;6;A", draft.Quote(text))
	}
	name := strings.TrimSpace(parts[0])
	center := r.shop.named[name]
	if center == nil && r.hasMachines {
		return fmt.Errorf("the .mch file has no workcenter %s: correct the name, or add it there", draft.Quote(name))
	} else if center == nil {
		center = r.shop.add(name)
	}
	time, err := number(parts[1])
	last := len(r.visits) - 1
	r.visits[last] = append(r.visits[last], visit{center, time, cmp.Or(strings.TrimSpace(parts[2]), "A")})
	return cmp.Or(err, draft.Crisp(time).Check())
}

func (r *reader) makeOperations() error {
	d := &r.draft
	options, operations := 0, 0
	for j, visits := range r.visits {
		for _, v := range visits {
			operations++
			options += len(v.center.machines)
			if err := draft.CheckSize(0, 0, int64(options)); err != nil {
				return err
			}
			operation := draft.Operation{Machine: v.center.first, Duration: draft.Crisp(v.time)}
			for m := 0; m < len(v.center.machines) && len(v.center.machines) > 1; m++ {
				operation.Choices = append(operation.Choices, draft.Operation{Machine: v.center.first + m, Duration: operation.Duration})
			}
			d.Jobs[j].Operations = append(d.Jobs[j].Operations, operation)
		}
	}
	if r.isJobShop && options == operations && len(d.Machines) > 1 {
		d.Problem = models.JobShop
	}
	return nil
}
