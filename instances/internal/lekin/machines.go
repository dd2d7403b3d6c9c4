package lekin

import (
	"errors"
	"fmt"
	"strings"

	"tabuloom/instances/internal/draft"
)

// machine is a machine, or what a workcenter says for its only one.
type machine struct {
	name    string
	status  string // what it is set up for at the start
	release draft.Number
}

// workcenter is identical machines, any of which may take an operation.
type workcenter struct {
	machine
	machines []machine
	setups   map[[2]string]draft.Number // from one status to another
	first    int                        // the number of its first machine in the instance
}

// shop is the workcenters, in the order of the file.
type shop struct {
	centers []*workcenter
	named   map[string]*workcenter
}

func (s *shop) add(name string) *workcenter {
	center := &workcenter{machine: machine{name: name, status: "A"}}
	s.centers = append(s.centers, center)
	s.named[name] = center
	return center
}

func (s *shop) read(source string, d *draft.Draft) error {
	var center *workcenter
	var current *machine
	count := int64(0)
	return eachEntry(source, func(e entry) (err error) {
		switch {
		case e.key == "workcenter" || e.key == "workstation":
			if s.named[e.text] != nil {
				return fmt.Errorf("the workcenter %s comes twice: keep one", draft.Quote(e.text))
			}
			center = s.add(e.text)
			current = &center.machine
		case center == nil:
			setAside(d, e)
		case e.key == "machine":
			center.machines = append(center.machines, machine{e.text, center.status, center.release})
			current = &center.machines[len(center.machines)-1]
			count++
		case e.key == "status":
			current.status = e.text
		case e.key == "release":
			current.release, err = number(e.text)
		case e.key == "setup":
			err = center.readSetups(e.text)
		case (e.key == "batch" || e.key == "speed") && e.text == "1":
		default:
			setAside(d, e)
		}
		return errors.Join(err, draft.CheckSize(0, max(count, int64(len(s.centers))), 0))
	})
}

func (c *workcenter) readSetups(list string) error {
	for setup := range strings.FieldsSeq(list) {
		parts := strings.Split(setup, ";")
		if len(parts) != 3 {
			return fmt.Errorf("%s is not a setup: write two statuses and a time, as in A;B;3", draft.Quote(setup))
		}
		time, err := number(parts[2])
		if err != nil {
			return err
		}
		if c.setups == nil {
			c.setups = map[[2]string]draft.Number{}
		}
		c.setups[[2]string(parts)] = time
	}
	return nil
}

// number gives the machines their places in the instance.
func (s *shop) number(d *draft.Draft) {
	for _, center := range s.centers {
		if len(center.machines) == 0 {
			center.machines = []machine{center.machine}
		}
		center.first = len(d.Machines)
		for _, m := range center.machines {
			d.Machines = append(d.Machines, draft.If(len(center.machines) == 1, center.name, m.name))
		}
	}
}
